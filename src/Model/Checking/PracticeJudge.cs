using DripOpt.Model.Networks;
using DripOpt.Model.Problems;
using DripOpt.Model.Simulation;

namespace DripOpt.Model.Checking;

/// <summary>
/// Judges the rules of practice. A margin is a harder trial of the ordinary limits: it has a ledger of its own, and what only it
/// breaks is recorded under its name.
/// </summary>
internal sealed class PracticeJudge(DesignProblem problem, Design design, LimitLedger ledger)
{
    // A setting that was typed to two decimals is on its step.
    private const double StepSlackM = 0.006;

    private static readonly Rule FlushHead = new("the head needed after its valve", "m", IsMinimum: false);
    private static readonly Rule FlushFlow = new("its flow", "m3/h", IsMinimum: false);

    private readonly Places _places = new(problem, design);
    private readonly LimitLedger _spare = new(), _tolerance = new(), _flushing = new();

    // By subunit, with the spare head used up.
    private readonly double[] _firmLitres = new double[design.Subunits.Count], _firmFlowsLph = new double[design.Subunits.Count];

    /// <summary>Judges what less head can break.</summary>
    public void JudgeWithSpareUsed(int shiftIndex, ShiftFlow shift)
    {
        var supply = shift.Supply;
        foreach (var (index, flow) in supply.Shift.Subunits.Zip(shift.Subunits))
        {
            var field = FieldOf(index);
            var figures = EmitterSums.Of(field, [flow], design.Subunits[index].Placement.Emitters);
            Func<string> where = () => $"{_places.Subunit(index)}, {Places.Shift(shiftIndex)}";
            _spare.Judge(CheckRules.LeastHead, figures.HeadM.Min, field.Emitter.MinHeadM, where);
            _spare.Judge(CheckRules.Uniformity, 100 * figures.EmissionUniformity, 100 * field.Limits.Uniformity, where);
            _firmLitres[index] += (_firmFlowsLph[index] = figures.FlowLph.Mean) * supply.Shift.Hours;
        }
        foreach (var (index, (route, _)) in design.Reaches.Index().Where(reach => supply.Tree[supply.Reach(reach.Index)].FlowM3h > 0))
        {
            double leastM = supply.PathHeadsM(index).Zip(route.Path, (headM, point) => headM - design.Ground.ElevationM(point)).Min();
            _spare.Judge(CheckRules.Suction, leastM, 0, () => $"{_places.Reach(index)}, {Places.Shift(shiftIndex)}");
        }
    }

    /// <summary>Call it after every other judge. It returns the checks with what it has learnt.</summary>
    public SubunitCheck[] Finish(SubunitCheck[] checks, CancellationToken cancellation)
    {
        var rules = problem.Practice;
        var supplies = new SupplyNetwork?[design.Shifts.Count];
        foreach (var (index, subunit) in design.Subunits.Index())
        {
            Func<string> where = () => _places.Subunit(index);
            JudgeBuild(index, subunit, where);
            if (checks[index] is not { Shift: { } shift } check)
                continue;
            if (rules.SpareHead > 0)
                _spare.Judge(CheckRules.Water, _firmLitres[index], check.NeedLitresPerDay, where);
            if (rules.RegulatorTolerance > 0 && problem.HasRegulators)
                JudgeTolerance(subunit, check, where, cancellation);
            if (check.Flush is { } plan)
            {
                // A drive runs at full speed for flushing.
                var supply = supplies[shift] ??= new(problem, design, design.Shifts[shift] with { PumpSpeed = 1 });
                check = JudgeFlushing(index, check, plan, supply, where);
            }
            checks[index] = check with { FirmFlowLph = rules.SpareHead > 0 ? _firmFlowsLph[index] : check.Emitters.FlowLph.Mean };
        }
        ledger.FailFor(CheckRules.SpareHead, _spare, broken => new WithSpareUsed(rules.SpareHead, broken));
        ledger.FailFor(CheckRules.Tolerance, _tolerance, broken => new WithSettingOff(rules.RegulatorTolerance, broken));
        ledger.FailFor(CheckRules.Flushing, _flushing, broken => new WhileFlushing(rules.FlushVelocityMPerS, broken));
        return checks;
    }

    private static void JudgeRatings(LimitLedger trial, SubunitCheck check, double raiseM, Func<string> where)
    {
        foreach (var pipes in check.Pipes)
        {
            if (pipes.RatingM is { } ratingM)
                trial.Judge(CheckRules.Rating(pipes.Kind), pipes.MaxHeadM + raiseM, ratingM, where);
        }
    }

