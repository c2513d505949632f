using DripOpt.Model;
using DripOpt.Model.Problems;

namespace DripOpt.Solvers.Subunits;

/// <summary>The mean emitter flow that a field's regulators are set to give. It fixes the flow of each of its subunits.</summary>
/// <param name="HeadM">The head that gives that flow. No subunit's mean emitter head is lower.</param>
/// <param name="LeastHeadM">The head that the driest emitter needs, for its range and for uniformity.</param>
/// <param name="LeastFlowRatio">The driest emitter's flow over the mean, for uniformity.</param>
internal readonly record struct FlowLevel(double FlowLph, double HeadM, double LeastHeadM, double LeastFlowRatio)
{
    /// <summary>The ratio of one level's head to the one below, on a ladder through the emitter's nominal head.</summary>
    public const double Step = 1.04;

    /// <summary>The least head of any emitter, with room for its regulator to fall short.</summary>
    public static double FloorM(FieldProblem field) =>
        Math.Max(field.Emitter.MinHeadM / (1 - field.Alone.Practice.RegulatorTolerance), field.Emitter.HeadM / 20);

    /// <summary>The slowest level that gives a field its water in so many hours; null if none does.</summary>
    public static FlowLevel? Slowest(FieldProblem field, double runHours)
    {
        var (emitter, neededLph) = (field.Emitter, field.NeedLitresPerDay / runHours);
        return !emitter.Compensates ? At(field, Math.Max(FloorM(field), emitter.HeadMFor(neededLph)))
            : neededLph <= emitter.FlowLph * (1 + 1e-9) ? At(field, FloorM(field)) : null;
    }

    /// <summary>Null where the emitter's range, the soil or the uniformity rules it out.</summary>
    public static FlowLevel? At(FieldProblem field, double headM)
    {
        var (emitter, flowLph) = (field.Emitter, field.Emitter.FlowLphAt(headM));
        return field.LeastFlowRatio > 1 || headM > emitter.MaxHeadM || flowLph > field.RunoffFlowLph * (1 + 1e-9) ? null
            : new(flowLph, headM, Math.Max(FloorM(field), emitter.Compensates ? 0 : emitter.HeadMFor(field.LeastFlowRatio * flowLph)),
                field.LeastFlowRatio);
    }

    public double FlowM3h(double emitters) => emitters * FlowLph / 1000;

    /// <summary>The most by which a subunit's flow is multiplied when its setting is raised.</summary>
    public double FlowRatio(Model.Hydraulics.Emitter emitter, double raiseM) =>
        emitter.Compensates ? 1 : Math.Pow(1 + raiseM / HeadM, emitter.Exponent);

    public double RunHours(FieldProblem field) => field.NeedLitresPerDay / FlowLph;

    /// <summary>
    /// The next rung of the ladder; null at the top. A compensating emitter has one flow, and gains from a higher head only
    /// where the supply loss is limited to a share of it.
    /// </summary>
    public FlowLevel? Next(FieldProblem field) => field.Emitter.Compensates && field.Limits.SupplyLoss is null ? null
        : At(field, field.Emitter.HeadM * Math.Pow(Step, Whole.Floor(Math.Log(HeadM / field.Emitter.HeadM, Step)) + 1));

    /// <summary>This level and all above it.</summary>
    public IEnumerable<FlowLevel> Ladder(FieldProblem field)
    {
        for (FlowLevel? level = this; level is { } rung; level = rung.Next(field))
            yield return rung;
    }
}
