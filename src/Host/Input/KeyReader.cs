using System.Text.Json.Serialization;
using DripOpt.Host.Output;
using DripOpt.Model.Messages;

namespace DripOpt.Host.Input;

/// <summary>A value that the document left out, and what was used.</summary>
internal sealed record DefaultUsed(string Key, [property: JsonIgnore] Sentence Said)
{
    /// <summary>In metric units.</summary>
    public string Value => Said.ToString();
}

/// <summary>
/// Reads a document by its <see cref="KeyTable"/>. A wrong value does not stop it: it gives NaN or the like, and
/// <see cref="ThrowIfFailed"/> then reports every error at once.
/// </summary>
internal sealed class KeyReader
{
    private readonly MapNode _root;
    private readonly KeyTable _table;
    private readonly FileSource _files;
    private readonly ErrorList _errors = new();
    private readonly List<DefaultUsed> _defaults = [];
    private readonly List<Message> _warnings = [];
    private readonly Dictionary<string, Lazy<Node?>> _inline = [];
    private readonly string _prefix;
    private readonly DecimalMark _mark;

    // Paths that already have an error under another name, and so are not reported as missing too.
    private readonly HashSet<string> _explained = [];

    // A view, made by Through or Unlisted, differs in these and shares all the rest.
    private Func<string, string> _locate = path => path;
    private bool _listsDefaults = true;

    /// <param name="prefix">The key that holds the document, where it is inside another.</param>
    public KeyReader(string fileName, MapNode root, KeyTable table, FileSource files, string prefix = "")
    {
        (FileName, _root, _table, _files, _prefix) = (fileName, root, table, files, prefix);

        // Someone who writes only decimal commas may mean 1.200 as twelve hundred.
        string[] numbers = [.. table.Places(root).Where(place => place.Key is NumberKey)
            .Select(place => (root.At(place.Path) as ScalarNode)?.Text ?? "")];
        _mark = numbers.Any(text => text.Contains(',')) && Numeral.MarkShownBy(numbers) == DecimalMark.Comma
            ? DecimalMark.Unknown : DecimalMark.Typed;
        if (table[KeyTable.Format.Path] is NumberKey format && double.IsNaN(Get(format))
            && root[format.Path] is ScalarNode { Kind: ScalarKind.Number } typed)
        {
            string known = Wording.Or(Enumerable.Range(1, (int)format.Max).Select(number => $"{number}"));
            throw new InputException([Error(format.Path,
                $"this dripopt reads format {known}, not {Wording.Shorten(typed.Text)}. A newer file needs a newer dripopt.")]);
        }
        foreach (var unknown in UnknownKeys.In(root, table).TakeWhile(_ => !_errors.IsFull))
        {
            _explained.Add(unknown.Meant);
            _errors.Add(new(FileName, unknown.Line, KeyTable.Join(_prefix, unknown.Path), unknown.Message));
        }
    }

    public string FileName { get; }

    /// <summary>The document as the user gave it, where values have since been assumed.</summary>
    public MapNode? Typed { private get; init; }

    public string? CurrencyName => (_root["currency"] as ScalarNode)?.Text;

    public bool HasErrors => _errors.Count > 0;

    public IReadOnlyList<DefaultUsed> Defaults =>
        [.. _defaults.DistinctBy(used => (used.Key, used.Value))
            .OrderBy(used => _table.Keys.TakeWhile(key => key.Path != used.Key).Count())
            .ThenBy(used => ListKey.Step(used.Key.Split('.')[0])?.Index)];

    public IReadOnlyList<Message> Warnings => _warnings.WithoutRepeats();

    /// <summary>The document with every file that was read put inline, so that it opens anywhere.</summary>
    public MapNode Portable() => _inline.Aggregate(Typed ?? _root, (root, file) => root.With(file.Key, file.Value.Value));

    /// <summary>
    /// A view that finds each path elsewhere in the document, as a list's item does. Errors name the place there.
    /// </summary>
    public KeyReader Through(Func<string, string> locate)
    {
        var view = (KeyReader)MemberwiseClone();
        view._locate = locate;
        return view;
    }

    /// <summary>A view that does not list the defaults that it takes, for values that change nothing.</summary>
    public KeyReader Unlisted()
    {
        var view = (KeyReader)MemberwiseClone();
        view._listsDefaults = false;
        return view;
    }

    /// <summary>Where a key is in the document.</summary>
    public string PathOf(Key key) => PathOf(key.Path);

    public string PathOf(string path) => _locate(path);

    /// <summary>As typed; null where it is left out.</summary>
    public Node? ValueOf(Key key) => _root.At(PathOf(key));

    /// <summary>The paths of a list's items.</summary>
    public IEnumerable<string> Items(ListKey key) => key.ItemsIn(_root);

    public bool Has(Key key) => Has(key.Path);

    /// <summary>Whether the document gives a key or a section.</summary>
    public bool Has(string path) => _root.At(PathOf(path)) is not null;

    /// <summary>Whether the key's value is not the user's own.</summary>
    public bool IsAssumed(Key key) => ValueOf(key) is ScalarNode { AssumedFor: not null };

    /// <summary>The value, or else the key's default. With neither, the key is reported as missing.</summary>
    public T Get<T>(Key<T> key)
    {
        if (ValueOf(key) is { } node)
            return Parse(key, node);
        if (key.Default is null)
        {
            Missing(key);
            return key.Invalid;
        }
        UsedDefault(key.Path, key.Say(key.Default));
        return key.Parse(key.Default, out var value) is { } problem
            ? throw new InvalidOperationException($"{key.Path}: {problem}") : value;
    }

