using DripOpt.Model.Costs;
using DripOpt.Model.Networks;
using DripOpt.Solvers.Subunits;
using DripOpt.Solvers.Supply;

namespace DripOpt.Solvers.Sizers;

/// <summary>How a layout is run: which subunits are open together, how fast each field's emitters flow, and when.</summary>
internal sealed record Schedule
{
    /// <param name="shiftOf">By subunit. Shifts are renumbered in the order of their first subunits.</param>
    /// <param name="levels">By field.</param>
    public Schedule(PreparedLayout layout, int[] shiftOf, FlowLevel[] levels)
    {
        (Layout, Levels) = (layout, levels);
        Loads = new(layout.Tree, Renumbered(shiftOf), layout.FlowsM3h(levels));
        var fields = layout.Problem.Fields;
        (RunHours, Hours, SeasonDays) = (new double[levels.Length], new double[Shifts], new double[Shifts]);
        for (int field = 0; field < levels.Length; field++)
            RunHours[field] = levels[field].RunHours(fields[field]);

        // A shift lasts until its slowest field has its water. The others get more than they need, and that is paid for.
        for (int subunit = 0; subunit < shiftOf.Length; subunit++)
            Hours[Loads.ShiftOf[subunit]] = Math.Max(Hours[Loads.ShiftOf[subunit]], RunHours[layout.FieldOf[subunit]]);
        if (fields is [var only])
        {
            Array.Fill(SeasonDays, only.DaysPerSeason);
        }
        else
        {
            SeasonDays = [.. Open().Select(subunits =>
                EnergyBill.SeasonDays(subunits.Select(subunit => (Loads.OutletFlowsM3h[subunit], fields[layout.FieldOf[subunit]]))))];
        }
        layout.Space.Work.Add(2000 + 150L * layout.Subunits);
    }

    public PreparedLayout Layout { get; }
    public FlowLevel[] Levels { get; }
    public ShiftLoads Loads { get; private init; }
    public int Shifts => Loads.Shifts;

    /// <summary>By field, the hours that give it its water.</summary>
    public double[] RunHours { get; }

    // By shift.
    public double[] Hours { get; private init; }
    public double[] SeasonDays { get; }

    /// <summary>By shift; null where the time of day does not matter.</summary>
    public double[]? StartHours { get; init; }

    /// <summary>
    /// This schedule where subunits draw more than their levels' flows. A shift is shortened as far as all its subunits' flows have
    /// grown, unless that could make its energy cheaper than the search allowed for: on a listed pump's curve, or out of dear hours.
    /// </summary>
    public Schedule Drawing(double[] flowsM3h)
    {
        var (open, energy) = (Open(), Layout.Problem.Energy);
        return this with
        {
            Loads = new(Layout.Tree, Loads.ShiftOf, flowsM3h),
            Hours = [.. Hours.Select((hours, shift) =>
                Math.Min(1, open[shift].Max(subunit => Loads.OutletFlowsM3h[subunit] / flowsM3h[subunit])) * hours is var shorter
                && PumpOption.Listed(Layout.Problem).Count == 0
                && energy.PerKwh(StartHours?[shift], shorter) >= energy.PerKwh(StartHours?[shift], hours) * (1 - 1e-12) ? shorter : hours)],
        };
    }

    public FlowLevel LevelOf(int subunit) => Levels[Layout.FieldOf[subunit]];

    /// <summary>The present value of the energy for each kW that the pump takes in a shift.</summary>
    public double CostPerKw(int shift) =>
        Hours[shift] * SeasonDays[shift] * Layout.Problem.Energy.PerKwh(StartHours?[shift], Hours[shift]);

    /// <summary>The design's shifts, in the order in which they run.</summary>
    public Shift[] Build(Func<int, double> pumpSpeed) => [.. Open()
        .Select((subunits, shift) =>
            new Shift([.. subunits], Hours[shift]) { PumpSpeed = pumpSpeed(shift), StartHour = StartHours?[shift] })
        .OrderBy(shift => Layout.Problem.Day.HoursSinceOpening(shift.StartHour))];

    private static int[] Renumbered(int[] shiftOf)
    {
        var (order, renumbered) = (new List<int>(), new int[shiftOf.Length]);
        for (int subunit = 0; subunit < shiftOf.Length; subunit++)
        {
            if (!order.Contains(shiftOf[subunit]))
                order.Add(shiftOf[subunit]);
            renumbered[subunit] = order.IndexOf(shiftOf[subunit]);
        }
        return renumbered;
    }

    private IEnumerable<int>[] Open() => [.. Enumerable.Range(0, Layout.Subunits).GroupBy(subunit => Loads.ShiftOf[subunit])];
}
