using DripOpt.Host.Cases;
using DripOpt.Host.Input;
using DripOpt.Model.Catalogs;
using DripOpt.Model.Networks;

namespace DripOpt.Host.Designs;

/// <summary>
/// What a pipe's name in a design stands for: a key of "diametersMm", else a catalogue product, else a bore such as "75 mm".
/// </summary>
internal sealed class PipeNames
{
    private static readonly NumberKey Bore = PipeSizes.Bore with { Min = 0.1, Example = "75 mm" };

    private readonly Dictionary<string, Pipe> _pipes = [];
    private readonly HashSet<string> _unused = [];

    public PipeNames(DesignValue diametersMm, Catalog? catalog, ErrorList errors)
    {
        var driplines = catalog?.Emitters.Select(row => row.Dripline).OfType<Pipe>() ?? [];
        foreach (var pipe in driplines.Concat(catalog?.Pipes.Select(row => row.Pipe) ?? []))
            _pipes[pipe.Product!] = pipe;
        if (diametersMm.IsAbsent)
            return;
        foreach (var (name, _, _) in (diametersMm.Node as MapNode
            ?? throw diametersMm.Error("must be an object of names and bores.")).Entries)
        {
            _pipes[name] = new(errors.Try(() => diametersMm[name].Number(Bore.Min, Bore.Max)));
            _unused.Add(name);
        }
    }

    /// <summary>A key of "diametersMm" that no pipe read so far has named, if there is one.</summary>
    public string? Unused => _unused.Min(StringComparer.Ordinal);

    public Pipe Read(DesignValue value)
    {
        string name = value.Text();
        _unused.Remove(name);
        if (_pipes.TryGetValue(name, out var pipe))
            return pipe;
        if (Bore.Parse(name, out double boreMm) is not { } problem)
            return _pipes[name] = new(boreMm);
        throw value.Error(Numeral.Find(name) is { Prefix: "" } ? problem
            : $"{Wording.Quote(name)} is not a key of diametersMm, a pipe in the case's catalogue or a bore such as \"75 mm\"."
              + (Wording.Nearest(name, _pipes.Keys) is { } nearest ? $" Did you mean {Wording.Quote(nearest)}?" : ""));
    }
}
