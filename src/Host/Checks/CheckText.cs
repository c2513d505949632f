using DripOpt.Host.Output;
using DripOpt.Model.Cases;
using DripOpt.Model.Checking;
using DripOpt.Model.Networks;
using DripOpt.Model.Problems;

namespace DripOpt.Host.Checks;

/// <summary>A check's report for the terminal.</summary>
internal static class CheckText
{
    // Unless all is asked for, long lists are cut to their worst.
    private const int MostViolationsOfARule = 5, MostSubunits = 24;

    public static string Word(this Enum value) => value.ToString().ToLowerInvariant();

    /// <summary>Where and by how much.</summary>
    public static string Sentence(Violation violation, DisplayUnits units) =>
        violation.Describe((value, unit) => units.Of(unit).Brief(value), units.Word);

    public static void Write(TextWriter output, FarmCase farm, Design design, CheckReport report, DisplayUnits units, bool all)
    {
        output.WriteParagraph(farm.Name);
        output.WriteParagraph($"{(report.Passed ? "Passes" : "FAILS")} the check of {Figures.Count(design.Emitters, "emitter")} in "
            + $"{Figures.Count(design.Subunits.Count, "subunit")} and {Figures.Count(design.Shifts.Count, "shift")}. "
            + $"The worst subunit's emission uniformity is {DisplayUnit.Percent.Format(report.EmissionUniformity)}.");
        if (report.UnratedPipes.Count > 0)
        {
            output.WriteParagraph("Pipes with no pressure rating were not checked against bursting: "
                + $"{string.Join(", ", report.UnratedPipes.Select(kind => kind.Word()))}.");
        }
        if (!report.Passed)
            WriteViolations(output, report, units, all);
        output.WriteHeading("Limits, each where it is tightest");
        output.WriteTable(LimitTable.Of(report.Constraints, report, units));
        output.WriteHeading("Shifts");
        output.WriteTable(Duties(design, report, units));
        output.WriteLine();
        output.WriteTable(Emitters("Shift", report.Shifts.Select((shift, index) => (index, shift.Emitters)), units));

        var shown = report.Subunits.Index().OrderBy(pair => pair.Item.Emitters.EmissionUniformity)
            .Take(all ? int.MaxValue : MostSubunits).OrderBy(pair => pair.Index).ToList();
        output.WriteHeading(shown.Count == report.Subunits.Count
            ? "Subunits"
            : $"The {shown.Count} least uniform subunits (--all lists every one)");
        output.WriteTable(Valves(shown, farm, design, units));
        output.WriteLine();
        output.WriteTable(Emitters("Subunit", shown.Select(pair => (pair.Index, pair.Item.Emitters)), units));
        output.WriteHeading("Pipes");
        output.WriteTable(Pipes(design, report, units));
        output.WriteHeading("Notes");
        foreach (string note in Notes(farm, report, units))
            output.WriteParagraph(note, "  - ");
    }

    private static void WriteViolations(TextWriter output, CheckReport report, DisplayUnits units, bool all)
    {
        output.WriteHeading(Figures.Count(report.Violations.Count, "violation"));
        foreach (var rule in report.Violations.GroupBy(violation => violation.Rule).OrderBy(rule => rule.First().Finding is null))
        {
            int most = all ? int.MaxValue : MostViolationsOfARule;
            foreach (var violation in rule.OrderByDescending(violation => Math.Abs(violation.Value - violation.Limit)).Take(most))
                output.WriteParagraph(Sentence(violation, units), "  - ");
            if (rule.Count() > most)
                output.WriteParagraph($"And {rule.Count() - most:N0} more of {rule.Key} (--all lists them).", "    ");
        }
    }

    private static Table Duties(Design design, CheckReport report, DisplayUnits units)
    {
        var table = new Table("Shift", "Emitters", "Start", DisplayUnit.Hours.Heading("Time"), units.Flow.Heading("Flow"),
            units.Head.Heading("Pump head"), DisplayUnit.Percent.Heading("Efficiency"), units.Power.Heading("Power"),
            units.Head.Heading("After control head"));
        foreach (var (index, shift) in report.Shifts.Index())
        {
            string start = design.Shifts[index].StartHour is { } hour ? Clock.Text(hour) : "";
            table.Add($"{index + 1}", $"{shift.Emitters.Count:N0}", start, DisplayUnit.Hours.Number(shift.Hours),
                units.Flow.Number(shift.FlowM3h), OfPump(units.Head, shift.PumpHeadM),
                OfPump(DisplayUnit.Percent, shift.PumpEfficiency), OfPump(units.Power, shift.PowerKw),
                units.Head.Number(shift.SourceHeadM));
        }
        return table.WithoutEmptyColumns();

        string OfPump(DisplayUnit unit, double value) => design.HasPump ? unit.Number(value) : "";
    }

