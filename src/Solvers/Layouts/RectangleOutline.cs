using DripOpt.Model;
using DripOpt.Model.Cases;
using DripOpt.Model.Fields;
using DripOpt.Model.Networks;
using NetTopologySuite.Simplify;

namespace DripOpt.Solvers.Layouts;

/// <summary>An outline that is a rectangle with its source at a corner. It gets the layouts that its sides would.</summary>
internal static class RectangleOutline
{
    // A boundary from a map is never exact. It must not lose a row for that, nor its likeness to a rectangle.
    private const double SlackM = 0.12, LeastFill = 0.99, CornerM = 3;

    /// <summary>None unless the field is such a rectangle, with its sides along and across the frame's rows.</summary>
    public static Grid[] Layouts(FarmCase farm, OutlineField field, RowFrame frame)
    {
        if (field is not { HeadlandM: 0, Parts: [{ Holes.Count: 0 } part] })
            return [];
        if (frame.FromField(farm.Water.Location).YM > part.Shell.Average(point => frame.FromField(point).YM))
            frame = new((frame.DirectionDeg + 180) % 360);
        part = part.Moved(frame.FromField);
        if (Corners(part) is not { } corners)
            return [];
        double[] xs = [.. corners.Select(corner => corner.XM).Order()], ys = [.. corners.Select(corner => corner.YM).Order()];
        double lengthM = Side(xs[2] - xs[1], farm.Crop.EmitterSpacingM), widthM = Side(ys[2] - ys[1], farm.Crop.RowSpacingM);
        var source = frame.FromField(farm.Water.Location);
        int sense = source.XM < (xs[1] + xs[2]) / 2 ? 1 : -1;
        var origin = new PlanPoint((xs[1] + xs[2] - sense * lengthM) / 2, (ys[1] + ys[2] - widthM) / 2);
        if (lengthM * widthM < LeastFill * field.AreaM2 || origin.DistanceM(source) > CornerM || !HoldsEmitters())
            return [];

        var ground = field.Terrain.In(frame);
        return GridLayouts.Of(farm, new(lengthM, widthM), grid => UphillPlacements.AddTo(grid with
        {
            Frame = frame,
            Ground = ground,
            Source = source,
            Warnings = [.. DryLand.Explain(field.AreaM2, farm.Crop, field.AreaM2, WateredM2(grid), [], WateredM2(grid))],
            WateredM2 = WateredM2(grid),
            Routes = [.. grid.Routes.Select(route => route with
            {
                Path = GroundProfile.Follow([.. route.Path.Select(point => point == default ? source : Place(point))], ground),
            })],
            Blocks = [.. grid.Blocks.Select(block => new Block(block.Route, [Move(block.Placements[0])]))],
        }, farm));

        double WateredM2(FarmLayout grid) => grid.Blocks.Sum(block => (long)block.Emitters) * WaterNeed.EmitterAreaM2(farm);

        PlanPoint Place(PlanPoint point) => new(origin.XM + sense * point.XM, origin.YM + point.YM);

        Placement Move(Placement placement) => new(
            [.. placement.Laterals.Select(run => new Lateral(
                origin.YM + run.YM,
                origin.XM + sense * (sense > 0 ? run.FirstXM : run.LastXM(farm.Crop.EmitterSpacingM)),
                run.Emitters,
                Place(run.Tap).XM))],
            [.. placement.AuxiliaryPath.Select(Place)]);

        bool HoldsEmitters()
        {
            double xM = farm.Crop.EmitterSpacingM / 2, yM = (farm.Crop.RowSpacingM - farm.Crop.RowWidthM()) / 2;
            PlanPoint[] outermost = [new(xM, yM), new(lengthM - xM, yM), new(lengthM - xM, widthM - yM), new(xM, widthM - yM)];
            return lengthM > 2 * xM && widthM > 2 * yM
                && part.ToShape().Contains(new FieldPart([.. outermost.Select(Place)], []).ToShape());
        }
    }

    private static IReadOnlyList<PlanPoint>? Corners(FieldPart part) =>
        DouglasPeuckerSimplifier.Simplify(part.ToShape(), 2 * SlackM).ToParts() is [{ Shell.Count: 4 } plain]
            ? plain.Shell : null;

    private static double Side(double measuredM, double spacingM) =>
        Math.Max(measuredM, Whole.Floor((measuredM + Math.Min(SlackM, spacingM / 2)) / spacingM) * spacingM);
}
