using DripOpt.Host.Cases;
using DripOpt.Host.Fields;
using DripOpt.Host.Input;
using DripOpt.Host.Output;
using DripOpt.Host.Plans;
using DripOpt.Model.Fields;
using NetTopologySuite.Geometries;
using NetTopologySuite.Geometries.Utilities;
using NetTopologySuite.Operation.Overlay;
using NetTopologySuite.Operation.OverlayNG;
using Line = double[][];

namespace DripOpt.Host.Service.Page;

/// <summary>A field, a keep-out or a lane. A ring inside another is a hole.</summary>
internal sealed record SketchShape(string? Name, Line[] Paths)
{
    public double? RowDirectionDeg { get; init; }

    /// <summary>For a field that gives slopes: along its rows and to their left, as fractions.</summary>
    public double[]? Slopes { get; init; }
}

/// <summary>What the map shows. Points are longitude and latitude if the farm is on the map, and otherwise metres.</summary>
/// <param name="IsOnMap">Null while nothing says.</param>
/// <param name="Grid">The site's map grid, which a redrawn outline must carry on.</param>
/// <param name="Offered">All the fields of a file that holds several.</param>
internal sealed record Sketch(bool? IsOnMap, string? Grid, SketchShape[] Fields, SketchShape[] KeepOuts, SketchShape[] Lanes,
    double[]? Source, double[]? HeadWorks, SketchShape[] Offered, SketchShape[] Contours, Line[] OwnLayout)
{
    /// <summary>How much of the fields lies in keep-outs. A design's area is without it.</summary>
    public double KeptOutM2 { get; init; }
}

/// <summary>Reads a case's shapes without judging them, since one that crosses itself must be seen to be mended.</summary>
internal sealed class LandSketch(KeyReader read, FileSource files)
{
    // More would make the map too slow to move.
    private const int MostOfferedPoints = 200_000;

    private readonly SiteHints _hints = CoordinateKeys.Read(read);
    private FarmFrame? _frame;
    private SketchShape[] _offered = [];

    /// <param name="fields">Empty for a case with the one <c>field</c>.</param>
    /// <param name="land">Null unless the fields are sound.</param>
    public Sketch Of(IReadOnlyList<KeyReader> fields, FarmLand? land, DisplayUnits units)
    {
        SketchShape[] shapes = [.. (fields.Count == 0 && read.Has("field") ? [read] : fields).Select(Field)];
        SketchShape[] keepOuts = [.. Site(SiteSection.KeepOut, SiteSection.KeepOutLayer, feature => [RingsOf(feature)])];
        SketchShape[] lanes =
            [.. Site(SiteSection.Lanes, SiteSection.LanesLayer, feature => feature.Lines.Select(line => new[] { line }))];
        var (source, headWorks) = (Point(WaterSection.Location), Point(WaterSection.HeadWorks));
        var ownLayout = land?.Drawn is not { } drawn ? []
            : drawn.Subunits.SelectMany(subunit => subunit.Parts).Select(part => (IReadOnlyList<PlanPoint>)[.. part.Shell, part.Shell[0]])
                .Concat(drawn.Mains.Select(line => line.Main.Path));
        return new(_frame is null ? null : _frame.Anchor is not null, _frame?.Anchor?.Grid, shapes, keepOuts, lanes, source, headWorks,
            _offered, land is null || read.HasErrors ? [] : [.. ContoursOf(land, units)], [.. ownLayout.Select(FromPlan)])
        {
            KeptOutM2 = land is null || read.HasErrors ? 0 : KeptOutOf(land),
        };
    }

    private static double KeptOutOf(FarmLand land) => land.Site.KeepOut.Count == 0 ? 0
        : OverlayNGRobust.Overlay(FieldShapes.Union(land.Fields.SelectMany(field => field.Boundary)), FieldShapes.Union(land.Site.KeepOut),
            SpatialFunction.Intersection).Area;

    private static IReadOnlyList<PlanPoint>[] RingsOf(OutlineFeature feature) => [.. feature.Parts.SelectMany(Outline.Rings)
        .Select(ring => ring.Count > 1 && ring[0] == ring[^1] ? [.. ring.SkipLast(1)] : ring)];

    private static double? Sound(double? value) => value is { } number && double.IsFinite(number) ? number : null;

    private SketchShape Field(KeyReader field)
    {
        var paths = field.Has(FieldSection.OutlineKey) ? new ErrorList().Try(() => OutlineOf(field)) : Rectangle(field);
        double?[] slopes = [Sound(field.Find(FieldSection.SlopeAlongLength)), Sound(field.Find(FieldSection.SlopeAlongWidth))];
        return new(field.Find(FieldList.Name), paths ?? [])
        {
            RowDirectionDeg =
                field.Has(FieldSection.OutlineKey) ? Sound(field.Find(FieldSection.RowDirection)) : RowFrame.East.DirectionDeg,
            Slopes = slopes is [null, null] ? null : Array.ConvertAll(slopes, slope => slope ?? 0),
        };
    }