    private static Table Valves(IEnumerable<(int Index, SubunitCheck Check)> subunits, FarmCase farm, Design design,
        DisplayUnits units)
    {
        var (head, water) = (units.Head, units.EmitterVolume with { Decimals = 2 });
        var table = new Table("Subunit", Column.Text("Field"), "Shift", units.Flow.Heading("Flow"), head.Heading("Inlet"),
            head.Heading("Setting"), head.Heading("Outlet"), $"Water ({water.Symbol}/day)", $"Need ({water.Symbol}/day)",
            "Flush (laterals)", Column.Text(""));
        foreach (var (index, check) in subunits)
        {
            var subunit = design.Subunits[index];
            table.Add($"{index + 1}", farm.Fields.Count > 1 ? check.Field! : "",
                check.Shift is null ? "none" : $"{check.Shift + 1}",
                units.Flow.Number(check.FlowM3h), head.Number(check.InletHeadM),
                farm.Operation.Regulators ? head.Number(subunit.SettingM) : "", head.Number(check.OutletHeadM),
                water.Number(check.WaterLitresPerDay), water.Number(check.NeedLitresPerDay),
                $"{check.LateralsFlushedAtOnce} of {subunit.Placement.Laterals.Count}", check.Starved ? "starved" : "");
        }
        return table.WithoutEmptyColumns();
    }

    private static Table Emitters(string heading, IEnumerable<(int Index, EmitterFigures Figures)> groups, DisplayUnits units)
    {
        var percent = DisplayUnit.Percent;
        var table = new Table(heading, units.Head.Heading("Emitter head"), units.EmitterFlow.Heading("Emitter flow"),
            Column.Text(percent.Heading("EU")), Column.Text(percent.Heading("CU")), Column.Text(percent.Heading("Flow variation")));
        foreach (var (index, figures) in groups)
        {
            table.Add($"{index + 1}", Three(figures.HeadM, units.Head), Three(figures.FlowLph, units.EmitterFlow),
                Classed(figures.EmissionUniformity, figures.EmissionClass),
                Classed(figures.ChristiansenUniformity, figures.ChristiansenClass),
                Classed(figures.FlowVariation, figures.FlowVariationClass));
        }
        return table;

        static string Three(Spread spread, DisplayUnit unit) =>
            $"{unit.Number(spread.Min)} {unit.Number(spread.Mean),5} {unit.Number(spread.Max),5}";

        string Classed(double share, Enum grade) => $"{percent.Number(share)} {grade.Word()}";
    }

    private static Table Pipes(Design design, CheckReport report, DisplayUnits units)
    {
        var pipes = report.Reaches
            .Zip(design.Reaches, (check, reach) => new PipeCheck(reach.Route.Kind, check.MaxVelocityMPerS, check.MaxHeadM, check.RatingM))
            .Concat(report.Subunits.SelectMany(subunit => subunit.Pipes));
        var table = new Table(Column.Text("Kind"), units.Velocity.Heading("Greatest velocity"), units.Head.Heading("Greatest pressure"),
            units.Head.Heading("Least room under rating"));
        foreach (var kind in pipes.GroupBy(pipe => pipe.Kind).OrderByDescending(kind => kind.Key))
        {
            table.Add(kind.Key.Word(), units.Velocity.Number(kind.Max(pipe => pipe.MaxVelocityMPerS)),
                units.Head.Number(kind.Max(pipe => pipe.MaxHeadM)),
                kind.Min(pipe => pipe.RatingM - pipe.MaxHeadM) is not { } roomM ? "not checked"
                : (report.UnratedPipes.Contains(kind.Key) ? "some not checked; " : "") + units.Head.Number(roomM));
        }
        return table;
    }

    private static IEnumerable<string> Notes(FarmCase farm, CheckReport report, DisplayUnits units)
    {
        yield return "Emitter head and flow are the least, the mean and the greatest. EU counts manufacturing variation; CU and flow "
            + "variation come from pressure alone. Water and need are for each emitter.";
        if (farm.Fields.Count > 1)
            yield return "Where a shift waters several fields, its EU, CU and flow variation are those of its worst field.";
        if (!farm.Operation.Regulators)
            yield return "The valves are plain: each passes the head that reaches it, less its own loss.";
        if (new Source(farm).Varies)
            yield return "Shifts and subunits are shown with the source at its lowest. The limits cover it at its highest too.";
        if (report.Subunits.Count(subunit => subunit.Starved) is > 0 and var starved)
            yield return $"In {Figures.Count(starved, "subunit")} the regulator is starved: it stands open, short of its setting.";
        var open = report.Subunits.Where(subunit => subunit.Shift is not null).Select(subunit => subunit.LateralsFlushedAtOnce)
            .ToList();
        string velocity = units.Velocity.Brief(Model.Simulation.FlushDemand.VelocityMPerS(new(farm)));
        if (open.Count(laterals => laterals == 0) is > 0 and var stuck)
            yield return $"In {Figures.Count(stuck, "subunit")} some laterals cannot be flushed at {velocity}, even one at a time.";
        else if (open.Count > 0)
            yield return $"Every lateral can be flushed at {velocity}, at least {open.Min()} at a time with only its own subunit open.";
    }
}
