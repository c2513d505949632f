using DripOpt.Model.Costs;

namespace DripOpt.Model.Cases;

/// <summary>Small fittings priced as lengths of pipe, which holds roughly in any currency.</summary>
internal static class TypicalPrices
{
    public static PriceCurve PeTee(PriceCurve pePipe) => pePipe with { Coefficient = 2 * pePipe.Coefficient };

    public static PriceCurve PvcTee(PriceCurve pvcPipe) => pvcPipe;

    public static double EndPlug(PriceCurve pePipe) => pePipe.At(13);
}