    private Line[]? Rectangle(KeyReader field)
    {
        var (west, south) = (field.Find(FieldSection.Corner[0]) ?? 0, field.Find(FieldSection.Corner[1]) ?? 0);
        if ((Sound(west + field.Find(FieldSection.Length)), Sound(south + field.Find(FieldSection.Width))) is not ({ } east, { } north))
            return null;
        _frame ??= FarmFrame.At(new(west, south), null);
        return _frame.Anchor is null ? [[[west, south], [east, south], [east, north], [west, north]]] : null;
    }

    private Line[] OutlineOf(KeyReader field)
    {
        var file = Open(field, FieldSection.OutlineKey);
        var content = OutlineFile.Read(file, null, field.Find(FieldSection.Layer), _frame, _hints).Settled();
        var areas = content.Features.Index().Where(area => area.Item.Parts.Count > 0).ToList();
        var chosen = new ErrorList().Try(() => FieldSection.ChoiceOf(field).In(file, content.Features, _ => { }));
        var paths = chosen is null ? [] : Drawn(file, content, RingsOf(chosen));
        if (areas.Count > 1 && areas.Sum(area => area.Item.AllPoints.Count()) <= MostOfferedPoints)
        {
            _offered = [.. areas.Select(area => new SketchShape(area.Item.Name ?? $"Field {area.Index + 1}",
                new ErrorList().Try(() => Drawn(file, content, RingsOf(area.Item))) ?? [])).Where(area => area.Paths.Length > 0)];
        }
        return paths;
    }

    private List<SketchShape> Site(FileKey key, TextKey layer, Func<OutlineFeature, IEnumerable<IReadOnlyList<PlanPoint>[]>> shapesOf) =>
        !read.Has(key) ? [] : new ErrorList().Try(() =>
        {
            var file = Open(read, key);
            var content = OutlineFile.Read(file, PointTables.ShapeName, read.Find(layer), _frame, _hints);
            return content.Features.SelectMany(shapesOf).Select(paths => new SketchShape(null, Drawn(file, content, paths)))
                .Where(shape => shape.Paths.Length > 0).ToList();
        }) ?? [];

    private InputFile Open(KeyReader scope, FileKey key) => files.Open(scope.ValueOf(key)!, read.FileName, scope.PathOf(key));

    // The first shape sets the frame. One that cannot share it is not shown, and has its error in the form.
    private Line[] Drawn(InputFile file, OutlineFile content, IEnumerable<IReadOnlyList<PlanPoint>> paths)
    {
        PlanPoint[][] drawn = [.. paths.Where(path => path.Count > 0)
            .Select(path => path.Select(point => FarmFrame.Drawn(file, content.Projection, point)).ToArray())];
        if (drawn.Length == 0)
            return [];
        _frame ??= Outline.FrameAt(drawn[0][0], file, content.Projection, _hints);
        return (_frame.Anchor is null) != (content.Projection is null) ? []
            : Array.ConvertAll(drawn, path => Array.ConvertAll(path, point => new[] { point.XM, point.YM }));
    }

    private double[]? Point(LocationKeys keys)
    {
        if (!keys.IsIn(read))
            return null;
        var (typed, isOnMap) = keys.AsTyped(read);
        if (!double.IsFinite(typed.XM + typed.YM) || (isOnMap && Math.Abs(typed.YM) > 85))
            return null;
        _frame ??= FarmFrame.At(typed, isOnMap ? Projection.Degrees : null);
        if (isOnMap == _frame.Anchor is not null)
            return [typed.XM, typed.YM];

        // On the map, x and y are those of the site's grid.
        return keys.Read(read, _frame) is { } point ? FromPlan([point])[0] : null;
    }

    private IEnumerable<SketchShape> ContoursOf(FarmLand land, DisplayUnits units) =>
        Contours.Of(land.Fields[0].Terrain, FieldShapes.Union(land.Fields.SelectMany(field => field.Boundary)), units.Elevation)
            .Select(contour => new SketchShape(contour.Name, [.. LineStringExtracter.GetLines(contour.Shape).Cast<LineString>()
                .Select(line => FromPlan(line.Coordinates.Select(at => new PlanPoint(at.X, at.Y))))]));

    private Line FromPlan(IEnumerable<PlanPoint> points) =>
        [.. points.Select(point =>
            _frame?.Anchor?.ToMap(point) is { } at ? new[] { at.LongitudeDeg, at.LatitudeDeg } : [point.XM, point.YM])];
}
