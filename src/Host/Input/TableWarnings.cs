using DripOpt.Host.Output;
using DripOpt.Model.Messages;

namespace DripOpt.Host.Input;

/// <summary>A table's warnings, kept few enough to read. Many of one kind never hide one of another.</summary>
/// <param name="place">Names a line and a column, as errors do.</param>
internal sealed class TableWarnings(Func<int?, string, string> place)
{
    private const int MostOfAKind = 10, MostNamed = 4;

    private readonly List<Func<Message?>> _warnings = [];
    private readonly Dictionary<string, HashSet<string>> _kinds = [];
    private readonly Dictionary<(string Column, string Message), List<string>> _products = [];

    public IReadOnlyList<Message> All => [.. _warnings.Select(write => write()).OfType<Message>()];

    /// <param name="kind">Warnings that share this are cut short together.</param>
    public void Add(int? line, string column, Sentence message, string kind)
    {
        if (!_kinds.TryGetValue(kind, out var seen))
            _kinds[kind] = seen = [];
        var warning = new Note($"{place(line, column)}: {message}");
        if (!seen.Add(warning.ToString()))
            return;
        if (seen.Count <= MostOfAKind)
            _warnings.Add(() => warning);
        else if (seen.Count == MostOfAKind + 1)
            _warnings.Add(() => seen.Count == MostOfAKind + 1 ? warning
                : new Note($"{place(line, column)}: this and {seen.Count - MostOfAKind - 1:N0} more draw warnings like those above."));
    }

    /// <summary>One warning for all the products that it holds for, at the line of the first.</summary>
    public void AddProduct(int? line, string column, string message, string product)
    {
        if (!_products.TryGetValue((column, message), out var names))
        {
            _products[(column, message)] = names = [];
            _warnings.Add(() => new Note($"{place(line, column)}: {TerminalText.Plain($"{Wording.Some(names, MostNamed)}: {message}")}"));
        }
        names.Add(product);
    }
}
