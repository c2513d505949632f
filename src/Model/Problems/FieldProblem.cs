using DripOpt.Model.Cases;
using DripOpt.Model.Catalogs;
using DripOpt.Model.Fields;
using DripOpt.Model.Hydraulics;
using DripOpt.Model.Networks;

namespace DripOpt.Model.Problems;

/// <summary>One field, with its rows, its emitter and its need of water.</summary>
/// <param name="Alone">The field as a farm of its own, on the same source.</param>
internal sealed record FieldProblem(int Index, string Name, FarmCase Alone)
{
    /// <summary>What can be planted: the field, less what is kept out.</summary>
    public Field Land { get; } = LessKeepOut(Alone.Field, Alone.Site);

    /// <summary>The listed emitter that it has been given; null for the case's own.</summary>
    public CatalogEmitter? Product { get; private init; }

    public Crop Crop => Alone.Crop;
    public Emitter Emitter => Alone.Emitter;
    public Limits Limits => Alone.Limits;
    public double DaysPerSeason => Alone.Operation.DaysPerSeason;

    /// <summary>What each emitter must give on a day of peak demand, losses and leaching included.</summary>
    public double NeedLitresPerDay => WaterNeed.EmitterLitresPerDay(Alone);

    /// <summary>The greatest mean emitter flow that soaks in.</summary>
    public double RunoffFlowLph => WaterNeed.RunoffFlowLph(Alone);

    /// <summary>The least emitter flow over the mean that meets the uniformity. Above 1, no design can.</summary>
    public double LeastFlowRatio => Uniformity.LeastFlowRatio(Limits.Uniformity, Emitter.Variation, Crop.EmittersPerPlant);

    /// <summary>This field with each emitter that it could be given.</summary>
    public IEnumerable<FieldProblem> EmitterChoices =>
        Alone is { Sizing: Sizing.Catalog, Catalog.Emitters: [_, ..] listed } ? listed.Select(With) : [this];

    public FieldProblem With(CatalogEmitter? product) => this with { Alone = Alone.WithEmitter(product), Product = product };

    public FieldProblem Planted(FieldRows rows)
    {
        var chosen = With(rows.EmitterProduct);
        return chosen with { Alone = chosen.Alone with { Crop = chosen.Crop with { EmitterSpacingM = rows.EmitterSpacingM } } };
    }

    private static Field LessKeepOut(Field land, Site site)
    {
        if (site.KeepOut.Count == 0 || !site.KeepOut.ToShape().EnvelopeInternal.Intersects(land.Boundary.ToShape().EnvelopeInternal))
            return land;
        var left = FieldShapes.Union(land.Boundary).Difference(FieldShapes.Union(site.KeepOut));
        if (left.Area >= land.AreaM2 * (1 - 1e-9))
            return land;
        var outline = land as OutlineField
            ?? new([]) { Terrain = land.Terrain, RowDirectionDeg = RowFrame.East.DirectionDeg };
        return outline with { Parts = left.ToParts() };
    }
}
