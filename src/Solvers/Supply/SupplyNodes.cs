using DripOpt.Solvers.Search;

namespace DripOpt.Solvers.Supply;

/// <summary>Makes an incumbent of a sizing, or rejects it and says why.</summary>
internal delegate (Incumbent? Accepted, NearMiss? Miss) SizingJudge(SupplySizing sizing, double cost);

/// <summary>A range of pump settings, not yet bounded on its own.</summary>
/// <param name="Start">Multipliers to start from, if a similar problem has been bounded.</param>
internal sealed record SettingsNode(double Bound, SupplyProblem Problem, int[] First, int[] Last, Multipliers? Start, SizingJudge Judge)
    : SearchNode(Bound)
{
    private const int LongRange = 8;

    public override Stage Stage => Stage.PumpSettings;

    public static SettingsNode Of(SupplyDomains domains, Multipliers? start, SizingJudge judge) =>
        new(0, domains.Problem, domains.FirstSettings, domains.LastSettings, start, judge);

    public override void Expand(double cutoff, Expansion into)
    {
        if (SupplyDomains.Within(Problem, First, Last) is not { } domains)
            return;
        var bound = SupplyBound.Find(domains, Start, cutoff);
        if (domains.FirstSettings.SequenceEqual(Last))
        {
            into.Add(new PipesNode(bound.Cost, this with { First = Last, Start = bound.Multipliers }, Pass: 0));
            return;
        }
        foreach (var (first, last) in Split(domains.FirstSettings, bound.Settings))
            into.Add(this with { Bound = bound.Cost, First = first, Last = last, Start = bound.Multipliers });
    }

    // The suggested settings come first, for a dive to follow. With one dial, the rest is what lies on either side of them.
    // With several, the rest has no such simple shape, so the whole range is cut in two along its longest dial.
    private IEnumerable<(int[] First, int[] Last)> Split(int[] first, int[] suggested)
    {
        int dial = Enumerable.Range(0, first.Length).MaxBy(dial => Last[dial] - first[dial]), at = suggested[dial];
        bool alone = first.Zip(Last).Count(range => range.First < range.Second) == 1;
        int belowTo = alone ? at - 1 : Math.Min(at, Last[dial] - 1), aboveFrom = alone ? at + 1 : belowTo + 1;
        yield return (suggested, suggested);

        // A range has the head of its highest setting and the pipe classes of its lowest, so a long one below has a weak bound.
        int middle = belowTo - first[dial] >= LongRange ? (first[dial] + belowTo) / 2 : belowTo;
        if (middle < belowTo)
            yield return (With(first, middle + 1), With(Last, belowTo));
        if (first[dial] <= middle)
            yield return (first, With(Last, middle));
        if (aboveFrom <= Last[dial])
            yield return (With(first, aboveFrom), Last);

        int[] With(int[] settings, int setting) => [.. settings[..dial], setting, .. settings[(dial + 1)..]];
    }
}

/// <summary>One setting, at which the pipes are searched in passes, each more exact than the last.</summary>
internal sealed record PipesNode(double Bound, SettingsNode Setting, int Pass) : SearchNode(Bound)
{
    // The share of the cost by which a pass may miss the optimum, and the steps that it may take. A rough pass is quick, and
    // raises the bound enough that most settings never need an exact one.
    private static readonly (double Slack, long Steps)[] Passes = [(3e-3, 20_000), (6e-4, 200_000), (1e-4, 1_000_000), (0, 2_000_000)];

    public override Stage Stage => Stage.Pipes;

    public override void Expand(double cutoff, Expansion into)
    {
        var problem = Setting.Problem;
        double slack = Passes[Pass].Slack * Math.Abs(Bound), reached = cutoff;
        var (sizing, complete) = new PipeSearch(SupplyDomains.Within(problem, Setting.First, Setting.Last)!, Setting.Start!)
            .Run(cutoff, slack, Passes[Pass].Steps);
        if (sizing is not null)
        {
            reached = problem.Cost(sizing);
            var lowered = WithoutSpareHead(problem, sizing);
            var (accepted, miss) = Setting.Judge(lowered, problem.Cost(lowered));
            into.Found = accepted;
            into.Missed(miss);
            complete &= accepted is not null;
        }

        if (!complete)
            into.ClosedBound = Bound;
        else if (slack == 0 && sizing is not null)
            into.ClosedBound = reached;
        else if (double.IsFinite(reached))
            into.Add(this with { Bound = reached - slack, Pass = Math.Min(Pass + 1, Passes.Length - 1) });
    }

    private static SupplySizing WithoutSpareHead(SupplyProblem problem, SupplySizing sizing)
    {
        var lowered = sizing with { Settings = new int[sizing.Settings.Length] };
        return problem.NeededHeadsM(sizing.Pipes, sizing.Options) is { } headsM
            && problem.Pumping.Raise(lowered.Settings, sizing.Settings, shift => headsM[shift], problem.Shifts)
            && problem.Cost(lowered) < problem.Cost(sizing) ? lowered : sizing;
    }
}
