using System.Runtime.CompilerServices;
using DripOpt.Model.Hydraulics;
using DripOpt.Model.Simulation;

namespace DripOpt.Model.Laterals;

internal enum LossLaw
{
    /// <summary>With the friction factor that farms are checked by.</summary>
    DarcyWeisbach,

    /// <summary>Darcy–Weisbach with the smooth-pipe factors of Al-Amoud et al. and Khedr et al.</summary>
    Blasius,
    HazenWilliams,
    DemirInLine,
    DemirOnLine,
}

/// <summary>How an emitter joins the pipe, for want of a measured loss: barbs of 5, 3.8 and 7.5 mm, or an in-line body.</summary>
internal enum BarbSize
{
    Standard,
    Small,
    Large,
    InLine,
    None,
}

/// <summary>How a lateral loses head.</summary>
internal sealed record LossModel
{
    public LossLaw Law { get; init; }
    public Friction Friction { get; init; } = new(Friction.WaterViscosityM2PerS(20), 0.007);
    public double HazenWilliamsC { get; init; } = 140;

    /// <summary>Used where the emitter has neither a kd nor a length of its own.</summary>
    public BarbSize Barb { get; init; }

    /// <summary>An in-line emitter's bore and length, and an on-line barb's area across the flow, for Demir's laws.</summary>
    public double EmitterBoreMm { get; init; }

    public double EmitterLengthMm { get; init; }
    public double BarbAreaMm2 { get; init; }

    /// <summary>
    /// How many times the fall in velocity head at an outlet comes back as pressure: 1 by an energy balance, 2 by a momentum
    /// balance, and 3 in Al-Amoud et al., who add the two.
    /// </summary>
    public double VelocityHeadRecovery { get; init; }
}

/// <summary>The head lost along one reach of a lateral, with the outlet at its end.</summary>
internal sealed class ReachLoss
{
    private readonly LossLaw _law;
    private readonly Friction _friction;
    private readonly PipeLaw _pipe;
    private readonly double _diameterMm, _lengthM, _barbKd, _atOneM3h;

    public ReachLoss(LateralLine line, double reachM)
    {
        var (loss, emitter) = (line.Loss, line.Emitter);
        (_law, _friction, _diameterMm) = (loss.Law, loss.Friction, line.DiameterMm);
        _pipe = PipeLaw.Of(_friction, _diameterMm);
        _lengthM = reachM + line.EmittersPerOutlet * BarbLengthM(line);
        _barbKd = line.EmittersPerOutlet * (emitter.BarbKd ?? 0);
        _atOneM3h = _law switch
        {
            // OPT-LAT, eq. 15, which takes L/s and mm.
            LossLaw.HazenWilliams => 1.212e10 * _lengthM * Math.Pow(3.6 * loss.HazenWilliamsC, -1.852) * Math.Pow(_diameterMm, -4.87),
            // Demir et al. (2007), as eqs. 18 and 19 of Khedr et al. They are wholly in SI units, and include the emitter.
            LossLaw.DemirInLine => 5.885e-5 * Math.Pow(3600, -1.725) * Math.Pow(_diameterMm / 1000, -2.203) * Math.Pow(reachM, 0.742)
                * Math.Pow(loss.EmitterBoreMm / 1000, -3.074) * Math.Pow(loss.EmitterLengthMm / 1000, 0.066),
            LossLaw.DemirOnLine => 8859.16 * Math.Pow(3600, -1.789) * Math.Pow(_diameterMm / 1000, -3.904) * Math.Pow(reachM, 0.635)
                * Math.Pow(loss.BarbAreaMm2 / 1e6, 1.153),
            _ => 0,
        };
    }

    /// <summary>The length of pipe that one emitter adds (OPT-LAT, eqs. 11–13).</summary>
    public static double BarbLengthM(LateralLine line) =>
        line.Emitter.BarbKd is not null || line.Emitter.BarbLengthM is not null ? line.Emitter.BarbLengthM ?? 0 : line.Loss.Barb switch
        {
            BarbSize.Standard => Barb.LengthM(Barb.Standard, line.DiameterMm),
            BarbSize.Small => Barb.LengthM(14.38, line.DiameterMm),
            BarbSize.Large => Barb.LengthM(23.04, line.DiameterMm),
            BarbSize.InLine => 0.23,
            _ => 0,
        };

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public double HeadM(double flowM3h) => flowM3h <= 0 ? 0 : _law switch
    {
        LossLaw.DarcyWeisbach => _pipe.LossM(flowM3h, _lengthM, _barbKd),
        LossLaw.Blasius =>
            MinorM(flowM3h, _barbKd + SmoothFactor(_friction.Reynolds(flowM3h, _diameterMm)) * _lengthM * 1000 / _diameterMm),
        LossLaw.HazenWilliams => _atOneM3h * Math.Pow(flowM3h, 1.852) + MinorM(flowM3h, _barbKd),
        LossLaw.DemirInLine => _atOneM3h * Math.Pow(flowM3h, 1.725),
        _ => _atOneM3h * Math.Pow(flowM3h, 1.789),
    };

    /// <summary>So many velocity heads.</summary>
    public double MinorM(double flowM3h, double velocityHeads) => velocityHeads * _pipe.VelocityHeadM * flowM3h * flowM3h;

    // 64/Re, Blasius to Re = 100,000, then 0.13·Re^-0.172. The steps between them are ramps one unit of Re wide, so that
    // every inlet head has a solution.
    private static double SmoothFactor(double reynolds)
    {
        const double laminar = Friction.LaminarReynolds, fast = 1e5;
        if (reynolds <= laminar)
            return Friction.Factor(reynolds, 0);
        double blasius = 0.316 / Math.Sqrt(Math.Sqrt(reynolds));
        return reynolds <= fast
            ? double.Lerp(Friction.Factor(laminar, 0), blasius, Math.Min(1, reynolds - laminar))
            : double.Lerp(blasius, 0.13 * Math.Pow(reynolds, -0.172), Math.Min(1, reynolds - fast));
    }
}
