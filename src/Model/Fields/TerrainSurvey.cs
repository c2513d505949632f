using NetTopologySuite.Algorithm.Locate;
using NetTopologySuite.Geometries;

namespace DripOpt.Model.Fields;

/// <summary>
/// Reads elevations from any source onto a grid over a field and its water source, small enough to be saved with a design.
/// </summary>
internal sealed class TerrainSurvey
{
    private const int MostCells = 160;

    private readonly IReadOnlyList<FieldPart> _parts;
    private readonly PlanPoint _southWest;
    private readonly double _spacingM;
    private readonly int _columns, _rows;

    /// <param name="beyond">The source, and any other points outside the field that the grid must reach.</param>
    public TerrainSurvey(IReadOnlyList<FieldPart> parts, params IEnumerable<PlanPoint> beyond)
    {
        _parts = parts;
        Box = new(parts.ToShape().EnvelopeInternal);
        foreach (var point in beyond)
            Box.ExpandToInclude(point.ToCoordinate());
        _spacingM = Math.Ceiling(2 * Box.MaxExtent / MostCells) / 2;
        _southWest = new(Math.Floor(Box.MinX), Math.Floor(Box.MinY));
        (_columns, _rows) = ((int)((Box.MaxX - _southWest.XM) / _spacingM) + 2, (int)((Box.MaxY - _southWest.YM) / _spacingM) + 2);
    }

    public Envelope Box { get; }

    /// <summary>The grid, to the millimetre; or else the share of the field that has no elevation, and a point in it.</summary>
    /// <param name="elevationM">NaN where it is not known.</param>
    public (GridTerrain? Grid, double MissingShare, PlanPoint Missing) Read(Func<PlanPoint, double> elevationM)
    {
        double[] nodesM = [.. Enumerable.Range(0, _columns * _rows).Select(node => Math.Round(elevationM(Node(node)), 3))];
        var land = new IndexedPointInAreaLocator(_parts.ToShape());
        var inside = Enumerable.Range(0, nodesM.Length).Where(node => land.Locate(Node(node).ToCoordinate()) == Location.Interior)
            .ToList();
        var gaps = inside.Where(node => double.IsNaN(nodesM[node])).Select(Node).ToList();
        var edgeGaps = _parts.SelectMany(FieldShapes.Edges).SelectMany(Along).Where(point => double.IsNaN(elevationM(point)));
        if (gaps.Concat(edgeGaps).Take(1).ToList() is [var gap])
            return (null, inside.Count == 0 ? 1 : (double)gaps.Count / inside.Count, gap);
        if (nodesM.All(double.IsNaN))
            return (null, 1, _parts[0].Shell[0]);
        FillOutside(nodesM);
        return (new(_southWest, _spacingM, _columns, nodesM), 0, default);
    }

    private PlanPoint Node(int node) =>
        new(_southWest.XM + node % _columns * _spacingM, _southWest.YM + node / _columns * _spacingM);

    private IEnumerable<PlanPoint> Along(PlanSegment edge)
    {
        int steps = (int)(edge.LengthM / _spacingM) + 1;
        return Enumerable.Range(0, steps).Select(step => edge.At((double)step / steps));
    }

    // Beyond the field, ring by ring. The first ring carries on the slope, since the field's edge is interpolated from it.
    private void FillOutside(double[] nodesM)
    {
        (int X, int Y)[] ways = [(1, 0), (-1, 0), (0, 1), (0, -1), (1, 1), (-1, 1), (1, -1), (-1, -1)];
        var ring = Enumerable.Range(0, nodesM.Length).Where(node => double.IsNaN(nodesM[node])).ToList();
        for (bool first = true; ring.Count > 0; first = false)
        {
            var filled = ring.Select(node => (Node: node, ElevationM: Guess(node, first)))
                .Where(guess => !double.IsNaN(guess.ElevationM)).ToList();
            foreach (var (node, elevationM) in filled)
                nodesM[node] = Math.Round(elevationM, 3);
            ring = [.. filled.SelectMany(guess => ways.Select(way => Step(guess.Node, way, 1)))
                .Where(node => node >= 0 && double.IsNaN(nodesM[node])).Distinct()];
        }

        double Guess(int node, bool sloping)
        {
            double sloped = sloping ? Mean(way => 2 * At(Step(node, way, 1)) - At(Step(node, way, 2))) : double.NaN;
            return double.IsNaN(sloped) ? Mean(way => At(Step(node, way, 1))) : sloped;
        }

        double Mean(Func<(int X, int Y), double> value) =>
            ways.Select(value).Where(double.IsFinite).DefaultIfEmpty(double.NaN).Average();

        double At(int node) => node < 0 ? double.NaN : nodesM[node];
    }

    // -1 beyond the grid.
    private int Step(int node, (int X, int Y) way, int steps)
    {
        int column = node % _columns + steps * way.X, row = node / _columns + steps * way.Y;
        return column < 0 || row < 0 || column >= _columns || row >= _rows ? -1 : row * _columns + column;
    }
}
