using DripOpt.Model.Costs;
using DripOpt.Model.Networks;
using DripOpt.Solvers.Layouts;
using DripOpt.Solvers.Search;
using DripOpt.Solvers.Subunits;
using DripOpt.Solvers.Supply;

namespace DripOpt.Solvers.Sizers;

/// <summary>A design with its check, and what it was made from.</summary>
/// <param name="Cost">As the search counts it, which is before whole rolls and steps of setting.</param>
internal sealed record SizedDesign(double Cost, Solution Solution, Schedule Schedule, PumpOption Pump, SubunitOption[] Options)
    : Incumbent(Cost)
{
    /// <summary>The part of <see cref="Incumbent.Cost"/> that nobody pays.</summary>
    public double Surcharge => Schedule.Layout.Layout.Surcharge;

    /// <summary>Its cost as built, made comparable with other layouts'.</summary>
    public double BuiltCost => Solution.Cost.Total + Surcharge;
}

/// <summary>States a schedule's mains as a <see cref="SupplyProblem"/>, and turns a solution of that into a design.</summary>
/// <param name="work">A meter of its own, for a search that runs inside another.</param>
/// <param name="leastVelocityMPerS">For an estimate, as in <see cref="LossTables"/>.</param>
internal sealed class ScheduledSupply(Schedule schedule, WorkMeter? work = null, double leastVelocityMPerS = 0)
{
    private readonly PreparedLayout _layout = schedule.Layout;

    public Schedule Schedule => schedule;
    public LossTables Tables { get; } =
        new(schedule.Loads, schedule.Layout.Problem.MaxVelocityMPerS, work ?? schedule.Layout.Space.Work, leastVelocityMPerS);
    public List<PumpOption> Pumps { get; } = PumpOption.For(schedule);

    /// <summary>By subunit, some front of its shape at its field's level.</summary>
    public ParetoFront[] Fronts(Func<ShapeAtLevel, ParetoFront> front) =>
        _layout.ByShape(shape => front(shape.At(schedule.Levels[shape.Range.Field.Index])));

    public SupplyProblem Problem(PumpOption pump, ParetoFront[] fronts)
    {
        var fields = _layout.Problem.Fields;
        return new(Tables, fronts, pump.Pumping)
        {
            FixedCost = _layout.FixedCost + new PriceBook(_layout.Problem.Case).HeadWorks(schedule.Loads.PeakFlowM3h),
            AllowedFrictionsM = fields.All(field => field.Limits.SupplyLoss is null) ? null : Array.ConvertAll(_layout.FieldOf,
                field => fields[field].Limits.SupplyLoss * schedule.Levels[field].HeadM ?? double.PositiveInfinity),
        };
    }

    public Solution Solve(PumpOption pump, SupplySizing sizing)
    {
        var design = Build(pump, sizing);
        _layout.Space.Work.Add(500_000 + 20 * _layout.DistinctShapes.Sum(shape => (long)shape.Block.Emitters) + design.Emitters);
        return Solutions.Of(_layout.Problem, design) with { Grid = _layout.Layout.Grid };
    }

    private Design Build(PumpOption option, SupplySizing sizing)
    {
        var (layout, pump) = (_layout.Layout, option.Pump(sizing.Settings));
        var design = layout.Build(_layout.Problem, sizing.Pipes.Select(pipe => _layout.Space.Mains.Choices[pipe].Pipe),
            sizing.Options.Cast<SubunitOption>().Select((chosen, subunit) =>
                chosen.Build(_layout.FieldOf[subunit], _layout.Tree.OutletReaches[subunit], _layout.Valves[subunit])));
        return design with
        {
            Shifts = schedule.Build(shift => option.Speed(shift, sizing.Settings)),
            Pump = pump,
            HeadWorks = pump == Pump.None || layout.HeadWorksRoute >= 0 ? new(schedule.Loads.PeakFlowM3h, layout.HeadWorksRoute) : null,
        };
    }
}
