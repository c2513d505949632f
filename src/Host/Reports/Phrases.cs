using DripOpt.Host.Output;
using DripOpt.Model.Checking;
using DripOpt.Model.Networks;

namespace DripOpt.Host.Reports;

/// <summary>Turns of phrase that the documents share.</summary>
internal static class Phrases
{
    public static string Capital(string text) => text.Length == 0 ? text : char.ToUpperInvariant(text[0]) + text[1..];

    /// <summary>Indices as people count them: "1-4, 9". A long pattern is abridged: "1-2, 11-12, 21-22, …, 591-592".</summary>
    public static string Numbers(IEnumerable<int> indices, bool abridged = true)
    {
        var runs = indices.Order().Index().GroupBy(pair => pair.Item - pair.Index, pair => pair.Item + 1)
            .Select(run => (First: run.First(), Last: run.Last())).ToList();
        var texts = runs.ConvertAll(run => run.First == run.Last ? $"{run.First}" : $"{run.First}-{run.Last}");
        bool regular = runs.Count > 6 && runs.Zip(runs.Skip(1)).SelectMany(pair =>
            new[] { pair.Second.First - pair.First.First, pair.Second.Last - pair.First.Last }).Distinct().Count() == 1;
        return string.Join(", ", abridged && regular ? [.. texts[..3], "…", texts[^1]] : texts);
    }

    /// <summary>"4 h 05 min", as a controller is set. It is rounded up, so that the crop is never short.</summary>
    public static string Duration(double hours)
    {
        long minutes = (long)Math.Ceiling(hours * 60 - 0.01);
        return $"{minutes / 60} h {minutes % 60:00} min";
    }

    /// <summary>"main", or "existing main".</summary>
    public static string Kind(PipeKind kind, bool isExisting) => $"{(isExisting ? "existing " : "")}{CheckRules.Word(kind)}";

    /// <summary>A pipe by its catalogue name, or else by its bore.</summary>
    public static string Size(Pipe pipe, DisplayUnits units) => pipe.Product ?? units.Bore.Format(pipe.DiameterMm);

    public static string Range<T>(this DisplayUnit unit, IEnumerable<T> items, Func<T, double> figure) =>
        unit.Range(items.Min(figure), items.Max(figure));

    /// <summary>A range for a cell under the unit's heading: "8.5–12.0".</summary>
    public static string Span<T>(this DisplayUnit unit, IEnumerable<T> items, Func<T, double> figure) =>
        string.Join('–', new[] { unit.Number(items.Min(figure)), unit.Number(items.Max(figure)) }.Distinct());
}
