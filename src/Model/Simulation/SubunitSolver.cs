namespace DripOpt.Model.Simulation;

/// <summary>
/// Solves a subunit by Newton's method, with one unknown for each lateral arm: the head at its far end. A march from
/// there says what head the arm needs at its tap; the tree says what head arrives.
/// </summary>
internal sealed class SubunitSolver : IDisposable
{
    /// <summary>The greatest mismatch of head that a solved subunit may have.</summary>
    public const double ToleranceM = 1e-6;

    private const int MostMarches = 24, LeastArmsToSketch = 16;

    // Below this, an end's head may cross zero in one step.
    private const double NearlyDryM = 0.02;

    private readonly SubunitNetwork _network;
    private readonly CancellationToken _cancellation;
    private readonly ArmResponse[] _responses;
    private readonly double[] _endsM, _stepsM;
    private MarchedArms? _marched;
    private ListedFlows? _listed;
    private double _outletM;
    private bool _isSettled;

    public SubunitSolver(SubunitNetwork network, CancellationToken cancellation)
    {
        (_network, _cancellation) = (network, cancellation);
        _responses = new ArmResponse[network.Arms.Length];
        (_endsM, _stepsM) = (new double[network.Arms.Length], new double[network.Arms.Length]);
    }

    public SubunitNetwork Network => _network;

    /// <summary>Of the latest solution.</summary>
    public IEmitterFlows Flows => _listed is null ? Marched : _listed;

    /// <summary>The laid-out arms. Marching them again ends the life of <see cref="Flows"/>.</summary>
    public MarchedArms Marched => _marched ??= new(_network, _network.Arms);

    /// <summary>The subunit at a head after its regulator, by the slow and sure method if the quick one fails.</summary>
    public SubunitFlow Solve(double outletHeadM)
    {
        if (TrySolve(outletHeadM) is { } quick)
            return quick;
        _listed = BarrierSolver.Solve(_network, outletHeadM, _cancellation);
        return _listed.Summary;
    }

    /// <summary>Null where marching cannot find the answer: an arm that runs out of head is too sensitive to its far end.</summary>
    public SubunitFlow? TrySolve(double outletHeadM)
    {
        _isSettled = Shoot(outletHeadM, targetM3h: null);
        return _isSettled ? Summary(outletHeadM) : null;
    }

    /// <summary>
    /// As <see cref="TrySolve"/>, starting from the latest solution, whose tree and arms nothing else has used since.
    /// </summary>
    public SubunitFlow? TrySolveNear(double outletHeadM)
    {
        if (!_isSettled)
            return TrySolve(outletHeadM);
        Step(outletHeadM - _outletM);
        _outletM = outletHeadM;
        return Newton(Marched, targetM3h: null, ToleranceM) ? Summary(outletHeadM) : TrySolve(outletHeadM);
    }

    /// <summary>The head after the regulator that gives a flow; null as for <see cref="TrySolve"/>.</summary>
    public double? TryFindOutletHeadM(double flowM3h, double guessM) => Shoot(guessM, flowM3h) ? _outletM : null;

    public void Dispose() => _marched?.Dispose();

    private SubunitFlow Summary(double outletHeadM)
    {
        _listed = null;
        return SubunitFlow.Of(_network, Marched, outletHeadM, _network.Tree[SubunitNetwork.Auxiliary].Conductance, converged: true);
    }

