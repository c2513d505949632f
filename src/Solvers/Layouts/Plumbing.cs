using DripOpt.Model.Cases;
using DripOpt.Model.Costs;
using DripOpt.Model.Fields;
using DripOpt.Model.Networks;
using DripOpt.Model.Problems;

namespace DripOpt.Solvers.Layouts;

/// <summary>
/// Lays out a plot's manifold, inlet and valve in one field and frame, if that can be done on its land and within the case's limits.
/// </summary>
internal sealed class Plumbing(FieldProblem field, RowPlan rows)
{
    // From a valve to its manifold.
    private const double ValveOffsetM = 1;

    // A valve this near the boundary or a lane stands at it.
    private const double AtEdgeM = 1.8;

    // A manifold that is more than about 40 degrees off square to its rows is awkward to tap.
    private const double ObliqueLean = 0.85;

    private const double RoundingM = 1e-6;

    private readonly Crop _crop = field.Crop;
    private readonly PlannersLayout _rules = field.Alone.Layout;
    private readonly double _spacingM = field.Crop.EmitterSpacingM;

    private readonly PlanSegment[] _lanes = [.. field.Alone.Site.Lanes
        .SelectMany(lane => lane.Zip(lane.Skip(1), (from, to) => new PlanSegment(from, to).Moved(rows.Frame.FromField)))];

    /// <summary>Null if it cannot be laid.</summary>
    public Plot? Lay(PlotPlan plan)
    {
        var (runs, atHeadland) = Tapped(plan);
        var legs = Trenches.Straights(Array.ConvertAll(runs, run => run.Tap));
        if (!SuitsLaterals(plan, runs) || legs.Exists(leg => rows.Fence.Crosses(leg.From, leg.To)))
            return null;
        var inlet = Inlet(plan, runs);
        double offsetM = OffsetM(inlet);
        var leg = legs.Count == 0 ? new(inlet, inlet) : legs.Count == 1 ? legs[0]
            : legs.MinBy(one => one.Nearest(inlet).SquareDistanceM2(inlet));
        var beside = new PlanSegment(inlet.YM < leg.From.YM ? inlet : leg.From, inlet.YM > leg.To.YM ? inlet : leg.To)
            .Moved(point => Aside(point, offsetM));
        if (Auxiliary(plan, inlet, Aside(inlet, offsetM), beside) is not { } auxiliary)
            return null;
        var placement = new Placement(runs, auxiliary);
        if (!SuitsManifold(plan, placement))
            return null;
        var block = new Block(-1, [placement]) { Field = field.Index };
        var valve = new Valve(auxiliary[0], auxiliary[0] == Aside(inlet, offsetM) ? beside : new(auxiliary[0], auxiliary[0]),
            block.Emitters * (long)Math.Ceiling(1000 * field.Emitter.FlowLph));
        int bends = (legs.Count < 2 ? 0 : Accessories.Bends(legs).Count())
            + (Math.Abs(plan.Lean) > ObliqueLean && atHeadland == 0 ? 2 : 0);
        return new(plan, block, valve, (double)atHeadland / plan.Rows.Length, bends);
    }

    /// <summary>The plan with its manifold along the start of its rows, or along their end.</summary>
    public PlotPlan AtEnd(PlotPlan plan, bool start)
    {
        var linesXM = plan.Rows.Select(row => (start ? rows.FirstTapXM(row) ?? row.FirstXM : rows.LastTapXM(row) ?? row.LastXM(_spacingM))
            - rows.Lean * row.YM);
        double clearM = _crop.RowWidthM() / 2 * Math.Abs(rows.Lean) + RoundingM;
        return plan with { Lean = rows.Lean, LineXM = start ? linesXM.Min() - clearM : linesXM.Max() + clearM };
    }

    /// <summary>The plan with its manifold through the middle of its longest row.</summary>
    public PlotPlan Centred(PlotPlan plan) => plan.Rows.MaxBy(row => row.Emitters) is var longest
        ? plan with { LineXM = (longest.FirstXM + longest.LastXM(_spacingM)) / 2 - plan.Lean * longest.YM } : plan;

