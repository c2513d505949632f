using System.Collections.Concurrent;
using System.Runtime.CompilerServices;
using DripOpt.Model.Costs;
using DripOpt.Model.Hydraulics;
using DripOpt.Model.Networks;

namespace DripOpt.Solvers.Subunits;

/// <summary>
/// The range's telescopes, fitted to one run of rows. There are hundreds, so none is laid out row by row until it is wanted:
/// costs and losses come from running sums along each arm, which starts here at its far end.
/// </summary>
internal sealed class Manifolds
{
    // A manifold is telescoped only where its inlet's velocity at nominal flow is in this range.
    private const double SlowestMPerS = 0.3, FastestMPerS = 3.5;

    private readonly ProductRange _range;
    private readonly ManifoldGeometry _geometry;
    private readonly Arm[] _arms;

    // Indices into the range's telescopes.
    private readonly int[] _members;
    private readonly ConcurrentDictionary<(double EmitterM3h, int Row), double[]> _lossesToRowM = new();

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public Manifolds(ProductRange range, ManifoldGeometry geometry)
    {
        (_range, _geometry) = (range, geometry);
        double most = geometry.EmittersBeyond.Max(), flowM3h = most * range.Field.Emitter.FlowLph / 1000;
        _arms = Array.FindAll<Arm>([new(geometry, 0, 1, geometry.Lower, most),
            new(geometry, geometry.Rows - 1, -1, geometry.Rows - geometry.Lower, most)], arm => arm.Rows > 0);
        var longer = _arms.MaxBy(arm => geometry.EmittersBeyond[arm.Row(arm.Rows - 1)])!;
        double leastMm = Friction.DiameterMm(flowM3h, FastestMPerS), mostMm = Friction.DiameterMm(flowM3h, SlowestMPerS);

        var (members, costs) = (new List<int>(), new List<double>());
        for (int index = 0; index < range.Telescopes.Length; index++)
        {
            ref readonly var telescope = ref range.Telescopes[index];
            double boreMm = range.Manifolds[telescope.Widest].BoreMm;
            var (narrow, middle) = longer.Ends(telescope);
            bool usesEverySize = narrow > 0 && middle < longer.Rows && (telescope.Sizes == 2 || narrow < middle);
            if (telescope.Sizes > 1 && !(usesEverySize && boreMm >= leastMm && boreMm <= mostMm && !HasShortSection(telescope)))
                continue;
            members.Add(index);
            costs.Add(Cost(telescope));
        }
        (_members, Costs) = ([.. members], [.. costs]);
        Array.Sort(Costs, _members);
        Widest = OfOneSize(range.Manifolds.Length - 1);
    }

    public int Count => _members.Length;

    /// <summary>Of each member, with its tees, reducers and plugs. Members are numbered from the cheapest.</summary>
    public double[] Costs { get; }

    /// <summary>The member that loses least.</summary>
    public int Widest { get; }

    public ref readonly Telescope this[int member] => ref _range.Telescopes[_members[member]];

    /// <summary>The member that is all of one of the range's manifolds.</summary>
    public int OfOneSize(int size) => Array.IndexOf(_members, size);

    /// <summary>A member's pipe at each row.</summary>
    public PipeChoice[] Pipes(int member)
    {
        var (telescope, pipes) = (this[member], new PipeChoice[_geometry.Rows]);
        foreach (var arm in _arms)
        {
            var (narrow, middle) = arm.Ends(telescope);
            for (int at = 0; at < arm.Rows; at++)
            {
                int size = at < narrow ? telescope.Narrowest : at < middle ? telescope.Middle : telescope.Widest;
                pipes[arm.Row(at)] = _range.Manifolds[size];
            }
        }
        return pipes;
    }

    public List<ManifoldSection> Sections(int member) => ManifoldSection.Of(Pipes(member).Select(choice => choice.Pipe));

    public double RatingM(int member) => Math.Min(_range.Manifolds[this[member].Widest].RatingM,
        Math.Min(_range.Manifolds[this[member].Middle].RatingM, _range.Manifolds[this[member].Narrowest].RatingM));

    /// <summary>Of each member: the mean over emitters of the loss from the inlet, with every emitter giving one flow.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public double[] MeanLossesM(double emitterM3h)
    {
        double[] lossesM = new double[Count];
        foreach (var arm in _arms)
        {
            using var sums = new RunningLosses(this, arm, emitterM3h, weighted: true);
            for (int member = 0; member < lossesM.Length; member++)
                lossesM[member] += sums.FromInlet(this[member], 0) / _geometry.AllEmitters;
        }
        return lossesM;
    }

    /// <summary>
    /// Of each member: the head at the inlet that gives a few rows their needs, with every emitter giving one flow. They are
    /// the rows that are likeliest to be driest: the last of each arm, and the neediest of each of its stretches.
    /// </summary>
    /// <param name="needsM">By row, as a total head above the inlet's ground.</param>
    /// <param name="rows">Is given the rows that were looked at.</param>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public double[] DriestHeadsM(double emitterM3h, double[] needsM, List<int> rows)
    {
        const int stretches = 3;
        double[] headsM = new double[Count];
        Array.Fill(headsM, double.NegativeInfinity);
        foreach (var arm in _arms)
        {
            double beyondM = double.NegativeInfinity;
            for (int stretch = -1; stretch < stretches; stretch++)
            {
                int neediest = Math.Max(0, stretch) * arm.Rows / stretches;
                for (int at = neediest + 1; at < (stretch + 1) * arm.Rows / stretches; at++)
                    neediest = needsM[arm.Row(at)] > needsM[arm.Row(neediest)] ? at : neediest;

                // A row that needs no more than one beyond it cannot be the driest.
                double needM = needsM[arm.Row(neediest)];
                if (needM <= beyondM)
                    continue;
                beyondM = needM;
                rows.Add(arm.Row(neediest));
                double[] lossesM = LossesToRowM(emitterM3h, arm, neediest);
                for (int member = 0; member < headsM.Length; member++)
                    headsM[member] = double.MaxNative(headsM[member], needM + lossesM[member]);
            }
        }
        return headsM;
    }

