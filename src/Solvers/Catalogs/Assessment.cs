using DripOpt.Model.Cases;
using DripOpt.Model.Checking;
using DripOpt.Model.Costs;
using DripOpt.Model.Networks;
using DripOpt.Model.Problems;
using DripOpt.Solvers.Messages;
using DripOpt.Solvers.Sizers;

namespace DripOpt.Solvers.Catalogs;

/// <summary>A design that nothing was searched for, as a result: checked and priced, with no bound.</summary>
internal static class Assessment
{
    public static DesignResult Of(FarmCase farm, Design design, CancellationToken stop)
    {
        var solution = Solutions.Of(DesignProblem.Of(farm, design), design, DesignChecker.Check(farm, design, stop));
        return DesignResult.Of(solution.Check.Passed ? DesignStatus.Feasible : DesignStatus.Unknown, new TakenAsGiven()) with
        {
            Solution = solution with { DiametersMm = farm.Sizing == Sizing.Continuous ? BoresMm(design) : null },
            StoppedBy = StopReason.Work,
        };
    }

    // Of each kind of pipe that has only one.
    private static Dictionary<PipeKind, double> BoresMm(Design design) => PipeRun.All(design).GroupBy(run => run.Kind, run => run.Pipe)
        .Where(pipes => pipes.Distinct().Count() == 1).ToDictionary(pipes => pipes.Key, pipes => pipes.First().DiameterMm);
}
