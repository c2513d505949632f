using DripOpt.Model.Checking;
using DripOpt.Model.Fields;
using DripOpt.Model.Networks;
using DripOpt.Solvers.Layouts;
using DripOpt.Solvers.Sizers;

namespace DripOpt.Solvers.Drafts;

/// <summary>
/// Finds the few layouts that are worth sizing. Many first cuts are priced; the leaders are improved by a round of local moves; and
/// after each round fewer go on, with shorter steps. Each runs on one thread, so the result is the same on any number.
/// </summary>
internal sealed class LayoutRace(SearchSpace space, Action<double> report, CancellationToken stop)
{
    private const double FirstStrictness = 5;

    // Rows that are free are also tried at these angles to the longest edge, and then this far to either side of the best.
    private const int FanStepDeg = 15, TurnDeg = 7, LikelyCounts = 2;

    // Rows that follow no edge and no contour look odd, so they must save this share.
    private const double OddRows = 0.002;

    // Once there is a leader, a first cut that costs this share more is dropped.
    private const double Hopeless = 0.03;

    // How many drafts run in each round.
    private static readonly (int Runners, Round Round)[] Heats =
    [
        (P(0, 16), new(Step: 0.12, FirstStrictness, Bold: false, EachAlone: false)),
        (P(1, 6), new(Step: 0.12, Strictness: 15, Bold: true, EachAlone: true)),
        (P(2, 4), new(Step: 0.06, Strictness: 60, Bold: true, EachAlone: true)),
        (P(3, 2), new(Step: 0.025, Strictness: 400, Bold: false, EachAlone: true)),
    ];

    internal static int P(int i, int d) => Environment.GetEnvironmentVariable("P" + i) is { } s ? int.Parse(s) : d;
    static readonly System.Diagnostics.Stopwatch Clock = System.Diagnostics.Stopwatch.StartNew();
    internal static void Log(string s) { if (P(9, 0) > 0) Console.Error.WriteLine($"{Clock.ElapsedMilliseconds} {s}"); }

    // A descent may price drafts of so many subunits in all, and a race may begin with cuts of so many.
    private const int SubunitsPriced = 4000, SubunitsAtTheStart = 6000;

    private readonly List<Trial> _starts = [];
    private readonly HashSet<RowFrame> _oddFrames = [];

    public Estimator Estimator { get; private set; } = new(space, new(space.Problem), Surcharges.None, FirstStrictness);

    /// <summary>Every first cut that has been made, whether it could be priced or not.</summary>
    public List<FieldCut> Cuts { get; } = [];

    /// <summary>The best first cut so far, unimproved; null if none works.</summary>
    public Trial? Leader => Ranked(_starts).FirstOrDefault();

    /// <summary>Enters some first cuts of a farm's only field. The first that work set the scale of the surcharges.</summary>
    public void Enter(IEnumerable<FieldCut> cuts)
    {
        FieldCut[] all = [.. cuts];
        Cuts.AddRange(all);
        double cutoff = Leader?.Cost * (1 + Hopeless) ?? double.PositiveInfinity;
        _starts.AddRange(space.InParallel(all, cut => stop.IsCancellationRequested ? [] : Estimator.Starts(cut, cutoff)).SelectMany(trials => trials));
        if (Estimator.Surcharges == Surcharges.None && _starts.Count > 0)
        {
            Scale(_starts.Min(trial => trial.Cost), _starts.Max(trial => trial.Schedule.Layout.Layout.WateredM2));
            for (int i = 0; i < _starts.Count; i++)
                _starts[i] = _starts[i] with { Surcharge = Estimator.Surcharges.Of(_starts[i].Schedule.Layout.Layout, _starts[i].Draft.Cuts) };
        }
    }

    public void Scale(double usualCost, double usualM2) => Estimator = Estimator with { Surcharges = new(Math.Max(0, usualCost), usualM2) };

