using System.Text.Json;
using DripOpt.Host.Cases;
using DripOpt.Host.Checks;
using DripOpt.Host.Output;
using DripOpt.Model.Cases;
using DripOpt.Model.Costs;
using DripOpt.Model.Networks;
using DripOpt.Model.Problems;
using DripOpt.Solvers;

namespace DripOpt.Host.Designs;

/// <summary>The properties of design.json. Where there is no design, those that describe one are left out.</summary>
internal static class ResultJson
{
    public static void Write(Utf8JsonWriter json, LoadedCase loaded, DesignResult result)
    {
        var (farm, solution) = (loaded.Farm, result.Solution);
        var problem = solution is null ? new(farm) : DesignProblem.Of(farm, solution.Design);
        json.WriteStartObject();
        json.WriteNumber("format", loaded.Format);
        json.WriteString("name", farm.Name);
        json.WriteString("status", Name(result.Status));
        WriteScope(json, result.StoppedBy, result.BoundCovers);
        json.WriteString("proof", result.Proof);
        json.WriteString("rules", Name(farm.Rules));
        json.WriteString("sizing", Name(farm.Sizing));
        json.WriteString("currency", farm.Currency);
        json.WriteStartObject("field");
        json.WriteNumber("areaHa", problem.Fields.Sum(one => one.Land.AreaM2) / UnitSizes.M2PerHectare);
        if (solution is not null)
        {
            json.WriteNumber("emitters", solution.Design.Emitters);
            json.WriteNumber("coveredShare", Coverage.Share(farm, solution.Design));
        }
        json.WriteEndObject();
        json.Objects("fields", problem.Fields, one => WriteField(json, one, solution));
        if (solution is not null)
            WriteSolution(json, solution);
        if (solution is not null && farm.Sizing == Sizing.Catalog)
            WriteOrder(json, farm, solution);
        json.Texts("warnings", result.Warnings);
        json.Texts("reasons", result.Reasons);
        json.Objects("defaults", loaded.Defaults, used =>
        {
            json.WriteString("key", used.Key);
            json.WriteString("value", used.Value);
        });
        WriteComparisons(json, result);
        if (LayoutComparison.Of(farm, result) is { } comparison)
            WriteWithoutLayout(json, comparison);
        json.WritePropertyName("case");
        loaded.Portable.WriteTo(json);
        if (solution is not null)
        {
            NetworkJson.Write(json, farm, solution.Design, solution.DiametersMm);
            json.WritePropertyName("check");
            CheckJson.Write(json, solution.Check);
        }
        json.WriteEndObject();
    }

    /// <summary>Writes the properties "stoppedBy" and "boundCovers".</summary>
    public static void WriteScope(Utf8JsonWriter json, StopReason stoppedBy, BoundCoverage covers)
    {
        json.WriteString("stoppedBy", Name(stoppedBy));
        json.WriteString("boundCovers", Name(covers));
    }

    /// <summary>Writes the properties "cost", "layout" and "operation".</summary>
    public static void WriteFigures(Utf8JsonWriter json, ShiftOption design)
    {
        var (shifts, subunits, cost, operation, grid) = design;
        json.WriteStartObject("cost");
        json.Number("total", cost.Total);
        json.Number("capital", cost.Capital);
        json.Number("energy", cost.Energy);
        json.Number("lowerBound", cost.LowerBound);
        json.Number("gap", cost.Gap);
        json.WriteEndObject();

        json.WriteStartObject("layout");
        json.WriteNumber("shifts", shifts);
        json.WriteNumber("subunits", subunits);
        if (grid is not null)
        {
            json.WriteNumber("submains", grid.Submains);
            json.WriteNumber("rows", grid.Rows);
            json.WriteNumber("emittersPerLateral", grid.EmittersPerLateral);
            json.WriteNumber("lateralsPerManifold", grid.LateralsPerManifold);
        }
        json.WriteEndObject();

        json.WriteStartObject("operation");
        json.Number("emitterHeadM", operation.EmitterHeadM);
        json.Number("emitterFlowLph", operation.EmitterFlowLph);
        json.Number("flowM3h", operation.FlowM3h);
        json.Number("totalHeadM", operation.TotalHeadM);
        json.Number("powerKw", operation.PowerKw);
        json.Number("hoursPerDay", operation.HoursPerDay);
        json.WriteEndObject();
    }

