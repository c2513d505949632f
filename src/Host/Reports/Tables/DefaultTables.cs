using System.Text.RegularExpressions;
using DripOpt.Host.Cases;
using DripOpt.Host.Input;
using DripOpt.Host.Output;
using DripOpt.Model.Cases;

namespace DripOpt.Host.Reports.Tables;

/// <summary>The values that a case left out, for a reader who never sees its keys.</summary>
internal static partial class DefaultTables
{
    /// <summary>
    /// A row for each place that they came from. It leaves out those that the design makes no use of, and the plain defaults that
    /// the tables of <see cref="CaseInput"/> have.
    /// </summary>
    public static Table DefaultsBySource(this DesignDocument document)
    {
        var tabled = CaseInput.Of(document).Select(input => input.Key).ToHashSet();
        var rows =
            from used in document.Defaults
            let key = OfOneField().Replace(used.Key, "")
            let source = SourceOf(used.Value)
            where IsUsed(key, document) && (source is not null || !(tabled.Contains(key) || tabled.Contains($"field.{key}")))
            group $"{InputNames.Of(used.Key)}: {Worded(key, Source().Replace(used.Value, ""), document.Units)}" by source;
        return rows.OrderBy(row => row.Key is null).Aggregate(Table.Facts(), (table, row) =>
            table.Add(Phrases.Capital(row.Key ?? "other defaults"), $"{string.Join("; ", row)}."));
    }

    /// <summary>The preset or the published table that a default names; null for a key's own default.</summary>
    public static string? SourceOf(string value) => Source().Match(value) is { Success: true } found ? found.Groups["source"].Value : null;

    private static bool IsUsed(string key, DesignDocument document) => key.Split('.') switch
    {
        ["name"] => false,
        _ when !document.HasDesign => true,
        ["prices" or "losses", "regulator", ..] => document.Solution.Design.Subunits.Any(subunit => subunit.Valve is null),
        ["prices", "pumpPerHorsepower"] => document.HasPump && document.Solution.Design.Pump.Product is null,
        ["economics", ..] or ["operation", "pumpEfficiency"] or ["practice", "dutyShutOff"] => document.HasPump,
        ["prices", "pePipe" or "pvcPipe"] => document.Farm.Sizing != Sizing.Catalog,
        _ => true,
    };

    // A case gives prices and losses as bare numbers, and a price curve as a formula.
    private static string Worded(string key, string value, DisplayUnits units)
    {
        if (value.StartsWith("built-in/", StringComparison.Ordinal))
            return "the built-in list";
        if (Number().Match(value) is not { Success: true, Groups: var parts })
            return value.Split("with D in mm, ")[^1];
        double number = double.Parse(parts["number"].Value);
        return key switch
        {
            "losses.controlHead.coefficient" or "losses.regulator.constant" => units.Head.Brief(number, 3),
            _ when CaseReader.Keys[key] is NumberKey { Dimension.IsMoney: true } => $"{units.Money.Brief(number)}{parts["per"]}",
            _ => value,
        };
    }

    [GeneratedRegex(@" \((?<source>(?:assumed|FAO-56) [^()]+)\)$")]
    private static partial Regex Source();

    [GeneratedRegex(@"^(?<number>\d+(?:\.\d+)?)(?<per> per .+)?$")]
    private static partial Regex Number();

    [GeneratedRegex(@"^fields\[\d+\]\.")]
    private static partial Regex OfOneField();
}