    /// <summary>Enters the cuts in each direction but the first, as far as the field's size allows.</summary>
    public void EnterOtherDirections(IReadOnlyList<Planting> plantings)
    {
        // Further directions are tried only with the emitter that leads.
        var planting = plantings.FirstOrDefault(one => one.Field == Leader?.Draft.Cuts[0].Field) ?? plantings[0];
        int each = Math.Max(1, Cuts.Where(cut => cut.Field == planting.Field).Sum(cut => cut.Plots.Length));
        var tried = planting.Frames.Take(1).ToList();
        Turn(planting.Frames.Select(frame => frame.DirectionDeg), frame => planting.Cuts(frame, stop));
        if (!planting.RowsAreFree)
            return;

        // Directions that follow no edge get only the counts of subunits that have done best.
        int[] counts = [.. Ranked(_starts).Select(trial => trial.Draft.Subunits / trial.Draft.Shifts * trial.Draft.Shifts).Distinct().Take(LikelyCounts)];
        Turn(((int[])[6, 3, 9, 2, 10, 4, 8, 1, 11, 5, 7]).Select(step => tried[0].DirectionDeg + step * FanStepDeg), Likely);
        Turn(Ranked(_starts).Select(trial => trial.Draft.Cuts[0].Frame.DirectionDeg).Distinct().Take(2).ToList()
            .SelectMany(degrees => new[] { degrees - TurnDeg, degrees + TurnDeg }), Likely);

        List<FieldCut> Likely(RowFrame frame) => planting.Cuts(frame, (fewest, emitters) =>
            counts.Where(count => count >= fewest).DefaultIfEmpty(planting.Aims.Counts(fewest, emitters, uneven: false).First()), stop);

        void Turn(IEnumerable<double> directionsDeg, Func<RowFrame, List<FieldCut>> cut)
        {
            var frames = RowDirections.Distinct(tried.Select(frame => frame.DirectionDeg).Concat(directionsDeg))
                .Take(Math.Max(2, SubunitsAtTheStart / each)).Skip(tried.Count).ToList();
            tried.AddRange(frames);
            _oddFrames.UnionWith(frames.Except(planting.Frames));
            Enter(space.InParallel(frames, cut).SelectMany(cuts => cuts));
            report(0.1 * tried.Count / 8);
            Log($"dirs {tried.Count} cuts {Cuts.Count} starts {_starts.Count} {Leader?.Cost:F0}");
        }
    }

    /// <summary>The winners, the best first; then the best with each other count of shifts.</summary>
    public List<Trial> Run() => Run(_starts);

    /// <inheritdoc cref="Run()"/>
    public List<Trial> Run(IEnumerable<Trial> starts)
    {
        var (field, beaten) = (Ranked(starts).DistinctBy(trial => trial.Draft.Cuts).ToList(), Ranked(starts).ToList());
        foreach (var (heat, (runners, round)) in Heats.Index())
        {
            int subunits = field.FirstOrDefault()?.Draft.Subunits ?? 1;
            var running = field.Where(trial => heat > 0 || IsOnTheLand(trial)).Take(Math.Clamp(runners * 24 / subunits, 2, runners));
            field = Ranked(space.InParallel(running, trial =>
                Descent.Improve(Estimator, trial, round, Math.Max(30, SubunitsPriced / trial.Draft.Subunits), stop) is var improved
                    && IsOnTheLand(improved) ? improved : trial)).ToList();
            beaten.InsertRange(0, field);
            report(0.25 + 0.75 * (heat + 1) / Heats.Length);
            Log($"heat {heat}: " + string.Join("  ", field.Select(t => $"{t.Cost:F0}({t.Draft.Cuts[0].Frame.DirectionDeg:F0}/{t.Draft.Subunits}/{t.Draft.Shifts}/{t.Draft.Levels[0].HeadM:F1})")));
        }
        return [.. field.Concat(beaten.DistinctBy(trial => trial.Draft.Shifts)).Distinct()];
    }

    private IEnumerable<Trial> Ranked(IEnumerable<Trial> trials) =>
        trials.OrderBy(trial => trial.Cost + (_oddFrames.Contains(trial.Draft.Cuts[0].Frame) ? OddRows * trial.SizedCost : 0));

    // A layout that the check would refuse, whatever its pipes, must not crowd out the others.
    private bool IsOnTheLand(Trial trial)
    {
        var layout = trial.Schedule.Layout;
        var design = (layout.Layout with { Blocks = layout.Blocks }).Unsized(layout.Problem);
        return DesignChecker.CheckLayout(space.Problem.Case, design).Count == 0;
    }
}
