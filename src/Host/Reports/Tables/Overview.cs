using DripOpt.Host.Checks;
using DripOpt.Host.Output;
using DripOpt.Model.Cases;
using DripOpt.Model.Fields;
using DripOpt.Model.Problems;
using DripOpt.Solvers;
using static DripOpt.Host.Output.Figures;

namespace DripOpt.Host.Reports.Tables;

/// <summary>What a planner wants to know first.</summary>
internal static class Overview
{
    public static string Subtitle(this DesignDocument document)
    {
        var (farm, units) = (document.Farm, document.Units);
        string shape = farm.Field is RectangleField land
            ? $", {units.Length.Brief(land.LengthM)} by {units.Length.Brief(land.WidthM)}"
            : "";
        string sizing = farm.Sizing == Sizing.Catalog
            ? "pipes from the catalogue"
            : $"pipes of any bore, under the {farm.Rules.Word()} rules";
        return $"{units.Area.Format(farm.Field.AreaM2)}{shape}; {sizing}";
    }

    public static Table OverviewTable(this DesignDocument document)
    {
        var (solution, units) = (document.Solution, document.Units);
        var (design, cost, operation) = (solution.Design, solution.Cost, solution.Operation);
        var table = Table.Facts()
            .Add("Cost", $"{units.Money.Format(cost.Total)} "
                + $"({units.MoneyPerArea.Format(cost.Total / document.Farm.Field.AreaM2)}): {units.Money.Number(cost.Capital)} to build, "
                + $"{units.Money.Number(cost.Energy)} for {Count(document.Farm.Economics.Years, "year")} of energy")
            .Add("Status", document.Status());
        if (document.RuleOfThumbSaving() is { } saving)
            table.Add("Saving", saving);
        table.Add("Check", document.CheckOutcome()).Add("Layout", Layout(document));
        if (document.Farm.Field is OutlineField)
            table.Add("Coverage", $"{DisplayUnit.Percent.Format(Coverage.Share(document.Farm, design))} of the outline has water");
        return table
            .Add("Shifts", $"{design.Shifts.Count} of {DisplayUnit.Hours.Range(design.Shifts, shift => shift.Hours)}, "
                + $"{DisplayUnit.Hours.Format(operation.HoursPerDay)} a day in all at peak demand")
            .Add("Pump", document.PumpDuty())
            .Add("Emitters", $"{design.Emitters:N0}{(design.EmitterProduct is { } product ? $" of {product.Name}" : "")}, sized for "
                + $"{units.EmitterFlow.Format(operation.EmitterFlowLph)} at {units.Head.Format(operation.EmitterHeadM)} on average")
            .Add("Regulators", $"set to {units.Head.Range(design.Subunits, subunit => subunit.SettingM)}");
    }

    public static string Status(this DesignDocument document) => (document.Result.Status, document.Result.Solution?.Cost) switch
    {
        (DesignStatus.Optimal, _) => $"optimal: proved within 0.01 % of the least cost{Scope(document)}",
        (DesignStatus.Feasible, { Gap: { } gap, LowerBound: { } bound }) =>
            $"feasible, with a gap of {GapText(gap)}: "
            + $"no design costs under {document.Units.Money.Format(Math.Floor(bound))}{Scope(document)}",
        (DesignStatus.Feasible, _) => "feasible: not proved to be the cheapest",
        (DesignStatus.Infeasible, _) => "infeasible: no design meets the case's limits",
        _ => "unknown: no design was found, and none was ruled out",
    };

    /// <summary>Rounded up, so that it never claims more than was proved.</summary>
    public static string GapText(double gap) => $"{Fixed(Math.Ceiling(gap * 1e4 - 1e-9) / 100, 2)} %";

    public static string PumpDuty(this DesignDocument document)
    {
        var (operation, units) = (document.Solution.Operation, document.Units);
        string name = document.Solution.Design.Pump.Product is { } product ? $"{product.Name}: " : "";
        return $"{name}{units.Flow.Format(operation.FlowM3h)} "
            + $"at {units.Head.Format(operation.TotalHeadM)} total head, {units.Power.Format(operation.PowerKw)} at the shaft";
    }

    /// <summary>Null where there is no rule-of-thumb design to compare with.</summary>
    public static string? RuleOfThumbSaving(this DesignDocument document)
    {
        if (document.Result.RuleOfThumb?.Cost.Total is not (> 0 and var usual))
            return null;
        double saving = usual - document.Solution.Cost.Total;
        return $"{document.Units.Money.Format(saving)} ({DisplayUnit.Percent.Format(saving / usual)}) "
            + $"against a design by rule of thumb, which costs {document.Units.Money.Number(usual)}";
    }

    /// <summary>For each kind of pipe, its sizes and how much is laid.</summary>
    public static Table PipeSizes(this DesignDocument document)
    {
        var units = document.Units;
        var table = new Table(Column.Text("Pipe"), units.Length.Heading("Laid"),
            Column.Text(document.Farm.Sizing == Sizing.Catalog ? "Sizes" : "Bore"));
        foreach (var kind in PipeRun.All(document.Solution.Design).GroupBy(run => run.Kind).OrderByDescending(kind => kind.Key))
        {
            var sizes = kind.Select(run => run.Pipe).Distinct().OrderByDescending(pipe => pipe.DiameterMm);
            table.Add(kind.Key.Word(), units.Length.Number(kind.Sum(run => run.LengthM)),
                string.Join(", ", sizes.Select(pipe => Phrases.Size(pipe, units))));
        }
        return table;
    }

    private static string Scope(DesignDocument document) =>
        document.Farm.Field is OutlineField ? ", over the layouts tried" : ", over the designs searched";

    private static string Layout(DesignDocument document)
    {
        var (design, length) = (document.Solution.Design, document.Units.Length);
        string shape = document.Solution.Grid is { } grid
            ? $": {Count(grid.Submains, "submain")} with {Count(grid.Rows, "row")} of two. "
                + $"Up to {Count(grid.LateralsPerManifold, "lateral")} on a manifold "
                + $"and {Count(grid.EmittersPerLateral, "emitter")} on a lateral"
            : $", with rows at {Fixed(design.Frame.DirectionDeg, 0)}° from north. "
                + $"Up to {Count(design.Subunits.Max(subunit => subunit.Placement.Laterals.Count), "lateral")} on a manifold";
        double longestM = design.Subunits.Max(subunit =>
            subunit.Placement.Laterals.Max(lateral => lateral.LengthM(design.EmitterSpacingM)));
        return $"{Count(design.Subunits.Count, "subunit")}{shape}; "
            + $"the longest lateral is {length.Format(longestM)} from end to end";
    }
}
