using DripOpt.Host.Input;

namespace DripOpt.Host.Cases;

/// <summary>The <c>installation</c> section. Its prices are checked, but no cost counts them.</summary>
internal static class InstallationSection
{
    private static readonly NumberKey[] Prices =
    [
        PerLength("trench", "Trench", "Digging and filling.", "3 per m"),
        PerLength("layPipe", "Laying pipe", "Labour.", "1 per m"),
        PerLength("layLateral", "Laying laterals", "Labour.", "0.04 per m"),
        PerLength("perValve", "Fitting a valve", "Labour for each.", "120") with { Dimension = Dimension.Money },
        PerLength("controlWire", "Control wire", "To the valves.", "0.5 per m"),
    ];

    private static readonly ChoiceKey<Laying> Laterals =
        new("installation.laterals", "Where laterals lie", "This version designs only those on the surface.")
        { Default = "surface", IsAdvanced = true };

    private enum Laying
    {
        Surface,
        Buried,
    }

    public static IReadOnlyList<Key> Keys => [.. Prices, Laterals];

    public static void Check(KeyReader read)
    {
        double[] given = [.. Prices.Where(read.Has).Select(price => read.Get(price))];
        if (given.Length > 0)
            read.Warn("installation", "this version does not count these prices in the cost.");
        if (read.Find(Laterals) == Laying.Buried)
            read.Fail(Laterals, "this version does not design buried laterals, which need flush manifolds and vacuum relief. "
                + "Remove the key to design them as on the surface.");
    }

    private static NumberKey PerLength(string name, string label, string what, string example) =>
        new($"installation.{name}", label, $"{what} This version does not count it in the cost.",
            Dimension.PricePerLength, 0, NumberKey.MostMoney)
        { Otherwise = "none", Example = example, IsAdvanced = true };
}
