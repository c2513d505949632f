using DripOpt.Host.Checks;
using DripOpt.Host.Output;
using DripOpt.Host.Reports;
using DripOpt.Host.Reports.Tables;
using DripOpt.Model.Cases;

namespace DripOpt.Host.Handover;

/// <summary>A result for the terminal.</summary>
internal static class Summary
{
    public static void Write(TextWriter output, DesignDocument document)
    {
        output.WriteParagraph(document.Farm.Name);
        output.WriteParagraph(document.Subtitle());
        output.WriteLine();
        if (document.HasDesign)
        {
            output.WriteTable(document.OverviewTable());
            output.WriteList("Limits that the check found broken", document.Violations());
            output.WriteList("Warnings", document.Warnings);
            if (document.HasSeveralFields)
            {
                Section("Fields", document.FieldWater());
                Section("Rows and emitters", document.FieldRows());
            }
            if (document.NeedsTimetable())
                Section("Shifts", document.Schedule(narrow: true));
            Section("Pipes", document.PipeSizes());
            Section("Cost", document.CostByItem());
            if (document.HasTariff())
                Section("Energy by shift", document.EnergyByShift());
            Section(document.Farm.Sizing == Sizing.Catalog ? "Materials" : "Materials, priced by the case's curves",
                document.Materials(narrow: true));
            Section("Limits that bind", LimitTable.Of(
                document.Solution.Constraints.Where(limit => limit.Binding), document.Solution.Check, document.Units));
            Section("What easing a limit would save", document.LimitPrices());
            Section("Your layout against dripopt's own", document.Layouts());
            Section("The best design found for each shift count", document.ShiftOptions(), leastRows: 2);
        }
        else
        {
            output.WriteTable(Table.Facts().Add("Status", document.Status()));
            output.WriteList("Why there is no design", document.Reasons);
            output.WriteList("Warnings", document.Warnings);
        }
        output.WriteHeading("What was searched");
        output.WriteParagraph(document.Proof, "  ");
        Section("Defaults used", document.Defaults.Aggregate(Table.Facts(), (table, used) => table.Add(used.Key, used.Value)));

        void Section(string heading, Table table, int leastRows = 1)
        {
            if (table.Rows.Count < leastRows)
                return;
            output.WriteHeading(heading);
            output.WriteTable(table);
        }
    }
}
