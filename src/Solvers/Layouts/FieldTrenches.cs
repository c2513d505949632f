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
    public static IEnumerable<Trench> Within(Fence ground, IReadOnlyList<PlanPoint> entries, IReadOnlyList<Valve> valves, Routing routing,
        double runOnM = 0)
    {
        var trenches = new List<Trench>();
        double reachM = ground.Edges.Sum(edge => edge.LengthM),
            acrossM = valves.Select(valve => valve.Beside.LengthM).Append(Math.Max(LeastRunOnM, runOnM)).Max();
        var stops = entries.Take(1).Concat(valves.Select(valve => valve.At)).Concat(entries.Skip(1));
        foreach (double yM in stops.Select(stop => stop.YM).Distinct())
            trenches.AddRange(ground.Inside(yM).Select(row => new Trench(new(new(row.FromXM, yM), new(row.ToXM, yM)), 1)));
        foreach (var entry in entries)
            Across(entry, reachM);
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

        void Across(PlanPoint at, double eachWayM) =>
            AddInside(new(at with { YM = at.YM - eachWayM }, at with { YM = at.YM + eachWayM }), routing.AcrossRows);

        void AddInside(PlanSegment line, double weight)
        {
            double from = 0;
            foreach (double to in ground.Crossings(line).Append(1))
            {
                if (ground.Holds(line.At((from + to) / 2)))
                    trenches.Add(new(new(line.At(from), line.At(to)), weight));
                from = to;
            }
        }
    }
}
