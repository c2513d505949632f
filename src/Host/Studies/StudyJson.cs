using System.Text.Json;
using DripOpt.Host.Designs;
using DripOpt.Host.Output;

namespace DripOpt.Host.Studies;

/// <summary>A study as JSON, in metric units. A point has the properties of a design's result, under the same names.</summary>
internal static class StudyJson
{
    /// <summary>In UTF-8.</summary>
    public static ReadOnlyMemory<byte> Of(Study study) => JsonText.Write(json =>
    {
        var plan = study.Plan;
        json.WriteStartObject();
        json.WriteNumber("format", 1);
        json.WriteString("name", plan.Farm.Name);
        json.WriteString("currency", plan.Farm.Currency);
        json.Objects("vary", plan.Axes, axis =>
        {
            json.WriteString("key", axis.Key);
            json.Texts("values", axis.Values);
        });
        json.Texts("warnings", plan.Warnings.InMetric());
        json.Objects("points", Enumerable.Range(0, study.Points.Count), index => WritePoint(json, study, index));
        json.WriteEndObject();
    });

    private static void WritePoint(Utf8JsonWriter json, Study study, int index)
    {
        var point = study.Points[index];
        json.WriteStartObject("values");
        foreach (var (key, value) in study.Plan.Settings(index))
            json.WriteString(key, value);
        json.WriteEndObject();
        json.WriteString("status", ResultJson.Name(point.Status));
        ResultJson.WriteScope(json, point.StoppedBy, point.BoundCovers);
        json.WriteNumber("areaHa", point.AreaM2 / UnitSizes.M2PerHectare);
        json.WriteBoolean("cheapest", study.IsCheapest(index));
        if (point.Design is { } design)
        {
            ResultJson.WriteFigures(json, design);
            ResultJson.WriteDiameters(json, point.DiametersMm);
            json.WriteBoolean("checkPassed", point.CheckPassed);
        }
        else
        {
            foreach (string name in (string[])["cost", "layout", "operation"])
                json.WriteNull(name);
        }
        if (study.NextPointCost(index) is { } cost)
            json.Number("nextPointCost", cost);
        json.Texts("warnings", point.Warnings.InMetric());
        json.Texts("reasons", point.Reasons.InMetric());
    }
}
