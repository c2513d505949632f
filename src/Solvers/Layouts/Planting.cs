using DripOpt.Model.Cases;
using DripOpt.Model.Fields;
using DripOpt.Model.Networks;
using DripOpt.Model.Problems;
using NetTopologySuite.Geometries;

namespace DripOpt.Solvers.Layouts;

/// <summary>
/// A field of any shape, and its cuts: a few row directions, by a few lengths of lateral, by some counts of blocks.
/// </summary>
internal sealed class Planting
{
    // Keeps every emitter inside, however the map rounds it.
    private const double EdgeM = 0.03;

    // A cut that waters less land is cheaper for that alone, so it competes only if it waters nearly as much as the best.
    private const double CoverageSlack = 0.01, GoodCoverage = 0.975;

    // No further direction is tried once the cuts have so many emitters between them. On rolling ground no two laterals are
    // alike, and sizing is several times the work.
    private const double EnoughEmitters = 5e6, GridWork = 4;

    // From a valve to its manifold.
    private const double ValveOffsetM = 1;

    private readonly FieldProblem _field;
    private readonly Geometry _land, _planted;
    private readonly double? _contoursDeg;
    private readonly Lazy<bool> _uneven;
    private readonly Dictionary<RowFrame, SupplyGround> _grounds = [];

    public Planting(DesignProblem problem, FieldProblem field)
    {
        Outline = field.Land as OutlineField
            ?? new(field.Land.Boundary) { Terrain = field.Land.Terrain, RowDirectionDeg = RowFrame.East.DirectionDeg };
        Farm = field.Alone with { Field = Outline, Operation = field.Alone.Operation with { HoursPerDay = problem.Day.Hours } };
        (_field, Aims, _land) = (field, new(Farm), Outline.Parts.ToShape());
        // Between fields, the edge must not cost a row of closely spaced emitters its last one.
        double edgeM = problem.Fields.Count > 1 ? Math.Min(EdgeM, field.Crop.EmitterSpacingM / 5) : EdgeM;
        _planted = _land.Inset(Outline.HeadlandM + edgeM);
        _contoursDeg = _planted.IsEmpty ? null : RowDirections.OfContours(_planted, Outline.Terrain);
        Frames = _planted.IsEmpty ? [] : LikelyFrames();
        _uneven = new(() => !_planted.IsEmpty
            && double.Hypot(SlopeAlong(RowFrame.East), SlopeAlong(new(0))) * Aims.UsualArmM > Aims.HeadSpreadM / 2);
    }

    public OutlineField Outline { get; }

    /// <summary>The land that can be planted, as a farm of its own.</summary>
    public FarmCase Farm { get; }

    public BlockAims Aims { get; }

    /// <summary>The row directions worth trying, the likeliest first. None if nothing can be planted.</summary>
    public IReadOnlyList<RowFrame> Frames { get; }

    /// <summary>Whether the ground calls for small blocks too.</summary>
    public bool IsUneven => _uneven.Value;

    /// <summary>Where mains may run, in the frame of a cut that has been made.</summary>
    public SupplyGround GroundIn(RowFrame frame) => _grounds[frame];

    /// <inheritdoc cref="RowPlan.BlockPlans"/>
    public IEnumerable<FieldCut> Cuts(IEnumerable<RowFrame> frames, Func<int, long, IEnumerable<int>> counts,
        CancellationToken stop)
    {
        var plans = Plans(frames, counts, stop);
        double bestM2 = plans.Select(plan => plan.CoveredM2).DefaultIfEmpty().Max(), areaM2 = _planted.Area;
        double enoughM2 = Math.Max(bestM2 - CoverageSlack * areaM2, Math.Min(bestM2 - 0.001 * areaM2, GoodCoverage * areaM2));
        foreach (var direction in plans.GroupBy(plan => plan.Rows))
        {
            // On a hillside, rows along the contours may be the only ones that work.
            var rows = direction.Key;
            bool contours = _contoursDeg is { } degrees && RowDirections.Alike(degrees, rows.Frame.DirectionDeg);
            double leastM2 = contours ? Math.Min(enoughM2, direction.Max(plan => plan.CoveredM2) - 0.002 * areaM2) : enoughM2;
            _grounds[rows.Frame] = new(rows.Land);
            foreach (var (_, plan, coveredM2) in direction.Where(plan => plan.CoveredM2 >= leastM2)
                .TakeWhile(_ => !stop.IsCancellationRequested))
                yield return Cut(rows, plan, coveredM2);
        }
    }