    /// <summary>The value, or else one worked out from other keys, which is listed among the defaults.</summary>
    public double Get(NumberKey key, double otherwise)
    {
        if (Has(key))
            return Get(key);
        UsedDefault(key.Path, key.Dimension.Say(otherwise));
        return otherwise;
    }

    /// <summary>Null where the key is left out.</summary>
    public T? Find<T>(Key<T> key)
        where T : struct => Has(key) ? Get(key) : null;

    public string? Find(TextKey key) => Has(key) ? Get(key) : null;

    /// <summary>The values of a key that <see cref="Key.AllowsList"/>; a single value is a list of one.</summary>
    public IReadOnlyList<T> GetList<T>(Key<T> key)
    {
        if (ValueOf(key) is not ListNode list)
            return [Get(key)];
        if (list.Items.Count == 0)
            Fail(key, $"is an empty list. {key.Cure}");
        return list.Items.Count == 0 ? [key.Invalid] : [.. list.Items.Select(item => Parse(key, item))];
    }

    /// <summary>
    /// What <paramref name="parse"/> makes of the file that a key names; null if the key is left out or the file is wrong.
    /// The result is kept, and serves again until the key or a path in <paramref name="dependsOn"/> changes.
    /// </summary>
    public T? File<T>(FileKey key, Func<InputFile, T> parse, params IReadOnlyList<string> dependsOn)
        where T : class
    {
        if (ValueOf(key) is not { } node)
        {
            if (key.IsRequired)
                Missing(key);
            return null;
        }
        ListIfAssumed(key, node);
        string path = PathOf(key);
        Node?[] inputs = [node, .. dependsOn.Select(_root.At)];
        if (_files.Parsed.TryGetValue(path, out var kept) && kept.Inputs.SequenceEqual(inputs))
        {
            _warnings.AddRange(kept.Warnings);
            _inline[path] = kept.Inline;
            return (T)kept.Value;
        }

        var (errors, warnings) = (_errors.Count, _warnings.Count);
        var file = _errors.Try(() => _files.Open(node, FileName, KeyTable.Join(_prefix, path)));
        if (file is null)
            return null;
        _inline[path] = new(file.Inline);
        var value = _errors.Try(() => parse(file));
        if (value is not null && _errors.Count == errors)
            _files.Parsed[path] = new(inputs, value, _inline[path], _warnings[warnings..]);
        return value;
    }

    /// <summary>What <paramref name="parse"/> makes of a table with the key's columns. The portable copy holds its rows.</summary>
    public T? Table<T>(FileKey key, Func<InputTable, T> parse)
        where T : class => File(key, file =>
    {
        var table = TableReader.Read(file, key.Columns, KeyTable.Join(_prefix, key.Path), key.MostRows);
        table.WarnOfOtherCurrency(CurrencyName);
        var value = parse(table);
        table.ThrowIfFailed();
        _warnings.AddRange(table.Warnings);
        Embed(key, table.Inline());
        return value;
    });

    /// <summary>Chooses what the portable copy holds for a key, in place of the whole file. Null leaves it out.</summary>
    public void Embed(Key key, Node? value) => _inline[PathOf(key)] = new(value);

    public void Fail(Key key, string message) => Fail(key.Path, message);

    public void Fail(string path, string message) => _errors.Add(Error(PathOf(path), message));

    /// <summary>Reports a key that is needed, unless a misspelling of it has been reported.</summary>
    public void Missing(Key key, string? cure = null)
    {
        string missing = PathOf(key);
        if (!_explained.Any(path => missing == path || missing.StartsWith(path + ".", StringComparison.Ordinal)))
            Fail(key, $"is missing. {cure ?? key.Cure}");
    }

    public void Warn(Key key, string message) => Warn(key.Path, message);

    public void Warn(Key key, Sentence message) => Warn(key.Path, message);

    /// <summary>For words with no quantity among them.</summary>
    public void Warn(string path, string message) => Warn(path, (Sentence)$"{message}");

    public void Warn(string path, Sentence message) => _warnings.Add(new Note($"{PathOf(path)}: {message}"));

    public void UsedDefault(string path, string words) => UsedDefault(path, (Sentence)$"{words}");

    public void UsedDefault(string path, Sentence value)
    {
        if (_listsDefaults)
            _defaults.Add(new(PathOf(path), value));
    }

    public void ThrowIfFailed() => _errors.ThrowIfAny();

    private InputError Error(string path, string message) => new(FileName, _root.LineOf(path), KeyTable.Join(_prefix, path), message);

    private void ListIfAssumed(Key key, Node node)
    {
        if (node is ScalarNode { AssumedFor: { } source } value)
            UsedDefault(key.Path, (Sentence)$"{key.Say(value.Text)} (assumed {source})");
    }

    private T Parse<T>(Key<T> key, Node node)
    {
        ListIfAssumed(key, node);
        var value = key.Invalid;
        string? text = (node as ScalarNode)?.Text;
        string? problem = text is null ? $"takes one value, not a list or a section. {key.Cure}"
            : key.Parse(text, _mark, out value);
        if (problem is not null)
        {
            Fail(key, problem);
            return key.Invalid;
        }
        if (key is NumberKey number && number.Parse(text!, null, _mark, out double figure, out var plain) is null
            && number.Doubt(figure, plain.Unit) is { } doubt)
            Warn(key, doubt);
        else if (key is NumberKey { Dimension.IsMoney: true } && Currency.Doubt(text!, CurrencyName) is { } otherCurrency)
            Warn(key, otherCurrency);
        return value;
    }
}
