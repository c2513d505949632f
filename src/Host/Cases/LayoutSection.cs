using DripOpt.Host.Fields;
using DripOpt.Host.Input;
using DripOpt.Model.Cases;
using DripOpt.Model.Catalogs;
using DripOpt.Model.Networks;

namespace DripOpt.Host.Cases;

/// <summary>What the planner has drawn, before its pipes are found in the price list.</summary>
internal sealed record DrawnShapes(FarmFrame Frame, IReadOnlyList<DrawnSubunit> Subunits,
    IReadOnlyList<(DrawnMain Main, string? Pipe)> Mains);

/// <summary>The <c>layout</c> section: what the planner has settled, and the optimiser must keep to.</summary>
internal static class LayoutSection
{
    private const int MostListed = 5;

    public static readonly FileKey Subunits = FieldSection.OutlineKey with
    {
        Path = LayoutRules.SubunitsKey,
        Label = "Your own subunits",
        Description = "Polygons, with one valve to each. The optimiser lays out the land outside them.",
        Otherwise = "the optimiser chooses",
        Example = "subunits.geojson",
        Columns = PointTables.LayoutColumns,
    };

    public static readonly FileKey Mains = Subunits with
    {
        Path = LayoutRules.MainsKey,
        Label = "Your own mains",
        Description = "Lines that form a tree from the source. One whose `pipe` property names a product is in the ground already, "
            + "and costs nothing. The optimiser adds what else is needed.",
        Example = "mains.geojson",
    };

    private static readonly ChoiceKey<ManifoldFeed> Feed = new("layout.feed", "Feed of the laterals",
        "Where a manifold meets its laterals: near their `centre`, or at their `end`, along a headland.")
    { Otherwise = "`any`" };

    private static readonly ChoiceKey<ValvePlaces> Valves =
        new("layout.valves", "Places for valves", "With `edge`, valves stand only on a field's boundary or a lane.")
        { Otherwise = "`any`" };

    private static readonly NumberKey PipeSizes = new("layout.pipeSizes", "Most pipe sizes",
        "The most pipe products, beside those of the laterals, that the design may buy.", Dimension.Count, 1, 1000)
    { Otherwise = "no limit", Example = "3" };

    public static IReadOnlyList<Key> Keys => KeyTable.DeclaredIn(typeof(LayoutSection));

    /// <param name="frameInputs">The paths in the document that the frame was made from.</param>
    public static DrawnShapes ReadShapes(KeyReader read, FarmFrame frame, IReadOnlyList<string> frameInputs)
    {
        return new(frame, Shapes(Subunits, layout => new DrawnSubunitsFile(layout).Read()), Shapes(Mains, DrawnMainsFile.Read));

        IReadOnlyList<T> Shapes<T>(FileKey key, Func<LayoutFile, SiteShapes<T>> parse) => read.File(key, file =>
        {
            var found = parse(new(file, frame, warning => read.Warn(key, warning)));
            read.Embed(key, found.Portable);
            return found.Shapes;
        }, frameInputs) ?? [];
    }

    /// <param name="drawn">Null where no shapes were read.</param>
    public static PlannersLayout Read(KeyReader read, DrawnShapes? drawn, Catalog? catalog) => new()
    {
        Subunits = drawn?.Subunits ?? [],
        Mains = drawn is null ? [] : WithPipes(read, drawn, [.. catalog?.Pipes.Select(row => row.Pipe) ?? []]),
        Feed = read.Find(Feed) ?? ManifoldFeed.Any,
        Valves = read.Find(Valves) ?? ValvePlaces.Any,
        PipeSizes = read.Find(PipeSizes) is { } most && !double.IsNaN(most) ? (int)most : null,
    };

    private static DrawnMain[] WithPipes(KeyReader read, DrawnShapes drawn, Pipe[] listed)
    {
        // A price list that is missing or wrong has its own error.
        var named = drawn.Mains.Where(line => line.Pipe is not null && listed.Length > 0).DistinctBy(line => line.Pipe);
        var pipes = named.ToDictionary(line => line.Pipe!, line => Find(line.Main, line.Pipe!));
        return [.. drawn.Mains.Select(line => line.Main with { Existing = pipes.GetValueOrDefault(line.Pipe ?? "") })];

        Pipe? Find(DrawnMain main, string name)
        {
            var alike = Array.FindAll(listed, pipe => Typed(pipe.Product!) == Typed(name));
            if ((Array.Find(alike, pipe => pipe.Product == name) ?? (alike is [var only] ? only : null)) is { } found)
                return found;
            var nearest = Wording.ByLikeness(name, listed.Select(pipe => pipe.Product!)).Take(MostListed).Select(Wording.Quote);
            read.Fail(Mains, $"{Wording.Quote(main.Name)}, which starts at {drawn.Frame.Place(main.Path[0])}, has the pipe "
                + $"{Wording.Quote(name)}, which is not in catalog.pipes. Name a listed one, such as {Wording.Or(nearest)}, "
                + "or add it to the list. For a new main, leave pipe empty.");
            return null;
        }

        // Stops and strokes are kept, since "1.5 in" is not "15 in".
        static string Typed(string name) => string.Concat(name.Where(letter => !char.IsWhiteSpace(letter))).ToUpperInvariant();
    }
}
