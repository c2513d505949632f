using System.Globalization;
using DripOpt.Host.Fields.Coordinates;
using DripOpt.Host.Input;
using DripOpt.Model.Fields;
using DripOpt.Model.Messages;
using NetTopologySuite.Geometries;
using NetTopologySuite.Geometries.Prepared;

namespace DripOpt.Host.Fields;

/// <summary>The contours and spot heights among a file's features, by their attributes or their third coordinate.</summary>
/// <param name="Traces">Each has heights, in the file's own unit.</param>
/// <param name="UnitM">The unit in the attribute's heading; null if there is none.</param>
internal sealed record FeatureHeights(IReadOnlyList<Trace> Traces, double? UnitM)
{
    public const string Key = "site.heightAttribute";

    // The likeliest first. A shapefile cuts a heading to ten letters.
    private static readonly string[] Headings =
    [
        "elevation", "elev", "contourele", "contourelevation", "contour", "cota", "elevacion", "altitude", "altitud", "quota", "hoehe",
        "level", "rl", "z", "alt", "ele", "el", "height",
    ];

    /// <summary>Whether an attribute's heading says that it holds a height.</summary>
    public static bool IsHeading(string heading) => Split(heading).Rank >= 0;

    /// <param name="attribute">The one that the case names, or "z" for the third coordinate; null if it names none.</param>
    public static FeatureHeights Of(InputFile file, OutlineFile content, string? attribute, bool layerIsNamed, Action<Sentence> warn)
    {
        var units = new HashSet<double?>();
        var layers = new List<(string? Name, List<Trace> Traces)>();
        foreach (var layer in content.Features.GroupBy(feature => feature.Layer))
        {
            var traces = layer.SelectMany(feature => WithHeights(file, feature, attribute, units)).ToList();
            if (traces.Exists(trace => trace.Heights!.Any(height => height != 0)))
                layers.Add((layer.Key, traces));
        }
        if (layers.Count == 0)
        {
            string[] headings =
                [.. content.Features.Take(100).SelectMany(one => one.Properties).Where(one => Number(one.Value) is not null)
                .Select(one => one.Key).Where(heading => heading != "layer").Distinct()];
            throw file.Error(null, "has no heights. "
                + (headings.Length > 0 ? $"If an attribute holds them, set {Key} to {LayerChoice.List(headings)}."
                : "Give each contour or point its elevation as z, or in an attribute named elevation: a label beside it is not read."));
        }
        if (units.Count > 1)
            throw file.Error(null,
                $"gives heights in attributes of different units. Set {Key} to one, or name one layer in site.terrainLayer.");
        if (layers.Count > 1 && !layerIsNamed && !content.HasFolders)
        {
            warn($"heights are taken from {layers.Count} layers. If {LayerChoice.List(layers.Select(one => one.Name ?? ""))} "
                + $"is not ground, name those that are in site.terrainLayer.");
        }
        return new(WithoutFalseZeros([.. layers.SelectMany(layer => layer.Traces)], warn), units.SingleOrDefault());
    }

    private static IEnumerable<Trace> WithHeights(InputFile file, OutlineFeature feature, string? attribute, HashSet<double?> units)
    {
        var own = feature.Traces.Where(trace => trace.Heights?.All(double.IsFinite) == true && IsSound(trace));
        var properties = feature.Properties;
        string? heading = attribute ?? properties.Keys.Where(IsHeading).OrderBy(key => Split(key).Rank).FirstOrDefault();
        if (heading is null || !properties.TryGetValue(heading, out string? text) || attribute is "z" or "Z" && own.Any())
            return attribute is null or "z" or "Z" ? own : [];
        if (Number(text) is not { } height)
            return attribute is null ? own : [];

        // A line that rises and falls has no one height, and a tree's or a fence's "height" is not that of the ground.
        double[] drawn = [.. own.SelectMany(trace => trace.Heights!).Where(z => z != 0).Distinct().Take(2)];
        if (attribute is null && drawn.Length > 1)
            return own;
        if (attribute is null && drawn is [var z] && Math.Abs(z - height) > 0.51)
            throw file.Error(null, $"has a shape at z = {z}, whose {Wording.Quote(heading)} is {height}. Set {Key} to z or to {heading}.");
        units.Add(Split(heading).UnitM);
        height = attribute is null && drawn is [var finer] ? finer : height;
        return feature.Traces.Where(IsSound).Select(trace => trace with { Heights = [.. trace.Points.Select(_ => height)] });
    }

    private static bool IsSound(Trace trace) => trace.Points.All(at => Math.Abs(at.XM) + Math.Abs(at.YM) < 1e12);

    // What is drawn flat, such as a boundary or a fence, has a height of zero. Zero is ground only where it is the next level down.
    private static List<Trace> WithoutFalseZeros(List<Trace> traces, Action<Sentence> warn)
    {
        double[] levels = [.. traces.SelectMany(trace => trace.Heights!).Where(height => height != 0).Distinct().Order()];
        double widest = levels.Zip(levels.Skip(1), (low, high) => high - low).DefaultIfEmpty(0).Max();
        bool isGround = levels.Min(Math.Abs) <= Math.Max(1, 1.5 * widest);
        var contours = traces.FindAll(trace => trace is { IsJoined: true, Points.Length: > 1, Heights: [not 0, ..] });
        var crossed = new Lazy<IPreparedGeometry>(() =>
            PreparedGeometryFactory.Prepare(new MultiLineString([.. contours.Select(contour => contour.Points.ToLine())])));
        bool[] areFalse = [.. traces.Select(trace => trace.Heights!.Contains(0) && (!isGround || IsFlatButNoContour(trace)))];
        int dropped = areFalse.Count(isFalse => isFalse);
        if (dropped > 0)
            warn($"heights of exactly 0, in {dropped} of its shapes, are taken as not given, since they do not fit the rest.");
        return [.. traces.Select((trace, index) => areFalse[index] ? trace.WithoutZeros() : trace)];

        // No contour crosses another.
        bool IsFlatButNoContour(Trace trace) =>
            trace is { IsJoined: true, Points.Length: > 1 } && trace.Heights!.All(height => height == 0)
            && (contours.Count == 0 || crossed.Value.Intersects(trace.Points.ToLine()));
    }

    // "ELEV_FT" is a heading and a unit.
    private static (int Rank, double? UnitM) Split(string heading)
    {
        string word = Wording.Squash(heading);
        for (int rank = 0; rank < Headings.Length; rank++)
        {
            if (word.StartsWith(Headings[rank], StringComparison.Ordinal) && word[Headings[rank].Length..] is var rest
                && (rest.Length == 0 || LengthUnits.Named(rest) is not null))
                return (rank, LengthUnits.Named(rest));
        }
        return (-1, LengthUnits.Named(heading.Split('_', '(', ' ')[^1]));
    }

    // A map's attribute groups no thousands, so a comma is a decimal mark, unless three digits after it leave that in doubt.
    private static double? Number(string text) =>
        double.TryParse(text is [.., ',', _, _, _] ? "" : text.Replace(',', '.'), NumberStyles.Float, CultureInfo.InvariantCulture,
            out double value) && double.IsFinite(value) ? value : null;
}
