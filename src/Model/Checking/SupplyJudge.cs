using DripOpt.Model.Cases;
using DripOpt.Model.Hydraulics;
using DripOpt.Model.Networks;
using DripOpt.Model.Simulation;

namespace DripOpt.Model.Checking;

/// <summary>Judges all that lies before the valves: the source, the pump, the day's hours, and the mains and submains.</summary>
internal sealed class SupplyJudge(FarmCase farm, Design design, LimitLedger ledger)
{
    // By reach, over the shifts so far.
    private readonly ReachCheck[] _reaches = [.. design.Reaches.Select(reach => new ReachCheck(0, 0, null,
        StaticHead.AtSourceM(design.Pump, farm.Water.LiftM) + StaticHead.FallM(design.Ground, design.Source, reach.Route.Path),
        reach.Pipe.RatingM))];

    public ShiftCheck Judge(int index, ShiftFlow flow, EmitterFigures emitters)
    {
        var (supply, shift, pump) = (flow.Supply, flow.Supply.Shift, design.Pump);
        var source = supply.Tree[SupplyNetwork.Source];
        Func<string> where = () => $"shift {index + 1}";
        ledger.Judge(CheckRules.SourceFlow, source.FlowM3h, farm.Water.AvailableFlowM3h, where);
        if (pump.Product is { } product)
        {
            ledger.Judge(CheckRules.LeastPumpFlow, source.FlowM3h, product.Curve[0].FlowM3h * shift.PumpSpeed, where);
            ledger.Judge(CheckRules.GreatestPumpFlow, source.FlowM3h, product.Curve[^1].FlowM3h * shift.PumpSpeed, where);
            if (product.MinSpeed < 1 || shift.PumpSpeed != 1)
            {
                ledger.Judge(CheckRules.LeastPumpSpeed, 100 * shift.PumpSpeed, 100 * product.MinSpeed, where);
                ledger.Judge(CheckRules.GreatestPumpSpeed, 100 * shift.PumpSpeed, 100, where);
            }
        }
        else
        {
            ledger.Judge(CheckRules.GreatestPumpFlow, source.FlowM3h, pump.FlowM3h * (1 + CheckRules.PumpFlowAllowance), where);
        }
        for (int reach = 0; reach < _reaches.Length; reach++)
        {
            if (supply.Tree[SupplyNetwork.Reach(reach)].FlowM3h > 0)
                JudgeRunning(reach, index, supply);
        }

        double headM = pump.HeadMAt(source.FlowM3h, shift.PumpSpeed);
        double efficiency = pump.Product?.At(source.FlowM3h, shift.PumpSpeed).Efficiency ?? farm.Operation.PumpEfficiency;
        return new()
        {
            Hours = shift.Hours,
            FlowM3h = source.FlowM3h,
            PumpHeadM = headM,
            PumpEfficiency = efficiency,
            PowerKw = source.FlowM3h > 0 ? PumpPower.Kw(source.FlowM3h, headM, efficiency, farm.Rules == Rules.Published) : 0,
            SourceHeadM = source.HeadM - design.Ground.ElevationM(design.Source),
            Emitters = emitters,
        };
    }

    /// <summary>Judges what does not depend on the shift.</summary>
    public ReachCheck[] Finish()
    {
        ledger.Judge(CheckRules.Hours, design.Shifts.Sum(shift => shift.Hours), farm.Operation.HoursPerDay, () => "all shifts");
        for (int index = 0; index < _reaches.Length; index++)
        {
            var (route, pipe) = design.Reaches[index];
            ledger.Judge(CheckRules.Bore, pipe.DiameterMm, farm.Limits.MinDiameterMm, () => Name(index));
            if (pipe.RatingM is { } ratingM)
                ledger.Judge(CheckRules.Rating(route.Kind), _reaches[index].MaxHeadM, ratingM, () => Name(index));
        }
        return _reaches;
    }

    private void JudgeRunning(int index, int shift, SupplyNetwork supply)
    {
        var (route, pipe) = design.Reaches[index];
        var before = _reaches[index];
        double flowM3h = supply.Tree[SupplyNetwork.Reach(index)].FlowM3h, velocity = Friction.VelocityMPerS(flowM3h, pipe.DiameterMm);
        double minM = double.PositiveInfinity, maxM = before.MaxHeadM;
        double[] totalsM = supply.PathHeadsM(index);
        for (int i = 0; i < totalsM.Length; i++)
        {
            double headM = totalsM[i] - design.Ground.ElevationM(route.Path[i]);
            (minM, maxM) = (Math.Min(minM, headM), Math.Max(maxM, headM));
        }
        Func<string> where = () => $"{Name(index)}, shift {shift + 1}";
        ledger.Judge(CheckRules.Velocity, velocity, farm.Limits.MaxVelocityMPerS, where);
        ledger.Judge(CheckRules.Suction, minM, 0, where);
        _reaches[index] = new(Math.Max(before.MaxFlowM3h, flowM3h), Math.Max(before.MaxVelocityMPerS, velocity),
            Math.Min(before.MinHeadM ?? minM, minM), maxM, pipe.RatingM);
    }

    private string Name(int index) => $"reach {index + 1} ({CheckRules.Word(design.Reaches[index].Route.Kind)})";
}