    private bool Shoot(double outletHeadM, double? targetM3h)
    {
        var (arms, emitter) = (_network.Arms, _network.Law.Emitter);
        double leastM = double.PositiveInfinity, greatestM = double.NegativeInfinity, riseM = 0;
        foreach (var arm in arms)
        {
            leastM = Math.Min(leastM, outletHeadM - arm.EndM);
            greatestM = Math.Max(greatestM, outletHeadM - arm.EndM);
            riseM = Math.Max(riseM, Math.Abs(arm.EndM - arm.TapM));
        }
        Guess(outletHeadM);
        if (_network.HasAlikeLaterals && arms.Length >= LeastArmsToSketch && leastM > 0)
        {
            // Compensating emitters are sketched within their range, where the curves are straight.
            double inRangeM = emitter.MinHeadM + riseM + 1;
            var sketch = emitter.Compensates
                ? new SketchedArms(_network, inRangeM, 2 * inRangeM)
                : new SketchedArms(_network, 0.55 * leastM, greatestM);
            if (!Newton(sketch, targetM3h, ToleranceM / 4))
                Guess(outletHeadM);
            else if (targetM3h is not null && sketch.IsCloseAt(_endsM, riseM))
                return true; // Only the setting is wanted, and the check will march every emitter at it.
        }
        return Newton(Marched, targetM3h, ToleranceM);
    }

    private void Guess(double outletHeadM)
    {
        _outletM = outletHeadM;
        for (int arm = 0; arm < _endsM.Length; arm++)
        {
            double staticM = outletHeadM - _network.Arms[arm].EndM;
            _endsM[arm] = staticM > 0 ? 0.85 * staticM : staticM;
        }
    }

    private bool Newton(IArmModel model, double? targetM3h, double toleranceM)
    {
        var (arms, tree) = (_network.Arms, _network.Tree);
        double outletStepM = 0, bestSquares = double.PositiveInfinity;
        Array.Clear(_stepsM);
        for (int march = 0; march < MostMarches; march++)
        {
            _cancellation.ThrowIfCancellationRequested();
            model.Respond(_endsM, _responses);
            tree.Clear();
            for (int arm = 0; arm < arms.Length; arm++)
                tree[arms[arm].Riser].FlowM3h += _responses[arm].FlowM3h;
            tree.Carry(_outletM);

            double worstM = 0, squares = 0;
            for (int arm = 0; arm < arms.Length; arm++)
            {
                ref var riser = ref tree[arms[arm].Riser];
                double surplusM = SurplusM(arm), conductance = _responses[arm].FlowSlope / _responses[arm].TapSlope;
                riser.Conductance += conductance;
                riser.FlowChangeM3h += conductance * surplusM;
                worstM = Math.Abs(surplusM) > worstM ? Math.Abs(surplusM) : worstM;
                squares += surplusM * surplusM;
            }
            tree.Fold();
            ref var inlet = ref tree[SubunitNetwork.Auxiliary];
            double outletChangeM = targetM3h is { } target ? (target - inlet.FlowM3h - inlet.FlowChangeM3h) / inlet.Conductance : 0;
            squares += outletChangeM * outletChangeM;
            if (double.IsFinite(squares) && worstM <= toleranceM && Math.Abs(outletChangeM) <= toleranceM)
            {
                _outletM += outletChangeM;
                return true;
            }

            if (!(squares < bestSquares))
            {
                if (march == 0)
                    return false;

                // No better than before: take back half of the last step.
                _outletM -= outletStepM /= 2;
                for (int arm = 0; arm < arms.Length; arm++)
                    _endsM[arm] -= _stepsM[arm] /= 2;
                continue;
            }
            bestSquares = squares;
            Step(outletChangeM);
            _outletM += outletStepM = outletChangeM;
        }
        return false;
    }

    // Newton's step for every far end, once the tree is folded.
    private void Step(double outletChangeM)
    {
        var (arms, tree) = (_network.Arms, _network.Tree);
        tree.Unfold(outletChangeM);
        for (int arm = 0; arm < arms.Length; arm++)
        {
            // The emitter's law steepens toward zero head, so a full step that way overshoots.
            double stepM = (SurplusM(arm) + tree[arms[arm].Riser].HeadChangeM) / _responses[arm].TapSlope;
            _endsM[arm] += _stepsM[arm] = _endsM[arm] > NearlyDryM && stepM < -0.9 * _endsM[arm] ? -0.9 * _endsM[arm] : stepM;
        }
    }

    private double SurplusM(int arm) =>
        _network.Tree[_network.Arms[arm].Riser].HeadM - _network.Arms[arm].TapM - _responses[arm].TapHeadM;
}
