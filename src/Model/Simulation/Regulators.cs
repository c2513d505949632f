using DripOpt.Model.Cases;
using DripOpt.Model.Networks;
using DripOpt.Model.Problems;
using MathNet.Numerics.RootFinding;

namespace DripOpt.Model.Simulation;

/// <summary>Finds regulators' settings by simulation. It assumes that the supply can hold them.</summary>
internal static class Regulators
{
    // More than any subunit loses, so that every compensating emitter is in its range.
    private const double AmpleHeadM = 10_000;

    // A bracket that has doubled so often spans a million times the emitter's head.
    private const int MostDoublings = 20;

    /// <summary>
    /// The design with the settings that give each subunit this mean flow. Compensating emitters get the least setting
    /// that keeps every one in its range.
    /// </summary>
    /// <exception cref="InvalidOperationException">No setting gives that flow.</exception>
    public static Design Set(FarmCase farm, Design design, double meanEmitterFlowLph, CancellationToken cancellation = default) =>
        Each(farm, design, solver =>
        {
            var emitter = solver.Network.Law.Emitter;
            if (emitter.Compensates)
                return CompensatingSettingM(solver, 0);
            double flowM3h = meanEmitterFlowLph / 1000 * solver.Network.Emitters, headM = emitter.HeadMFor(meanEmitterFlowLph);
            return solver.TryFindOutletHeadM(flowM3h, 1.2 * headM) ?? Search(solver, flowM3h, headM)
                ?? throw new InvalidOperationException($"{new NoSettingFound(solver.Network.Emitters, meanEmitterFlowLph)}");
        }, cancellation);

    /// <summary>For compensating emitters: the settings that come nearest to this mean head with every emitter in its range.</summary>
    public static Design SetCompensating(FarmCase farm, Design design, double meanHeadM, CancellationToken cancellation = default) =>
        Each(farm, design, solver => CompensatingSettingM(solver, meanHeadM), cancellation);

    private static Design Each(FarmCase farm, Design design, Func<SubunitSolver, double> settingM, CancellationToken cancellation)
    {
        var problem = DesignProblem.Of(farm, design);
        double[] settingsM = SubunitWork.Map(design, subunit =>
        {
            using var solver = new SubunitSolver(new(problem, design, subunit), cancellation);
            return settingM(solver);
        }, cancellation);
        return design with { Subunits = [.. design.Subunits.Select((subunit, i) => subunit with { SettingM = settingsM[i] })] };
    }

    // Their flows are fixed, so all heads move with the setting.
    private static double CompensatingSettingM(SubunitSolver solver, double meanHeadM)
    {
        var (emitter, ample) = (solver.Network.Law.Emitter, solver.Solve(AmpleHeadM));
        double raiseM = Math.Min(meanHeadM - ample.SumHeadM / solver.Network.Emitters, emitter.MaxHeadM - ample.MaxHeadM);
        return Math.Max(AmpleHeadM + raiseM, AmpleHeadM - ample.MinHeadM + emitter.MinHeadM);
    }

    private static double? Search(SubunitSolver solver, double flowM3h, double guessM)
    {
        return Bracket(guessM, -1, Excess) is { } lowM && Bracket(guessM, 1, Excess) is { } highM
            && Brent.TryFindRoot(Excess, lowM, highM, 1e-6, 100, out double settingM) ? settingM : null;

        double Excess(double outletM) => solver.Solve(outletM).FlowM3h / flowM3h - 1;
    }

    private static double? Bracket(double headM, int way, Func<double, double> excess)
    {
        double stepM = headM + 1;
        for (int doubling = 0; doubling <= MostDoublings && double.IsFinite(headM); doubling++, headM += way * stepM, stepM *= 2)
        {
            if (way * excess(headM) > 0)
                return headM;
        }
        return null;
    }
}
