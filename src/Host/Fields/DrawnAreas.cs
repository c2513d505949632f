using DripOpt.Model.Fields;
using NetTopologySuite.Algorithm;
using NetTopologySuite.Geometries;
using NetTopologySuite.Operation.Polygonize;

namespace DripOpt.Host.Fields;

/// <summary>The areas that a person sees in a drawing, which has only lines, fills and labels.</summary>
internal static class DrawnAreas
{
    public const int MostLabels = 2000;

    // More than this is a survey's linework, which would take long to search and holds no field of loose lines.
    private const int MostLines = 2000, MostPoints = 50_000;

    public static List<OutlineFeature> Find(List<OutlineFeature> features, List<(PlanPoint At, string Text)> labels)
    {
        var found = WithoutRepeats(WithJoinedLines(features));
        return labels.Count > MostLabels || !IsSmall(found.Where(feature => feature.Parts.Count > 0)) ? found
            : [.. found.Select(one => one.Parts.Count > 0 ? one with { Name = LabelIn(one.Parts[0].Shell, labels) } : one)];
    }

    private static bool IsSmall(IEnumerable<OutlineFeature> features) =>
        features.Count() <= MostLines && features.Sum(feature => feature.Traces.Sum(trace => trace.Points.Length)) <= MostPoints;

    // Lines and arcs of one layer that meet end to end round some land.
    private static List<OutlineFeature> WithJoinedLines(List<OutlineFeature> features)
    {
        var (edges, areas) = (new HashSet<OutlineFeature>(ReferenceEqualityComparer.Instance), new List<OutlineFeature>());
        var open = features.Where(feature => feature is { Parts: [], Lines: [var line] }
            && line.All(at => double.IsFinite(at.XM + at.YM)));
        foreach (var layer in open.GroupBy(feature => feature.Layer).Where(IsSmall).Take(100))
        {
            // Ends that agree to five figures of the longest line are one point, whatever the drawing's unit.
            double step = Math.Pow(10, Math.Floor(Math.Log10(layer.Max(feature => PlanPoint.PathLengthM(feature.Lines[0])) + 1e-9)) - 5);
            var ends = new Dictionary<PlanPoint, PlanPoint>();
            var lines = layer.Select(feature => (Feature: feature, Line: Snapped(feature.Lines[0]))).ToList();
            var joiner = new Polygonizer();
            foreach (var line in lines.Select(one => one.Line).DistinctBy(line => line.Normalized()))
                joiner.Add(line);
            Polygon[] polygons = [.. joiner.GetPolygons().Cast<Polygon>()];
            var corners = polygons.SelectMany(polygon => polygon.Coordinates).ToHashSet();
            edges.UnionWith(lines.Where(one => one.Line.Coordinates.All(corners.Contains)).Select(one => one.Feature));
            areas.AddRange(polygons.Select(polygon => new OutlineFeature(null, polygon.ToParts()) { Layer = layer.Key }));

            LineString Snapped(IReadOnlyList<PlanPoint> line) =>
                line.Skip(1).SkipLast(1).Prepend(End(line[0])).Append(End(line[^1])).ToLine();

            PlanPoint End(PlanPoint at)
            {
                var rounded = new PlanPoint(Math.Round(at.XM / step) + 0, Math.Round(at.YM / step) + 0);
                return ends.TryAdd(rounded, at) ? at : ends[rounded];
            }
        }
        return [.. features.Select(feature => edges.Contains(feature) ? feature with { IsEdge = true } : feature), .. areas];
    }

    // A fill and the line round it are one area. The fill is kept, since it knows its holes.
    private static List<OutlineFeature> WithoutRepeats(List<OutlineFeature> features)
    {
        var filled = features.Where(feature => feature.Unsorted).SelectMany(fill => fill.Parts.Select(part => Mark(fill, part)))
            .ToHashSet();
        return filled.Count == 0 ? features : [.. features.Select(feature =>
            feature is { Unsorted: false, Parts: [var part] } && filled.Contains(Mark(feature, part))
                ? feature with { Parts = [], IsEdge = true } : feature)];

        static (string?, double, double, double, double) Mark(OutlineFeature feature, FieldPart part) => (feature.Layer,
            Math.Round(part.Shell.Min(at => at.XM), 6), Math.Round(part.Shell.Max(at => at.XM), 6),
            Math.Round(part.Shell.Min(at => at.YM), 6), Math.Round(part.Shell.Max(at => at.YM), 6));
    }

    // Heights and areas are written inside fields too, so a label that starts with a letter goes first.
    private static string? LabelIn(IReadOnlyList<PlanPoint> shell, List<(PlanPoint At, string Text)> labels)
    {
        Coordinate[] ring = [.. shell.Append(shell[0]).Select(FieldShapes.ToCoordinate)];
        var box = new Envelope(ring);
        var inside = labels.FindAll(label => box.Contains(label.At.XM, label.At.YM)
            && PointLocation.IsInRing(label.At.ToCoordinate(), ring));
        var worded = inside.FindAll(label => label.Text is [var first, ..] && char.IsLetter(first));
        return (worded.Count > 0 ? worded : inside) is [var only] ? only.Text : null;
    }
}
