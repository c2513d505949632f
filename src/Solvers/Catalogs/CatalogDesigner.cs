using DripOpt.Model.Cases;

namespace DripOpt.Solvers.Catalogs;

internal static class CatalogDesigner
{
    public static DesignResult Design(FarmCase farm, DesignOptions options, CancellationToken stop) => throw new NotImplementedException();
}
