using DripOpt.Host.Checks;
using DripOpt.Host.Fields;
using DripOpt.Host.Output;
using DripOpt.Model.Cases;
using DripOpt.Model.Costs;
using DripOpt.Model.Fields;
using DripOpt.Model.Problems;
using static DripOpt.Host.Output.Figures;

namespace DripOpt.Host.Reports.Tables;

/// <summary>What a planner wants to know first.</summary>
internal static class Overview
{
    public static string Subtitle(this DesignDocument document)
    {
        var (farm, units) = (document.Farm, document.Units);
        string shape = document.HasSeveralFields ? $" in {document.Problem.Fields.Count} fields"
            : farm.Field is RectangleField land ? $", {units.Length.Brief(land.LengthM)} by {units.Length.Brief(land.WidthM)}"
            : "";
        string sizing = farm.Sizing == Sizing.Catalog
            ? "pipes from the catalogue"
            : $"pipes of any bore, under the {farm.Rules.Word()} rules";
        return $"{units.Area.Format(document.AreaM2)}{shape}; {sizing}";
    }

    public static Table OverviewTable(this DesignDocument document)
    {
        var (solution, units) = (document.Solution, document.Units);
        var (design, cost, operation) = (solution.Design, solution.Cost, solution.Operation);
        string split = document.HasPump
            ? $"{units.Money.Number(cost.Capital)} to build, "
                + $"{units.Money.Number(cost.Energy)} for {Count(document.Farm.Economics.Years, "year")} of energy"
            : "all to build, with no energy to buy";
        return Table.Facts()
            .Add("Cost", $"{units.Money.Format(cost.Total)} ({units.MoneyPerArea.Format(cost.Total / document.AreaM2)}): {split}")
            .Fact("Not priced", document.Unpriced())
            .Add("Status", document.Status())
            .Fact("Margins", document.MarginsCost())
            .Fact("Saving", document.RuleOfThumbSaving())
            .Fact("Your layout", document.LayoutCost())
            .Add("Check", document.CheckOutcome())
            .Add("Layout", Layout(document))
            .Fact("Coverage", document.Farm.Field is RectangleField && document.Farm.Site.KeepOut.Count == 0 ? null
                : $"{DisplayUnit.Percent.Format(Coverage.Share(document.Farm, design))} of the land has water")
            .Fact("Ground", GroundRelief.Summary(document.Farm, units.Elevation))
            .Add("Shifts", $"{design.Shifts.Count} of {DisplayUnit.Hours.Range(design.Shifts, shift => shift.Hours)}, "
                + $"{DisplayUnit.Hours.Format(operation.HoursPerDay)} a day in all at peak demand")
            .Fact("Source", document.IsPlainLift() ? null : document.SourceKind())
            .Add("Pump", document.PumpDuty())
            .Fact("To buy", document is { CanBeBuilt: true, HasPump: true } && design.Pump.Product?.Owned != true
                ? $"a {units.Word(OrderList.PumpToBuy(document.Problem, design, solution.Check))}" : null)
            .Fact("Control head", document.HeadWorksPlace())
            .Add("Emitters", Emitters(document))
            .Add(document.Problem.HasRegulators ? "Regulators" : "Valves", document.Problem.HasRegulators
                ? $"set to {units.Head.Range(design.Subunits, subunit => subunit.SettingM)}"
                : $"plain, with nothing to set. "
                    + $"Expect {units.Head.Range(solution.Check.Subunits, found => found.OutletHeadM)} after them");
    }

    /// <summary>Null where there is no rule-of-thumb design to compare with.</summary>
    public static string? RuleOfThumbSaving(this DesignDocument document)
    {
        if (document.Result.RuleOfThumb?.Cost.Total is not (> 0 and var usual))
            return null;
        double saving = usual - document.Solution.Cost.Total;
        if (Math.Abs(saving) < 0.5)
            return "none: a design by rule of thumb costs the same";
        double capital = document.Result.RuleOfThumb.Cost.Capital - document.Solution.Cost.Capital;
        string split = !document.HasPump
            ? "" : $". This one costs {Difference(capital)} to build, and {Difference(saving - capital)} in energy";
        if (saving < 0)
            return $"none: a design by rule of thumb costs {document.Units.Money.Format(-saving)} less";
        return $"{document.Units.Money.Format(saving)} ({DisplayUnit.Percent.Format(saving / usual)}) "
            + $"against a design by rule of thumb, which costs {document.Units.Money.Number(usual)}{split}";

        string Difference(double saved) => $"{document.Units.Money.Number(Math.Abs(saved))} {(saved < 0 ? "more" : "less")}";
    }

