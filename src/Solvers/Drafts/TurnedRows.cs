using DripOpt.Model.Fields;
using DripOpt.Solvers.Layouts;

namespace DripOpt.Solvers.Drafts;

/// <summary>
/// Enters a farm's only field in a race with its rows turned: along its other edges and the compass, in a fan, and a little off the best.
/// </summary>
internal static class TurnedRows
{
    // The fan is in steps of this from the longest edge. Those that differ most from the directions before them come first.
    private const int FanStepDeg = 15, TurnDeg = 7;
    private static readonly int[] Fan = [6, 3, 9, 2, 10, 4, 8, 1, 11, 5, 7];

    // Directions that follow no edge get only so many counts of subunits, those that have done best, unless they then are among
    // so many that lead.
    private const int LikelyCounts = 2, Promising = 3;

    // No further direction is tried once the cuts would have so many subunits between them.
    private const int MostSubunits = 6000;

    /// <param name="firstCuts">Those in its likeliest direction, which are in the race already.</param>
    public static void Enter(LayoutRace race, Planting planting, IReadOnlyList<FieldCut> firstCuts, CancellationToken stop)
    {
        var tried = planting.Frames.Take(1).ToList();
        int mostDirections = Math.Max(2, MostSubunits / Math.Max(1, firstCuts.Sum(cut => cut.Plots.Length)));
        Turn(planting.Frames.Select(frame => frame.DirectionDeg), frame => planting.Cuts(frame, stop));
        if (!planting.RowsAreFree)
            return;

        int[] counts = [.. race.Starts.Select(trial => trial.Draft.Subunits / trial.Draft.Shifts * trial.Draft.Shifts).Distinct()
            .Take(LikelyCounts)];
        Turn([0, 90, .. Fan.Select(step => tried[0].DirectionDeg + step * FanStepDeg)], Likely);
        Turn(race.Starts.Select(trial => trial.Draft.Cuts[0].Frame.DirectionDeg).Distinct().Take(2)
            .SelectMany(degrees => new[] { degrees - TurnDeg, degrees + TurnDeg }), Likely);
        race.Enter(race.Starts.Select(trial => trial.Draft.Cuts[0].Frame).Distinct().Take(Promising).Except(planting.Frames),
            (frame, cutoff) => planting.Cuts(frame, stop).SelectMany(cut => race.Estimator.Starts(cut, cutoff)));

        List<FieldCut> Likely(RowFrame frame) => planting.Cuts(frame, (fewest, emitters) =>
            counts.Where(count => count >= fewest).DefaultIfEmpty(planting.Aims.Counts(fewest, emitters, uneven: false).First()), stop);

        void Turn(IEnumerable<double> directionsDeg, Func<RowFrame, List<FieldCut>> cuts)
        {
            var frames = RowDirections.Distinct(tried.Select(frame => frame.DirectionDeg).Concat(directionsDeg))
                .Take(mostDirections).Skip(tried.Count).ToList();
            tried.AddRange(frames);
            race.Enter(frames, (frame, cutoff) => cuts(frame).SelectMany(cut => race.Estimator.Starts(cut, cutoff)));
        }
    }
}
