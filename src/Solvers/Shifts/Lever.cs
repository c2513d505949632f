using DripOpt.Model.Cases;
using DripOpt.Model.Fields;
using DripOpt.Model.Messages;
using DripOpt.Model.Problems;
using static DripOpt.Solvers.Shifts.KeyUnit;

namespace DripOpt.Solvers.Shifts;

/// <summary>A case key that a planner could change, with the values to try, nearest first.</summary>
/// <param name="Now">Its value as a case file would give it.</param>
/// <param name="Value">The text of the value at an index below <paramref name="Count"/>, and how to apply it.</param>
internal sealed record Lever(
    string Key, Sentence Now, int Count, Func<int, (Sentence Text, Func<FarmCase, FarmCase> Apply)> Value)
{
    // Values have three significant digits, so there are this many to a power of ten.
    private const int Decade = 900;

    // Water is shared out by the quarter of an hour.
    private const double ClockStepHours = 0.25;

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
        yield return Raise("operation.hoursPerDay", Hours, farm.Operation.HoursPerDay, 24,
            (f, value) => f with { Operation = f.Operation with { HoursPerDay = value } });
        if (new ShiftRules(farm).Day is { HasWindow: true } day)
        {
            double closesHour = day.OpensHour + day.WindowHours;
            int steps = (int)Math.Ceiling((24 - day.WindowHours) / ClockStepHours) - 1;
            yield return new("water.to", $"{Clock.Text(closesHour)}", steps, index =>
            {
                double toHour = Clock.Wrap(closesHour + (index + 1) * ClockStepHours);
                return ($"{Clock.Text(toHour)}", f => f with { Water = f.Water with { ToHour = toHour } });
            });
        }
        yield return Raise("water.availableFlow", Flow, farm.Water.AvailableFlowM3h, 100_000,
            (f, value) => f with { Water = f.Water with { AvailableFlowM3h = value } });
        yield return Lower("limits.uniformity", Percent, 100 * limits.Uniformity, 50,
            (f, value) => f with { Limits = f.Limits with { Uniformity = value / 100 } });
        yield return Raise("limits.maxVelocity", Velocity, limits.MaxVelocityMPerS, 5,
            (f, value) => f with { Limits = f.Limits with { MaxVelocityMPerS = value } });
        if (limits.SupplyLoss is { } share)
            yield return Raise("limits.supplyLoss", Percent, 100 * share, 100,
                (f, value) => f with { Limits = f.Limits with { SupplyLoss = value / 100 } });
        // The corrected rules take any tiling, but are stricter about time, so they are no help to another key.
        if (ShiftRules.ArePublished(farm))
        {
            yield return new("rules", $"published", 1, _ => ($"corrected", f => f with { Rules = Rules.Corrected }))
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
        yield return Raise("limits.lateralLength.max", Length, lateral.MaxM, land.LengthM / 3,
            (f, value) => f with { Limits = f.Limits with { LateralLength = f.Limits.LateralLength with { MaxM = value } } });
        yield return Lower("limits.lateralLength.min", Length, lateral.MinM, 0.49 * farm.Crop.EmitterSpacingM,
            (f, value) => f with { Limits = f.Limits with { LateralLength = f.Limits.LateralLength with { MinM = value } } });
        yield return Raise("limits.manifoldLength.max", Length, manifold.MaxM, land.WidthM,
            (f, value) => f with { Limits = f.Limits with { ManifoldLength = f.Limits.ManifoldLength with { MaxM = value } } });
        yield return Lower("limits.manifoldLength.min", Length, manifold.MinM, 0.49 * farm.Crop.LateralSpacingM,
            (f, value) => f with { Limits = f.Limits with { ManifoldLength = f.Limits.ManifoldLength with { MinM = value } } });
    }

    private static IEnumerable<Lever> Equipment(FarmCase farm)
    {
        var emitter = farm.Emitter;
        var rules = new ShiftRules(farm);
        double ampleLph = 2 * rules.LitresPerDay / rules.Day.Hours;
        yield return Raise("emitter.flow", EmitterFlow, emitter.FlowLph, Math.Max(ampleLph, 10 * emitter.FlowLph), WithFlow) with
        {
            Stride = 10,
            Loosen = f => WithFlow(f, Math.Max(ampleLph, emitter.FlowLph)),
        };
        yield return Lower("emitter.flow", EmitterFlow, emitter.FlowLph, emitter.FlowLph / 100, WithFlow) with
        {
            Stride = 10,
            Loosen = f => f,
        };
        yield return Lower("emitter.variation", Percent, 100 * emitter.Variation, 1,
            (f, value) => f with { Emitter = f.Emitter with { Variation = value / 100 } });
        yield return Raise("emitter.maxPressure", Head, emitter.MaxHeadM, 4 * emitter.HeadM,
            (f, value) => f with { Emitter = f.Emitter with { MaxHeadM = value } });
        yield return Lower("emitter.minPressure", Head, emitter.MinHeadM, emitter.HeadM / 5,
            (f, value) => f with { Emitter = f.Emitter with { MinHeadM = value } });
        yield return Raise("soil.infiltrationRate", HourlyDepth, farm.Soil.InfiltrationMmPerH, 500,
            (f, value) => f with { Soil = f.Soil with { InfiltrationMmPerH = value } });

        static FarmCase WithFlow(FarmCase f, double flowLph) => f with { Emitter = f.Emitter with { FlowLph = flowLph } };
    }

    private static Lever Raise(string key, KeyUnit unit, double now, double most, Func<FarmCase, double, FarmCase> set) =>
        Between(key, unit, now, Rung(now * (1 + 1e-9)) + 1, Rung(most * (1 + 1e-9)), +1, set);

    private static Lever Lower(string key, KeyUnit unit, double now, double least, Func<FarmCase, double, FarmCase> set) =>
        Between(key, unit, now, Rung(now * (1 - 1e-9)), Rung(least * (1 + 1e-9)), -1, set);

    private static Lever Between(
        string key, KeyUnit unit, double now, int first, int last, int step, Func<FarmCase, double, FarmCase> set) =>
        new(key, unit.Say(Math.Round(now, 3), MidpointRounding.AwayFromZero), (last - first) * step + 1, index =>
        {
            int rung = first + index * step, power = (int)Math.Floor((double)rung / Decade), digits = 100 + rung - power * Decade;
            double value = power < 2 ? digits / Math.Pow(10, 2 - power) : digits * Math.Pow(10, power - 2);
            // In any other unit the value must still be enough.
            var onwards = step > 0 ? MidpointRounding.ToPositiveInfinity : MidpointRounding.ToNegativeInfinity;
            return (unit.Say(value, onwards), f => set(f, value));
        });

    /// <summary>The place, among all numbers of three digits, of the greatest that is not above a value.</summary>
    private static int Rung(double value)
    {
        double bounded = Math.Clamp(value, 1e-5, 1e9);
        int power = (int)Math.Floor(Math.Log10(bounded));
        return power * Decade + (int)(bounded / Math.Pow(10, power - 2)) - 100;
    }
}

/// <summary>The metric unit in which a case key is typed.</summary>
/// <param name="Measures">Null where it is the same in every system of units.</param>
internal sealed record KeyUnit(string Symbol, Measure? Measures = null)
{
    public static readonly KeyUnit Hours = new("h"), Percent = new("%"), Length = new("m", Measure.Length),
        Head = new("m", Measure.Head), Flow = new("m3/h", Measure.Flow), EmitterFlow = new("L/h", Measure.EmitterFlow),
        Velocity = new("m/s", Measure.Velocity), HourlyDepth = new("mm/h", Measure.HourlyDepth);

    public Sentence Say(double value, MidpointRounding rounding)
    {
        string typed = $"{value:0.########} {Symbol}";
        return Measures is { } measure
            ? (Sentence)$"{new Quantity(value, measure) { Typed = typed, Rounding = rounding }}"
            : (Sentence)$"{typed}";
    }
}
