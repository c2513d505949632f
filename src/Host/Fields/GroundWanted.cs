using DripOpt.Model.Fields;

namespace DripOpt.Host.Fields;

/// <summary>Where a farm needs elevations, in its frame.</summary>
/// <param name="Land">All its fields.</param>
internal sealed record GroundWanted(FarmFrame Frame, IReadOnlyList<FieldPart> Land, PlanPoint Source)
{
    // A file of lanes may hold a whole district's roads, and the grid has only so many cells. So lanes count only within
    // this share of the farm's own extent beyond it.
    private const double LaneReach = 0.5;

    public PlanPoint? HeadWorks { get; init; }

    public IReadOnlyList<IReadOnlyList<PlanPoint>> Lanes { get; init; } = [];

    /// <summary>The corners of the mains that the planner has drawn.</summary>
    public IReadOnlyList<PlanPoint> Mains { get; init; } = [];

    /// <summary>The unit that the case says the file's heights are in; null if it says none.</summary>
    public double? HeightUnitM { get; init; }

    /// <summary>Whether heights whose unit is in doubt are read as metres with a warning, as format 1 has it, and not refused.</summary>
    public bool WarnsOfDoubtfulUnit { get; init; }

    /// <summary>The layers that the case takes heights from; null for all that have any.</summary>
    public string? Layer { get; init; }

    /// <summary>The attribute that the case takes heights from; null if it names none.</summary>
    public string? HeightAttribute { get; init; }

    /// <summary>The corners of the lanes, with those that are far off brought in to the edge of their reach.</summary>
    public IEnumerable<PlanPoint> LanePoints()
    {
        var reach = Land.ToShape().EnvelopeInternal.Copy();
        reach.ExpandToInclude(Source.ToCoordinate());
        reach.ExpandBy(LaneReach * reach.MaxExtent);
        return Lanes.SelectMany(lane => lane).Select(point =>
            new PlanPoint(Math.Clamp(point.XM, reach.MinX, reach.MaxX), Math.Clamp(point.YM, reach.MinY, reach.MaxY)));
    }
}
