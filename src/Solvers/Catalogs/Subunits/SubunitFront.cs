using DripOpt.Model.Fields;
using DripOpt.Model.Networks;

namespace DripOpt.Solvers.Catalogs.Subunits;

/// <summary>One way to build a shape. A mere bound on some ways has no pipes.</summary>
/// <param name="HeadM">The pressure head that it needs in the supply pipe.</param>
internal sealed record SubunitOption(double Cost, double HeadM, PipeSet? Pipes = null, PipeChoice? Auxiliary = null,
    double SettingM = 0)
{
    public double AuxiliaryMm { get; } = Auxiliary?.BoreMm ?? 0;

    public double Value(double pricePerM) => Cost + pricePerM * HeadM;

    /// <summary>Builds it at any block of its shape.</summary>
    public Subunit Build(int reach, PlanPoint valve)
    {
        var pipes = Pipes ?? throw new InvalidOperationException("A bound cannot be built.");
        var from = pipes.Parts.Placed.Placement;
        double dx = valve.XM - from.Valve.XM, dy = valve.YM - from.Valve.YM;
        return new()
        {
            Reach = reach,
            Placement = new(
                [.. from.Laterals.Select(run => new Lateral(run.YM + dy, run.FirstXM + dx, run.Emitters, run.TapXM + dx))],
                [.. from.AuxiliaryPath.Select(point => new PlanPoint(point.XM + dx, point.YM + dy))]),
            Lateral = pipes.Rows.Lateral.Pipe,
            Riser = pipes.Rows.Riser.Pipe,
            Manifold = pipes.Manifold.Profile.Sections(),
            Auxiliary = Auxiliary!.Pipe,
            SettingM = SettingM,
        };
    }
}

/// <summary>The options that are worth having behind one supply pipe, by rising head and falling cost.</summary>
internal sealed class Staircase(List<SubunitOption> steps)
{
    private readonly Tradeoff[] _hull = Tradeoff.Hull([.. steps.Select((option, index) =>
        new Tradeoff(option.HeadM, option.Cost, index))]);
    private readonly double[] _headsM = [.. steps.Select(option => option.HeadM)];

    public double LeastHeadM => _headsM.Length == 0 ? double.PositiveInfinity : _headsM[0];

    /// <summary>The cheapest option that a head can run.</summary>
    public SubunitOption? Within(double headM)
    {
        int index = Array.BinarySearch(_headsM, headM);
        index = index >= 0 ? index : ~index - 1;
        while (index + 1 < _headsM.Length && _headsM[index + 1] <= headM)
            index++;
        return index < 0 ? null : steps[index];
    }

    /// <summary>The cheapest option, when each metre of head is paid for.</summary>
    public SubunitOption? At(double pricePerM)
    {
        int index = _hull.Length - 1;
        while (index > 0 && _hull[index - 1].Cost - _hull[index].Cost < pricePerM * (_hull[index].HeadM - _hull[index - 1].HeadM))
            index--;
        return index < 0 ? null : steps[_hull[index].Index];
    }
}

/// <summary>Some of a shape's options, sorted out for each of the space's supply pipes.</summary>
internal sealed class SubunitFront
{
    private readonly Staircase[] _behind;

    public SubunitFront(SearchSpace space, IReadOnlyList<SubunitOption> options)
    {
        SubunitOption[] sorted = [.. options];
        Array.Sort(Array.ConvertAll(sorted, option => option.HeadM), sorted);
        IsEmpty = sorted.Length == 0;
        _behind = new Staircase[space.Supply.Length];

        // From the widest pipe down, a staircase stands until one of its auxiliaries is wider than the pipe.
        double usedMm = double.PositiveInfinity;
        for (int pipe = _behind.Length - 1; pipe >= 0; pipe--)
        {
            double widestMm = space.WidestAuxiliaryMm(space.Supply[pipe]);
            if (usedMm <= widestMm)
            {
                _behind[pipe] = _behind[pipe + 1];
                continue;
            }
            var steps = new List<SubunitOption>();
            usedMm = 0;
            foreach (var option in sorted)
            {
                if (option.AuxiliaryMm <= widestMm && (steps.Count == 0 || option.Cost < steps[^1].Cost))
                {
                    steps.Add(option);
                    usedMm = Math.Max(usedMm, option.AuxiliaryMm);
                }
            }
            _behind[pipe] = new(steps);
        }
    }

    public bool IsEmpty { get; }

    public Staircase Behind(int supplyPipe) => _behind[supplyPipe];

    /// <summary>The least of cost plus head at a price; infinite if there is no option.</summary>
    public double LeastValue(double pricePerM) => _behind[^1].At(pricePerM)?.Value(pricePerM) ?? double.PositiveInfinity;
}
