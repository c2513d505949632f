using DripOpt.Host.Charts;
using DripOpt.Host.Output;
using DripOpt.Model.Laterals;
using DripOpt.Model.Messages;
using DripOpt.Solvers.Laterals;

namespace DripOpt.Host.Laterals;

/// <summary>The longest run of one line, or a maker's table of them.</summary>
internal sealed class LengthAnswer(LateralCase lateral, int threads, CancellationToken cancellation) : LateralAnswer(lateral)
{
    private readonly IReadOnlyList<LongestRun> _runs = LongestRun.Table(lateral.Lines, lateral.Limits, threads, cancellation);

    public override IReadOnlyList<Message> Reasons => _runs.Any(run => run.Summary is not null) ? [] :
        [
            new Note($"Not even one outlet meets the limits."),
            .. LateralWords.Failures(Case.Limits, new LateralSolver(Case.Lines[0]).Solve(1)),
        ];

    public override IReadOnlyList<Message> Warnings
    {
        get
        {
            List<Message> warnings = [.. base.Warnings];
            if (_runs is [var run] && HasGap(run))
            {
                warnings.Add(new Note($"Some shorter lines fail, as they have too little friction to offset the slope. "
                    + $"Every length up to {Quantity.Length(run.SafeLengthM):0.##} passes; check any other with its profile."));
            }
            if (_runs.Any(run => run.LimitedBy.Count == 0))
                warnings.Add(new Note($"The search stops at {LateralLine.MaxOutlets:N0} outlets, and no limit was reached "
                    + $"by then."));
            return warnings;
        }
    }

    public override LateralDocument Document => new LengthDocument(this)
    {
        Cells =
        [
            .. _runs.Select(run => new LengthCell(run.Line.DiameterMm, run.Line.Slope, run.Line.SpacingM,
                run.Line.InletHeadM ?? run.Summary?.InletHeadM, Math.Round(run.LengthM, 9), Math.Round(run.SafeLengthM, 9),
                run.LimitedBy, run.Summary)),
        ],
    };

    protected override IEnumerable<(LateralLine, LateralSummary)> Solved =>
        _runs.Where(run => run.Summary is not null).Select(run => (run.Line, run.Summary!));

    public override string Headline(DisplayUnits units) => Reasons.Count > 0 ? "No length meets the limits."
        : _runs is not [var run] ? $"The longest runs of {_runs.Count:N0} lines."
        : $"The longest run is {RunLength(units).Format(run.LengthM)}"
            + (run.LimitedBy.Count > 0 ? $", limited by {LateralWords.Names(run.LimitedBy)}." : " or more.");

    public override IEnumerable<AnswerSection> Sections(DisplayUnits units)
    {
        if (_runs.Count > 1)
            yield return MakersTable(units);
        else if (_runs[0].Summary is { } line)
            yield return LateralWords.Figured("At that length", line, units);
        yield return LateralWords.Basis(Case, units);
    }

    public override IEnumerable<(string Name, LineChart Chart)> Charts(DisplayUnits units) => _runs switch
    {
        [{ Summary: null }] => [],
        [var run] => new LateralSolver(run.Line).Profile(run.Summary!.Outlets) is { } profile
            ? ProfileAnswer.ChartsOf(Case, profile, units).Take(1) : [],
        _ => [("lengths.svg", TableChart(units))],
    };

    public override OutputFile CsvFile(DisplayUnits units) => Csv.File("lengths.csv",
        [
            units.Bore.Heading("Bore"), "Slope (%)", units.Spacing().Heading("Spacing"), units.Head.Heading("Inlet pressure"),
            units.Length.Heading("Longest run"), units.Length.Heading("Every length passes up to"), "Outlets",
            units.PipeFlow().Heading("Inlet flow"), "Flow variation (%)", "CU (%)", "Emission uniformity (%)", "Limited by",
        ],
        _runs.Select(run => new object?[]
        {
            units.Bore.Value(run.Line.DiameterMm), 100 * run.Line.Slope, units.Spacing().Value(run.Line.SpacingM),
            (run.Line.InletHeadM ?? run.Summary?.InletHeadM) / units.Head.Size, units.Length.Value(run.LengthM),
            units.Length.Value(run.SafeLengthM),
            run.Summary?.Outlets ?? 0, run.Summary?.InletFlowLph / units.PipeFlow().Size, 100 * run.Summary?.FlowVariation,
            100 * run.Summary?.Christiansen, 100 * run.Summary?.EmissionUniformity, LateralWords.Names(run.LimitedBy),
        }));

