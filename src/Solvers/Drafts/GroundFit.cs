using DripOpt.Model.Fields;
using DripOpt.Model.Hydraulics;
using DripOpt.Solvers.Layouts;

namespace DripOpt.Solvers.Drafts;

/// <summary>
/// On uneven ground, moves each plot's manifold and inlet to where they suit that plot alone, so that its longer arms run downhill.
/// No main is routed for that, so it is much quicker than pricing each move.
/// </summary>
internal static class GroundFit
{
    // A step that gains nothing is halved. The search ends below this share of a plot, or after so many steps.
    private const double LeastStep = 0.02;
    private const int MostSteps = 5;

    // A valve that moves may need more main. On average it needs half as much, at this velocity.
    private const double MainShare = 0.5, MainMPerS = 1.5;

    /// <summary>Null on level ground, and where nothing moves.</summary>
    /// <param name="firstStep">As a share of a plot's length or width.</param>
    public static Draft? Of(Estimator estimator, Trial trial, int field, double firstStep, CancellationToken stop)
    {
        var (cut, level, first) = (trial.Draft.Cuts[field], trial.Draft.Levels[field], trial.Draft.FirstOf(field));
        if (cut.Rows.Ground is PlaneTerrain { SlopeX: 0, SlopeY: 0 })
            return null;
        Plot[] plots = [.. cut.Plots.Select((plot, index) => stop.IsCancellationRequested ? plot : Fit(plot, first + index))];
        return plots.SequenceEqual(cut.Plots) ? null : trial.Draft.With(field, cut with { Plots = plots });

        Plot Fit(Plot plot, int subunit)
        {
            var (home, pricePerM, mainPerM) = (plot.Valve.At, trial.Multipliers.Head[subunit], MainPerM(trial, subunit));
            double least = estimator.Value(trial.Schedule.Layout.Shapes[subunit], level, pricePerM), step = firstStep;
            for (int steps = 0; steps < MostSteps && step >= LeastStep; steps++)
            {
                var before = plot;
                foreach (bool along in plot.Plan.HasDrawnLine ? [false] : (bool[])[true, false])
                    _ = Moves(along, 1) || Moves(along, -1);
                step /= ReferenceEquals(plot, before) || steps > 0 ? 2 : 1;
            }
            return plot;

            bool Moves(bool along, int sign)
            {
                if (cut.Rows.Plumbing.Lay(FeedMoves.Stepped(plot, cut.Field.Crop, along, sign * step)) is not { } near)
                    return false;
                double value = estimator.Value(estimator.ShapeOf(cut, near), level, pricePerM) + mainPerM * near.Valve.At.DistanceM(home);
                if (!(value < least))
                    return false;
                (plot, least) = (near, value);
                return true;
            }
        }
    }

    private static double MainPerM(Trial trial, int subunit)
    {
        var (layout, pipes) = (trial.Schedule.Layout, trial.Schedule.Layout.Space.Mains.Choices);
        double boreMm = Math.Min(pipes[^1].BoreMm, Friction.DiameterMm(trial.Schedule.Loads.OutletFlowsM3h[subunit], MainMPerS));
        return MainShare * (pipes.Where(pipe => pipe.BoreMm >= boreMm).Min(pipe => pipe.PerM) + (layout.Problem.Case.Installation.TrenchPerM ?? 0));
    }
}
