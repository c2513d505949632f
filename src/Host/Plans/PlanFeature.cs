using DripOpt.Host.Output;
using DripOpt.Model.Networks;
using NetTopologySuite.Geometries;

namespace DripOpt.Host.Plans;

/// <summary>
/// In the order of drawing. The names are those of the DXF's layers, the SVG's groups and the map files' kinds.
/// </summary>
internal enum PlanLayer
{
    KeepOut,
    Subunit,
    Pressure,
    Lane,
    Contour,
    Lateral,
    Field,
    Main,
    Existing,
    Submain,
    Manifold,
    FlushManifold,
    Auxiliary,
    Reducer,
    FlushValve,
    AirValve,
    Valve,
    HeadWorks,
    Source,
    Label,
    Legend,
}

/// <summary>A figure about a feature.</summary>
/// <param name="Key">Its name in data, where the value is metric.</param>
/// <param name="Label">Its name for people, who read it in <paramref name="Unit"/>.</param>
internal readonly record struct PlanFigure(string Key, string Label, double Value, DisplayUnit Unit);

/// <summary>One thing on the plan, in metres east and north.</summary>
internal sealed record PlanFeature(PlanLayer Layer, string Name, Geometry Shape)
{
    public Pipe? Pipe { get; init; }

    /// <summary>For a pipe on the layer of existing ones, whether it is a main or a submain.</summary>
    public PipeKind? ExistingAs { get; init; }

    /// <summary>On a farm of several fields, the name of the one that it belongs to.</summary>
    public string? Field { get; init; }

    /// <summary>Counted from 1, as are <see cref="Reach"/> and <see cref="Shift"/>.</summary>
    public int? Subunit { get; init; }

    public int? Reach { get; init; }
    public int? Shift { get; init; }
    public IReadOnlyList<PlanFigure> Figures { get; init; } = [];

    /// <summary>
    /// For a subunit, places for its number, the best first. For a valve, the end of its auxiliary's first leg.
    /// </summary>
    public IReadOnlyList<Coordinate> Anchors { get; init; } = [];

    /// <summary>What people are told of it, line by line.</summary>
    public IEnumerable<(string Label, string Text)> Description()
    {
        if (Field is { } name && Layer != PlanLayer.Field)
            yield return ("Field", TerminalText.Plain(name));
        if (Shift is { } shift)
            yield return ("Shift", $"{shift}");
        if (Pipe?.Product is { } product)
            yield return ("Pipe", TerminalText.Plain(product));
        foreach (var figure in Figures)
            yield return (figure.Label, figure.Unit.Format(figure.Value));
    }

    /// <summary>What programs are told of it. Only an existing main has a pipe, as in the case's layout.mains.</summary>
    public IEnumerable<(string Key, object Value)> Data()
    {
        (string Key, object? Value)[] identity =
            [("kind", $"{ExistingAs ?? (Enum)Layer}".ToLowerInvariant()), ("field", Field), ("subunit", Subunit), ("reach", Reach),
                ("shift", Shift), ("product", Pipe?.Product), ("pipe", ExistingAs is null ? null : Pipe?.Product)];
        return identity.Where(pair => pair.Value is not null).Select(pair => (pair.Key, pair.Value!))
            .Concat(Figures.Where(figure => double.IsFinite(figure.Value))
                .Select(figure => (figure.Key, (object)Math.Round(figure.Value, 4))));
    }
}
