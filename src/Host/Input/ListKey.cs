namespace DripOpt.Host.Input;

/// <summary>A list of sections that all have the same keys. Its items count from 1: <c>fields[2].name</c>.</summary>
/// <param name="Items">Their paths start inside an item.</param>
internal sealed record ListKey(string Path, string Label, string Description, KeyTable Items, int MostItems)
    : Key(Path, Label, Description)
{
    public override string Takes => $"a list, each with {(IsRows ? string.Join(", ", Items.NamesIn("")) : "its keys")}";

    /// <summary>Whether every item has every key, so that it can be typed as a row of values.</summary>
    public bool IsRows => Items.Keys.All(key => key.IsRequired);

    /// <param name="index">From 0.</param>
    public string ItemPath(int index) => $"{Path}[{index + 1}]";

    /// <summary>The paths of its items in a document; none if it is left out, or is not a list that this key takes.</summary>
    public IEnumerable<string> ItemsIn(MapNode root) =>
        root.At(Path) is ListNode { Items: var items } && items.Count <= MostItems && items.All(item => item is MapNode)
            ? Enumerable.Range(0, items.Count).Select(ItemPath) : [];

    /// <summary>
    /// The list's name and the item's index from 0, in one step of a path: "fields[2]". Null for any other step.
    /// </summary>
    public static (string Name, int Index)? Step(string step) =>
        step.Split('[') is [var name, [.. var digits, ']']] && int.TryParse(digits, out int number) && number > 0
            ? (name, number - 1) : null;
}
