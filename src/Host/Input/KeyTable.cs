using System.Reflection;

namespace DripOpt.Host.Input;

/// <summary>Every key of one kind of document, in the order that people meet them.</summary>
internal sealed class KeyTable
{
    private readonly Dictionary<string, Key> _byPath;
    private readonly HashSet<string> _sections = [];

    public KeyTable(IEnumerable<Key> keys)
    {
        Keys = [.. keys];
        _byPath = Keys.ToDictionary(key => key.Path);
        foreach (var key in Keys)
        {
            for (string section = Parent(key.Path); section.Length > 0; section = Parent(section))
                _sections.Add(section);
        }
    }

    /// <summary>The key that every kind of document starts with.</summary>
    public static NumberKey Format { get; } =
        new("format", "Format", "The version of the file's format.", Dimension.Count, 1, 1) { Example = "1", IsAdvanced = true };

    public IReadOnlyList<Key> Keys { get; }

    /// <summary>
    /// Says why a path that is not in the table is refused, where it is no slip of the pen; otherwise gives null.
    /// </summary>
    public Func<string, string?> Refusal { private get; init; } = _ => null;

    public Key? this[string path] => _byPath.GetValueOrDefault(path);

    /// <summary>The keys in a class's static fields, in the order written, so that none is listed twice or forgotten.</summary>
    public static IReadOnlyList<Key> DeclaredIn(Type section) =>
    [
        .. section.GetFields(BindingFlags.Static | BindingFlags.Public | BindingFlags.NonPublic).OrderBy(field => field.MetadataToken)
            .Select(field => field.GetValue(null)).OfType<Key>(),
    ];

    public static string Parent(string path) => path[..Math.Max(0, path.LastIndexOf('.'))];

    public static string Join(string section, string name) => section.Length == 0 ? name : $"{section}.{name}";

    public static string Leaf(string path) => path[(path.LastIndexOf('.') + 1)..];

    public bool IsSection(string path) => _sections.Contains(path);

    /// <summary>Each key with its path in a document; those of a list's items, once for each item there.</summary>
    public IEnumerable<(Key Key, string Path)> Places(MapNode root) => Keys.SelectMany(key => key is ListKey list
        ? list.ItemsIn(root).SelectMany(item => list.Items.Keys.Select(inner => (inner, Join(item, inner.Path))))
        : [(key, key.Path)]);

    /// <summary>Why a path names no key that a document could be given; null if it names one.</summary>
    public string? CannotSet(string path, MapNode root)
    {
        if (Places(root).Any(place => place.Path == path))
            return null;
        if (this[path.Split('[')[0]] is not ListKey list)
            return IsSection(path) ? $"is a section. Name one of its keys: {string.Join(", ", NamesIn(path))}." : Unknown(path);
        string[] items = [.. list.ItemsIn(root)];
        return Array.Find(items, item => path.StartsWith($"{item}.", StringComparison.Ordinal)) is { } found
            ? list.Items.CannotSet(path[(found.Length + 1)..], (MapNode)root.At(found)!)
            : $"names no key of an item. {list.Path} has {items.Length}, counted from 1, as in "
                + $"{list.ItemPath(0)}.{list.Items.Keys[^1].Path}.";
    }

    /// <summary>The names directly in a section; "" is the top level.</summary>
    public IEnumerable<string> NamesIn(string section)
    {
        string prefix = Join(section, "");
        return Keys.Where(key => key.Path.StartsWith(prefix, StringComparison.Ordinal))
            .Select(key => key.Path[prefix.Length..].Split('.')[0]).Distinct();
    }

    /// <summary>The known path that an unknown one was most likely meant to be: misspelt, or in the wrong section.</summary>
    public string? Nearest(string path)
    {
        string section = Parent(path), leaf = Leaf(path);
        string[] all = [.. _byPath.Keys, .. _sections];
        string? sibling = Wording.Nearest(leaf, NamesIn(section)) is { } name ? Join(section, name) : null;
        string[] elsewhere = [.. all.Where(known => Wording.Squash(Leaf(known)) == Wording.Squash(leaf))];
        return elsewhere.Length == 0 || elsewhere.Contains(sibling)
            ? sibling ?? Wording.Nearest(path, all)
            : Wording.Nearest(path, elsewhere) ?? sibling ?? elsewhere[0];
    }

    /// <summary>What to tell a user who typed a path that is not in the table.</summary>
    public string Unknown(string path) => Refusal(path) is { } reason ? reason
        : Nearest(path) is { } nearest
        ? $"is not a known key. Did you mean {nearest}?"
        : $"is not a known key. The keys here are {string.Join(", ", NamesIn(IsSection(Parent(path)) ? Parent(path) : ""))}.";
}
