using DripOpt.Model.Cases;
using DripOpt.Model.Fields;
using DripOpt.Model.Messages;
using DripOpt.Model.Networks;
using DripOpt.Model.Problems;
using DripOpt.Solvers.Messages;

namespace DripOpt.Solvers.Layouts;

/// <summary>One way to cut one field into subunits, before any main is routed. Positions are in its rows' frame.</summary>
internal sealed record FieldCut
{
    public FieldCut(RowPlan rows, Plot[] plots, Lateral[] stranded) => (Rows, Plots, Stranded) = (rows, plots, stranded);

    public RowPlan Rows { get; }
    public FieldProblem Field => Rows.Field;
    public RowFrame Frame => Rows.Frame;

    public Plot[] Plots { get; init => (field, Blocks) = (value, Array.ConvertAll(value, plot => plot.Block)); }
    public IReadOnlyList<Block> Blocks { get; private init; } = [];
    public IReadOnlyList<Valve> Valves => Array.ConvertAll(Plots, plot => plot.Valve);

    /// <summary>The pieces of row that no plot waters.</summary>
    public Lateral[] Stranded { get; init => (field, WateredM2) = (value, Rows.RowsAreaM2 - Rows.AreaM2(value)); }

    public double WateredM2 { get; private init; }

    /// <summary>Where the planner wants manifolds on the headland, the share of the emitters whose manifolds cross the rows.</summary>
    public double OffHeadlandShare => Field.Alone.Layout.Feed != ManifoldFeed.End ? 0
        : (double)Plots.Where(IsOffHeadland).Sum(plot => plot.Emitters) / Plots.Sum(plot => plot.Emitters);

    /// <summary>What land it leaves dry, and why; and which of the planner's wishes it cannot meet.</summary>
    public IEnumerable<Message> Warnings =>
        DryLand.Explain(Rows.FieldM2, Field.Crop, Rows.PlantedM2, Rows.RowsAreaM2, Stranded, WateredM2)
        .Concat(OffHeadlandShare > 0 ? [new ManifoldsCrossRows(Plots.Count(IsOffHeadland))] : []);

    /// <summary>The same cut, with each manifold and inlet free to move uphill behind a longer auxiliary.</summary>
    public FieldCut WithUphillPlacements() => Field.Alone.Layout.Feed != ManifoldFeed.Any ? this : this with
    {
        Blocks = [.. Plots.Select(plot => plot.Plan.HasDrawnLine || plot.HeadlandShare > 0 || plot.Valve.Beside.LengthM == 0 ? plot.Block
            : plot.Block with { Placements = UphillPlacements.Of(plot.Block.Placements[0], Rows.Ground, Field.Alone, Rows.Fence) })],
    };

    /// <summary>With some plots planned anew; null if none of them changes, or if one cannot be laid and all must be.</summary>
    public FieldCut? With(IEnumerable<(int Index, PlotPlan Plan)> changes, bool all = true)
    {
        var (plots, changed) = ((Plot[])[.. Plots], false);
        foreach (var (index, plan) in changes.Where(change => change.Plan != Plots[change.Index].Plan))
        {
            var (before, laid) = (Plots[index], Rows.Plumbing.Lay(plan));
            if (laid is null && all)
                return null;
            if (laid is null || plan.Rows == before.Plan.Rows && laid.Valve == before.Valve && laid.Inlet == before.Inlet)
                continue;
            (plots[index], changed) = (laid, true);
        }
        return changed ? this with { Plots = plots } : null;
    }

    private static bool IsOffHeadland(Plot plot) => plot.HeadlandShare < 0.5;
}
