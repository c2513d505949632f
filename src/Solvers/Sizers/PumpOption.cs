using DripOpt.Model;
using DripOpt.Model.Cases;
using DripOpt.Model.Catalogs;
using DripOpt.Model.Costs;
using DripOpt.Model.Hydraulics;
using DripOpt.Model.Networks;
using DripOpt.Model.Problems;
using DripOpt.Solvers.Supply;

namespace DripOpt.Solvers.Sizers;

/// <summary>One way to get a schedule its head: no pump, a duty, or a listed pump.</summary>
/// <param name="Pump">What is bought, at some settings.</param>
internal sealed record PumpOption(Pumping Pumping, Func<int[], Pump> Pump)
{
    private const double GreatestDutyM = 1000;

    // Where a farm could do without, a pump adds at least this. A price by the horsepower would make a smaller one seem free.
    private const double LeastBoosterM = 5;

    /// <summary>The listed pumps that may be tried. A farm that owns one buys no other.</summary>
    public static IReadOnlyList<CatalogPump> Listed(DesignProblem problem) =>
        problem.Source.Pump == PumpChoice.None ? []
        : problem.Case.Catalog!.Pumps.FirstOrDefault(pump => pump.Owned) is { } owned ? [owned]
        : problem.Case.Catalog.Pumps;

    /// <summary>Whether a listed pump is on its curve at a flow, at some speed.</summary>
    public static bool CanRun(CatalogPump pump, double flowM3h) =>
        pump.Covers(flowM3h, Math.Clamp(flowM3h / pump.Curve[^1].FlowM3h, pump.MinSpeed, 1));

    /// <summary>Every option that can carry each shift's flow. Going without a pump comes first, so it wins a tie.</summary>
    public static List<PumpOption> For(Schedule schedule)
    {
        var (layout, problem) = (schedule.Layout, schedule.Layout.Problem);
        double[] flowsM3h = schedule.Loads.SourceFlowsM3h, sourceHeadsM = Array.ConvertAll(flowsM3h, layout.SourceHeadM);
        double restingM = problem.Source.RestingHeadM(Model.Networks.Pump.None);
        List<PumpOption> options = [];
        if (problem.Source.Pump == PumpChoice.None || PlainBound.MayNeedNoPump(layout, schedule.Levels))
            options.Add(new(new DutyPumping(sourceHeadsM, restingM, 0, 0, steps: 0), _ => Model.Networks.Pump.None));
        if (problem.Source.Pump != PumpChoice.None && Listed(problem).Count == 0)
            options.Add(Duty(schedule, sourceHeadsM, restingM));
        options.AddRange(Listed(problem).Where(pump => flowsM3h.All(flowM3h => CanRun(pump, flowM3h)))
            .Select(pump => OnCurve(schedule, sourceHeadsM, pump)));
        return options;
    }

    /// <summary>Whether two options, perhaps of different schedules, buy the same listed pump, or both a duty, or both nothing.</summary>
    public bool IsLike(PumpOption other) => (Pump(new int[Pumping.Dials]), other.Pump(new int[other.Pumping.Dials])) is var (mine, theirs)
        && mine.Product == theirs.Product && (mine == Model.Networks.Pump.None) == (theirs == Model.Networks.Pump.None);

    public double Speed(int shift, int[] settings) => Pumping is CurvePumping curve ? curve.Speed(shift, settings[shift]) : 1;

    private static PumpOption Duty(Schedule schedule, double[] sourceHeadsM, double restingM)
    {
        var (problem, peakM3h) = (schedule.Layout.Problem, schedule.Loads.PeakFlowM3h);
        double kwPerM3hM = PumpPower.Kw(1, 1, problem.Case.Operation.PumpEfficiency);
        double energyPerM = schedule.Loads.SourceFlowsM3h
            .Select((flowM3h, shift) => kwPerM3hM * flowM3h * schedule.CostPerKw(shift)).Sum();
        double costPerM = energyPerM + kwPerM3hM * peakM3h * problem.Energy.PerPeakKw + new PriceBook(problem.Case).PumpPerM(peakM3h);
        var duty = new DutyPumping(sourceHeadsM, restingM, costPerM, problem.Source.Pump == PumpChoice.Auto ? LeastBoosterM : 0,
            (int)(GreatestDutyM / Pumping.StepM))
        {
            FirmShare = problem.Source.FirmShare,
            ShutOff = problem.Practice.DutyShutOff,
        };
        return new(duty, settings => new(peakM3h, duty.AddedHeadM(settings[0])));
    }

    private static PumpOption OnCurve(Schedule schedule, double[] sourceHeadsM, CatalogPump pump)
    {
        var (problem, flowsM3h) = (schedule.Layout.Problem, schedule.Loads.SourceFlowsM3h);
        PumpState[][] states = [.. flowsM3h.Select((flowM3h, shift) =>
        {
            double perKw = schedule.CostPerKw(shift);
            return Speeds(pump, flowM3h).Select(speed =>
            {
                var point = pump.At(flowM3h, speed);
                double kw = PumpPower.Kw(flowM3h, point.HeadM, Math.Max(point.Efficiency, 1e-6));
                return new PumpState(speed, sourceHeadsM[shift] + problem.Source.FirmShare * point.HeadM, kw * perKw,
                    kw * problem.Energy.PerPeakKw);
            }).ToArray();
        })];
        schedule.Layout.Space.Work.Add(150L * states.Sum(settings => settings.Length));
        var bought = new Pump(flowsM3h.Max(), 0) { Product = pump };
        return new(new CurvePumping(PriceBook.Pump(pump), problem.Source.RestingHeadM(bought), states), settings => bought with
        {
            HeadM = flowsM3h.Select((flowM3h, shift) => pump.At(flowM3h, states[shift][settings[shift]].Speed).HeadM).Max(),
        });
    }

    // From the slowest that is on the curve to the fastest, by whole steps of head between them.
    private static IEnumerable<double> Speeds(CatalogPump pump, double flowM3h)
    {
        double slowest = Math.Clamp(flowM3h / pump.Curve[^1].FlowM3h, pump.MinSpeed, 1);
        double fastest = Math.Clamp(flowM3h / pump.Curve[0].FlowM3h, slowest, 1);
        yield return slowest;
        if (fastest == slowest)
            yield break;
        int first = Whole.Floor(pump.At(flowM3h, slowest).HeadM / Pumping.StepM) + 1;
        for (int step = first, end = Whole.Ceiling(pump.At(flowM3h, fastest).HeadM / Pumping.StepM); step < end; step++)
            yield return Math.Clamp(pump.SpeedFor(flowM3h, step * Pumping.StepM), slowest, fastest);
        yield return fastest;
    }
}
