using DripOpt.Host.Cases;
using DripOpt.Host.Input;
using DripOpt.Model.Cases;
using DripOpt.Model.Laterals;

namespace DripOpt.Host.Laterals;

/// <summary>A lateral file's <c>lateral</c> section.</summary>
internal static class LineSection
{
    public const int MostCells = 2000;

    private static readonly NumberKey Bore = new("lateral.insideDiameter", "Inside diameter",
        "The bore, not the nominal size.", Dimension.Bore, 2, 300)
    { Otherwise = "needed for `profile` and `length`", Example = "13.6 mm", Usual = (3.5, 65), AllowsList = true };

    public static readonly NumberKey Length = new("lateral.length", "Length",
        "From the inlet to the closed end.", Dimension.Length, 0.01, 50_000)
    { Otherwise = "needed for `profile`, and for `diameter` with no `field`", Example = "100 m" };

    private static readonly NumberKey Spacing = new("lateral.emitterSpacing", "Emitter spacing",
        "Between outlets.", Dimension.Length, 0.02, 100)
    { Example = "0.5 m", Usual = (0.05, 12), AllowsList = true };

    public static readonly NumberKey Slope = new("lateral.slope", "Slope",
        "Positive uphill from the inlet, negative downhill.", Dimension.Slope, -1, 1)
    { Default = "0 %", Usual = (-0.3, 0.3), AllowsList = true };

    public static readonly NumberKey InletPressure = new("lateral.inletPressure", "Inlet pressure",
        "At the start of the line.", Dimension.Head, 0.1, 500)
    { Otherwise = "that which gives the mean flow", Example = "1 bar", Usual = (1, 60), AllowsList = true };

    private static readonly NumberKey MeanFlow = new("lateral.meanFlow", "Mean emitter flow",
        "In place of an inlet pressure.", Dimension.EmitterFlow, 0.01, 20_000)
    { Otherwise = "`emitter.flow`", Example = "2 L/h", Usual = EmitterSection.Flow.Usual, IsAdvanced = true };

    public static readonly NumberKey Lead = new("lateral.firstEmitter", "First emitter",
        "Its distance from the inlet.", Dimension.Length, 0, 1000)
    { Otherwise = "one spacing", Example = "2 m", IsAdvanced = true };

    private static readonly NumberKey PerOutlet = new("lateral.emittersPerOutlet", "Emitters per outlet",
        "Emitters or microtubes that leave the pipe at one place.", Dimension.Count, 1, 24)
    { Default = "1", IsAdvanced = true };

    private static readonly NumberKey PerPlant = new("lateral.emittersPerPlant", "Emitters per plant",
        "For emission uniformity.", Dimension.Number, 1, 1000)
    { Otherwise = "those of one outlet", Example = "3", Usual = (1, 40) };

    public static IReadOnlyList<Key> Keys => KeyTable.DeclaredIn(typeof(LineSection));

    /// <summary>Every combination of the lists. After an error, only the first.</summary>
    public static IReadOnlyList<LateralLine> Read(KeyReader read, LateralQuestion question)
    {
        var emitter = EmitterSection.Read(read, otherwisePrice: 0);
        double perOutlet = read.Get(PerOutlet);
        var common = new LateralLine
        {
            Emitter = emitter,
            DiameterMm = double.NaN,
            SpacingM = double.NaN,
            LeadM = read.Find(Lead),
            EmittersPerOutlet = (int)perOutlet,
            EmittersPerPlant = read.Get(PerPlant, perOutlet),
            MeanFlowLph = read.Find(MeanFlow),
            Loss = LossSection.Read(read),
        };
        CheckFeed(read, common, question);

        IReadOnlyList<double> List(NumberKey key)
        {
            double[] values = [.. read.GetList(key).Distinct()];
            if (values.Length > 1 && question != LateralQuestion.Length)
                read.Fail(key, "is a list, which only a table of lengths takes. Give one value.");
            return values;
        }
        var (bores, slopes, spacings) = (question == LateralQuestion.Diameter ? [double.NaN] : List(Bore), List(Slope), List(Spacing));
        double?[] headsM = read.Has(InletPressure) ? [.. List(InletPressure).Cast<double?>()] : [null];
        double cells = (double)bores.Count * slopes.Count * spacings.Count * headsM.Length;
        if (cells > MostCells)
            read.Fail("lateral", $"its lists make a table of {cells:N0} cells; the limit is {MostCells:N0}. Shorten them.");
        var lines =
            from bore in bores
            from slope in slopes
            from spacing in spacings
            from headM in headsM
            select common with { DiameterMm = bore, Slope = slope, SpacingM = spacing, InletHeadM = headM };
        return [.. lines.Take(read.HasErrors ? 1 : MostCells)];
    }

    public static int ReadOutlets(KeyReader read, LateralLine line)
    {
        double lengthM = read.Get(Length);
        if (double.IsNaN(lengthM + line.SpacingM + line.FirstOutletM))
            return 0;
        int outlets = line.OutletsIn(lengthM);
        if (outlets == 0)
            read.Fail(Length, $"ends before the first emitter, which is {Dimension.Length.Show(line.FirstOutletM)} from the inlet.");
        else if (outlets > LateralLine.MaxOutlets)
            read.Fail(Length, $"holds {outlets:N0} outlets; the limit is {LateralLine.MaxOutlets:N0}. Check it and the spacing.");
        return outlets;
    }

    private static void CheckFeed(KeyReader read, LateralLine line, LateralQuestion question)
    {
        foreach (var (key, message) in FieldRules.Contradictions(line.Emitter))
            read.Fail(key, message.ToString());
        foreach (var (key, message) in SlipRules.Doubts(line.Emitter))
            read.Warn(key, message.Sentence);
        if (read.Has(MeanFlow) && read.Has(InletPressure))
            read.Fail(MeanFlow, "follows from the inlet pressure. Give only one of the two.");
        else if (read.Has(MeanFlow) && line.Emitter.Compensates)
            read.Fail(MeanFlow, "cannot be chosen for a compensating emitter. Leave it out, or give lateral.inletPressure.");
        else if (line.MeanFlowLph is not null && line.DesignHeadM is var headM
            && (headM < InletPressure.Min || headM > InletPressure.Max))
            read.Fail(MeanFlow,
                $"needs a head of {headM:G3} m at this emitter, and the range is {InletPressure.Range}. Check both flows.");
        if (question == LateralQuestion.Length && line.Emitter.Compensates && !read.Has(InletPressure))
            read.Missing(InletPressure, $"A compensating line's length depends on it. {InletPressure.Cure}");
    }
}
