using DripOpt.Model.Cases;
using DripOpt.Model.Costs;
using DripOpt.Model.Hydraulics;
using DripOpt.Solvers.Sizers;
using Google.OrTools.Sat;

namespace DripOpt.Solvers.Schedules;

/// <summary>
/// Assigns subunits to a schedule's shifts with CP-SAT. Variables: the shift of each subunit, and the peak flow of the source and of
/// each reach. Constraints: a shift is long enough for its subunits; peaks are within the source's flow and the widest pipes; one
/// listed pump is on its curve in every shift. Objective: each peak at what a larger pipe or pump would cost there, plus each
/// subunit's energy at its shift's hours and tariff.
/// </summary>
internal sealed class ShiftAssignment
{
    // Beyond this many subunits, dealing is even to a fraction of a percent.
    private const int MostSubunits = 150;

    // In CP-SAT's own count of work, which is the same on every machine; and the same in ours.
    private const double Effort = 0.03;
    private const long Work = 60_000_000;

    // A pipe's price goes roughly with its flow, and at its economic size its friction costs about a third as much again.
    private const double EconomicMPerS = 1.2, WithFriction = 1.3;

    // The pump's head is guessed as the lift plus so many times the emitters' head.
    private const double HeadOverEmitter = 2;

    // Weights are whole numbers up to this, and a plan is worth sizing if it weighs less by one part in so many.
    private const int HeaviestWeight = 1000, Worthwhile = 400;

    private readonly Schedule _dealt;
    private readonly PreparedLayout _layout;
    private readonly long[] _loads;
    private readonly double _unitM3h;
    private readonly List<Peak> _peaks = [];

    // By subunit and shift, the weight of its energy above the least that it could have.
    private readonly long[][] _energy;

    private ShiftAssignment(Schedule dealt)
    {
        (_dealt, _layout) = (dealt, dealt.Layout);
        (_loads, _unitM3h) = Dealing.WholeLoads(_layout, dealt.Levels);
        var problem = _layout.Problem;
        double headM = problem.Source.Pump == PumpChoice.None ? 0
            : Math.Max(0, -problem.Source.LowestHeadM(dealt.Loads.PeakFlowM3h)) + HeadOverEmitter * dealt.Levels.Max(level => level.HeadM);
        double kwPerM3h = PumpPower.Kw(1, headM, problem.Case.Operation.PumpEfficiency);
        AddReachPeaks();
        AddPeak([.. Enumerable.Range(0, _layout.Subunits)], problem.Source.AvailableFlowM3h,
            problem.Case.Prices.ControlHeadPerM3h + new PriceBook(problem.Case).PumpPerM(1) * headM + problem.Energy.PerPeakKw * kwPerM3h);

        double scale = (HeaviestWeight - 1) / Math.Max(1e-9, _peaks.Max(peak => peak.PerM3h));
        _peaks = _peaks.ConvertAll(peak => peak with { Weight = 1 + (long)(scale * peak.PerM3h) });
        _energy = [.. _loads.Select((load, subunit) =>
        {
            double days = problem.Fields[_layout.FieldOf[subunit]].DaysPerSeason;
            double[] perKw = [.. dealt.Hours
                .Select((hours, shift) => hours * days * problem.Energy.PerKwh(dealt.StartHours?[shift], hours))];
            double least = Shifts.Where(shift => dealt.Fits(subunit, shift)).Min(shift => perKw[shift]);
            return Array.ConvertAll(perKw, cost => (long)(scale * kwPerM3h * load * (cost - least)));
        })];
    }

    private IEnumerable<int> Shifts => Enumerable.Range(0, _dealt.Shifts);

    /// <summary>By subunit, shifts that fit where the dealt ones do not, or weigh less; null if none are found.</summary>
    public static int[]? Improve(Schedule dealt)
    {
        if (dealt.Shifts == 1 || dealt.Layout.Subunits > MostSubunits)
            return null;
        var assignment = new ShiftAssignment(dealt);
        var (peaks, listed) = (assignment._peaks, PumpOption.Listed(dealt.Layout.Problem));
        bool fits = peaks.All(peak => peak.Dealt <= peak.Most)
            && (listed.Count == 0 || listed.Any(pump => dealt.Loads.SourceFlowsM3h.All(flowM3h => PumpOption.CanRun(pump, flowM3h))));
        long weight = peaks.Sum(peak => peak.Weight * peak.Dealt)
            + assignment._energy.Select((byShift, subunit) => byShift[dealt.Loads.ShiftOf[subunit]]).Sum();
        long worthwhile = fits ? weight - weight / Worthwhile : long.MaxValue;
        bool hopeless = peaks.Any(peak => peak.Least > peak.Most) || peaks.Sum(peak => peak.Weight * peak.Least) >= worthwhile;
        return hopeless || dealt.Shifts == dealt.Layout.Subunits ? null : assignment.Solve(worthwhile);
    }

