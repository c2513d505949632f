using DripOpt.Host.Input;
using DripOpt.Model.Catalogs;
using DripOpt.Model.Networks;

namespace DripOpt.Host.Cases;

/// <summary>A row of the list of fittings.</summary>
/// <param name="SizeMm">Set where it is to fit the pipes of that size, and names none.</param>
internal sealed record ListedFitting(CatalogFitting Fitting, double? SizeMm);

/// <summary>A list of fittings. Those of a kind that no design counts are passed over.</summary>
internal static class FittingList
{
    private const int MostNamed = 4;

    // In an elbow's name, this is more likely its angle than its size.
    private const double RightAngle = 90;

    private static readonly ChoiceKey<FittingKind> Kind = new("kind", "Kind", "A valve is a subunit's, with its regulator.")
    { Aliases = ["type"], LooseAliases = ["fitting", "fitting type", "category"], Otherwise = "from its name", MarksTable = true };

    private static readonly TextKey Fits = new("pipes", "Pipes",
        "The names of the pipes that it fits, with `;` or `|` between them: a reducer's larger end, or a valve's auxiliary.")
    { Aliases = ["pipe", "fits"], Otherwise = "those of its size", AllowsList = true };

    private static readonly TextKey Size = PipeSizes.Nominal with
    {
        Path = "size",
        Label = "Size",
        Description = "Of the pipe that a tee, elbow, reducer or plug fits, such as 63 mm or 2 in.",
        Aliases = ["nominal size"],
        LooseAliases = [.. PipeSizes.Nominal.LooseAliases.Skip(1), "od", "outside diameter"],
        Otherwise = "it fits any",
    };

    public static IReadOnlyList<Key> Columns => [ProductList.Name, Kind, Fits, ListPrices.Each, Size, ListPrices.Per];

    public static List<ListedFitting> Read(InputTable table)
    {
        var kinds = ProductList.Named(table.Rows, null, row => PipeSizes.SizeIn(row, Size)).ToDictionary(row => row, KindOf);
        var counted = table.Rows.Where(row => kinds[row] is not null).ToList();

        // Any other kind's size is that of its own thread.
        var sizesMm = counted.Where(row => !row.Has(Fits)).GroupBy(row => kinds[row]!.Value)
            .Where(same => same.Key is FittingKind.Tee or FittingKind.Elbow or FittingKind.Reducer or FittingKind.EndPlug)
            .SelectMany(same => same.Zip(SizesMm([.. same], same.Key))).ToDictionary();
        return ProductList.Read(table, counted, row =>
        {
            var pipes = row.Find(Fits)?.Split([';', '|'], StringSplitOptions.RemoveEmptyEntries | StringSplitOptions.TrimEntries);
            return new ListedFitting(new(row.Product, kinds[row]!.Value, pipes ?? [], ListPrices.OfOne(row, ListPrices.Each)),
                sizesMm.GetValueOrDefault(row));
        }, ListPrices.Each);
    }

    /// <summary>The fittings, each with the names of the pipes that it fits.</summary>
    /// <param name="unpriced">The pipes that their list has, but that were left out for want of a price.</param>
    public static List<CatalogFitting> Fit(List<ListedFitting> listed, IEnumerable<Pipe> pipes, IReadOnlySet<string> unpriced,
        Action<string> warn)
    {
        var bySize = (listed.Exists(row => row.SizeMm is not null) ? pipes : [])
            .SelectMany(pipe => SizesMm(pipe).Distinct(), (pipe, sizeMm) => (SizeMm: sizeMm, Name: pipe.Product!))
            .GroupBy(pair => pair.SizeMm, pair => pair.Name).ToDictionary(same => same.Key, same => same.ToArray());
        List<CatalogFitting> fittings = [];
        List<string> strays = [];
        foreach (var (fitting, sizeMm) in listed)
        {
            var names = sizeMm is { } size ? bySize.GetValueOrDefault(size, [])
                : [.. fitting.Pipes.Where(name => !unpriced.Contains(name))];
            if (names.Length > 0 || (sizeMm is null && fitting.Pipes.Count == 0))
                fittings.Add(fitting with { Pipes = names });
            else if (sizeMm is not null)
                strays.Add(fitting.Name);
        }
        if (strays.Count > 0)
            warn($"{Wording.Some(strays, MostNamed)}: no listed pipe is known to have this size, so it is not used.");
        foreach (var rivals in fittings.Where(fitting => fitting.Pipes.Count == 0).GroupBy(fitting => fitting.Kind)
            .Where(rivals => rivals.DistinctBy(fitting => fitting.Price).Count() > 1))
        {
            warn($"{Wording.Some([.. rivals.OrderBy(fitting => fitting.Price).Select(fitting => fitting.Name)], MostNamed)}: "
                + "nothing says which pipes each fits, so the first and cheapest is priced for all. Name them in a column \"pipes\".");
        }
        return fittings;
    }

    // Of rows of one kind. Their names count only where they tell a range apart, since a lone "Tee 63" may stand for every tee.
    private static List<double?> SizesMm(List<InputRow> rows, FittingKind kind)
    {
        var stated = rows.ConvertAll(row => Largest(SizeWords.SizesMm(PipeSizes.SizeIn(row, Size) ?? "")));
        var named = rows.ConvertAll(row => SizeWords.SizesMm(row.Product).ToList()).ConvertAll(sizesMm =>
        {
            if (kind == FittingKind.Elbow && sizesMm.Count > 1)
                sizesMm.Remove(RightAngle);
            return Largest(sizesMm);
        });
        if (stated.Exists(sizeMm => sizeMm is not null) || named.Contains(null) || named.Distinct().Count() < 2
            || (kind == FittingKind.Elbow && named.Contains(RightAngle / 2)))
            return stated;
        rows.ForEach(row => row.Flag(Size, "the size of the pipe that it fits is taken from the name."));
        return named;

        static double? Largest(IEnumerable<double> sizesMm) => sizesMm.Max(sizeMm => (double?)sizeMm);
    }

    // Failing a stated size, any figure in its name that is near enough to its bore to be one.
    private static IEnumerable<double> SizesMm(Pipe pipe) => pipe is { NominalSize: null, OutsideMm: null }
        ? SizeWords.SizesMm(pipe.Product!).Where(sizeMm => sizeMm / pipe.DiameterMm is > 0.7 and < 1.5)
        : SizeWords.SizesMm(pipe.NominalSize ?? "").Take(1).Append(pipe.OutsideMm ?? double.NaN);

    private static FittingKind? KindOf(InputRow row)
    {
        if (row.CellOf(Kind).Cell.IsUnsaved)
            return row.Get(Kind);
        string? typed = row.Spelled(Kind);
        var byName = FittingKinds.Of(row.Product);
        if (typed is not null && Kind.Parse(typed, out var exact) is null)
        {
            if (exact == FittingKind.Valve && byName is not (null or FittingKind.Valve))
                row.Flag(Kind, "the kind \"valve\" prices it as a subunit's valve with its regulator, though its name says otherwise.");
            return exact;
        }

        // A wide word such as "Valves" or "PVC fittings" leaves it to the name.
        var byKind = FittingKinds.Of(typed);
        var kind = byKind ?? byName;
        if (kind is null)
            row.Flag(Kind, $"this is not read, since a design counts only these kinds: {Kind.Takes}.");
        else if (kind != byKind)
            row.Flag(Kind, $"the kind is taken from the name, as {Kind.Choices[(int)kind]}.");
        return kind;
    }
}
