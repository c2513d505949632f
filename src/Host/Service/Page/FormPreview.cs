using DripOpt.Host.Cases;
using DripOpt.Host.Input;
using DripOpt.Host.Output;
using DripOpt.Host.Service.Work;
using DripOpt.Model.Cases;

namespace DripOpt.Host.Service.Page;

/// <summary>The value that a key takes where nothing is typed for it.</summary>
/// <param name="IsAssumed">False where a field takes what was typed for the whole farm.</param>
internal sealed record TakenValue(string Text, bool IsAssumed);

/// <summary>What the page shows while a case is being typed: its errors and warnings, what is assumed, and its land.</summary>
internal static class FormPreview
{
    public static Reply Of(InputFile file, DisplayUnits units)
    {
        var (root, files) = (Document.Parse(file), FileSource.InlineOnly());
        var whole = CaseReader.Reader(file.Name, root, files);
        var errors = FormFiles.ErrorsOf(() =>
        {
            var farm = CaseReader.Read(whole, root, files).Farm;
            Jobs.RefuseIfTooLarge(farm.LandKey, CaseRules.Emitters(farm));
        });

        // The land is worth seeing long before the rest of its case is sound.
        var read = CaseReader.Reader(file.Name, root, files);
        var fields = new ErrorList().Try(() => FieldList.Readers(read)) ?? [];
        var land = FarmLand.Read(read, fields.Count == 0 ? [read] : fields, Sizing.Catalog);
        var area = (units with { AreaIn = read.Find(CaseReader.Area) }).Area;
        return Reply.Of(new
        {
            Errors = errors,
            Warnings = whole.Warnings.Select(units.Word),
            Taken = fields.Prepend(read).Select(TakenBy),
            AreaUnit = new { area.Symbol, SizeM2 = area.Size },
            Land = new LandSketch(read, files).Of(fields, land, units),
        });
    }

    private static Dictionary<string, TakenValue> TakenBy(KeyReader scope)
    {
        var taken = new Dictionary<string, TakenValue>();
        foreach (var key in CaseReader.Keys.Keys)
        {
            if (scope.ValueOf(key) is ScalarNode value)
                taken[key.Path] = new(value.Text, scope.IsAssumed(key));
        }
        foreach (var (key, value) in CropSection.OfTypes(scope))
            taken.TryAdd(key.Path, new(key.Dimension.Show(value), IsAssumed: true));
        if (!scope.Has(CropSection.SoilTypeKey) && !CropSection.SetBySoilType.Any(scope.Has))
            taken.TryAdd(PresetSection.Soil.Path, new("loam", IsAssumed: true));
        return taken;
    }
}
