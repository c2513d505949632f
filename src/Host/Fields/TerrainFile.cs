using System.Globalization;
using System.Text;
using DripOpt.Host.Fields.Coordinates;
using DripOpt.Host.Input;
using DripOpt.Model.Fields;
using DripOpt.Model.Messages;
using NetTopologySuite.Triangulate.QuadEdge;

namespace DripOpt.Host.Fields;

/// <summary>Reads a grid of heights, spot heights or contours as the ground under a farm.</summary>
internal sealed class TerrainFile
{
    // The .prj of the portable copy.
    public const string FieldFrame = "LOCAL_CS[\"Metres east and north, as in the dripopt design\"]";

    // An error of more than this is much of the range of head that a subunit may have.
    private const double CoarseIntervalM = 1.01;

    private readonly InputFile _file;
    private readonly GroundWanted _wanted;
    private readonly Action<Sentence> _warn;
    private readonly TerrainSurvey _survey;

    private TerrainFile(InputFile file, GroundWanted wanted, Action<Sentence> warn)
    {
        (_file, _wanted, _warn) = (file, wanted, warn);
        _survey = new(wanted.Land, [wanted.Source, wanted.HeadWorks ?? wanted.Source, .. wanted.LanePoints(), .. wanted.Mains]);
    }

    private FarmFrame Frame => _wanted.Frame;

    private MapAnchor? Anchor => Frame.Anchor;

    public static GridTerrain Read(InputFile file, GroundWanted wanted, Action<Sentence> warn)
    {
        file = OutlineFile.Unzipped(file, [".tif", ".tiff", ".asc", ".csv", .. OutlineFile.Zipped]);
        var reader = new TerrainFile(file, wanted, warn);
        if (GeoTiff.Is(file))
        {
            using var tiff = new GeoTiff(file);
            return reader.FromRaster(tiff.Raster(warning => warn($"{warning}")));
        }
        if (file.Extension is ".tif" or ".tiff")
            throw FileKinds.Refusal(file) ?? file.Error(null, "is not a TIFF file, or is damaged. Export it again as a GeoTIFF.");
        return AsciiGrid.Is(file) || (file is { Extension: ".asc", Rows: null } && FileKinds.Refusal(file) is null)
            ? reader.FromRaster(AsciiGrid.Read(file))
            : reader.FromShapes(OutlineFile.ReadUnplaced(file, wanted.Layer, table => PointTables.Spots(table, wanted.HeightUnitM)));
    }

    /// <summary>An ESRI ASCII grid that reads back to exactly this ground.</summary>
    public static Node Portable(GridTerrain grid)
    {
        var text = new StringBuilder().Append(CultureInfo.InvariantCulture,
            $"ncols {grid.Columns}\nnrows {grid.Rows}\nxllcenter {grid.SouthWest.XM}\nyllcenter {grid.SouthWest.YM}\n"
            + $"cellsize {grid.SpacingM}\n");
        foreach (var row in grid.ElevationsM.Chunk(grid.Columns).Reverse())
            text.AppendJoin(' ', row.Select(elevationM => (elevationM + 0).ToString(CultureInfo.InvariantCulture))).Append('\n');
        return new MapNode(
        [
            .. ((MapNode)InputFile.FromText("terrain.asc", text.ToString()).Inline()).Entries,
            new("companions", new ListNode([InputFile.FromText("terrain.prj", FieldFrame).Inline()])),
        ]);
    }

    private GridTerrain FromRaster(ElevationRaster raster)
    {
        if ((_wanted.Layer ?? _wanted.HeightAttribute) is not null)
            _warn($"is a grid, so site.terrainLayer and {FeatureHeights.Key} are not used.");
        var units = new HeightUnits(_file, _wanted, _warn);
        if (raster is { Projection: null, Cell: { } own } && _file.Companion(".prj")?.Text() == FieldFrame)
            return Judged(Survey(new RasterGround(raster, own, units.Settle([1], null)).ElevationM));
        raster = RasterSidecars.Apply(_file, raster);
        var cell = raster.Cell ?? throw _file.Error(null, "is a TIFF that does not say where it is on the map. Export it as a GeoTIFF.");

        // No terrain model has cells of a centimetre, so such small ones are in degrees.
        var (origin, step) = (cell(default), cell(new(1, 0)));
        bool degrees = double.Hypot(step.Column - origin.Column, step.Row - origin.Row) > 100;
        if (raster is { Projection: null, NamesSystem: true } && Anchor is not null && Frame.Hints.System is null)
            throw _file.Error(null, $"is in a coordinate system that dripopt cannot use. {Projection.Cure}");
        var assumed = degrees ? Frame.Hints.System is { InDegrees: true } named ? named : Projection.Degrees : null;
        var projection = Checked(raster.Projection ?? assumed ?? Placement.Assumed(Frame, Frame.Hints, _warn));
        double planUnitM = projection is { InDegrees: false } ? projection.System.Unit : 1;
        double unitM = units.Settle([raster.HeightUnitM ?? projection?.HeightUnitM], planUnitM, raster.HeightUnitName);
        var ground = new RasterGround(raster,
            at => cell(Anchor is null ? new(at.XM / planUnitM, at.YM / planUnitM) : projection!.FromMap(Anchor.ToMap(at))), unitM)
            .ClippedTo(_wanted.Land, _survey.Box);
        string? marked = ground.Mark is { } mark ? $"cells of {mark} are taken as having no data, since the ground jumps to them." : null;
        var grid = Survey(ground.ElevationM, marked is null ? "" : $" Its {marked}", () => ground.ImpossibleM);
        if (marked is not null)
            _warn($"its {marked}");
        if (ground.CarriedM > 5)
            _warn($"it stops up to {Quantity.Length(ground.CarriedM):N0} short of the boundary, and the slope is carried on from there.");
        return Judged(grid);
    }

