using DripOpt.Model.Networks;
using DripOpt.Model.Problems;
using DripOpt.Model.Simulation;

namespace DripOpt.Model.Checking;

/// <summary>Judges all that lies beyond the valves: uniformity, emitter heads, water, and the subunits' pipes.</summary>
internal sealed class SubunitJudge
{
    private static readonly PipeKind[] Kinds = [PipeKind.Auxiliary, PipeKind.Manifold, PipeKind.Riser, PipeKind.Lateral];

    private readonly DesignProblem _problem;
    private readonly Design _design;
    private readonly LimitLedger _ledger;
    private readonly Places _places;
    private readonly Prepared[] _prepared;

    // By subunit: its least uniform shift so far, and the water of all.
    private readonly SubunitCheck?[] _checks;
    private readonly double[] _litres;

    public SubunitJudge(DesignProblem problem, Design design, LimitLedger ledger, CancellationToken cancellation)
    {
        (_problem, _design, _ledger, _places) = (problem, design, ledger, new(problem, design));
        (_checks, _litres) = (new SubunitCheck[design.Subunits.Count], new double[design.Subunits.Count]);
        _prepared = SubunitWork.Map(design, subunit =>
        {
            var (ground, spacingM) = (design.GroundOf(subunit.Field), design.RowsOf(subunit.Field).EmitterSpacingM);
            double[] fallsM = new double[Kinds.Length];
            foreach (var kind in Kinds)
                fallsM[(int)kind] = StaticHead.FallM(ground, subunit.Placement, spacingM, kind);
            if (!problem.HasRegulators)
                return new Prepared(subunit.Placement.Emitters, fallsM, null, null);
            using var solver = new SubunitSolver(new(problem, design, subunit), cancellation);
            var held = solver.Solve(subunit.SettingM);
            return new Prepared(solver.Network.Emitters, fallsM, held, new(problem, solver, held));
        }, cancellation);
    }

    /// <summary>A shift's subunits, each at its regulator's setting.</summary>
    public SubunitFlow[] Held(Shift shift)
    {
        var flows = new SubunitFlow[shift.Subunits.Count];
        for (int valve = 0; valve < flows.Length; valve++)
            flows[valve] = _prepared[shift.Subunits[valve]].Held!;
        return flows;
    }

    /// <summary>Judges the subunits of one shift, and returns the figures of all their emitters together.</summary>
    public EmitterFigures Judge(int shiftIndex, ShiftFlow shift, ShiftSolver solver)
    {
        var supply = shift.Supply;
        for (int valve = 0; valve < supply.Valves; valve++)
        {
            int index = supply.Shift.Subunits[valve];
            var (flow, field) = (shift.Subunits[valve], FieldOf(index));
            var figures = EmitterSums.Of(field, [flow], _prepared[index].Emitters);
            Func<string> where = () => $"{_places.Subunit(index)}, {Places.Shift(shiftIndex)}";
            _ledger.Judge(CheckRules.Uniformity, 100 * figures.EmissionUniformity, 100 * field.Limits.Uniformity, where);
            _ledger.Judge(CheckRules.LeastHead, figures.HeadM.Min, field.Emitter.MinHeadM, where);
            JudgeExcess(field, figures, where);
            if (field.Limits.SupplyLoss is { } share)
                _ledger.Judge(CheckRules.SupplyLoss, FrictionToM(supply, _design.Subunits[index].Reach), share * figures.HeadM.Mean,
                    where);
            if (_design.Subunits[index].Valve is { } product)
            {
                _ledger.Judge(CheckRules.LeastValveFlow, flow.FlowM3h, product.MinFlowM3h, where);
                _ledger.Judge(CheckRules.GreatestValveFlow, flow.FlowM3h, product.MaxFlowM3h, where);
            }
            if (!_problem.HasRegulators)
                _ledger.Judge(CheckRules.Suction, flow.OutletHeadM, 0, where);

            _litres[index] += figures.FlowLph.Mean * supply.Shift.Hours;
            if (figures.EmissionUniformity >= _checks[index]?.Emitters.EmissionUniformity)
                continue;
            var flushing = _prepared[index].Flushing ?? solver.Flushing(valve, flow.OutletHeadM);
            _checks[index] = Check(index, shiftIndex, flow, figures, supply.InletHeadM(valve), FlushedAtOnce(flushing, supply, valve))
                with
            { Flush = flushing.Plan };
        }
        return ShiftFigures(shift);
    }

    /// <summary>Judges what more head can break.</summary>
    public void JudgeAtHighest(int shiftIndex, ShiftFlow shift)
    {
        foreach (var (index, flow) in shift.Supply.Shift.Subunits.Zip(shift.Subunits))
        {
            JudgeExcess(FieldOf(index), EmitterSums.Of(FieldOf(index), [flow], _prepared[index].Emitters),
                () => $"{_places.Subunit(index)}, {Places.Shift(shiftIndex, SourceState.Highest)}");
        }
    }

