namespace DripOpt.Host.Input;

/// <summary>A name that its document's table has no place for, or a section or list that is not written as one.</summary>
/// <param name="Meant">The path that it most likely stands for, which need not be reported as missing too.</param>
internal sealed record UnknownKey(string Path, int? Line, string Message, string Meant);

internal static class UnknownKeys
{
    /// <param name="section">Where the map is in the table.</param>
    /// <param name="item">Where the table starts in the document, for a list's item.</param>
    public static IEnumerable<UnknownKey> In(MapNode map, KeyTable table, string section = "", string item = "") =>
        map.Entries.SelectMany(entry => Of(entry, table, KeyTable.Join(section, Wording.Shorten(entry.Name)), item));

    private static IEnumerable<UnknownKey> Of(MapEntry entry, KeyTable table, string path, string item)
    {
        string whole = KeyTable.Join(item, path);
        if (whole == "$schema")
            return [];
        if (table[path] is null && !table.IsSection(path))
            return [new(whole, entry.Line, table.Unknown(path), KeyTable.Join(item, table.Nearest(path) ?? path))];
        if (entry.Name.Contains('.'))
            return Wrong($"must be nested: write \"{entry.Name.Split('.')[0]}:\", and the rest of the key indented below it.");
        return (table[path], entry.Value) switch
        {
            (_, ScalarNode { Kind: ScalarKind.Null }) => [],
            (ListKey list, ListNode { Items: var items }) when items.Count > list.MostItems =>
                Wrong($"has {items.Count:N0} items; the limit is {list.MostItems}."),
            (ListKey list, ListNode { Items: var items }) when items.All(one => one is MapNode) =>
                items.SelectMany((one, index) => In((MapNode)one, list.Items, item: KeyTable.Join(item, list.ItemPath(index)))),
            (ListKey list, _) =>
                Wrong($"is a list, each of whose items has the keys {string.Join(", ", list.Items.NamesIn(""))}. "
                + "Start each item with \"- \", and indent its keys alike."),
            (null, MapNode inner) => In(inner, table, path, item),
            (null, _) => Wrong($"is a section, with the keys {string.Join(", ", table.NamesIn(path))}. Indent them below it, "
                + "with a space after each colon."),
            _ => [],
        };

        UnknownKey[] Wrong(string message) => [new(whole, entry.Line, message, whole)];
    }
}
