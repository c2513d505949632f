using DripOpt.Host.Charts;
using DripOpt.Host.Output;
using DripOpt.Model.Laterals;
using DripOpt.Model.Messages;
using DripOpt.Solvers.Laterals;

namespace DripOpt.Host.Laterals;

/// <summary>The yearly cost of each size, for one line or for both directions of a field.</summary>
internal sealed class DiameterAnswer : LateralAnswer
{
    private readonly FieldComparison? _field;
    private readonly IReadOnlyList<SizeOption> _options;
    private readonly SizeOption? _best;

    public DiameterAnswer(LateralCase lateral, CancellationToken cancellation)
        : base(lateral)
    {
        var (line, sizes, limits, costs) = (lateral.Lines[0], lateral.Sizes, lateral.Limits, lateral.Costs!);
        _field = lateral.Field is { } field ? FieldComparison.Of(line, field, sizes, limits, costs, cancellation) : null;
        _options = lateral.Field is null
            ? EconomicDiameter.Compare(line, lateral.Outlets, sizes, limits, costs, cancellation)
            : _field?.Options ?? [];
        _best = EconomicDiameter.Cheapest(_options);
    }

    public override IReadOnlyList<Message> Reasons => _best is not null ? []
        : _options.MaxBy(option => option.Size.DiameterMm) is { } widest
            ? [.. LateralWords.Failures(Case.Limits, widest.Summary)
                .Select(failure => new Note($"With the widest bore, {Quantity.Bore(widest.Size.DiameterMm):0.##}: {failure}"))]
        : _field is not null
            ? [new Note($"No lateral fits the field within the allowed loss of {Quantity.Head(_field.AllowedLossM)}.")]
        : [new Note($"The emitters' own variation leaves no room for friction at the uniformity that the limits need. "
            + $"Ease limits.uniformity or limits.pressureVariation.")];

    public override IReadOnlyList<Message> Warnings =>
        _best?.Division is { } division
            && _options.Any(option => option.Division!.Along == division.Along && option.Division.Manifolds < division.Manifolds)
            ? [.. base.Warnings, new Note($"A wider size needs fewer manifolds, and manifolds are not priced here. "
                + $"A farm design prices them.")]
            : base.Warnings;

    public override LateralDocument Document => new DiameterDocument(this)
    {
        Field = _field is null ? null : new(_field.Uniformity, _field.MinHeadM, _field.AllowedLossM),
        Options =
        [
            .. _options.Select(option => new DiameterOption(
                option.Size.Name, option.Size.DiameterMm, IsBest(option), option.Fails, option.Cost, option.Division, option.Summary)),
        ],
    };

    protected override IEnumerable<(LateralLine, LateralSummary)> Solved => _best is null ? [] : [(_best.Line, _best.Summary!)];

    public override string Headline(DisplayUnits units) => _best is null ? "No size meets the limits."
        : $"The cheapest size that meets the limits is {Name(_best, units)}"
            + (_best.Division is { } division ? $" along the field's {division.Along}" : "")
            + $", at {Cost(units).Format(_best.Cost!.Total)} a year.";

    public override IEnumerable<AnswerSection> Sections(DisplayUnits units)
    {
        if (_field is not null)
        {
            yield return new("The subunit", Table.Facts()
                .Add("Emission uniformity", $"designed for {DisplayUnit.Percent.Format(_field.Uniformity)}")
                .Add("Least pressure", units.Head.Format(_field.MinHeadM))
                .Add("Allowed lateral loss", units.Head.Format(_field.AllowedLossM)));
        }
        var columns = Columns(units);
        foreach (var way in _options.GroupBy(option => option.Division?.Along))
        {
            var cheapest = EconomicDiameter.Cheapest(way);
            var table = new Table(
                [Column.Text("Size"), .. columns.Select(column => (Column)column.Unit.Heading(column.Name)), Column.Text("")]);
            foreach (var option in way)
            {
                table.Add(ReferenceEquals(option, cheapest),
                [
                    option.Size.Name ?? "", .. columns.Select(column => column.Unit.Number(column.Value(option) ?? double.NaN)),
                    ReferenceEquals(option, cheapest) ? "cheapest"
                        : option.Fails.Count > 0 ? $"fails: {LateralWords.Names(option.Fails)}" : "",
                ]);
            }
            yield return new(way.First().Division is { } division
                ? $"Cost a year, along the {division.Along} of {units.Length.Brief(division.SideM)}" : "Cost a year",
                table.WithoutEmptyColumns());
        }
        if (_best is not null)
        {
            var figures = LateralWords.Figured($"One lateral of {Name(_best, units)}", _best.Summary!, units);
            figures.Table.Add("Cost a year", new DisplayUnit(Case.Currency, 1, 2).Format(_best.Cost!.Total * _best.Summary!.LengthM));
            yield return figures;
        }
        yield return LateralWords.Basis(Case, units);
    }

