using DripOpt.Model.Cases;
using DripOpt.Model.Fields;
using DripOpt.Model.Messages;
using DripOpt.Model.Problems;
using NetTopologySuite.Geometries;

namespace DripOpt.Solvers.Layouts;

/// <summary>A field of any shape: the directions that its rows could take, and its first cuts in each. Any thread may use it.</summary>
internal sealed class Planting
{
    // Keeps every emitter inside, however the map rounds it.
    private const double EdgeM = 0.03;

    // Of the cuts in one direction, those that water this much less of the land than the best are dropped.
    private const double CoverageSlack = 0.004;

    private readonly Geometry _land, _planted;

    /// <param name="field">With its emitter chosen.</param>
    public Planting(DesignProblem problem, FieldProblem field)
    {
        Outline = field.Land as OutlineField
            ?? new(field.Land.Boundary) { Terrain = field.Land.Terrain, RowDirectionDeg = RowFrame.East.DirectionDeg };
        Farm = field.Alone with { Field = Outline, Operation = field.Alone.Operation with { HoursPerDay = problem.Day.Hours } };
        (Field, Aims, _land) = (field, new(Farm), Outline.Parts.ToShape());
        // Between fields, the edge must not cost a row of closely spaced emitters its last one.
        double edgeM = problem.Fields.Count > 1 ? Math.Min(EdgeM, field.Crop.EmitterSpacingM / 5) : EdgeM;
        _planted = _land.Inset(Outline.HeadlandM + edgeM);
        var drawn = DrawnPlots.In(field);
        double? givenDeg = Outline.RowDirectionDeg ?? drawn.Select(subunit => subunit.RowDirectionDeg)
            .FirstOrDefault(own => own is not null);
        Frames = _planted.IsEmpty ? [] : RowDirections.Distinct(givenDeg is { } degrees ? [degrees] : Likely(drawn));
        RowsAreFree = givenDeg is null && drawn.Length == 0 && !_planted.IsEmpty;
        IsUneven = !_planted.IsEmpty
            && double.Hypot(SlopeAlong(RowFrame.East), SlopeAlong(new(0))) * Aims.UsualArmM > Aims.HeadSpreadM / 2;
    }

    public FieldProblem Field { get; }
    public OutlineField Outline { get; }

    /// <summary>The land that can be planted, as a farm of its own.</summary>
    public FarmCase Farm { get; }

    public BlockAims Aims { get; }

    /// <summary>The row directions that a designer would think of, the likeliest first. None if nothing can be planted.</summary>
    public IReadOnlyList<RowFrame> Frames { get; }

    /// <summary>Whether the rows may take any other direction too.</summary>
    public bool RowsAreFree { get; }

    /// <summary>Whether the ground calls for small blocks too.</summary>
    public bool IsUneven { get; }

    public RowPlan Rows(RowFrame frame) =>
        new(Field, Aims, _planted.ToParts(), Outline.HeadlandM > 0 ? _planted.Area
            : _land.Area, frame)
        { FollowsTheLand = Frames.Contains(frame) };

    /// <summary>Why the subunits that the planner drew cannot be piped with the rows in any direction; null if they can.</summary>
    public Message? DrawnFault() =>
        Frames.Count > 0 && Frames.All(frame => Rows(frame).Drawn.Fault is not null) ? Rows(Frames[0]).Drawn.Fault : null;

    /// <summary>In the usual counts of blocks.</summary>
    /// <param name="finer">Each step shortens the laterals to a third, for ground on which the usual ones will not do.</param>
    public List<FieldCut> Cuts(RowFrame frame, CancellationToken stop, int finer = 0) =>
        Cuts(frame, (fewest, emitters) => Aims.Counts(fewest, emitters, IsUneven || finer > 0), stop, finer);

    /// <inheritdoc cref="RowCuts.All"/>
    public List<FieldCut> Cuts(RowFrame frame, Func<int, long, IEnumerable<int>> counts, CancellationToken stop, int finer = 0)
    {
        List<FieldCut> cuts = stop.IsCancellationRequested ? []
            : [.. new RowCuts(Rows(frame), Aims).All(Aims.ArmsM(SlopeAlong(frame), finer), counts, stop)];
        double enoughM2 = cuts.Select(cut => cut.WateredM2).DefaultIfEmpty().Max() - CoverageSlack * _planted.Area;
        return cuts.FindAll(cut => cut.WateredM2 >= enoughM2);
    }

    private double SlopeAlong(RowFrame frame) => RowDirections.SlopeAlong(frame, _planted, Outline.Terrain);

    // The longest edge, then the contours, then other edges: the field's, and those that the planner drew.
    private List<double> Likely(DrawnSubunit[] drawn)
    {
        List<double> directions = [.. RowDirections.OfEdges(_land)];
        if (RowDirections.OfContours(_planted, Outline.Terrain) is { } level)
            directions.Insert(1, level);
        return drawn.Length == 0 ? directions
            : [.. directions, .. RowDirections.OfEdges(drawn.SelectMany(one => one.Parts).ToShape()).Take(2)];
    }
}
