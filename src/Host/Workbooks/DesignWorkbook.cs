using ClosedXML.Excel;
using DripOpt.Host.Designs;
using DripOpt.Host.Output;
using DripOpt.Host.Reports;
using DripOpt.Host.Reports.Tables;
using DripOpt.Model.Costs;
using DripOpt.Model.Networks;
using DripOpt.Model.Problems;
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
        if (document.HasSeveralFields)
            Fields(book, document);
        Inputs(book, document);
        if (document.CanBeBuilt)
        {
            Order(book, document);
            Commissioning(book, document);
        }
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
        var running = document.HasPump ? document.RunningCosts().ToList() : [];
        foreach (var (name, amount) in running)
            sheet.Add($"{name}, present value", null, null, null, null, amount);
        int total = capital + running.Count + 1;
        sheet.Total("Total", "F", string.Join('+', Enumerable.Range(capital, total - capital).Select(row => $"F{row}")));
        sheet.Add($"Area ({units.Area.Symbol})", null, null, null, null, units.Area.Value(document.AreaM2));
        sheet.Total($"Total per {units.Area.Symbol}", "F", $"F{total}/F{total + 1}");
    }

    private static void Order(XLWorkbook book, DesignDocument document)
    {
        string[] formats = [Text, Text, Text, Tenths, Text, "#,##0.00##", Hundredths];
        var sheet = new Sheet(book, "Order", [.. OrderRow.Headings(document.Units).Select(Phrases.Capital).Zip(formats)]);
        foreach (var line in OrderRow.Of(document))
        {
            var row = sheet.Add(line.Cells());
            row.Cell("G").FormulaA1 = $"IF(F{row.RowNumber()}=\"\",\"unpriced\",D{row.RowNumber()}*F{row.RowNumber()})";
        }
        sheet.Total("Total of what is priced", "G", $"SUM(G2:G{document.Order.Count + 1})");
    }

    // The last three columns are left for the installer's own readings.
    private static void Commissioning(XLWorkbook book, DesignDocument document)
    {
        var (gauge, flow) = (document.Units.Gauge(), document.Units.Flow);
        var sheet = new Sheet(book, "Commissioning", ("Valve", Whole), ("Shift", Whole), In(gauge, "After the valve"), In(flow, "Flow"),
            In(gauge, "Lateral's end"), ("Which end, from the source", Text),
            In(gauge, "Measured after the valve"), In(flow, "Measured flow"), In(gauge, "Measured at the end"));
        foreach (var (index, (found, expected)) in document.Solution.Check.Subunits.Zip(document.Commissioning).Index())
        {
            sheet.Add(index + 1, found.Shift + 1, gauge.Value(document.AfterValveM(index)), flow.Value(found.FlowM3h),
                expected?.EndHeadM / gauge.Size, expected is null ? null : document.FromSource(expected.End));
        }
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
            sheet.Add(Phrases.Kind(run.Kind, run.IsExisting), found is null ? null : run.Index + 1, parent < 0 ? null : parent + 1,
                found is null ? run.Index + 1 : null, run.Pipe.Product, units.Bore.Value(run.Pipe.DiameterMm),
                units.Length.Value(run.LengthM), run.Laterals > 0 ? run.Laterals : null,
                    document.Problem.RatingM(run.Pipe) / units.Head.Size,
                found?.MaxFlowM3h / units.Flow.Size, found?.MaxVelocityMPerS / units.Velocity.Size);
        }
        sheet.Filter();
    }

    private static void Shifts(XLWorkbook book, DesignDocument document)
    {
        var (shifts, found, units) = (document.Solution.Design.Shifts, document.Solution.Check.Shifts, document.Units);
        var (bill, price) = (document.HasTariff() ? document.Bill() : null,
            units.EnergyPrice(document.Farm.Economics.EnergySource));
        var sheet = Sheet.Of(book, "Shifts", shifts.Count,
            (("Shift", Whole), i => i + 1),
            (("Open valves", Text), i => Phrases.Numbers(shifts[i].Subunits, abridged: false)),
            (("Hours a day", Hundredths), i => shifts[i].Hours),
            (In(units.Flow, "Flow"), i => units.Flow.Value(found[i].FlowM3h)),
            (In(units.Head, "Pump head"), i => Pumped(units.Head.Value(found[i].PumpHeadM))),
            (("Pump speed", Percent), i => Pumped(shifts[i].PumpSpeed)),
            (("Pump efficiency", Percent), i => Pumped(found[i].PumpEfficiency)),
            (In(units.Power, "Power"), i => Pumped(units.Power.Value(found[i].PowerKw))),
            (("Start", Text), i => shifts[i].StartHour is { } start ? Clock.Text(start) : null),
            (("Fields", Text), i => document.FieldNames(shifts[i].Subunits)),
            (In(price, "Mean energy price"), i => bill is null ? null : price.Value(document.MeanPrice(shifts[i]))),
            (In(units.Money, "Energy, present value"), i => bill?.Shifts[i].Cost));
        sheet.Total("Total", "C", $"SUM(C2:C{shifts.Count + 1})");

        double? Pumped(double figure) => document.HasPump ? figure : null;
    }

    private static void Valves(XLWorkbook book, DesignDocument document)
    {
        var (found, head, flow) = (document.Solution.Check.Subunits, document.Units.Head, document.Units.Flow);
        Sheet.Of(book, "Valves", found.Count,
            (("Valve", Whole), i => i + 1),
            (("Shift", Whole), i => found[i].Shift + 1),
            (In(head, document.Problem.HasRegulators ? "Setting" : "Outlet pressure"), i => head.Value(document.AfterValveM(i))),
            (In(head, "Inlet pressure"), i => head.Value(found[i].InletHeadM)),
            (In(flow, "Flow"), i => flow.Value(found[i].FlowM3h)),
            (("Emitters", Whole), i => found[i].Emitters.Count),
            (In(head, "Least emitter pressure"), i => head.Value(found[i].Emitters.HeadM.Min)),
            (In(head, "Greatest emitter pressure"), i => head.Value(found[i].Emitters.HeadM.Max)),
            (("Emission uniformity", Percent), i => found[i].Emitters.EmissionUniformity),
            (("Laterals flushed at once", Whole), i => found[i].LateralsFlushedAtOnce),
            (("Field", Text), i => document.FieldNames(i))).Filter();
    }

    private static void Fields(XLWorkbook book, DesignDocument document)
    {
        var (fields, units) = (document.Fields, document.Units);
        Sheet.Of(book, "Fields", fields.Count,
            (("Field", Text), i => fields[i].Field.Name),
            (In(units.Area, "Area"), i => units.Area.Value(fields[i].Field.Land.AreaM2)),
            (("Watered", Percent), i => fields[i].CoveredShare),
            (("Valves", Text), i => Phrases.Numbers(fields[i].Subunits, abridged: false)),
            (("Emitter", Text), i => fields[i].Field.Product?.Name),
            (("Emitters", Whole), i => fields[i].Emitters),
            (In(units.DailyDepth, "Needs"), i => units.DailyDepth.Value(FieldResult.NeedMmPerDay(fields[i].Field))),
            (In(units.DailyDepth, "Driest subunit gets"), i => units.DailyDepth.Value(fields[i].DeliveredMmPerDay)),
            (("Least emission uniformity", Percent), i => fields[i].EmissionUniformity),
            (In(units.Volume, "Water on a peak day"), i => units.Volume.Value(fields[i].DailyM3)));
    }

    private static void Inputs(XLWorkbook book, DesignDocument document)
    {
        var sheet = new Sheet(book, "Inputs", ("Group", Text), ("Input", Text), ("Value", "General"), ("Unit", Text),
            ("Note", Text));
        sheet.Add("Farm", "Name", null, null, document.Farm.Name);
        sheet.Add("Result", "Status", null, null, document.Status());
        sheet.Add("Result", "Check", null, null, document.CheckOutcome());
        sheet.Add("Result", "Source", null, null, document.SourceKind());
        sheet.Add("Result", "Pump", null, null, document.PumpDuty());
        sheet.Add("Result", "Control head", null, null, document.HeadWorksPlace() ?? "at the source");
        foreach (string warning in document.Violations().Concat(document.Warnings))
            sheet.Add("Result", "Warning", null, null, warning);
        foreach (var input in CaseInput.Of(document))
            sheet.Add(input.Field is null ? input.Group : $"{input.Field.Name}: {input.Group.ToLowerInvariant()}", input.Name,
                double.Parse($"{input.Unit.Value(input.Value):G6}"), input.Unit.Symbol,
                input.IsDefaultIn(document) ? "default" : null);
    }
}