    // By member. It is kept, since each lateral pipe asks for much the same rows.
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private double[] LossesToRowM(double emitterM3h, Arm arm, int at)
    {
        if (_lossesToRowM.TryGetValue((emitterM3h, arm.Row(at)), out double[]? lossesM))
            return lossesM;
        using var sums = new RunningLosses(this, arm, emitterM3h, weighted: false);
        lossesM = new double[Count];
        for (int member = 0; member < lossesM.Length; member++)
            lossesM[member] = sums.FromInlet(this[member], at);
        return _lossesToRowM[(emitterM3h, arm.Row(at))] = lossesM;
    }

    // The widest size runs through the inlet, so its two arms count as one length.
    private bool HasShortSection(in Telescope telescope)
    {
        double leastM = _range.Problem.Practice.ShortestSectionM, widestM = 0;
        if (leastM == 0)
            return false;
        foreach (var arm in _arms)
        {
            var (narrow, middle) = arm.Ends(telescope);
            if ((narrow > 0 && arm.LengthsM[narrow] < leastM) || (middle > narrow && arm.LengthsM[middle] - arm.LengthsM[narrow] < leastM))
                return true;
            widestM += arm.LengthsM[^1] - arm.LengthsM[middle];
        }
        return widestM < leastM;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private double Cost(in Telescope telescope)
    {
        var tally = new CostTally();
        foreach (var arm in _arms)
        {
            var (narrow, middle) = arm.Ends(telescope);
            var beyond = Section(ref tally, arm, telescope.Narrowest, 0, narrow, null);
            beyond = Section(ref tally, arm, telescope.Middle, narrow, middle, beyond);
            Section(ref tally, arm, telescope.Widest, middle, arm.Rows, beyond);
        }
        return tally.Cost;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private PipeChoice? Section(ref CostTally tally, Arm arm, int size, int from, int to, PipeChoice? beyond)
    {
        if (from == to)
            return beyond;
        Takeoff.ManifoldSection(ref tally, _range.Manifolds[size], to - from, arm.LengthsM[to] - arm.LengthsM[from], beyond);
        return _range.Manifolds[size];
    }

    private sealed class Arm
    {
        private readonly int _farRow, _step;

        // By a limit of flow, how many rows from the far end are within it.
        private readonly int[] _within = new int[Telescope.Parts + 1];

        public Arm(ManifoldGeometry geometry, int farRow, int step, int rows, double mostEmitters)
        {
            (_farRow, _step, Rows, LengthsM) = (farRow, step, rows, new double[rows + 1]);
            for (int at = 0; at < rows; at++)
                LengthsM[at + 1] = LengthsM[at] + geometry.LengthsM[Row(at)];
            for (int limit = 0, at = 0; limit <= Telescope.Parts; limit++)
            {
                while (at < rows && geometry.EmittersBeyond[Row(at)] * Telescope.Parts <= limit * mostEmitters)
                    at++;
                _within[limit] = at;
            }
        }

        public int Rows { get; }

        /// <summary>The length of pipe that leads to the first so many rows.</summary>
        public double[] LengthsM { get; }

        public int Row(int at) => _farRow + _step * at;

        /// <summary>Where the narrowest size ends, and where the middle one does.</summary>
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        public (int Narrow, int Middle) Ends(in Telescope telescope) =>
            (_within[telescope.NarrowestLimit], _within[telescope.MiddleLimit]);
    }

    /// <summary>By size, the loss in the pipes that lead to an arm's first so many rows.</summary>
    private readonly struct RunningLosses : IDisposable
    {
        private readonly Arm _arm;
        private readonly double[] _sums;

        /// <param name="weighted">Whether each reach's loss counts once for each emitter that it feeds.</param>
        [MethodImpl(MethodImplOptions.AggressiveOptimization)]
        public RunningLosses(Manifolds manifolds, Arm arm, double emitterM3h, bool weighted)
        {
            var (sizes, beyond, lengthsM) = (manifolds._range.Manifolds, manifolds._geometry.EmittersBeyond, manifolds._geometry.LengthsM);
            (_arm, _sums) = (arm, System.Buffers.ArrayPool<double>.Shared.Rent(sizes.Length * (arm.Rows + 1)));
            for (int size = 0, cell = 0; size < sizes.Length; size++)
            {
                var law = sizes[size].Law;
                double sum = _sums[cell++] = 0;
                for (int at = 0, row = arm.Row(0); at < arm.Rows; row = arm.Row(++at))
                    _sums[cell++] = sum += (weighted ? beyond[row] : 1) * law.LossM(beyond[row] * emitterM3h, lengthsM[row]);
            }
        }

        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        public double FromInlet(in Telescope telescope, int to)
        {
            var (narrow, middle) = _arm.Ends(telescope);
            (narrow, middle) = (Math.Max(narrow, to), Math.Max(middle, to));
            return Between(telescope.Narrowest, to, narrow) + Between(telescope.Middle, narrow, middle)
                + Between(telescope.Widest, middle, _arm.Rows);
        }

        public void Dispose() => System.Buffers.ArrayPool<double>.Shared.Return(_sums);

        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        private double Between(int size, int from, int to) => _sums[size * (_arm.Rows + 1) + to] - _sums[size * (_arm.Rows + 1) + from];
    }
}
