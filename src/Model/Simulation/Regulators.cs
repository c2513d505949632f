using DripOpt.Model.Cases;
using DripOpt.Model.Networks;
using MathNet.Numerics.RootFinding;

namespace DripOpt.Model.Simulation;

/// <summary>Finds regulators' settings by simulation. It assumes that the supply can hold them.</summary>
internal static class Regulators
{
    // More than any subunit loses, so that every compensating emitter is in its range.
    private const double AmpleHeadM = 10_000;

    /// <summary>
    /// The design with the settings that give each subunit this mean flow. Compensating emitters get the least setting
    /// that keeps every one in its range.
    /// </summary>
    public static Design Set(FarmCase farm, Design design, double meanEmitterFlowLph, CancellationToken cancellation = default)
    {
        farm = farm.WithEmitter(design.EmitterProduct);
        if (farm.Emitter.Compensates)
            return SetCompensating(farm, design, 0, cancellation);
        return Each(farm, design, solver =>
        {
            double flowM3h = meanEmitterFlowLph / 1000 * solver.Network.Emitters, headM = farm.Emitter.HeadMFor(meanEmitterFlowLph);
            return solver.TryFindOutletHeadM(flowM3h, 1.2 * headM) ?? Search(solver, flowM3h, headM);
        }, cancellation);
    }

    /// <summary>For compensating emitters: the settings that come nearest to this mean head with every emitter in its range.</summary>
    public static Design SetCompensating(FarmCase farm, Design design, double meanHeadM, CancellationToken cancellation = default) =>
        Each(farm, design, solver =>
        {
            // Their flows are fixed, so all heads move with the setting.
            var ample = solver.Solve(AmpleHeadM);
            double raiseM = Math.Min(meanHeadM - ample.SumHeadM / solver.Network.Emitters, farm.Emitter.MaxHeadM - ample.MaxHeadM);
            return Math.Max(AmpleHeadM + raiseM, AmpleHeadM - ample.MinHeadM + farm.Emitter.MinHeadM);
        }, cancellation);

    private static Design Each(FarmCase farm, Design design, Func<SubunitSolver, double> settingM, CancellationToken cancellation)
    {
        double[] settingsM = SubunitWork.Map(design, subunit =>
        {
            using var solver = new SubunitSolver(new(farm, design, subunit), cancellation);
            return settingM(solver);
        }, cancellation);
        return design with { Subunits = [.. design.Subunits.Select((subunit, i) => subunit with { SettingM = settingsM[i] })] };
    }

    private static double Search(SubunitSolver solver, double flowM3h, double guessM)
    {
        double lowM = guessM, highM = guessM;
        for (double stepM = guessM + 1; Excess(lowM) > 0; stepM *= 2)
            lowM -= stepM;
        for (double stepM = guessM + 1; Excess(highM) <= 0; stepM *= 2)
            highM += stepM;
        return Brent.TryFindRoot(Excess, lowM, highM, 1e-6, 100, out double settingM) ? settingM : highM;

        double Excess(double outletM) => solver.Solve(outletM).FlowM3h / flowM3h - 1;
    }
}