    /// <summary>
    /// The nearest thing to a plan that keeps to the planner's rules on manifolds and valves; null if there is none.
    /// </summary>
    public Plot? LayByTheRules(PlotPlan plan)
    {
        PlotPlan[] lines = plan.HasDrawnLine ? [plan]
            : _rules.Feed == ManifoldFeed.End ? [AtEnd(plan, start: true), AtEnd(plan, start: false)]
            : [plan, Centred(plan)];
        var laid = lines.Select(WithItsValve).OfType<Plot>();
        return _rules.Feed != ManifoldFeed.End ? laid.FirstOrDefault()
            : laid.MinBy(plot => (plot.HeadlandShare < 0.5, plot.Valve.At.DistanceM(rows.Source)));
    }

    private static PlanPoint Aside(PlanPoint point, double stepM) => point with { XM = point.XM + stepM };

    private Plot? WithItsValve(PlotPlan plan) => _rules.Valves == ValvePlaces.Any || plan.DrawnValve is not null ? Lay(plan)
        : Enum.GetValues<ValveSide>().Select(side => Lay(plan with { Side = side })).OfType<Plot>()
            .MinBy(plot => plot.Block.Placements[0].AuxiliaryLengthM);

    private (Lateral[] Runs, int AtHeadland) Tapped(PlotPlan plan)
    {
        var (runs, atHeadland) = (new Lateral[plan.Rows.Length * _crop.LateralsPerRow], 0);
        for (int i = 0; i < runs.Length; i++)
        {
            var row = plan.Rows[i / _crop.LateralsPerRow];
            double yM = row.YM + _crop.OffsetM(i % _crop.LateralsPerRow), xM = plan.LineAt(yM), lastXM = row.LastXM(_spacingM);
            // Where two plots meet in a row, a straight manifold may pass anywhere between their last emitters.
            double? headlandXM = xM < row.FirstXM ? rows.FirstTapXM(row) : xM > lastXM ? rows.LastTapXM(row) : null;
            xM = headlandXM is { } endXM ? Math.Clamp(xM, Math.Min(endXM, row.FirstXM), Math.Max(endXM, lastXM))
                : xM > row.FirstXM - 2 * _spacingM && xM < lastXM + 2 * _spacingM ? xM
                : Math.Clamp(xM, row.FirstXM, lastXM);
            atHeadland += headlandXM is not null && i % _crop.LateralsPerRow == 0 ? 1 : 0;
            runs[i] = row with { YM = yM, TapXM = xM };
        }
        return (runs, atHeadland);
    }

    private bool SuitsLaterals(PlotPlan plan, Lateral[] runs)
    {
        var (longest, limit) = (runs[0], field.Limits.LateralLength);
        foreach (var run in runs)
        {
            double backM = run.TapXM - run.FirstXM, forwardM = run.LastXM(_spacingM) - run.TapXM;
            if (Math.Max(backM, forwardM) > limit.MaxM + RoundingM || _rules.Feed == ManifoldFeed.End && backM > 0 && forwardM >= 0
                || (backM < 0 || forwardM < 0)
                    && rows.Fence.Crosses(run.Tap, new(run.FirstXM + Math.Max(0, backM + forwardM) / 2, run.YM)))
                return false;
            longest = run.Emitters > longest.Emitters ? run : longest;
        }
        double spanM = (longest.Emitters - 1) * _spacingM;
        return (_rules.Feed != ManifoldFeed.Centre || Math.Abs(longest.TapXM - longest.FirstXM - spanM / 2) <= spanM / 4 + RoundingM)
            && (!HasLeastLengths(plan) || spanM / 2 >= limit.MinM - RoundingM);
    }

    // An outline has corners, and the planner knows best, so only our own plots on a rectangle are held to them.
    private bool HasLeastLengths(PlotPlan plan) => field.Land is RectangleField && !plan.IsDrawn;

