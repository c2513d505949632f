namespace DripOpt.Solvers.Supply;

/// <summary>One way to build what an outlet feeds, as the supply sees it.</summary>
/// <param name="HeadM">The pressure head that it needs in the supply pipe.</param>
/// <param name="BoreMm">Of its pipe that leaves the supply; zero fits behind any.</param>
internal record OutletOption(double Cost, double HeadM, double BoreMm = 0)
{
    /// <summary>Its term in the Lagrangian: its cost, plus its head at a multiplier's price.</summary>
    public double Value(double pricePerM) => Cost + pricePerM * HeadM;
}

/// <summary>An outlet's options that no other beats on both cost and head, for each supply pipe that it could stand on.</summary>
internal sealed class ParetoFront
{
    private readonly Staircase[] _behind;

    public ParetoFront(SupplyPipe[] pipes, IEnumerable<OutletOption> options)
    {
        OutletOption[] sorted = Options = options.ToArray(), steps = new OutletOption[sorted.Length];
        double[] headsM = new double[sorted.Length];
        for (int i = 0; i < sorted.Length; i++)
            headsM[i] = sorted[i].HeadM;
        Array.Sort(headsM, sorted);
        _behind = new Staircase[pipes.Length];

        // From the widest pipe down, a staircase stands until one of its options is too wide for the pipe. An existing pipe
        // may allow more than a wider one does.
        double usedMm = double.PositiveInfinity;
        for (int pipe = pipes.Length - 1; pipe >= 0; pipe--)
        {
            double widestMm = pipes[pipe].WidestOutletMm;
            if (usedMm <= widestMm && widestMm <= pipes[pipe + 1].WidestOutletMm)
            {
                _behind[pipe] = _behind[pipe + 1];
                continue;
            }
            int count = 0;
            usedMm = 0;
            foreach (var option in sorted)
            {
                if (option.BoreMm <= widestMm && (count == 0 || option.Cost < steps[count - 1].Cost))
                {
                    steps[count++] = option;
                    usedMm = Math.Max(usedMm, option.BoreMm);
                }
            }
            _behind[pipe] = new(steps[..count]);
        }
    }

    /// <summary>All that it was made from.</summary>
    public OutletOption[] Options { get; }

    public bool IsEmpty => Options.Length == 0;

    public Staircase Behind(int supplyPipe) => _behind[supplyPipe];

    /// <summary>The least value of any option; infinite if there is none.</summary>
    public double LeastValue(double pricePerM) => _behind[^1].At(pricePerM)?.Value(pricePerM) ?? double.PositiveInfinity;
}

/// <summary>The Pareto front behind one supply pipe, by rising head and falling cost.</summary>
internal sealed class Staircase
{
    private readonly OutletOption[] _steps;

    // The steps that are corners of the lower convex hull.
    private readonly Tradeoff[] _hull;

    public Staircase(OutletOption[] steps)
    {
        _steps = steps;
        Span<Tradeoff> points = steps.Length <= 256 ? stackalloc Tradeoff[steps.Length] : new Tradeoff[steps.Length];
        for (int i = 0; i < points.Length; i++)
            points[i] = new(steps[i].HeadM, steps[i].Cost, i);
        _hull = points[..Tradeoff.KeepCorners(points)].ToArray();
        LeastHeadM = steps.Length == 0 ? double.PositiveInfinity : steps[0].HeadM;
    }

    public double LeastHeadM { get; }

    /// <summary>The cheapest option that a head can run.</summary>
    public OutletOption? Within(double headM)
    {
        int runnable = 0;
        for (int end = _steps.Length; runnable < end;)
        {
            int middle = (runnable + end) / 2;
            if (_steps[middle].HeadM <= headM)
                runnable = middle + 1;
            else
                end = middle;
        }
        return runnable == 0 ? null : _steps[runnable - 1];
    }

    /// <summary>The option of least value, which is a corner of the lower convex hull.</summary>
    public OutletOption? At(double pricePerM)
    {
        int index = _hull.Length - 1;
        while (index > 0 && _hull[index - 1].Cost - _hull[index].Cost < pricePerM * (_hull[index].HeadM - _hull[index - 1].HeadM))
            index--;
        return index < 0 ? null : _steps[_hull[index].Index];
    }
}
