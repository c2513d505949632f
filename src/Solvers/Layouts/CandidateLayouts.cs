using DripOpt.Model.Fields;
using DripOpt.Model.Messages;
using DripOpt.Model.Networks;
using DripOpt.Model.Problems;

namespace DripOpt.Solvers.Layouts;

/// <param name="IsExhaustive">Whether no other layout could do better, so that a bound on these is a bound on all.</param>
internal sealed record Proposals(IReadOnlyList<FarmLayout> Layouts, bool IsExhaustive)
{
    /// <summary>Set where there are no layouts because the keep-outs leave no way for a main.</summary>
    public Message? WhyNone { get; init; }
}

/// <summary>One way to think of layouts. It only proposes, and knows nothing of prices or sizing.</summary>
internal interface ILayoutSource
{
    Proposals Propose(CancellationToken stop);
}

/// <summary>The layouts that catalogue sizing chooses among, on a farm of one field.</summary>
internal static class CandidateLayouts
{
    // Beyond this slope along its long side, a rectangular outline's rows are tried in other directions too.
    private const double GentleSlope = 0.02;

    /// <param name="field">With its emitter chosen.</param>
    public static Proposals For(DesignProblem problem, FieldProblem field, CancellationToken stop)
    {
        Proposals[] all = [.. Sources(problem, field).Select(source => source.Propose(stop))];
        int count = all.Sum(some => some.Layouts.Count);
        var layouts = new LazyList<FarmLayout>(count, index => GravityHeadWorks.Place(problem, [field], Layout(index)));
        return new(layouts, all.Any(some => some.IsExhaustive))
        {
            WhyNone = count > 0 ? null : all.Select(some => some.WhyNone).FirstOrDefault(why => why is not null),
        };

        FarmLayout Layout(int index)
        {
            int source = 0;
            while (index >= all[source].Layouts.Count)
                index -= all[source++].Layouts.Count;
            return all[source].Layouts[index];
        }
    }

    private static ILayoutSource[] Sources(DesignProblem problem, FieldProblem field)
    {
        var planting = field.Land is RectangleField ? null : new Planting(problem, field);
        var grids = new GridLayouts(problem, field, planting);
        bool gridsSuit = !grids.IsHemmedIn && !grids.NeedsOwnTrunk && (planting is null || grids.Count > 0);
        if (gridsSuit && (planting is null || planting.Frames.Count == 1
            || RowDirections.SlopeAlong(planting.Frames[0], field.Land.Boundary.ToShape(), field.Land.Terrain) <= GentleSlope))
            return [grids];
        planting ??= new(problem, field);
        return [new OutlineLayouts(problem, planting, planting.Frames.Skip(gridsSuit ? 1 : 0)), grids];
    }
}
