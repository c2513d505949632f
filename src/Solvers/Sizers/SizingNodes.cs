using DripOpt.Solvers.Search;
using DripOpt.Solvers.Subunits;
using DripOpt.Solvers.Supply;

namespace DripOpt.Solvers.Sizers;

/// <summary>All designs of one schedule. It branches on the pump, and bounds each with relaxed subunits.</summary>
/// <param name="Start">Multipliers to start from, if a similar schedule has been bounded.</param>
internal sealed record ScheduleNode(double Bound, Schedule Schedule, Multipliers? Start) : SearchNode(Bound)
{
    public override Stage Stage => Stage.Schedule;

    public static ScheduleNode Of(Schedule schedule, Multipliers? start = null) =>
        new(PlainBound.Of(schedule), schedule, start) { Shifts = schedule.Shifts };

    public override void Expand(double cutoff, Expansion into)
    {
        var supply = new ScheduledSupply(Schedule);
        var fronts = supply.Pumps.Count == 0 ? [] : supply.Fronts(shape => shape.BoundHere);
        foreach (var (index, pump) in supply.Pumps.Index())
        {
            if (SupplyDomains.AtAnySetting(supply.Problem(pump, fronts)) is { } domains)
                into.Add(PumpNode.Of(Schedule, index, SupplyBound.Find(domains, Start, cutoff)));
        }
        if (into.Children.Count == 0)
            into.Missed(NearMisses.OfSupply(supply, fronts));
    }
}

/// <summary>
/// One schedule with one pump. At the same multipliers, each subunit's best real option takes the place of its relaxation,
/// which tightens the bound without another ascent.
/// </summary>
/// <param name="Pump">An index into the schedule's options.</param>
internal sealed record PumpNode(double Bound, Schedule Schedule, int Pump, SupplyBound Relaxed) : SearchNode(Bound)
{
    public override Stage Stage => Stage.Pump;

    public static PumpNode Of(Schedule schedule, int pump, SupplyBound relaxed) => new(relaxed.Cost, schedule, pump, relaxed);

    public override void Expand(double cutoff, Expansion into)
    {
        var layout = Schedule.Layout;
        double[] pricesPerM = Relaxed.Multipliers.Head, leastValues = new double[layout.Subunits];
        double bound = Relaxed.Cost;
        for (int subunit = 0; subunit < layout.Subunits; subunit++)
        {
            // In batches that double, so that threads can share them and yet little is solved in vain.
            if (subunit == 0 || int.IsPow2(subunit))
            {
                layout.Space.InParallel(Enumerable.Range(subunit, Math.Clamp(subunit, 1, layout.Subunits - subunit)),
                    next => leastValues[next] = Shape(next).Options.LeastValue(pricesPerM[next]));
            }
            if (double.IsInfinity(leastValues[subunit]))
            {
                into.Missed(NearMisses.OfSubunit(Schedule, subunit));
                return;
            }
            bound += leastValues[subunit] - Shape(subunit).BoundHere.LeastValue(pricesPerM[subunit]);
            if (bound >= cutoff && subunit + 1 < layout.Subunits)
            {
                // It is out of the running already, so the other subunits can wait.
                into.Add(this with { Bound = bound });
                return;
            }
        }
        into.Add(new OptionsNode(bound, Schedule, Pump, Relaxed with { Cost = bound }, leastValues, Window: 0));

        ShapeAtLevel Shape(int subunit) => layout.Shapes[subunit].At(Schedule.LevelOf(subunit));
    }
}

/// <summary>
/// Lets real options into the supply problem by their <i>reduced cost</i>: how far an option's value is above its subunit's
/// least. A design costs at least the Lagrangian bound plus the reduced cost of any option in it. So one child solves the problem
/// with the options inside a window, and the other, which has all the remaining designs, gains the window's width in its bound.
/// </summary>
/// <param name="LeastValues">By subunit, at the multipliers of <paramref name="Lagrangian"/>.</param>
internal sealed record OptionsNode(double Bound, Schedule Schedule, int Pump, SupplyBound Lagrangian, double[] LeastValues, int Window)
    : SearchNode(Bound)
{
    // Widths, as shares of the cost for each subunit. The first mostly holds the optimum; the last holds everything.
    private static readonly double[] Windows = [0.003, 0.012, 0.05, 0.2, double.PositiveInfinity];

    // After the first, a window that would close less than this share of the gap only makes the same mains be sized again.
    private const double WorthATry = 0.03;

    // Keeps a subunit's best option inside a window of no width.
    private const double Rounding = 1e-6;

    public override Stage Stage => Stage.SubunitOptions;

    public override void Expand(double cutoff, Expansion into)
    {
        var layout = Schedule.Layout;
        double untilCutoff = cutoff - Lagrangian.Cost;
        int window = Window;
        while (window > 0 && double.IsFinite(cutoff) && Width(window) < WorthATry * untilCutoff)
            window++;
        double width = Math.Min(Width(window), untilCutoff);
        var windows = new Dictionary<SubunitShape, ValueWindow[]>();
        for (int subunit = 0; subunit < layout.Subunits; subunit++)
            windows[layout.Shapes[subunit]] = [.. windows.GetValueOrDefault(layout.Shapes[subunit], []), WindowOf(subunit)];
        var fronts = layout.ByShape(shape => shape.At(Schedule.Levels[shape.Range.Field.Index]).Options.Within(windows[shape]));

        var supply = new ScheduledSupply(Schedule);
        var pump = supply.Pumps[Pump];
        if (SupplyDomains.AtAnySetting(supply.Problem(pump, fronts)) is { } domains)
            into.Add(SettingsNode.Of(domains, Lagrangian.Multipliers, Settling.Judge(supply, pump, fronts)));
        else if (double.IsInfinity(width))
            into.Missed(NearMisses.OfSupply(supply, fronts));
        if (double.IsFinite(width))
        {
            double bound = width == untilCutoff ? cutoff : Lagrangian.Cost + width;
            into.Add(this with { Bound = bound, Window = Math.Min(window + 1, Windows.Length - 1) });
        }

        double Width(int at) => Windows[at] * Math.Max(1, Math.Abs(Lagrangian.Cost)) / layout.Subunits;

        ValueWindow WindowOf(int subunit) => new(Lagrangian.Multipliers.Head[subunit], LeastValues[subunit] + width + Rounding);
    }
}
