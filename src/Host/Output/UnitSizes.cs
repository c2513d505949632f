namespace DripOpt.Host.Output;

/// <summary>The size of each unit that people type or read, in the model's units. All are exact by definition.</summary>
internal static class UnitSizes
{
    public const double MmPerInch = 25.4;
    public const double MPerFoot = 0.3048;
    public const double LitresPerGallon = 3.785411784;
    public const double M3hPerGpm = LitresPerGallon * 60 / 1000;
    public const double KPaPerM = 9.80665;
    public const double MPerBar = 100 / KPaPerM;
    public const double MPerPsi = 0.45359237 / (MmPerInch * MmPerInch) * 1000;
    public const double M2PerHectare = 10_000;
    public const double M2PerAcre = 43_560 * MPerFoot * MPerFoot;

    /// <summary>The round figure of Egyptian and Sudanese practice.</summary>
    public const double M2PerFeddan = 4200;
}
