using DripOpt.Model.Cases;
using DripOpt.Model.Fields;
using DripOpt.Model.Networks;
using NetTopologySuite.Geometries;

namespace DripOpt.Solvers.Layouts;

/// <summary>
/// The layouts tried on a field of any shape: a few row directions, by a few lengths of lateral, by a few counts of blocks.
/// </summary>
internal static class OutlineLayouts
{
    // Keeps every emitter inside, however the map rounds it.
    private const double EdgeM = 0.03;

    // A layout that waters less land is cheaper for that alone, so it competes only if it waters nearly as much as the best.
    private const double CoverageSlack = 0.01, GoodCoverage = 0.975;

    // Beyond this slope along its long side, a rectangle's rows are tried in other directions too.
    private const double GentleSlope = 0.02;

    // No further direction is tried once the layouts have so many emitters between them. On rolling ground no two laterals are
    // alike, and sizing is several times the work.
    private const double EnoughEmitters = 5e6, GridWork = 4;

    public static IReadOnlyList<FarmLayout> For(FarmCase farm, OutlineField field, CancellationToken stop)
    {
        var land = field.Parts.ToShape();
        var planted = land.Inset(field.HeadlandM + EdgeM);
        if (planted.IsEmpty)
            return [];
        double? contoursDeg = RowDirections.OfContours(planted, field.Terrain);
        var frames = Frames(field, land, contoursDeg);
        var grids = RectangleOutline.Layouts(farm, field, frames[0]);
        if (grids.Count > 0 && (frames.Count == 1 || RowDirections.SlopeAlong(frames[0], land, field.Terrain) <= GentleSlope))
            return grids;

        var plans = Plans(farm, planted, frames.Skip(grids.Count > 0 ? 1 : 0), stop);
        double bestM2 = plans.Select(plan => plan.CoveredM2).DefaultIfEmpty().Max();
        double enoughM2 = Math.Max(bestM2 - CoverageSlack * planted.Area,
            Math.Min(bestM2 - 0.001 * planted.Area, GoodCoverage * planted.Area));
        var layouts = new List<FarmLayout>();
        foreach (var direction in plans.GroupBy(plan => plan.Rows))
        {
            // On a hillside, rows along the contours may be the only ones that work.
            var rows = direction.Key;
            bool contours = contoursDeg is { } degrees && RowDirections.Alike(degrees, rows.Frame.DirectionDeg);
            double leastM2 = contours ? Math.Min(enoughM2, direction.Max(plan => plan.CoveredM2) - 0.002 * planted.Area) : enoughM2;
            var source = rows.Frame.FromField(farm.Water.Location);
            var ground = new SupplyGround(rows.Land, source);
            foreach (var (_, plan, coveredM2) in direction.Where(plan => plan.CoveredM2 >= leastM2)
                .TakeWhile(_ => !stop.IsCancellationRequested))
            {
                if (SupplyTree.Feed(rows, ground, source, plan.Blocks) is { } layout)
                {
                    double plantedM2 = field.HeadlandM > 0 ? planted.Area : land.Area;
                    var warnings = DryLand.Explain(farm, plantedM2, rows.RowsAreaM2, plan.Stranded, rows.RowsAreaM2 - coveredM2);
                    layouts.Add(UphillPlacements.AddTo(layout with { Warnings = [.. warnings] }, farm, rows.Fence));
                }
            }
        }
        return new LazyList<FarmLayout>(layouts.Count + grids.Count,
            index => index < layouts.Count ? layouts[index] : grids[index - layouts.Count]);
    }

    private static List<(RowPlan Rows, BlockPlan Plan, double CoveredM2)> Plans(
        FarmCase farm, Geometry planted, IEnumerable<RowFrame> frames, CancellationToken stop)
    {
        var (aims, terrain) = (new BlockAims(farm), farm.Field.Terrain);
        double steepness = double.Hypot(
            RowDirections.SlopeAlong(RowFrame.East, planted, terrain), RowDirections.SlopeAlong(new(0), planted, terrain));
        bool uneven = steepness * aims.UsualArmM > aims.HeadSpreadM / 2;
        double emitters = planted.Area / WaterNeed.EmitterAreaM2(farm);
        double enoughPlans = EnoughEmitters / emitters / (terrain is GridTerrain ? GridWork : 1);
        var plans = new List<(RowPlan Rows, BlockPlan Plan, double CoveredM2)>();
        foreach (var (tried, frame) in frames.Index())
        {
            if (stop.IsCancellationRequested || (plans.Count >= enoughPlans && tried >= (uneven ? 2 : 1)))
                break;
            var rows = new RowPlan(farm, aims, planted.ToParts(), frame);
            plans.AddRange(rows.BlockPlans(RowDirections.SlopeAlong(frame, planted, terrain), uneven, stop)
                .Select(plan => (rows, plan, rows.RowsAreaM2 - rows.AreaM2(plan.Stranded))));
        }
        return plans;
    }

    // The likeliest first: the longest edge, then the contours.
    private static List<RowFrame> Frames(OutlineField field, Geometry land, double? contoursDeg)
    {
        List<double> directions = field.RowDirectionDeg is { } given ? [given] : [.. RowDirections.OfEdges(land)];
        if (field.RowDirectionDeg is null && contoursDeg is { } level)
            directions.Insert(1, level);
        var frames = new List<RowFrame>();
        foreach (double degrees in directions)
        {
            if (!frames.Exists(frame => RowDirections.Alike(frame.DirectionDeg, degrees)))
                frames.Add(new((degrees % 180 + 180) % 180));
        }
        return frames;
    }
}
