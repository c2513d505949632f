using DripOpt.Model.Fields;
using DripOpt.Solvers.Layouts;

namespace DripOpt.Solvers.Drafts;

/// <summary>One pass over a draft's moves.</summary>
/// <param name="Step">How far things move, as a share of a plot.</param>
/// <param name="Strictness">How dearly an emitter out of range is counted. It rises from round to round.</param>
/// <param name="Bold">Whether to try changes of kind too: other counts, headlands, leans and routes.</param>
/// <param name="EachAlone">Whether to move single plots too, and not only groups.</param>
internal sealed record Round(double Step, double Strictness, bool Bold, bool EachAlone);

/// <summary>
/// Improves one draft by local moves. Each is priced, kept if it gains, and then tried again. Moves of the whole farm come first and
/// those of single plots last, so that a large farm, whose allowance ends early, still gets the ones that matter.
/// </summary>
internal sealed class Descent
{
    // A move must gain this share of the cost of an average subunit. Less is noise, and not worth an irregular plan.
    private const double LeastGain = 0.0006;

    // Fitting a plot to its ground takes at most so many steps.
    private const int MostFittingSteps = 4;

    private readonly Estimator _estimator;
    private readonly Round _round;
    private readonly CancellationToken _stop;
    private Trial _best;
    private int _pricingsLeft;

    private Descent(Estimator estimator, Trial start, Round round, int pricings, CancellationToken stop)
    {
        (_estimator, _round, _pricingsLeft, _stop) = (estimator with { Strictness = round.Strictness }, round, pricings, stop);
        _best = _estimator.Price(start.Draft, start) ?? start;
    }

    private bool IsSpent => _pricingsLeft <= 0 || _stop.IsCancellationRequested;
    private IEnumerable<int> Fields => Enumerable.Range(0, _best.Draft.Cuts.Length);

    /// <param name="pricings">The most drafts that it may price. Counting these, and not time, makes it the same everywhere.</param>
    public static Trial Improve(Estimator estimator, Trial start, Round round, int pricings, CancellationToken stop)
    {
        var descent = new Descent(estimator, start, round, pricings, stop);
        descent.Run();
        return descent._best;
    }

    private void Run()
    {
        Try(Fields.Select(Fitted));
        Settle();
        TryOnCuts((cut, borders) => new FeedMoves(cut, borders, _round.Step).OfAll().Prepend(trial => BorderMoves.Adopting(trial, borders)));
        Try(_round.Bold ? FarmMoves.Regrown() : []);
        TryOnCuts((cut, borders) => new FeedMoves(cut, borders, _round.Step).OfGroups(_round.Bold));
        if (_round.EachAlone)
        {
            if (_round.Bold && _best.Draft.Cuts.Length == 1)
                Recount();
            TryOnCuts((cut, borders) => new FeedMoves(cut, borders, _round.Step).OfEach(_round.Bold));
            TryOnCuts((cut, borders) => BorderMoves.Shifts(cut, borders, _round.Step / 2));
            Try(FarmMoves.Swaps(_best));
            Try(_round.Bold ? FarmMoves.Reroutes(_best) : []);
        }
        _pricingsLeft = Math.Max(_pricingsLeft, 8);
        Settle();
    }

    private void Settle() => Try([.. FarmMoves.Levels(_best), .. FarmMoves.Redealt(_best), .. Fields.Select(FarmMoves.Balanced)]);

    // Another count of subunits seldom gains until its shifts are even again, so it is judged after that.
    private void Recount()
    {
        for (bool gained = true; gained;)
        {
            var (trial, cut) = (_best, _best.Draft.Cuts[0]);
            gained = BorderMoves.Recounted(cut, new(cut)).Take(Math.Min(8, _pricingsLeft / 8)).Any(other =>
            {
                var draft = trial.Draft.With(0, other)!;
                _pricingsLeft -= 2;
                return !IsSpent && _estimator.Price(draft with { Shifts = Math.Min(draft.Shifts, draft.Subunits) }, trial) is { } dealt
                    && (cut.Field.Alone.Operation.Shifts ?? dealt.Draft.Shifts) == dealt.Draft.Shifts
                    && Keep(dealt.Cost < Cutoff() ? dealt : null) | Keep(FarmMoves.Balanced(0)(dealt) is { } even ? _estimator.Price(even, dealt, Cutoff()) : null);
            });
        }
    }

    // On uneven ground, each plot's manifold and inlet go where they suit that plot alone. That needs no mains, so it is quick.
    private DraftMove Fitted(int field) => trial =>
    {
        var (cut, level) = (trial.Draft.Cuts[field], trial.Draft.Levels[field]);
        if (cut.Rows.Ground is PlaneTerrain { SlopeX: 0, SlopeY: 0 } || _fitted.Contains(field))
            return null;
        _fitted.Add(field);
        var moves = new FeedMoves(cut, new(cut), _round.Step);
        return trial.Draft.With(field, cut with { Plots = [.. cut.Plots.Select((plot, index) => Fit(plot, trial.Draft.FirstOf(field) + index))] });

        Plot Fit(Plot plot, int subunit)
        {
            double pricePerM = trial.Multipliers.Head[subunit], least = _estimator.Value(trial.Schedule.Layout.Shapes[subunit], level, pricePerM);
            // A valve that moves may need more main, which is guessed from the pipe that feeds it.
            double mainPerM = MainPerM(trial, subunit);
            var home = plot.Valve.At;
            for (int step = 0; step < MostFittingSteps && !_stop.IsCancellationRequested; step++)
            {
                var (next, value) = moves.Near(plot).Select(cut.Rows.Plumbing.Lay).OfType<Plot>()
                    .Select(near => (near, Value: _estimator.Value(_estimator.ShapeOf(cut, near), level, pricePerM) + mainPerM * near.Valve.At.DistanceM(home)))
                    .DefaultIfEmpty((plot, least)).MinBy(near => near.Item2);
                if (!(value < least))
                    break;
                (plot, least) = (next, value);
            }
            return plot;
        }
    };

    private readonly HashSet<int> _fitted = [];

    private static double MainPerM(Trial trial, int subunit)
    {
        var pipes = trial.Schedule.Layout.Space.Mains.Choices;
        double boreMm = Math.Min(pipes[^1].BoreMm, Model.Hydraulics.Friction.DiameterMm(trial.Schedule.Loads.OutletFlowsM3h[subunit], 1.5));
        return (pipes.Where(pipe => pipe.BoreMm >= boreMm).Min(pipe => pipe.PerM) + (trial.Schedule.Layout.Problem.Case.Installation.TrenchPerM ?? 0)) / 2;
    }

    private void TryOnCuts(Func<FieldCut, Borders, IEnumerable<Func<FieldCut, FieldCut?>>> moves)
    {
        foreach (int field in Fields.TakeWhile(_ => !IsSpent))
        {
            var cut = _best.Draft.Cuts[field];
            Try(moves(cut, new(cut)).Select(move => (DraftMove)(trial => trial.Draft.With(field, move(trial.Draft.Cuts[field])))));
        }
    }

    private void Try(IEnumerable<DraftMove> moves)
    {
        foreach (var move in moves.TakeWhile(_ => !IsSpent))
        {
            while (!IsSpent && move(_best) is { } draft)
            {
                _pricingsLeft--;
                if (!Keep(_estimator.Price(draft, _best, Cutoff())))
                    break;
            }
        }
    }

    private double Cutoff() => _best.Cost - LeastGain * _best.SizedCost / Math.Max(4, _best.Draft.Subunits);

    private bool Keep(Trial? better) => better is not null && (_best = better) is not null;
}