    /// <summary>Writes the property "diametersMm", unless there are none.</summary>
    public static void WriteDiameters(Utf8JsonWriter json, IReadOnlyDictionary<PipeKind, double>? diametersMm)
    {
        if (diametersMm is null)
            return;
        json.WriteStartObject("diametersMm");
        foreach (var kind in Enum.GetValues<PipeKind>().Where(diametersMm.ContainsKey))
            json.WriteNumber(Name(kind), diametersMm[kind]);
        json.WriteEndObject();
    }

    public static string Name(Enum value) => JsonNamingPolicy.CamelCase.ConvertName(value.ToString());

    public static string Name(Supply kind) => JsonNamingPolicy.KebabCaseLower.ConvertName(kind.ToString());

    public static string Name(BoundCoverage covers) => covers == BoundCoverage.AllLayouts ? "all layouts" : "layouts tried";

    private static void WriteField(Utf8JsonWriter json, FieldProblem field, Solution? solution)
    {
        json.WriteString("name", field.Name);
        json.WriteNumber("areaHa", field.Land.AreaM2 / UnitSizes.M2PerHectare);
        json.Number("needMmPerDay", FieldResult.NeedMmPerDay(field));
        if (solution is null)
            return;
        var watered = new FieldResult(field, solution);
        json.WriteNumber("emitters", watered.Emitters);
        json.WriteNumber("coveredShare", watered.CoveredShare);
        json.Number("deliveredMmPerDay", watered.DeliveredMmPerDay);
    }

    private static void WriteSolution(Utf8JsonWriter json, Solution solution)
    {
        WriteFigures(json, solution.AsOption());
        WriteDiameters(json, solution.DiametersMm);
        json.Objects("materials", solution.Materials, material => WriteMaterial(json, material));
        CheckJson.WriteConstraints(json, solution.Constraints);
    }

    private static void WriteOrder(Utf8JsonWriter json, FarmCase farm, Solution solution)
    {
        var works = Works.Of(solution.Design);
        json.WriteStartObject("installation");
        json.Number("trenchM", works.TrenchM);
        json.Number("buriedPipeM", works.BuriedPipeM);
        json.Number("cost", works.Cost(farm.Installation));
        json.WriteEndObject();
        json.Objects("order", OrderList.Of(farm, solution.Design, solution.Check), line =>
        {
            json.WriteString("kind", Name(line.Kind));
            json.WriteString("description", line.Description.ToString());
            json.WriteString("product", line.Product);
            json.Number("quantity", line.Quantity);
            json.WriteString("unit", line.Unit);
            json.Number("unitPrice", line.UnitPrice);
            json.Number("cost", line.Cost);
        });
    }

    private static void WriteMaterial(Utf8JsonWriter json, Material material)
    {
        json.WriteString("item", material.Item);
        json.WriteString("product", material.Product);
        json.Number("quantity", material.Quantity);
        json.WriteString("unit", material.Unit);
        json.Number("unitPrice", material.UnitPrice);
        json.Number("cost", material.Cost);
        json.WriteString("group", Name(material.Group));
        json.Number("diameterMm", material.DiameterMm);
        json.Number("laidLengthM", material.LaidLengthM);
        json.Number("stockLengthM", material.StockLengthM);
    }

    private static void WriteWithoutLayout(Utf8JsonWriter json, LayoutComparison comparison)
    {
        json.WriteStartObject("withoutLayout");
        json.Number("extraCost", comparison.ExtraCost);
        json.Number("wateredHa", comparison.FreeWateredM2 / UnitSizes.M2PerHectare);
        json.Number("costForSameArea", comparison.LikeCost);
        WriteFigures(json, comparison.Free.AsOption());
        json.WriteEndObject();
    }

    private static void WriteComparisons(Utf8JsonWriter json, DesignResult result)
    {
        json.Objects("shiftOptions", result.ShiftOptions, option => WriteFigures(json, option));
        json.Objects("limitPrices", result.LimitPrices, price =>
        {
            json.WriteString("key", price.Key);
            json.WriteString("change", price.Change);
            json.Number("saving", price.Saving);
        });
        if (result.RuleOfThumb is not { } usual)
            return;
        json.WriteStartObject("ruleOfThumb");
        json.Number("saving", usual.Cost.Total - result.Solution?.Cost.Total);
        json.Number("capitalSaving", usual.Cost.Capital - result.Solution?.Cost.Capital);
        json.Number("energySaving", usual.Cost.Energy - result.Solution?.Cost.Energy);
        WriteSolution(json, usual);
        json.WriteEndObject();
    }
}
