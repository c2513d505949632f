using DripOpt.Model.Fields;
using DripOpt.Solvers.Layouts;
using DripOpt.Solvers.Subunits;

namespace DripOpt.Solvers.Drafts;

/// <summary>
/// On uneven ground, moves each plot's manifold and inlet to where they suit that plot alone, so that its longer arms run downhill.
/// A plot that still leaves emitters out of range is split. No main is routed for any of that, so it is much quicker than pricing moves.
/// </summary>
internal sealed class GroundFit(Estimator estimator, Trial trial, int field, int subunit, Round round)
{
    // A step that gains nothing is halved. The search ends below this share of a plot, or after so many steps.
    private const double LeastStep = 0.02;
    private const int MostSteps = 5;

    // A valve that moves may need more main. On average it needs half as much.
    private const double MainShare = 0.5;

    // Of a subunit's least cost. A second valve and its main cost about this much.
    private const double WorthSplitting = 0.2;

    // With more plots than this, few drafts are in the running, so their plots share the threads.
    private const int ManyPlots = 24;

    private readonly FieldCut _cut = trial.Draft.Cuts[field];
    private readonly FlowLevel _level = trial.Draft.Levels[field];
    private readonly double _mainPerM = MainShare * trial.MainPerM(subunit);

    /// <summary>Null where nothing changes.</summary>
    public static Draft? Of(Estimator estimator, Trial trial, int field, Round round, CancellationToken stop)
    {
        var (cut, first) = (trial.Draft.Cuts[field], trial.Draft.FirstOf(field));
        var indices = Enumerable.Range(0, cut.Plots.Length);
        Plot[] plots = [.. (cut.Plots.Length > ManyPlots ? estimator.Space.InParallel(indices, Fitted) : indices.Select(Fitted))
            .SelectMany(parts => parts)];
        return plots.SequenceEqual(cut.Plots) ? null : trial.Draft.With(field, cut with { Plots = plots });

        Plot[] Fitted(int index) =>
            stop.IsCancellationRequested ? [cut.Plots[index]] : new GroundFit(estimator, trial, field, first + index, round).Parts();
    }

    /// <summary>What it makes of its one plot.</summary>
    public Plot[] Parts() =>
        Parts(_cut.Plots[subunit - trial.Draft.FirstOf(field)], trial.Schedule.Layout.Shapes[subunit], round.Splits).Plots;

    /// <summary>What it makes of that plot, or of a part of it.</summary>
    public Plot[] Parts(Plot plot) => Parts(plot, estimator.ShapeOf(_cut, plot), round.Splits).Plots;

    /// <summary>A guess at what the mains to the valves of some parts add.</summary>
    public double MainsTo(Plot[] parts, PlanPoint home) => _mainPerM * parts.Sum(part => part.Valve.At.DistanceM(home));

    /// <summary>Of a subunit, or a part of one, at the trial's price of head.</summary>
    public double PricePerM(SubunitShape shape) =>
        trial.Multipliers.Head[subunit] * shape.Block.Emitters / trial.Schedule.Layout.Emitters[subunit];

    private (Plot[] Plots, double Value) Parts(Plot plot, SubunitShape shape, int splits)
    {
        var home = plot.Valve.At;
        (plot, shape, double value) = Fit(plot, shape);
        (Plot[] Plots, double Value) best = ([plot], value);
        foreach (var halves in splits > 0 && Misses(shape) ? BorderMoves.Halves(_cut, plot) : [])
        {
            var parts = Array.ConvertAll(halves, half => Parts(half, estimator.ShapeOf(_cut, half), splits - 1));
            value = parts.Sum(part => part.Value) + MainsTo(halves, home);
            best = value < best.Value ? ([.. parts.SelectMany(part => part.Plots)], value) : best;
        }
        return best;
    }

    private (Plot Plot, SubunitShape Shape, double Value) Fit(Plot plot, SubunitShape shape)
    {
        var (home, least, step) = (plot.Valve.At, Value(shape), round.Step);
        if (_cut.Rows.Ground is PlaneTerrain { SlopeX: 0, SlopeY: 0 })
            return (plot, shape, least);

        // Rows that fall all one way may be best fed from their top, which small steps would not reach.
        if (round.Tries(Moves.WholeField) && !plot.Plan.HasDrawnLine)
            Takes(_cut.Rows.Plumbing.AtEnd(plot.Plan, start: FallsForward(plot)));
        for (int steps = 0; steps < MostSteps && step >= LeastStep; steps++)
        {
            var before = plot;
            foreach (bool along in plot.Plan.HasDrawnLine ? [false] : (bool[])[true, false])
                _ = Steps(along, 1) || Steps(along, -1);
            step /= ReferenceEquals(plot, before) || steps > 0 ? 2 : 1;
        }
        return (plot, shape, least);

        bool Steps(bool along, int sign) => Takes(FeedMoves.Stepped(plot, _cut.Field.Crop, along, sign * step));

        bool Takes(PlotPlan plan)
        {
            if (_cut.Rows.Plumbing.Lay(plan) is not { } near)
                return false;
            var moved = estimator.ShapeOf(_cut, near);
            double value = Value(moved) + _mainPerM * near.Valve.At.DistanceM(home);
            if (!(value < least))
                return false;
            (plot, shape, least) = (near, moved, value);
            return true;
        }
    }

    private bool FallsForward(Plot plot) => plot.Plan.Rows[plot.Plan.Rows.Length / 2] is var row
        && _cut.Rows.Ground.ElevationM(new(row.FirstXM,
            row.YM)) > _cut.Rows.Ground.ElevationM(new(row.LastXM(_cut.Field.Crop.EmitterSpacingM), row.YM));

    private double Value(SubunitShape shape) => estimator.Value(shape, _level, PricePerM(shape));

    // Whether keeping its emitters in range costs it much, in wider pipes or in the penalty.
    private bool Misses(SubunitShape shape) => estimator.Caution > 1
        || shape.Sketch.LeastValue(_level, estimator.Strictness, 0) > (1 + WorthSplitting) * shape.Sketch.LeastValue(_level, 0, 0);
}
