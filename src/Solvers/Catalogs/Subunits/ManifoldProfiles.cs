using System.Runtime.CompilerServices;
using DripOpt.Model.Hydraulics;
using DripOpt.Model.Networks;

namespace DripOpt.Solvers.Catalogs.Subunits;

/// <summary>A manifold's pipe at each lateral, and its cost with tees, reducers and plugs.</summary>
internal sealed class ManifoldProfile
{
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public ManifoldProfile(SearchSpace space, ManifoldGeometry manifold, PipeChoice[] pipes)
    {
        var widest = Narrowest = pipes[0];
        (Pipes, RatingM) = (pipes, double.PositiveInfinity);
        Cost = (manifold.Lower > 0 ? pipes[0].Plug : 0) + (manifold.Lower < pipes.Length ? pipes[^1].Plug : 0);
        for (int row = 0; row < pipes.Length; row++)
        {
            var pipe = pipes[row];
            Cost += pipe.PerM * manifold.LengthsM[row] + pipe.Tee;
            if (row > 0 && row != manifold.Lower && !ReferenceEquals(pipe, pipes[row - 1]))
                Cost += pipes[row < manifold.Lower ? row : row - 1].Reducer;
            widest = pipe.BoreMm > widest.BoreMm ? pipe : widest;
            Narrowest = pipe.BoreMm < Narrowest.BoreMm ? pipe : Narrowest;
            RatingM = double.MinNative(RatingM, pipe.RatingM);
        }
        while (!space.AuxiliaryFeeds(space.Auxiliaries[FirstAuxiliary], widest))
            FirstAuxiliary++;
    }

    public PipeChoice[] Pipes { get; }
    public double Cost { get; }
    public PipeChoice Narrowest { get; }
    public double RatingM { get; }

    /// <summary>The narrowest of the space's auxiliaries that may feed it.</summary>
    public int FirstAuxiliary { get; }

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
internal sealed class ManifoldProfiles
{
    private const int MostSizes = 3;

    // From one member to the next, the flow at which a size gives way to a wider one falls by this ratio.
    private const double Step = 1.2;

    // Telescoped manifolds are tried where the inlet's velocity at nominal flow is in this range.
    private const double SlowestMPerS = 0.3, FastestMPerS = 3.5;

    private const double FlowExponent = 1.75, BoreExponent = 4.75;

    private readonly SearchSpace _space;

    // The sizes that are cheapest at some flow, and the flows, in arbitrary units, at which each gives way to the next.
    private readonly PipeChoice[] _sizes;
    private readonly double[] _limits;

    public ManifoldProfiles(SearchSpace space)
    {
        _space = space;
        double ratingM = Math.Min(space.Farm.Emitter.MaxHeadM, space.Manifolds.Max(pipe => pipe.RatingM));
        Tradeoff[] hull = [.. Tradeoff.Hull([.. space.Manifolds
            .Select((pipe, index) => new Tradeoff(Math.Pow(pipe.BoreMm, -BoreExponent),
                pipe.PerM * space.Farm.Crop.LateralSpacingM + pipe.Tee, index))
            .Where(size => space.Manifolds[size.Index].RatingM >= ratingM)]).Reverse()];
        _sizes = [.. hull.Select(size => space.Manifolds[size.Index])];
        _limits = [.. hull.Zip(hull.Skip(1), (narrow, wide) =>
            Math.Pow((wide.Cost - narrow.Cost) / (narrow.HeadM - wide.HeadM), 1 / FlowExponent))];
    }

    /// <summary>The single sizes come first, in the space's order.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public ManifoldProfile[] For(ManifoldGeometry manifold)
    {
        var profiles = _space.Manifolds.Select(pipe =>
            new ManifoldProfile(_space, manifold, [.. Enumerable.Repeat(pipe, manifold.Rows)])).ToList();
        double most = manifold.EmittersBeyond.Max(), flowM3h = most * _space.Farm.Emitter.FlowLph / 1000;
        for (double load = _limits.Length == 0 ? 0 : _limits[0] * Step; load > 0 && load < _limits[^1] * 4; load *= Step)
        {
            int widest = Size(load, 0);
            if (Friction.VelocityMPerS(flowM3h, _sizes[widest].BoreMm) is < SlowestMPerS or > FastestMPerS)
                continue;
            var pipes = new PipeChoice[manifold.Rows];
            bool telescoped = false, unlikeLast = false;
            for (int row = 0; row < pipes.Length; row++)
            {
                pipes[row] = _sizes[Size(load * manifold.EmittersBeyond[row] / most, Math.Max(0, widest - MostSizes + 1))];
                telescoped |= !ReferenceEquals(pipes[row], pipes[0]);
                unlikeLast |= !ReferenceEquals(pipes[row], profiles[^1].Pipes[row]);
            }
            if (telescoped && unlikeLast)
                profiles.Add(new(_space, manifold, pipes));
        }
        return [.. profiles];
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private int Size(double load, int size)
    {
        while (size < _limits.Length && load > _limits[size] * (1 + 1e-9))
            size++;
        return size;
    }
}
