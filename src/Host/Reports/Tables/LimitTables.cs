using DripOpt.Host.Checks;
using DripOpt.Host.Output;

namespace DripOpt.Host.Reports.Tables;

/// <summary>What the check found.</summary>
internal static class LimitTables
{
    public static string CheckOutcome(this DesignDocument document)
    {
        var check = document.Solution.Check;
        if (!check.Converged)
            return "FAILED: the simulation did not converge, so its figures cannot be trusted";
        double leastM = check.Shifts.Min(shift => shift.Emitters.HeadM.Min);
        double greatestM = check.Shifts.Max(shift => shift.Emitters.HeadM.Max);
        string outcome = check.Passed ? "passed" : $"FAILED, with {Figures.Count(check.Violations.Count, "violation")}";
        return $"{outcome}. Emission uniformity is {DisplayUnit.Percent.Format(check.EmissionUniformity)} "
            + $"in the worst subunit; emitters get {document.Units.Head.Range(leastM, greatestM)}";
    }

    /// <summary>The worst place for each rule that is broken.</summary>
    public static IEnumerable<string> Violations(this DesignDocument document) =>
        document.Solution.Check.Violations.GroupBy(fault => fault.Rule)
            .Select(faults => CheckText.Sentence(faults.MaxBy(fault => Math.Abs(fault.Value - fault.Limit))!, document.Units)
                + (faults.Count() > 1 ? $" This is the worst of {faults.Count()} such places." : ""));

    public static Table Uniformity(this DesignDocument document)
    {
        var (units, percent) = (document.Units, DisplayUnit.Percent);
        var table = new Table("Shift", "Emitters", units.Head.Heading("Least pressure"), units.Head.Heading("Mean pressure"),
            units.Head.Heading("Greatest pressure"), units.EmitterFlow.Heading("Mean flow"), "Emission uniformity (%)",
            Column.Text("Class"), "Christiansen (%)", "Flow variation (%)");
        foreach (var (index, found) in document.Solution.Check.Shifts.Select(shift => shift.Emitters).Index())
        {
            table.Add($"{index + 1}", $"{found.Count:N0}", units.Head.Number(found.HeadM.Min),
                units.Head.Number(found.HeadM.Mean), units.Head.Number(found.HeadM.Max),
                units.EmitterFlow.Number(found.FlowLph.Mean), percent.Number(found.EmissionUniformity),
                found.EmissionClass.Word(), percent.Number(found.ChristiansenUniformity), percent.Number(found.FlowVariation));
        }
        return table;
    }
}
