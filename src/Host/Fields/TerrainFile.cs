using System.Globalization;
using System.Text;
using DripOpt.Host.Input;
using DripOpt.Model.Fields;
using DripOpt.Model.Messages;

namespace DripOpt.Host.Fields;

/// <summary>Reads spot heights, an ESRI ASCII grid or a GeoTIFF as the ground under a farm.</summary>
internal sealed class TerrainFile
{
    // The .prj of the portable copy.
    public const string FieldFrame = "LOCAL_CS[\"Metres east and north, as in the dripopt design\"]";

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
        file = OutlineFile.Unzipped(file, ".tif", ".tiff", ".asc", ".csv");
        var reader = new TerrainFile(file, wanted, warn);
        if (GeoTiff.Is(file))
            return reader.FromGeoTiff();
        if (file.Extension is ".tif" or ".tiff")
            throw file.Error(null, "is not a TIFF file, or is damaged. Export it again as a GeoTIFF.");
        return file.Rows is null && !Zip.IsZip(file) && (file.Extension == ".asc" || AsciiGrid.Is(file.Text()))
            ? reader.FromRaster(AsciiGrid.Read(file))
            : reader.FromSpots(PointTables.Spots(file, wanted.HeightUnitM));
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

    private GridTerrain FromGeoTiff()
    {
        using var tiff = new GeoTiff(_file);
        return FromRaster(tiff.Raster());
    }

    private GridTerrain FromRaster(ElevationRaster raster)
    {
        var prj = raster.Projection is null ? _file.Companion(".prj") : null;
        bool isPortable = prj?.Text() == FieldFrame;
        CheckHeightUnit(isPortable ? 1 : raster.HeightUnitM);
        if (isPortable)
            return Survey(raster.ElevationM);
        if (raster is { HeightUnitM: null, ValueM: var value } && _wanted.HeightUnitM is { } unitM)
            raster = raster with { ValueM = (column, row) => value(column, row) * unitM };

        // No terrain model has cells of a centimetre, so such small ones are in degrees.
        var (origin, step) = (raster.Cell(default), raster.Cell(new(1, 0)));
        bool degrees = double.Hypot(step.Column - origin.Column, step.Row - origin.Row) > 100;
        var projection = Resolve(raster.Projection
            ?? (prj is not null ? Projection.FromFile(prj) : degrees ? Projection.Degrees : null));
        return Survey(point => raster.ElevationM(projection?.FromMap(Anchor!.ToMap(point)) ?? point));
    }

    private GridTerrain FromSpots(SpotFile file)
    {
        foreach (var warning in file.Warnings)
            _warn(warning.Sentence);
        CheckHeightUnit(file.HeightUnitM);
        var spots = file.Spots;
        if (Resolve(file.Projection) is { } projection)
        {
            spots = [.. spots.Select(spot => (Map: projection.ToMap(spot.At), spot.ElevationM)).Where(spot => IsNear(spot.Map))
                .Select(spot => (Anchor!.FromMap(spot.Map), spot.ElevationM))];
            if (spots.Count == 0 && file.Spots.Any(spot => IsNear(projection.ToMap(new(spot.At.YM, spot.At.XM)))))
                throw _file.Error(null, "is far from the field, but would be on it with its longitude and latitude swapped. "
                    + "Swap them here or in the outline.");
        }
        if (spots.GroupBy(spot => spot.At, spot => spot.ElevationM)
            .FirstOrDefault(same => same.Max() - same.Min() > 0.1) is { } twice)
            throw _file.Error(null,
                $"gives both {twice.Min()} m and {twice.Max()} m at {Frame.Place(twice.Key)}. Keep one.");
        return Survey(new SpotHeights(spots, _survey.Box).ElevationM);

        bool IsNear(MapPoint point) => Math.Abs(point.LatitudeDeg) <= 90 && Anchor!.ChordM(point) < 3 * FarmFrame.FarthestM;
    }

    private void CheckHeightUnit(double? statedM)
    {
        if (statedM is { } sizeM && _wanted.HeightUnitM is { } wantedM && sizeM != wantedM)
            throw _file.Error(null,
                "gives its heights in another unit than site.heightUnit does. Remove that key, or mend the file.");
    }

    // Null where the file's x and y are the outline's own metres.
    private Projection? Resolve(Projection? stated)
    {
        if (Anchor is null)
        {
            return stated is not { InDegrees: true } ? null : throw _file.Error(null,
                "is in longitude and latitude, but the outline is in plain metres. Give both in the same coordinates.");
        }
        if (stated is null && Frame.Projection is { InDegrees: true })
        {
            throw _file.Error(null,
                "does not name a coordinate system that dripopt knows, so it cannot be placed under the outline. "
                + "Put its .prj file beside it, or export it in WGS 84 (EPSG:4326) or in UTM.");
        }
        if (stated is null)
            _warn($"the file names no coordinate system that dripopt knows, so the outline's is used.");
        else if (stated.Warning is { } warning)
            _warn($"{warning}");
        return stated ?? Frame.Projection;
    }

    private GridTerrain Survey(Func<PlanPoint, double> elevationM)
    {
        var (grid, share, missing) = _survey.Read(elevationM);
        if (grid is null)
        {
            throw _file.Error(null, share > 0.999
                ? $"covers none of the field, which is at {Frame.Place(missing)}. Check that it is for this place, "
                    + "and its coordinates."
                : $"misses {(share < 0.01 ? "a little" : $"{100 * share:0} %")} of the field: "
                    + $"it has no elevation at {Frame.Place(missing)}. "
                  + "Give terrain that reaches the boundary all round, without gaps.");
        }
        (string, PlanPoint)[] needed = [("water source", _wanted.Source), ("head works", _wanted.HeadWorks ?? _wanted.Source)];
        foreach (var (what, point) in needed)
        {
            if (!double.IsFinite(elevationM(point)))
                throw _file.Error(null,
                    $"has no elevation at the {what}, at {Frame.Place(point)}. The pump's head depends on it: "
                    + "extend the terrain that far.");
        }
        if (_wanted.LanePoints().Where(point => double.IsNaN(elevationM(point))).Take(1).ToList() is [var bare])
            _warn($"has no elevation on a lane, at {Frame.Place(bare)}, so the nearest ground stands in for it there.");
        return grid;
    }
}
