using DripOpt.Host.Output;
using DripOpt.Host.Reports;
using DripOpt.Model.Problems;
using DripOpt.Solvers;
using DripOpt.Solvers.Studies;

namespace DripOpt.Host.Studies;

/// <summary>A study in words and tables, for the terminal and the report alike.</summary>
internal sealed class StudyTables(Study study, DisplayUnits units)
{
    // The conflict and its easiest cures. The JSON and the CSV have them all.
    private const int MostReasons = 3;
    private const int MostListed = 20;

    private readonly IReadOnlyList<StudyAxis> _axes = study.Plan.Axes;

    public string Scope
    {
        get
        {
            var counts = study.Points.OrderBy(point => point.Status).CountBy(Status).Select(count =>
                $"{count.Value:N0} {count.Key}");
            return $"{Figures.Count(study.Points.Count, "point")} "
                + $"over {string.Join(" and ", _axes.Select(axis => axis.Key))}: {string.Join(", ", counts)}.";
        }
    }

    public string Finding
    {
        get
        {
            if (study.Own is { } own)
            {
                var design = study.Points[own.Point].Design!;
                return $"At the case's {DisplayUnit.Percent.Brief(own.Uniformity)} uniformity "
                    + $"the cheapest design{(study.IsBestFound ? " found" : "")} runs "
                    + $"in {Figures.Count(design.Shifts, "shift")} and costs {units.Money.Format(design.Cost.Total)}."
                    + (own.NextPointCost is { } cost ? $" One more point of uniformity costs {units.Money.Format(cost)}." : "")
                    + (new DesignProblem(study.Plan.Farm).Fields.SelectMany(one => one.EmitterChoices)
                        .All(one => one.Emitter.Compensates)
                        ? " These emitters compensate for pressure, so their own variation sets the uniformity." : "");
            }
            if (study.Cheapest is not { } index)
                return "No point has a design.";
            var point = study.Points[index];
            return $"The {study.CheapestWords}{(study.AreasDiffer ? " for its area" : "")} is point {index + 1} "
                + $"({Describe(index)}), at {units.Money.Format(point.Design!.Cost.Total)}, or "
                + $"{units.MoneyPerArea.Format(point.CostPerM2)}.";
        }
    }

    /// <summary>A varied value in the reader's units.</summary>
    public string Value(int point, int axis) => units.Word(study.Plan.Say(point, axis));

    /// <summary>Cost by uniformity and shift count; null unless the study is of those two.</summary>
    public Table? Curve()
    {
        if (!study.IsByShifts)
            return null;
        int across = _axes[0].Key == StudyAxis.Shifts ? 0 : 1;
        var table = new Table([
            "Uniformity", .. _axes[across].Values.Select(value => (Column)units.Money.Heading(ShiftsName(value))),
            units.Money.Heading("One more point")]);
        foreach (var row in Enumerable.Range(0, study.Points.Count).GroupBy(point => study.Plan.Value(point, 1 - across)))
        {
            var step = study.Curve.FirstOrDefault(each => row.Contains(each.Point));
            table.Add(step is not null && step == study.Own,
                [row.Key, .. row.Select(Cell), step is null ? "" : NextPointCost(step.Point)]);
        }
        return table;

        string Cell(int point) => study.Points[point].Design is { } design
            ? Marks(point) + units.Money.Number(design.Cost.Total)
            : "-";
    }

    public Table Points()
    {
        var table = new Table([
            "Point", .. _axes.Select(axis => (Column)axis.Key), Column.Text("Status"), units.Money.Heading("Total"),
            units.MoneyPerArea.Heading("By area"), "Shifts", "Subunits", units.Flow.Heading("Flow"), units.Head.Heading("Head"),
            DisplayUnit.Hours.Heading("A day"), units.Money.Heading("One more point"), "Gap"]);
        foreach (var (index, point) in study.Points.Index())
        {
            var values = _axes.Select((_, axis) => Value(index, axis));
            table.Add(study.IsCheapest(index), [$"{index + 1}", .. values, Status(point), .. Figured(index, point)]);
        }
        return table.WithoutEmptyColumns();
    }

    /// <summary>What the marks beside the costs mean; empty if there is none.</summary>
    public string Legend => string.Join(" ", new[]
    {
        study.Cheapest is null ? null : $"* The {study.CheapestWords}{(study.IsByShifts ? " at its uniformity" : "")}.",
        study.Points.Any(FailsCheck) ? "! Fails the emitter-by-emitter check." : null,
        study.Points.Any(FallsShortOfProof) ? "~ Not proved optimal." : null,
        !study.IsBestFound ? null
            : study.Points.All(point => point.Design is null or { Cost.Gap: not null })
                ? $"Each cost is the best found, with a gap of at most "
                    + $"{StatusWords.Gap(study.Points.Max(point => point.Design?.Cost.Gap ?? 0))} "
                    + "over the layouts tried; another layout may cost less."
                : "Each cost is the best found; a cheaper design may exist.",
    }.OfType<string>());

