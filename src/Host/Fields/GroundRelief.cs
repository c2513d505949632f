using DripOpt.Host.Output;
using DripOpt.Model.Cases;
using DripOpt.Model.Fields;
using DripOpt.Model.Messages;
using NetTopologySuite.Algorithm.Locate;
using NetTopologySuite.Geometries;

namespace DripOpt.Host.Fields;

/// <summary>The heights of a farm's land, and what is not to be believed of them.</summary>
internal sealed class GroundRelief
{
    // No land is farmed below the Dead Sea's shore or above the Andes' highest fields.
    private const double LowestM = -440, HighestM = 5000;

    // A drop of more than this, and steeper than 45°, is no terrace wall.
    private const double CliffM = 4;

    private const double SteepestMeanSlope = 0.6;

    private readonly GridTerrain _ground;
    private readonly IndexedPointInAreaLocator _land;
    private readonly PlanPoint[] _nodes;

    public GroundRelief(GridTerrain ground, IReadOnlyList<FieldPart> land)
    {
        (_ground, _land) = (ground, new(land.ToShape()));
        var offsets = from row in Enumerable.Range(0, ground.Rows)
                      from column in Enumerable.Range(0, ground.Columns)
                      select (EastM: column * ground.SpacingM, NorthM: row * ground.SpacingM);
        _nodes = [.. offsets.Select(by => new PlanPoint(ground.SouthWest.XM + by.EastM, ground.SouthWest.YM + by.NorthM)).Where(IsOnLand)];
        double[] heightsM = [.. _nodes.Concat(land.SelectMany(part => part.Shell)).Select(ground.ElevationM)];
        (LeastM, GreatestM) = (heightsM.Min(), heightsM.Max());
    }

    public double LeastM { get; }

    public double GreatestM { get; }

    public IReadOnlyList<PlanPoint> Nodes => _nodes;

    /// <summary>So that a planner can see a wrong unit at a glance. Null if no file gave the ground.</summary>
    public static string? Summary(FarmCase farm, DisplayUnit unit)
    {
        if (farm.Field.Terrain is not GridTerrain ground)
            return null;
        var relief = new GroundRelief(ground, farm.Field.Boundary);
        return $"{unit.Range(relief.LeastM, relief.GreatestM)} high as read, "
            + $"and {unit.Format(ground.ElevationM(farm.Water.Location))} at the source";
    }

    /// <summary>Why it is probably misread; null if it could be a farm's.</summary>
    public Sentence? Doubt(FarmFrame frame)
    {
        const string unit = "Check the unit of the heights, which site.heightUnit gives";
        var range = (Sentence)$"{Quantity.Height(LeastM):N0} to {Quantity.Height(GreatestM):N0}";
        if (LeastM < LowestM || GreatestM > HighestM)
            return $"the ground is read as {range}, where no land is farmed. {unit}.";
        if (LeastM == 0 && GreatestM == 0)
            return $"every height under the field is exactly 0, which more often means that the file has no data there.";
        double runM = Math.Ceiling(CliffM / _ground.SpacingM) * _ground.SpacingM;
        var falls = _nodes.Select(at => (At: at, EastM: FallM(at, runM, 0), NorthM: FallM(at, 0, runM)))
            .Select(fall => (fall.At, DropM: double.Hypot(fall.EastM, fall.NorthM))).OrderBy(fall => fall.DropM).ToList();
        if (falls.Count == 0)
            return null;
        if (falls[falls.Count / 2].DropM / runM is > SteepestMeanSlope and var slope)
            return $"the ground is read as {range}, and half of it is steeper than {100 * slope:0} %. {unit}.";
        var (place, dropM) = falls[^1];
        if (dropM <= runM)
            return null;
        return $"the ground drops {Quantity.Height(dropM):N0} within {Quantity.Length(runM):N0} at {frame.Place(place)}, and is read "
            + $"as {range}. Look for missing heights written as numbers, for trees or buildings, and for a wrong unit.";
    }

    private bool IsOnLand(PlanPoint point) => _land.Locate(point.ToCoordinate()) != Location.Exterior;

    private double FallM(PlanPoint from, double eastM, double northM) =>
        new PlanPoint(from.XM + eastM, from.YM + northM) is var to && IsOnLand(to) ? _ground.ElevationM(from) - _ground.ElevationM(to) : 0;
}
