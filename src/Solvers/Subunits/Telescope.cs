namespace DripOpt.Solvers.Subunits;

/// <summary>
/// A manifold of one, two or three sizes, for any subunit. A reach takes the narrowest size whose limit its flow is within.
/// Limits are in <see cref="Parts"/> of the greatest flow in either arm.
/// </summary>
/// <param name="Widest">Like the other two sizes, an index into the range's manifolds.</param>
/// <param name="FirstAuxiliary">The narrowest of the range's auxiliaries that may feed it.</param>
/// <param name="Risers">How many of the range's risers, from the narrowest, it may feed.</param>
internal readonly record struct Telescope(
    int Widest, int Middle, int Narrowest, int MiddleLimit, int NarrowestLimit, int FirstAuxiliary, int Risers)
{
    public const int Parts = 64;

    // A size is so many times as wide as the next. Less is not worth a reducer, and more is not sold as one.
    private const double LeastStep = 1.1, GreatestStep = 1.7;

    // Blasius's law, by which the limits are spaced.
    private const double FlowExponent = 1.75, BoreExponent = 4.75;

    // The limits of the second size. With three sizes only the first few are tried: lower ones are met by a wider first size.
    private static readonly int[] SecondLimits = [58, 48, 40, 32, 22, 12];
    private const int LimitsWithThreeSizes = 4;

    public int Sizes => Widest == Narrowest ? 1 : Middle == Narrowest ? 2 : 3;

    /// <summary>
    /// Each single size, then every run of two or three that step down in bore and in price. Whether a run belongs depends only
    /// on its own pipes, so a further product adds members and takes none away.
    /// </summary>
    public static Telescope[] Family(ProductRange range)
    {
        var pipes = range.Manifolds;
        if (range.Auxiliaries.Length == 0 || range.Risers.Length == 0)
            return [];
        var all = Enumerable.Range(0, pipes.Length);
        var family = all.Select(size => Of(size, size, size, 0, 0)).ToList();
        foreach (var (widest, middle) in all.SelectMany(Narrower, (widest, middle) => (widest, middle)))
        {
            family.AddRange(SecondLimits.Select(limit => Of(widest, middle, middle, limit, limit)));
            foreach (int narrowest in Narrower(middle))
            {
                // The third size gives way to the second at the flow where, at the same price of head, that pays.
                double ratio = BreakEvenFlow(middle, narrowest) / BreakEvenFlow(widest, middle);
                family.AddRange(SecondLimits.Take(LimitsWithThreeSizes)
                    .Select(limit => Of(widest, middle, narrowest, limit, (int)Math.Round(Math.Min(1, ratio) * limit)))
                    .Where(three => three.NarrowestLimit > 0 && three.NarrowestLimit < three.MiddleLimit));
            }
        }
        return [.. family];

        Telescope Of(int widest, int middle, int narrowest, int middleLimit, int narrowestLimit) => new(
            widest, middle, narrowest, middleLimit, narrowestLimit,
            Array.FindIndex(range.Auxiliaries, auxiliary => range.Feeds(auxiliary, pipes[widest])),
            range.Risers.Count(riser => range.Feeds(pipes[narrowest], riser)));

        IEnumerable<int> Narrower(int wide) => all.Where(narrow =>
            pipes[wide].BoreMm / pipes[narrow].BoreMm is >= LeastStep and <= GreatestStep && RowCost(narrow) < RowCost(wide));

        double RowCost(int size) => pipes[size].PerM * range.Field.Crop.LateralSpacingM + pipes[size].Tee.Price;

        // In arbitrary units: where the head that the wider pipe saves is worth what it costs more.
        double BreakEvenFlow(int wide, int narrow) => Math.Pow((RowCost(wide) - RowCost(narrow))
            / (Math.Pow(pipes[narrow].BoreMm, -BoreExponent) - Math.Pow(pipes[wide].BoreMm, -BoreExponent)), 1 / FlowExponent);
    }
}
