using DripOpt.Model;
using DripOpt.Model.Cases;
using DripOpt.Model.Fields;
using DripOpt.Model.Hydraulics;

namespace DripOpt.Solvers.Shifts;

/// <summary>What rules out every design of a farm, whatever its pipes. Any one conflict proves the case infeasible.</summary>
internal static class Conflicts
{
    /// <summary>The conflicts, then the least changes that end them; empty if there is none.</summary>
    public static IReadOnlyList<string> Explain(FarmCase farm, long emitters, CancellationToken stop = default) =>
        Find(farm, emitters) is { Count: > 0 } conflicts
            ? [.. conflicts,
                .. Remedies.Find(farm, eased => Find(eased, emitters).Count == 0, stop).Select(cure => $"{cure} would end that.")]
            : [];

    public static IReadOnlyList<string> Find(FarmCase farm, long emitters)
    {
        var rules = new ShiftRules(farm);
        List<string> found = farm.Field is RectangleField land ? [.. Tiling(farm, new(farm, land))] : [];
        if (!rules.UniformityIsPossible)
        {
            double best = Math.Max(0, Uniformity.Manufacturing(farm.Emitter.Variation, farm.Crop.EmittersPerPlant));
            found.Add($"The emitters' manufacturing variation of {farm.Emitter.Variation * 100:0.##} % alone brings uniformity "
                + $"down to {best * 100:0.##} %, before any loss in a pipe; the case asks for {farm.Limits.Uniformity * 100:0.##} %.");
        }
        // The published range of heads follows from the uniformity, so it has no meaning here.
        if (rules.UniformityIsPossible || !rules.Published)
            found.AddRange(Water(farm, rules, emitters));
        return found;
    }

    private static IEnumerable<string> Tiling(FarmCase farm, LayoutSpace space)
    {
        var tiling = space.Tiling;
        if (tiling.EmitterColumns < 3)
        {
            yield return $"A row needs at least three emitters; at {farm.Crop.EmitterSpacingM:0.###} m apart, "
                + $"the field's length holds {tiling.EmitterColumns}. Check field.length and crop.emitterSpacing.";
        }
        else if (space.SubmainCounts.Length == 0)
        {
            yield return NoTiling("lateral", $"{tiling.EmitterColumns} emitters along the field's length",
                farm.Limits.LateralLength, space.Exact,
                Enumerable.Range(1, tiling.EmitterColumns / 2)
                    .Where(submains => !space.Exact || tiling.EmitterColumns % (2 * submains) == 0)
                    .Select(submains => (tiling.Grid(submains, 1).EmittersPerLateral - 1) * farm.Crop.EmitterSpacingM / 2));
        }
        if (tiling.LateralRows < 2)
        {
            yield return $"A manifold needs two laterals; at {farm.Crop.LateralSpacingM:0.###} m apart, the field's width holds "
                + $"{tiling.LateralRows}. Check field.width and crop.lateralSpacing, or design a single row with dripopt lateral.";
        }
        else if (space.RowCounts.Length == 0)
        {
            yield return NoTiling("manifold", $"{tiling.LateralRows} laterals across the field's width",
                farm.Limits.ManifoldLength, space.Exact,
                Enumerable.Range(1, tiling.LateralRows)
                    .Where(rows => !space.Exact || tiling.LateralRows % rows == 0)
                    .Select(rows => (tiling.Grid(1, rows).LateralsPerManifold - 1) * farm.Crop.LateralSpacingM / 2));
        }
    }

    private static string NoTiling(string pipe, string outlets, LengthRange limits, bool exact, IEnumerable<double> possibleArmsM)
    {
        double[] armsM = [.. possibleArmsM.Where(armM => armM > 0)];
        string[] nearest =
        [
            .. armsM.Where(armM => armM < limits.MinM).OrderDescending().Take(1)
                .Concat(armsM.Where(armM => armM > limits.MaxM).Order().Take(1)).Select(armM => $"{armM:0.###} m"),
        ];
        string shared = exact ? "shared equally among the subunits, as the published rules demand," : "shared among the subunits";
        return nearest.Length == 0
            ? $"The {outlets} cannot be {shared} with two or more on each {pipe}."
            : $"The {outlets} cannot be {shared} with {pipe} arms of {limits.MinM:0.###} to {limits.MaxM:0.###} m; "
                + $"the nearest that fit{(nearest.Length == 1 ? "s is" : " are")} {string.Join(" and ", nearest)}.";
    }

    private static List<string> Water(FarmCase farm, ShiftRules rules, long emitters)
    {
        List<string> found = [];
        double hours = farm.Operation.HoursPerDay, sourceM3h = farm.Water.AvailableFlowM3h;
        int fewest = farm.Operation.Shifts ?? 1;
        double neededM3h = emitters * rules.LitresPerDay / 1000 / rules.CycleHours, timelyLph = rules.TimelyFlowLph(fewest);
        string running = fewest == 1 ? "one shift needs" : $"{fewest} shifts need";

        if (Exceeds(neededM3h, sourceM3h))
            found.Add($"The crop needs {Flow(neededM3h)} m3/h for {hours:0.##} h a day; the source gives {sourceM3h:0.###} m3/h.");
        if (Exceeds(timelyLph, rules.GreatestFlowLph))
        {
            found.Add($"Each emitter must give {rules.LitresPerDay:0.##} L a day, and gives at "
                + $"most {Flow(rules.GreatestFlowLph)} L/h: "
                + $"{running} {hours * timelyLph / rules.GreatestFlowLph:0.##} h a day; the case allows {hours:0.##} h.");
        }
        string soil = $"The soil takes {Flow(rules.RunoffFlowLph)} L/h from an emitter without runoff";
        if (Exceeds(rules.LeastFlowLph, rules.RunoffFlowLph))
            found.Add($"{soil}; the emitter gives at least {Flow(rules.LeastFlowLph)} L/h.");
        else if (Exceeds(timelyLph, rules.RunoffFlowLph))
            found.Add($"{soil}; to finish in {hours:0.##} h a day, {running} {Flow(timelyLph)} L/h.");
        if (found.Count > 0)
            return found;

        // More shifts never need more of the source, so only the most that the hours allow need be tried.
        int most = farm.Operation.Shifts
            ?? Math.Max(1, Whole.Floor(Math.Min(1e6, rules.FastestFlowLph * rules.CycleHours / rules.LitresPerDay)));
        double drawnM3h = rules.SlowestFlowLph(most) * emitters / most / 1000;
        if (Exceeds(drawnM3h, sourceM3h))
        {
            string count = most == 1 ? "one shift" : $"{most} shifts";
            string why = farm.Operation.Shifts is null
                ? $"No more than {count} can finish in {hours:0.##} h a day"
                : $"The case asks for {count}";
            found.Add($"{why}, and a shift then draws at least {Flow(drawnM3h)} m3/h; the source gives {sourceM3h:0.###} m3/h.");
        }
        return found;
    }

    /// <summary>Enough digits to tell a flow from the limit that it only just misses.</summary>
    public static string Flow(double flow) => flow.ToString(flow >= 10 ? "0.#" : "0.###");

    private static bool Exceeds(double value, double limit) => value > limit * (1 + ShiftRules.Tolerance);
}