    private double SlopeAlong(RowFrame frame) => RowDirections.SlopeAlong(frame, _planted, Outline.Terrain);

    // The longest edge, then the contours.
    private List<RowFrame> LikelyFrames()
    {
        List<double> directions = Outline.RowDirectionDeg is { } given ? [given] : [.. RowDirections.OfEdges(_land)];
        if (Outline.RowDirectionDeg is null && _contoursDeg is { } level)
            directions.Insert(1, level);
        var frames = new List<RowFrame>();
        foreach (double degrees in directions)
        {
            if (!frames.Exists(frame => RowDirections.Alike(frame.DirectionDeg, degrees)))
                frames.Add(new((degrees % 180 + 180) % 180));
        }
        return frames;
    }

    private List<(RowPlan Rows, BlockPlan Plan, double CoveredM2)> Plans(
        IEnumerable<RowFrame> frames, Func<int, long, IEnumerable<int>> counts, CancellationToken stop)
    {
        double emitters = _planted.Area / WaterNeed.EmitterAreaM2(Farm);
        double enoughPlans = EnoughEmitters / emitters / (Outline.Terrain is GridTerrain ? GridWork : 1);
        var plans = new List<(RowPlan Rows, BlockPlan Plan, double CoveredM2)>();
        foreach (var (tried, frame) in frames.Index())
        {
            if (stop.IsCancellationRequested || (plans.Count >= enoughPlans && tried >= (IsUneven ? 2 : 1)))
                break;
            var rows = new RowPlan(Farm, Aims, _planted.ToParts(), frame);
            plans.AddRange(rows.BlockPlans(SlopeAlong(frame), counts, stop)
                .Select(plan => (rows, plan, rows.RowsAreaM2 - rows.AreaM2(plan.Stranded))));
        }
        return plans;
    }

    private FieldCut Cut(RowPlan rows, BlockPlan plan, double coveredM2)
    {
        var fed = plan.Blocks.Select(block => Feed(Farm.Crop.Laterals(block), rows)).ToList();
        double plantedM2 = Outline.HeadlandM > 0 ? _planted.Area : _land.Area;
        return new(_field, rows.Frame,
            [.. fed.Select(one =>
                new Block(-1, UphillPlacements.Of(one.Central, rows.Ground, Farm, rows.Fence)) { Field = _field.Index })],
            [.. fed.Select(one => one.Valve)],
            [.. DryLand.Explain(Farm, plantedM2, rows.RowsAreaM2, plan.Stranded, rows.RowsAreaM2 - coveredM2)]);
    }

    // The valve stands beside the middle of the manifold, between two crop rows.
    private (Placement Central, Valve Valve) Feed(Lateral[] runs, RowPlan rows)
    {
        int each = Farm.Crop.LateralsPerRow, upper = runs.Length / each / 2 * each;
        var inlet = upper == 0 ? runs[0].Tap : runs[upper - 1].Tap.Toward(runs[upper].Tap, 0.5);
        var ground = _grounds[rows.Frame].Fence;
        double offsetM = ((double[])[-ValveOffsetM, ValveOffsetM, -ValveOffsetM / 50, ValveOffsetM / 50])
            .Where(stepM => !rows.Fence.Crosses(inlet, Aside(inlet, stepM))).OrderBy(stepM => !ground.Holds(Aside(inlet, stepM)))
            .FirstOrDefault();
        var central = new Placement(runs, [Aside(inlet, offsetM), inlet]);
        return (central, new(central.Valve, new(Aside(runs[0].Tap, offsetM), Aside(runs[^1].Tap, offsetM)),
            central.Emitters * (long)Math.Ceiling(1000 * Farm.Emitter.FlowLph)));

        static PlanPoint Aside(PlanPoint point, double stepM) => point with { XM = point.XM + stepM };
    }
}
