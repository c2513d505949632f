using System.Globalization;
using System.Text.Json;
using DripOpt.Host.Output;
using DripOpt.Model.Cases;
using DripOpt.Model.Fields;
using DripOpt.Model.Networks;
using DripOpt.Model.Problems;

namespace DripOpt.Host.Designs;

/// <summary>Writes design.json's "network". Each pipe is only named there, so that one edit changes it wherever it is used.</summary>
internal sealed class NetworkJson(Utf8JsonWriter json, DesignProblem problem, IReadOnlyDictionary<PipeKind, double>? diametersMm)
{
    public static void Write(Utf8JsonWriter json, FarmCase farm, Design design, IReadOnlyDictionary<PipeKind, double>? diametersMm) =>
        new NetworkJson(json, new(farm), diametersMm).Write(design);

    /// <summary>The y of a group's lateral. Writer and reader share it, so that positions come back to the last bit.</summary>
    public static double RowYM(double firstYM, int index, double spacingM) => firstYM + index * spacingM;

    private void Write(Design design)
    {
        json.WriteStartObject("network");
        WriteRows(new(design.Frame, design.EmitterSpacingM) { EmitterProduct = design.EmitterProduct }, problem.Fields[0]);
        if (design.Fields.Count > 0)
        {
            json.Objects("fields", problem.Fields, field =>
            {
                json.WriteString("name", field.Name);
                WriteRows(design.Fields[field.Index], field);
            });
        }
        json.WritePropertyName("source");
        WritePoint(design.Source);
        WriteOrNull("pump", design.HasPump ? design.Pump : null, pump =>
        {
            json.WriteNumber("flowM3h", pump.FlowM3h);
            json.WriteNumber("headM", pump.HeadM);
            json.WriteString("product", pump.Product?.Name);
        });
        WriteOrNull("headWorks", design.HeadWorks, works =>
        {
            json.WriteNumber("flowM3h", works.FlowM3h);
            json.WriteNumber("reach", works.Reach + 1);
        });
        json.Objects("shifts", design.Shifts.Index(), shift => WriteShift(shift.Index, shift.Item));
        json.Objects("reaches", design.Reaches.Index(), reach => WriteReach(reach.Index, reach.Item));
        json.Objects("subunits", design.Subunits.Index(), subunit => WriteSubunit(subunit.Index, subunit.Item));
        json.WriteEndObject();
    }

    private void WriteRows(FieldRows rows, FieldProblem field)
    {
        json.WriteNumber("rowDirectionDeg", rows.Frame.DirectionDeg);
        json.WriteNumber("emitterSpacingM", rows.EmitterSpacingM);
        json.WriteNumber("lateralSpacingM", field.Crop.LateralSpacingM);
        json.WriteString("emitter", rows.EmitterProduct?.Name);
    }

    private void WriteOrNull<T>(string name, T? value, Action<T> write)
        where T : class
    {
        if (value is null)
        {
            json.WriteNull(name);
            return;
        }
        json.WriteStartObject(name);
        write(value);
        json.WriteEndObject();
    }

    private void WriteShift(int index, Shift shift)
    {
        json.WriteNumber("shift", index + 1);
        json.WriteString("start", shift.StartHour is { } start ? Clock.Text(start) : null);
        json.WriteNumber("hours", shift.Hours);
        json.WriteNumber("pumpSpeed", shift.PumpSpeed);
        json.WriteStartArray("subunits");
        foreach (int subunit in shift.Subunits)
            json.WriteNumberValue(subunit + 1);
        json.WriteEndArray();
    }

    private void WriteReach(int index, Reach reach)
    {
        json.WriteNumber("reach", index + 1);
        json.WriteNumber("parent", reach.Route.Parent + 1);
        json.WriteString("kind", ResultJson.Name(reach.Route.Kind));
        json.WriteString("pipe", NameOf(reach.Pipe, reach.Route.Kind));
        json.WriteBoolean("branches", reach.Route.Branches);
        if (reach.Route.Existing is not null)
            json.WriteBoolean("existing", true);
        WritePath("path", reach.Route.Path);
    }

    private void WriteSubunit(int index, Subunit subunit)
    {
        json.WriteNumber("subunit", index + 1);
        json.WriteString("field", problem.Fields[subunit.Field].Name);
        json.WriteNumber("reach", subunit.Reach + 1);
        json.Number("settingM", problem.HasRegulators ? subunit.SettingM : null);
        if (!problem.HasRegulators)
            json.Number("expectedHeadM", subunit.SettingM);
        json.WriteString("lateral", NameOf(subunit.Lateral, PipeKind.Lateral));
        json.WriteString("riser", NameOf(subunit.Riser, PipeKind.Riser));
        json.WriteString("auxiliary", NameOf(subunit.Auxiliary, PipeKind.Auxiliary));
        json.WriteString("valve", subunit.Valve?.Name);
        json.WriteString("flushManifold", subunit.FlushManifold is { } flush ? NameOf(flush, PipeKind.Manifold) : null);
        json.Objects("manifold", subunit.Manifold, section =>
        {
            json.WriteString("pipe", NameOf(section.Pipe, PipeKind.Manifold));
            json.WriteNumber("laterals", section.Laterals);
        });
        WritePath("auxiliaryPath", subunit.Placement.AuxiliaryPath);
        json.Objects("laterals", Groups(subunit.Placement.Laterals, problem.Fields[subunit.Field].Crop.LateralSpacingM), group =>
        {
            json.WriteNumber("count", group.Count);
            json.WriteNumber("yM", group.First.YM);
            json.WriteNumber("firstXM", group.First.FirstXM);
            json.WriteNumber("tapXM", group.First.TapXM);
            json.WriteNumber("emitters", group.First.Emitters);
        });
    }

    private static IEnumerable<(Lateral First, int Count)> Groups(IReadOnlyList<Lateral> laterals, double lateralSpacingM)
    {
        for (int start = 0, count; start < laterals.Count; start += count)
        {
            var first = laterals[start];
            count = 1;
            while (start + count < laterals.Count
                && laterals[start + count] == first with { YM = RowYM(first.YM, count, lateralSpacingM) })
                count++;
            yield return (first, count);
        }
    }

    private string NameOf(Pipe pipe, PipeKind kind) => pipe.Product
        ?? (diametersMm?.GetValueOrDefault(kind) == pipe.DiameterMm
        ? ResultJson.Name(kind) : string.Create(CultureInfo.InvariantCulture, $"{pipe.DiameterMm} mm"));

    private void WritePath(string name, IReadOnlyList<PlanPoint> path)
    {
        json.WriteStartArray(name);
        foreach (var point in path)
            WritePoint(point);
        json.WriteEndArray();
    }

    private void WritePoint(PlanPoint point)
    {
        json.WriteStartArray();
        json.WriteNumberValue(point.XM);
        json.WriteNumberValue(point.YM);
        json.WriteEndArray();
    }
}
