using DripOpt.Model.Cases;
using DripOpt.Model.Fields;
using DripOpt.Model.Networks;
using DripOpt.Model.Problems;

namespace DripOpt.Solvers.Layouts;

/// <summary>A field with its rows in one direction. Every position is in <see cref="Frame"/>.</summary>
internal sealed class RowPlan
{
    // A tap at a headland is this share of a spacing inside the planted land. No emitter is nearer to the edge than that.
    private const double TapInset = 0.249;

    private readonly FieldPart[] _land;
    private readonly ILookup<double, (double FromXM, double ToXM)> _stretches;

    /// <param name="planted">The outline less its headland, in the field's own frame.</param>
    /// <param name="plantedM2">Its area, but for the margin that keeps emitters off the very edge.</param>
    public RowPlan(FieldProblem field, BlockAims aims, IEnumerable<FieldPart> planted, double plantedM2, RowFrame frame)
    {
        (Field, Frame, FieldM2, PlantedM2) = (field, frame, field.Land.AreaM2, plantedM2);
        (Ground, Source) = (field.Land.Terrain.In(frame), frame.FromField(field.Alone.Water.Location));
        _land = field.Land.Boundary.Select(part => part.Moved(frame.FromField)).ToShape().ToParts();
        (Fence, Supply, Plumbing) = (new(_land), new(_land), new(field, this));
        PlantedRows[] parts = field.Land is RectangleField sides ? [PlantedRows.On(sides, field.Alone)]
            : [.. planted.Select(part => PlantedRows.On(part.Moved(frame.FromField), field.Crop))];
        parts = Array.FindAll(parts, part => part.Runs.Any());
        _stretches = (from part in parts
                      let fence = new Fence([part.Land])
                      from row in part.Rows.Where(row => row.Length > 0)
                      from stretch in fence.Inside(row[0].YM, field.Crop.RowWidthM())
                      select (row[0].YM, stretch)).ToLookup(one => one.YM, one => one.stretch);
        RowsAreaM2 = parts is [var only] && field.Land is RectangleField ? only.CoveredM2 : AreaM2(parts.SelectMany(part => part.Runs));
        if (parts.MaxBy(part => part.CoveredM2) is { } greatest)
        {
            Lean = new RowColumns(greatest, SpacingM).Lean;
            Leans = [.. RowColumns.Leans(greatest.Land).Take(3).Prepend(Lean).Prepend(0).DistinctBy(lean => Math.Round(lean / 0.05))];
        }
        Drawn = new(this, aims, parts);
    }

    public FieldProblem Field { get; }
    public RowFrame Frame { get; }

    /// <summary>Whether the rows run along an edge or the contours, or as the planner said.</summary>
    public bool FollowsTheLand { get; init; }

    public Terrain Ground { get; }
    public PlanPoint Source { get; }

    /// <summary>Round the whole outline.</summary>
    public Fence Fence { get; }

    /// <summary>Longer than any line across the field.</summary>
    public double SpanM => Fence.LengthM;

    public SupplyGround Supply { get; }
    public Plumbing Plumbing { get; }
    public DrawnPlots Drawn { get; }

    /// <summary>The rows of each piece of land, less those in the planner's own subunits.</summary>
    public PlantedRows[] Undrawn => Drawn.Rest;

    /// <summary>The change in x for a metre of y, of the borders between columns of subunits.</summary>
    public double Lean { get; }

    /// <summary>The leans that a manifold may have without looking odd: square to the rows, or along a long edge.</summary>
    public double[] Leans { get; } = [];

    public double FieldM2 { get; }

    public double PlantedM2 { get; }

    /// <summary>What the rows would cover if every one had water.</summary>
    public double RowsAreaM2 { get; }

    private double SpacingM => Field.Crop.EmitterSpacingM;

    public double AreaM2(IEnumerable<Lateral> runs) => Coverage.AreaM2(_land, runs, SpacingM, Field.Crop.RowSpacingM);

    /// <summary>Where a manifold on the headland taps a piece of row; null if the row does not start with this piece.</summary>
    public double? FirstTapXM(Lateral piece)
    {
        foreach (var (fromXM, _) in _stretches[piece.YM])
        {
            if (piece.FirstXM >= fromXM && piece.FirstXM - fromXM < SpacingM)
                return fromXM + TapInset * SpacingM;
        }
        return null;
    }

    /// <summary>The same at the row's other end.</summary>
    public double? LastTapXM(Lateral piece)
    {
        foreach (var (_, toXM) in _stretches[piece.YM])
        {
            if (toXM - piece.LastXM(SpacingM) is var leadM && leadM >= 0 && leadM < SpacingM)
                return toXM - TapInset * SpacingM;
        }
        return null;
    }
}
