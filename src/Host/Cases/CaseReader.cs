using DripOpt.Host.Input;
using DripOpt.Host.Output;
using DripOpt.Model.Cases;
using DripOpt.Solvers.Layouts;

namespace DripOpt.Host.Cases;

/// <summary>Reads a farm's case from YAML or JSON. It throws <see cref="InputException"/> with all of the case's errors.</summary>
internal static class CaseReader
{
    public static readonly NumberKey Format = KeyTable.Format with
    {
        Description = "The version of the file's format. Both have every key; they differ in a few defaults.",
        Max = 2,
        Example = "2",
    };

    public static readonly TextKey Name =
        new("name", "Name", "The title of the summary, report and drawings.") { Default = "Farm" };

    public static readonly TextKey Currency = new("currency", "Currency", "The label of all money. Nothing is converted.")
    { Otherwise = "money has no label", Example = "EUR" };

    public static readonly ChoiceKey<AreaUnit> Area = new("areaUnit", "Unit of area", "The area by which costs are shown.")
    { Otherwise = "hectare, or acre with `--units us`", IsAdvanced = true };

    public static readonly ChoiceKey<Rules> RulesKey = new("rules", "Rules",
        "`published` is Sharaf, Hassan and Mahmoud's problem as printed, only for comparing with their paper.")
    { Default = "corrected", IsAdvanced = true };

    public static readonly ChoiceKey<Sizing> SizingKey =
        new("sizing", "Sizing", "Any bore priced by curves, or only the catalogue's products.")
        { Otherwise = "`catalog` where there is one, else `continuous`", IsAdvanced = true };

    public static KeyTable Keys { get; } = new(
    [
        Format, Name, Currency, Area, RulesKey, SizingKey, .. PresetSection.Keys, .. FieldSection.Keys, FieldList.Fields,
        .. CropSection.Keys, .. EmitterSection.Keys, .. WaterSection.Keys, .. SiteSection.Keys, .. OperationSection.Keys,
        .. LimitsSection.Keys, .. EconomicsSection.FarmKeys, .. TariffSection.Keys, .. CatalogSection.Keys, .. PricesSection.Keys,
        .. LossesSection.Keys, .. LayoutSection.Keys, .. InstallationSection.Keys, .. PracticeSection.Keys, .. ProjectSection.Keys,
    ]);

    /// <summary>A case on disk, which may name files beside it.</summary>
    public static LoadedCase ReadFile(string path) => Read(path, Document.Parse(FileSource.Read(path)), FileSource.Beside(path));

    /// <summary>A case that must carry its files inline. No path is ever opened.</summary>
    public static LoadedCase Read(InputFile file) => Read(file.Name, Document.Parse(file), FileSource.InlineOnly());

    /// <inheritdoc cref="Read(InputFile)"/>
    public static LoadedCase ReadText(string text, string name = "case") => Read(InputFile.FromText(name, text));

    /// <summary>A reader of the case with its presets filled in.</summary>
    public static KeyReader Reader(string name, MapNode root, FileSource files, string prefix = "") =>
        new(name, PresetSection.Fill(root), Keys, files, prefix) { Typed = root };

    /// <param name="prefix">The key that holds the case, where it is inside another document.</param>
    public static LoadedCase Read(string name, MapNode root, FileSource files, string prefix = "")
    {
        if (root["case"] is MapNode && root["status"] is not null)
            throw new InputException(name, null, prefix, "is a saved design, not a case. Give the case file, or use dripopt check.");
        return Read(Reader(name, root, files, prefix), root, files);
    }

    /// <summary>For a caller who wants the reader's warnings even where the case has errors.</summary>
    public static LoadedCase Read(KeyReader read, MapNode root, FileSource files)
    {
        int format = read.Get(Format) == 2 ? 2 : 1;
        var farm = FarmReader.Read(read, format);
        if (format == 2 && !read.HasErrors)
            farm = LimitsSection.WithFewerLayouts(read, farm);
        var (areaUnit, project) = (read.Find(Area), ProjectSection.Read(read));
        foreach (var (key, message) in CaseRules.Contradictions(farm).Concat(read.HasErrors ? [] : CaseRules.Gaps(farm)))
            read.Fail(key, message.ToString());
        foreach (var fault in read.HasErrors ? [] : DrawnPlots.Faults(farm))
            read.Fail("layout.subunits", fault.ToString());
        read.ThrowIfFailed();
        foreach (var (key, message) in CaseRules.Doubts(farm))
            read.Warn(key, message.Sentence);
        return new(farm, areaUnit, read, root, files) { Format = format, Project = project };
    }
}
