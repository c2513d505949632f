using DripOpt.Model.Networks;
using DripOpt.Model.Problems;

namespace DripOpt.Solvers.Layouts;

/// <summary>Makes designs of layouts. Each problem here has its fields' emitters chosen.</summary>
internal static class LayoutDesigns
{
    /// <summary>With these pipes, and as yet no shifts and no pump.</summary>
    public static Design Build(this FarmLayout layout, DesignProblem problem, IEnumerable<Pipe> pipes, IEnumerable<Subunit> subunits) =>
        new()
        {
            Frame = layout.Frame,
            Ground = layout.Ground,
            Source = layout.Source,
            EmitterSpacingM = problem.Fields[0].Crop.EmitterSpacingM,
            EmitterProduct = problem.Fields is [var only] ? only.Product : null,
            Fields = [.. layout.FieldFrames.Zip(problem.Fields, (frame, field) =>
            new FieldRows(frame, field.Crop.EmitterSpacingM) { EmitterProduct = field.Product })],
            Reaches = [.. layout.Routes.Zip(pipes, (route, pipe) => new Reach(route, pipe))],
            Subunits = [.. subunits],
            Shifts = [],
            Pump = Pump.None,
        };

    /// <summary>With one pipe for all that is new, for judging where its pipes lie.</summary>
    public static Design Unsized(this FarmLayout layout, DesignProblem problem)
    {
        var pipe = new Pipe(20);
        var design = layout.Build(problem, layout.Routes.Select(route => route.Existing ?? pipe), layout.Blocks.Select(block => new Subunit
        {
            Reach = block.Route,
            Field = block.Field,
            Placement = block.Placements[^1],
            Lateral = pipe,
            Riser = pipe,
            Auxiliary = pipe,
            Manifold = [new(pipe, block.Placements[0].Laterals.Count)],
            SettingM = 0,
        }));
        return design with { HeadWorks = new(0, layout.HeadWorksRoute) };
    }
}
