using DripOpt.Model.Cases;
using DripOpt.Model.Fields;

namespace DripOpt.Host.Fields;

/// <summary>Reads the lines of <c>layout.mains</c>.</summary>
internal static class DrawnMainsFile
{
    /// <returns>Each main with the name of its existing pipe, if it has one, for the caller to find in the price list.</returns>
    public static SiteShapes<(DrawnMain Main, string? Pipe)> Read(LayoutFile layout)
    {
        var (file, frame) = (layout.File, layout.Frame);
        var found = layout.Read(DrawnKind.Main, DrawnKind.Unmarked).Where(shape => shape.Feature.Lines.Count > 0).ToList();
        layout.CheckSize(found.Sum(shape => shape.Feature.Lines.Count), found.SelectMany(shape => shape.Feature.Lines));
        var lines = new List<(string Name, string? Pipe, PlanPoint[] Path)>();
        foreach (var (index, shape) in found.Index())
        {
            string name = shape.Feature.Name ?? $"line {index + 1}";
            foreach (var path in shape.Feature.Lines.Select(layout.Drawn))
            {
                var place = frame.Place(frame.ToPlan(path[0]));
                if (shape is { IsExisting: true, Pipe: null })
                    throw file.Error(null, $"has an existing main with no product, at {place}. Name the product in its pipe "
                        + "property, or in its layer, as in EXISTING PVC 90 PN6.");

                // One of our plans has a reach of no length where a valve stands on a fork.
                if (path.Distinct().Count() > 1)
                    lines.Add((name, shape.Pipe, path));
                else if (path.Length == 1)
                    throw file.Error(null, $"has a main of only one point, at {place}. Give two or more under each main's name.");
            }
        }
        if (lines.Count == 0)
            throw file.Error(null, "holds no main. Draw each as a line along its trench, not as a polygon or points.");
        return new([.. lines.Select(line => (new DrawnMain(line.Name, [.. line.Path.Select(frame.ToPlan)]), line.Pipe))],
            layout.Portable("mains", lines.Select(line => (
                new Dictionary<string, string?> { ["name"] = line.Name, ["pipe"] = line.Pipe }, "LineString",
                (object)LayoutFile.Positions(line.Path)))));
    }
}
