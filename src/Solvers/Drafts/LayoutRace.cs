using System.Runtime.CompilerServices;
using DripOpt.Model.Checking;
using DripOpt.Model.Problems;
using DripOpt.Solvers.Layouts;
using DripOpt.Solvers.Sizers;
using DripOpt.Solvers.Supply;

namespace DripOpt.Solvers.Drafts;

/// <summary>
/// Finds the few layouts that are worth sizing. Many first drafts are priced; the leaders are improved by a round of local moves; and
/// after each round fewer go on, with shorter steps. Each runs on one thread, so the result is the same on any number.
/// </summary>
internal sealed class LayoutRace
{
    // A first cut has not been fitted to its ground, so little is held against it for emitters out of range. In the end much is.
    private const double FirstStrictness = 1.5, LastStrictness = 400;

    // Once there is a leader, a first draft that costs this share more is dropped.
    private const double Hopeless = 0.04;

    // A count of shifts whose best first draft trails by this share is not tried on further cuts.
    private const double ShiftsBehind = 0.02;

    // An estimate is seldom out by this share.
    private const double Close = 0.006;

    // Further drafts are sized, up to so many, while they have no more emitters than this between them.
    private const int MostFinalists = 24, EmittersSized = 50_000;

    // A descent may price drafts of so many subunits in all, and at least so many drafts.
    private const int SubunitsPriced = 4000, FewestPricings = 30;

    // A farm of more subunits than this has fewer drafts running, by this power, since one first cut is then much like another.
    // A smaller has more, up to so many times as many.
    private const int UsualSubunits = 8;
    private const double FewerPower = 0.6, MostOverUsual = 1.5;

    // How many drafts usually run in each round; and by what share one may trail the leader and still go on.
    private static readonly (int Runners, double Behind, Round Round)[] Heats =
    [
        (16, Hopeless, new(Moves.WholeField, Step: 0.12, Strictness: 5, Splits: 0)),
        (10, 0.025, new(Moves.Groups, Step: 0.12, Strictness: 5, Splits: 0)),
        (6, 0.02, new(Moves.Groups | Moves.Single | Moves.Bold, Step: 0.12, Strictness: 15, Splits: 1)),
        (3, 0.008, new(Moves.Groups | Moves.Single, Step: 0.06, Strictness: 60, Splits: 2)),
        (2, 0.005, new(Moves.Groups | Moves.Single, Step: 0.025, LastStrictness, Splits: 1)),
    ];

    // Makes a first draft safe to size, with as little work as can be.
    private static readonly Round MakingSafe = new(Moves.WholeField, Step: 0.06, LastStrictness, Splits: 2);

    private readonly SearchSpace _space;
    private readonly CancellationToken _stop;
    private readonly ConditionalWeakTable<ReachTree, StrongBox<bool>> _onTheLand = [];
    private List<Trial> _starts = [];

    public LayoutRace(DesignProblem problem, int threads, CancellationToken stop)
    {
        // Its work is not counted against the sizer's.
        (_space, _stop) = (new(problem, new(), threads), stop);
        Estimator = new(_space, new(problem), Surcharges.None, FirstStrictness);
    }

    public Estimator Estimator { get; private set; }

    /// <summary>The first drafts that are still in the running, unimproved, from the best.</summary>
    public IReadOnlyList<Trial> Starts => _starts;

    /// <summary>Those that came close enough to the best for sizing to decide among them; none until the race is run.</summary>
    public IReadOnlyList<Trial> Winners { get; private set; } = [];

    /// <summary>The best with each count of shifts that no winner has.</summary>
    public IReadOnlyList<Trial> AlsoRans { get; private set; } = [];

    public double Billions => _space.Work.Billions;

    public Trial? Leader => _starts.FirstOrDefault();

    /// <summary>Enters the drafts that are made of some things. The first that work set the scale of the surcharges.</summary>
    /// <param name="trials">Is given an item and a cost from which drafts are of no interest.</param>
    public void Enter<T>(IEnumerable<T> items, Func<T, double, IEnumerable<Trial>> trials)
    {
        double cutoff = Leader?.Cost * (1 + Hopeless) ?? double.PositiveInfinity;
        _starts.AddRange(_space.InParallel(items, item => _stop.IsCancellationRequested ? [] : trials(item, cutoff).ToList())
            .SelectMany(own => own));
        if (Estimator.Surcharges == Surcharges.None && _starts.MinBy(trial => trial.Cost) is { } best)
        {
            Estimator = Estimator with { Surcharges = Surcharges.ScaledBy(best, _starts.Max(trial => trial.Layout.WateredM2)) };
            _starts = _starts.ConvertAll(trial =>
                trial with { Surcharge = Estimator.Surcharges.InTheRace(trial.Layout, trial.Draft.Cuts) });
        }
        var ranked = Ranked(_starts);
        int kept = ranked.Count == 0 ? 0 : 3 * Places(Heats[0].Runners, ranked[0]);
        _starts = Ranked(ranked.Take(kept).Union(BestOfEachShiftCount(ranked)).Union(BestOfEachDirection(ranked)));
        Estimator = Estimator with
        {
            BeatenShifts = [.. BestOfEachShiftCount(ranked).Where(trial => trial.Cost > ranked[0].Cost * (1 + ShiftsBehind))
                .Select(trial => trial.Draft.Shifts)],
        };
    }

