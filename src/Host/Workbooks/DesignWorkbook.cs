using ClosedXML.Excel;
using DripOpt.Host.Checks;
using DripOpt.Host.Output;
using DripOpt.Host.Reports;
using DripOpt.Host.Reports.Tables;
using DripOpt.Model.Networks;
using static DripOpt.Host.Workbooks.Sheet;

namespace DripOpt.Host.Workbooks;

/// <summary>A design as an Excel workbook. Change a quantity or a price, and the costs and totals follow.</summary>
internal static class DesignWorkbook
{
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
        string[] formats = [Text, Text, Tenths, Text, "#,##0.00##", Hundredths, Text, In(units.Bore, "").Format, Tenths, Tenths];
        var sheet = new Sheet(book, "Materials", [.. MaterialLine.Headings(units).Select(Phrases.Capital).Zip(formats)]);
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
        var sheet = new Sheet(book, "Pipes", ("Kind", Text), ("Reach", Whole), ("From reach", Whole), ("Subunit", Whole),
            ("Product", Text), In(units.Bore, "Bore"), In(units.Length, "Length"), ("Laterals", Whole), In(units.Head, "Rating"),
            In(units.Flow, "Greatest flow"), In(units.Velocity, "Greatest velocity"));
        foreach (var run in PipeRun.All(design))
        {
            var found = run.Kind >= PipeKind.Submain ? document.Solution.Check.Reaches[run.Index] : null;
            int parent = found is not null ? design.Reaches[run.Index].Route.Parent
                : run.Kind == PipeKind.Auxiliary ? design.Subunits[run.Index].Reach
                : -1;
            sheet.Add(run.Kind.Word(), found is null ? null : run.Index + 1, parent < 0 ? null : parent + 1,
                found is null ? run.Index + 1 : null, run.Pipe.Product, units.Bore.Value(run.Pipe.DiameterMm),
                units.Length.Value(run.LengthM), run.Laterals > 0 ? run.Laterals : null, run.Pipe.RatingM / units.Head.Size,
                found?.MaxFlowM3h / units.Flow.Size, found?.MaxVelocityMPerS / units.Velocity.Size);
        }
        sheet.Filter();
    }

    private static void Shifts(XLWorkbook book, DesignDocument document)
    {
        var (design, units) = (document.Solution.Design, document.Units);
        var sheet = new Sheet(book, "Shifts", ("Shift", Whole), ("Open valves", Text), ("Hours a day", Hundredths),
            In(units.Flow, "Flow"), In(units.Head, "Pump head"), ("Pump speed", Percent), ("Pump efficiency", Percent),
            In(units.Power, "Power"));
        foreach (var (index, (shift, found)) in design.Shifts.Zip(document.Solution.Check.Shifts).Index())
        {
            sheet.Add(index + 1, Phrases.Numbers(shift.Subunits, abridged: false), shift.Hours, units.Flow.Value(found.FlowM3h),
                units.Head.Value(found.PumpHeadM), shift.PumpSpeed, found.PumpEfficiency, units.Power.Value(found.PowerKw));
        }
        sheet.Total("Total", "C", $"SUM(C2:C{design.Shifts.Count + 1})");
    }

    private static void Valves(XLWorkbook book, DesignDocument document)
    {
        var (solution, head, flow) = (document.Solution, document.Units.Head, document.Units.Flow);
        var sheet = new Sheet(book, "Valves", ("Valve", Whole), ("Shift", Whole), In(head, "Setting"), In(head, "Inlet pressure"),
            In(flow, "Flow"), ("Emitters", Whole), In(head, "Least emitter pressure"), In(head, "Greatest emitter pressure"),
            ("Emission uniformity", Percent), ("Laterals flushed at once", Whole));
        foreach (var (index, (subunit, found)) in solution.Design.Subunits.Zip(solution.Check.Subunits).Index())
        {
            sheet.Add(index + 1, found.Shift + 1, head.Value(subunit.SettingM), head.Value(found.InletHeadM),
                flow.Value(found.FlowM3h), found.Emitters.Count, head.Value(found.Emitters.HeadM.Min),
                head.Value(found.Emitters.HeadM.Max), found.Emitters.EmissionUniformity, found.LateralsFlushedAtOnce);
        }
        sheet.Filter();
    }

    private static void Inputs(XLWorkbook book, DesignDocument document)
    {
        var sheet = new Sheet(book, "Inputs", ("Group", Text), ("Input", Text), ("Value", "General"), ("Unit", Text),
            ("Note", Text));
        sheet.Add("Farm", "Name", null, null, document.Farm.Name);
        sheet.Add("Result", "Status", null, null, document.Status());
        sheet.Add("Result", "Check", null, null, document.CheckOutcome());
        foreach (string warning in document.Violations().Concat(document.Warnings))
            sheet.Add("Result", "Warning", null, null, warning);
        foreach (var input in CaseInput.Of(document))
            sheet.Add(input.Group, input.Name, double.Parse($"{input.Unit.Value(input.Value):G6}"), input.Unit.Symbol,
                input.IsDefaultIn(document) ? "default" : null);
    }
}
