namespace DripOpt.Solvers.Catalogs.Subunits;

/// <summary>A shape's trade-off of cost against head at one flow level: two bounds on it and, when asked, the real options.</summary>
internal sealed class ShapeAtLevel
{
    private readonly Lazy<ShapeOptions> _options;

    public ShapeAtLevel(SearchSpace space, SubunitShape shape, FlowLevel level, WorkMeter work)
    {
        // Most levels are only ever bounded, so their parts are not kept.
        _options = new(() => new(space, Parts(), work));
        var all = Parts();

        // A compensating emitter's head is set by the driest, which the mean says little about.
        bool compensates = space.Farm.Emitter.Compensates;
        BoundFromHere = Relax(space, all, compensates ? BySet : parts => ByPart(parts, parts.Rows));
        BoundHere = compensates || all.All(parts => parts.Rows.All(rows => rows.MayBeUniform))
            ? BoundFromHere : Relax(space, all, parts => ByPart(parts, parts.Rows.Where(rows => rows.MayBeUniform)));

        PlacementParts[] Parts()
        {
            work.Add(shape.Placed.Sum(placed => 10_000L + 8 * placed.Manifold.Rows * (placed.Profiles.Length + 30)));
            return Array.ConvertAll(shape.Placed, placed => new PlacementParts(space, placed, level, shape.MeanRiseM));
        }
    }

    /// <summary>No option at this level or a higher one beats this front, at any price of head.</summary>
    public SubunitFront BoundFromHere { get; }

    /// <summary>No option at this level beats this front, at any price of head.</summary>
    public SubunitFront BoundHere { get; }

    public ShapeOptions Options => _options.Value;

    private static Tradeoff[] ByPart(PlacementParts parts, IEnumerable<RowsPart> rows) => Tradeoff.Sum(
        Tradeoff.Hull([.. rows.Select(part => new Tradeoff(part.LeastHeadM, part.Cost))]),
        Tradeoff.Hull(Array.ConvertAll(parts.Manifolds, part => new Tradeoff(part.LeastLossM, part.Profile.Cost))));

    private static Tradeoff[] BySet(PlacementParts parts)
    {
        double[] headsM = parts.LeastHeadsM();
        var sets = new List<Tradeoff>(headsM.Length);
        for (int set = 0; set < headsM.Length; set++)
        {
            if (double.IsFinite(headsM[set]))
                sets.Add(new(headsM[set], parts.Manifolds[set / parts.Rows.Length].Profile.Cost
                    + parts.Rows[set % parts.Rows.Length].Cost));
        }
        return Tradeoff.Hull([.. sets]);
    }

    private static SubunitFront Relax(SearchSpace space, PlacementParts[] placements, Func<PlacementParts, Tradeoff[]> beyondInlet)
    {
        var all = new List<Tradeoff>();
        foreach (var parts in placements)
        {
            var feeds = Tradeoff.Hull(Array.ConvertAll(parts.Feeds, feed => new Tradeoff(feed.HeadM, feed.Cost)));
            all.AddRange(Tradeoff.Sum(beyondInlet(parts), feeds));
        }
        return new(space, Array.ConvertAll(Tradeoff.Hull([.. all]), point => new SubunitOption(point.Cost, point.HeadM)));
    }
}
