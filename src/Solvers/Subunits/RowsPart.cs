namespace DripOpt.Solvers.Subunits;

/// <summary>A placement's laterals in one pipe.</summary>
/// <param name="marchNow">If false, it is bounded as if it had no friction, until it is asked for more.</param>
internal sealed class LateralPart(PlacementParts parts, int index, bool marchNow)
{
    public PipeChoice Pipe { get; } = parts.Shape.Range.Laterals[index];

    /// <summary>For bounds; null if it has not been marched.</summary>
    public FedRows? Loose { get; } = marchNow ? new(parts.Shape.Range.Field, parts.Placed, index, parts.Level, Precision.Loose) : null;

    public FedRows Exact => field ??= new(parts.Shape.Range.Field, parts.Placed, index, parts.Level, Precision.Exact);

    public FedRows Marched => Loose ?? Exact;

    /// <summary>By manifold, the least head at the inlet for the driest of a few rows, with no loss in risers; and those rows.</summary>
    public (double[] HeadsM, List<int> Rows) Driest
    {
        get
        {
            if (field.HeadsM is null)
            {
                List<int> rows = [];
                field = (parts.Placed.Manifolds.DriestHeadsM(parts.LeastEmitterM3h, Marched.NeedsM(), rows), rows);
                parts.Shape.Work.Add(4L * rows.Count * field.HeadsM.Length + 80L * parts.Placed.Geometry.Rows);
            }
            return field;
        }
    }
}

/// <summary>
/// Laterals with their risers, and the head that they need at the inlet of each manifold. It is not safe across threads.
/// </summary>
internal sealed class RowsPart
{
    // A manifold raises the inlet's head by about its mean loss at even flows. Uneven flows are allowed to add this much more.
    private const double UnevenFlows = 1.15;

    private const double RoundingM = 0.002;

    private readonly PlacementParts _parts;
    private Dictionary<int, Inlet?>? _inlets;
    private double? _frictionlessM, _riserLossM;

    public RowsPart(PlacementParts parts, LateralPart lateral, int riser)
    {
        (_parts, Lateral, RiserIndex, Riser) = (parts, lateral, riser, parts.Shape.Range.Risers[riser]);
        Cost = parts.Placed.RowsCost(lateral.Pipe, Riser);
        MeanHeadM = lateral.Loose?.LeastInletHeadM(Riser) ?? parts.Level.HeadM + parts.Shape.MeanRiseM - parts.Placed.InletRiseM;
    }

    public LateralPart Lateral { get; }
    public PipeChoice Riser { get; }
    public int RiserIndex { get; }
    public double Cost { get; }

    /// <summary>What the mean emitter needs, with no loss in the manifold.</summary>
    public double MeanHeadM { get; }

    /// <summary>If false, the laterals alone miss the uniformity at this level.</summary>
    public bool MayBeUniform => Lateral.Loose?.Uniform != false;

    /// <summary>The least that a riser adds to any of the heads in <see cref="LateralPart.Driest"/>.</summary>
    public double RiserLossM => _riserLossM ??= Lateral.Driest.Rows.Min(row => Lateral.Marched.LeastRiserLossM(Riser, row));

    /// <summary>
    /// A lower bound on the inlet's head, as the rows' own part plus each manifold's. Compensating emitters take the head that
    /// the driest needs; others, the head that gives the mean its flow.
    /// </summary>
    public (double OwnM, double[] ByManifoldM) LeastHead =>
        _parts.Compensates ? (RiserLossM, Lateral.Driest.HeadsM) : (MeanHeadM, _parts.MeanLossesM);

    /// <summary>With a manifold, at the level; null if an emitter is then out of range, or too dry.</summary>
    public Inlet? Feed(int manifold)
    {
        if (!Lateral.Marched.Uniform || (_frictionlessM is not null && StarvesARow(manifold)))
            return null;
        if ((_inlets ??= []).TryGetValue(manifold, out var inlet))
            return inlet;
        inlet = _inlets[manifold] = Lateral.Exact.Feed(Riser, _parts.Placed.Manifolds.Pipes(manifold), _parts.Shape.Work);

        // Where one manifold fails, hundreds may, so it pays to learn to tell without solving.
        if (inlet is null && !_parts.Compensates)
            _frictionlessM ??= Lateral.Marched.FrictionlessInletHeadM(Riser, _parts.Shape.Work);
        return inlet;
    }

    // Whether the driest row needs more than the inlet could have at this level.
    private bool StarvesARow(int manifold)
    {
        // The mean loss is known at the least flow, and grows no faster than the square of the flow.
        double flowRatio = _parts.Level.FlowM3h(1) / _parts.LeastEmitterM3h;
        return Lateral.Driest.HeadsM[manifold] + RiserLossM
            > _frictionlessM + UnevenFlows * flowRatio * flowRatio * _parts.MeanLossesM[manifold] + RoundingM;
    }
}
