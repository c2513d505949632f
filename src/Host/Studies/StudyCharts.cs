using System.Text.RegularExpressions;
using DripOpt.Host.Charts;
using DripOpt.Host.Output;
using DripOpt.Host.Reports;

namespace DripOpt.Host.Studies;

/// <summary>A chart, with its file's name.</summary>
/// <param name="Points">Where the study's points are in it, by their index: a page can make them links.</param>
internal sealed record StudyChart(string FileName, LineChart Chart, IReadOnlyDictionary<int, ChartPoint> Points);

/// <summary>Draws cost against each varied key whose values are numbers, with a line for each value of the other keys.</summary>
internal sealed partial class StudyCharts(Study study, DisplayUnits units)
{
    // As many as have a colour of their own.
    private const int MostLines = 7;

    private readonly StudyTables _words = new(study, units);
    private readonly IReadOnlyList<StudyAxis> _axes = study.Plan.Axes;
    private readonly bool _byArea = study.AreasDiffer;
    private readonly int[] _all = [.. Enumerable.Range(0, study.Points.Count)];

    private DisplayUnit Money => _byArea ? units.MoneyPerArea : units.Money;

    /// <summary>The first key's chart comes first. Empty if no point has a design, or no key has a scale.</summary>
    public IReadOnlyList<StudyChart> All()
    {
        Scale[] scales = study.Cheapest is null ? [] : [.. Enumerable.Range(0, _axes.Count).Select(ScaleOf).OfType<Scale>()];
        bool buysEnergy = study.Points.Any(point => point.Design?.Cost.Energy > 0);
        return [.. scales.Select(Cost), .. scales.Take(buysEnergy ? 1 : 0).Select(Split)];
    }

    private Scale? ScaleOf(int axis)
    {
        string key = _axes[axis].Key;
        if (_axes[axis].Values.Count < 2)
            return null;
        if (StudyAxis.Scale(_all.Select(point => _words.Value(point, axis))) is var (numbers, unit))
        {
            string name = key == StudyAxis.Uniformity ? "Emission uniformity" : InputNames.Of(key);
            return new(axis, name, unit, numbers);
        }
        // Whole fields have no number of their own, but they have an area.
        bool setsArea = _byArea && _all.GroupBy(point => study.Plan.Value(point, axis))
            .All(alike => alike.DistinctBy(point => study.Points[point].AreaM2).Count() == 1);
        double[] areas = [.. study.Points.Select(point => units.Area.Value(point.AreaM2))];
        return setsArea ? new(axis, "Area", units.Area.Symbol, areas) : null;
    }

    private StudyChart Cost(Scale scale)
    {
        int marked = study.Own?.Point ?? study.Cheapest!.Value;
        var lines = _all.GroupBy(point => LineName(point, scale.Axis)).Where(line => line.Any(HasDesign)).ToList();
        var shown = Shown(lines, marked);
        string title = $"{(study.IsBestFound ? "Best cost found" : "Total cost")} against {scale.Subject}"
            + (shown.Count < lines.Count ? $" ({shown.Count} of {lines.Count} lines)" : "");
        string label = study.Own is { } own
            ? $"{study.CheapestWords} at {DisplayUnit.Percent.Brief(own.Uniformity)}"
            : study.CheapestWords;
        var chart = Chart(title, scale, "Total cost", [.. shown.Select(line => Series(line.Key, line, Total))]) with
        {
            Marks = [new(Total(marked), $"{label}: {Money.Format(Total(marked).Y * Money.Size)}")],
        };
        string fileName = $"cost-by-{NotAName().Replace(_axes[scale.Axis].Key, "-")}.svg";
        return new(fileName, chart, shown.SelectMany(line => line).Where(HasDesign).ToDictionary(point => point, Total));

        ChartPoint Total(int point) => At(scale, point, study.Points[point].Design?.Cost.Total);
    }

    // Lines from first to last at even steps, with the marked point's in place of its nearest.
    private static List<IGrouping<string, int>> Shown(List<IGrouping<string, int>> lines, int marked)
    {
        if (lines.Count <= MostLines)
            return lines;
        int[] picks = [.. Enumerable.Range(0, MostLines).Select(i => i * (lines.Count - 1) / (MostLines - 1))];
        int needed = lines.FindIndex(line => line.Contains(marked));
        picks[Array.IndexOf(picks, picks.MinBy(pick => Math.Abs(pick - needed)))] = needed;
        return [.. picks.Select(pick => lines[pick])];
    }

    private StudyChart Split(Scale scale)
    {
        int[] cheapest = [.. _all.Where(HasDesign)
            .GroupBy(point => scale.Numbers[point], (_, alike) => alike.MinBy(point => study.Points[point].CostPerM2))];
        var chart = Chart($"Capital and energy of the cheapest design{(study.IsBestFound ? " found" : "")}, against "
            + $"{scale.Subject}",
            scale, "Cost",
        [
            Series("Capital", cheapest, point => At(scale, point, study.Points[point].Design!.Cost.Capital)),
            Series("Energy, present value", cheapest, point => At(scale, point, study.Points[point].Design!.Cost.Energy)),
        ]);
        return new("capital-and-energy.svg", chart with { YFromZero = true }, new Dictionary<int, ChartPoint>());
    }

    private LineChart Chart(string title, Scale scale, string costName, ChartSeries[] series) =>
        new(title, scale.Unit.Length > 0 ? $"{scale.Name} ({scale.Unit})" : scale.Name, Money.Heading(costName), series)
        {
            Title = title,
            WholeX = scale.Numbers.All(double.IsInteger),
        };

    private static ChartSeries Series(string name, IEnumerable<int> points, Func<int, ChartPoint> place) =>
        new(name, [.. points.Select(place).Where(point => !double.IsNaN(point.Y)).OrderBy(point => point.X)]) { Markers = true };

    private ChartPoint At(Scale scale, int point, double? cost) =>
        new(scale.Numbers[point], Money.Value((cost ?? double.NaN) / (_byArea ? study.Points[point].AreaM2 : 1)));

    private bool HasDesign(int point) => study.Points[point].Design is not null;

    private string LineName(int point, int along) => string.Join(", ",
        from axis in _axes.Index()
        where axis.Index != along
        let value = _words.Value(point, axis.Index)
        select axis.Item.Key switch
        {
            StudyAxis.Shifts => StudyTables.ShiftsName(value),
            StudyAxis.Uniformity or "rules" or "sizing" => value,
            var key => $"{InputNames.Of(key)} {value}",
        });

    [GeneratedRegex("[^A-Za-z0-9]+")]
    private static partial Regex NotAName();

    /// <param name="Numbers">Each point's place along the axis.</param>
    private sealed record Scale(int Axis, string Name, string Unit, double[] Numbers)
    {
        public string Subject => char.ToLowerInvariant(Name[0]) + Name[1..];
    }
}
