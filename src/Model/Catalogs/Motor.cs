using DripOpt.Model.Messages;

namespace DripOpt.Model.Catalogs;

/// <summary>A series of standard motors.</summary>
public enum MotorSizes
{
    /// <summary>In kW, of class IE3 at 50 Hz.</summary>
    Iec,

    /// <summary>In horsepower, of premium efficiency at 60 Hz.</summary>
    Nema,
}

/// <summary>A standard electric motor with two poles, as irrigation pumps mostly have.</summary>
/// <param name="Size">In kW for IEC, and in horsepower for NEMA.</param>
internal sealed record Motor(MotorSizes Series, double Size, double Efficiency)
{
    private const double KwPerHorsepower = 0.7457, Reserve = 1.15;

    // Efficiencies in per cent, from IEC 60034-30-1 and from 10 CFR 431.25. Sizes beyond either table keep its last figure.
    private static readonly (double Size, double Percent)[] Iec =
    [
        (0.75, 80.7), (1.1, 82.7), (1.5, 84.2), (2.2, 85.9), (3, 87.1), (4, 88.1), (5.5, 89.2), (7.5, 90.1), (11, 91.2), (15, 91.9),
        (18.5, 92.4), (22, 92.7), (30, 93.3), (37, 93.7), (45, 94), (55, 94.3), (75, 94.7), (90, 95), (110, 95.2), (132, 95.4),
        (160, 95.6), (200, 95.8),
    ];

    private static readonly (double Size, double Percent)[] Nema =
    [
        (1, 77), (1.5, 84), (2, 85.5), (3, 86.5), (5, 88.5), (7.5, 89.5), (10, 90.2), (15, 91), (20, 91), (25, 91.7), (30, 91.7),
        (40, 92.4), (50, 93), (60, 93.6), (75, 93.6), (100, 94.1), (125, 95), (150, 95), (200, 95.4), (250, 95.8), (300, 95.8),
    ];

    public Sentence Name => Series == MotorSizes.Iec ? (Sentence)$"{new Quantity(Size, Measure.Power)}" : (Sentence)$"{Size} hp";

    /// <summary>The next size above a shaft's power plus 15 %: 4.9 kW takes 7.5 kW. Beyond the table, sizes go by 50.</summary>
    public static Motor For(double shaftKw, MotorSizes series)
    {
        var (table, needed) = series == MotorSizes.Iec ? (Iec, Reserve * shaftKw) : (Nema, Reserve * shaftKw / KwPerHorsepower);
        var (size, percent) = table.FirstOrDefault(row => row.Size >= needed, (Size: Math.Ceiling(needed / 50) * 50, table[^1].Percent));
        return new(series, size, percent / 100);
    }
}
