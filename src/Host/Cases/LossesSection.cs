using DripOpt.Host.Input;
using DripOpt.Model.Catalogs;
using DripOpt.Model.Hydraulics;

namespace DripOpt.Host.Cases;

/// <summary>The case's <c>losses</c> section.</summary>
internal static class LossesSection
{
    // What the meter, the injector and the valves of a control head lose.
    private const double BesideFilterM = 2;

    private static readonly NumberKey HeadCoefficient = new("losses.controlHead.coefficient", "Control head loss",
        "A filter that is due for cleaning, the injector and the meter lose this many metres, times the flow in m3/h to the "
        + "power of the exponent. "
        + "With `catalog.filters`, the default is their greatest loss plus 2 m.", Dimension.Number, 0, 200)
    { Default = "7", IsAdvanced = true };

    private static readonly NumberKey HeadExponent = new("losses.controlHead.exponent", "Control head loss exponent",
        "0 makes the loss the same at any flow, as when the control head is sized for it.", Dimension.Number, 0, 3)
    { Default = "0", IsAdvanced = true };

    private static readonly NumberKey Constant = new("losses.regulator.constant", "Valve loss",
        "An open valve with its regulator loses this many metres, plus the two terms that grow with the subunit's flow.",
        Dimension.Number, 0, 200)
    { Default = "2.5", IsAdvanced = true };

    private static readonly NumberKey Linear = new("losses.regulator.linear", "Valve loss, linear term",
        "In m per m3/h.", Dimension.Number, 0, 200)
    { Default = "0", IsAdvanced = true };

    private static readonly NumberKey Quadratic = new("losses.regulator.quadratic", "Valve loss, quadratic term",
        "In m per (m3/h)².", Dimension.Number, 0, 200)
    { Default = "0.001", IsAdvanced = true };

    public static readonly NumberKey Roughness = new("losses.roughness", "Pipe roughness",
        "Of every pipe's wall, in the check and in catalogue sizing. The default suits PE and PVC.", Dimension.Bore, 0, 2)
    { Default = "0.007 mm", Usual = (0, 0.3), IsAdvanced = true };

    public static IReadOnlyList<Key> Keys => KeyTable.DeclaredIn(typeof(LossesSection));

    public static Losses Read(KeyReader read, Catalog? catalog = null)
    {
        double? filterM = catalog?.Filters.Where(row => row.OpeningUm <= CatalogFilter.CoarsestUm).Max(row => (double?)row.LossM);

        // The default coefficient is a loss in metres, which is true only with no exponent.
        if (read.Find(HeadExponent) > 0 && !read.Has(HeadCoefficient))
            read.Missing(HeadCoefficient, "An exponent needs its coefficient.");
        return new()
        {
            ControlHead = new(filterM is { } lossM ? read.Get(HeadCoefficient, lossM + BesideFilterM) : read.Get(HeadCoefficient),
                read.Get(HeadExponent)),
            Regulator = new(read.Get(Constant), read.Get(Linear), read.Get(Quadratic)),
            RoughnessMm = read.Get(Roughness),
        };
    }
}
