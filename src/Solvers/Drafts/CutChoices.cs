using DripOpt.Model.Problems;
using DripOpt.Solvers.Layouts;
using DripOpt.Solvers.Subunits;

namespace DripOpt.Solvers.Drafts;

/// <summary>
/// Enters a farm of several fields in a race. A layout is a choice of one cut for each field. There are too many choices to try, so it
/// starts from a few, and then changes the best one field at a time.
/// </summary>
internal sealed class CutChoices(LayoutRace race, DesignProblem problem)
{
    // Rounds of changes end here, or as soon as one gains nothing.
    private const int MostRounds = 4;

    // In a round, each field tries so many of its other cuts.
    private const int OtherCuts = 3;

    // Each first layout has the best cut of each field whose subunits draw no more than one of these times the farm's mean flow.
    private static readonly double[] SubunitCaps = [double.PositiveInfinity, 1, 0.7, 0.5, 0.35, 0];

    // Further first layouts have subunits of a size that so many fill a shift, since even shifts need the least pump and main.
    private static readonly int[] SubunitsInAShift = [1, 2, 3];

    private readonly Dictionary<FieldCut[], int[]> _entered = [];

    /// <summary>Each field's cuts, from the best score.</summary>
    public List<ScreenedCut[]> ByField { get; } = [];

    /// <summary>What the fields need, as we would plant them.</summary>
    public double DailyLitres =>
        ByField.Sum(cuts => cuts.Min(one => one.Cut.Field.NeedLitresPerDay * one.Cut.Blocks.Sum(block => (long)block.Emitters)));

    /// <summary>The cuts of each first layout.</summary>
    public IEnumerable<ScreenedCut[]> First =>
        FirstChoices().Select(choice => choice.Select((cut, at) => ByField[at][cut]).ToArray());

    public void EnterFirst() => Enter(FirstChoices());

    public void EnterOthers()
    {
        Trial? before = null;
        for (int round = 0; round < MostRounds && race.Leader != before; round++)
            Enter(OtherChoices(_entered[(before = race.Leader)!.Draft.Cuts]));
    }

    private IEnumerable<int[]> FirstChoices()
    {
        double meanM3h = DailyLitres / 1000 / problem.Day.Hours;
        var capped = SubunitCaps.Select(cap => Math.Min(cap * meanM3h, problem.Source.AvailableFlowM3h))
            .Select(capM3h => ByField.Select(cuts => Within(cuts, capM3h)).ToArray());
        var even = from count in SubunitsInAShift
                   from rank in (int[])[0, 1]
                   select ByField.Select(cuts => Nearest(cuts, meanM3h / count, rank)).ToArray();
        return capped.Concat(even).DistinctBy(choice => string.Join(' ', choice));
    }

    // The best whose subunits are small enough or, if there is none, the one whose largest is least.
    private static int Within(ScreenedCut[] cuts, double capM3h)
    {
        capM3h = Math.Max(capM3h, cuts.Min(cut => cut.LargestFlowM3h));
        return Array.FindIndex(cuts, cut => cut.LargestFlowM3h <= capM3h);
    }

    // The best, or the next best, of those whose count of subunits comes nearest to giving each a flow.
    private static int Nearest(ScreenedCut[] cuts, double flowM3h, int rank)
    {
        double wanted = cuts[0].Level.FlowM3h(cuts[0].Cut.Blocks.Sum(block => (long)block.Emitters)) / flowM3h;
        return Enumerable.Range(0, cuts.Length).OrderBy(cut => Math.Abs(Math.Log(cuts[cut].Subunits / wanted))).Take(rank + 1).Last();
    }

    private FlowLevel[] Unhurried(int[] choice) => [.. choice.Select((cut, field) => ByField[field][cut].Level)];

    // For each field in turn, its best cut of each other count of subunits, and its next best of the same count.
    private IEnumerable<int[]> OtherChoices(int[] choice) =>
        from field in Enumerable.Range(0, choice.Length)
        let cuts = ByField[field]
        let count = cuts[choice[field]].Subunits
        from other in Enumerable.Range(0, cuts.Length)
            .Where(cut => cut != choice[field] && cuts[cut].LargestFlowM3h <= problem.Source.AvailableFlowM3h)
            .DistinctBy(cut => cuts[cut].Subunits).OrderBy(cut => Math.Abs(Math.Log((double)cuts[cut].Subunits / count)))
            .Take(OtherCuts)
        select (int[])[.. choice[..field], other, .. choice[(field + 1)..]];

    private FieldCut[] Cuts(int[] choice) => [.. choice.Select((cut, field) => ByField[field][cut].Cut)];

    private void Enter(IEnumerable<int[]> choices)
    {
        var fresh = choices.Where(choice => !_entered.Values.Any(choice.SequenceEqual)).Select(choice => (Cuts: Cuts(choice), choice))
            .ToList();
        fresh.ForEach(one => _entered[one.Cuts] = one.choice);
        race.Enter(fresh, (one, cutoff) => race.Estimator.Starts(one.Cuts, Unhurried(one.choice), cutoff));
    }
}
