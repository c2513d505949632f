using DripOpt.Model.Fields;

namespace DripOpt.Solvers.Layouts;

/// <summary>
/// Where an installer would dig inside a field: between rows, and across them beside a manifold or square to them.
/// </summary>
internal static class FieldTrenches
{
    // A trench beside a manifold may run on across the rows for the longest manifold's length, and at least this far.
    private const double LeastRunOnM = 50;

    /// <param name="ground">In the rows' frame, as are the points.</param>
    /// <param name="entries">Where water may come onto this ground.</param>
    /// <param name="runOnM">How far across the rows a trench from each valve must run at least.</param>
    public static List<Trench> Within(Fence ground, IReadOnlyList<PlanPoint> entries, IReadOnlyList<Valve> valves, Routing routing,
        double runOnM = 0)
    {
        var (trenches, dugYM) = (new List<Trench>(5 * valves.Count + 8), new HashSet<double>());
        double acrossM = Math.Max(LeastRunOnM, runOnM);
        if (entries.Count > 0)
            Along(entries[0].YM);
        foreach (var valve in valves)
        {
            Along(valve.At.YM);
            acrossM = Math.Max(acrossM, valve.Beside.LengthM);
        }
        foreach (var entry in entries)
            Along(entry.YM);
        foreach (var entry in entries)
            Across(entry, ground.LengthM);
        foreach (var (at, beside, _) in valves)
        {
            if (beside.LengthM == 0)
            {
                Across(at, acrossM);
                continue;
            }
            AddInside(beside, routing.BesideManifold);
            AddInside(new(beside.From, beside.At(-acrossM / beside.LengthM)), routing.AcrossRows);
            AddInside(new(beside.To, beside.At(1 + acrossM / beside.LengthM)), routing.AcrossRows);
        }
        return trenches;

        void Along(double yM)
        {
            foreach (var (fromXM, toXM) in dugYM.Add(yM) ? ground.Inside(yM) : [])
                trenches.Add(new(new(new(fromXM, yM), new(toXM, yM)), 1));
        }

        void Across(PlanPoint at, double eachWayM) =>
            AddInside(new(at with { YM = at.YM - eachWayM }, at with { YM = at.YM + eachWayM }), routing.AcrossRows);

        void AddInside(PlanSegment line, double weight)
        {
            double from = 0;
            foreach (double to in (double[])[.. ground.Crossings(line), 1])
            {
                if (ground.Holds(line.At((from + to) / 2)))
                    trenches.Add(new(new(line.At(from), line.At(to)), weight));
                from = to;
            }
        }
    }
}