    /// <summary>Null where the planner has settled nothing, or no comparison was made.</summary>
    public static string? LayoutCost(this DesignDocument document)
    {
        if (document.LayoutComparison is not { } pair)
            return null;
        var (money, area) = (document.Units.Money, document.Units.Area);
        string difference = Math.Abs(pair.ExtraCost) < 0.5 ? "the same as"
            : $"{money.Format(Math.Abs(pair.ExtraCost))} ({DisplayUnit.Percent.Format(Math.Abs(pair.ExtraCost) / pair.LikeCost)}) "
                + $"{(pair.ExtraCost < 0 ? "less" : "more")} than";
        bool hasOld = document.Solution.Design.Reaches.Any(reach => reach.Route.Existing is not null);
        return $"costs {difference} dripopt's own, which costs {money.Number(pair.Free.Cost.Total)}"
            + (hasOld ? " with all its pipe new" : "")
            + (Math.Abs(pair.LikeCost - pair.Free.Cost.Total) < 0.5 ? ""
                : $", or {money.Number(pair.LikeCost)} for the {area.Format(pair.WateredM2)} that yours waters");
    }

    /// <summary>Null where the case has none, or they were not priced.</summary>
    public static string? MarginsCost(this DesignDocument document) =>
        document.Result.LimitPrices.FirstOrDefault(price => price.Key == "practice") is not { Saving: var cost } ? null
        : $"the allowance for surge, the spare head and settable regulators add {document.Units.Money.Format(cost)} "
            + $"({DisplayUnit.Percent.Format(cost / document.Solution.Cost.Total)}) on this layout";

    /// <summary>For each kind of pipe, its sizes and how much is laid.</summary>
    public static Table PipeSizes(this DesignDocument document)
    {
        var units = document.Units;
        var table = new Table(Column.Text("Pipe"), units.Length.Heading("Laid"),
            Column.Text(document.Farm.Sizing == Sizing.Catalog ? "Sizes" : "Bore"));
        foreach (var kind in PipeRun.All(document.Solution.Design).GroupBy(run => (run.Kind, run.IsExisting))
            .OrderByDescending(kind => kind.Key))
        {
            var sizes = kind.Select(run => run.Pipe).Distinct().OrderByDescending(pipe => pipe.DiameterMm);
            table.Add(Phrases.Kind(kind.Key.Kind, kind.Key.IsExisting), units.Length.Number(kind.Sum(run => run.LengthM)),
                string.Join(", ", sizes.Select(pipe => Phrases.Size(pipe, units))));
        }
        return table;
    }

    private static string Emitters(DesignDocument document)
    {
        var (design, operation, units) = (document.Solution.Design, document.Solution.Operation, document.Units);
        return document.HasSeveralFields ? $"{design.Emitters:N0} in all"
            : $"{design.Emitters:N0}{(design.RowsOf(0).EmitterProduct is { } product ? $" of {product.Name}" : "")}, sized for "
                + $"{units.EmitterFlow.Format(operation.EmitterFlowLph)} at {units.Head.Format(operation.EmitterHeadM)} "
                + $"on average";
    }

    private static string Layout(DesignDocument document)
    {
        var (design, length) = (document.Solution.Design, document.Units.Length);
        string shape = document.Solution.Grid is { Count: null } grid
            ? $": {Count(grid.Submains, "submain")} with {Count(grid.Rows, "row")} of two. "
                + $"Up to {Count(grid.LateralsPerManifold, "lateral")} on a manifold "
                + $"and {Count(grid.EmittersPerLateral, "emitter")} on a lateral"
            : (document.HasSeveralFields ? ". " : $", with rows at {Fixed(design.RowsOf(0).Frame.DirectionDeg, 0)}° from north. ")
                + $"Up to {Count(design.Subunits.Max(subunit => subunit.Placement.Laterals.Count), "lateral")} on a manifold";
        double longestM = design.Subunits.Max(subunit =>
            subunit.Placement.Laterals.Max(lateral => lateral.LengthM(design.RowsOf(subunit.Field).EmitterSpacingM)));
        string twins = document.Problem.Fields is [{ Crop: { LateralsPerRow: > 1 } crop }]
            ? $". Each crop row has {crop.LateralsPerRow} laterals, {length.Brief(crop.LateralGapM)} apart"
            : "";
        return $"{Count(design.Subunits.Count, "subunit")}{shape}; "
            + $"the longest lateral is {length.Format(longestM)} from end to end{twins}";
    }
}
