using ClosedXML.Excel;
using DripOpt.Host.Checks;
using DripOpt.Host.Output;
using DripOpt.Host.Reports;
using DripOpt.Host.Reports.Tables;
using DripOpt.Model.Networks;

namespace DripOpt.Host.Workbooks;

/// <summary>A design as an Excel workbook. Change a quantity or a price, and the costs and totals follow.</summary>
internal static class DesignWorkbook
{
    private const string Money = "#,##0.00";

    public static byte[] Write(DesignDocument document)
    {
        using var book = new XLWorkbook();
        book.Properties.Title = TerminalText.Plain(document.Farm.Name);
        book.Properties.Author = "dripopt";
        Materials(book, document);
        Pipes(book, document);
        Shifts(book, document);
        Valves(book, document);
        Inputs(book, document);
        using var stream = new MemoryStream();
        // Viewers that do not calculate show the values saved with the formulas.
        book.SaveAs(stream, new SaveOptions { EvaluateFormulasBeforeSaving = true });
        return stream.ToArray();
    }

    private static void Materials(XLWorkbook book, DesignDocument document)
    {
        var (units, lines) = (document.Units, MaterialLine.Of(document).ToList());
        var sheet = new Sheet(book, "Materials", [.. MaterialLine.Headings(units).Select(Phrases.Capital)],
            ["", "", "#,##0.0", "", "#,##0.00##", Money, "", Sheet.Format(units.Bore), "#,##0.0", "#,##0.0"]);
        foreach (var line in lines)
        {
            var row = sheet.Add(line.Cells());
            row.Cell("F").FormulaA1 = $"C{row.RowNumber()}*E{row.RowNumber()}";
        }
        int capital = lines.Count + 2;
        sheet.Total("Capital", "F", $"SUM(F2:F{capital - 1})");
        sheet.Add("Energy, present value", null, null, null, null, document.Solution.Cost.Energy);
        sheet.Total("Total", "F", $"F{capital}+F{capital + 1}");
        sheet.Add($"Area ({units.Area.Symbol})", null, null, null, null, units.Area.Value(document.Farm.Field.AreaM2));
        sheet.Total($"Total per {units.Area.Symbol}", "F", $"F{capital + 2}/F{capital + 3}");
    }

    private static void Pipes(XLWorkbook book, DesignDocument document)
    {
        var (design, units) = (document.Solution.Design, document.Units);
        var sheet = new Sheet(book, "Pipes",
            ["Kind", "Reach", "From reach", "Subunit", "Product", units.Bore.Heading("Bore"), units.Length.Heading("Length"), "Laterals",
                units.Head.Heading("Rating"), units.Flow.Heading("Greatest flow"), units.Velocity.Heading("Greatest velocity")],
            ["", "0", "0", "0", "", Sheet.Format(units.Bore), "#,##0.0", "0", Sheet.Format(units.Head), Sheet.Format(units.Flow), Sheet.Format(units.Velocity)]);
        foreach (var run in PipeRun.All(design))
        {
            var found = run.Kind >= PipeKind.Submain ? document.Solution.Check.Reaches[run.Index] : null;
            int parent = found is not null ? design.Reaches[run.Index].Route.Parent : run.Kind == PipeKind.Auxiliary ? design.Subunits[run.Index].Reach : -1;
            sheet.Add(run.Kind.Word(), found is null ? null : run.Index + 1, parent < 0 ? null : parent + 1, found is null ? run.Index + 1 : null,
                run.Pipe.Product, units.Bore.Value(run.Pipe.DiameterMm), units.Length.Value(run.LengthM), run.Laterals > 0 ? run.Laterals : null,
                run.Pipe.RatingM / units.Head.Size, found?.MaxFlowM3h / units.Flow.Size, found?.MaxVelocityMPerS / units.Velocity.Size);
        }
        sheet.Filter();
    }

    private static void Shifts(XLWorkbook book, DesignDocument document)
    {
        var (design, units) = (document.Solution.Design, document.Units);
        var sheet = new Sheet(book, "Shifts",
            ["Shift", "Open valves", "Hours a day", units.Flow.Heading("Flow"), units.Head.Heading("Pump head"), "Pump speed", "Pump efficiency", units.Power.Heading("Power")],
            ["0", "", "0.00", Sheet.Format(units.Flow), Sheet.Format(units.Head), "0.0%", "0.0%", Sheet.Format(units.Power)]);
        foreach (var (index, (shift, found)) in design.Shifts.Zip(document.Solution.Check.Shifts).Index())
        {
            sheet.Add(index + 1, Phrases.Numbers(shift.Subunits, abridged: false), shift.Hours, units.Flow.Value(found.FlowM3h), units.Head.Value(found.PumpHeadM),
                shift.PumpSpeed, found.PumpEfficiency, units.Power.Value(found.PowerKw));
        }
        sheet.Total("Total", "C", $"SUM(C2:C{design.Shifts.Count + 1})");
    }

    private static void Valves(XLWorkbook book, DesignDocument document)
    {
        var (solution, head, flow) = (document.Solution, document.Units.Head, document.Units.Flow);
        var sheet = new Sheet(book, "Valves",
            ["Valve", "Shift", head.Heading("Setting"), head.Heading("Inlet pressure"), flow.Heading("Flow"), "Emitters",
                head.Heading("Least emitter pressure"), head.Heading("Greatest emitter pressure"), "Emission uniformity", "Laterals flushed at once"],
            ["0", "0", Sheet.Format(head), Sheet.Format(head), Sheet.Format(flow), "#,##0", Sheet.Format(head), Sheet.Format(head), "0.0%", "0"]);
        foreach (var (index, (subunit, found)) in solution.Design.Subunits.Zip(solution.Check.Subunits).Index())
        {
            sheet.Add(index + 1, found.Shift + 1, head.Value(subunit.SettingM), head.Value(found.InletHeadM), flow.Value(found.FlowM3h), found.Emitters.Count,
                head.Value(found.Emitters.HeadM.Min), head.Value(found.Emitters.HeadM.Max), found.Emitters.EmissionUniformity, found.LateralsFlushedAtOnce);
        }
        sheet.Filter();
    }

    private static void Inputs(XLWorkbook book, DesignDocument document)
    {
        var sheet = new Sheet(book, "Inputs", ["Group", "Input", "Value", "Unit", "Note"], ["", "", "General", "", ""]);
        sheet.Add("Farm", "Name", null, null, document.Farm.Name);
        sheet.Add("Result", "Status", null, null, document.Status());
        sheet.Add("Result", "Check", null, null, document.CheckOutcome());
        foreach (string warning in document.Violations().Concat(document.Warnings))
            sheet.Add("Result", "Warning", null, null, warning);
        foreach (var input in CaseInput.Of(document))
            sheet.Add(input.Group, input.Name, input.Unit.Value(input.Value), input.Unit.Symbol, input.IsDefaultIn(document) ? "default" : null);
    }
}
