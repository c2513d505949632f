using System.Globalization;
using System.Text;
using DripOpt.Host.Input;
using DripOpt.Model.Fields;
using DripOpt.Model.Messages;

namespace DripOpt.Host.Fields;

/// <summary>Reads spot heights, an ESRI ASCII grid or a GeoTIFF as the ground under an outline and its water source.</summary>
internal sealed class TerrainFile
{
    // The .prj of the portable copy.
    private const string FieldFrame = "LOCAL_CS[\"Metres east and north, as in the dripopt design\"]";

    private readonly InputFile _file;
    private readonly Outline _outline;
    private readonly PlanPoint _source;
    private readonly Action<Sentence> _warn;
    private readonly TerrainSurvey _survey;

    private TerrainFile(InputFile file, Outline outline, PlanPoint source, Action<Sentence> warn) =>
        (_file, _outline, _source, _warn, _survey) = (file, outline, source, warn, new(outline.Field.Parts, source));

    private MapAnchor? Anchor => _outline.Field.Anchor;

    public static GridTerrain Read(InputFile file, Outline outline, PlanPoint source, Action<Sentence> warn)
    {
        file = OutlineFile.Unzipped(file, ".tif", ".tiff", ".asc", ".csv");
        var reader = new TerrainFile(file, outline, source, warn);
        if (GeoTiff.Is(file))
            return reader.FromGeoTiff();
        if (file.Extension is ".tif" or ".tiff")
            throw file.Error(null, "is not a TIFF file, or is damaged. Export it again as a GeoTIFF.");
        return file.Rows is null && !Zip.IsZip(file) && (file.Extension == ".asc" || AsciiGrid.Is(file.Text()))
            ? reader.FromRaster(AsciiGrid.Read(file))
            : reader.FromSpots(PointTables.Spots(file));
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
        if (prj?.Text() == FieldFrame)
            return Survey(raster.ElevationM);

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
                $"gives both {twice.Min()} m and {twice.Max()} m at {Outline.Place(Anchor, twice.Key)}. Keep one.");
        return Survey(new SpotHeights(spots, _survey.Box).ElevationM);

        bool IsNear(MapPoint point) => Math.Abs(point.LatitudeDeg) <= 90 && Anchor!.ChordM(point) < 3 * Outline.FarthestM;
    }

    // Null where the file's x and y are the outline's own metres.
    private Projection? Resolve(Projection? stated)
    {
        if (Anchor is null)
        {
            return stated is not { InDegrees: true } ? null : throw _file.Error(null,
                "is in longitude and latitude, but the outline is in plain metres. Give both in the same coordinates.");
        }
        if (stated is null && _outline.Projection is { InDegrees: true })
        {
            throw _file.Error(null,
                "does not name a coordinate system that dripopt knows, so it cannot be placed under the outline. "
                + "Put its .prj file beside it, or export it in WGS 84 (EPSG:4326) or in UTM.");
        }
        if (stated is null)
            _warn($"the file names no coordinate system that dripopt knows, so the outline's is used.");
        else if (stated.Warning is { } warning)
            _warn($"{warning}");
        return stated ?? _outline.Projection;
    }

    private GridTerrain Survey(Func<PlanPoint, double> elevationM)
    {
        var (grid, share, missing) = _survey.Read(elevationM);
        if (grid is null)
        {
            throw _file.Error(null, share > 0.999
                ? $"covers none of the field, which is at {Outline.Place(Anchor, missing)}. Check that it is for this place, "
                    + "and its coordinates."
                : $"misses {(share < 0.01 ? "a little" : $"{100 * share:0} %")} of the field: "
                    + $"it has no elevation at {Outline.Place(Anchor, missing)}. "
                  + "Give terrain that reaches the boundary all round, without gaps.");
        }
        return double.IsFinite(elevationM(_source)) ? grid : throw _file.Error(null,
            $"has no elevation at the water source, at {Outline.Place(Anchor, _source)}. The pump's head depends on it: "
                + "extend the terrain that far.");
    }
}
