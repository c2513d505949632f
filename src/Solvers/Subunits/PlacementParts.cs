using DripOpt.Model.Hydraulics;
using DripOpt.Model.Networks;
using DripOpt.Solvers.Supply;

namespace DripOpt.Solvers.Subunits;

/// <summary>An auxiliary with its valve, and what it adds to the inlet's head for the setting and for the supply.</summary>
internal readonly record struct FeedPart(PipeChoice Pipe, double Cost, double ToSettingM, double HeadM);

/// <summary>One placement at one flow level, in three parts whose costs and least heads add up: rows, manifold and feed.</summary>
internal sealed class PlacementParts
{
    // Blasius's exponent of the flow, and the least doubt that is allowed for in the losses that it gives.
    private const double FlowExponent = 1.75, LeastDoubt = 0.03;

    // From a loss at the least flow to one at even flows; and the share by which real flows may make that wrong.
    private readonly double _toEvenFlows, _doubt;

    public PlacementParts(SubunitShape shape, PlacedShape placed, FlowLevel level)
    {
        var range = shape.Range;
        (Shape, Placed, Level, LeastEmitterM3h) = (shape, placed, level, range.Field.Emitter.FlowLphAt(level.LeastHeadM) / 1000);
        Compensates = range.Field.Emitter.Compensates;
        double flowRatio = level.FlowM3h(1) / LeastEmitterM3h;
        (_toEvenFlows, _doubt) = (Math.Pow(flowRatio, FlowExponent), LeastDoubt + flowRatio - 1);
        var rows = new List<RowsPart>();
        bool served = false;
        for (int index = 0; index < range.Laterals.Length; index++)
        {
            // Once a lateral will do, a wider one seldom pays: it is marched only if it might, even with no friction.
            var lateral = new LateralPart(this, index, marchNow: !served || Compensates);
            served |= lateral.Loose is { Uniform: true };
            for (int riser = 0; riser < range.Risers.Length && lateral.Loose is not { InRange: false }; riser++)
            {
                if (range.Feeds(range.Risers[riser], lateral.Pipe))
                    rows.Add(new(this, lateral, riser));
            }
        }
        Rows = [.. rows];

        double flowM3h = level.FlowM3h(placed.Geometry.AllEmitters), valveM = range.Problem.Case.Losses.Regulator.HeadM(flowM3h);
        Feeds = Array.ConvertAll(range.Auxiliaries, pipe =>
        {
            double toSettingM = placed.InletRiseM + pipe.Law.LossM(flowM3h, placed.AuxiliaryLengthM, Tee.Split);
            return new FeedPart(pipe, placed.FeedCost(pipe), toSettingM, toSettingM + valveM + pipe.Law.LossM(flowM3h, 0, Tee.Branch));
        });
    }

    public SubunitShape Shape { get; }
    public PlacedShape Placed { get; }
    public FlowLevel Level { get; }
    public bool Compensates { get; }

    /// <summary>No emitter gives less, at this level or any higher, so losses at this flow are lower bounds.</summary>
    public double LeastEmitterM3h { get; }

    public RowsPart[] Rows { get; }

    /// <summary>In the order of the range's auxiliaries.</summary>
    public FeedPart[] Feeds { get; }

    /// <summary>By manifold, the least that it adds to the mean emitter's loss.</summary>
    public double[] MeanLossesM => field ??= Placed.Manifolds.MeanLossesM(LeastEmitterM3h);

    /// <summary>
    /// The least by which the inlet's head rises from one manifold to another, for emitters that do not compensate. It is the
    /// difference in their mean losses at even flows, less a share of the larger for flows being as uneven as is allowed.
    /// </summary>
    public double LeastRiseM(int from, int to)
    {
        double fromM = MeanLossesM[from], toM = MeanLossesM[to];
        return _toEvenFlows * (toM - fromM - _doubt * Math.Max(fromM, toM));
    }

    /// <summary>Null if a pipe is too weak.</summary>
    /// <param name="inletM">As the rows gave it for this manifold.</param>
    public SubunitOption? Option(RowsPart rows, int manifold, double inletM, in FeedPart feed)
    {
        double settingM = inletM + feed.ToSettingM, cost = rows.Cost + Placed.Manifolds.Costs[manifold] + feed.Cost;
        bool rated = Holds(PipeKind.Lateral, rows.Lateral.Pipe.RatingM) && Holds(PipeKind.Riser, rows.Riser.RatingM)
            && Holds(PipeKind.Manifold, Placed.Manifolds.RatingM(manifold)) && Holds(PipeKind.Auxiliary, feed.Pipe.RatingM);
        return rated && settingM > 0
            ? new(cost, inletM + feed.HeadM, Placed, rows.Lateral.Pipe, rows.Riser, manifold, feed.Pipe, settingM) : null;

        bool Holds(PipeKind kind, double ratingM) => settingM + Placed.FallM(kind) <= ratingM;
    }
}

/// <summary>One way to build a shape at a flow level.</summary>
/// <param name="Manifold">A member of the placement's manifolds.</param>
internal sealed record SubunitOption(
    double Cost, double HeadM, PlacedShape Placed, PipeChoice Lateral, PipeChoice Riser, int Manifold, PipeChoice Auxiliary,
    double SettingM)
    : OutletOption(Cost, HeadM, Auxiliary.BoreMm)
{
    /// <summary>Builds it at any block of its shape.</summary>
    public Subunit Build(int field, int reach, Model.Fields.PlanPoint valve)
    {
        var from = Placed.Placement;
        double dx = valve.XM - from.Valve.XM, dy = valve.YM - from.Valve.YM;
        return new()
        {
            Field = field,
            Reach = reach,
            Placement = new(
                [.. from.Laterals.Select(run => new Lateral(run.YM + dy, run.FirstXM + dx, run.Emitters, run.TapXM + dx))],
                [.. from.AuxiliaryPath.Select(point => point with { XM = point.XM + dx, YM = point.YM + dy })]),
            Lateral = Lateral.Pipe,
            Riser = Riser.Pipe,
            Manifold = Placed.Manifolds.Sections(Manifold),
            Auxiliary = Auxiliary.Pipe,
            SettingM = SettingM,
        };
    }
}
