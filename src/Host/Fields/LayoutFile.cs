using System.Text.Json;
using DripOpt.Host.Input;
using DripOpt.Model.Cases;
using DripOpt.Model.Fields;
using DripOpt.Model.Messages;

namespace DripOpt.Host.Fields;

/// <summary>What a shape in a planner's drawing stands for.</summary>
internal enum DrawnKind
{
    /// <summary>The drawing does not say, so a polygon is a subunit and a line is a main.</summary>
    Unmarked,
    Subunit,
    Main,
    Manifold,
    Valve,
    Lateral,

    /// <summary>Something else on one of our plans, such as a contour.</summary>
    Other,
}

/// <summary>A feature of a planner's drawing, with its coordinates as <see cref="FarmFrame"/> has them drawn.</summary>
internal sealed record DrawnShape(DrawnKind Kind, OutlineFeature Feature)
{
    /// <summary>On one of our plans, the number of the subunit that it belongs to.</summary>
    public string? Subunit { get; init; }

    /// <summary>The product of a main that is in the ground already.</summary>
    public string? Pipe { get; init; }

    /// <summary>Whether its kind or its layer says that it is in the ground, so that it must name its product.</summary>
    public bool IsExisting { get; init; }
}

/// <summary>A file of drawn subunits or mains, in any format that an outline may have. It may be one of our own plans.</summary>
internal sealed class LayoutFile(InputFile file, FarmFrame frame, Action<Sentence> warn)
{
    private const string ExistingWord = "existing";

    // The kinds and layers of our plans, and what planners call the same things.
    private static readonly Dictionary<string, DrawnKind> Kinds = new (DrawnKind Kind, string Words)[]
    {
        (DrawnKind.Subunit, "subunit"),
        (DrawnKind.Main, "main submain mainline"),
        (DrawnKind.Manifold, "manifold"),
        (DrawnKind.Valve, "valve"),
        (DrawnKind.Lateral, "lateral"),
        (DrawnKind.Other, "keepout pressure lane contour field flushmanifold auxiliary reducer flushvalve airvalve headwork source label "
            + "legend shift"),
    }.SelectMany(kind => kind.Words.Split(' ').Select(word => (word, kind.Kind))).ToDictionary();

    private Projection? _projection;

    public InputFile File => file;
    public FarmFrame Frame => frame;
    public Action<Sentence> Warn => warn;

    /// <summary>Its features of some kinds, in the file's order.</summary>
    public List<DrawnShape> Read(params DrawnKind[] kinds)
    {
        // GeoJSON is on the map unless something says otherwise, so a portable copy in plain metres has a .prj beside it.
        var content = file.Extension == ".geojson" && file.Companion(".prj")?.Text() == TerrainFile.FieldFrame
            ? GeoJsonOutlines.Read(file) with { Projection = null } : OutlineFile.Read(file, PointTables.LayoutName, frame: frame);
        _projection = content.Projection;
        foreach (var warning in content.AllWarnings)
            warn(warning);

        // A drawing that is not sorted as our plans are has kinds and layers of its own, which say nothing.
        var all = content.Features.Select(feature => (Feature: feature, feature.Properties)).ToList();
        string? heading = Array.Find(["kind", "layer"], heading =>
            all.Exists(one => KindOf(one.Properties.GetValueOrDefault(heading)) is not (null or DrawnKind.Unmarked or DrawnKind.Other)));
        var shaped = content.Features.Where(one => (kinds.Contains(DrawnKind.Main) ? one.Lines.Count : one.Parts.Count) > 0);
        if (heading is null && !content.HasFolders && OutlineFile.LayersOf(shaped) is [_, _, ..] layers)
        {
            throw file.Error(null, $"has shapes that could be meant on {layers.Length} layers, such as {Wording.Quote(layers[0])}. "
                + "Put those of the layout on layers named SUBUNIT, MAIN or SUBMAIN, or export only their layer.");
        }
        var words = all.ConvertAll(one => heading is null ? null : one.Properties.GetValueOrDefault(heading));
        if (words.Where(word => KindOf(word) is null).Distinct().Take(8).ToList() is [_, ..] unknown)
        {
            warn($"what has the {heading} {Wording.Or(unknown.Select(word => Wording.Quote(word!)))} is passed over. "
                + $"If it is part of the layout, give it the {heading} subunit, main or submain.");
        }
        return
        [
            .. from pair in all.Zip(words)
               let kind = KindOf(pair.Second) ?? DrawnKind.Other
               where kinds.Contains(kind)
               let product = AfterExisting(pair.Second)
               select new DrawnShape(kind, pair.First.Feature with { Name = OneLine(pair.First.Feature.Name) })
               {
                   Subunit = pair.First.Properties.GetValueOrDefault("subunit"),
                   Pipe = OneLine(pair.First.Properties.GetValueOrDefault("pipe") ?? product),
                   IsExisting = product is not null,
               },
        ];
    }

