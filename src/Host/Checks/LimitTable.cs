using DripOpt.Host.Output;
using DripOpt.Model.Checking;

namespace DripOpt.Host.Checks;

/// <summary>Where a design stands against its limits.</summary>
internal static class LimitTable
{
    /// <param name="constraints">The check's own, or a solver's.</param>
    public static Table Of(IEnumerable<Constraint> constraints, CheckReport check, DisplayUnits units)
    {
        var table = new Table(Column.Text("Limit"), "Design", "Allowed", "Margin", Column.Text("Unit"), Column.Text("State"),
            Column.Text("Set by"));
        foreach (var limit in constraints)
        {
            var unit = units.Of(limit.Unit);
            bool broken = check.Constraints.Contains(limit) && check.Violations.Any(fault => fault.Rule == limit.Name);
            table.Add(broken || limit.Binding, limit.Name, unit.Number(limit.Value),
                $"{(limit.IsMinimum ? '≥' : '≤')} {unit.Number(limit.Limit)}", unit.Number(limit.Margin), unit.Symbol,
                broken ? "BROKEN" : limit.Binding ? "binds" : "", limit.Key ?? "");
        }
        return table.WithoutEmptyColumns();
    }
}
