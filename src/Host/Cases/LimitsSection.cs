using DripOpt.Host.Input;
using DripOpt.Model.Cases;

namespace DripOpt.Host.Cases;

/// <summary>The <c>limits</c> section.</summary>
internal static class LimitsSection
{
    /// <summary>Format 1's defaults. Format 2 has none.</summary>
    public const double UsualMinLateralM = 10, UsualMinManifoldM = 5;

    private static readonly NumberKey Uniformity = new("limits.uniformity", "Least uniformity",
        "The emission uniformity that every subunit must reach.", Dimension.Share, 0.1, 1)
    { Default = "90 %", Usual = (0.6, 1) };

    private static readonly NumberKey MaxVelocity = new("limits.maxVelocity", "Greatest velocity",
        "In mains and submains.", Dimension.Velocity, 0.05, 20)
    { Default = "1.5 m/s", Usual = (0.5, 3.5) };

    private static readonly NumberKey MinDiameter = new("limits.minDiameter", "Least bore",
        "No pipe is narrower inside. A pipe under 10 mm draws a warning.", Dimension.Bore, 0.1, 2000)
    { Default = "1 mm", Usual = (0.1, 60) };

    private static readonly NumberKey SupplyLoss = new("limits.supplyLoss", "Greatest supply loss",
        "The loss in main and submain, as a share of the mean emitter head.", Dimension.Share, 0.001, 100)
    { Otherwise = "no limit", Example = "15 %", Usual = (0.02, 100), IsAdvanced = true };

    public static readonly NumberKey MinLateral = new("limits.lateralLength.min", "Shortest lateral",
        "A lateral's arm on one side of its manifold.", Dimension.Length, 0, 50_000)
    { Otherwise = "no limit; 10 m in format 1", Example = "20 m", IsAdvanced = true };

    private static readonly NumberKey MaxLateral =
        new("limits.lateralLength.max", "Longest lateral", MinLateral.Description, Dimension.Length, 0, 50_000)
        { Default = "150 m", Usual = (5, 1500), IsAdvanced = true };

    public static readonly NumberKey MinManifold = new("limits.manifoldLength.min", "Shortest manifold",
        "A manifold's arm on one side of its inlet.", Dimension.Length, 0, 50_000)
    { Otherwise = "no limit; 5 m in format 1", Example = "15 m", IsAdvanced = true };

    private static readonly NumberKey MaxManifold =
        new("limits.manifoldLength.max", "Longest manifold", MinManifold.Description, Dimension.Length, 0, 50_000)
        { Default = "100 m", Usual = (2, 1500), IsAdvanced = true };

    public static IReadOnlyList<Key> Keys => KeyTable.DeclaredIn(typeof(LimitsSection));

    public static Limits Read(KeyReader read, int format) => new()
    {
        Uniformity = read.Get(Uniformity),
        MaxVelocityMPerS = read.Get(MaxVelocity),
        MinDiameterMm = read.Get(MinDiameter),
        SupplyLoss = read.Find(SupplyLoss),
        LateralLength = new(Least(read, MinLateral, format, UsualMinLateralM), read.Get(MaxLateral)),
        ManifoldLength = new(Least(read, MinManifold, format, UsualMinManifoldM), read.Get(MaxManifold)),
    };

    /// <summary>With no least lengths, a large rectangle has more layouts than can be tried. It then takes format 1's.</summary>
    public static FarmCase WithFewerLayouts(KeyReader read, FarmCase farm)
    {
        if (farm.Fields.Count > 0 || (read.Has(MinLateral) && read.Has(MinManifold)) || !CaseRules.HasTooManyLayouts(farm))
            return farm;
        return farm with
        {
            Limits = farm.Limits with
            {
                LateralLength = Raised(MinLateral, farm.Limits.LateralLength, UsualMinLateralM),
                ManifoldLength = Raised(MinManifold, farm.Limits.ManifoldLength, UsualMinManifoldM),
            },
        };

        LengthRange Raised(NumberKey least, LengthRange range, double usualM) =>
            usualM < range.MaxM ? range with { MinM = read.Get(least, usualM) } : range;
    }

    private static double Least(KeyReader read, NumberKey key, int format, double usualM) =>
        format == 1 ? read.Get(key, usualM) : read.Find(key) ?? 0;
}
