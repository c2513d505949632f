using DripOpt.Model.Cases;
using DripOpt.Model.Catalogs;
using DripOpt.Model.Hydraulics;
using DripOpt.Model.Problems;
using DripOpt.Solvers.Supply;

namespace DripOpt.Solvers.Subunits;

/// <summary>A placement's valve at one flow level, and the settings that keep to the rules of practice.</summary>
internal sealed class ValveSettings
{
    // Raising the setting for flushing raises the friction too. So many rounds settle it, and this much is added for the rest.
    private const int FlushRounds = 4;
    private const double FlushSpareM = 0.02;

    private readonly PlacedShape _placed;
    private readonly FlowLevel _level;
    private readonly DesignProblem _problem;
    private readonly Practice _rules;
    private readonly Emitter _emitter;
    private readonly double _flowM3h;

    public ValveSettings(PlacedShape placed, FlowLevel level)
    {
        (_placed, _level, _problem, _emitter) = (placed, level, placed.Range.Problem, placed.Range.Field.Emitter);
        (_rules, _flowM3h) = (_problem.Practice, level.FlowM3h(placed.Geometry.AllEmitters));
        var listed = _problem.Case.Catalog!.Valves;
        if (HasValve = listed.Count == 0)
            return;

        // The cheapest that suits the flow, and for choice one that loses no more than it needs to regulate.
        double mostM3h = _flowM3h * level.FlowRatio(_emitter, _rules.SettingStepM);
        Valve = listed.Where(valve => valve.MinFlowM3h <= _flowM3h && mostM3h <= valve.MaxFlowM3h)
            .MinBy(valve => (valve.DifferentialM > 0 && valve.LossM(_flowM3h, regulates: false) > valve.DifferentialM, valve.Price));
        HasValve = Valve is not null;
        if (Valve is not null)
        {
            Slack = new(_problem.ValveLossM(Valve, _flowM3h) - LeastLossM(_problem, _flowM3h),
                Valve.Price - listed.Where(valve => valve.MaxFlowM3h >= _flowM3h).Min(valve => valve.Price));
        }
    }

    /// <summary>Null where the case lists none.</summary>
    public CatalogValve? Valve { get; }

    /// <summary>False if valves are listed and none suits the flow.</summary>
    public bool HasValve { get; }

    /// <summary>The most by which another valve, at this level or a higher one, could lose less and cost less.</summary>
    public Tradeoff Slack { get; }

    /// <summary>Of any valve, at this flow or a greater one.</summary>
    public static double LeastLossM(DesignProblem problem, double flowM3h) =>
        problem.Case.Catalog!.Valves.DefaultIfEmpty().Min(valve => problem.ValveLossM(valve, flowM3h));

    /// <summary>
    /// The setting; the most that the valve may pass, within its tolerance or while flushing; and the head that it needs from the supply.
    /// Null if emitters would leave their range.
    /// </summary>
    public (double SettingM, double MostM, double HeadM)? For(in Inlet inlet, in FeedPart feed, PipeChoice lateral)
    {
        double exactM = inlet.HeadM + feed.ToSettingM, tolerance = _rules.RegulatorTolerance;
        double settingM = _rules.StepUpM(Math.Max(exactM, (exactM - inlet.RoomBelowM) / (1 - tolerance)));
        double mostM = settingM * (1 + tolerance), headM = settingM + feed.HeadM - feed.ToSettingM;

        // More than a step up is a higher flow level, unless the emitters compensate.
        if (settingM <= 0 || (!_emitter.Compensates && settingM > exactM + _rules.SettingStepM))
            return null;
        if (_rules.Flushes)
        {
            var (flushM, flushM3h) = Flush(inlet, feed, lateral, exactM, settingM);
            if (!(flushM3h <= _problem.Source.AvailableFlowM3h))
                return null;
            mostM = Math.Max(mostM, flushM);
            headM = Math.Max(headM, flushM + _problem.ValveLossM(Valve, flushM3h) + feed.Pipe.Law.LossM(flushM3h, 0, Tee.Branch));
        }
        return mostM - exactM <= inlet.RoomAboveM ? (settingM, mostM, headM) : null;
    }

    // The head after the valve that flushing needs, and the flow. Friction grows no faster than the square of the emitters' flow.
    private (double HeadM, double FlowM3h) Flush(in Inlet inlet, in FeedPart feed, PipeChoice lateral, double exactM, double settingM)
    {
        var demand = _placed.Flush(lateral).Demand;
        double needM = double.NegativeInfinity, flowM3h = 0;
        for (int round = 0; round < FlushRounds && (round == 0 || needM > settingM); round++)
        {
            double ratio = _level.FlowRatio(_emitter, Math.Max(needM, settingM) - exactM);
            flowM3h = ratio * _flowM3h + demand.Open * demand.ExtraM3h;
            needM = inlet.FlushM + (ratio * ratio - 1) * inlet.FlushFrictionM + _placed.InletRiseM + FlushSpareM
                + feed.Pipe.Law.LossM(flowM3h, _placed.AuxiliaryLengthM, Tee.Split);
        }
        return (needM, flowM3h);
    }
}
