using DripOpt.Model.Cases;
using DripOpt.Model.Hydraulics;
using DripOpt.Model.Networks;
using DripOpt.Model.Problems;
using DripOpt.Model.Simulation;

namespace DripOpt.Model.Checking;

/// <summary>
/// Judges all that lies before the valves: the source, the pump, the control head, the day's hours, and the reaches.
/// </summary>
internal sealed class SupplyJudge(DesignProblem problem, Design design, LimitLedger ledger)
{
    private readonly Places _places = new(problem, design);
    private readonly double _maxVelocityMPerS = problem.MaxVelocityMPerS;

    // By reach, over the shifts so far.
    private readonly ReachCheck[] _reaches = [.. design.Reaches.Select(reach => new ReachCheck(0, 0, null,
        problem.Source.RestingHeadM(design.Pump) + StaticHead.FallM(design.Ground, design.Source, reach.Route.Path),
        problem.RatingM(reach.Pipe)))];

    public ShiftCheck Judge(int index, ShiftFlow flow, EmitterFigures emitters)
    {
        var (supply, shift, pump, flowM3h) = (flow.Supply, flow.Supply.Shift, design.Pump, flow.Supply.FlowM3h);
        Func<string> where = () => Places.Shift(index);
        ledger.Judge(CheckRules.SourceFlow, flowM3h, problem.Source.AvailableFlowM3h, where);
        JudgeCurve(supply, where);
        if (pump.Product is { } product && (product.MinSpeed < 1 || shift.PumpSpeed != 1))
        {
            ledger.Judge(CheckRules.LeastPumpSpeed, 100 * shift.PumpSpeed, 100 * product.MinSpeed, where);
            ledger.Judge(CheckRules.GreatestPumpSpeed, 100 * shift.PumpSpeed, 100, where);
        }
        if (design.HasPump && pump.Product is null)
            ledger.Judge(CheckRules.GreatestPumpFlow, flowM3h, pump.FlowM3h * (1 + CheckRules.PumpFlowAllowance), where);

        // With neither head works nor a pump, the control head is bought for no flow at all.
        if (design.HeadWorks is not null || !design.HasPump)
        {
            double boughtM3h = design.HeadWorks?.FlowM3h ?? 0;
            ledger.Judge(CheckRules.HeadWorksFlow, flowM3h, boughtM3h * (1 + CheckRules.PumpFlowAllowance), where);
            ledger.Judge(CheckRules.HeadWorksOutlet, supply.ControlHeadOutletM, 0, where);
        }
        JudgeRunning(supply, where);

        double headM = pump.HeadMAt(flowM3h, shift.PumpSpeed);
        double efficiency = !design.HasPump ? 0
            : pump.Product?.At(flowM3h, shift.PumpSpeed).Efficiency ?? problem.Case.Operation.PumpEfficiency;
        bool draws = design.HasPump && flowM3h > 0;
        return new()
        {
            Hours = shift.Hours,
            FlowM3h = flowM3h,
            PumpHeadM = headM,
            PumpEfficiency = efficiency,
            PowerKw = draws ? PumpPower.Kw(flowM3h, headM, efficiency, problem.Case.Rules == Rules.Published) : 0,
            SourceHeadM = supply.ControlHeadOutletM,
            Emitters = emitters,
        };
    }

    /// <summary>Judges what a faster flow can break. A source at its highest has the water for it.</summary>
    public void JudgeAtHighest(int index, ShiftFlow flow)
    {
        Func<string> where = () => Places.Shift(index, SourceState.Highest);
        JudgeCurve(flow.Supply, where);
        JudgeRunning(flow.Supply, where);
    }

    /// <summary>Judges what does not depend on the shift.</summary>
    public ReachCheck[] Finish()
    {
        if (problem.Source.Pump == (design.HasPump ? PumpChoice.None : PumpChoice.Required))
            ledger.Fail(CheckRules.PumpChoice, Places.Source, design.HasPump ? new PumpIsForbidden() : new PumpIsMissing());
        ledger.Judge(CheckRules.Hours, design.Shifts.Sum(shift => shift.Hours), problem.Day.Hours, () => Places.AllShifts);
        double leastBoreMm = problem.MinDiameterMm;
        for (int index = 0; index < _reaches.Length; index++)
        {
            var (route, pipe) = design.Reaches[index];
            if (route.Existing is null)
                ledger.Judge(CheckRules.Bore, pipe.DiameterMm, leastBoreMm, () => _places.Reach(index));
            if (_reaches[index] is not { RatingM: { } ratingM, MaxHeadM: var headM })
                continue;
            Func<string> where = () => _places.Reach(index) + _places.Derated;
            ledger.Judge(CheckRules.Rating(route.Kind), headM, ratingM, where);
            if (problem.WorkingHeadM(pipe, route.Kind) is { } workingM && workingM < ratingM)
                ledger.Judge(CheckRules.WorkingPressure, headM, workingM, where);
        }
        return _reaches;
    }

    private void JudgeCurve(SupplyNetwork supply, Func<string> where)
    {
        if (design.Pump.Product is not { Curve: var curve })
            return;
        ledger.Judge(CheckRules.LeastPumpFlow, supply.FlowM3h, curve[0].FlowM3h * supply.Shift.PumpSpeed, where);
        ledger.Judge(CheckRules.GreatestPumpFlow, supply.FlowM3h, curve[^1].FlowM3h * supply.Shift.PumpSpeed, where);
    }

    private void JudgeRunning(SupplyNetwork supply, Func<string> shift)
    {
        for (int reach = 0; reach < _reaches.Length; reach++)
        {
            if (supply.Tree[supply.Reach(reach)].FlowM3h > 0)
                JudgeRunning(reach, supply, shift);
        }
    }

    private void JudgeRunning(int index, SupplyNetwork supply, Func<string> shift)
    {
        var (route, pipe) = design.Reaches[index];
        var before = _reaches[index];
        double flowM3h = supply.Tree[supply.Reach(index)].FlowM3h, velocity = Friction.VelocityMPerS(flowM3h, pipe.DiameterMm);
        double minM = double.PositiveInfinity, maxM = before.MaxHeadM;
        double[] totalsM = supply.PathHeadsM(index);
        for (int i = 0; i < totalsM.Length; i++)
        {
            double headM = totalsM[i] - design.Ground.ElevationM(route.Path[i]);
            (minM, maxM) = (Math.Min(minM, headM), Math.Max(maxM, headM));
        }
        Func<string> where = () => $"{_places.Reach(index)}, {shift()}";
        ledger.Judge(CheckRules.Velocity, velocity, _maxVelocityMPerS, where);
        ledger.Judge(CheckRules.Suction, minM, 0, where);
        _reaches[index] = new(Math.Max(before.MaxFlowM3h, flowM3h), Math.Max(before.MaxVelocityMPerS, velocity),
            Math.Min(before.MinHeadM ?? minM, minM), maxM, before.RatingM);
    }
}