    /// <summary>Judges what does not depend on the shift.</summary>
    public SubunitCheck[] Finish()
    {
        var checks = new SubunitCheck[_checks.Length];
        for (int index = 0; index < checks.Length; index++)
        {
            var field = FieldOf(index);
            var check = _checks[index]
                ?? Check(index, null, SubunitFlow.None, EmitterSums.Of(field, [], _prepared[index].Emitters), 0, 0);
            checks[index] = check with { WaterLitresPerDay = _litres[index] };
            Func<string> where = () => _places.Subunit(index);
            if (check.Shift is null)
                _ledger.Fail(CheckRules.Scheduling, where(), new InNoShift());
            _ledger.Judge(CheckRules.Water, _litres[index], check.NeedLitresPerDay, where);
            foreach (var pipes in check.Pipes)
            {
                double boreMm = Pipes(_design.Subunits[index], pipes.Kind).Min(pipe => pipe.DiameterMm);
                _ledger.Judge(CheckRules.Bore, boreMm, field.Limits.MinDiameterMm, () => _places.Pipe(index, pipes.Kind));
                if (pipes.RatingM is { } ratingM)
                    _ledger.Judge(CheckRules.Rating(pipes.Kind), pipes.MaxHeadM, ratingM, () => where() + _places.Derated);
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

    private FieldProblem FieldOf(int subunit) => _problem.Fields[_design.Subunits[subunit].Field];

    private void JudgeExcess(FieldProblem field, EmitterFigures figures, Func<string> where)
    {
        _ledger.Judge(CheckRules.GreatestHead, figures.HeadM.Max, field.Emitter.MaxHeadM, where);
        _ledger.Judge(CheckRules.Runoff, figures.FlowLph.Mean, field.RunoffFlowLph, where);
    }

    private EmitterFigures ShiftFigures(ShiftFlow shift)
    {
        var open = shift.Supply.Shift.Subunits;
        if (open.Count == 0)
            return EmitterSums.Of(_problem.Fields[0], [], 0);
        return EmitterSums.Together([.. Enumerable.Range(0, open.Count)
            .GroupBy(valve => _design.Subunits[open[valve]].Field)
            .Select(valves => EmitterSums.Of(_problem.Fields[valves.Key], [.. valves.Select(valve => shift.Subunits[valve])],
                valves.Sum(valve => (long)_prepared[open[valve]].Emitters)))]);
    }

    private SubunitCheck Check(int index, int? shift, SubunitFlow flow, EmitterFigures figures, double inletHeadM, int flushed)
    {
        var subunit = _design.Subunits[index];
        double ceilingM = SupplyNetwork.CeilingM(_problem, _design, subunit);
        var pipes = new PipeCheck[Kinds.Length];
        for (int i = 0; i < pipes.Length; i++)
        {
            var kind = Kinds[i];
            double staticM = ceilingM + _prepared[index].FallsM[(int)kind];
            pipes[i] = new(kind, flow.VelocitiesMPerS[(int)kind], staticM, RatingM(subunit, kind));
        }
        return new()
        {
            Field = FieldOf(index).Name,
            Shift = shift,
            FlowM3h = flow.FlowM3h,
            InletHeadM = inletHeadM,
            OutletHeadM = flow.OutletHeadM,
            Starved = _problem.HasRegulators && shift is not null && flow.OutletHeadM < ceilingM - LimitLedger.HeadSlackM,
            Emitters = figures,
            WaterLitresPerDay = 0,
            NeedLitresPerDay = FieldOf(index).NeedLitresPerDay,
            Pipes = pipes,
            LateralsFlushedAtOnce = flushed,
        };
    }

    // A flush manifold bears what its laterals do.
    private double? RatingM(Subunit subunit, PipeKind kind) =>
        Pipes(subunit, kind).Append(kind == PipeKind.Lateral ? subunit.FlushManifold : null).OfType<Pipe>().Min(_problem.RatingM);

    private double FrictionToM(SupplyNetwork supply, int reach)
    {
        double lossM = 0;
        for (; reach >= 0; reach = _design.Reaches[reach].Route.Parent)
            lossM += supply.FrictionM(reach);
        return lossM;
    }

    // One subunit is flushed at a time, within what the source and the pump can give.
    private int FlushedAtOnce(Flushing flushing, SupplyNetwork supply, int valve)
    {
        var pump = _design.Pump;
        double pumpM3h = !_design.HasPump ? double.PositiveInfinity
            : pump.Product?.Curve[^1].FlowM3h * supply.Shift.PumpSpeed ?? pump.FlowM3h * (1 + CheckRules.PumpFlowAllowance);
        double mostM3h = Math.Min(_problem.Source.AvailableFlowM3h, pumpM3h);
        return flushing.LateralsAtOnce(flowM3h =>
            flowM3h > mostM3h ? double.NegativeInfinity
                : Math.Min(supply.CeilingM(valve), supply.OpenHeadAloneM(valve, flowM3h)));
    }

    /// <summary>What is known of a subunit before its shift is solved.</summary>
    /// <param name="FallsM">By <see cref="PipeKind"/>.</param>
    /// <param name="Held">At its regulator's setting; null for a plain valve, as is <paramref name="Flushing"/>.</param>
    private sealed record Prepared(int Emitters, double[] FallsM, SubunitFlow? Held, Flushing? Flushing);
}