    /// <summary>The first of some drafts that is on the land, changed as little as makes it likely to have a design.</summary>
    public Trial? Safe(Trial[] starts) => Array.Find(starts, IsOnTheLand) is { } first ? Improved(first, MakingSafe, pricings: 0) : null;

    /// <param name="report">Is told the share that is done.</param>
    /// <param name="late">Given the first round's result, further first drafts that should have that round too.</param>
    public void Run(Action<double> report, Func<IReadOnlyList<Trial>, IEnumerable<Trial>>? late = null)
    {
        var (field, beaten) = (_starts.DistinctBy(trial => (trial.Layout, trial.Draft.Shifts)).ToList(), _starts.ToList());
        foreach (var (heat, (runners, behind, round)) in Heats.Index().TakeWhile(_ => field.Count > 0))
        {
            // Drafts that have come to the very same cost have come to the same layout.
            var distinct = field.DistinctBy(trial => Math.Round(trial.Cost, 2)).Where(trial => heat > 0 || IsOnTheLand(trial));
            int count = Places(runners, field[0]);

            // A first cut says little of how far its direction can go, so half of the first round's places are shared among them.
            var running = Ranked((heat == 0 ? BestOfEachDirection(distinct).Take(count / 2) : []).Union(distinct).Take(count));

            // Another count of shifts may need several moves to catch up, so where there is room the next best keeps a place.
            running.AddRange(count < runners ? [] : BestOfEachShiftCount(distinct).Take(2).Except(running).ToList());
            var near = running.Where((trial, rank) => rank < 2 || trial.Cost <= running[0].Cost * (1 + behind));
            field = Ranked(RunRound(near, round));
            if (heat == 0 && late is not null)
                field = Ranked([.. field, .. RunRound(Ranked(late(field)).Where(IsOnTheLand).Take(count / 2), round)]);
            beaten.InsertRange(0, field);
            report((heat + 1.0) / Heats.Length);
        }
        Winners = field is [var best, ..] ? [.. Finalists(best, field, beaten)] : [];
        AlsoRans = [.. BestOfEachShiftCount(beaten).Where(trial => !Winners.Any(winner => winner.Draft.Shifts == trial.Draft.Shifts))];
        _starts = [];
    }

    private static int Places(int usual, Trial leader) =>
        (int)Math.Clamp(usual * Math.Pow((double)UsualSubunits / leader.Draft.Subunits, FewerPower), 2, MostOverUsual * usual);

    // A small farm is quick to size, and its few pipes make an estimate less sure, so more of its drafts are sized.
    private IEnumerable<Trial> Finalists(Trial best, List<Trial> field, List<Trial> beaten)
    {
        int room = (int)Math.Min(MostFinalists, EmittersSized / best.Schedule.Layout.Emitters.Sum(count => (long)count));

        // One that fell out early was priced leniently, and may only seem close.
        var strict = Estimator with { Strictness = LastStrictness };
        var close = field.Where(IsClose)
            .Concat(BestOfEachShiftCount(beaten).Where(trial => IsClose(trial) && IsClose(strict.Price(trial.Draft, trial))));
        var further = Ranked(beaten).Where(trial => trial.Cost <= best.Cost * (1 + Hopeless))
            .DistinctBy(trial => Math.Round(trial.Cost, 2)).Take(room);
        return close.Concat(further).DistinctBy(trial => (trial.Draft.Cuts, trial.Draft.Routing, trial.Draft.Shifts));

        bool IsClose(Trial? trial) => trial?.Cost <= best.Cost * (1 + Close);
    }

    private Trial[] RunRound(IEnumerable<Trial> trials, Round round) =>
        _space.InParallel(trials, trial => Improved(trial, round, Math.Max(FewestPricings, SubunitsPriced / trial.Draft.Subunits)));

    private Trial Improved(Trial trial, Round round, int pricings)
    {
        // One plot that misses holds up the whole farm's level, so in the end its penalty grows with the farm.
        if (round.Strictness == LastStrictness)
            round = round with { Strictness = LastStrictness * Math.Max(1, trial.Draft.Subunits / 8) };
        var improved = Descent.Improve(Estimator, trial, round, pricings, _stop);
        return IsOnTheLand(improved) ? improved : trial;
    }

    private static IEnumerable<Trial> BestOfEachShiftCount(IEnumerable<Trial> ranked) => ranked.DistinctBy(trial => trial.Draft.Shifts);

    private static IEnumerable<Trial> BestOfEachDirection(IEnumerable<Trial> ranked) =>
        ranked.DistinctBy(trial => trial.Draft.Cuts[0].Frame);

    private static List<Trial> Ranked(IEnumerable<Trial> trials) => [.. trials.OrderBy(trial => trial.Cost)];

    // A layout that the check would refuse, whatever its pipes, must not crowd out the others.
    private bool IsOnTheLand(Trial trial) => _onTheLand.GetOrAdd(trial.Schedule.Layout.Tree, _ =>
    {
        var layout = trial.Schedule.Layout;
        var unsized = (trial.Layout with { Blocks = layout.Blocks }).Unsized(layout.Problem);
        return new(DesignChecker.CheckLayout(_space.Problem.Case, unsized) is []);
    }).Value;
}
