using DripOpt.Model.Fields;
using NetTopologySuite.Geometries;

namespace DripOpt.Model.Cases;

/// <summary>
/// The rules for where things lie: fields, keep-outs, lanes, the source and the head works. Each shape is sound.
/// </summary>
internal static class LandRules
{
    public const int MostFields = 100, MostPoints = 50_000;

    // Neighbouring parcels are traced one at a time, so their common border seldom agrees. A strip narrower than this is no land.
    private const double SliverM = 0.5;

    // A point so near a keep-out's edge is on it: coordinates on the map are rounded.
    private const double OnEdgeM = 0.05;

    public static IEnumerable<CaseProblem> Gaps(FarmCase farm)
    {
        if (farm.Fields.Count > MostFields)
            return [new("fields", new TooManyFields(farm.Fields.Count, MostFields))];
        int points = farm.EachAlone.SelectMany(alone => alone.Field.Boundary).Concat(farm.Site.KeepOut)
            .SelectMany(part => part.Holes.Prepend(part.Shell)).Concat(farm.Site.Lanes).Sum(ring => ring.Count);
        if (points > MostPoints && farm.Fields.Count + farm.Site.KeepOut.Count + farm.Site.Lanes.Count > 0)
            return [new(farm.LandKey, new TooManyPoints(points, MostPoints))];
        return [.. OneFrame(farm), .. Overlaps(farm), .. KeptOut(farm)];
    }

    public static IEnumerable<CaseProblem> Doubts(FarmCase farm)
    {
        if (farm.Site is not { KeepOut.Count: > 0, Lanes.Count: > 0 })
            yield break;
        var keepOut = FieldShapes.Union(farm.Site.KeepOut).Inset(OnEdgeM);
        var lanes = keepOut.Factory.CreateMultiLineString([.. farm.Site.Lanes.Select(lane =>
            keepOut.Factory.CreateLineString([.. lane.Select(FieldShapes.ToCoordinate)]))]);
        if (lanes.Intersection(keepOut) is { Length: > SliverM } inside)
            yield return new("site.lanes", new LaneInKeepOut(inside.Length, Place(farm, inside)));
    }

    private static IEnumerable<CaseProblem> OneFrame(FarmCase farm)
    {
        if (farm.Fields is not [var first, ..])
            yield break;
        foreach (var (index, named) in farm.Fields.Index().Skip(1))
        {
            if (AnchorOf(named.Field) is { } anchor && anchor != AnchorOf(first.Field))
                yield return new(FieldRules.KeyOf(farm, index), CaseWords.OtherAnchor);
            if (named.Field.Terrain is var ground && ground != PlaneTerrain.Level && ground != first.Field.Terrain)
                yield return new(FieldRules.KeyOf(farm, index), CaseWords.OtherGround);
        }
        var (stated, actual) = (farm.Field.Boundary.ToShape(), farm.WithFields(farm.Fields).Field.Boundary.ToShape());
        if (!stated.EqualsExact(actual))
            yield return new("field", CaseWords.LandReplaced);
    }

    private static IEnumerable<CaseProblem> Overlaps(FarmCase farm)
    {
        Geometry[] shapes = [.. farm.Fields.Select(named => FieldShapes.Union(named.Field.Boundary))];
        for (int later = 1; later < shapes.Length; later++)
        {
            for (int earlier = 0; earlier < later; earlier++)
            {
                var shared = shapes[later].Intersection(shapes[earlier]);
                if (!IsLand(shared))
                    continue;
                yield return new(FieldRules.KeyOf(farm, later), new FieldsOverlap(
                    farm.Fields[later].Name, farm.Fields[earlier].Name, shared.Area, Place(farm, shared.Inset(SliverM / 2))));
                break;
            }
        }
    }

    private static IEnumerable<CaseProblem> KeptOut(FarmCase farm)
    {
        if (farm.Site.KeepOut.Count == 0)
            yield break;
        var keepOut = FieldShapes.Union(farm.Site.KeepOut);
        foreach (var (index, alone) in farm.EachAlone.Index())
        {
            if (!IsLand(FieldShapes.Union(alone.Field.Boundary).Difference(keepOut)))
                yield return new(FieldRules.KeyOf(farm, index), CaseWords.KeptOutWholly);
        }
        var inside = keepOut.Inset(OnEdgeM);
        if (inside.Contains(farm.Water.Location.ToShape()))
            yield return new("water.location", CaseWords.InKeepOut);
        if (farm.Water.HeadWorks is { } headWorks && inside.Contains(headWorks.ToShape()))
            yield return new("water.headWorks", CaseWords.InKeepOut);
    }

    private static bool IsLand(Geometry shape) => shape.Area > 0 && !shape.Inset(SliverM / 2).IsEmpty;

    private static MapAnchor? AnchorOf(Field field) => (field as OutlineField)?.Anchor;

    private static PlaceOnFarm Place(FarmCase farm, Geometry shape) =>
        new(AnchorOf(farm.Field), shape.InteriorPoint.Coordinate.ToPlan());
}