    private int[]? Solve(long worthwhile)
    {
        var (model, objective) = (new CpModel(), LinearExpr.NewBuilder());
        var open = Array.ConvertAll(_loads, _ => Shifts.Select(_ => model.NewBoolVar("")).ToArray());
        for (int subunit = 0; subunit < open.Length; subunit++)
        {
            model.AddExactlyOne(open[subunit]);
            foreach (int shift in Shifts)
            {
                model.AddHint(open[subunit][shift], _dealt.Loads.ShiftOf[subunit] == shift);
                if (!_dealt.Fits(subunit, shift))
                    model.Add(open[subunit][shift] == 0);
                else if (_energy[subunit][shift] > 0)
                    objective.AddTerm(open[subunit][shift], _energy[subunit][shift]);
            }
        }
        foreach (int shift in Shifts)
            model.AddAtLeastOne(open.Select(row => row[shift]));

        foreach (var peak in _peaks)
        {
            var most = model.NewIntVar(peak.Least, peak.Most, "");
            model.AddHint(most, Math.Min(peak.Dealt, peak.Most));
            objective.AddTerm(most, peak.Weight);
            foreach (int shift in Shifts)
                model.Add(Flow(peak.Subunits, shift) <= most);
        }
        KeepToOnePumpsCurve(model, shift => Flow(_peaks[^1].Subunits, shift));
        model.Minimize(objective);

        _layout.Space.Work.Add(Work);
        using var solver = new CpSolver
        {
            StringParameters = FormattableString.Invariant(
                $"num_workers:1 max_deterministic_time:{Effort} linearization_level:0 cp_model_probing_level:0 catch_sigint_signal:false"),
        };
        return solver.Solve(model) is CpSolverStatus.Optimal or CpSolverStatus.Feasible && solver.ObjectiveValue < worthwhile
            ? Array.ConvertAll(open, row => Array.FindIndex(row, choice => solver.BooleanValue(choice)))
            : null;

        LinearExpr Flow(int[] subunits, int shift) =>
            LinearExpr.WeightedSum(subunits.Select(subunit => open[subunit][shift]), subunits.Select(subunit => _loads[subunit]));
    }

    // This is what keeps the shifts' flows near each other, where the pump needs that.
    private void KeepToOnePumpsCurve(CpModel model, Func<int, LinearExpr> flow)
    {
        var listed = PumpOption.Listed(_layout.Problem);
        BoolVar[] chosen = [.. listed.Select(_ => model.NewBoolVar(""))];
        if (chosen.Length > 0)
            model.AddExactlyOne(chosen);
        foreach (var (pump, isChosen) in listed.Zip(chosen))
        {
            long least = (long)Math.Ceiling(pump.Curve[0].FlowM3h * pump.MinSpeed / _unitM3h),
                most = (long)(pump.Curve[^1].FlowM3h / _unitM3h);
            foreach (int shift in Shifts)
                model.AddLinearConstraint(flow(shift), least, most).OnlyEnforceIf(isChosen);
        }
    }

    private void AddReachPeaks()
    {
        var (tree, flowsM3h) = (_layout.Tree, _dealt.Loads.ReachFlowsM3h());
        var beyond = new int[tree.Reaches.Length][];
        for (int reach = beyond.Length - 1; reach >= 0; reach--)
        {
            beyond[reach] = [.. tree.OutletsAt[reach], .. tree.Children[reach].SelectMany(child => beyond[child])];
            var pipes = _layout.Space.Mains.For(_layout.Layout.Routes[reach]);
            double flowM3h = flowsM3h[reach].Max(), boreMm = Friction.DiameterMm(flowM3h, EconomicMPerS);

            // A pipe under the economic size is charged as if for the friction that it adds.
            double perM = pipes.Min(pipe => pipe.PerM * Math.Pow(Math.Max(1, boreMm / pipe.BoreMm), 4));
            AddPeak(beyond[reach], _layout.Problem.MaxVelocityMPerS / Friction.VelocityMPerS(1, pipes[^1].BoreMm),
                WithFriction * tree.Reaches[reach].LengthM * perM / flowM3h);
        }
    }

    private void AddPeak(int[] subunits, double mostM3h, double perM3h)
    {
        // Some shift has its share of the flow, and some shift has its share of the subunits.
        long[] loads = [.. subunits.Select(subunit => _loads[subunit]).Order()];
        long share = (loads.Sum() - 1) / _dealt.Shifts + 1, fewest = loads.Take((loads.Length - 1) / _dealt.Shifts + 1).Sum();
        long dealt = subunits.GroupBy(subunit => _dealt.Loads.ShiftOf[subunit]).Max(shift => shift.Sum(subunit => _loads[subunit]));
        _peaks.Add(new(subunits, Math.Max(Math.Max(share, fewest), loads[^1]),
            (long)Math.Min(loads.Sum(), mostM3h / _unitM3h * (1 + 1e-9)),
            dealt, perM3h));
    }

    /// <summary>The greatest load that one place carries at once: its bounds, and the dealt schedule's figure.</summary>
    private sealed record Peak(int[] Subunits, long Least, long Most, long Dealt, double PerM3h, long Weight = 0);
}
