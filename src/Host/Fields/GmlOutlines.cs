using System.Globalization;
using DripOpt.Host.Input;

namespace DripOpt.Host.Fields;

/// <summary>GML 2 and 3, as cadastres and web feature services send it. Each kind of feature is a layer. No schema is needed.</summary>
internal sealed class GmlOutlines(InputFile file)
{
    private const int MostSystems = 20;

    private readonly FeatureBuilder _shapes = new(file);
    private readonly List<(OutlineFeature Feature, Projection? Projection)> _features = [];
    private readonly Dictionary<string, Projection> _systems = [];

    // The system of the file's first bounding box, which serves where a shape names none; and that of the feature in hand.
    private string? _boxSystem;
    private Projection? _projection;

    public static List<OutlineFile> Read(InputFile file)
    {
        var reader = new GmlOutlines(file);
        var root = GmlElement.Read(file, reader.Take);

        // A file of one feature, or of one bare shape, has no members.
        if (reader._features.Count == 0)
            reader.AddFeature(root.Children is [{ IsGml: false } only] ? only : root);
        var placed = reader._features.Select(one => one.Projection).FirstOrDefault(projection => projection is not null);
        return [.. reader._features.GroupBy(one => one.Feature.Traces.Count == 0 ? placed : one.Projection, one => one.Feature)
            .Select(same => new OutlineFile([.. same], same.Key) { NeedsSystem = true })];
    }

    private bool Take(GmlElement element, string parent)
    {
        if (element is { IsGml: true, Name: "Envelope" or "Box" })
            _boxSystem ??= element.System;
        if (parent is not ("featureMember" or "featureMembers" or "member") || element.Name == "FeatureCollection")
            return element.Name is "boundedBy" or "featureMember" or "member";
        AddFeature(element);
        return true;
    }

    private void AddFeature(GmlElement feature)
    {
        List<(string, string)> attributes = [];
        _projection = null;
        Walk(feature, attributes);
        _features.Add((_shapes.Take(attributes, feature.Name.Length > 0 ? feature.Name : null), _projection));
    }

    private void Walk(GmlElement element, List<(string, string)> attributes)
    {
        switch (element.IsGml ? element.Name : "")
        {
            case "Point":
                Path(element).ForEach(_shapes.AddPoint);
                break;
            case "LineString" or "Curve" or "CompositeCurve" or "OrientableCurve" or "LinearRing" or "Ring":
                _shapes.AddLine(Path(element));
                break;
            case "Polygon" or "PolygonPatch" or "Triangle" or "Rectangle":
                _shapes.AddPolygon(element.Children.Where(child => child.Name is "exterior" or "outerBoundaryIs")
                    .Concat(element.Children.Where(child => child.Name is "interior" or "innerBoundaryIs")).Select(Path));
                break;
            default:
                RefuseLink(element);
                if (element is { Children: [], Text.Length: > 0 and <= InputLimits.TextLength })
                    attributes.Add((element.Name, element.Text.Trim()));
                foreach (var child in element.Children)
                    Walk(child, attributes);
                break;
        }
    }

    private List<Position> Path(GmlElement curve) => _shapes.Gather(Positions(curve));

    private IEnumerable<Position> Positions(GmlElement element)
    {
        RefuseLink(element);
        var inner = element.Children.SelectMany(Positions);
        return element.Name switch
        {
            "pos" or "posList" or "coordinates" or "coord" => Listed(element),
            "Arc" or "ArcString" => Curves.Through(_shapes.Gather(inner)),
            "Circle" when _shapes.Gather(inner) is [var one, var two, var three] => Circle(one, two, three),
            "Circle" or "ArcByCenterPoint" or "CircleByCenterPoint" or "ArcByBulge" or "ArcStringByBulge" or "CubicSpline" or "BSpline"
                or "Bezier" or "Clothoid" or "OffsetCurve" or "OrientableCurve" => throw file.Error(element.Line,
                    $"has a curve of the kind {element.Name}, which dripopt does not read. Export it with straight segments."),
            _ => inner,
        };
    }

    // The arc back from the third point to the first is the rest of the same circle.
    private static IEnumerable<Position> Circle(Position one, Position two, Position three) =>
        Curves.Through([one, two, three]).Concat(Curves.Bulged(three, one, 1 / Curves.BulgeThrough(one, two, three)));

    private void RefuseLink(GmlElement element)
    {
        if (element is
            {
                IsGml: true, IsLink: true, Children: [],
                Name: "curveMember" or "surfaceMember" or "pointProperty" or "baseSurface"
            })
            throw file.Error(element.Line, "links to a shape in place of holding it. Open it in a GIS, and export it as a GeoPackage.");
    }

    private List<Position> Listed(GmlElement list)
    {
        var (projection, isSwapped) = SystemOf(list);
        if (_projection is not null && !ReferenceEquals(projection, _projection))
            throw file.Error(list.Line, "has one feature in two coordinate systems. Export it in one.");
        _projection = projection;

        string text = list.Name == "coord" ? string.Join(' ', list.Children.Select(axis => axis.Text)) : list.Text;
        int? tupleSize = null;
        if (list.Marks is [var point, var between, var after])
        {
            text = text.Trim().Replace($"{between} ", $"{between}");
            tupleSize = text.AsSpan(0, text.AsSpan().IndexOfAny(after, '\n', '\t') is >= 0 and var end ? end : text.Length)
                .Count(between) + 1;
            text = text.Replace(between, ' ').Replace(after, ' ').Replace(point, '.');
        }
        var numbers = new List<double>();
        foreach (var word in text.AsSpan().SplitAny(" \t\r\n"))
        {
            if (numbers.Count % 3000 == 0)
                _shapes.Expect(numbers.Count / 3);
            if (text.AsSpan(word) is [_, ..] digits)
                numbers.Add(double.TryParse(digits, NumberStyles.Float, CultureInfo.InvariantCulture, out double value)
                    ? value : throw Wrong());
        }
        int size = tupleSize ?? (list.Name != "posList" ? numbers.Count
            : int.TryParse(list.Dimension, out int stated) ? stated : projection?.System.Axes.Length ?? 2);
        if (size is not (2 or 3) || numbers.Count % size != 0)
            throw Wrong();
        return [.. numbers.Chunk(size)
            .Select(one => new Position(one[isSwapped ? 1 : 0], one[isSwapped ? 0 : 1], size == 3 ? one[2] : double.NaN))];

        InputException Wrong() => file.Error(list.Line, "has coordinates that are not two or three numbers to a point. Export it again.");
    }

    // A system named as a URN, or by the OGC's register, has its axes in their official order. The short forms have east first.
    private (Projection? Projection, bool IsSwapped) SystemOf(GmlElement list)
    {
        if ((list.System ?? _boxSystem) is not { Length: > 0 } name)
            return (null, false);
        if (!_systems.TryGetValue(name, out var projection))
        {
            _systems[name] = projection = (_systems.Count < MostSystems ? Projection.FromText(name) : null) ?? throw file.Error(list.Line,
                $"is in the coordinate system {Wording.Quote(name)}, which dripopt cannot use. {Projection.Cure}");
        }
        bool isOfficial = name.StartsWith("urn:", StringComparison.OrdinalIgnoreCase)
            || name.Contains("/def/crs", StringComparison.Ordinal);
        return (projection, isOfficial && projection.System.Axes[0] == 'n');
    }
}
