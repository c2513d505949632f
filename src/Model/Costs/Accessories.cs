using DripOpt.Model.Cases;
using DripOpt.Model.Fields;
using DripOpt.Model.Networks;

namespace DripOpt.Model.Costs;

/// <summary>A fitting whose place follows from the layout and the ground.</summary>
/// <param name="At">In the design's frame.</param>
/// <param name="Why">Where it stands, in an installer's words.</param>
internal sealed record Accessory(Fitting Kind, PlanPoint At, Pipe On, string Why);

/// <summary>Places air valves, flush valves and elbows. docs/practice.md gives the source of each rule.</summary>
internal static class Accessories
{
    private const double LongestRunM = 760;

    // A rise counts as a summit if the pipe falls so far on both sides of it; a laid pipe evens out less. The ground is read so often.
    private const double SummitM = 0.3, StrideM = 5;

    // A buried pipe bends this far without a fitting.
    private const double BendDeg = 10;

    public static List<Accessory> Of(FarmCase farm, Design design)
    {
        var ends = ReachEnd.Of([.. design.Reaches.Select(reach => reach.Route)], []);
        List<Accessory> all = [.. AirValves(design), .. Elbows(design)];
        if (farm.Practice.Flushes)
        {
            all.AddRange(design.Reaches.Where((_, reach) => !ends[reach].CarriesOn).Select(reach =>
                new Accessory(Fitting.FlushValve, reach.Route.Path[^1], reach.Pipe,
                    $"end of a {reach.Route.Kind.ToString().ToLowerInvariant()}")));
        }
        foreach (var subunit in design.Subunits)
            all.AddRange(OfSubunit(farm, design, subunit).Select(one => one with { At = design.InFrame(subunit.Field, one.At) }));
        return all;
    }

    private static IEnumerable<Accessory> OfSubunit(FarmCase farm, Design design, Subunit subunit)
    {
        var placement = subunit.Placement;
        foreach (var at in Bends(placement.AuxiliaryPath))
            yield return new(Fitting.Elbow, at, subunit.Auxiliary, "bend");
        foreach (var at in Bends(placement.Laterals.Select(lateral => lateral.Tap)))
            yield return new(Fitting.Elbow, at, subunit.ManifoldPipes()[placement.Laterals.Count(lateral => lateral.YM < at.YM)], "bend");
        if (farm.Practice.Flushes && placement.LowerLaterals > 0)
            yield return new(Fitting.FlushValve, placement.Laterals[0].Tap, subunit.Manifold[0].Pipe, "end of a manifold");
        if (farm.Practice.Flushes && placement.LowerLaterals < placement.Laterals.Count)
            yield return new(Fitting.FlushValve, placement.Laterals[^1].Tap, subunit.Manifold[^1].Pipe, "end of a manifold");
        if (subunit.FlushManifold is not { } pipe)
            yield break;
        yield return new(Fitting.AirValve, placement.Inlet, subunit.Auxiliary, "vacuum relief after a valve");
        foreach (var manifold in FlushManifold.Of(placement, design.RowsOf(subunit.Field).EmitterSpacingM, design.GroundOf(subunit.Field)))
            yield return new(Fitting.FlushValve, manifold.Path[^1], pipe, "end of a flush manifold");
    }

    // Each way from the source to an end is walked, and a reach carries on the walk of its parent.
    private static List<Accessory> AirValves(Design design)
    {
        var start = new Accessory(Fitting.AirValve, design.Source, design.Reaches[0].Pipe, design.HasPump
            ? "after the pump" : "at the source");
        var (valves, walks) = (new List<Accessory> { start }, new Walk[design.Reaches.Count]);
        double sourceM = design.Ground.ElevationM(design.Source);
        HashSet<int> parents = [.. design.Reaches.Select(reach => reach.Route.Parent)];
        foreach (var (index, (route, pipe)) in design.Reaches.Index())
        {
            var walk = route.Parent < 0 ? new Walk(sourceM, sourceM, start, 0) : walks[route.Parent];
            foreach (var leg in Trenches.Straights(route.Path))
            {
                for (int strides = Whole.Ceiling(leg.LengthM / StrideM), stride = 1; stride <= strides; stride++)
                    walk = Step(walk, start with { At = leg.At((double)stride / strides), On = pipe }, leg.LengthM / strides);
            }
            walks[index] = walk;
            if (!parents.Contains(index))
                valves.Add(start with { At = route.Path[^1], On = pipe, Why = "end" });
        }
        return [.. valves.DistinctBy(valve => valve.At)];

        Walk Step(Walk walk, Accessory here, double strideM)
        {
            double groundM = design.Ground.ElevationM(here.At);
            bool hasRisen = walk.HighestM - walk.LowestM >= SummitM;
            walk = walk with { SinceValveM = walk.SinceValveM + strideM };
            if (hasRisen && walk.HighestM - groundM >= SummitM)
            {
                valves.Add(walk.Highest with { Why = "summit" });
                return new(groundM, groundM, here, here.At.DistanceM(walk.Highest.At));
            }
            if (walk.SinceValveM + StrideM > LongestRunM)
            {
                valves.Add(here with { Why = "long run" });
                walk = walk with { SinceValveM = 0 };
            }
            return groundM < walk.LowestM ? new(groundM, groundM, here, walk.SinceValveM)
                : groundM > walk.HighestM ? walk with { HighestM = groundM, Highest = here } : walk;
        }
    }

    // An existing pipe has its own, and needs one only where a new pipe turns into it.
    private static IEnumerable<Accessory> Elbows(Design design) =>
        from reach in design.Reaches
        let before = reach.Route is { Parent: >= 0, Branches: false } ? design.Reaches[reach.Route.Parent].Route : null
        let path = reach.Route.Existing is null ? reach.Route.Path : reach.Route.Path.Take(before is { Existing: null } ? 2 : 0)
        from at in Bends(Trenches.Straights(before?.Path ?? []).TakeLast(1).Select(leg => leg.From).Concat(path))
        select new Accessory(Fitting.Elbow, at, reach.Pipe, "bend");

    private static IEnumerable<PlanPoint> Bends(IEnumerable<PlanPoint> path) => Bends(Trenches.Straights(path));

    /// <summary>Where straight legs that follow each other need an elbow.</summary>
    public static IEnumerable<PlanPoint> Bends(List<PlanSegment> legs) => legs.Count < 2 ? [] : legs.Zip(legs.Skip(1))
        .Where(pair => Math.Abs(Math.IEEERemainder(pair.Second.DirectionDeg - pair.First.DirectionDeg, 360)) > BendDeg)
        .Select(pair => pair.First.To);

    /// <summary>Since the last summit: the lowest ground, and the highest that has come after it.</summary>
    private readonly record struct Walk(double LowestM, double HighestM, Accessory Highest, double SinceValveM);
}
