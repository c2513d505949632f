using DripOpt.Host.Charts;
using DripOpt.Host.Output;
using DripOpt.Model.Hydraulics;
using DripOpt.Model.Laterals;
using DripOpt.Model.Messages;

namespace DripOpt.Host.Laterals;

/// <summary>Head and flow along one line.</summary>
internal sealed class ProfileAnswer(LateralCase lateral) : LateralAnswer(lateral)
{
    private const int ShownRows = 20;

    private readonly LateralProfile? _profile = new LateralSolver(lateral.Lines[0]).Profile(lateral.Outlets);

    public override IReadOnlyList<Message> Reasons => [.. LateralWords.Failures(Case.Limits, _profile?.Summary)];

    public override LateralDocument Document =>
        new ProfileDocument(this) { Summary = _profile?.Summary, LaminarLengthM = _profile?.LaminarLengthM, Points = Points };

    protected override IEnumerable<(LateralLine, LateralSummary)> Solved => _profile is null ? [] : [(Case.Lines[0], _profile.Summary)];

    private IReadOnlyList<ProfilePoint> Points => _profile?.Points ?? [];

    /// <summary>Pressure, emitter flow, pipe flow and Reynolds number, from the inlet to the end.</summary>
    public static IEnumerable<(string Name, LineChart Chart)> ChartsOf(LateralCase lateral, LateralProfile profile, DisplayUnits units)
    {
        LineChart Chart(string name, DisplayUnit unit, Func<ProfilePoint, double> value, params (string Name, double At)[] levels)
        {
            ChartPoint At(double distanceM, double y) => new(units.Length.Value(distanceM), unit.Value(y));
            var curve = new ChartSeries(name, [.. profile.Points.Select(point => At(point.DistanceM, value(point)))]);
            var references = levels.Select(level =>
                new ChartSeries(level.Name, [At(0, level.At), At(profile.Summary.LengthM, level.At)]) { IsReference = true });
            return new($"{name} along the lateral", units.Length.Heading("Distance from the inlet"), unit.Heading(name),
                [curve with { Markers = profile.Points.Count <= 30 }, .. references])
            { Title = lateral.Name };
        }

        var limits = lateral.Limits.Where(limit => limit.IsHead);
        yield return ("profile.svg", Chart("Pressure", units.Head, point => point.HeadM,
            [.. limits.Select(limit => ($"Limit on {LateralWords.Name(limit.Measure)}", limit.Bound))]));
        yield return ("emitter-flow.svg",
            Chart("Emitter flow", units.EmitterFlow, point => point.EmitterFlowLph, ("Mean", profile.Summary.MeanFlowLph)));
        yield return ("pipe-flow.svg", Chart("Pipe flow", units.PipeFlow(), point => point.PipeFlowLph) with { YFromZero = true });
        yield return ("reynolds.svg",
            Chart("Reynolds number", new("", 1, 0), point => point.Reynolds, ("End of laminar flow", Friction.LaminarReynolds)));
    }

    public override string Headline(DisplayUnits units) => _profile?.Summary is not { } line ? "The line cannot be fed."
        : $"{units.Length.Format(line.LengthM)} of lateral takes {units.PipeFlow().Format(line.InletFlowLph)} "
            + $"at {units.Head.Format(line.InletHeadM)}"
            + (Reasons.Count > 0 ? ", and fails." : Case.Limits.Count > 0 ? ", and meets its limits." : ".");

    public override IEnumerable<AnswerSection> Sections(DisplayUnits units)
    {
        if (_profile is not null)
        {
            var figures = LateralWords.Figured("The line", _profile.Summary, units);
            figures.Table.Add("Laminar flow", $"along {units.Length.Format(_profile.LaminarLengthM)}");
            yield return figures;

            var columns = Columns(units);
            var table = new Table([.. columns.Select(column => (Column)column.Unit.Heading(column.Name))]);
            int every = (Points.Count + ShownRows - 1) / ShownRows;
            foreach (var point in Points.Where(point => point.Outlet == 1 || point.Outlet % every == 0 || point.Outlet == Points.Count))
                table.Add([.. columns.Select(column => column.Unit.Number(column.Value(point)))]);
            yield return new("Along the line", table,
                every > 1 ? $"One outlet in {every} is shown; the CSV and JSON have them all." : "");
        }
        yield return LateralWords.Basis(Case, units);
    }

    public override IEnumerable<(string Name, LineChart Chart)> Charts(DisplayUnits units) =>
        _profile is null ? [] : ChartsOf(Case, _profile, units);

    public override OutputFile CsvFile(DisplayUnits units)
    {
        var columns = Columns(units);
        return Csv.File("profile.csv", [.. columns.Select(column => column.Unit.Heading(column.Name))],
            Points.Select(point =>
                Array.ConvertAll(columns, column => (object?)Math.Round(column.Unit.Value(column.Value(point)), 6))));
    }

    private static (string Name, DisplayUnit Unit, Func<ProfilePoint, double> Value)[] Columns(DisplayUnits units) =>
    [
        ("Outlet", new("", 1, 0), point => point.Outlet),
        ("Distance", units.Length with { Decimals = 1 }, point => point.DistanceM),
        ("Elevation", units.Elevation, point => point.ElevationM),
        ("Pressure", units.Head, point => point.HeadM),
        ("Emitter flow", units.EmitterFlow with { Decimals = 3 }, point => point.EmitterFlowLph),
        ("Pipe flow", units.PipeFlow(), point => point.PipeFlowLph),
        ("Reynolds", new("", 1, 0), point => point.Reynolds),
    ];
}