    private static bool HasGap(LongestRun run) => run.SafeLengthM < run.LengthM;

    private static DisplayUnit RunLength(DisplayUnits units) => units.Length with { Decimals = 1 };

    private static string Inlet(LateralLine line, DisplayUnits units) => line.InletHeadM is not { } headM ? "Length"
        : units.IsUs ? units.Head.Brief(headM) : $"{units.Head.Brief(headM)} ({Figures.Brief(headM / UnitSizes.MPerBar, 3)} bar)";

    private AnswerSection MakersTable(DisplayUnits units)
    {
        var rows = _runs.GroupBy(run => (run.Line.DiameterMm, run.Line.Slope, run.Line.SpacingM)).ToList();
        var table = new Table([units.Bore.Heading("Bore"), Column.Text("Slope"), units.Spacing().Heading("Spacing"),
            .. rows[0].Select(run => (Column)Inlet(run.Line, units))]);
        foreach (var row in rows)
        {
            table.Add(
            [
                Figures.Brief(units.Bore.Value(row.Key.DiameterMm)), LateralWords.Slope(row.Key.Slope),
                Figures.Brief(units.Spacing().Value(row.Key.SpacingM)),
                .. row.Select(run => run.Summary is null ? "-" : (HasGap(run) ? "*" : "") + RunLength(units).Number(run.LengthM)),
            ]);
        }
        return new($"Longest run in {units.Length.Symbol}{(Case.Lines[0].InletHeadM is null ? "" : ", by inlet pressure")}", table,
            (_runs.Any(HasGap) ? "* Some shorter lines fail; the CSV and JSON give the length up to which all pass. " : "")
            + (_runs.Any(run => run.Summary is null) ? "A dash: no length meets the limits." : ""));
    }

    // The first list gives the x axis and the second the lines; any others stay at their first value.
    private LineChart TableChart(DisplayUnits units)
    {
        (string Name, DisplayUnit Unit, Func<LateralLine, double> Of)[] inputs =
        [
            ("Inlet pressure", units.Head, line => line.InletHeadM ?? 0), ("Spacing", units.Spacing(), line => line.SpacingM),
            ("Bore", units.Bore, line => line.DiameterMm), ("Slope", LateralWords.Share, line => line.Slope),
        ];
        var first = Case.Lines[0];
        var lists = inputs.Where(input => Case.Lines.Any(line => input.Of(line) != input.Of(first))).ToList();
        string Label(IEnumerable<(string Name, DisplayUnit Unit, Func<LateralLine, double> Of)> some, LateralLine line) =>
            string.Join(", ", some.Select(input => $"{input.Name.ToLowerInvariant()} {input.Unit.Brief(input.Of(line))}"));
        var x = lists[0];
        var series = _runs.Where(run => lists.Skip(2).All(input => input.Of(run.Line) == input.Of(first)))
            .OrderBy(run => x.Of(run.Line))
            .GroupBy(run => Label(lists.Skip(1).Take(1), run.Line),
                run => new ChartPoint(x.Unit.Value(x.Of(run.Line)), units.Length.Value(run.LengthM)))
            .Select(line => new ChartSeries(line.Key, [.. line]) { Markers = true });
        return new($"Longest run against {x.Name.ToLowerInvariant()}", x.Unit.Heading(x.Name),
            units.Length.Heading("Longest run"), [.. series])
        {
            Title = lists.Count > 2 ? $"At {Label(lists.Skip(2), first)}: {Case.Name}" : Case.Name,
            YFromZero = true,
        };
    }
}
