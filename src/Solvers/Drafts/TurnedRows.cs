using DripOpt.Model.Fields;
using DripOpt.Solvers.Layouts;

namespace DripOpt.Solvers.Drafts;

/// <summary>Tries a farm's only field with its rows turned.</summary>
/// <param name="planting">Its cuts in the likeliest direction are in the race already.</param>
internal sealed class TurnedRows(LayoutRace race, Planting planting, CancellationToken stop)
{
    // The fan is in steps of this from the longest edge. Those that differ most from the directions before them come first.
    private const int FanStepDeg = 15;
    private static readonly int[] Fan = [6, 3, 9, 2, 10, 4, 8, 1, 11, 5, 7];

    // Directions in the fan get only so many counts of subunits: those that have done best, and the fewest.
    private const int LikelyCounts = 2;

    // The edges' cuts may have so many subunits between them, and the fan's twice as many. A direction has about so many lengths of arm.
    private const int MostSubunits = 1600, ArmsTried = 6;

    // By rank, the turns that the first round's leaders are given. So many cuts in each new direction then have that round too.
    private static readonly int[][] TurnsDeg = [[-5, 5, -10, 10], [-5, 5], [-5, 5]];
    private const int CutsOfATurn = 2;

    private readonly List<RowFrame> _tried = [.. planting.Frames.Take(1)];

    /// <summary>Enters it with its rows along its other edges and the compass, and in a fan, as far as its size allows.</summary>
    /// <param name="subunits">Of all its cuts in one direction.</param>
    public void Enter(int subunits)
    {
        var edges = Untried(planting.Frames.Select(frame => frame.DirectionDeg), Math.Max(1, MostSubunits / Math.Max(1, subunits) - 1));
        race.Enter(edges, (frame, cutoff) => planting.Cuts(frame, stop).SelectMany(cut => race.Estimator.Starts(cut, cutoff)));
        if (!planting.RowsAreFree)
            return;
        int[] counts = [.. race.Starts.Select(EvenCount).Distinct().Take(LikelyCounts)];
        var fan = Untried([0, 90, .. Fan.Select(step => _tried[0].DirectionDeg + step * FanStepDeg)], Room(counts.Sum()));
        race.Enter(fan, (frame, cutoff) => Cuts(frame, counts).SelectMany(cut => race.Estimator.Starts(cut, cutoff)));
    }

    /// <summary>
    /// First drafts with their rows a little off those of the leaders. A few degrees can save a whole column of subunits.
    /// </summary>
    public IEnumerable<Trial> Near(IReadOnlyList<Trial> ranked)
    {
        var turns = from leader in ranked.DistinctBy(trial => trial.Draft.Cuts[0].Frame).Zip(TurnsDeg)
                    where planting.RowsAreFree && leader.First.Draft.Cuts[0].Field == planting.Field
                    let count = EvenCount(leader.First)
                    from frame in Untried(leader.Second.Select(turnDeg => leader.First.Draft.Cuts[0].Frame.DirectionDeg + turnDeg),
                        Room(count) / Fan.Length)
                    select (frame, count);
        return race.Estimator.Space.InParallel(turns, turn => Cuts(turn.frame, [turn.count])
            .SelectMany(cut => race.Estimator.Starts(cut, double.PositiveInfinity)).OrderBy(trial => trial.Cost)
            .DistinctBy(trial => trial.Layout).Take(CutsOfATurn).ToList()).SelectMany(trials => trials);
    }

    private static int EvenCount(Trial trial) => trial.Draft.Subunits / trial.Draft.Shifts * trial.Draft.Shifts;

    private static int Room(int subunits) => 2 * MostSubunits / Math.Max(1, ArmsTried * subunits);

    private List<FieldCut> Cuts(RowFrame frame, int[] counts) => planting.Cuts(frame, (fewest, emitters) =>
        counts.Where(count => count >= fewest).Union(planting.Aims.Counts(fewest, emitters, uneven: false).Take(1)), stop);

    private List<RowFrame> Untried(IEnumerable<double> directionsDeg, int most)
    {
        var frames = RowDirections.Distinct(_tried.Select(frame => frame.DirectionDeg).Concat(directionsDeg)).Skip(_tried.Count)
            .Take(most).ToList();
        _tried.AddRange(frames);
        return frames;
    }
}
