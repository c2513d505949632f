using DripOpt.Model.Hydraulics;
using DripOpt.Model.Networks;

namespace DripOpt.Solvers.Subunits;

/// <summary>An auxiliary with its valve, and what it adds to the inlet's head for the setting and for the supply.</summary>
internal readonly record struct FeedPart(PipeChoice Pipe, double Cost, double ToSettingM, double HeadM);

/// <summary>One placement at one flow level, in three parts whose costs and least heads add up: rows, manifold and feed.</summary>
internal sealed class PlacementParts
{
    // Blasius's exponent of the flow, and the least doubt that is allowed for in the losses that it gives.
    private const double FlowExponent = 1.75, LeastDoubt = 0.03;

    // Raising a setting seldom takes this share of the rise from the head that the driest emitter has to spare for uniformity.
    private const double RiseLost = 0.15;

    // From a loss at the least flow to one at even flows; and the share by which real flows may make that wrong.
    private readonly double _toEvenFlows, _doubt;
    private Dictionary<SubunitOption, bool>? _staysUniform;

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

        double flowM3h = level.FlowM3h(placed.Geometry.AllEmitters);
        Settings = new(placed, level);
        Rows = Settings.HasValve ? [.. rows] : [];
        double valveM = range.Problem.ValveLossM(Settings.Valve, flowM3h), valveCost = Settings.Valve?.Price ?? 0;
        Feeds = Array.ConvertAll(range.Auxiliaries, pipe =>
        {
            double toSettingM = placed.InletRiseM + pipe.Law.LossM(flowM3h, placed.AuxiliaryLengthM, Tee.Split);
            return new FeedPart(pipe, placed.FeedCost(pipe) + valveCost, toSettingM,
                toSettingM + valveM + pipe.Law.LossM(flowM3h, 0, Tee.Branch));
        });
    }

    public SubunitShape Shape { get; }
    public PlacedShape Placed { get; }
    public FlowLevel Level { get; }
    public bool Compensates { get; }
    public ValveSettings Settings { get; }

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

    /// <summary>The least head that a feed needs from the supply, for a head at the inlet. It allows for the setting's steps.</summary>
    public double LeastHeadM(double inletM, in FeedPart feed) =>
        Shape.Range.Problem.Practice.StepUpM(inletM + feed.ToSettingM) + feed.HeadM - feed.ToSettingM;

    /// <summary>Null if no setting keeps to the rules, or a pipe is too weak.</summary>
    /// <param name="inlet">As the rows gave it for this manifold.</param>
    public SubunitOption? Option(RowsPart rows, int manifold, in Inlet inlet, in FeedPart feed)
    {
        if (Settings.For(inlet, feed, rows.Lateral.Pipe) is not var (settingM, mostM, headM))
            return null;
        double lateralM = Math.Min(rows.Lateral.Pipe.RatingM, Placed.Flush(rows.Lateral.Pipe).Manifold?.RatingM
            ?? double.PositiveInfinity);
        bool rated = Holds(PipeKind.Lateral, lateralM) && Holds(PipeKind.Riser, rows.Riser.RatingM)
            && Holds(PipeKind.Manifold, Placed.Manifolds.RatingM(manifold)) && Holds(PipeKind.Auxiliary, feed.Pipe.RatingM);
        double cost = rows.Cost + Placed.Manifolds.Costs[manifold] + feed.Cost;
        return rated ? new(cost, headM, Placed, rows.Lateral.Pipe, rows.Riser, manifold, feed.Pipe,
            settingM)
        { Valve = Settings.Valve } : null;

        bool Holds(PipeKind kind, double ratingM) => mostM + Placed.FallM(kind) <= ratingM;
    }

    /// <summary>
    /// Whether an option is still uniform once its setting is rounded up. Friction can grow faster than head, so one that is close to the
    /// limit is simulated.
    /// </summary>
    public bool StaysUniform(SubunitOption option, in Inlet inlet, in FeedPart feed)
    {
        var field = Shape.Range.Field;
        double spareM = inlet.RoomBelowM - (Level.LeastHeadM - field.Emitter.MinHeadM);
        if (Compensates || field.Alone.Practice.SettingStepM == 0 || spareM >= RiseLost * (option.SettingM - inlet.HeadM - feed.ToSettingM))
            return true;
        return (_staysUniform ??= []).TryGetValue(option, out bool stays) ? stays
            : _staysUniform[option] = LoneSubunit.AtItsSetting(Shape, option).LeastFlowRatio >= Level.LeastFlowRatio;
    }
}
