using DripOpt.Model.Cases;
using DripOpt.Model.Checking;
using DripOpt.Model.Networks;
using DripOpt.Model.Problems;

namespace DripOpt.Model.Editing;

/// <summary>What follows from an edit, found by simulating it. No pipe changes, and the outcome is still the check's to judge.</summary>
internal static class Retuning
{
    private const double AmpleHeadM = 60, PumpStepM = 0.1, LeastPumpHeadM = 5;
    private const int MostRounds = 6;

    // The limits that more head at the source can mend.
    private static readonly string[] WantOfHead = [.. new[]
    {
        CheckRules.SpareHead, CheckRules.Flushing, CheckRules.Suction, CheckRules.HeadWorksOutlet, CheckRules.LeastHead, CheckRules.Water,
        CheckRules.Uniformity, CheckRules.Tolerance,
    }.Select(rule => rule.Name)];

    /// <summary>
    /// The pump and the control head, bought for the greatest flow of any shift. They do not shrink to a flow that is low only
    /// because regulators are starved. A listed pump's duty is where it works on its curve.
    /// </summary>
    public static Design WithDutyOfItsShifts(this Design design, FarmCase farm, CancellationToken stop)
    {
        var check = DesignChecker.CheckHydraulics(farm, design, stop);
        if (!check.Converged)
            return design;
        double peakM3h = check.Shifts.Max(shift => shift.FlowM3h);
        bool starved = check.Subunits.Any(subunit => subunit.Starved);
        double headM = design.Pump.Product is null ? design.Pump.HeadM : check.Shifts.Max(shift => shift.PumpHeadM);
        return design with
        {
            Pump = design.HasPump ? design.Pump with { FlowM3h = Followed(design.Pump.FlowM3h), HeadM = headM } : design.Pump,
            HeadWorks = design.HeadWorks is { } works ? works with { FlowM3h = Followed(works.FlowM3h) } : null,
        };

        double Followed(double boughtM3h) => peakM3h > boughtM3h * (1 + CheckRules.PumpFlowAllowance)
            || !starved && peakM3h < boughtM3h * (1 - CheckRules.PumpFlowAllowance) ? peakM3h : boughtM3h;
    }

    /// <summary>
    /// Raises the settings of subunits that are short of pressure or water, gives an unlisted pump the least head that serves
    /// them, and lengthens the shifts that still give too little.
    /// </summary>
    public static Design Retuned(this Design design, FarmCase farm, CancellationToken stop)
    {
        var problem = DesignProblem.Of(farm, design);
        bool setsHead = design is { HasPump: true, Pump.Product: null };
        double ownM = design.Pump.HeadM;
        design = setsHead ? WithHead(design, ownM + AmpleHeadM) : design;
        for (int round = 0; round < MostRounds && problem.HasRegulators; round++)
        {
            Subunit[] raised = [.. design.Subunits.Zip(Check(design).Subunits, (subunit, found) => Raised(problem, subunit, found))];
            if (raised.SequenceEqual(design.Subunits))
                break;
            design = design with { Subunits = raised };
        }
        if (setsHead)
            design = WithLeastHead(design, Math.Min(ownM, LeastPumpHeadM), Check);
        return WithEnoughHours(design, Check(design));

        CheckReport Check(Design trial) => DesignChecker.CheckHydraulics(farm, trial, stop);
    }

    private static Design WithHead(Design design, double headM) => design with { Pump = design.Pump with { HeadM = headM } };

    // The need over what the mean emitter gives, if that is short; else 1.
    private static double Shortfall(SubunitCheck found) =>
        found.NeedLitresPerDay / found.WaterLitresPerDay is > 1 + LimitLedger.RelativeSlack and < double.PositiveInfinity and var ratio
            ? ratio : 1;

    private static Subunit Raised(DesignProblem problem, Subunit subunit, SubunitCheck found)
    {
        var (emitter, headM) = (problem.Fields[subunit.Field].Emitter, found.Emitters.HeadM);
        double toleranceM = problem.Practice.RegulatorTolerance * subunit.SettingM;
        double forWaterM = emitter.Compensates ? 0 : headM.Mean * (Math.Pow(Shortfall(found), 1 / emitter.Exponent) - 1);
        double riseM = Math.Min(Math.Max(forWaterM, emitter.MinHeadM + toleranceM - headM.Min), emitter.MaxHeadM - toleranceM - headM.Max);
        return found.Starved || !(riseM > LimitLedger.HeadSlackM) ? subunit
            : subunit with { SettingM = problem.Practice.StepUpM(subunit.SettingM + riseM) };
    }

    // Bisects for the least head that does as well as the design's own, which is ample.
    private static Design WithLeastHead(Design ample, double leastM, Func<Design, CheckReport> check)
    {
        int fewest = Wants(ample), low = (int)Math.Ceiling(leastM / PumpStepM), high = (int)Math.Ceiling(ample.Pump.HeadM / PumpStepM);
        while (low < high)
        {
            int middle = (low + high) / 2;
            (low, high) = Wants(WithHead(ample, middle * PumpStepM)) <= fewest ? (low, middle) : (middle + 1, high);
        }
        return WithHead(ample, high * PumpStepM);

        int Wants(Design trial)
        {
            var report = check(trial);
            return report.Violations.Count(fault => WantOfHead.Contains(fault.Rule)) + report.Subunits.Count(subunit => subunit.Starved);
        }
    }

    // A shift that its forerunner now runs into starts when that one ends.
    private static Design WithEnoughHours(Design design, CheckReport check)
    {
        var shifts = new List<Shift>();
        foreach (var shift in design.Shifts)
        {
            bool isRunInto = shifts is [.., { StartHour: { } before } last] && Clock.Wrap(shift.StartHour - before ?? 0) < last.Hours;
            shifts.Add(shift with
            {
                Hours = Math.Max(shift.Hours,
                    Math.Min(24, shift.Hours * shift.Subunits.Max(subunit => Shortfall(check.Subunits[subunit])))),
                StartHour = isRunInto ? PartEdits.EndHour(shifts[^1]) : shift.StartHour,
            });
        }
        return design with { Shifts = shifts };
    }
}
