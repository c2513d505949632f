using DripOpt.Host.Output;
using DripOpt.Model.Problems;

namespace DripOpt.Host.Reports.Tables;

/// <summary>One row of a comparison between designs, which are matched by section and label.</summary>
/// <param name="Value">In the reader's unit; null where it is not a number.</param>
internal sealed record ComparedFigure(string Section, string Label, string Text, double? Value = null, string Unit = "", int Decimals = 0)
{
    private const string Cost = "Cost", Pump = "Pump and water", Watering = "Uniformity and layout";

    public static List<ComparedFigure> Of(DesignDocument document)
    {
        var ((design, cost, operation, check), units) =
            ((document.Solution.Design, document.Solution.Cost, document.Solution.Operation, document.Solution.Check), document.Units);
        var count = new DisplayUnit("", 1, 0);
        return
        [
            .. document.Solution.Materials.GroupBy(material => material.Group).OrderBy(group => group.Key)
                .Select(group => Number(Cost, CostTables.NameOf(group.Key), group.Sum(material => material.Cost), units.Money)),
            Number(Cost, "Capital", cost.Capital, units.Money),
            Number(Cost, "Energy, present value", cost.Energy, units.Money),
            Number(Cost, "Total", cost.Total, units.Money),
            new(Cost, "Not priced", document.Unpriced() ?? "nothing"),
            new(Pump, "Pump", design.Pump.Product?.Name ?? (design.HasPump ? "any that meets the duty" : "none")),
            Number(Pump, "Greatest flow", operation.FlowM3h, units.Flow),
            Number(Pump, "Total head", operation.TotalHeadM, units.Head),
            Number(Pump, "Shaft power", operation.PowerKw, units.Power),
            Number(Pump, "Running time a day", operation.HoursPerDay, DisplayUnit.Hours),
            Number(Watering, "Uniformity of the worst subunit", check.EmissionUniformity, DisplayUnit.Percent),
            Number(Watering, "Least emitter pressure", check.Shifts.Min(shift => shift.Emitters.HeadM.Min), units.Head),
            Number(Watering, "Greatest emitter pressure", check.Shifts.Max(shift => shift.Emitters.HeadM.Max), units.Head),
            Number(Watering, "Area watered", Coverage.Share(document.Farm, design) * document.AreaM2, units.Area),
            Number(Watering, "Subunits", design.Subunits.Count, count),
            Number(Watering, "Shifts", design.Shifts.Count, count),
            new(Watering, "Status", Phrases.Capital(document.Status())),
        ];
    }

    private static ComparedFigure Number(string section, string label, double value, DisplayUnit unit) =>
        new(section, label, unit.Format(value), double.IsFinite(value) ? unit.Value(value) : null, unit.Symbol, unit.Decimals);
}
