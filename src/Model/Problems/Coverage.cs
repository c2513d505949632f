using DripOpt.Model.Cases;
using DripOpt.Model.Fields;
using DripOpt.Model.Networks;

namespace DripOpt.Model.Problems;

/// <summary>
/// How much of a field gets water. An emitter covers its spacing along the row by the rows' spacing,
/// as far as that is in the field.
/// </summary>
internal static class Coverage
{
    /// <summary>Of the whole field, headland included.</summary>
    public static double Share(FarmCase farm, Design design)
    {
        var parts = farm.Field.Boundary.Select(part => part.Moved(design.Frame.FromField)).ToShape().ToParts();
        var laterals = design.Subunits.SelectMany(subunit => subunit.Placement.Laterals);
        return Math.Min(1, AreaM2(parts, laterals, design.EmitterSpacingM, farm.Crop.LateralSpacingM) / farm.Field.AreaM2);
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
