using DripOpt.Model.Cases;

namespace DripOpt.Solvers.Continuous;

internal static class ContinuousDesigner
{
    public static DesignResult Design(FarmCase farm, DesignOptions options, CancellationToken stop) => throw new NotImplementedException();
}
