using DripOpt.Solvers.Layouts;

namespace DripOpt.Solvers.Drafts;

/// <summary>One pass over a draft's moves.</summary>
/// <param name="Step">How far things move, as a share of a plot.</param>
/// <param name="Strictness">How dearly an emitter out of range is counted. It rises from round to round.</param>
/// <param name="Bold">Whether to try changes of kind too: other counts, headlands, leans and routes.</param>
/// <param name="EachAlone">Whether to move single plots too, and not only groups.</param>
/// <param name="Splits">How many times over a plot that does not suit its ground may be halved.</param>
internal sealed record Round(double Step, double Strictness, bool Bold, bool EachAlone, int Splits);

/// <summary>
/// Improves one draft by local moves. Each is priced, kept if it gains, and then tried again. Moves of the whole farm come first and
/// those of single plots last, so that a large farm, whose allowance ends early, still gets the ones that matter.
/// </summary>
internal sealed class Descent
{
    // A move must gain this share of the cost of an average subunit. Less is noise, and not worth an irregular plan.
    private const double LeastGain = 0.0006;

    // However little is left of its allowance, so many pricings go to its levels and shifts at the end.
    private const int PricingsToSettle = 8;

    // Other counts of subunits get no more than this many tries, and a quarter of the allowance.
    private const int MostRecounts = 8;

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
        foreach (int field in Fields)
        {
            if (GroundFit.Of(_estimator, _best, field, _round, _stop) is { } fitted)
                Keep(_estimator.Price(fitted, _best, Cutoff()));
        }
        Settle();
        TryOnCuts((cut, borders) => new FeedMoves(cut, borders, _round.Step).OfAll()
            .Concat(_round.EachAlone ? [] : new FeedMoves(cut, borders, _round.Step / 2).Slides())
            .Prepend(now => BorderMoves.Adopting(now, borders)));
        Try(_round.Bold ? FarmMoves.Regrown() : []);
        TryOnCuts((cut, borders) => new FeedMoves(cut, borders, _round.Step).OfGroups(_round.Bold));
        if (_round.EachAlone)
        {
            foreach (int field in _round.Bold ? Fields : [])
            {
                while (Recount(field))
                    continue;
            }
            TryOnCuts((cut, borders) => new FeedMoves(cut, borders, _round.Step).OfEach(_round.Bold));
            TryOnCuts((cut, borders) => BorderMoves.Shifts(cut, borders, _round.Step / 2));
            Try(FarmMoves.Swaps(_best));
            Try(_round.Bold ? FarmMoves.Reroutes(_best) : []);
        }
        _pricingsLeft = Math.Max(_pricingsLeft, PricingsToSettle);
        Settle();
    }

    private void Settle() => Try([.. FarmMoves.Levels(_best), .. FarmMoves.Redealt(_best), .. Fields.Select(FarmMoves.Balanced)]);

    // Another count of subunits seldom gains until its shifts are even again, so it is judged after that.
    private bool Recount(int field)
    {
        var (before, cut) = (_best, _best.Draft.Cuts[field]);
        foreach (var other in BorderMoves.Recounted(cut, new(cut)).Take(Math.Min(MostRecounts, _pricingsLeft / 8))
            .TakeWhile(_ => !IsSpent))
        {
            // A farm's only field has its shifts dealt again.
            var draft = before.Draft.With(field, other)!;
            draft = draft.Cuts.Length > 1 ? draft : draft with { Shifts = Math.Min(before.Draft.Shifts, draft.Subunits), ShiftOf = [] };
            _pricingsLeft -= 2;
            if (draft.Shifts != (cut.Field.Alone.Operation.Shifts ?? draft.Shifts) || _estimator.Price(draft, before) is not { } dealt)
                continue;
            Keep(dealt.Cost < Cutoff() ? dealt : null);
            Keep(FarmMoves.Balanced(field)(dealt) is { } even ? _estimator.Price(even, dealt, Cutoff()) : null);
            if (!ReferenceEquals(_best, before))
                return true;
        }
        return false;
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