    private GridTerrain FromShapes(OutlineFile drawn)
    {
        var content = Placement.Of(_file, drawn, Frame, Frame.Hints);
        foreach (var warning in content.Warnings)
            _warn(warning.Sentence);
        var projection = Checked(content.Projection);
        var (traces, unitM) = content.IsSpotTable ? Tabled(content) : Drawn(content, drawn.UnitM);
        var placed = traces.SelectMany(trace => InFrame(trace, projection, unitM)).ToList();
        if (placed.Count == 0 && Anchor is not null && traces.SelectMany(trace => trace.Points)
            .Any(at => IsNear(projection!.ToMap(new(at.YM, at.XM)))))
            throw _file.Error(null,
                $"is far from the field, but would be on it with its {(projection!.InDegrees ? "longitude and latitude" : "x and y")} "
                + "swapped. Swap them here or in the outline.");
        if (placed.Where(trace => !trace.IsJoined).SelectMany(trace => trace.Points.Zip(trace.Heights!))
            .GroupBy(spot => spot.First, spot => spot.Second)
            .FirstOrDefault(same => same.Max() - same.Min() > 0.1) is { } twice)
            throw _file.Error(null, $"gives both {twice.Min()} m and {twice.Max()} m at {Frame.Place(twice.Key)}. Keep one.");

        try
        {
            return FromSurvey(new(placed, _survey.Box), traces.SelectMany(trace => trace.Heights!).Select(height => height * unitM));
        }
        catch (LocateFailureException)
        {
            throw _file.Error(null, "has points that cannot be joined into triangles. "
                + "Take out any that lie far from the farm, or make a grid of them in a GIS.");
        }
    }

    private GridTerrain FromSurvey(SurveyedGround ground, IEnumerable<double> heightsM)
    {
        var within = new ErrorList().Try(() => Survey(ground.WithinM));
        var grid = within ?? Survey(ground.CarriedM, "",
            () => heightsM.Cast<double?>().FirstOrDefault(heightM => heightM is >= ElevationRaster.HighestM and < 1e7));
        if (ground.IntervalM > CoarseIntervalM)
            _warn($"its contours are {Quantity.Height(ground.IntervalM):0.#} apart in height, "
                + $"and tops and hollows between them may be out by as much.");
        if (within is not null)
            return Judged(grid);
        const string beyond = "beyond the last contour or spot height, where the slope is carried on";
        var nodes = new GroundRelief(grid, _wanted.Land).Nodes;
        if (100.0 * nodes.Count(at => double.IsNaN(ground.WithinM(at))) / nodes.Count is >= 1 and var percent)
            _warn($"{percent:0} % of the field lies {beyond}.");
        if (double.IsNaN(ground.WithinM(_wanted.Source) + ground.WithinM(_wanted.HeadWorks ?? _wanted.Source)))
            _warn($"the water source or the head works lie {beyond}. The pump's head depends on that height.");
        return Judged(grid);
    }

    // A table's heights are in metres already. Among only a few, zeros far below the rest may be its datum.
    private (IReadOnlyList<Trace>, double) Tabled(OutlineFile table)
    {
        double? planUnitM = table.HeightUnitM is null && _wanted.HeightUnitM is null ? table.UnitM : null;
        new HeightUnits(_file, _wanted, _warn).Settle([table.HeightUnitM], planUnitM);
        var spots = table.Features[0].Traces[0];
        double[] others = Array.FindAll(spots.Heights!, heightM => heightM != 0);
        if (others.Length == spots.Points.Length || others.Length < 3 || others.Min() <= Math.Max(5, others.Max() - others.Min()))
            return ([spots], 1);
        bool areMissing = others.Length > SurveyedGround.FewSpots;
        string outcome = areMissing ? "They are taken as missing." : "If they are missing heights, take their rows out.";
        _warn($"it has heights of exactly 0 beside others of {Quantity.Height(others.Min()):N0} and more. {outcome}");
        return ([areMissing ? spots.WithoutZeros() : spots], 1);
    }

