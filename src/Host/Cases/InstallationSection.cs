using DripOpt.Host.Input;
using DripOpt.Model.Cases;

namespace DripOpt.Host.Cases;

/// <summary>The <c>installation</c> section.</summary>
internal static class InstallationSection
{
    private static readonly NumberKey Trench =
        PerLength("trench", "Trench", "Digging and filling. It is paid once, however many pipes lie in the trench.", "3 per m");

    private static readonly NumberKey LayPipe = PerLength("layPipe", "Laying pipe",
        "Labour for each buried pipe but the laterals.", "1 per m");

    private static readonly NumberKey LayLateral = PerLength("layLateral", "Laying laterals", "Labour.", "0.04 per m");

    private static readonly NumberKey PerValve =
        PerLength("perValve", "Fitting a valve", "Labour for each subunit's.", "120") with { Dimension = Dimension.Money };

    private static readonly NumberKey Wire = PerLength("controlWire", "Control wire", "One cable along the mains to every valve.",
        "0.5 per m");

    private static readonly ChoiceKey<Laying> Laterals =
        new("installation.laterals", "Where laterals lie", "Buried ones get flush manifolds and vacuum relief.")
        { Default = "surface", IsAdvanced = true };

    private enum Laying
    {
        Surface,
        Buried,
    }

    public static IReadOnlyList<Key> Keys => KeyTable.DeclaredIn(typeof(InstallationSection));

    public static Installation Read(KeyReader read) => new()
    {
        TrenchPerM = read.Find(Trench),
        LayPipePerM = read.Find(LayPipe),
        LayLateralPerM = read.Find(LayLateral),
        PerValve = read.Find(PerValve),
        ControlWirePerM = read.Find(Wire),
        BuriedLaterals = read.Find(Laterals) == Laying.Buried,
    };

    private static NumberKey PerLength(string name, string label, string what, string example) =>
        new($"installation.{name}", label, what, Dimension.PricePerLength, 0, NumberKey.MostMoney)
        { Otherwise = "not counted", Example = example, IsAdvanced = true };
}
