namespace DripOpt.Solvers.Tests.Catalogs;

/// <summary>Acts on each report at once, on the search's own thread.</summary>
internal sealed class OnProgress(Action<DesignProgress> report) : IProgress<DesignProgress>
{
    public void Report(DesignProgress value) => report(value);
}
