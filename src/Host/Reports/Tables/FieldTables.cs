using DripOpt.Host.Designs;
using DripOpt.Host.Output;
using DripOpt.Model.Cases;

namespace DripOpt.Host.Reports.Tables;

/// <summary>The fields of a farm that has several, a row to each. Flows and pressures are those of the check.</summary>
internal static class FieldTables
{
    public static Table FieldWater(this DesignDocument document)
    {
        var (units, percent) = (document.Units, DisplayUnit.Percent);
        var table = new Table(Column.Text("Field"), units.Area.Heading("Area"), "Watered (%)", Column.Text("Valves"),
            units.DailyDepth.Heading("Needs"), units.DailyDepth.Heading("Gets"), "Uniformity (%)", "Longest interval (days)");
        foreach (var one in document.Fields)
        {
            table.Add(one.Field.Name, units.Area.Number(one.Field.Land.AreaM2), percent.Number(one.CoveredShare),
                Phrases.Numbers(one.Subunits), units.DailyDepth.Number(FieldResult.NeedMmPerDay(one.Field)),
                units.DailyDepth.Number(one.DeliveredMmPerDay), percent.Number(one.EmissionUniformity),
                $"{WaterNeed.IntervalDays(one.Field.Alone)}");
        }
        return table;
    }

    public static Table FieldRows(this DesignDocument document)
    {
        var units = document.Units;
        var spacing = units.Elevation;
        var table = new Table(Column.Text("Field"), "Bearing", spacing.Heading("Row spacing"), "Laterals (a row)",
            Column.Text("Emitter"), "Emitters", spacing.Heading("Spacing"), units.EmitterFlow.Heading("Flow"),
            units.Head.Heading("Pressure"));
        foreach (var one in document.Fields)
        {
            var (crop, rows) = (one.Field.Crop, document.Solution.Design.RowsOf(one.Field.Index));
            table.Add(one.Field.Name, $"{Figures.Fixed(rows.Frame.DirectionDeg, 0)}°", spacing.Number(crop.RowSpacingM),
                $"{crop.LateralsPerRow}", rows.EmitterProduct?.Name ?? "", $"{one.Emitters:N0}",
                    spacing.Number(rows.EmitterSpacingM),
                units.EmitterFlow.Number(one.Mean(found => found.FlowLph)), units.Head.Number(one.Mean(found => found.HeadM)));
        }
        return table.WithoutEmptyColumns();
    }

    /// <summary>What was assumed of each field, a column to each.</summary>
    public static Table FieldInputs(this DesignDocument document)
    {
        var fields = document.Problem.Fields;
        var table = new Table([Column.Text("Group"), Column.Text("Input"), .. fields.Select(one => (Column)one.Name)]);
        foreach (var group in CaseInput.Of(document).Where(input => input.Field is not null).GroupBy(input => input.Group))
        {
            foreach (var (index, row) in group.GroupBy(input => input.Name).Index())
            {
                table.Add([index == 0 ? group.Key : "", row.Key, .. fields.Select(one =>
                    row.FirstOrDefault(input => input.Field!.Index == one.Index) is { } input
                        ? input.Marked(input.Unit.Brief(input.Value), document)
                        : "")]);
            }
        }
        return table;
    }

    /// <summary>The fields that some subunits lie in; empty on a farm of one field.</summary>
    public static string FieldNames(this DesignDocument document, params IEnumerable<int> subunits) =>
        !document.HasSeveralFields ? "" : string.Join(", ", subunits
            .Select(subunit => document.Solution.Design.Subunits[subunit].Field).Distinct().Order()
            .Select(index => document.Problem.Fields[index].Name));
}