    /// <summary>The lists that follow the table, each under its heading; none is empty.</summary>
    public IEnumerable<(string Heading, string[] Notes)> Notes()
    {
        (string Heading, string[] Notes)[] lists = [("Where there is no design", [.. Reasons()]), ("Warnings", [.. Warnings()])];
        return lists.Where(list => list.Notes.Length > 0);
    }

    /// <summary>
    /// Why points have no design. Points with the same conflict share a line, which gives the cures that hold for them all.
    /// </summary>
    private IEnumerable<string> Reasons() => Enumerable.Range(0, study.Points.Count)
        .Where(index => study.Points[index].Design is null)
        .GroupBy(index => study.Points[index].Reasons is [var first, ..] ? units.Word(first) : "No design was found.")
        .Select(alike =>
        {
            var shared = alike.Select(index => study.Points[index].Reasons.Select(units.Word)).Aggregate(Enumerable.Intersect)
                .DefaultIfEmpty(alike.Key);
            return $"{Describe([.. alike])}: {string.Join(' ', shared.Take(MostReasons))}";
        });

    /// <summary>
    /// The case's likely slips, and then what the designs warn of. One that recurs with other figures is given once.
    /// </summary>
    private IEnumerable<string> Warnings() => study.Plan.Warnings.Select(units.Word).Concat(
        from point in study.Points.Index()
        from warning in point.Item.Warnings.Select(units.Word)
        group (point.Index, Warning: warning) by string.Concat(warning.Where(char.IsLetter).Take(24)) into alike
        let first = alike.First()
        let example = alike.All(each => each.Warning == first.Warning) ? "" : $", as at point {first.Index + 1}"
        select $"{Describe([.. alike.Select(each => each.Index)])}{example}: {first.Warning}");

    public static string ShiftsName(string value) =>
        int.TryParse(value, out int shifts) ? Figures.Count(shifts, "shift") : "best shifts";

    public static string Status(StudyPoint point) => StatusWords.Brief(point.Status, point.BoundCovers);

    private static bool FallsShortOfProof(StudyPoint point) =>
        point is { Status: DesignStatus.Feasible, BoundCovers: BoundCoverage.AllLayouts };

    private static bool FailsCheck(StudyPoint point) => point is { Design: not null, CheckPassed: false };

    private string NextPointCost(int index) => study.NextPointCost(index) is { } cost ? units.Money.Number(cost) : "";

    private string Marks(int index)
    {
        var point = study.Points[index];
        string marks = (study.IsCheapest(index) ? "*" : "") + (FailsCheck(point) ? "!" : "")
            + (FallsShortOfProof(point) ? "~" : "");
        return marks.Length > 0 ? marks + " " : "";
    }

    private string[] Figured(int index, StudyPoint point) => point.Design is not { } design ? [] :
    [
        Marks(index) + units.Money.Number(design.Cost.Total), units.MoneyPerArea.Number(point.CostPerM2),
        $"{design.Shifts}", $"{design.Subunits}", units.Flow.Number(design.Operation.FlowM3h),
        design.Operation.PowerKw > 0 ? units.Head.Number(design.Operation.TotalHeadM) : "",
        DisplayUnit.Hours.Number(design.Operation.HoursPerDay), NextPointCost(index),
        point.BoundCovers == BoundCoverage.LayoutsTried && design.Cost.Gap is { } gap ? StatusWords.Gap(gap) : "",
    ];

    /// <summary>
    /// Names points by the values that they take: "operation.shifts = 1", where that holds whatever the other keys are.
    /// </summary>
    private string Describe(params int[] points)
    {
        var taken = _axes.Select((axis, i) => (Axis: axis, Values: points.Select(point => Value(point, i)).Distinct().ToList()))
            .ToList();
        if (taken.Aggregate(1, (count, each) => count * each.Values.Count) != points.Length)
        {
            return $"Points {string.Join(", ", points.Take(MostListed).Select(point => point + 1))}"
                + (points.Length > MostListed ? $" and {points.Length - MostListed:N0} more" : "");
        }
        var named = taken.Where(each => points.Length == 1 || each.Values.Count < each.Axis.Values.Count)
            .Select(each => $"{each.Axis.Key} = {string.Join(" or ", each.Values)}");
        return string.Join(", ", named.DefaultIfEmpty("Every point"));
    }
}
