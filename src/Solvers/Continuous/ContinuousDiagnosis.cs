using DripOpt.Model.Cases;
using DripOpt.Model.Messages;
using DripOpt.Solvers.Messages;
using DripOpt.Solvers.Shifts;

namespace DripOpt.Solvers.Continuous;

/// <summary>Says why continuous sizing has no design, and which changes give one.</summary>
internal static class ContinuousDiagnosis
{
    public static IReadOnlyList<Message> Explain(FarmModel model, CancellationToken stop)
    {
        List<Message> conflicts = [.. Conflicts.OfTiling(model.Farm), .. Conflicts.Find(model.Farm, model.Space.Emitters)];
        var remedies = Remedies.Find(model.Farm, HasDesign, stop);
        return [.. conflicts.Count > 0 ? conflicts : [LayoutConflict(model)],
            .. remedies.Select(remedy => new WouldGiveDesign(remedy.Changing))];
    }

    /// <summary>True only once a design has been found.</summary>
    public static bool HasDesign(FarmCase farm)
    {
        var model = new FarmModel(farm);
        return Timely(model).Any(layout => HeadSearch.Run(new(model, layout)).Best is not null);
    }

    /// <summary>
    /// Shorter laterals span less slope, and fewer columns draw less water. So a count of submains is worth trying only if it has
    /// fewer columns than every greater count.
    /// </summary>
    private static IEnumerable<ShiftLayout> Promising(LayoutSpace space)
    {
        List<int> counts = [];
        for (int i = space.SubmainCounts.Length - 1; i >= 0; i--)
        {
            if (counts.Count == 0 || space.Columns(space.SubmainCounts[i]) < space.Columns(counts[^1]))
                counts.Add(space.SubmainCounts[i]);
        }
        return space.Layouts([.. counts]);
    }

    private static IEnumerable<ShiftLayout> Timely(FarmModel model) => Promising(model.Space).Where(model.Rules.Allow);

    private static Message LayoutConflict(FarmModel model)
    {
        var (farm, rules, space) = (model.Farm, model.Rules, model.Space);
        if (space.Count == 0)
            return new RowsDoNotDivide(space.RowCounts, farm.Operation.Shifts ?? 1);
        if (!Timely(model).Any())
        {
            double fastestLph = rules.FastestFlowLph * (1 + ShiftRules.Tolerance);
            var (drawnM3h, shifts) = Promising(space).Where(layout => rules.TimelyFlowLph(layout.Shifts) <= fastestLph)
                .Min(layout => (layout.OpenEmitters * rules.SlowestFlowLph(layout.Shifts) / 1000, layout.Shifts));
            return new WholeRowsOutdrawSource(rules.Day.Hours, shifts, drawnM3h, farm.Water.AvailableFlowM3h);
        }
        var (reliefM, allowedM) = Timely(model).Select(layout => Relief(new(model, layout)))
            .MaxBy(room => room.AllowedM - room.ReliefM);
        return reliefM >= allowedM * (1 - 1e-6)
            ? new GroundUsesUpAllowance(reliefM, Math.Max(0, allowedM))
            : new WidestBoresFail(FarmModel.MaxDiameterMm);
    }

    private static (double ReliefM, double AllowedM) Relief(LayoutModel layout)
    {
        var (rules, emitter) = (layout.Farm.Rules, layout.Farm.Farm.Emitter);
        var (leastLph, greatestLph) = rules.Window(layout.Layout.OpenEmitters, layout.Layout.Shifts)!.Value;
        // The spread may be widest where the falling limit, the emitter's greatest pressure, meets the lower of the rising ones.
        double headM = Math.Max((rules.LeastHeadM + rules.GreatestHeadM) / 2, rules.GreatestHeadM / (2 - rules.HeadRatio));
        if (!emitter.Compensates)
            headM = Math.Min(Math.Max(headM, emitter.HeadMFor(leastLph)), emitter.HeadMFor(greatestLph));
        return (layout.ReliefM, layout.SubunitAllowance(headM).At(headM) + layout.ReliefM);
    }
}
