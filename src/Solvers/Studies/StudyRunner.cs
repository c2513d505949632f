using System.Collections.Concurrent;
using DripOpt.Model.Cases;
using DripOpt.Model.Messages;
using DripOpt.Model.Networks;
using DripOpt.Model.Problems;
using DripOpt.Solvers.Messages;

namespace DripOpt.Solvers.Studies;

/// <summary>What a study keeps of one design: its figures without its network, so that a thousand fit in memory.</summary>
/// <param name="Design">Null where there is none; <paramref name="Reasons"/> then says why.</param>
internal sealed record StudyPoint(FarmCase Farm, DesignStatus Status, ShiftOption? Design, IReadOnlyList<Message> Reasons)
{
    public StopReason StoppedBy { get; init; }
    public BoundCoverage BoundCovers { get; init; }
    public bool CheckPassed { get; init; }
    public IReadOnlyDictionary<PipeKind, double>? DiametersMm { get; init; }
    public IReadOnlyList<Message> Warnings { get; init; } = [];

    /// <summary>Of the fields, less what is kept out.</summary>
    public double AreaM2 { get; } = new DesignProblem(Farm).Fields.Sum(one => one.Land.AreaM2);

    public double CostPerM2 => (Design?.Cost.Total ?? double.PositiveInfinity) / AreaM2;
}

/// <summary>Designs many farms side by side. Each point is what <see cref="FarmDesigner"/> gives for that farm alone.</summary>
internal static class StudyRunner
{
    /// <param name="options">Its time limit is each point's; its threads are shared among the points.</param>
    /// <param name="stop">Points that have not been reached are then kept as <see cref="DesignStatus.Unknown"/>.</param>
    public static IReadOnlyList<StudyPoint> Run(IReadOnlyList<FarmCase> farms, DesignOptions options, CancellationToken stop)
    {
        int threads = Math.Max(1, options.Threads), done = 0;
        int threadsEach = Math.Max(1, threads / Math.Max(1, farms.Count));
        var each = options with { Comparisons = false, Progress = null, Pruner = new(), Threads = threadsEach };
        var points = new StudyPoint[farms.Count];
        // One point at a time to a thread: they differ widely in how long they take.
        var indices = Partitioner.Create(Enumerable.Range(0, farms.Count), EnumerablePartitionerOptions.NoBuffering);
        Parallel.ForEach(indices, new() { MaxDegreeOfParallelism = threads }, index =>
        {
            points[index] = stop.IsCancellationRequested
                ? new(farms[index], DesignStatus.Unknown, null, [new PointNotReached()]) { StoppedBy = StopReason.Cancel }
                : Summary(farms[index], FarmDesigner.Design(farms[index], each, stop));
            double share = (double)Interlocked.Increment(ref done) / farms.Count;
            options.Progress?.Report(new(new DesigningPoints(farms.Count).ToString(), share, null, null));
        });
        return points;
    }

    private static StudyPoint Summary(FarmCase farm, DesignResult result) =>
        new(farm, result.Status, result.Solution?.AsOption(), result.SaidReasons())
        {
            StoppedBy = result.StoppedBy,
            BoundCovers = result.BoundCovers,
            CheckPassed = result.Solution?.Check.Passed ?? false,
            DiametersMm = result.Solution?.DiametersMm,
            Warnings = result.Solution is null ? [] : result.SaidWarnings(),
        };
}
