using DripOpt.Model;
using DripOpt.Model.Laterals;

namespace DripOpt.Solvers.Laterals;

/// <summary>A level rectangle, whose laterals may run along either side.</summary>
/// <param name="ManifoldGapM">The length of row that each manifold leaves without lateral.</param>
internal sealed record LateralField(double LengthM, double WidthM, double ManifoldGapM);

/// <param name="Along">"length" or "width".</param>
/// <param name="Manifolds">Across the rows, each with a lateral on either side.</param>
/// <param name="FrictionM">With every emitter at the mean flow.</param>
/// <param name="PressureVariation">From the lateral's inlet head down to the least head allowed anywhere in the subunit.</param>
internal sealed record FieldDivision(string Along, double SideM, int Manifolds, double FrictionM, double PressureVariation);

/// <summary>OPT-LAT's comparison of every size in both directions.</summary>
/// <param name="Uniformity">The emission uniformity designed for, after any steps.</param>
/// <param name="MinHeadM">The least head that it allows in a subunit.</param>
/// <param name="Options">Without the sizes that cannot feed one outlet within the allowed loss.</param>
internal sealed record FieldComparison(double Uniformity, double MinHeadM, double AllowedLossM, IReadOnlyList<SizeOption> Options)
{
    private const double UniformityStep = 0.002;

    // A subunit's heads may span 2.5 times the fall from mean to least, and its laterals take 55 % of that (eq. 5).
    private const double AllowedLossPerFall = 0.55 * 2.5;

    // The share of a level lateral's loss that lies upstream of its mean head (eq. 16).
    private const double LossAboveMean = 0.75;

    /// <summary>
    /// The limits must hold one on emission uniformity. It is raised in steps until every size, in both directions, is within
    /// any limit on pressure variation. Null if the emitters' own variation leaves no room for that.
    /// </summary>
    public static FieldComparison? Of(LateralLine line, LateralField field, IReadOnlyList<LateralSize> sizes,
        IReadOnlyList<LateralLimit> limits, LateralCosts costs, CancellationToken cancellation = default)
    {
        double start = limits.Single(limit => limit.Measure == LateralMeasure.Uniformity).Bound;
        double mostVariation = limits.SingleOrDefault(limit => limit.Measure == LateralMeasure.PressureVariation)?.Bound ?? 1;
        var lines = sizes.Select(size => line with { DiameterMm = size.DiameterMm }).ToList();
        var losses = lines.ConvertAll(sized => EqualFlowLossesM(sized, line.DesignHeadM * AllowedLossPerFall));
        (string Along, double SideM)[] sides = [("length", field.LengthM), ("width", field.WidthM)];

        for (int step = 0; ; step++)
        {
            cancellation.ThrowIfCancellationRequested();
            double uniformity = Math.Round(start + step * UniformityStep, 9);
            double ratio = Model.Hydraulics.Uniformity.LeastFlowRatio(uniformity, line.Emitter.Variation, line.EmittersPerPlant);
            if (ratio >= 1)
                return null;
            double minHeadM = LeastHeadM(line, ratio), allowedM = AllowedLossPerFall * (line.DesignHeadM - minHeadM);
            var divided = (
                from side in sides
                from i in Enumerable.Range(0, sizes.Count)
                let division =
                    Divide(side.SideM, field.ManifoldGapM, line.SpacingM, losses[i].FindLastIndex(lossM => lossM <= allowedM))
                where division.Outlets > 0
                let lossM = losses[i][division.Outlets]
                let inletM = line.DesignHeadM + LossAboveMean * lossM
                select (Size: i, division.Outlets, InletM: inletM,
                    Division: new FieldDivision(side.Along, side.SideM, division.Manifolds, lossM, 1 - minHeadM / inletM))).ToList();
            if (divided.Exists(option => option.Division.PressureVariation > mostVariation))
                continue;

            return new(uniformity, minHeadM, allowedM, divided.ConvertAll(option =>
            {
                cancellation.ThrowIfCancellationRequested();
                var (size, sized) = (sizes[option.Size], lines[option.Size]);
                var summary = new LateralSolver(sized with { InletHeadM = line.Emitter.Compensates ? option.InletM : null })
                    .Solve(option.Outlets);
                var cost = costs.Of(sized, option.Outlets, size.PricePerM, option.InletM, option.Division.FrictionM);
                return new SizeOption(size, sized, summary, cost, LateralLimit.Failed(limits, summary)) { Division = option.Division };
            }));
        }
    }

    /// <summary>
    /// The loss of a line of 0, 1, 2, … outlets that all give the mean flow, up to a most. For Hazen–Williams this sum is what
    /// Christiansen's factor F stands for (eqs. 14 and 15); it serves the other laws too.
    /// </summary>
    internal static List<double> EqualFlowLossesM(LateralLine line, double mostM)
    {
        var reach = new ReachLoss(line, line.SpacingM);
        List<double> lossesM = [0];
        while (lossesM[^1] <= mostM && lossesM.Count <= LateralLine.MaxOutlets)
            lossesM.Add(lossesM[^1] + reach.HeadM(lossesM.Count * line.EmittersPerOutlet * line.DesignFlowLph / 1000));
        return lossesM;
    }

    // A compensating emitter, or one nearly so, reaches the bottom of its range before it loses that much flow.
    private static double LeastHeadM(LateralLine line, double flowRatio) =>
        Math.Max(line.Emitter.MinHeadM, line.Emitter.Compensates ? 0 : line.Emitter.HeadMFor(flowRatio * line.DesignFlowLph));

    // The fewest manifolds whose laterals, a whole number of spacings long, have no more outlets than allowed (eqs. 6–8).
    private static (int Manifolds, int Outlets) Divide(double sideM, double gapM, double spacingM, int mostOutlets)
    {
        int manifolds = Whole.Floor(sideM / (2 * (mostOutlets + 1) * spacingM + gapM)) + 1;
        return (manifolds, Math.Min(mostOutlets, Whole.Floor((sideM - manifolds * gapM) / (2 * manifolds * spacingM))));
    }
}
