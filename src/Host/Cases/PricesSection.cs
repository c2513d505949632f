using DripOpt.Host.Input;
using DripOpt.Model.Cases;
using DripOpt.Model.Catalogs;
using DripOpt.Model.Costs;
using DripOpt.Model.Messages;
using DripOpt.Model.Networks;

namespace DripOpt.Host.Cases;

/// <summary>The case's <c>prices</c> section. No default is a sum of money, since the currency could be any.</summary>
internal static class PricesSection
{
    public const string Free = "so it is counted as free, and the cost leaves it out.";

    private const string Fitted = "fitted to `catalog.pipes`; needed without it";

    private static readonly CurveKeys PePipe =
        new("prices.pePipe", "PE pipe", "A metre of lateral or riser", Fitted, "0.00138", "1.84");
    private static readonly CurveKeys PvcPipe =
        new("prices.pvcPipe", "PVC pipe", "A metre of any other pipe", Fitted, "0.0021", "1.7");
    private static readonly CurveKeys PeTee = new("prices.peTee", "PE tee", "A tee on a riser", "as 2 m of PE pipe", "0.012", "1.3");
    private static readonly CurveKeys PvcTee = new("prices.pvcTee", "PVC tee", "Any other tee", "as 1 m of PVC pipe", "0.001", "1.9");

    private static readonly NumberKey ControlHeadFixed = new("prices.controlHead.fixed", "Control head, fixed part",
        "Filters, injector and meter cost this plus the part that grows with the flow, and never less than 0. "
            + "A listed filter is priced apart.",
        Dimension.Money, -NumberKey.MostMoney, NumberKey.MostMoney)
    { Default = "0", Example = "1200" };

    private static readonly NumberKey ControlHeadPerM3h =
        Price("prices.controlHead.perM3h", "Control head, per m3/h", "What it costs more for each m3/h of the greatest flow.")
        with
        { Default = "0", Example = "55" };

    public static readonly NumberKey Pump =
        Price("prices.pumpPerHorsepower", "Pump, per horsepower", "Of shaft power, with its motor.")
        with
        { Otherwise = "needed, unless `catalog.pumps` is used or there is no pump", Example = "220", IfZero = Free };

    private static readonly NumberKey Regulator =
        Price("prices.regulator", "Valve with regulator", "One for each subunit; or of a plain valve.")
        with
        { Otherwise = "the dearest valve in `catalog.fittings` or `catalog.valves`; needed without one", Example = "140", IfZero = Free };

    private static readonly NumberKey EndPlug = Price("prices.endPlug", "End plug", "Two for each lateral.")
        with
    { Otherwise = "as 1 m of 13 mm PE pipe", Example = "0.15" };

    private enum DiameterUnit
    {
        Mm,
        Cm,
        In,
    }

    public static IReadOnlyList<Key> Keys =>
        [.. PePipe.Keys, .. PvcPipe.Keys, .. PeTee.Keys, .. PvcTee.Keys, .. KeyTable.DeclaredIn(typeof(PricesSection))];

    /// <param name="catalog">Null if there is none, or if it could not be read.</param>
    public static Prices Read(KeyReader read, Catalog? catalog, bool needsPumpPrice)
    {
        var pe = PePipe.Read(read) ?? PePipe.Fit(read, catalog, use => use is PipeKind.Lateral or PipeKind.Riser);
        var pvc = PvcPipe.Read(read) ?? PvcPipe.Fit(read, catalog, use => use is not (PipeKind.Lateral or PipeKind.Riser));
        double? dearestValve = catalog?.Fittings.Where(row => row.Kind == FittingKind.Valve).Max(row => (double?)row.Price)
            ?? catalog?.Valves.Max(row => (double?)row.Price)
            // A list that could not be read has its own error, and needs no second one about this price.
            ?? (read.Has(CatalogSection.Valves) ? 0 : null);
        if (!read.Has("prices.controlHead"))
            read.Warn("prices.controlHead", "is not given, so the cost leaves out the "
                + $"{(catalog?.Filters.Count > 0 ? "" : "filters, ")}injector and meter.");
        return new()
        {
            PePipe = pe,
            PvcPipe = pvc,
            PeTee = PeTee.Read(read) ?? PeTee.Assume(read, TypicalPrices.PeTee(pe), $"as {Quantity.Length(2)} of PE pipe"),
            PvcTee = PvcTee.Read(read) ?? PvcTee.Assume(read, TypicalPrices.PvcTee(pvc), $"as {Quantity.Length(1)} of PVC pipe"),
            ControlHeadFixed = read.Get(ControlHeadFixed),
            ControlHeadPerM3h = read.Get(ControlHeadPerM3h),
            PumpPerHorsepower = needsPumpPrice ? read.Get(Pump) : read.Find(Pump) ?? 0,
            EndPlug = read.Get(EndPlug, TypicalPrices.EndPlug(pe)),
            Regulator = dearestValve is { } price ? read.Get(Regulator, price) : read.Get(Regulator),
        };
    }

    private static NumberKey Price(string path, string label, string description) =>
        new(path, label, description, Dimension.Money, 0, NumberKey.MostMoney);

    private sealed class CurveKeys(string path, string label, string what, string otherwise, string coefficient, string exponent)
    {
        private readonly NumberKey _coefficient =
            Price($"{path}.coefficient", $"{label}, coefficient", $"{what} costs this times its bore to the power of the exponent.")
            with
            { Otherwise = otherwise, Example = coefficient, IfZero = Free, IsAdvanced = true };

        private readonly NumberKey _exponent = new($"{path}.exponent", $"{label}, exponent", "Of the bore.", Dimension.Number, 0, 5)
        { Otherwise = "as the coefficient", Example = exponent, Usual = (0.3, 3), IsAdvanced = true };

        private readonly ChoiceKey<DiameterUnit> _unit = new($"{path}.diameterUnit", $"{label}, unit of bore", "In that price curve.")
        { Default = "mm", IsAdvanced = true };

        public string Otherwise => otherwise;

        public Key[] Keys => [_coefficient, _exponent, _unit];

        public PriceCurve? Read(KeyReader read)
        {
            if (!read.Has(path))
                return null;
            double power = read.Get(_exponent), unitMm = Dimension.Bore.Find(read.Get(_unit).ToString())!.ToBase(1);
            return new(read.Get(_coefficient) / Math.Pow(unitMm, power), power);
        }

        public PriceCurve Fit(KeyReader read, Catalog? catalog, Func<PipeKind, bool> serves)
        {
            if (catalog is null && !read.Has(CatalogSection.Pipes))
                read.Missing(_coefficient,
                    $"Give {path} as {{coefficient: {coefficient}, exponent: {exponent}}}, or a price list in catalog.pipes.");
            var rows = catalog?.Pipes ?? [];
            var curve = PriceCurve.Fit(rows.Where(row => row.Uses.Any(serves)).Select(row => row.Pipe))
                ?? PriceCurve.Fit(rows.Select(row => row.Pipe));
            return Assume(read, curve ?? default, $"fitted to catalog.pipes");
        }

        public PriceCurve Assume(KeyReader read, PriceCurve curve, Sentence how)
        {
            read.UsedDefault(path, $"{curve.Coefficient:G4}·D^{curve.Exponent:G4} with D in mm, {how}");
            return curve;
        }
    }
}
