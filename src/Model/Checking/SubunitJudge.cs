using DripOpt.Model.Cases;
using DripOpt.Model.Hydraulics;
using DripOpt.Model.Networks;
using DripOpt.Model.Simulation;

namespace DripOpt.Model.Checking;

/// <summary>Judges all that lies beyond the valves: uniformity, emitter heads, water, and the subunits' pipes.</summary>
internal sealed class SubunitJudge
{
    private static readonly PipeKind[] Kinds = [PipeKind.Auxiliary, PipeKind.Manifold, PipeKind.Riser, PipeKind.Lateral];

    private readonly FarmCase _farm;
    private readonly Design _design;
    private readonly LimitLedger _ledger;
    private readonly AtSetting[] _atSetting;

    // By subunit: its least uniform shift so far, and the water of all.
    private readonly SubunitCheck?[] _checks;
    private readonly double[] _litres;

    public SubunitJudge(FarmCase farm, Design design, LimitLedger ledger, CancellationToken cancellation)
    {
        (_farm, _design, _ledger) = (farm, design, ledger);
        (_checks, _litres) = (new SubunitCheck[design.Subunits.Count], new double[design.Subunits.Count]);
        _atSetting = SubunitWork.Map(design, subunit =>
        {
            using var solver = new SubunitSolver(new(farm, design, subunit), cancellation);
            double[] fallsM = new double[Kinds.Length];
            foreach (var kind in Kinds)
                fallsM[(int)kind] = StaticHead.FallM(design.Ground, subunit.Placement, design.EmitterSpacingM, kind);
            return new AtSetting(solver.Solve(subunit.SettingM), new(solver), solver.Network.Emitters, fallsM);
        }, cancellation);
    }

    /// <summary>A shift's subunits, each at its regulator's setting.</summary>
    public SubunitFlow[] Held(Shift shift)
    {
        var flows = new SubunitFlow[shift.Subunits.Count];
        for (int valve = 0; valve < flows.Length; valve++)
            flows[valve] = _atSetting[shift.Subunits[valve]].Flow;
        return flows;
    }

    /// <summary>Judges the subunits of one shift, and returns the figures of all their emitters together.</summary>
    public EmitterFigures Judge(int shiftIndex, ShiftFlow shift)
    {
        var (supply, emitter) = (shift.Supply, _farm.Emitter);
        long count = 0;
        for (int valve = 0; valve < supply.Valves; valve++)
        {
            int index = supply.Shift.Subunits[valve];
            var flow = shift.Subunits[valve];
            var figures = Figures([flow], _atSetting[index].Emitters);
            count += figures.Count;
            Func<string> where = () => $"subunit {index + 1}, shift {shiftIndex + 1}";
            _ledger.Judge(CheckRules.Uniformity, 100 * figures.EmissionUniformity, 100 * _farm.Limits.Uniformity, where);
            _ledger.Judge(CheckRules.LeastHead, figures.HeadM.Min, emitter.MinHeadM, where);
            _ledger.Judge(CheckRules.GreatestHead, figures.HeadM.Max, emitter.MaxHeadM, where);
            _ledger.Judge(CheckRules.Runoff, figures.FlowLph.Mean, WaterNeed.RunoffFlowLph(_farm), where);
            if (_farm.Limits.SupplyLoss is { } share)
                _ledger.Judge(CheckRules.SupplyLoss, FrictionToM(supply, _design.Subunits[index].Reach), share * figures.HeadM.Mean,
                    where);

            _litres[index] += figures.FlowLph.Mean * supply.Shift.Hours;
            if (!(figures.EmissionUniformity >= _checks[index]?.Emitters.EmissionUniformity))
                _checks[index] = Check(index, shiftIndex, flow, figures, supply.InletHeadM(valve), FlushedAtOnce(supply, valve));
        }
        return Figures(shift.Subunits, count);
    }

    /// <summary>Judges what does not depend on the shift.</summary>
    public SubunitCheck[] Finish()
    {
        var checks = new SubunitCheck[_checks.Length];
        for (int index = 0; index < checks.Length; index++)
        {
            var check = _checks[index] ?? Check(index, null, SubunitFlow.None, Figures([], _atSetting[index].Emitters), 0, 0);
            checks[index] = check with { WaterLitresPerDay = _litres[index] };
            Func<string> where = () => $"subunit {index + 1}";
            if (check.Shift is null)
                _ledger.Fail("scheduling", where(), "it is in no shift, so it gets no water.");
            _ledger.Judge(CheckRules.Water, _litres[index], check.NeedLitresPerDay, where);
            foreach (var pipes in check.Pipes)
            {
                double boreMm = Pipes(_design.Subunits[index], pipes.Kind).Min(pipe => pipe.DiameterMm);
                _ledger.Judge(CheckRules.Bore, boreMm, _farm.Limits.MinDiameterMm, () => $"{where()}, {CheckRules.Word(pipes.Kind)}");
                if (pipes.RatingM is { } ratingM)
                    _ledger.Judge(CheckRules.Rating(pipes.Kind), pipes.MaxHeadM, ratingM, where);
            }
        }
        return checks;
    }

