using DripOpt.Host.Input;
using DripOpt.Host.Output;
using DripOpt.Model.Hydraulics;
using DripOpt.Model.Laterals;
using DripOpt.Model.Messages;

namespace DripOpt.Host.Laterals;

/// <summary>What <c>emitter fit --json</c> prints. K is for L/h and m; the emitter is as a case would hold it.</summary>
internal sealed record EmitterFitDocument(
    int Format, double K, double Exponent, double? RSquared, double? Variation, FlowRegime Regime, VariationClass? VariationClass,
    IReadOnlyList<TestedHead> Pressures, string Yaml, IReadOnlyList<string> Warnings);

/// <summary>An emitter's law, from a file of catch cans.</summary>
internal sealed class EmitterFitAnswer
{
    private readonly EmitterFit _fit;
    private readonly List<Message> _warnings;

    public EmitterFitAnswer(InputFile file)
    {
        var (cans, warnings) = CatchCanReader.Read(file);
        (_fit, _warnings) = (EmitterFit.Of(cans), [.. warnings]);
        if (_fit.Variation is null)
            _warnings.Add(new Note($"No pressure has two cans, so the variation is unknown. "
                + $"Give the cans of one run the same pressure."));
        if (_fit.Exponent is < 0 or > 1.0005)
            _warnings.Add(new Note($"The exponent is outside 0 to 1, "
                + $"so the section below has {Figures.Brief(_fit.ToEmitter().Exponent)}."));
        if (_fit.WorstMiss > 0.05)
            _warnings.Add(new Note($"The law misses a mean flow by {DisplayUnit.Percent.Format(_fit.WorstMiss)}. "
                + $"Leave out pressures beyond the emitter's range."));
    }

    public EmitterFitDocument Document => new(
        1, _fit.K, _fit.Exponent, _fit.RSquared, _fit.Variation, _fit.Regime, _fit.Class, _fit.Heads,
        Section(DisplayUnits.Metric), _warnings.InMetric());

    /// <summary>All of it is YAML: the findings are comments above the section.</summary>
    public void Write(TextWriter output, DisplayUnits units)
    {
        var (flow, head) = (units.EmitterFlow with { Decimals = 3 }, units.Head);
        using var findings = new StringWriter();
        findings.WriteTable(Table.Facts()
            .Add("Law", $"q = k·H^x, with q in {flow.Symbol} and H in {head.Symbol}")
            .Add("k", Figures.Brief(flow.Value(_fit.FlowLphAt(head.Size))))
            .Add("x", Figures.Fixed(_fit.Exponent, 3)
                + (_fit.RSquared is { } rSquared && _fit.Heads.Count > 2 ? $" (R² {rSquared:0.0000})" : ""))
            .Add("Flow regime", System.Text.Json.JsonNamingPolicy.KebabCaseLower.ConvertName($"{_fit.Regime}").Replace('-', ' '))
            .Add("Cv", _fit.Variation is { } cv
                ? $"{LateralWords.Share.Format(cv)}, ASABE class {$"{_fit.Class}".ToLowerInvariant()}" : "unknown"));
        findings.WriteLine();
        var table = new Table(head.Heading("Pressure"), "Cans", flow.Heading("Mean flow"), flow.Heading("By the law"), "Cv (%)");
        foreach (var tested in _fit.Heads)
        {
            table.Add(head.Number(tested.HeadM), $"{tested.Cans}", flow.Number(tested.MeanFlowLph),
                flow.Number(_fit.FlowLphAt(tested.HeadM)),
                LateralWords.Share.Number(tested.Variation ?? double.NaN));
        }
        findings.WriteTable(table);
        findings.WriteList("Warnings", _warnings.Select(units.Word));
        foreach (string line in findings.ToString().Split(findings.NewLine))
            output.WriteLine($"#{(line.StartsWith(' ') ? line[1..] : $" {line}")}".TrimEnd());
        output.Write(Section(units));
    }

    private string Section(DisplayUnits units)
    {
        var emitter = _fit.ToEmitter();
        // Without thousands marks, which a reader would have to ask about.
        static string Typed(DisplayUnit unit, double value) => unit.Brief(value).Replace(",", "");
        return $"""
            emitter:
              flow: {Typed(units.EmitterFlow, emitter.FlowLph)}
              pressure: {Typed(units.Head, emitter.HeadM)}
              exponent: {emitter.Exponent + 0.0}
              {(_fit.Variation is null ? "# variation: unknown" : $"variation: {100 * emitter.Variation:0.##} %")}
              minPressure: {Typed(units.Head, emitter.MinHeadM)}  # the range tested
              maxPressure: {Typed(units.Head, emitter.MaxHeadM)}

            """;
    }
}