    private FieldProblem FieldOf(int subunit) => problem.Fields[design.Subunits[subunit].Field];

    private void JudgeBuild(int index, Subunit subunit, Func<string> where)
    {
        var (rules, stepM) = (problem.Practice, problem.Practice.SettingStepM);
        if (stepM > 0 && problem.HasRegulators && Math.Abs(Math.IEEERemainder(subunit.SettingM, stepM)) > StepSlackM)
        {
            ledger.Fail(CheckRules.SettingStep, subunit.SettingM, rules.StepUpM(subunit.SettingM), where(),
                new BetweenSteps(subunit.SettingM, stepM));
        }
        if (problem.Case.Installation.BuriedLaterals && subunit.FlushManifold is null)
            ledger.Fail(CheckRules.FlushManifold, where(), new NoFlushManifold());
        if (rules.ShortestSectionM == 0 || ManifoldSection.Of(subunit.ManifoldPipes()) is not { Count: > 1 } sections)
            return;
        int first = 0;
        foreach (var (_, rows) in sections)
        {
            double lengthM = Enumerable.Range(first, rows).Sum(subunit.Placement.ManifoldLengthM);
            ledger.Judge(CheckRules.Section, lengthM, rules.ShortestSectionM, () => _places.Pipe(index, PipeKind.Manifold));
            first += rows;
        }
    }

    // No emitter's head moves by more than the setting does, so most subunits need no further simulation.
    private void JudgeTolerance(Subunit subunit, SubunitCheck check, Func<string> where, CancellationToken cancellation)
    {
        var (emitter, offM) = (problem.Fields[subunit.Field].Emitter, problem.Practice.RegulatorTolerance * subunit.SettingM);
        double leastM = check.Emitters.HeadM.Min - offM, mostM = check.Emitters.HeadM.Max + subunit.SettingM + offM - check.OutletHeadM;
        if (!emitter.Compensates && (leastM < emitter.MinHeadM || mostM > emitter.MaxHeadM))
        {
            using var solver = new SubunitSolver(new(problem, design, subunit), cancellation);
            leastM = leastM < emitter.MinHeadM ? solver.Solve(subunit.SettingM - offM).MinHeadM : leastM;
            mostM = mostM > emitter.MaxHeadM ? solver.Solve(subunit.SettingM + offM).MaxHeadM : mostM;
        }
        _tolerance.Judge(CheckRules.LeastHead, leastM, emitter.MinHeadM, where);
        _tolerance.Judge(CheckRules.GreatestHead, mostM, emitter.MaxHeadM, where);
        JudgeRatings(_tolerance, check, offM, where);
    }

    // One subunit is flushed at a time, with every other valve closed.
    private SubunitCheck JudgeFlushing(int index, SubunitCheck check, FlushPlan plan, SupplyNetwork supply, Func<string> where)
    {
        var pump = design.Pump;
        int valve = supply.Shift.Subunits.Index().First(open => open.Item == index).Index;

        // Past its duty, a pump with no curve is taken to fall away as a usual one does: by a fifth of the flow squared.
        double droopM = pump is { Product: null, FlowM3h: > 0 }
            ? 0.2 * pump.HeadM * Math.Max(0, Math.Pow(plan.FlowM3h / pump.FlowM3h, 2) - 1) : 0;
        double givenM = supply.OpenHeadAloneM(valve, plan.FlowM3h) - droopM;
        double mostM3h = Math.Min(problem.Source.AvailableFlowM3h, pump.Product?.Curve[^1].FlowM3h ?? double.PositiveInfinity);
        int before = _flushing.Violations.Count;
        _flushing.Judge(FlushFlow, plan.FlowM3h, mostM3h, where);
        _flushing.Judge(CheckRules.GreatestHead, plan.WettestM, FieldOf(index).Emitter.MaxHeadM, where);
        if (_flushing.Violations.Count == before)
            _flushing.Judge(FlushHead, plan.NeedM, Math.Min(givenM, plan.SettingM), where);
        if (problem.HasRegulators)
            JudgeRatings(_flushing, check, plan.SettingM - design.Subunits[index].SettingM, where);
        return check with
        {
            FlushShortfallM = plan.NeedM - givenM,
            LateralsFlushedAtOnce = Math.Max(check.LateralsFlushedAtOnce, _flushing.Violations.Count == before ? plan.Open : 0),
        };
    }
}