    // A drawing that is known to be in feet has its heights in feet too.
    private (IReadOnlyList<Trace>, double) Drawn(OutlineFile content, double? headerUnitM)
    {
        var heights = FeatureHeights.Of(_file, content, _wanted.HeightAttribute, _wanted.Layer is not null, _warn);
        double?[] statedM = [heights.UnitM, content.HeightUnitM ?? content.Projection?.HeightUnitM];
        bool isInFeet = content.IsDrawing && (Frame.Hints.DrawingUnitM ?? headerUnitM) is { } drawnM
            && LengthUnits.AreAlike(drawnM, LengthUnits.FootM);
        var wanted = _wanted with
        {
            HeightUnitM = _wanted.HeightUnitM ?? (isInFeet && statedM.All(unitM => unitM is null) ? content.UnitM : null),
            WarnsOfDoubtfulUnit = false,
        };
        return (heights.Traces, new HeightUnits(_file, wanted, _warn).Settle(statedM, content.UnitM));
    }

    // The stretches of a trace that are near the farm, and whose heights are no mark for a missing one.
    private IEnumerable<Trace> InFrame(Trace trace, Projection? projection, double unitM)
    {
        List<(PlanPoint At, double HeightM)> run = [];
        for (int i = 0; i <= trace.Points.Length; i++)
        {
            if (i < trace.Points.Length && trace.Heights![i] is not (-999 or -9999)
                && trace.Heights[i] * unitM is > ElevationRaster.LowestM and < ElevationRaster.HighestM and var heightM
                && InFrame(trace.Points[i], projection) is { } at)
            {
                run.Add((at, heightM));
            }
            else if (run.Count > 0)
            {
                yield return new([.. run.Select(one => one.At)], [.. run.Select(one => one.HeightM)], trace.IsJoined);
                run.Clear();
            }
        }
    }

    private PlanPoint? InFrame(PlanPoint point, Projection? projection)
    {
        if (Anchor is not null)
            return projection!.ToMap(point) is var map && IsNear(map) ? Anchor.FromMap(map) : null;
        var at = new PlanPoint(point.XM * (projection?.System.Unit ?? 1), point.YM * (projection?.System.Unit ?? 1));
        return Frame.DistanceM(at) < 3 * FarmFrame.FarthestM ? at : null;
    }

    private bool IsNear(MapPoint point) => Math.Abs(point.LatitudeDeg) <= 90 && Anchor!.ChordM(point) < 3 * FarmFrame.FarthestM;

    // Under an outline in plain metres, a grid's x and y are taken to be the outline's own.
    private Projection? Checked(Projection? projection)
    {
        if (Anchor is null)
        {
            return projection is not { InDegrees: true } ? projection : throw _file.Error(null,
                "is in longitude and latitude, but the outline is in plain metres. Give both in the same coordinates, or name the "
                + "outline's map grid in site.coordinates.");
        }
        projection = projection?.Near(new MapPoint(Anchor.LongitudeDeg, Anchor.LatitudeDeg)) ?? throw _file.Error(null,
            $"does not name a coordinate system, so it cannot be placed under the outline. {Placement.Cure}");
        if (projection.Warning is { } warning)
            _warn($"{warning}");
        return projection;
    }

    /// <param name="aside">Ends an error about a gap.</param>
    /// <param name="impossibleM">A height that was met and not believed, if there was one.</param>
    private GridTerrain Survey(Func<PlanPoint, double> elevationM, string aside = "", Func<double?>? impossibleM = null)
    {
        var (grid, share, missing) = _survey.Read(elevationM);
        if (grid is null && impossibleM?.Invoke() is { } heightM)
            throw _file.Error(null,
                $"has heights such as {heightM:N0} m, which no land has. If they are in another unit, set site.heightUnit.");
        if (grid is null)
        {
            throw _file.Error(null, (share > 0.999
                ? $"covers none of the field, which is at {Frame.Place(missing)}. Check that it is for this place, "
                    + "and its coordinates."
                : $"misses {(share < 0.01 ? "a little" : $"{100 * share:0} %")} of the field: "
                    + $"it has no elevation at {Frame.Place(missing)}. "
                  + "Give terrain that reaches the boundary all round, without gaps.") + aside);
        }
        (string, PlanPoint)[] needed = [("water source", _wanted.Source), ("head works", _wanted.HeadWorks ?? _wanted.Source)];
        foreach (var (what, point) in needed)
        {
            if (!double.IsFinite(elevationM(point)))
                throw _file.Error(null,
                    $"has no elevation at the {what}, at {Frame.Place(point)}. The pump's head depends on it: "
                    + $"extend the terrain that far.{aside}");
        }
        if (_wanted.LanePoints().Where(point => double.IsNaN(elevationM(point))).Take(1).ToList() is [var bare])
            _warn($"has no elevation on a lane, at {Frame.Place(bare)}, so the nearest ground stands in for it there.");
        return grid;
    }

    private GridTerrain Judged(GridTerrain grid)
    {
        if (new GroundRelief(grid, _wanted.Land).Doubt(Frame) is { } doubt)
            _warn(doubt);
        return grid;
    }
}
