using DripOpt.Host.Checks;
using DripOpt.Host.Output;
using DripOpt.Model.Cases;
using DripOpt.Model.Networks;

namespace DripOpt.Host.Reports.Tables;

/// <summary>How the system is laid and run. Flows and pressures are those of the check.</summary>
internal static class OperationTables
{
    private const int MostSingleValves = 80;

    public static Table Schedule(this DesignDocument document)
    {
        var (design, units) = (document.Solution.Design, document.Units);
        bool varies = design.Pump.Product?.MinSpeed < 1;
        var table = new Table("Shift", Column.Text("Open valves"), "Run time", units.Head.Heading("Valve settings"),
            units.Flow.Heading("Flow"), units.Head.Heading("Pump head"), units.Head.Heading("After control head"),
            "Pump speed (%)", "Efficiency (%)", units.Power.Heading("Power"));
        foreach (var (index, (shift, found)) in design.Shifts.Zip(document.Solution.Check.Shifts).Index())
        {
            string valves = Phrases.Numbers(shift.Subunits) is { Length: <= 120 } list
                ? list
                : $"{shift.Subunits.Count}, listed under Valve settings";
            table.Add($"{index + 1}", valves, Phrases.Duration(shift.Hours),
                units.Head.Span(shift.Subunits, subunit => design.Subunits[subunit].SettingM), units.Flow.Number(found.FlowM3h),
                units.Head.Number(found.PumpHeadM), units.Head.Number(found.SourceHeadM),
                varies ? DisplayUnit.Percent.Number(shift.PumpSpeed) : "",
                design.Pump.Product is null ? "" : DisplayUnit.Percent.Number(found.PumpEfficiency),
                units.Power.Number(found.PowerKw));
        }
        return table.WithoutEmptyColumns();
    }

    public static Table Valves(this DesignDocument document)
    {
        var (solution, units) = (document.Solution, document.Units);
        var table = new Table(Column.Text("Valve"), "Shift", units.Head.Heading("Setting"), units.Flow.Heading("Flow"),
            "Emitters", units.Head.Heading("Least pressure"), units.Head.Heading("Greatest pressure"), "Uniformity (%)",
            "Laterals flushed at once");
        // On a large farm, valves that are set alike share a row.
        foreach (var alike in solution.Check.Subunits.Index()
            .GroupBy(valve => (Own: solution.Check.Subunits.Count > MostSingleValves ? 0 : valve.Index,
            valve.Item.Shift, Setting: units.Head.Number(solution.Design.Subunits[valve.Index].SettingM))))
        {
            var found = alike.Select(valve => valve.Item).ToList();
            table.Add(Phrases.Numbers(alike.Select(valve => valve.Index)), $"{alike.Key.Shift + 1}", alike.Key.Setting,
                units.Flow.Span(found, valve => valve.FlowM3h),
                new DisplayUnit("", 1, 0).Span(found, valve => valve.Emitters.Count),
                units.Head.Number(found.Min(valve => valve.Emitters.HeadM.Min)),
                units.Head.Number(found.Max(valve => valve.Emitters.HeadM.Max)),
                DisplayUnit.Percent.Number(found.Min(valve => valve.Emitters.EmissionUniformity)),
                $"{found.Min(valve => valve.LateralsFlushedAtOnce)}");
        }
        return table;
    }

    public static Table Pump(this DesignDocument document)
    {
        var (farm, units, shifts) = (document.Farm, document.Units, document.Solution.Check.Shifts);
        double dailyM3 = shifts.Sum(shift => shift.FlowM3h * shift.Hours);
        return Table.Facts()
            .Add("Duty", document.PumpDuty())
            .Add("Lift", $"{units.Elevation.Format(farm.Water.LiftM)} from the water to the ground, which the total head includes")
            .Add("Water", $"{units.Volume.Format(dailyM3)} on a peak day, "
                + $"{units.Volume.Format(dailyM3 * farm.Operation.DaysPerSeason)} in a season")
            .Add("Crop's need", $"{units.DailyDepth.Format(WaterNeed.CropEtMmPerDay(farm))} at peak, or "
                + $"{units.EmitterVolume.Format(WaterNeed.EmitterLitresPerDay(farm))} a day from each emitter with losses. "
                + $"Irrigate at least every {(WaterNeed.IntervalDays(farm) is > 1 and var days ? $"{days} days" : "day")}");
    }

