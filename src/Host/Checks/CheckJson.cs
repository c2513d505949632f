using System.Text.Json;
using DripOpt.Host.Output;
using DripOpt.Model.Checking;

namespace DripOpt.Host.Checks;

/// <summary>A check's report as JSON, in metric units. Shifts, subunits and reaches are numbered from 1.</summary>
internal static class CheckJson
{
    /// <summary>Writes the report as one object.</summary>
    public static void Write(Utf8JsonWriter json, CheckReport report)
    {
        json.WriteStartObject();
        json.WriteBoolean("passed", report.Passed);
        json.WriteBoolean("converged", report.Converged);
        Number(json, "emissionUniformity", report.EmissionUniformity);
        json.Objects("violations", report.Violations, violation => Violation(json, violation));
        json.Texts("unratedPipes", report.UnratedPipes.Select(kind => kind.Word()));
        WriteConstraints(json, report.Constraints);
        Numbered(json, "shifts", "shift", report.Shifts, Shift);
        Numbered(json, "subunits", "subunit", report.Subunits, Subunit);
        Numbered(json, "reaches", "reach", report.Reaches, Reach);
        json.WriteEndObject();
    }

    /// <summary>Writes the property "constraints".</summary>
    public static void WriteConstraints(Utf8JsonWriter json, IReadOnlyList<Constraint> constraints) =>
        json.Objects("constraints", constraints, constraint => Constraint(json, constraint));

    private static void Violation(Utf8JsonWriter json, Violation violation)
    {
        json.WriteString("rule", violation.Rule);
        json.WriteString("where", violation.Where);
        Number(json, "value", violation.Value);
        Number(json, "limit", violation.Limit);
        json.WriteString("unit", violation.Unit);
        json.WriteString("text", violation.Text);
    }

    private static void Constraint(Utf8JsonWriter json, Constraint constraint)
    {
        json.WriteString("name", constraint.Name);
        Number(json, "value", constraint.Value);
        Number(json, "limit", constraint.Limit);
        json.WriteString("unit", constraint.Unit);
        json.WriteBoolean("binding", constraint.Binding);
        json.WriteBoolean("isMinimum", constraint.IsMinimum);
        json.WriteString("key", constraint.Key);
    }

    private static void Shift(Utf8JsonWriter json, ShiftCheck shift)
    {
        Number(json, "hours", shift.Hours);
        Number(json, "flowM3h", shift.FlowM3h);
        Number(json, "pumpHeadM", shift.PumpHeadM);
        Number(json, "pumpEfficiency", shift.PumpEfficiency);
        Number(json, "powerKw", shift.PowerKw);
        Number(json, "sourceHeadM", shift.SourceHeadM);
        Emitters(json, shift.Emitters);
    }

    private static void Subunit(Utf8JsonWriter json, SubunitCheck subunit)
    {
        json.WriteString("field", subunit.Field);
        Number(json, "shift", subunit.Shift + 1);
        Number(json, "flowM3h", subunit.FlowM3h);
        Number(json, "inletHeadM", subunit.InletHeadM);
        Number(json, "outletHeadM", subunit.OutletHeadM);
        json.WriteBoolean("starved", subunit.Starved);
        Emitters(json, subunit.Emitters);
        Number(json, "waterLitresPerDay", subunit.WaterLitresPerDay);
        Number(json, "needLitresPerDay", subunit.NeedLitresPerDay);
        json.WriteNumber("lateralsFlushedAtOnce", subunit.LateralsFlushedAtOnce);
        Number(json, "flushSettingM", subunit.Flush?.SettingM);
        Number(json, "flushFlowM3h", subunit.Flush?.FlowM3h);
        json.Objects("pipes", subunit.Pipes, pipe => Pipe(json, pipe));
    }

    private static void Pipe(Utf8JsonWriter json, PipeCheck pipe)
    {
        json.WriteString("kind", pipe.Kind.Word());
        Number(json, "maxVelocityMPerS", pipe.MaxVelocityMPerS);
        Number(json, "maxHeadM", pipe.MaxHeadM);
        Number(json, "ratingM", pipe.RatingM);
    }

    private static void Reach(Utf8JsonWriter json, ReachCheck reach)
    {
        Number(json, "maxFlowM3h", reach.MaxFlowM3h);
        Number(json, "maxVelocityMPerS", reach.MaxVelocityMPerS);
        Number(json, "minHeadM", reach.MinHeadM);
        Number(json, "maxHeadM", reach.MaxHeadM);
        Number(json, "ratingM", reach.RatingM);
    }

    private static void Emitters(Utf8JsonWriter json, EmitterFigures emitters)
    {
        json.WriteNumber("emitters", emitters.Count);
        Number(json, "minEmitterHeadM", emitters.HeadM.Min);
        Number(json, "meanEmitterHeadM", emitters.HeadM.Mean);
        Number(json, "maxEmitterHeadM", emitters.HeadM.Max);
        Number(json, "minEmitterFlowLph", emitters.FlowLph.Min);
        Number(json, "meanEmitterFlowLph", emitters.FlowLph.Mean);
        Number(json, "maxEmitterFlowLph", emitters.FlowLph.Max);
        Number(json, "emissionUniformity", emitters.EmissionUniformity);
        json.WriteString("emissionClass", emitters.EmissionClass.Word());
        Number(json, "christiansenUniformity", emitters.ChristiansenUniformity);
        json.WriteString("christiansenClass", emitters.ChristiansenClass.Word());
        Number(json, "flowVariation", emitters.FlowVariation);
        json.WriteString("flowVariationClass", emitters.FlowVariationClass.Word());
    }

    private static void Numbered<T>(
        Utf8JsonWriter json, string name, string number, IReadOnlyList<T> items, Action<Utf8JsonWriter, T> write)
    {
        int count = 0;
        json.Objects(name, items, item =>
        {
            json.WriteNumber(number, ++count);
            write(json, item);
        });
    }

    // Digits beyond the ninth place are the solver's noise.
    private static void Number(Utf8JsonWriter json, string name, double? value) =>
        json.Number(name, value is { } number ? Math.Round(number, 9) + 0.0 : null);
}
