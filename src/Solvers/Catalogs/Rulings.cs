using DripOpt.Model.Cases;
using DripOpt.Model.Checking;
using DripOpt.Model.Fields;
using DripOpt.Model.Messages;
using DripOpt.Model.Networks;
using DripOpt.Model.Problems;
using DripOpt.Solvers.Messages;
using DripOpt.Solvers.Schedules;
using DripOpt.Solvers.Shifts;
using DripOpt.Solvers.Sizers;

namespace DripOpt.Solvers.Catalogs;

/// <summary>Why a search is not worth starting; no reasons if it is.</summary>
/// <param name="IsProof">Whether they hold for every layout, and not only for those that we can draw.</param>
internal sealed record Ruling(IReadOnlyList<Message> Reasons, bool IsProof)
{
    public static Ruling None { get; } = new([], IsProof: false);
}

/// <summary>
/// The only grounds on which catalogue sizing calls a case infeasible. Each is arithmetic on the water that the land needs, and
/// asks nothing of a layout or a schedule. A search that merely runs out of candidates proves nothing.
/// </summary>
internal static class Rulings
{
    /// <param name="planted">The fewest emitters that we would plant; 0 if there is no room for any.</param>
    public static Ruling OnOneField(SearchSpace space, FieldProblem field, long planted, CancellationToken stop)
    {
        planted = field.Land is RectangleField ? LeastEmitters(field) : Math.Max(1, planted);
        var ruling = OnField(space, field, field.Alone, planted, stop);
        return ruling.Reasons.Count == 0 && MainTooNarrow(space, field, planted) is { } main
            ? new([main], IsProof: MainTooNarrow(space, field, LeastEmitters(field)) is not null) : ruling;
    }

    /// <summary>On one field of several, which need not be open in every shift.</summary>
    public static Ruling OnFieldOfFarm(SearchSpace space, FieldProblem field, long planted, CancellationToken stop) =>
        OnField(space, field, field.Alone with { Operation = field.Alone.Operation with { Shifts = null } }, planted, stop);

    /// <summary>On all fields together.</summary>
    /// <param name="plantedLitres">What they need in a day, as we would plant them.</param>
    public static Ruling OnFarm(SearchSpace space, double plantedLitres)
    {
        var problem = space.Problem;
        double leastLitres = problem.Fields
            .Sum(field => field.EmitterChoices.Min(choice => LeastEmitters(choice) * choice.NeedLitresPerDay));
        return Conflict(plantedLitres) is { } conflict ? new([conflict], IsProof: Conflict(leastLitres) is not null) : Ruling.None;

        Message? Conflict(double litres) => litres / 1000 / problem.Day.Hours is var meanM3h && meanM3h > problem.Source.AvailableFlowM3h
            ? new FieldsNeedMoreWater(meanM3h, problem.Day.Hours, problem.Source.AvailableFlowM3h)
            : NearMisses.OfPipe(space, PipeKind.Main, meanM3h)?.Explain();
    }

    private static Ruling OnField(SearchSpace space, FieldProblem field, FarmCase alone, long planted, CancellationToken stop)
    {
        List<Message> missing = [.. space.RangeOf(field).MissingUses.Select(use =>
            new NoPipeForUse(use, use < PipeKind.Submain ? field.Limits.MinDiameterMm : space.Problem.MinDiameterMm))];
        return new([.. missing, .. Conflicts.Explain(alone, Math.Max(1, planted), stop)],
            IsProof: missing.Count > 0 || Conflicts.Find(alone, Math.Max(1, LeastEmitters(field))).Count > 0);
    }

    // A rectangle's rows are fixed by its case. Any other field needs enough to pass the check on coverage.
    private static long LeastEmitters(FieldProblem field) =>
        field.Land is RectangleField land && new RectangleTiling(field.Alone, land) is var tiling
            ? (long)tiling.EmitterColumns * tiling.LateralRows
            : (long)(CoverageJudge.LeastCoveredM2(field) / WaterNeed.EmitterAreaM2(field.Alone));

    // All water leaves the source by one main, and some shift draws at least the mean.
    private static Message? MainTooNarrow(SearchSpace space, FieldProblem field, long emitters)
    {
        const int many = 1000;
        double[] flowsM3h = [.. EvenShifts.Counts(space.Problem, field, many)
            .Select(count => count.Level.FlowM3h(emitters) / count.Shifts)];
        return flowsM3h.Length is > 0 and < many ? NearMisses.OfPipe(space, PipeKind.Main, flowsM3h.Min())?.Explain() : null;
    }
}
