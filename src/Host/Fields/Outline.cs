using DripOpt.Host.Input;
using DripOpt.Model.Fields;

namespace DripOpt.Host.Fields;

/// <summary>One feature of a boundary file, checked and in the farm's frame.</summary>
/// <param name="Portable">A small file that reads back to exactly this outline.</param>
internal sealed record Outline(OutlineField Field, FarmFrame Frame, Node Portable)
{
    public const int MostPoints = 10_000, MostRings = 200;
    public const double LeastAreaM2 = 20;

    // A portable copy is in degrees, so the site's own grid goes beside it.
    private const string GridExtension = ".site-grid";

    /// <summary>A file's only polygon, as a farm's first field.</summary>
    public static Outline Of(InputFile file)
    {
        var content = OutlineFile.Read(file);
        return Of(file, FeatureChoice.None.In(file, content.Features, _ => { }), content.Projection, null);
    }

    /// <param name="frame">Null for a farm's first field, which sets it.</param>
    public static Outline Of(InputFile file, OutlineFeature feature, Projection? projection, FarmFrame? frame, SiteHints? hints = null)
    {
        CheckSize(file, [.. feature.Parts.SelectMany(Rings)], "an outline");

        // In plain metres the portable copy is a table, which cannot say which rings are holes.
        if (projection is null && !feature.Unsorted)
            feature = OutlineFeature.OfRings(feature.Name, feature.Parts.SelectMany(Rings));
        FieldPart[] drawn = [.. feature.Parts.Select(part => part.Moved(point => FarmFrame.Drawn(file, projection, point)))];
        PlanPoint[] points = [.. drawn.SelectMany(Rings).SelectMany(ring => ring)];
        var own = FrameAt(points[0], file, projection, hints ?? new());
        if (points.Max(own.DistanceM) is > FarmFrame.FarthestM and var spanM)
        {
            throw file.Error(null,
                $"has an outline {spanM / 1000:N0} km across, and the limit is {FarmFrame.FarthestM / 1000} km. "
                + "Look for a mistyped point, or one with its two coordinates swapped.");
        }
        (frame ??= own).Admit(file, projection, points);

        var field = new OutlineField(Land(file, drawn, feature.Unsorted, frame)) { Anchor = frame.Anchor };
        return field.AreaM2 < LeastAreaM2
            ? throw file.Error(null, $"has an outline of only {field.AreaM2:0.#} m2. Check its points and their unit.")
            : new(field, frame, WithGrid(Copy(drawn, feature.Unsorted, frame), frame == own ? own.Anchor?.Grid : null));
    }

    /// <summary>The frame that a file sets, where it holds a farm's first field.</summary>
    public static FarmFrame FrameAt(PlanPoint drawn, InputFile file, Projection? projection, SiteHints hints)
    {
        var grid = projection is null ? null : hints.System is { InDegrees: false } named ? named
            : file.Companion(GridExtension) is { Extension: GridExtension } kept ? Projection.FromFile(kept) : projection;
        return FarmFrame.At(drawn, grid) with { Hints = hints };
    }

    /// <param name="what">The shapes, as an error calls them.</param>
    public static void CheckSize(InputFile file, IReadOnlyList<IReadOnlyList<PlanPoint>> paths, string what)
    {
        if (paths.Count > MostRings || paths.Sum(path => path.Count) > MostPoints)
            throw file.Error(null,
                $"has {what} of more than {MostPoints:N0} points or {MostRings} rings or lines, which is the limit. "
                    + $"Simplify it.");
        if (paths.Any(path => path.Count == 0))
            throw file.Error(null, "has a ring or a line without points. Export it again.");
    }

    /// <summary>Drawn rings as sound polygons in the frame.</summary>
    public static FieldPart[] Land(InputFile file, IEnumerable<FieldPart> drawn, bool unsorted, FarmFrame frame)
    {
        var (parts, fault) = OutlineCheck.Land([.. drawn.Select(part => part.Moved(frame.ToPlan))], unsorted);
        return fault is null ? parts : throw file.Error(null,
            $"has an outline that {fault.What}, at {frame.Place(fault.At)}. Mend it there, with the points in their "
                + $"order round it.");
    }

    public static IEnumerable<IReadOnlyList<PlanPoint>> Rings(FieldPart part) => part.Holes.Prepend(part.Shell);

    private static Node WithGrid(Node copy, string? grid) => grid is null ? copy
        : new MapNode([.. ((MapNode)copy).Entries,
            new("companions", new ListNode([InputFile.FromText($"outline{GridExtension}", grid).Inline()]))]);

    // Unsorted rings stay unsorted in a table; the rest is GeoJSON.
    private static Node Copy(IReadOnlyList<FieldPart> parts, bool unsorted, FarmFrame frame)
    {
        if (unsorted)
            return frame.Table("outline.csv", "ring",
                parts.SelectMany((part, ring) => part.Shell.Select(at => ($"{ring + 1}", at))));

        // Written out here, since the serialiser would add a twentieth of a second to every run.
        string polygons = Listed(parts, part =>
            Listed(Rings(part), ring => Listed(ring, at => FormattableString.Invariant($"[{at.XM},{at.YM}]"))));
        return InputFile.FromText("outline.geojson", $$"""{"type":"MultiPolygon","coordinates":{{polygons}}}""").Inline();

        static string Listed<T>(IEnumerable<T> items, Func<T, string> text) => $"[{string.Join(',', items.Select(text))}]";
    }
}
