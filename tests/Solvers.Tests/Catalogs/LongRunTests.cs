using DripOpt.Model.Cases;
using DripOpt.Solvers.Messages;

namespace DripOpt.Solvers.Tests.Catalogs;

/// <summary>What a planner sees while a search runs, and what is left if it is stopped.</summary>
public class LongRunTests
{
    private static readonly FarmCase Farm = Farms.Vineyard.WithMetricPipes();

    [Fact]
    public void Progress_never_runs_backwards()
    {
        List<DesignProgress> steps = [];

        FarmDesigner.Design(Farm, new() { Progress = new OnProgress(steps.Add) });

        Assert.InRange(steps.DistinctBy(step => step.Stage).Count(), 5, int.MaxValue);
        Assert.All(steps.Zip(steps.Skip(1)), pair =>
        {
            Assert.InRange(pair.Second.Share, pair.First.Share, 1);
            Assert.True(pair.First.BestCost is null || pair.Second.BestCost <= pair.First.BestCost);
            Assert.False(pair.Second.LowerBound > pair.Second.BestCost);
        });
    }

    [Fact]
    public void Stopped_while_layouts_are_being_improved_it_gives_its_first_design()
    {
        using var stop = new CancellationTokenSource();
        var progress = new OnProgress(step =>
        {
            if (step.Stage == new ImprovingLayout().ToString())
                stop.Cancel();
        });

        var result = FarmDesigner.Design(Farm, new() { Progress = progress }, stop.Token);

        Assert.Equal((true, StopReason.Cancel), (result.Solution!.Check.Passed, result.StoppedBy));
        Assert.InRange(result.Solution.Cost.Gap!.Value, 0, 0.5);
    }

    [Fact]
    public void At_its_budget_of_memory_it_gives_its_best_design()
    {
        // No heap is as small as this allows, whatever other tests free meanwhile.
        var result = FarmDesigner.Design(Farm, new() { MemoryBudgetBytes = long.MinValue });

        Assert.Equal((true, StopReason.Memory), (result.Solution!.Check.Passed, result.StoppedBy));
    }
}
