using DripOpt.Host.Cases;
using DripOpt.Host.Input;
using DripOpt.Model.Laterals;
using DripOpt.Solvers.Laterals;

namespace DripOpt.Host.Laterals;

/// <summary>Reads a lateral file from YAML or JSON. It throws <see cref="InputException"/> with all of the file's errors.</summary>
internal static class LateralReader
{
    private static readonly TextKey Name = new("name", "Name", "The title of the answer and its charts.") { Default = "Lateral" };

    private static readonly Dictionary<LateralMeasure, NumberKey> Limits = new()
    {
        [LateralMeasure.FlowVariation] =
            Share("flowVariation", "Greatest flow variation", "(greatest − least)/greatest emitter flow.", "10 %", (0.01, 0.5)),
        [LateralMeasure.PressureVariation] =
            Share("pressureVariation", "Greatest pressure variation", "The same, of emitter pressure.", "20 %", (0.01, 0.8)),
        [LateralMeasure.Christiansen] =
            Share("christiansen", "Least CU", "Christiansen's coefficient, of the hydraulics alone.", "95 %", (0.6, 1)),
        [LateralMeasure.Uniformity] =
            Share("uniformity", "Least emission uniformity", "With the maker's variation.", "90 %", (0.6, 1)),
        [LateralMeasure.MinPressure] = Limit("minPressure", "Least pressure", "At any emitter.", Dimension.Head, 0.01, 500, "0.5 bar"),
        [LateralMeasure.MaxPressure] =
            Limit("maxPressure", "Greatest pressure", "At the inlet or any emitter.", Dimension.Head, 0.1, 1000, "3 bar"),
    };

    private static readonly NumberKey FieldLength = new("field.length", "Field length",
        "With a field, `diameter` compares laterals along both of its sides.", Dimension.Length, 1, 50_000)
    { Otherwise = "one line of `lateral.length`", Example = "160 m", IsAdvanced = true };

    private static readonly NumberKey FieldWidth = FieldLength with
    {
        Path = "field.width",
        Label = "Field width",
        Description = "The other side.",
        Example = "120 m",
    };

    private static readonly NumberKey ManifoldGap = new("field.manifoldGap", "Gap at a manifold",
        "The length of row that each manifold leaves without lateral.", Dimension.Length, 0, 1000)
    { Otherwise = "one plant's spacing", Example = "3 m", IsAdvanced = true };

    public static KeyTable Keys { get; } = new(
    [
        KeyTable.Format, Name, CaseReader.Currency, .. LineSection.Keys, .. EmitterSection.Keys.Select(ForLaterals), .. Limits.Values,
        .. LossSection.Keys, FieldLength, FieldWidth, ManifoldGap, .. CostSection.Keys,
    ]);

    /// <summary>A file on disk, which may name a price list beside it.</summary>
    public static LateralCase ReadFile(string path, LateralQuestion question) =>
        Read(path, Document.Parse(FileSource.Read(path)), FileSource.Beside(path), question);

    /// <summary>A file that must carry its sizes inline. No path is ever opened.</summary>
    public static LateralCase Read(InputFile file, LateralQuestion question) =>
        Read(file.Name, Document.Parse(file), FileSource.InlineOnly(), question);

    /// <param name="prefix">The key that holds the file, where it is inside another document.</param>
    public static LateralCase Read(string name, MapNode root, FileSource files, LateralQuestion question, string prefix = "")
    {
        if (root["crop"] is not null && root["lateral"] is null)
            throw new InputException(name, null, prefix, "is a farm's case, not a lateral file. Use dripopt design.");
        var read = new KeyReader(name, root, Keys, files, prefix);
        var lines = LineSection.Read(read, question);
        bool isDiameter = question == LateralQuestion.Diameter, isField = isDiameter && read.Has("field");
        var lateral = new LateralCase
        {
            Question = question,
            Name = read.Get(Name),
            Currency = read.Find(CaseReader.Currency) ?? "",
            Lines = lines,
            Limits = ReadLimits(read, question),
            Outlets = question == LateralQuestion.Length || isField ? 0 : LineSection.ReadOutlets(read, lines[0]),
            Sizes = isDiameter ? CostSection.ReadSizes(read) : [],
            Costs = isDiameter ? CostSection.ReadCosts(read) : null,
            Field = isField ? ReadField(read, lines[0]) : null,
            Defaults = read.Defaults,
            Warnings = read.Warnings,
        };
        read.ThrowIfFailed();
        return lateral;
    }

    private static List<LateralLimit> ReadLimits(KeyReader read, LateralQuestion question)
    {
        var limits = Limits.Where(limit => read.Has(limit.Value))
            .Select(limit => new LateralLimit(limit.Key, read.Get(limit.Value))).ToList();
        if (limits.Count == 0 && question != LateralQuestion.Profile && !read.HasErrors)
            read.Fail("limits", $"needs at least one of {Wording.Or(Keys.NamesIn("limits"))}, such as \"flowVariation: 10 %\".");
        if (read.Find(Limits[LateralMeasure.MinPressure]) >= read.Find(Limits[LateralMeasure.MaxPressure]))
            read.Fail(Limits[LateralMeasure.MinPressure], "must be below limits.maxPressure.");
        return limits;
    }

    private static LateralField ReadField(KeyReader read, LateralLine line)
    {
        foreach (var key in new[] { LineSection.Length, LineSection.InletPressure, LineSection.Lead }.Where(read.Has))
            read.Fail(key, "is worked out for a field. Remove it, or remove the field to size one line.");
        if (Math.Abs(line.Slope) > 0)
            read.Fail(LineSection.Slope,
                "cannot be used with a field, whose method is for level ground. Size one line, or design a farm.");
        if (!read.Has(Limits[LateralMeasure.Uniformity]))
            read.Missing(Limits[LateralMeasure.Uniformity],
                "It sets the loss that a field's laterals are allowed. Give a share, such as 90 %.");
        return new(read.Get(FieldLength), read.Get(FieldWidth), read.Get(ManifoldGap, line.PlantSpacingM));
    }

    private static NumberKey Share(string name, string label, string description, string example, (double, double) usual) =>
        Limit(name, label, description, Dimension.Share, 0.001, 1, example) with { Usual = usual };

    private static NumberKey Limit(string name, string label, string description, Dimension dimension, double least, double most,
        string example) =>
        new($"limits.{name}", label, description, dimension, least, most) { Otherwise = "no limit", Example = example };

    // No catalogue stands in for the emitter here, and its price matters only to `diameter`.
    private static Key ForLaterals(Key key) =>
        key == EmitterSection.Flow || key == EmitterSection.Pressure ? key with { Otherwise = null }
        : key == EmitterSection.Price ? key with { Otherwise = "0" }
        : key == EmitterSection.BarbKd
            ? key with { Description = "The loss at each emitter, in velocity heads.", Otherwise = "`losses.barb`" }
        : key == EmitterSection.BarbLength ? key with { Otherwise = "`losses.barb`" }
        : key;
}
