using DripOpt.Host.Output;
using DripOpt.Solvers;

namespace DripOpt.Host.Commands;

/// <summary>A <see cref="ProgressBar"/> for a solver, with the best cost so far and its bound.</summary>
internal sealed class DesignProgressBar(Terminal terminal, DisplayUnits units) : IProgress<DesignProgress>, IDisposable
{
    private readonly ProgressBar _bar = new(terminal);

    public void Report(DesignProgress value) => _bar.Report(value.Stage, value.Share, value switch
    {
        { BestCost: { } best, LowerBound: > 0 and { } bound } =>
            $"best {units.Money.Number(best)}, bound {units.Money.Number(bound)}",
        { BestCost: { } best } => $"best {units.Money.Number(best)}",
        _ => "",
    });

    public void Dispose() => _bar.Dispose();
}
