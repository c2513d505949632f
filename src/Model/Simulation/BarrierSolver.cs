using DripOpt.Model.Hydraulics;

namespace DripOpt.Model.Simulation;

/// <summary>
/// The slow and sure method, with every emitter's flow as an unknown. The true flows minimise a convex function, the
/// network's content (Collins et al., 1978), within bounds: no emitter takes water in, a compensating one gives no more than
/// its nominal flow, and a subunit no more than at its setting. A primal-dual interior-point method finds that minimum.
/// </summary>
internal sealed class BarrierSolver
{
    private const int MostSteps = 400, MostHalvings = 30;

    // The last barrier weight, in metres times nominal flows: small enough for ListedFlows' tolerances.
    private const double LeastWeight = 1e-14;

    private readonly PipeTree _tree;
    private readonly Outlet[] _outlets;
    private readonly List<Regulator> _regulators = [];
    private readonly List<(int Link, double FlowM3h)> _fixedDraws = [];
    private readonly Dictionary<SubunitNetwork, int> _firstOutlets = [];
    private int _count;

    /// <param name="tree">It needs room for the links of each subunit to come, and one more for each emitter.</param>
    public BarrierSolver(PipeTree tree, int emitters) => (_tree, _outlets) = (tree, new Outlet[emitters]);

    public static int Links(SubunitNetwork network) => network.Tree.Count + network.Emitters;

    public static ListedFlows Solve(SubunitNetwork network, double outletHeadM, CancellationToken cancellation)
    {
        var solver = new BarrierSolver(new(Links(network)), network.Emitters);
        solver.AddSubunit(PipeTree.Root, network, mostM3h: null);
        solver.Run(network.ValveElevationM + outletHeadM, cancellation);
        return solver.Flows(network, outletHeadM);
    }

    public void AddDraw(int link, double flowM3h) => _fixedDraws.Add((link, flowM3h));

    /// <summary>Hangs a subunit from its regulator's link.</summary>
    /// <param name="mostM3h">Its flow at the regulator's setting.</param>
    public void AddSubunit(int regulator, SubunitNetwork network, double? mostM3h)
    {
        _firstOutlets[network] = _count;
        int offset = _tree.Graft(regulator, network.Tree);
        double nominalM3h = network.Law.Emitter.FlowLph / 1000, allM3h = nominalM3h * network.Emitters;
        double start = Math.Min(1, mostM3h / allM3h ?? 1) / 2;
        foreach (var arm in network.Arms)
        {
            int link = offset + arm.Riser;
            double[] elevationsM = network.ElevationsM(arm);
            for (int i = 0; i < elevationsM.Length; i++)
            {
                link = _tree.AddPipe(link, network.Law.Pipe, network.PipeLengthM(arm, i), network.Law.BarbKd);
                _outlets[_count++] = new()
                {
                    Link = link,
                    Emitter = network.Law.Emitter,
                    NominalM3h = nominalM3h,
                    ElevationM = network.ValveElevationM + elevationsM[i],
                    Lower = new(start),
                    Upper = new(1 - start),
                };
            }
        }
        if (mostM3h is { } most)
            _regulators.Add(new(regulator, allM3h) { Bound = new(most / allM3h - start) });
    }

    /// <summary>A subunit that was not added is dry.</summary>
    public ListedFlows Flows(SubunitNetwork network, double outletHeadM)
    {
        double[][] flowsM3h = Array.ConvertAll(network.Arms, arm => new double[arm.Shape.Emitters]);
        if (_firstOutlets.TryGetValue(network, out int outlet))
        {
            foreach (double[] arm in flowsM3h)
            {
                for (int i = 0; i < arm.Length; i++, outlet++)
                    arm[i] = _outlets[outlet].Lower.Room * _outlets[outlet].NominalM3h;
            }
        }
        return new(network, flowsM3h, outletHeadM);
    }

    public void Run(double rootHeadM, CancellationToken cancellation)
    {
        double weight = 1;
        Evaluate(rootHeadM, weight);
        for (int step = 0; step < MostSteps; step++)
        {
            cancellation.ThrowIfCancellationRequested();
            double length = Aim(weight, out double descent, out double surplusM);
            if (weight <= LeastWeight && surplusM < SubunitSolver.ToleranceM / 10)
                break;

            // The function is convex, so its slope along the step tells whether the step went too far.
            Move(length);
            for (int halving = 0; !(Evaluate(rootHeadM, weight) <= 0.5 * descent) && halving < MostHalvings; halving++)
                Move(-(length /= 2));
            Reprice(weight, length);
            if (weight > LeastWeight && length > 0.3)
                Evaluate(rootHeadM, weight = Math.Max(LeastWeight, weight * (length > 0.9 ? 0.1 : 0.3)));
        }
    }

