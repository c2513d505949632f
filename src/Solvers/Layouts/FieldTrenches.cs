using DripOpt.Model.Fields;

namespace DripOpt.Solvers.Layouts;

/// <summary>
/// Where an installer would dig inside a field: between rows, and across them beside a manifold or square to them.
/// </summary>
internal static class FieldTrenches
{
    // What a metre counts for. Beside a manifold the trench is there already; elsewhere, crossing rows is a nuisance.
    private const double BesideManifold = 0.8, AcrossRows = 1.12;

    // A trench beside a manifold may run on across the rows for the longest manifold's length, and at least this far.
    private const double LeastRunOnM = 50;

    /// <param name="ground">In the rows' frame, as are the points.</param>
    /// <param name="entries">Where water may come onto this ground.</param>
    public static IEnumerable<Trench> Within(Fence ground, IReadOnlyList<PlanPoint> entries, IReadOnlyList<Valve> valves)
    {
        var trenches = new List<Trench>();
        double reachM = ground.Edges.Sum(edge => edge.LengthM),
            acrossM = valves.Select(valve => valve.Beside.LengthM).Append(LeastRunOnM).Max();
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
            AddInside(beside, BesideManifold);
            AddInside(new(beside.From, beside.At(-acrossM / beside.LengthM)), AcrossRows);
            AddInside(new(beside.To, beside.At(1 + acrossM / beside.LengthM)), AcrossRows);
        }
        return trenches;

        void Across(PlanPoint at, double eachWayM) =>
            AddInside(new(at with { YM = at.YM - eachWayM }, at with { YM = at.YM + eachWayM }), AcrossRows);

        void AddInside(PlanSegment line, double weight)
        {
            double[] shares = [0, .. ground.Crossings(line).Order(), 1];
            trenches.AddRange(shares.Zip(shares.Skip(1), (from, to) => new Trench(new(line.At(from), line.At(to)), weight))
                .Where(piece => ground.Holds(piece.Line.At(0.5))));
        }
    }
}
