using DripOpt.Model.Hydraulics;
using DripOpt.Model.Networks;

namespace DripOpt.Solvers.Catalogs.Subunits;

/// <summary>A manifold's pipe at each lateral, and its cost with tees, reducers and plugs.</summary>
internal sealed record ManifoldProfile(PipeChoice[] Pipes, double Cost)
{
    public PipeChoice Widest { get; } = Pipes.MaxBy(pipe => pipe.BoreMm)!;
    public PipeChoice Narrowest { get; } = Pipes.MinBy(pipe => pipe.BoreMm)!;
    public double RatingM { get; } = Pipes.Min(pipe => pipe.RatingM);

    public List<ManifoldSection> Sections()
    {
        var sections = new List<ManifoldSection>();
        foreach (var choice in Pipes)
        {
            if (sections.Count > 0 && sections[^1].Pipe == choice.Pipe)
                sections[^1] = new(choice.Pipe, sections[^1].Laterals + 1);
            else
                sections.Add(new(choice.Pipe, 1));
        }
        return sections;
    }
}

/// <summary>
/// The manifolds to choose among: each single size, and a family of telescoped ones. In the family, every reach takes
/// the size that costs least for its flow at one price of head, among three neighbouring sizes; the price steps up.
/// </summary>
internal static class ManifoldProfiles
{
    private const int MostSizes = 3;

    // From one member to the next, the flow at which a size gives way to a wider one falls by this ratio.
    private const double Step = 1.2;

    // Telescoped manifolds are tried where the inlet's velocity at nominal flow is in this range.
    private const double SlowestMPerS = 0.3, FastestMPerS = 3.5;

    private const double FlowExponent = 1.75, BoreExponent = 4.75;

    public static ManifoldProfile[] For(SearchSpace space, ManifoldGeometry manifold)
    {
        var profiles = space.Manifolds.Select(pipe => Enumerable.Repeat(pipe, manifold.Rows).ToArray()).ToList();
        var (sizes, limits) = EconomicSizes(space);
        double most = manifold.EmittersBeyond.Max(), flowM3h = most * space.Farm.Emitter.FlowLph / 1000;
        for (double load = limits.Length == 0 ? 0 : limits[0] * Step; load > 0 && load < limits[^1] * 4; load *= Step)
        {
            int widest = Size(load);
            if (Friction.VelocityMPerS(flowM3h, sizes[widest].BoreMm) is < SlowestMPerS or > FastestMPerS)
                continue;
            var pipes = new PipeChoice[manifold.Rows];
            for (int row = 0; row < pipes.Length; row++)
                pipes[row] = sizes[Math.Max(Size(load * manifold.EmittersBeyond[row] / most), widest - MostSizes + 1)];
            if (!pipes.SequenceEqual(profiles[^1], ReferenceEqualityComparer.Instance) && pipes.Any(pipe => !ReferenceEquals(pipe, pipes[0])))
                profiles.Add(pipes);
        }
        return [.. profiles.Select(pipes => new ManifoldProfile(pipes, Cost(manifold, pipes)))];

        int Size(double load)
        {
            int size = 0;
            while (size < limits.Length && load > limits[size])
                size++;
            return size;
        }
    }

    // The sizes that are cheapest at some flow, and the flows, in arbitrary units, at which each gives way to the next.
    private static (PipeChoice[] Sizes, double[] Limits) EconomicSizes(SearchSpace space)
    {
        var sizes = LowerHull.Of(
            space.Manifolds.Where(pipe => pipe.RatingM >= Math.Min(space.Farm.Emitter.MaxHeadM, space.Manifolds.Max(any => any.RatingM))),
            Resistance, PerRow).Reverse().ToArray();
        return (sizes, [.. sizes.Zip(sizes.Skip(1), (narrow, wide) =>
            Math.Pow((PerRow(wide) - PerRow(narrow)) / (Resistance(narrow) - Resistance(wide)), 1 / FlowExponent))]);

        double PerRow(PipeChoice pipe) => pipe.PerM * space.Farm.Crop.LateralSpacingM + pipe.Tee;
        static double Resistance(PipeChoice pipe) => Math.Pow(pipe.BoreMm, -BoreExponent);
    }

    private static double Cost(ManifoldGeometry manifold, PipeChoice[] pipes)
    {
        double cost = (manifold.Lower > 0 ? pipes[0].Plug : 0) + (manifold.Lower < pipes.Length ? pipes[^1].Plug : 0);
        for (int row = 0; row < pipes.Length; row++)
        {
            cost += pipes[row].PerM * manifold.LengthsM[row] + pipes[row].Tee;
            if (row > 0 && row != manifold.Lower && !ReferenceEquals(pipes[row], pipes[row - 1]))
                cost += pipes[row < manifold.Lower ? row : row - 1].Reducer;
        }
        return cost;
    }
}