    /// <summary>The file's points as drawn, if they can share the farm's frame.</summary>
    public PlanPoint[] Drawn(IReadOnlyList<PlanPoint> path)
    {
        if (path.Count == 0)
            throw file.Error(null, "has a ring or a line without points. Export it again.");
        PlanPoint[] drawn = [.. path.Select(point => FarmFrame.Drawn(file, _projection, point))];
        frame.Admit(file, _projection, drawn);
        return drawn;
    }

    public void CheckSize(int shapes, IEnumerable<IReadOnlyList<PlanPoint>> paths)
    {
        if (shapes > LayoutRules.MostShapes || paths.Sum(path => path.Count) > LayoutRules.MostPoints)
            throw file.Error(null, new TooMuchDrawn(LayoutRules.MostShapes, LayoutRules.MostPoints).ToString());
    }

    /// <summary>A small file that reads back to exactly these features, whose coordinates are as drawn.</summary>
    public Node Portable(string name, IEnumerable<(Dictionary<string, string?> Properties, string Type, object Coordinates)> features)
    {
        var copy = (MapNode)InputFile.FromText($"{name}.geojson", JsonSerializer.Serialize(new
        {
            type = "FeatureCollection",
            features = features.Select(feature => new
            {
                type = "Feature",
                properties = feature.Properties.Where(property => property.Value is not null).ToDictionary(),
                geometry = new { type = feature.Type, coordinates = feature.Coordinates },
            }),
        })).Inline();
        var prj = InputFile.FromText($"{name}.prj", TerrainFile.FieldFrame).Inline();
        return frame.Anchor is not null ? copy : new MapNode([.. copy.Entries, new("companions", new ListNode([prj]))]);
    }

    public static double[][] Positions(IEnumerable<PlanPoint> path) => [.. path.Select(point => new[] { point.XM, point.YM })];

    // Null for a word that is not known. A plural or a number after it, as in "Subunits" or "SHIFT-3", makes no difference.
    private static DrawnKind? KindOf(string? word) => word is null ? DrawnKind.Unmarked
        : AfterExisting(word) is not null ? DrawnKind.Main
        : Kinds.TryGetValue(string.Concat(Wording.Squash(word).Where(char.IsLetter)).TrimEnd('s'), out var kind) ? kind : null;

    // A drawing has no attributes, so its layer may name the product, as in "EXISTING PVC 90 PN6". Null for any other word.
    private static string? AfterExisting(string? word) =>
        word?.StartsWith(ExistingWord, StringComparison.OrdinalIgnoreCase) == true
            ? word[ExistingWord.Length..].Trim(' ', '-', '_') : null;

    private static string? OneLine(string? text)
    {
        PointTables.LayoutName.Parse(text ?? "", out string line);
        return line.Length == 0 ? null : line.Length <= InputLimits.TextLength ? line : Wording.Shorten(line);
    }
}
