using DripOpt.Host.Cases;
using DripOpt.Host.Input;
using DripOpt.Host.Output;
using DripOpt.Host.Plans;
using DripOpt.Host.Reports;
using DripOpt.Host.Service.Work;
using DripOpt.Model.Cases;
using DripOpt.Model.Fields;

namespace DripOpt.Host.Service.Page;

/// <summary>What the page shows while a case is being typed: its errors and warnings, and its bare field.</summary>
internal static class FieldPreview
{
    // A drawing needs a whole farm, and the field is worth seeing long before the rest of its case is sound.
    private static readonly Lazy<FarmCase> StandIn =
        new(() => CaseReader.Read("", (MapNode)Examples.Find("vineyard.yaml", CaseReader.Keys)!, FileSource.InlineOnly()).Farm);

    public static Reply Of(InputFile file, DisplayUnits units)
    {
        var (root, files) = (Document.Parse(file), FileSource.InlineOnly());
        LoadedCase? loaded = null;
        var errors = FormFiles.ErrorsOf(() =>
        {
            loaded = CaseReader.Read(file.Name, root, files);
            Jobs.RefuseIfTooLarge(loaded.Farm.LandKey, CaseRules.Emitters(loaded.Farm));
        });
        var farm = loaded?.Farm ?? BareField(new(file.Name, root, CaseReader.Keys, files));
        units = units with { AreaIn = loaded?.AreaUnit };
        return Reply.Of(new
        {
            Errors = errors,
            Warnings = loaded?.Warnings.Select(units.Word) ?? [],
            Area = farm is null ? null : units.Area.Format(farm.Field.AreaM2),
            Html = farm is null ? null : Html.Render<PlanView>(PlanSheet.ForPage(new(farm, units))),
        });
    }

    private static FarmCase? BareField(KeyReader read)
    {
        var fields = new ErrorList().Try(() => FieldList.Readers(read));
        if (fields is null || FarmLand.Read(read, fields.Count == 0 ? [read] : fields, Sizing.Catalog) is not { } land)
            return null;
        Field[] shapes = [.. land.Fields.Select(field => read.HasErrors ? field with { Terrain = PlaneTerrain.Level } : field)];
        var farm = StandIn.Value with
        {
            Name = "the field",
            Field = shapes[0],
            Site = land.Site,
            Water = StandIn.Value.Water with { Location = land.Source },
        };
        return fields.Count == 0 ? farm
            : farm.WithFields([.. fields.Zip(shapes, (field, shape) => new FarmField(field.Get(FieldList.Name), shape))]);
    }
}