    /// <summary>A row for each length of one size that carries on without a branch from its start.</summary>
    public static Table SupplyPipes(this DesignDocument document)
    {
        var (design, units) = (document.Solution.Design, document.Units);
        var fed = design.Reaches.Select(_ => new List<int>()).ToArray();
        foreach (var (index, subunit) in design.Subunits.Index())
        {
            for (int reach = subunit.Reach; reach >= 0; reach = design.Reaches[reach].Route.Parent)
                fed[reach].Add(index);
        }
        int[] start = new int[fed.Length];
        foreach (var (index, (route, pipe)) in design.Reaches.Index())
        {
            bool carriesOn = route is { Parent: >= 0, Branches: false } && design.Reaches[route.Parent] is var parent
                && parent.Pipe == pipe && parent.Route.Kind == route.Kind;
            start[index] = carriesOn ? start[route.Parent] : index;
        }

        var table = new Table(Column.Text("Pipe"), Column.Text("Leads to valves"), Column.Text("Size"),
            units.Length.Heading("Length"), units.Flow.Heading("Greatest flow"), units.Velocity.Heading("Velocity"),
            units.Head.Heading("Greatest pressure"), units.Head.Heading("Rating"));
        foreach (var run in Enumerable.Range(0, start.Length).GroupBy(reach => start[reach])
            .OrderByDescending(run => design.Reaches[run.Key].Route.Kind))
        {
            var (route, pipe) = design.Reaches[run.Key];
            var found = run.Select(reach => document.Solution.Check.Reaches[reach]).ToList();
            double lengthM = run.Sum(reach => design.Reaches[reach].Route.LengthM);
            if (lengthM > 0)
            {
                table.Add(route.Kind.Word(), Phrases.Numbers(fed[run.Key]), Unbroken(Phrases.Size(pipe, units)),
                    units.Length.Number(lengthM), units.Flow.Number(found.Max(reach => reach.MaxFlowM3h)),
                    units.Velocity.Number(found.Max(reach => reach.MaxVelocityMPerS)),
                    units.Head.Number(found.Max(reach => reach.MaxHeadM)),
                    pipe.RatingM is { } ratingM ? units.Head.Number(ratingM) : "");
            }
        }
        return table.WithoutEmptyColumns();
    }

    public static Table SubunitPipes(this DesignDocument document)
    {
        var (design, units) = (document.Solution.Design, document.Units);
        var table = new Table(Column.Text("Subunit"), Column.Text("Auxiliary"),
            Column.Text($"Manifold, from its {FirstEnd(design)} end"), Column.Text("Risers"), Column.Text("Laterals"));
        foreach (var alike in Enumerable.Range(0, design.Subunits.Count).GroupBy(Describe))
            table.Add(Phrases.Numbers(alike), alike.Key.Auxiliary, alike.Key.Manifold, alike.Key.Risers, alike.Key.Laterals);
        return table;

        (string Auxiliary, string Manifold, string Risers, string Laterals) Describe(int index)
        {
            var (subunit, runs) = (design.Subunits[index],
                PipeRun.OfSubunit(design, index).Where(run => run.LengthM > 0).ToLookup(run => run.Kind));
            return (Lengths(runs[PipeKind.Auxiliary]), Lengths(runs[PipeKind.Manifold]),
                Unbroken(Phrases.Size(subunit.Riser, units)),
                Unbroken($"{subunit.Placement.Laterals.Count} of {Phrases.Size(subunit.Lateral, units)}"));
        }

        string Lengths(IEnumerable<PipeRun> runs) =>
            string.Join(", ",
                runs.Select(run => Unbroken($"{units.Length.Format(run.LengthM)} of {Phrases.Size(run.Pipe, units)}")));
    }

    private static string Unbroken(string text) => text.Length > 30 ? text : text.Replace(' ', '\u00A0');

    // Manifolds are listed by rising y, so from the side that lies a quarter turn clockwise of the rows.
    private static string FirstEnd(Design design)
    {
        string[] points = ["north", "north-east", "east", "south-east", "south", "south-west", "west", "north-west"];
        return points[(int)Math.Round((design.Frame.DirectionDeg % 360 + 450) / 45) % 8];
    }
}
