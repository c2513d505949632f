using DripOpt.Model.Laterals;

namespace DripOpt.Solvers.Laterals;

/// <summary>The longest a line can be.</summary>
/// <param name="Summary">At that length; null if not even one outlet meets the limits.</param>
/// <param name="SafeLengthM">Every length up to this meets the limits. Downhill it can be less than the longest.</param>
/// <param name="LimitedBy">What one more outlet would break; empty if the search ended at <see cref="LateralLine.MaxOutlets"/>.</param>
internal sealed record LongestRun(LateralLine Line, LateralSummary? Summary, double SafeLengthM,
    IReadOnlyList<LateralMeasure> LimitedBy)
{
    public double LengthM => Summary?.LengthM ?? 0;

    public static LongestRun Of(LateralLine line, IReadOnlyList<LateralLimit> limits, CancellationToken cancellation = default) =>
        new LengthSearch(line, limits, cancellation).Run();

    public static IReadOnlyList<LongestRun> Table(
        IReadOnlyList<LateralLine> lines, IReadOnlyList<LateralLimit> limits, int threads, CancellationToken cancellation = default)
    {
        var runs = new LongestRun[lines.Count];
        Parallel.For(0, runs.Length, new() { MaxDegreeOfParallelism = threads, CancellationToken = cancellation },
            i => runs[i] = Of(lines[i], limits, cancellation));
        return runs;
    }
}
