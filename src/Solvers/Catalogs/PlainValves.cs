using DripOpt.Model.Cases;
using DripOpt.Model.Checking;
using DripOpt.Model.Networks;
using DripOpt.Model.Problems;
using DripOpt.Solvers.Schedules;
using DripOpt.Solvers.Sizers;

namespace DripOpt.Solvers.Catalogs;

/// <summary>
/// Sizes a farm that has no regulators. Its flows depend on its pipes, so nothing can be tabulated or bounded. Instead a design
/// for regulators is opened up and simulated, and then changed one pipe at a time for as long as that mends it or saves.
/// </summary>
internal static class PlainValves
{
    // So many of the starting designs are improved, each for at most so much work.
    private const int Improved = 3;
    private const double MostBillionsEach = 0.5;

    // Run times are this much over the need, so that rounding cannot leave a subunit short.
    private const double Spare = 1 + 1e-6;

    /// <summary>One trial for each start, the best first. Those that pass the check come before any that do not.</summary>
    public static List<Trial> Size(FarmCase farm, IEnumerable<SizedDesign> starts, CancellationToken stop) =>
        [.. starts.Select(start => Open(farm, start)).OrderBy(trial => trial.Rank)
            .Select((trial, rank) => rank < Improved ? Improve(trial, stop) : trial).OrderBy(trial => trial.Rank)];

    /// <summary>A design with its regulators taken out.</summary>
    public static Trial Open(FarmCase farm, SizedDesign start) =>
        Settle(DesignProblem.Of(farm, start.Solution.Design), start, start.Solution.Design);

    /// <summary>How badly a limit is broken, as a share of it.</summary>
    public static double Severity(Violation violation) =>
        Math.Abs(violation.Value - violation.Limit) / Math.Max(1, Math.Abs(violation.Limit));

    private static Trial Improve(Trial best, CancellationToken stop)
    {
        var (layout, work) = (best.Start.Schedule.Layout, best.Start.Schedule.Layout.Space.Work);
        double endBillions = work.Billions + MostBillionsEach;
        for (bool improved = true; improved;)
        {
            improved = false;
            foreach (var move in PipeMoves.All(layout, best.Solution.Design))
            {
                if (work.Billions >= endBillions || stop.IsCancellationRequested)
                    return best;
                if (move(best.Solution.Design) is { } changed && Settle(best.Problem, best.Start, changed) is var trial
                    && trial.Rank.CompareTo(best.Rank) < 0)
                    (best, improved) = (trial, true);
            }
        }
        return best;
    }

    // The simulation gives the flows. Those then set each shift's hours and what the pump and the control head are bought for.
    private static Trial Settle(DesignProblem problem, SizedDesign start, Design design)
    {
        var seen = DesignChecker.Check(problem.Case, design);
        double[] hours = [.. design.Shifts.Select(shift => Math.Min(24, Spare * shift.Subunits.Select(index => seen.Subunits[index])
            .Max(subunit => subunit.NeedLitresPerDay / Math.Max(1e-9, subunit.FirmFlowLph))))];
        double[]? starts = Timetable.Starts(problem, hours, [.. seen.Shifts.Select(shift => shift.PowerKw)]);
        double peakM3h = seen.Reaches.Where((_, reach) => design.Reaches[reach].Route.Parent < 0).Sum(reach => reach.MaxFlowM3h);
        design = design with
        {
            Subunits = [.. design.Subunits
                .Zip(seen.Subunits, (subunit, check) => subunit with { SettingM = Math.Max(0, check.OutletHeadM) })],
            Shifts = [.. design.Shifts.Select((shift, index) => shift with { Hours = hours[index], StartHour = starts?[index] })
                .OrderBy(shift => problem.Day.HoursSinceOpening(shift.StartHour))],
            Pump = design.HasPump ? design.Pump with { FlowM3h = peakM3h, HeadM = seen.Shifts.Max(shift => shift.PumpHeadM) }
                : design.Pump,
            HeadWorks = design.HeadWorks is { } works ? works with { FlowM3h = peakM3h } : null,
        };
        start.Schedule.Layout.Space.Work.Add(1_000_000 + 400 * design.Emitters);
        return new(problem, start, Solutions.Of(problem, design) with { Grid = start.Solution.Grid });
    }

    internal sealed record Trial(DesignProblem Problem, SizedDesign Start, Solution Solution)
    {
        /// <summary>First by how badly it fails the check, then by its cost.</summary>
        public (double Infeasibility, double Cost) Rank { get; } =
            (Solution.Check.Violations.Sum(violation => Severity(violation) is var share && double.IsFinite(share) ? share : 1),
                Math.Round(Solution.Cost.Total + Start.Surcharge, 6));
    }
}