    public override IEnumerable<(string Name, LineChart Chart)> Charts(DisplayUnits units)
    {
        var cost = Cost(units);
        var priced = _options.Where(option => option.Cost is not null).OrderBy(option => option.Size.DiameterMm);
        ChartPoint At(SizeOption option) => new(units.Bore.Value(option.Size.DiameterMm), cost.Value(option.Cost!.Total));
        var ways = priced.GroupBy(option => option.Division?.Along).ToList();
        ChartSeries[] series =
        [
            .. ways.Where(way => way.Any(option => option.Fails.Count > 0))
                .Select(way => new ChartSeries("Fails the limits", [.. way.Select(At)]) { IsReference = true, Markers = true }),
            .. ways.Select(way => new ChartSeries(way.Key is null ? "Meets the limits" : $"Along the {way.Key}",
                [.. way.Select(option => option.Fails.Count == 0 ? At(option) : new(double.NaN, double.NaN))]) { Markers = true }),
        ];
        yield return ("diameters.svg", new("Yearly cost against bore", units.Bore.Heading("Bore"), cost.Heading("Cost a year"), series)
        {
            Title = Case.Name,
            Marks = _best is null ? [] : [new(At(_best), $"cheapest: {units.Bore.Brief(_best.Size.DiameterMm)}")],
        });
    }

    public override OutputFile CsvFile(DisplayUnits units)
    {
        var columns = Columns(units);
        return Csv.File("diameters.csv",
            ["Size", "Along", .. columns.Select(column => column.Unit.Heading(column.Name)), "Fails", "Chosen"],
            _options.Select(option => (IReadOnlyList<object?>)
            [
                option.Size.Name, option.Division?.Along, .. columns.Select(column => column.Value(option) / column.Unit.Size),
                LateralWords.Names(option.Fails), IsBest(option) ? "yes" : "",
            ]));
    }

    private static string Name(SizeOption option, DisplayUnits units) =>
        option.Size.Name is { } name
            ? $"{name} ({units.Bore.Brief(option.Size.DiameterMm)} bore)" : units.Bore.Brief(option.Size.DiameterMm);

    private bool IsBest(SizeOption option) => ReferenceEquals(option, _best);

    // Of money for each metre.
    private DisplayUnit Cost(DisplayUnits units) =>
        new(Case.Currency.Length == 0 ? $"per {units.Length.Symbol}" : $"{Case.Currency}/{units.Length.Symbol}",
            1 / units.Length.Size, units.IsUs ? 5 : 4);

    private (string Name, DisplayUnit Unit, Func<SizeOption, double?> Value)[] Columns(DisplayUnits units)
    {
        (string, DisplayUnit, Func<SizeOption, double?>)[] hydraulics = Case.Field is null
            ?
            [
                ("Inlet", units.Head, option => option.Summary?.InletHeadM),
                ("Flow var.", LateralWords.Share, option => option.Summary?.FlowVariation),
                ("CU", LateralWords.Share, option => option.Summary?.Christiansen),
                ("EU", LateralWords.Share, option => option.Summary?.EmissionUniformity),
            ]
            :
            [
                ("Manifolds", new("", 1, 0), option => option.Division!.Manifolds),
                ("Lateral", units.Length, option => option.Summary?.LengthM),
                ("Loss", units.Head with { Decimals = 3 }, option => option.Division!.FrictionM),
                ("Head var.", LateralWords.Share, option => option.Division!.PressureVariation),
            ];
        return
        [
            ("Bore", units.Bore, option => option.Size.DiameterMm), .. hydraulics,
            ("Capital", Cost(units), option => option.Cost?.Capital), ("Upkeep", Cost(units), option => option.Cost?.Maintenance),
            ("Energy", Cost(units), option => option.Cost?.Energy), ("Total", Cost(units), option => option.Cost?.Total),
        ];
    }
}
