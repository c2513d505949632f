using DripOpt.Model.Fields;
using DripOpt.Model.Networks;

namespace DripOpt.Solvers.Catalogs.Subunits;

/// <summary>A subunit's pipes beyond its auxiliary.</summary>
internal sealed record SubunitPipes(PlacedShape Placed, PipeChoice Lateral, PipeChoice Riser, ManifoldProfile Manifold);

/// <summary>One way to build a shape. A mere bound on some ways has no pipes.</summary>
/// <param name="HeadM">The pressure head that it needs in the supply pipe.</param>
internal sealed record SubunitOption(double Cost, double HeadM, SubunitPipes? Pipes = null, PipeChoice? Auxiliary = null, double SettingM = 0)
{
    public double AuxiliaryMm { get; } = Auxiliary?.BoreMm ?? 0;

    /// <summary>Builds it at any block of its shape.</summary>
    public Subunit Build(int reach, PlanPoint valve)
    {
        var (placed, lateral, riser, manifold) = Pipes ?? throw new InvalidOperationException("A bound cannot be built.");
        var from = placed.Placement;
        double dx = valve.XM - from.Valve.XM, dy = valve.YM - from.Valve.YM;
        return new()
        {
            Reach = reach,
            Placement = new(
                [.. from.Laterals.Select(run => new Lateral(run.YM + dy, run.FirstXM + dx, run.Emitters, run.TapXM + dx))],
                [.. from.AuxiliaryPath.Select(point => new PlanPoint(point.XM + dx, point.YM + dy))]),
            Lateral = lateral.Pipe,
            Riser = riser.Pipe,
            Manifold = manifold.Sections(),
            Auxiliary = Auxiliary!.Pipe,
            SettingM = SettingM,
        };
    }
}

/// <summary>The options that are worth having behind one supply pipe, by rising head and falling cost.</summary>
internal sealed class Staircase(List<SubunitOption> steps)
{
    private readonly SubunitOption[] _hull = LowerHull.Of(steps, option => option.HeadM, option => option.Cost);
    private readonly double[] _headsM = [.. steps.Select(option => option.HeadM)];

    public double LeastHeadM => _headsM.Length == 0 ? double.PositiveInfinity : _headsM[0];

    /// <summary>The cheapest option that a head can run.</summary>
    public SubunitOption? Within(double headM)
    {
        int index = _headsM.AsSpan().BinarySearch(headM);
        index = index >= 0 ? index : ~index - 1;
        return index < 0 ? null : steps[index];
    }

    /// <summary>The cheapest option, when each metre of head is paid for.</summary>
    public SubunitOption? At(double pricePerM)
    {
        int index = _hull.Length - 1;
        while (index > 0 && _hull[index - 1].Cost - _hull[index].Cost < pricePerM * (_hull[index].HeadM - _hull[index - 1].HeadM))
            index--;
        return index < 0 ? null : _hull[index];
    }
}

/// <summary>A shape's trade-off of cost against head, behind each of the space's supply pipes.</summary>
internal sealed class SubunitFront(SearchSpace space, IEnumerable<SubunitOption> options)
{
    private readonly SubunitOption[] _options = [.. options.OrderBy(option => option.HeadM).ThenBy(option => option.Cost)];
    private readonly Staircase?[] _behind = new Staircase?[space.Supply.Length];

    public bool IsEmpty => _options.Length == 0;

    // Threads that race here build equal staircases.
    public Staircase Behind(int supplyPipe) => _behind[supplyPipe] ??= Build(supplyPipe);

    private Staircase Build(int supplyPipe)
    {
        double widestMm = space.WidestAuxiliaryMm(space.Supply[supplyPipe]);
        return supplyPipe < _behind.Length - 1 && Array.TrueForAll(_options, option => option.AuxiliaryMm <= widestMm)
            ? Behind(_behind.Length - 1)
            : new(LowerHull.Staircase(_options.Where(option => option.AuxiliaryMm <= widestMm), option => option.Cost));
    }
}
