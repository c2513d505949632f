using DripOpt.Host.Output;
using DripOpt.Model.Fields;
using NetTopologySuite.Geometries;
using NetTopologySuite.Geometries.Utilities;
using NetTopologySuite.Operation.Linemerge;
using NetTopologySuite.Operation.OverlayNG;
using NetTopologySuite.Simplify;

namespace DripOpt.Host.Plans;

/// <summary>Lines of equal elevation within a field, traced over a mesh of triangles.</summary>
internal static class Contours
{
    private const int Cells = 70, Levels = 9;

    public static IEnumerable<PlanFeature> Of(Terrain ground, Geometry land, DisplayUnit unit)
    {
        var box = land.EnvelopeInternal;
        double stepM = box.MaxExtent / Cells;
        var nodes = new CoordinateZ[(int)(box.Width / stepM) + 3][];
        for (int i = 0; i < nodes.Length; i++)
        {
            double xM = box.MinX + (i - 0.5) * stepM;
            nodes[i] = [.. Enumerable.Range(0, (int)(box.Height / stepM) + 3)
                .Select(j => new PlanPoint(xM, box.MinY + (j - 0.5) * stepM))
                .Select(at => new CoordinateZ(at.XM, at.YM, ground.ElevationM(at)))];
        }
        double lowM = nodes.Min(column => column.Min(node => node.Z)), highM = nodes.Max(column => column.Max(node => node.Z));
        if (highM - lowM < 0.2)
            yield break;
        double intervalM = Figures.RoundStep(unit.Value(highM - lowM) / Levels) * unit.Size;
        for (double level = Math.Ceiling(lowM / intervalM); level * intervalM < highM; level++)
        {
            double levelM = level * intervalM;
            var traced = DouglasPeuckerSimplifier.Simplify(Trace(nodes, levelM), stepM / 50);
            var lines = LineStringExtracter.GetLines(OverlayNGRobust.Overlay(traced, land, OverlayNG.INTERSECTION))
                .Cast<LineString>().Where(line => line.Length > stepM).ToArray();
            PlanFigure elevation = new("elevationM", "Elevation", levelM, unit);
            if (lines.Length > 0)
                yield return new(PlanLayer.Contour, unit.Brief(levelM), new MultiLineString(lines)) { Figures = [elevation] };
        }
    }

    private static MultiLineString Trace(CoordinateZ[][] nodes, double levelM)
    {
        var merger = new LineMerger();
        for (int i = 1; i < nodes.Length; i++)
        {
            for (int j = 1; j < nodes[i].Length; j++)
            {
                Cross(nodes[i - 1][j - 1], nodes[i][j - 1], nodes[i][j]);
                Cross(nodes[i - 1][j - 1], nodes[i - 1][j], nodes[i][j]);
            }
        }
        return new([.. merger.GetMergedLineStrings().Cast<LineString>()]);

        // Each edge is given from its south-west end, so the two triangles that share it find the very same point.
        void Cross(Coordinate a, Coordinate b, Coordinate c)
        {
            if (a.Z < levelM != b.Z < levelM || b.Z < levelM != c.Z < levelM)
                merger.Add(new LineString([.. new[] { OnEdge(a, b), OnEdge(b, c), OnEdge(a, c) }.OfType<Coordinate>()]));
        }

        Coordinate? OnEdge(Coordinate from, Coordinate to)
        {
            double share = (levelM - from.Z) / (to.Z - from.Z);
            return from.Z < levelM == to.Z < levelM
                ? null
                : new(double.Lerp(from.X, to.X, share), double.Lerp(from.Y, to.Y, share));
        }
    }
}