    public static Pipe[] Pipes(Subunit subunit, PipeKind kind)
    {
        if (kind != PipeKind.Manifold)
            return [kind == PipeKind.Lateral ? subunit.Lateral : kind == PipeKind.Riser ? subunit.Riser : subunit.Auxiliary];
        var pipes = new Pipe[subunit.Manifold.Count];
        for (int i = 0; i < pipes.Length; i++)
            pipes[i] = subunit.Manifold[i].Pipe;
        return pipes;
    }

    private SubunitCheck Check(int index, int? shift, SubunitFlow flow, EmitterFigures figures, double inletHeadM, int flushed)
    {
        var subunit = _design.Subunits[index];
        var pipes = new PipeCheck[Kinds.Length];
        for (int i = 0; i < pipes.Length; i++)
        {
            var kind = Kinds[i];
            double staticM = subunit.SettingM + _atSetting[index].FallsM[(int)kind];
            pipes[i] = new(kind, flow.VelocitiesMPerS[(int)kind], staticM, Pipes(subunit, kind).Min(pipe => pipe.RatingM));
        }
        return new()
        {
            Shift = shift,
            FlowM3h = flow.FlowM3h,
            InletHeadM = inletHeadM,
            OutletHeadM = flow.OutletHeadM,
            Starved = shift is not null && flow.OutletHeadM < subunit.SettingM - LimitLedger.HeadSlackM,
            Emitters = figures,
            WaterLitresPerDay = 0,
            NeedLitresPerDay = WaterNeed.EmitterLitresPerDay(_farm),
            Pipes = pipes,
            LateralsFlushedAtOnce = flushed,
        };
    }

    private EmitterFigures Figures(SubunitFlow[] flows, long count)
    {
        double minM = flows.Length == 0 ? 0 : flows[0].MinHeadM, maxM = minM, sumM = 0, flowM3h = 0, deviationM3h = 0;
        foreach (var flow in flows)
        {
            (minM, maxM) = (Math.Min(minM, flow.MinHeadM), Math.Max(maxM, flow.MaxHeadM));
            (sumM, flowM3h, deviationM3h) = (sumM + flow.SumHeadM, flowM3h + flow.FlowM3h, deviationM3h + flow.DeviationM3h);
        }

        // Flow rises with head. Rounding must not put the mean outside its ends.
        var emitter = _farm.Emitter;
        double meanLph = 1000 * flowM3h / Math.Max(1, count);
        var flowLph = new Spread(Math.Min(meanLph, emitter.FlowLphAt(minM)), meanLph, Math.Max(meanLph, emitter.FlowLphAt(maxM)));
        return new()
        {
            Count = count,
            HeadM = new(minM, sumM / Math.Max(1, count), maxM),
            FlowLph = flowLph,
            EmissionUniformity = Uniformity.Emission(emitter.Variation, _farm.Crop.EmittersPerPlant, flowLph.Min, meanLph),
            ChristiansenUniformity = Uniformity.Christiansen(deviationM3h, flowM3h),
        };
    }

    private double FrictionToM(SupplyNetwork supply, int reach)
    {
        double lossM = 0;
        for (; reach >= 0; reach = _design.Reaches[reach].Route.Parent)
            lossM += supply.FrictionM(reach);
        return lossM;
    }

    // One subunit is flushed at a time, within what the source and the pump can give.
    private int FlushedAtOnce(SupplyNetwork supply, int valve)
    {
        var pump = _design.Pump;
        double pumpM3h = pump.Product?.Curve[^1].FlowM3h * supply.Shift.PumpSpeed ?? pump.FlowM3h * (1 + CheckRules.PumpFlowAllowance);
        double mostM3h = Math.Min(_farm.Water.AvailableFlowM3h, pumpM3h), settingM = supply.Subunit(valve).SettingM;
        return _atSetting[supply.Shift.Subunits[valve]].Flushing.LateralsAtOnce(flowM3h =>
            flowM3h > mostM3h ? double.NegativeInfinity : Math.Min(settingM, supply.OpenHeadAloneM(valve, flowM3h)));
    }

    /// <param name="FallsM">By <see cref="PipeKind"/>.</param>
    private sealed record AtSetting(SubunitFlow Flow, Flushing Flushing, int Emitters, double[] FallsM);
}
