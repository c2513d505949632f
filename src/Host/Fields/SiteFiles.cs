using DripOpt.Host.Input;
using DripOpt.Model.Fields;
using DripOpt.Model.Messages;

namespace DripOpt.Host.Fields;

/// <summary>All the shapes of one kind in a file, in the farm's frame.</summary>
/// <param name="Portable">A small file that reads back to exactly these.</param>
internal sealed record SiteShapes<T>(IReadOnlyList<T> Shapes, Node Portable);

/// <summary>Reads keep-outs and lanes, from any format that an outline may have.</summary>
internal static class SiteFiles
{
    public static SiteShapes<FieldPart> KeepOut(InputFile file, FarmFrame frame, Action<Sentence> warn, string? layer = null)
    {
        var content = Read(file, frame, layer, warn);
        if (layer is null)
            content.CheckOneLayer(file, feature => feature.Parts.Count > 0, "site.keepOutLayer");

        // As rings, of which one inside another is a hole: so the portable copy can be a table, whatever the file was.
        var areas = content.Features.SelectMany(feature => feature.Unsorted
            ? [feature.Parts.Select(part => part.Shell)] : feature.Parts.Select(Outline.Rings))
            .Select(rings => rings.ToArray()).Where(rings => rings.Length > 0).ToList();
        if (areas.Count == 0)
            throw file.Error(null, "holds no polygon. Draw each keep-out as a polygon, not as points or an open line.");
        if (content.Features.Count(feature => feature is { Parts.Count: 0, Lines.Count: > 0, IsEdge: false }) is > 0 and var lines)
            warn($"the file's open lines ({lines}) keep nothing out. Draw a narrow polygon round a ditch or a fence.");
        Outline.CheckSize(file, [.. areas.SelectMany(rings => rings)], "keep-outs");

        var drawn = areas.Select(rings => Drawn(file, content.Projection, frame, rings)).ToList();
        FieldPart[] parts =
            [.. drawn.SelectMany(rings =>
                Outline.Land(file, rings.Select(ring => new FieldPart(ring, [])), unsorted: true, frame))];
        return new(parts, frame.Table("keep-out.csv", "name,ring", drawn.SelectMany((rings, area) =>
            rings.SelectMany((ring, number) => ring.Select(at => ($"{area + 1},{number + 1}", at))))));
    }

    public static SiteShapes<IReadOnlyList<PlanPoint>> Lanes(InputFile file, FarmFrame frame, Action<Sentence> warn, string? layer = null)
    {
        var content = Read(file, frame, layer, warn);
        if (layer is null)
            content.CheckOneLayer(file, feature => feature.Lines.Count > 0, "site.lanesLayer");
        var lines = content.Features.SelectMany(feature => feature.Lines).ToList();
        if (lines.Count == 0)
            throw file.Error(null, "holds no line. Draw each lane as a line along its middle, not as a polygon or points.");
        Outline.CheckSize(file, lines, "lanes");

        var drawn = Drawn(file, content.Projection, frame, lines);
        PlanPoint[][] lanes = [.. drawn.Select(lane => lane.Select(frame.ToPlan).ToArray())];
        if (Array.Find(lanes, lane => lane.Distinct().Count() < 2) is [var lone, ..])
            throw file.Error(null,
                $"has a lane of only one point, at {frame.Place(lone)}. Give two or more under each lane's name.");
        return new(lanes,
            frame.Table("lanes.csv", "name", drawn.SelectMany((lane, number) => lane.Select(at => ($"{number + 1}", at)))));
    }

    private static OutlineFile Read(InputFile file, FarmFrame frame, string? layer, Action<Sentence> warn)
    {
        var content = OutlineFile.Read(file, PointTables.ShapeName, layer, frame);
        foreach (var warning in content.AllWarnings)
            warn(warning);
        return content;
    }

    private static PlanPoint[][] Drawn(InputFile file, Projection? projection, FarmFrame frame,
        IEnumerable<IReadOnlyList<PlanPoint>> paths)
    {
        PlanPoint[][] drawn = [.. paths.Select(path => path.Select(point => FarmFrame.Drawn(file, projection, point)).ToArray())];
        frame.Admit(file, projection, drawn.SelectMany(path => path));
        return drawn;
    }
}
