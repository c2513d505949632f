using DripOpt.Solvers.Layouts;

namespace DripOpt.Solvers.Drafts;

/// <summary>The kinds of move that a round tries.</summary>
[Flags]
internal enum Moves
{
    /// <summary>Every manifold or valve of a field in one way.</summary>
    WholeField = 1,

    /// <summary>The manifolds that share a trench, and the valves along one row.</summary>
    Groups = 2,

    /// <summary>One plot's manifold or valve, or one border.</summary>
    Single = 4,

    /// <summary>Changes of kind: other counts of plots, headlands, leans, routes and shifts.</summary>
    Bold = 8,
}

/// <summary>One pass over a draft's moves.</summary>
/// <param name="Step">How far things move, as a share of a plot.</param>
/// <param name="Strictness">How dearly an emitter out of range is counted. It rises from round to round.</param>
/// <param name="Splits">How many times over a plot that does not suit its ground may be halved.</param>
internal sealed record Round(Moves Moves, double Step, double Strictness, int Splits)
{
    public bool Tries(Moves kind) => (Moves & kind) != 0;
}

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

    // A farm of more subunits than this cannot afford to move each alone, so every round moves them all together.
    private const int ManySubunits = 12;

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
        bool first = _round.Tries(Moves.WholeField), bold = _round.Tries(Moves.Bold);

        // A round of groups alone carries on from one that has just fitted the ground.
        if (_round.Moves != Moves.Groups)
        {
            if (FitGround() || first)
                Settle();
            TryOnCuts((_, borders) => [now => BorderMoves.Adopting(now, borders)]);
            TryFeeds(first || bold || _best.Draft.Subunits > ManySubunits, moves => moves.OfAll());
            TryFeeds(first, moves => moves.Slides(), stepShare: 0.5);
        }
        Try(bold ? FarmMoves.Regrown() : []);
        TryFeeds(_round.Tries(Moves.Groups), moves => moves.OfGroups(bold));
        foreach (int field in bold ? Fields : [])
        {
            while (Recount(field))
                continue;
        }
        TryFeeds(_round.Tries(Moves.Single), moves => moves.OfEach(bold));
        if (_round.Tries(Moves.Single))
            TryOnCuts((cut, borders) => BorderMoves.Shifts(cut, borders, _round.Step / 2));
        Try(bold ? FarmMoves.Swaps(_best) : []);
        Try(bold ? FarmMoves.Reroutes(_best) : []);
        _pricingsLeft = Math.Max(_pricingsLeft, PricingsToSettle);
        Settle();
    }

    // True if that split some plot.
    private bool FitGround()
    {
        int subunits = _best.Draft.Subunits;
        foreach (int field in Fields)
        {
            if (GroundFit.Of(_estimator, _best, field, _round, _stop) is { } fitted)
                Keep(_estimator.Price(fitted, _best, Cutoff()));
        }
        return _best.Draft.Subunits != subunits;
    }

    private void Settle() => Try([.. FarmMoves.Levels(_best), .. FarmMoves.Redealt(_best), .. Fields.Select(FarmMoves.Balanced)]);

    // Another count of subunits seldom gains until its shifts are even again, so it is judged after that.
    private bool Recount(int field)
    {
        var (before, cut) = (_best, _best.Draft.Cuts[field]);
        foreach (var other in BorderMoves.Recounted(cut, Borders.Of(cut)).Take(Math.Min(MostRecounts, _pricingsLeft / 8))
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

    private void TryFeeds(bool wanted, Func<FeedMoves, IEnumerable<Func<FieldCut, FieldCut?>>> moves, double stepShare = 1)
    {
        if (wanted)
            TryOnCuts((cut, borders) => moves(new(cut, borders, stepShare * _round.Step)));
    }

    private void TryOnCuts(Func<FieldCut, Borders, IEnumerable<Func<FieldCut, FieldCut?>>> moves)
    {
        foreach (int field in Fields.TakeWhile(_ => !IsSpent))
        {
            var cut = _best.Draft.Cuts[field];
            Try(moves(cut, Borders.Of(cut)).Select(move => (DraftMove)(trial => trial.Draft.With(field, move(trial.Draft.Cuts[field])))));
        }
    }

    private void Try(IEnumerable<DraftMove> moves)
    {
        foreach (var move in moves.TakeWhile(_ => !IsSpent))
        {
            while (!IsSpent && move(_best) is { } draft)
            {
                _pricingsLeft--;
                if (!Keep(_estimator.PriceMove(draft, _best, Cutoff())))
                    break;
            }
        }
    }

    private double Cutoff() => _best.Cost - LeastGain * _best.SizedCost / Math.Max(4, _best.Draft.Subunits);

    private bool Keep(Trial? better) => better is not null && (_best = better) is not null;
}
