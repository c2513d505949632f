using DripOpt.Host.Input;

namespace DripOpt.Host.Fields;

/// <summary>Which of a file's layers a case asks for, while that file is read.</summary>
/// <param name="typed">A name, or several with commas between; null for all.</param>
internal sealed class LayerChoice(string? typed)
{
    private const int MostListed = 8;

    private readonly string[] _names = typed?.Split(',', StringSplitOptions.TrimEntries | StringSplitOptions.RemoveEmptyEntries) ?? [];
    private readonly HashSet<string> _seen = new(StringComparer.OrdinalIgnoreCase);

    public static string List(IEnumerable<string> layers) =>
        Wording.Or(layers.Take(MostListed).Select(Wording.Quote).Concat(layers.Skip(MostListed).Any() ? ["another"] : []));

    /// <summary>It remembers each layer that it is asked about, for its error.</summary>
    public bool Wants(string? layer)
    {
        if (typed is null || layer is null)
            return typed is null;
        _seen.Add(layer);
        return layer.Equals(typed, StringComparison.OrdinalIgnoreCase) || _names.Contains(layer, StringComparer.OrdinalIgnoreCase);
    }

    public bool Wants(OutlineFeature feature) => Wants(feature.Layer) || Wants(feature.Properties.GetValueOrDefault("layer"));

    /// <summary>Refuses a name that no layer had.</summary>
    public void Check(InputFile file)
    {
        if (typed is null || _seen.Contains(typed) || _names.DefaultIfEmpty(typed)
            .FirstOrDefault(name => !_seen.Contains(name)) is not { } missing)
            return;
        throw file.Error(null, $"has nothing on a layer {Wording.Quote(missing)}. "
            + (_seen.Count == 0 ? "It has no layers: name none." : $"Name {List([.. Wording.ByLikeness(missing, _seen.Take(1000))])}."));
    }
}