    private bool SuitsManifold(PlotPlan plan, Placement placement)
    {
        var (lowerM, upperM, limit) = (0.0, 0.0, field.Limits.ManifoldLength);
        Span<double> lengthsM = placement.Rows.Length <= 512 ? stackalloc double[placement.Rows.Length] : new double[placement.Rows.Length];
        for (int row = 0, lower = placement.MeasureManifold(lengthsM); row < lengthsM.Length; row++)
            (row < lower ? ref lowerM : ref upperM) += lengthsM[row];
        return Math.Max(lowerM, upperM) <= limit.MaxM + RoundingM
            && (!HasLeastLengths(plan) || (placement.Laterals[^1].YM - placement.Laterals[0].YM) / 2 >= limit.MinM - RoundingM);
    }

    // Between two crop rows. At an end, that is where the next plot's would be, so that their valves can stand together.
    private PlanPoint Inlet(PlotPlan plan, Lateral[] runs)
    {
        double yM = plan.DrawnValve?.YM ?? plan.InletYM;
        int count = plan.Rows.Length, below = 0;
        while (below < count && plan.Rows[below].YM < yM)
            below++;
        if (count == 1)
            return runs[0].Tap;
        if (below == 0 || below == count)
        {
            var (last, before) = below == 0 ? (runs[0].Tap, runs[1].Tap) : (runs[^1].Tap, runs[^2].Tap);
            var beyond = last.Toward(before, -(_crop.RowSpacingM - _crop.RowWidthM()) / 2 / Math.Abs(last.YM - before.YM));
            if (rows.Supply.Fence.Holds(Aside(beyond, OffsetM(beyond))) && !rows.Fence.Crosses(last, beyond))
                return beyond;
        }
        int upper = Math.Clamp(below, 1, count - 1) * _crop.LateralsPerRow;
        return runs[upper - 1].Tap.Toward(runs[upper].Tap, 0.5);
    }

    // On the source's side of the manifold, if mains may run there.
    private double OffsetM(PlanPoint inlet)
    {
        double towardM = rows.Source.XM > inlet.XM ? ValveOffsetM : -ValveOffsetM, cramped = 0;
        foreach (double stepM in (ReadOnlySpan<double>)[towardM, -towardM, towardM / 50, -towardM / 50])
        {
            if (rows.Fence.Crosses(inlet, Aside(inlet, stepM)))
                continue;
            if (rows.Supply.Fence.Holds(Aside(inlet, stepM)))
                return stepM;
            cramped = cramped == 0 ? stepM : cramped;
        }
        return cramped;
    }

    // From the valve to the inlet; null if the valve may not stand there.
    private PlanPoint[]? Auxiliary(PlotPlan plan, PlanPoint inlet, PlanPoint aside, PlanSegment beside)
    {
        if (plan.DrawnValve is { } drawn)
            return [drawn, inlet];
        if (plan.Side == ValveSide.OnManifold)
            return _rules.Valves == ValvePlaces.Any || IsAtEdge(aside) ? [aside, inlet] : null;
        bool alongRow = plan.Side is ValveSide.RowStart or ValveSide.RowEnd;
        var ahead = alongRow ? Aside(aside, 1) : new(aside.XM + (beside.LengthM > 0 ? double.SinPi(beside.DirectionDeg / 180) : 0),
            aside.YM + (beside.LengthM > 0 ? double.CosPi(beside.DirectionDeg / 180) : 1));
        var ray = new PlanSegment(aside, aside.Toward(ahead, (plan.Side is ValveSide.RowEnd or ValveSide.Above ? 1 : -1) * rows.SpanM));
        double share = rows.Supply.Fence.Crossings(ray).Concat(_lanes.Select(lane => ray.Meets(lane)?.Own).OfType<double>())
            .DefaultIfEmpty().Min();
        var valve = ray.At(share);
        return !rows.Supply.Fence.Holds(aside) || !IsAtEdge(valve) ? null : alongRow ? [valve, inlet] : [valve, aside, inlet];
    }

    private bool IsAtEdge(PlanPoint point) =>
        rows.Fence.Edges.Concat(_lanes).Any(line => line.Nearest(point).SquareDistanceM2(point) <= AtEdgeM * AtEdgeM);
}