    // Finds the heads, and returns the function's slope along the step.
    private double Evaluate(double rootHeadM, double weight)
    {
        _tree.Clear();
        foreach (var (link, flowM3h) in _fixedDraws)
            _tree[link].FlowM3h += flowM3h;
        foreach (ref var outlet in _outlets.AsSpan())
            _tree[outlet.Link].FlowM3h = outlet.Lower.Room * outlet.NominalM3h;
        foreach (var regulator in _regulators)
            _tree[regulator.Link].ExtraLossM = weight / regulator.Bound.Room;
        _tree.Carry(rootHeadM);

        double slope = 0;
        foreach (ref var outlet in _outlets.AsSpan())
        {
            var (flow, emitter) = (outlet.Lower.Room, outlet.Emitter);
            outlet.NeedM = emitter.Compensates ? emitter.MinHeadM * flow * flow : emitter.HeadMFor(flow * emitter.FlowLph);
            outlet.SurplusM = _tree[outlet.Link].HeadM - outlet.ElevationM - outlet.NeedM
                + weight / flow - (emitter.Compensates ? weight / outlet.Upper.Room : 0);
            slope -= outlet.SurplusM * outlet.Lower.Change * outlet.NominalM3h;
        }
        return slope;
    }

    // Finds Newton's step, and returns the share of it that stays inside the bounds.
    private double Aim(double weight, out double descent, out double surplusM)
    {
        double length = 1;
        foreach (ref var outlet in _outlets.AsSpan())
        {
            double power = outlet.Emitter.Compensates ? 2 : 1 / outlet.Emitter.Exponent;
            outlet.Stiffness = 1e-10 + power * outlet.NeedM / outlet.Lower.Room + outlet.Lower.Stiffness
                + (outlet.Emitter.Compensates ? outlet.Upper.Stiffness : 0);
            ref var link = ref _tree[outlet.Link];
            link.Conductance = outlet.NominalM3h / outlet.Stiffness;
            link.FlowChangeM3h = link.Conductance * outlet.SurplusM;
        }
        foreach (var regulator in _regulators)
            _tree[regulator.Link].Resistance += regulator.Bound.Stiffness / regulator.NominalM3h;
        _tree.Fold();
        _tree.Unfold(0);

        (descent, surplusM) = (0, 0);
        foreach (ref var outlet in _outlets.AsSpan())
        {
            // Dividing by a small stiffness would magnify rounding, so there the change comes from the pipes on either side.
            int next = outlet.Link + 1;
            double onwardM3h = next < _tree.Count && _tree[next].Parent == outlet.Link ? _tree[next].FlowChangeM3h : 0;
            double change = outlet.Stiffness < 1
                ? (_tree[outlet.Link].FlowChangeM3h - onwardM3h) / outlet.NominalM3h
                : (outlet.SurplusM + _tree[outlet.Link].HeadChangeM) / outlet.Stiffness;
            length = outlet.Lower.Aim(change, length);
            if (outlet.Emitter.Compensates)
                length = outlet.Upper.Aim(-change, length);
            descent += outlet.SurplusM * change * outlet.NominalM3h;
            surplusM = Math.Max(surplusM, Math.Abs(outlet.SurplusM));
        }
        foreach (var regulator in _regulators)
            length = regulator.Bound.Aim(-_tree[regulator.Link].FlowChangeM3h / regulator.NominalM3h, length);
        return length;
    }

    private void Move(double length)
    {
        foreach (ref var outlet in _outlets.AsSpan())
        {
            outlet.Lower.Move(length);
            outlet.Upper.Move(length);
        }
        foreach (var regulator in _regulators)
            regulator.Bound.Move(length);
    }

    private void Reprice(double weight, double length)
    {
        foreach (ref var outlet in _outlets.AsSpan())
        {
            outlet.Lower.Reprice(weight, length);
            outlet.Upper.Reprice(weight, length);
        }
        foreach (var regulator in _regulators)
            regulator.Bound.Reprice(weight, length);
    }

    /// <summary>The room left to a bound, in nominal flows for each emitter, and the head with which the bound pushes back.</summary>
    private struct Bound(double room)
    {
        private double _priceM = 1 / room;

        public double Room { get; private set; } = room;

        public double Change { get; private set; }

        public readonly double Stiffness => _priceM / Room;

        public double Aim(double change, double length)
        {
            Change = change;
            return change * length < -0.995 * Room ? -0.995 * Room / change : length;
        }

        public void Move(double length) => Room += length * Change;

        public void Reprice(double weight, double length)
        {
            double before = Room - length * Change;
            _priceM = Math.Max((weight - _priceM * length * Change) / before, 0.01 * weight / Room);
        }
    }

    private struct Outlet
    {
        public int Link;
        public Emitter Emitter;
        public double NominalM3h, ElevationM, NeedM, SurplusM, Stiffness;

        /// <summary>The room above zero is the flow itself.</summary>
        public Bound Lower, Upper;
    }

    /// <param name="NominalM3h">Of all its emitters together.</param>
    private sealed record Regulator(int Link, double NominalM3h)
    {
        public Bound Bound;
    }
}
