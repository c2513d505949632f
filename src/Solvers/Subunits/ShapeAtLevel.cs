using DripOpt.Solvers.Supply;

namespace DripOpt.Solvers.Subunits;

/// <summary>
/// A shape's trade-off of cost against head at one flow level: two relaxations of its Pareto front and, when asked, the real
/// options. A relaxation takes each part at its least head, and lets any part go with any other.
/// </summary>
internal sealed class ShapeAtLevel(SubunitShape shape, FlowLevel level)
{
    private readonly Lazy<(ParetoFront FromHere, ParetoFront Here)> _bounds = new(() => Bounds(shape, Parts(shape, level)));

    // Most levels are only ever bounded, so the bounds do not keep their parts.
    private readonly Lazy<ShapeOptions> _options = new(() => new(shape, Parts(shape, level)));

    /// <summary>No option at this level or a higher one beats this front, at any price of head.</summary>
    public ParetoFront BoundFromHere => _bounds.Value.FromHere;

    /// <summary>No option at this level beats this front, at any price of head.</summary>
    public ParetoFront BoundHere => _bounds.Value.Here;

    public ShapeOptions Options => _options.Value;

    private static PlacementParts[] Parts(SubunitShape shape, FlowLevel level)
    {
        shape.Work.Add(shape.Placed.Sum(placed => 5000L + 300 * placed.Geometry.Rows + 10 * placed.Manifolds.Count));
        return Array.ConvertAll(shape.Placed, placed => new PlacementParts(shape, placed, level));
    }

    private static (ParetoFront FromHere, ParetoFront Here) Bounds(SubunitShape shape, PlacementParts[] all)
    {
        // A compensating emitter's head is set by the driest, which the mean says little about.
        if (shape.Range.Field.Emitter.Compensates && Relax(shape, all, ByDriestRow) is var driest)
            return (driest, driest);
        var manifolds = all.ToDictionary(parts => parts, parts => Hull(parts, parts.MeanLossesM));
        var fromHere = Relax(shape, all, parts => ByMeanHead(parts.Rows, manifolds[parts]));
        return (fromHere, all.All(parts => parts.Rows.All(rows => rows.MayBeUniform)) ? fromHere
            : Relax(shape, all, parts => ByMeanHead(parts.Rows.Where(rows => rows.MayBeUniform), manifolds[parts])));
    }

    private static Tradeoff[] Hull(PlacementParts parts, double[] headsByManifoldM) =>
        Tradeoff.Hull(headsByManifoldM, parts.Placed.Manifolds.Costs);

    private static Tradeoff[] ByMeanHead(IEnumerable<RowsPart> rows, Tradeoff[] manifolds) =>
        Tradeoff.Sum(Tradeoff.Hull([.. rows.Select(part => new Tradeoff(part.MeanHeadM, part.Cost))]), manifolds);

    private static Tradeoff[] ByDriestRow(PlacementParts parts) => Tradeoff.Hull([.. parts.Rows.GroupBy(rows => rows.Lateral)
        .SelectMany(risers => Tradeoff.Sum(Tradeoff.Hull([.. risers.Select(rows => new Tradeoff(rows.RiserLossM, rows.Cost))]),
            Hull(parts, risers.Key.Driest.HeadsM)))]);

    private static ParetoFront Relax(SubunitShape shape, PlacementParts[] placements, Func<PlacementParts, Tradeoff[]> beyondInlet)
    {
        var all = new List<Tradeoff>();
        foreach (var parts in placements)
        {
            var feeds = Tradeoff.Hull(Array.ConvertAll(parts.Feeds, feed =>
                new Tradeoff(feed.HeadM - parts.Settings.Slack.HeadM, feed.Cost - parts.Settings.Slack.Cost)));
            all.AddRange(Tradeoff.Sum(beyondInlet(parts), feeds));
        }
        return new(shape.Range.Mains.Pipes, Array.ConvertAll(Tradeoff.Hull([.. all]), point => new OutletOption(point.Cost, point.HeadM)));
    }
}
