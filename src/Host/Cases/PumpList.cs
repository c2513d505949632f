using DripOpt.Host.Input;
using DripOpt.Model.Cases;
using DripOpt.Model.Catalogs;

namespace DripOpt.Host.Cases;

/// <summary>A list of pumps, with a row for each point of a curve. A row with no name carries on the pump above it.</summary>
internal static class PumpList
{
    private const double UsualMinSpeed = 0.6, LeastBestEfficiency = 0.2;

    private static readonly TextKey Name = ProductList.Name with
    {
        Description = "The same on each row of a pump's curve, or on its first row only.",
        Aliases = [.. ProductList.Name.Aliases, "pump"],
        Preferred = ["name", "pump", "model", .. ProductList.Name.Preferred],
    };

    private static readonly NumberKey Flow = new("flow", "Flow", "At full speed.", Dimension.Flow, 0, 1e6)
    { Aliases = ["q", "flow rate", "capacity"] };

    private static readonly NumberKey Head =
        new("head", "Head", "At that flow; it may not rise as the flow does.", Dimension.Head, 0, 5000)
        { Aliases = ["h", "total head", "tdh", "pressure"], Usual = (0, 500) };

    private static readonly NumberKey Efficiency =
        new("efficiency", "Efficiency", "At that flow; 0 only at no flow.", Dimension.Share, 0, 1)
        { Aliases = ["eff", "eta"], Usual = (0, 0.93) };

    private static readonly NumberKey Price =
        ListPrices.Each with
        {
            Description = "With its motor and any drive; on at least one of its rows.",
            Otherwise = "needed, unless it is owned",
        };

    private static readonly FlagKey VariableSpeed = new("variableSpeed", "Variable speed", "Whether it has a variable-speed drive.")
    { Aliases = ["vfd", "vsd"], Otherwise = "no, unless a least speed is given" };

    private static readonly NumberKey MinSpeed = new("minSpeed", "Least speed", "As a share of full speed.", Dimension.Share, 0.1, 1)
    { Aliases = ["minimum speed"], Otherwise = "60 % with a drive" };

    private static readonly FlagKey Owned =
        new("owned", "Owned", "Whether the farm has it already. It is then the only pump tried, and is not bought.")
        { Aliases = ["existing"], Otherwise = "no" };

    public static IReadOnlyList<Key> Columns => [Name, Flow, Head, Efficiency, Price, VariableSpeed, MinSpeed, Owned];

    public static List<CatalogPump> Read(InputTable table)
    {
        string? name = null;
        foreach (var row in table.Rows)
            row.Product = name = row.Find(Name) ?? name ?? row.Get(Name);
        var pumps = table.Rows.GroupBy(row => row.Product).ToDictionary(rows => rows.Key, rows => rows.ToArray());

        // One row speaks for each pump's price.
        var priced = pumps.Values.Select(rows => Array.Find(rows, row => row.Has(Price)) ?? rows[0]);
        return ProductList.Read(table, priced, row => ReadPump(table, row.Product, pumps[row.Product]), Price);
    }

    private static CatalogPump ReadPump(InputTable table, string name, InputRow[] rows)
    {
        var points = rows.Select(row => (Row: row, Point: new PumpPoint(row.Get(Flow), row.Get(Head), row.Get(Efficiency))))
            .OrderBy(pair => pair.Point.FlowM3h).ToArray();
        bool? variable = Shared(rows, VariableSpeed);
        double? minSpeed = Shared(rows, MinSpeed);
        if (variable == false && minSpeed < 1)
            rows[0].Fail(MinSpeed, "is given for a pump that has no variable speed. Remove one of the two.");

        bool owned = Shared(rows, Owned) ?? false;
        double price = Shared(rows, Price) ?? (owned ? 0 : rows[0].Get(Price));
        if (price == 0 && !owned)
            rows[0].Flag(Price, $"{ListPrices.FreeWarning} If the farm has it already, say so under \"owned\".");
        var pump = new CatalogPump(name, [.. points.Select(pair => pair.Point)], price)
        {
            Owned = owned,
            MinSpeed = minSpeed ?? (variable == true ? UsualMinSpeed : 1),
        };
        if (pump.Curve.Max(point => point.Efficiency) is > 0.01 and < LeastBestEfficiency)
            rows[0].Flag(Efficiency, "even its best efficiency is very low. Check that the column does not hold its power.");
        foreach (var (point, message) in CatalogRules.CurveProblems(pump))
            points[point].Row.Fail(Name, message.ToString());
        if (!CatalogRules.CurveProblems(pump).Any() && pump.ShutOffWarning is { } warning)
            table.Warn(points[0].Row.Line, "", warning.Sentence);
        return pump;
    }

    private static T? Shared<T>(InputRow[] rows, Key<T> column)
        where T : struct
    {
        var given = rows.Where(row => row.Has(column)).Select(row => (Row: row, Value: row.Get(column)))
            .DistinctBy(cell => cell.Value).ToArray();
        if (given.Length > 1)
            given[1].Row.Fail(column, $"differs from line {given[0].Row.Line}, for the same pump.");
        return given.Length > 0 ? given[0].Value : null;
    }
}
