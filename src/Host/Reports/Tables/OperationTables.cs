using DripOpt.Host.Output;
using DripOpt.Model.Costs;
using DripOpt.Model.Networks;
using DripOpt.Model.Problems;

namespace DripOpt.Host.Reports.Tables;

/// <summary>How the system is laid and run. Flows and pressures are those of the check.</summary>
internal static class OperationTables
{
    private const int MostSingleValves = 80;

    /// <param name="narrow">For a terminal: only what a controller is set by, and the flow and head.</param>
    public static Table Schedule(this DesignDocument document, bool narrow = false)
    {
        var (design, units) = (document.Solution.Design, document.Units);
        var table = new Table("Shift", Column.Text("Open valves"), Column.Text("Fields"), "Start", "Run time",
            units.Head.Heading("Valve settings"), units.Flow.Heading("Flow"), units.Head.Heading("Pump head"),
            units.Head.Heading("After control head"), "Pump speed (%)", "Efficiency (%)", units.Power.Heading("Power"));
        foreach (var (index, (shift, found)) in design.Shifts.Zip(document.Solution.Check.Shifts).Index())
        {
            string valves = Phrases.Numbers(shift.Subunits) is { Length: <= 120 } list
                ? list
                : $"{shift.Subunits.Count}, listed under {document.ValvesHeading()}";
            table.Add($"{index + 1}", valves, document.FieldNames(shift.Subunits),
                shift.StartHour is { } start ? Clock.Text(start) : "", Phrases.Duration(shift.Hours),
                narrow || !document.Problem.HasRegulators ? ""
                    : units.Head.Span(shift.Subunits, subunit => design.Subunits[subunit].SettingM),
                units.Flow.Number(found.FlowM3h), design.HasPump ? units.Head.Number(found.PumpHeadM) : "",
                narrow ? "" : units.Head.Number(found.SourceHeadM),
                design.Pump.Product?.MinSpeed < 1 ? DisplayUnit.Percent.Number(shift.PumpSpeed) : "",
                narrow || design.Pump.Product is null ? "" : DisplayUnit.Percent.Number(found.PumpEfficiency),
                narrow || !design.HasPump ? "" : units.Power.Number(found.PowerKw));
        }
        return table.WithoutEmptyColumns();
    }

    /// <summary>
    /// Whether the shifts differ in more than their valves, so that their count and hours do not say how to run them.
    /// </summary>
    public static bool NeedsTimetable(this DesignDocument document) => document.HasSeveralFields
        || document.Solution.Design.Shifts.Any(shift => shift.StartHour is not null)
        || document.Solution.Design.Shifts.DistinctBy(shift => (Phrases.Duration(shift.Hours), shift.PumpSpeed)).Count() > 1;

    public static string ValvesHeading(this DesignDocument document) =>
        document.Problem.HasRegulators ? "Valve settings" : "Valves";

    public static Table Valves(this DesignDocument document)
    {
        var (solution, units, gauge) = (document.Solution, document.Units, document.Units.Gauge());
        bool needsGauge = document.Problem.HasRegulators && gauge.Symbol != units.Head.Symbol;
        var table = new Table(Column.Text("Valve"), Column.Text("Field"), "Shift",
            units.Head.Heading(document.Problem.HasRegulators ? "Setting" : "Pressure after it"),
            gauge.Heading("On a gauge"), units.Flow.Heading("Flow"),
            "Emitters", units.Head.Heading("Least pressure"), units.Head.Heading("Greatest pressure"), "Uniformity (%)",
            "Laterals flushed at once");
        // On a large farm, valves that are set alike share a row.
        foreach (var alike in solution.Check.Subunits.Index()
            .GroupBy(valve => (Own: solution.Check.Subunits.Count > MostSingleValves ? 0 : valve.Index,
                valve.Item.Shift, Field: document.FieldNames(valve.Index),
                    Setting: units.Head.Number(document.AfterValveM(valve.Index)))))
        {
            var found = alike.Select(valve => valve.Item).ToList();
            table.Add(Phrases.Numbers(alike.Select(valve => valve.Index)), alike.Key.Field, $"{alike.Key.Shift + 1}",
                alike.Key.Setting, needsGauge ? gauge.Number(document.AfterValveM(alike.First().Index)) : "",
                units.Flow.Span(found, valve => valve.FlowM3h),
                new DisplayUnit("", 1, 0).Span(found, valve => valve.Emitters.Count),
                units.Head.Number(found.Min(valve => valve.Emitters.HeadM.Min)),
                units.Head.Number(found.Max(valve => valve.Emitters.HeadM.Max)),
                DisplayUnit.Percent.Number(found.Min(valve => valve.Emitters.EmissionUniformity)),
                $"{found.Min(valve => valve.LateralsFlushedAtOnce)}");
        }
        return table.WithoutEmptyColumns();
    }

    /// <summary>A regulator's setting, or the pressure head that the check finds after a plain valve.</summary>
    public static double AfterValveM(this DesignDocument document, int subunit) => document.Problem.HasRegulators
        ? document.Solution.Design.Subunits[subunit].SettingM
        : document.Solution.Check.Subunits[subunit].OutletHeadM;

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
                && parent.Pipe == pipe && parent.Route.Kind == route.Kind && parent.Route.Existing == route.Existing;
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
                table.Add(Phrases.Kind(route.Kind, route.Existing is not null), Phrases.Numbers(fed[run.Key]),
                    Unbroken(Phrases.Size(pipe, units)),
                    units.Length.Number(lengthM), units.Flow.Number(found.Max(reach => reach.MaxFlowM3h)),
                    units.Velocity.Number(found.Max(reach => reach.MaxVelocityMPerS)),
                    units.Head.Number(found.Max(reach => reach.MaxHeadM)),
                    found[0].RatingM is { } ratingM ? units.Head.Number(ratingM) : "");
            }
        }
        return table.WithoutEmptyColumns();
    }

    public static Table SubunitPipes(this DesignDocument document)
    {
        var (design, units) = (document.Solution.Design, document.Units);
        var table = new Table(Column.Text("Subunit"), Column.Text("Field"), Column.Text("Auxiliary"),
            Column.Text(document.HasSeveralFields ? "Manifold" : $"Manifold, from its {FirstEnd(design.RowsOf(0))} end"),
            Column.Text("Risers"), Column.Text("Laterals"));
        foreach (var alike in Enumerable.Range(0, design.Subunits.Count)
            .GroupBy(index => (design.Subunits[index].Field, Pipes: Describe(index))))
        {
            var (field, pipes) = alike.Key;
            string from = document.HasSeveralFields ? $"From the {FirstEnd(design.RowsOf(field))}: " : "";
            table.Add(Phrases.Numbers(alike), document.FieldNames(alike), pipes.Auxiliary, from + pipes.Manifold, pipes.Risers,
                pipes.Laterals);
        }
        return table.WithoutEmptyColumns();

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
    private static string FirstEnd(FieldRows rows)
    {
        string[] points = ["north", "north-east", "east", "south-east", "south", "south-west", "west", "north-west"];
        return points[(int)Math.Round((rows.Frame.DirectionDeg % 360 + 450) / 45) % 8];
    }
}
