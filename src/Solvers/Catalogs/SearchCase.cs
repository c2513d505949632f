using DripOpt.Model.Cases;
using DripOpt.Model.Catalogs;
using DripOpt.Model.Hydraulics;
using DripOpt.Model.Problems;

namespace DripOpt.Solvers.Catalogs;

/// <summary>A case as the search takes it.</summary>
internal static class SearchCase
{
    // A pump's head is guessed as the lift and the control head's loss, plus so many times the emitters' head.
    private const double HeadOverEmitter = 1.6;

    public static FarmCase Of(FarmCase farm)
    {
        // The motor is not known until the pump is, so the search takes the efficiency of a likely one.
        if (farm.Economics.MotorLossesBySize)
            farm = farm with { Economics = farm.Economics with { ShaftKwhPerUnit = LikelyMotor(new(farm)).Efficiency } };

        // The search needs regulators to fix the flows. For plain valves, its designs are only where simulation starts.
        return farm.Operation.Regulators ? farm : farm with
        {
            Operation = farm.Operation with { Regulators = true },
            Practice = farm.Practice with { SettingStepM = 0, RegulatorTolerance = 0 },
            Catalog = farm.Catalog! with { Valves = [.. farm.Catalog.Valves.Select(valve => valve with { DifferentialM = 0 })] },
        };
    }

    private static Motor LikelyMotor(DesignProblem problem)
    {
        double flowM3h = Math.Min(problem.Source.AvailableFlowM3h, 1.1 * problem.MeanFlowM3h);
        double headM = problem.Case.Losses.ControlHead.HeadM(flowM3h) - problem.Source.LowestHeadM(flowM3h)
            + HeadOverEmitter * problem.Fields.Max(field => Math.Min(field.Emitter.HeadM, 2 * field.Emitter.MinHeadM));
        return Motor.For(PumpPower.Kw(flowM3h, headM, problem.Case.Operation.PumpEfficiency), problem.Case.Economics.MotorSizes);
    }
}
