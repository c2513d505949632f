using DripOpt.Model.Cases;
using DripOpt.Model.Fields;

namespace DripOpt.Solvers.Shifts;

/// <summary>A case key that a planner could change, with the values to try, nearest first.</summary>
/// <param name="Now">Its value as a case file would give it.</param>
/// <param name="Value">The text of the value at an index below <paramref name="Count"/>, and how to apply it.</param>
internal sealed record Lever(string Key, string Now, int Count, Func<int, (string Text, Func<FarmCase, FarmCase> Apply)> Value)
{
    // Values have three significant digits, so there are this many to a power of ten.
    private const int Decade = 900;

    /// <summary>
    /// How many values may be passed over at a time. Null where a value that works is followed only by others that do.
    /// </summary>
    public int? Stride { get; init; }

    /// <summary>Puts the key where it is least in the way of the others. Null takes its last value.</summary>
    public Func<FarmCase, FarmCase>? Loosen { get; init; }

    /// <summary>From the key that is easiest to change to the hardest.</summary>
    public static IEnumerable<Lever> Of(FarmCase farm) =>
        Management(farm).Concat(Lengths(farm)).Concat(Equipment(farm)).Where(lever => lever.Count > 0);

    private static IEnumerable<Lever> Management(FarmCase farm)
    {
        var limits = farm.Limits;
        if (farm.Operation.Shifts is { } forced)
        {
            int[] others = [.. Enumerable.Range(1, 60).Where(shifts => shifts != forced)
                .OrderBy(shifts => Math.Abs(shifts - forced))];
            yield return new("operation.shifts", $"{forced}", others.Length,
                index => ($"{others[index]}", f => WithShifts(f, others[index])))
            {
                Stride = 1,
                Loosen = f => WithShifts(f, null),
            };
        }
        yield return Raise("operation.hoursPerDay", "h", farm.Operation.HoursPerDay, 24,
            (f, value) => f with { Operation = f.Operation with { HoursPerDay = value } });
        yield return Raise("water.availableFlow", "m3/h", farm.Water.AvailableFlowM3h, 100_000,
            (f, value) => f with { Water = f.Water with { AvailableFlowM3h = value } });
        yield return Lower("limits.uniformity", "%", 100 * limits.Uniformity, 50,
            (f, value) => f with { Limits = f.Limits with { Uniformity = value / 100 } });
        yield return Raise("limits.maxVelocity", "m/s", limits.MaxVelocityMPerS, 5,
            (f, value) => f with { Limits = f.Limits with { MaxVelocityMPerS = value } });
        if (limits.SupplyLoss is { } share)
            yield return Raise("limits.supplyLoss", "%", 100 * share, 100,
                (f, value) => f with { Limits = f.Limits with { SupplyLoss = value / 100 } });
        // The corrected rules take any tiling, but are stricter about time, so they are no help to another key.
        if (ShiftRules.ArePublished(farm))
        {
            yield return new("rules", "published", 1, _ => ("corrected", f => f with { Rules = Rules.Corrected }))
            {
                Loosen = f => f.Field is RectangleField land && new LayoutSpace(f, land).Count == 0
                    ? f with { Rules = Rules.Corrected }
                    : f,
            };
        }

        static FarmCase WithShifts(FarmCase f, int? shifts) => f with { Operation = f.Operation with { Shifts = shifts } };
    }

    private static IEnumerable<Lever> Lengths(FarmCase farm)
    {
        if (farm.Field is not RectangleField land)
            yield break;
        var (lateral, manifold) = (farm.Limits.LateralLength, farm.Limits.ManifoldLength);
        yield return Raise("limits.lateralLength.max", "m", lateral.MaxM, land.LengthM / 3,
            (f, value) => f with { Limits = f.Limits with { LateralLength = f.Limits.LateralLength with { MaxM = value } } });
        yield return Lower("limits.lateralLength.min", "m", lateral.MinM, 0.49 * farm.Crop.EmitterSpacingM,
            (f, value) => f with { Limits = f.Limits with { LateralLength = f.Limits.LateralLength with { MinM = value } } });
        yield return Raise("limits.manifoldLength.max", "m", manifold.MaxM, land.WidthM,
            (f, value) => f with { Limits = f.Limits with { ManifoldLength = f.Limits.ManifoldLength with { MaxM = value } } });
        yield return Lower("limits.manifoldLength.min", "m", manifold.MinM, 0.49 * farm.Crop.LateralSpacingM,
            (f, value) => f with { Limits = f.Limits with { ManifoldLength = f.Limits.ManifoldLength with { MinM = value } } });
    }

    private static IEnumerable<Lever> Equipment(FarmCase farm)
    {
        var emitter = farm.Emitter;
        double ampleLph = 2 * new ShiftRules(farm).LitresPerDay / farm.Operation.HoursPerDay;
        yield return Raise("emitter.flow", "L/h", emitter.FlowLph, Math.Max(ampleLph, 10 * emitter.FlowLph), WithFlow) with
        {
            Stride = 10,
            Loosen = f => WithFlow(f, Math.Max(ampleLph, emitter.FlowLph)),
        };
        yield return Lower("emitter.flow", "L/h", emitter.FlowLph, emitter.FlowLph / 100, WithFlow) with
        {
            Stride = 10,
            Loosen = f => f,
        };
        yield return Lower("emitter.variation", "%", 100 * emitter.Variation, 1,
            (f, value) => f with { Emitter = f.Emitter with { Variation = value / 100 } });
        yield return Raise("emitter.maxPressure", "m", emitter.MaxHeadM, 4 * emitter.HeadM,
            (f, value) => f with { Emitter = f.Emitter with { MaxHeadM = value } });
        yield return Lower("emitter.minPressure", "m", emitter.MinHeadM, emitter.HeadM / 5,
            (f, value) => f with { Emitter = f.Emitter with { MinHeadM = value } });
        yield return Raise("soil.infiltrationRate", "mm/h", farm.Soil.InfiltrationMmPerH, 500,
            (f, value) => f with { Soil = f.Soil with { InfiltrationMmPerH = value } });

        static FarmCase WithFlow(FarmCase f, double flowLph) => f with { Emitter = f.Emitter with { FlowLph = flowLph } };
    }

    private static Lever Raise(string key, string unit, double now, double most, Func<FarmCase, double, FarmCase> set) =>
        Between(key, unit, now, Rung(now * (1 + 1e-9)) + 1, Rung(most * (1 + 1e-9)), +1, set);

    private static Lever Lower(string key, string unit, double now, double least, Func<FarmCase, double, FarmCase> set) =>
        Between(key, unit, now, Rung(now * (1 - 1e-9)), Rung(least * (1 + 1e-9)), -1, set);

    private static Lever Between(
        string key, string unit, double now, int first, int last, int step, Func<FarmCase, double, FarmCase> set) =>
        new(key, $"{now:0.###} {unit}", (last - first) * step + 1, index =>
        {
            int rung = first + index * step, power = (int)Math.Floor((double)rung / Decade), digits = 100 + rung - power * Decade;
            double value = power < 2 ? digits / Math.Pow(10, 2 - power) : digits * Math.Pow(10, power - 2);
            return ($"{value:0.########} {unit}", f => set(f, value));
        });

    /// <summary>The place, among all numbers of three digits, of the greatest that is not above a value.</summary>
    private static int Rung(double value)
    {
        double bounded = Math.Clamp(value, 1e-5, 1e9);
        int power = (int)Math.Floor(Math.Log10(bounded));
        return power * Decade + (int)(bounded / Math.Pow(10, power - 2)) - 100;
    }
}
