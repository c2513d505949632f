using DripOpt.Host.Input;

namespace DripOpt.Host.Tests.Input;

/// <summary>Committed text that is made from the key tables. To write it afresh, run the tests with DRIPOPT_UPDATE=1.</summary>
internal static class Generated
{
    /// <param name="part">The text between &lt;!-- part --&gt; and &lt;!-- /part --&gt;; null for the whole file.</param>
    public static void AssertCurrent(string relativePath, string? part, string text)
    {
        string path = Repository.PathOf(relativePath), committed = File.ReadAllText(path), wanted = text;
        if (part is not null)
        {
            string start = $"<!-- {part} -->\n", end = $"<!-- /{part} -->";
            wanted = $"{committed.Split(start)[0]}{start}{text}{end}{committed.Split(end)[1]}";
        }
        if (Environment.GetEnvironmentVariable("DRIPOPT_UPDATE") == "1")
            File.WriteAllText(path, committed = wanted);
        Assert.True(committed == wanted, $"{relativePath} is out of date. Run the tests with DRIPOPT_UPDATE=1, and commit it.");
    }

    /// <summary>A Markdown table for each section.</summary>
    public static string Reference(KeyTable table) => string.Concat(table.Keys
        .GroupBy(key => key.Path.Contains('.') ? $"`{key.Path.Split('.')[0]}`" : "Top level")
        .Select(section => $"\n### {section.Key}\n\n{Rows("key", section, key => $"`{key.Path.Split('.', 2)[^1]}`")}")) + "\n";

    public static string Columns(IEnumerable<Key> columns) => Rows("column", columns, column => $"`{TableReader.Sample(column)}`"
        + (column.Aliases.Count > 0 ? $" (or {string.Join(", ", column.Aliases)})" : "")
        + (column.LooseAliases.Count > 0 ? $" *{string.Join(", ", column.LooseAliases)}*" : ""));

    private static string Rows(string heading, IEnumerable<Key> keys, Func<Key, string> name) =>
        $"| {heading} | meaning | takes | if left out |\n|---|---|---|---|\n" + string.Concat(keys.Select(key =>
        {
            string takes = key is NumberKey number ? $"{number.Dimension.Name}, {number.Range}" : key.Takes;
            string otherwise = key.Default is { } value ? $"`{value}`" : key.Otherwise ?? "**needed**";
            return $"| {name(key)} | {key.Label}. {key.Description.Replace("|", "\\|")} | {takes} | {otherwise} |\n";
        }));
}
