using DripOpt.Model.Cases;
using DripOpt.Model.Fields;
using DripOpt.Model.Networks;

namespace DripOpt.Model.Problems;

/// <summary>
/// How much of a field gets water. An emitter covers its spacing along the row by its lateral's share of the rows' spacing,
/// as far as that is in the field.
/// </summary>
internal static class Coverage
{
    /// <summary>Of all the fields together: headlands count, and what is kept out does not.</summary>
    public static double Share(FarmCase farm, Design design)
    {
        var fields = new DesignProblem(farm).Fields;
        double landM2 = fields.Sum(field => field.Land.AreaM2);
        return fields.Sum(field => field.Land.AreaM2 / landM2 * Share(field, design));
    }

    /// <summary>Of one field, by its own subunits.</summary>
    public static double Share(FieldProblem field, Design design)
    {
        var (rows, crop) = (design.RowsOf(field.Index), field.Crop);
        var parts = field.Land.Boundary.Select(part => part.Moved(rows.Frame.FromField)).ToShape().ToParts();
        var strips = design.Subunits.Where(subunit => subunit.Field == field.Index)
            .SelectMany(subunit => crop.MidStrips(subunit.Placement.Laterals));
        return parts.Length == 0 ? 0
            : Math.Min(1, AreaM2(parts, strips, rows.EmitterSpacingM, crop.LateralSpacingM) / field.Land.AreaM2);
    }

    /// <param name="parts">In the laterals' frame, with shells anticlockwise and holes clockwise.</param>
    public static double AreaM2(IEnumerable<FieldPart> parts, IEnumerable<Lateral> laterals, double emitterSpacingM,
        double rowSpacingM)
    {
        PlanSegment[] edges = [.. parts.SelectMany(FieldShapes.Edges)];
        double areaM2 = 0;
        foreach (var lateral in laterals)
        {
            double lowM = lateral.YM - rowSpacingM / 2, highM = lowM + rowSpacingM;
            double startM = lateral.FirstXM - emitterSpacingM / 2, lengthM = lateral.Emitters * emitterSpacingM;
            // Green's theorem, with the boundary pressed into the lateral's strip.
            foreach (var edge in edges)
            {
                double fromM = Math.Clamp(edge.From.YM, lowM, highM), toM = Math.Clamp(edge.To.YM, lowM, highM);
                if (fromM != toM)
                    areaM2 += (toM - fromM) * MeanClamped(edge.XMAt(fromM) - startM, edge.XMAt(toM) - startM, lengthM);
            }
        }
        return areaM2;
    }

    // The mean of a value that runs evenly between two, when it is held between zero and a limit.
    private static double MeanClamped(double from, double to, double limit)
    {
        return Math.Abs(to - from) < 1e-6 ? Math.Clamp(from, 0, limit) : (Integral(to) - Integral(from)) / (to - from);

        double Integral(double value)
        {
            double held = Math.Clamp(value, 0, limit);
            return held * (value - held / 2);
        }
    }
}
