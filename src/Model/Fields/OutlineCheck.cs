using NetTopologySuite.Geometries;
using NetTopologySuite.Geometries.Utilities;
using NetTopologySuite.Operation.OverlayNG;
using NetTopologySuite.Operation.Valid;

namespace DripOpt.Model.Fields;

/// <summary>What is wrong with an outline, and where.</summary>
internal sealed record OutlineFault(string What, PlanPoint At);

/// <summary>Makes land of rings as people draw them, or says why it cannot.</summary>
internal static class OutlineCheck
{
    /// <summary>Parts that touch or overlap are joined. A ring may touch itself or another, but not cross.</summary>
    /// <param name="unsorted">Whether each ring is given as a part, so that one inside another is a hole.</param>
    public static (FieldPart[] Parts, OutlineFault? Fault) Land(IReadOnlyList<FieldPart> drawn, bool unsorted)
    {
        if (drawn.SelectMany(part => part.Holes.Prepend(part.Shell)).FirstOrDefault(ring => ring.Distinct().Count() < 3) is { } few)
            return ([], new("has a ring of fewer than three points", few[0]));
        var shapes = new List<Geometry>();
        foreach (var polygon in (unsorted ? Nest(drawn) : drawn).Select(FieldShapes.ToShape))
        {
            var error = new IsValidOp(polygon) { SelfTouchingRingFormingHoleValid = true }.ValidationError;
            string? what = error?.ErrorType switch
            {
                null or TopologyValidationErrors.DisconnectedInteriors => null,
                TopologyValidationErrors.HoleOutsideShell => "has a hole outside its boundary",
                TopologyValidationErrors.NestedHoles => "has a hole inside another hole",
                _ when polygon.Holes.Prepend(polygon.Shell).All(ring => ring.IsSimple) =>
                    "has a hole that crosses its boundary or another hole",
                _ => "crosses itself",
            };
            if (what is not null)
                return ([], new(what, error!.Coordinate.ToPlan()));
            shapes.Add(polygon.IsValid ? polygon : GeometryFixer.Fix(polygon));
        }
        return ((shapes is [var only] ? only : OverlayNGRobust.Union(shapes)).ToParts(), null);
    }

    // Largest first, a ring is a hole in the smallest part that holds it, unless it is an island in one of that part's holes.
    private static List<FieldPart> Nest(IEnumerable<FieldPart> rings)
    {
        var parts = new List<FieldPart>();
        foreach (var ring in rings.OrderByDescending(ring => ring.ToShape().Area))
        {
            var inside = ring.ToShape().InteriorPoint.Coordinate ?? ring.Shell[0].ToCoordinate();
            int home = parts.FindLastIndex(part =>
                part.ToShape() is var shape && shape.EnvelopeInternal.Covers(ring.ToShape().EnvelopeInternal)
                && NetTopologySuite.Algorithm.Locate.SimplePointInAreaLocator.IsContained(inside, shape));
            if (home < 0)
                parts.Add(ring);
            else
                parts[home] = parts[home] with { Holes = [.. parts[home].Holes, ring.Shell] };
        }
        return parts;
    }
}
