using DripOpt.Model;
using DripOpt.Model.Cases;
using DripOpt.Model.Fields;
using DripOpt.Model.Hydraulics;
using DripOpt.Model.Messages;
using DripOpt.Model.Networks;
using DripOpt.Solvers.Messages;

namespace DripOpt.Solvers.Shifts;

/// <summary>What rules out designs of a farm of one field, whatever its pipes.</summary>
internal static class Conflicts
{
    /// <summary><see cref="Find"/>'s conflicts, then the least changes that end them; empty if there is none.</summary>
    public static IReadOnlyList<Message> Explain(FarmCase farm, long emitters, CancellationToken stop = default) =>
        Find(farm, emitters) is { Count: > 0 } conflicts
            ? [.. conflicts, .. Remedies.Find(farm, eased => Find(eased, emitters).Count == 0, stop)
                .Select(remedy => new WouldEndConflict(remedy.Changing))]
            : [];

    /// <summary>
    /// Conflicts of uniformity and water. Any one rules out every layout with at least so many emitters.
    /// A count of shifts that the case asks for is taken as this field's alone.
    /// </summary>
    public static IReadOnlyList<Message> Find(FarmCase farm, long emitters)
    {
        var rules = new ShiftRules(farm);
        List<Message> found = [];
        if (!rules.UniformityIsPossible)
        {
            double best = Math.Max(0, Uniformity.Manufacturing(farm.Emitter.Variation, farm.Crop.EmittersPerPlant));
            found.Add(new VariationRulesOutUniformity(farm.Emitter.Variation, best, farm.Limits.Uniformity));
        }
        // The published range of heads follows from the uniformity, so it has no meaning here.
        if (rules.UniformityIsPossible || !rules.Published)
            found.AddRange(Water(farm, rules, emitters));
        return found;
    }

    /// <summary>
    /// Why no grid of a rectangle fits the length limits; empty if one does, or for an outline.
    /// It is a proof only for continuous sizing, which has no other layouts.
    /// </summary>
    public static IReadOnlyList<Message> OfTiling(FarmCase farm) =>
        farm.Field is RectangleField land ? [.. Tiling(farm, new(farm, land))] : [];

    private static IEnumerable<Message> Tiling(FarmCase farm, LayoutSpace space)
    {
        var tiling = space.Tiling;
        if (tiling.EmitterColumns < 3)
        {
            yield return new FieldIsTooShort(farm.Crop.EmitterSpacingM, tiling.EmitterColumns);
        }
        else if (space.SubmainCounts.Length == 0)
        {
            var armsM = Enumerable.Range(1, tiling.EmitterColumns / 2)
                .Where(submains => !space.Exact || tiling.EmitterColumns % (2 * submains) == 0)
                .Select(submains => (tiling.Grid(submains, 1).EmittersPerLateral - 1) * farm.Crop.EmitterSpacingM / 2);
            var limits = farm.Limits.LateralLength;
            yield return new NoTiling(PipeKind.Lateral, tiling.EmitterColumns, space.Exact, limits, Nearest(limits, [.. armsM]));
        }
        if (tiling.LateralRows < 2)
        {
            yield return new FieldIsTooNarrow(farm.Crop.LateralSpacingM, tiling.LateralRows);
        }
        else if (space.RowCounts.Length == 0)
        {
            var armsM = Enumerable.Range(1, tiling.LateralRows)
                .Where(rows => !space.Exact || tiling.LateralRows % rows == 0)
                .Select(rows => (tiling.Grid(1, rows).LateralsPerManifold - 1) * farm.Crop.LateralSpacingM / 2);
            var limits = farm.Limits.ManifoldLength;
            yield return new NoTiling(PipeKind.Manifold, tiling.LateralRows, space.Exact, limits, Nearest(limits, [.. armsM]));
        }
    }

    private static double[] Nearest(LengthRange limits, double[] armsM) =>
    [
        .. armsM.Where(armM => armM > 0 && armM < limits.MinM).OrderDescending().Take(1),
        .. armsM.Where(armM => armM > limits.MaxM).Order().Take(1),
    ];

    private static List<Message> Water(FarmCase farm, ShiftRules rules, long emitters)
    {
        List<Message> found = [];
        double hours = rules.Day.Hours, sourceM3h = farm.Water.AvailableFlowM3h, greatestLph = rules.GreatestFlowLph;
        int fewest = farm.Operation.Shifts ?? 1;
        double neededM3h = emitters * rules.LitresPerDay / 1000 / rules.CycleHours, timelyLph = rules.TimelyFlowLph(fewest);

        if (Exceeds(neededM3h, sourceM3h))
            found.Add(new CropOutdrawsSource(neededM3h, hours, sourceM3h));
        if (Exceeds(timelyLph, greatestLph))
            found.Add(new EmitterIsTooSlow(rules.LitresPerDay, greatestLph, fewest, hours * timelyLph / greatestLph, hours));
        if (Exceeds(rules.LeastFlowLph, rules.RunoffFlowLph))
            found.Add(new EmitterFloodsSoil(rules.RunoffFlowLph, rules.LeastFlowLph));
        else if (Exceeds(timelyLph, rules.RunoffFlowLph))
            found.Add(new HasteFloodsSoil(rules.RunoffFlowLph, hours, fewest, timelyLph));
        if (found.Count > 0)
            return found;

        // More shifts never need more of the source, so only the most that the hours allow need be tried.
        int most = farm.Operation.Shifts
            ?? Math.Max(1, Whole.Floor(Math.Min(1e6, rules.FastestFlowLph * rules.CycleHours / rules.LitresPerDay)));
        double drawnM3h = rules.SlowestFlowLph(most) * emitters / most / 1000;
        if (Exceeds(drawnM3h, sourceM3h))
            found.Add(new ShiftOutdrawsSource(most, AreAskedFor: farm.Operation.Shifts is not null, hours, drawnM3h, sourceM3h));
        return found;
    }

    private static bool Exceeds(double value, double limit) => value > limit * (1 + ShiftRules.Tolerance);
}
