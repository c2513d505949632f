using DripOpt.Host.Input;
using DripOpt.Model.Fields;

namespace DripOpt.Host.Fields;

/// <summary>
/// One feature of a file, in the file's own coordinates, not yet checked. A feature that is no area has no parts.
/// </summary>
internal sealed record OutlineFeature(string? Name, IReadOnlyList<FieldPart> Parts)
{
    // What GIS programs and farm software call the attribute that names a shape, the likeliest first.
    private static readonly string[] NameAttributes =
        ["name", "fieldname", "field", "blockname", "block", "paddock", "parcel", "title", "label", "nombre", "nom", "id"];

    /// <summary>
    /// Whether the file does not say which rings are holes. Each is then a part here, and one inside another is a hole.
    /// </summary>
    public bool Unsorted { get; init; }

    /// <summary>Its lines. One that ends where it starts is among <see cref="Parts"/> too.</summary>
    public IReadOnlyList<IReadOnlyList<PlanPoint>> Lines { get; init; } = [];

    /// <summary>Whether its lines only bound an area that another feature has.</summary>
    public bool IsEdge { get; init; }

    /// <summary>All its points, lines and rings, with any heights.</summary>
    public IReadOnlyList<Trace> Traces { get; init; } = [];

    /// <summary>Its single points.</summary>
    public IReadOnlyList<PlanPoint> Points => [.. Traces.Where(trace => !trace.IsJoined).SelectMany(trace => trace.Points)];

    /// <summary>With those of its lines and rings.</summary>
    public IEnumerable<PlanPoint> AllPoints =>
        Traces.Count > 0 ? Traces.SelectMany(trace => trace.Points) : Parts.SelectMany(part => part.Shell);

    /// <summary>The drawing's layer, the database's table or the KML folder that it is in.</summary>
    public string? Layer { get; init; }

    /// <summary>As the file has them. A large table gives them only when they are asked for.</summary>
    public IEnumerable<(string Heading, string Value)> Attributes { private get; init; } = [];

    /// <summary>Its attributes that are not blank, by their headings in any case; and its layer, as "layer".</summary>
    public IReadOnlyDictionary<string, string> Properties =>
        Attributes.Append((Heading: "layer", Value: Layer ?? "")).Where(one => !string.IsNullOrWhiteSpace(one.Value))
            .DistinctBy(one => one.Heading, StringComparer.OrdinalIgnoreCase)
            .ToDictionary(one => one.Heading, one => one.Value.Trim(), StringComparer.OrdinalIgnoreCase);

    /// <summary>Those of a shape's attributes that may be its name, the likeliest first.</summary>
    public static IEnumerable<T> Naming<T>(IReadOnlyList<T> attributes, Func<T, string> heading) =>
        attributes.Select(one => (Attribute: one, Rank: Array.IndexOf(NameAttributes, Wording.Squash(heading(one)))))
            .Where(one => one.Rank >= 0).OrderBy(one => one.Rank).Select(one => one.Attribute);

    public static string? NameAmong(IReadOnlyList<(string Heading, string Value)> attributes) =>
        Naming(attributes, one => one.Heading).Select(one => one.Value).FirstOrDefault(value => value.Length > 0);

    public static OutlineFeature OfRings(string? name, IEnumerable<IReadOnlyList<PlanPoint>> rings) =>
        new(name, [.. rings.Select(ring => new FieldPart(ring, []))]) { Unsorted = true };

    public OutlineFeature Moved(Func<PlanPoint, PlanPoint> move) => this with
    {
        Parts = [.. Parts.Select(part => part.Moved(move))],
        Lines = [.. Lines.Select(line => line.Select(move).ToArray())],
        Traces = [.. Traces.Select(trace => trace with { Points = [.. trace.Points.Select(move)] })],
    };
}

/// <summary>A line, a ring or some loose points.</summary>
/// <param name="Heights">In the file's own unit; null if it gives none.</param>
internal readonly record struct Trace(PlanPoint[] Points, double[]? Heights, bool IsJoined)
{
    /// <summary>Its points whose heights are not zero, as loose ones.</summary>
    public Trace WithoutZeros() => new([.. Points.Zip(Heights!).Where(spot => spot.Second != 0).Select(spot => spot.First)],
        Array.FindAll(Heights!, height => height != 0), IsJoined: false);
}
