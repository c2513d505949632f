namespace DripOpt.Solvers.Search;

/// <summary>
/// Counts work in units of roughly a nanosecond. A search that stops by this count, rather than by the clock, gives
/// the same answer on every machine.
/// </summary>
internal sealed class WorkMeter
{
    private long _units;

    public double Billions => Interlocked.Read(ref _units) / 1e9;

    public void Add(long units) => Interlocked.Add(ref _units, units);
}
