using DripOpt.Model.Hydraulics;
using DripOpt.Model.Laterals;

namespace DripOpt.Testing;

/// <summary>Single laterals for tests.</summary>
internal static class Lines
{
    /// <summary>The papers on laterals take 1 m of head as this many kPa.</summary>
    public const double KPaPerM = 9.81;

    public static Emitter Emitter(double flowLph, double headM, double exponent, double variation = 0) => new()
    {
        FlowLph = flowLph,
        HeadM = headM,
        Exponent = exponent,
        Variation = variation,
        MinHeadM = headM / 2,
        MaxHeadM = 2 * headM,
    };

    /// <summary>The data common to the examples of Al-Amoud, Hathoot and Al-Mesned (1996).</summary>
    public static LateralLine AlAmoud(double diameterMm, double slope, double recovery = 3) => new()
    {
        Emitter = Emitter(4, 9.6, 0.5),
        DiameterMm = diameterMm,
        SpacingM = 1,
        Slope = slope,
        Loss = new() { Law = LossLaw.Blasius, Friction = new(1.01e-6, 0), Barb = BarbSize.None, VelocityHeadRecovery = recovery },
    };

    /// <summary>Khedr et al. give no sizes: these are a 16 mm pipe, and the middle of the ranges of Demir's laws.</summary>
    public static LateralLine Khedr(LossLaw law, double spacingM, double k = 1, double exponent = 0.5) => new()
    {
        Emitter = Emitter(k * Math.Pow(100, exponent), 100 / KPaPerM, exponent),
        DiameterMm = 13.6,
        SpacingM = spacingM,
        InletHeadM = 100 / KPaPerM,
        Loss = new() { Law = law, Barb = BarbSize.None, EmitterBoreMm = 11.7, EmitterLengthMm = 50, BarbAreaMm2 = 32 },
    };

    /// <summary>Any law, emitter and way of feeding, on slopes from 4 % down to 2 % up.</summary>
    public static LateralLine Random(int seed)
    {
        var random = new Random(seed);
        double Between(double least, double most) => double.Lerp(least, most, random.NextDouble());
        double exponent = random.Next(5) == 0 ? 0 : Between(0.1, 1);
        var law = (LossLaw)random.Next(5);
        return Khedr(law, Between(0.5, 2)) with
        {
            Emitter = Emitter(Between(4, 16), 10, exponent, 0.03) with { BarbKd = random.Next(2) == 0 ? Between(0, 1) : null },
            DiameterMm = Between(12, 18),
            LeadM = random.Next(2) == 0 ? Between(0, 3) : null,
            Slope = Between(-0.04, 0.02),
            InletHeadM = exponent == 0 || random.Next(2) == 0 ? Between(6, 15) : null,
            Loss = Khedr(law, 1).Loss with { VelocityHeadRecovery = random.Next(4) == 0 ? 2 : 0 },
        };
    }
}
