using DripOpt.Host.Input;
using DripOpt.Host.Output;
using DripOpt.Model.Cases;

namespace DripOpt.Host.Cases;

/// <summary>Reads a farm's case from YAML or JSON. It throws <see cref="InputException"/> with all of the case's errors.</summary>
internal static class CaseReader
{
    private static readonly TextKey Name = new("name", "Name", "The title of the summary, report and drawings.") { Default = "Farm" };

    public static readonly TextKey Currency = new("currency", "Currency", "The label of all money. Nothing is converted.")
    { Otherwise = "money has no label", Example = "EUR" };

    private static readonly ChoiceKey<AreaUnit> Area = new("areaUnit", "Unit of area", "The area by which costs are shown.")
    { Otherwise = "hectare, or acre with `--units us`", IsAdvanced = true };

    private static readonly ChoiceKey<Rules> RulesKey = new("rules", "Rules",
        "`published` is Sharaf, Hassan and Mahmoud's problem as printed, only for comparing with their paper.")
    { Default = "corrected", IsAdvanced = true };

    private static readonly ChoiceKey<Sizing> SizingKey =
        new("sizing", "Sizing", "Any bore priced by curves, or only the catalogue's products.")
        { Otherwise = "`catalog` where there is one, else `continuous`", IsAdvanced = true };

    public static KeyTable Keys { get; } = new(
    [
        KeyTable.Format, Name, Currency, Area, RulesKey, SizingKey, .. FieldSection.Keys, .. CropSection.Keys, .. EmitterSection.Keys,
        .. OperationSection.Keys, .. EconomicsSection.Keys, .. CatalogSection.Keys, .. PricesSection.Keys, .. LossesSection.Keys,
    ]);

    /// <summary>A case on disk, which may name files beside it.</summary>
    public static LoadedCase ReadFile(string path) => Read(path, Document.Parse(FileSource.Read(path)), FileSource.Beside(path));

    /// <summary>A case that must carry its files inline. No path is ever opened.</summary>
    public static LoadedCase Read(InputFile file) => Read(file.Name, Document.Parse(file), FileSource.InlineOnly());

    /// <inheritdoc cref="Read(InputFile)"/>
    public static LoadedCase ReadText(string text, string name = "case") => Read(InputFile.FromText(name, text));

    /// <param name="prefix">The key that holds the case, where it is inside another document.</param>
    public static LoadedCase Read(string name, MapNode root, FileSource files, string prefix = "")
    {
        if (root["case"] is MapNode && root["status"] is not null)
            throw new InputException(name, null, prefix, "is a saved design, not a case. Give the case file, or use dripopt check.");
        var read = new KeyReader(name, root, Keys, files, prefix);
        var farm = ReadFarm(read);
        var areaUnit = read.Find(Area);
        foreach (var (key, message) in CaseRules.Contradictions(farm).Concat(read.HasErrors ? [] : CaseRules.Gaps(farm)))
            read.Fail(key, message);
        read.ThrowIfFailed();
        foreach (var (key, message) in CaseRules.Doubts(farm))
            read.Warn(key, message);
        return new(farm, areaUnit, read, root, files);
    }

    private static FarmCase ReadFarm(KeyReader read)
    {
        var (field, source) = FieldSection.Read(read);
        var catalog = CatalogSection.Read(read);
        var sizing = read.Find(SizingKey) ?? (catalog is null ? Sizing.Continuous : Sizing.Catalog);
        if (!read.Has(SizingKey))
            read.UsedDefault(SizingKey.Path, SizingKey.Choices[(int)sizing]);
        bool listsEmitters = sizing == Sizing.Catalog && read.Has(CatalogSection.Emitters);
        return new()
        {
            Name = read.Get(Name),
            Currency = read.Find(Currency) ?? "",
            Rules = read.Get(RulesKey),
            Sizing = sizing,
            Field = field,
            Crop = CropSection.ReadCrop(read),
            Soil = CropSection.ReadSoil(read),
            Emitter = listsEmitters && !read.Has("emitter") && catalog!.Emitters is [var first, ..]
                ? first.Emitter
                : EmitterSection.Read(read, otherwisePrice: listsEmitters ? 0 : null),
            Water = OperationSection.ReadWater(read, source),
            Operation = OperationSection.ReadOperation(read),
            Limits = OperationSection.ReadLimits(read),
            Economics = EconomicsSection.Read(read),
            Prices = PricesSection.Read(read, catalog, buysListedPump: sizing == Sizing.Catalog && read.Has(CatalogSection.Pumps)),
            Losses = LossesSection.Read(read),
            Catalog = catalog,
        };
    }
}
