using DripOpt.Model.Cases;
using DripOpt.Solvers.Shifts;

namespace DripOpt.Solvers.Continuous;

/// <summary>Says why continuous sizing has no design, and which changes give one.</summary>
internal static class ContinuousDiagnosis
{
    public static IReadOnlyList<string> Explain(FarmModel model, CancellationToken stop)
    {
        var conflicts = Conflicts.Find(model.Farm, model.Space.Emitters);
        var remedies = Remedies.Find(model.Farm, HasDesign, stop);
        return [.. conflicts.Count > 0 ? conflicts : [LayoutConflict(model)],
            .. remedies.Select(remedy => $"{remedy} would give a design.")];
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

    private static string LayoutConflict(FarmModel model)
    {
        var (farm, rules, space) = (model.Farm, model.Rules, model.Space);
        if (space.Count == 0)
        {
            string rows = space.RowCounts.Length > 8
                ? $"from {space.RowCounts[0]} to {space.RowCounts[^1]}"
                : string.Join(", ", space.RowCounts);
            return "A shift waters whole rows of subunits, and the limits on manifold length allow only these counts of rows: "
                + $"{rows}. None divides into {farm.Operation.Shifts} shifts.";
        }
        if (!Timely(model).Any())
        {
            double fastestLph = rules.FastestFlowLph * (1 + ShiftRules.Tolerance);
            var (drawnM3h, shifts) = Promising(space).Where(layout => rules.TimelyFlowLph(layout.Shifts) <= fastestLph)
                .Min(layout => (layout.OpenEmitters * rules.SlowestFlowLph(layout.Shifts) / 1000, layout.Shifts));
            return $"A shift waters whole rows of subunits. Of the layouts that finish in {farm.Operation.HoursPerDay:0.##} h a day, "
                + $"the one that draws least, in {shifts} shift{(shifts == 1 ? "" : "s")}, draws {Conflicts.Flow(drawnM3h)} m3/h; "
                + $"the source gives {farm.Water.AvailableFlowM3h:0.###} m3/h.";
        }
        var (reliefM, allowedM) = Timely(model).Select(layout => Relief(new(model, layout)))
            .MaxBy(room => room.AllowedM - room.ReliefM);
        if (reliefM >= allowedM * (1 - 1e-6))
        {
            return $"Even in the best layout the ground rises {reliefM:0.##} m within a subunit, while the uniformity and the "
                + "emitter's pressure range, at a flow that suits the source and the hours, "
                + $"allow {Math.Max(0, allowedM):0.##} m for slope and friction together.";
        }
        return $"Even pipes of {FarmModel.MaxDiameterMm:0} mm, the widest that are tried, cannot keep to the limits on velocity "
            + "and loss.";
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
