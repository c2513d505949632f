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

    // The edges' cuts may have so many subunits between them, and the fan's twice as many. A direction has about so many lengths of arm.
    private const int MostSubunits = 4000, ArmsTried = 6;

    /// <param name="firstCuts">Those in its likeliest direction, which are in the race already.</param>
    public static void Enter(LayoutRace race, Planting planting, IReadOnlyList<FieldCut> firstCuts, CancellationToken stop)
    {
        var tried = planting.Frames.Take(1).ToList();
        int each = Math.Max(1, firstCuts.Sum(cut => cut.Plots.Length));
        Turn(planting.Frames.Select(frame => frame.DirectionDeg), frame =>
            planting.Cuts(frame, stop), Math.Max(1, MostSubunits / each - 1));
        if (!planting.RowsAreFree)
            return;

        int[] counts = [.. race.Starts.Select(trial => trial.Draft.Subunits / trial.Draft.Shifts * trial.Draft.Shifts).Distinct()
            .Take(LikelyCounts)];
        int room = 2 * MostSubunits / Math.Max(1, ArmsTried * counts.Sum());
        Turn([0, 90, .. Fan.Select(step => tried[0].DirectionDeg + step * FanStepDeg)], Likely, room);
        Turn(race.Starts.Select(trial => trial.Draft.Cuts[0].Frame.DirectionDeg).Distinct().Take(2)
            .SelectMany(degrees => new[] { degrees - TurnDeg, degrees + TurnDeg }), Likely, room - Fan.Length);
        race.Enter(race.Starts.Select(trial => trial.Draft.Cuts[0].Frame).Distinct().Take(each < MostSubunits ? Promising : 0)
            .Except(planting.Frames),
            (frame, cutoff) => planting.Cuts(frame, stop).SelectMany(cut => race.Estimator.Starts(cut, cutoff)));

        List<FieldCut> Likely(RowFrame frame) => planting.Cuts(frame, (fewest, emitters) =>
            counts.Where(count => count >= fewest).DefaultIfEmpty(planting.Aims.Counts(fewest, emitters, uneven: false).First()), stop);

        void Turn(IEnumerable<double> directionsDeg, Func<RowFrame, List<FieldCut>> cuts, int most)
        {
            var frames = RowDirections.Distinct(tried.Select(frame => frame.DirectionDeg).Concat(directionsDeg))
                .Skip(tried.Count).Take(most).ToList();
            tried.AddRange(frames);
            race.Enter(frames, (frame, cutoff) => cuts(frame).SelectMany(cut => race.Estimator.Starts(cut, cutoff)));
        }
    }
}
