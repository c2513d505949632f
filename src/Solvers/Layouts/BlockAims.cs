using DripOpt.Model.Cases;

namespace DripOpt.Solvers.Layouts;

/// <summary>
/// A designer's first guesses at the size of a block. They only choose what to try: sizing and the check decide.
/// </summary>
/// <remarks>Until a block is cut, a crop row is one lateral along its middle, and only that one's emitters are counted.</remarks>
internal sealed class BlockAims
{
    private const double CommonBoreMm = 13.6;

    private readonly FarmCase _farm;

    // The most shifts that fit in the day: at the emitter's own head, and near its least head, which saves energy.
    private readonly int _shifts, _slowShifts;

    public BlockAims(FarmCase farm)
    {
        var emitter = farm.Emitter;
        _farm = farm;
        (_shifts, _slowShifts) = (Shifts(emitter.FlowLph), Shifts(emitter.FlowLphAt(1.15 * emitter.MinHeadM)));
        double rangeM = Math.Max(emitter.MaxHeadM - emitter.MinHeadM, emitter.HeadM / 10);
        HeadSpreadM = Math.Min(rangeM / 2, 0.15 * emitter.HeadM / emitter.Exponent);

        // A lateral loses about 0.36 of what it would if all its flow went to the end.
        var friction = farm.Friction;
        double spacingM = farm.Crop.EmitterSpacingM, pipeM = spacingM + emitter.EquivalentLengthM(CommonBoreMm), emitters = 4;
        while (0.36 * friction.LossM(emitters * emitter.FlowLph / 1000, CommonBoreMm, emitters * pipeM) < 0.6 * HeadSpreadM
            && emitters < 1e5)
            emitters *= 1.05;
        UsualArmM = Math.Min(emitters * spacingM / Sides, LongestArmM);

        int Shifts(double flowLph) =>
            farm.Operation.Shifts
                ?? (int)Math.Clamp(farm.Operation.HoursPerDay * flowLph / WaterNeed.EmitterLitresPerDay(farm), 1, 100);
    }

    /// <summary>Roughly how far heads may differ in one block.</summary>
    public double HeadSpreadM { get; }

    /// <summary>Roughly how far a common 16 mm lateral can run.</summary>
    public double UsualArmM { get; }

    /// <summary>The case's limit, or less where the source could not feed one such lateral.</summary>
    public double LongestArmM =>
        Math.Min(_farm.Limits.LateralLength.MaxM / Sides, Math.Max(10, SourceEmitters / 2) * _farm.Crop.EmitterSpacingM);

    // Blocks are cut as if for a central manifold. One that will be fed from its end has both arms on one side.
    private int Sides => _farm.Layout.Feed == ManifoldFeed.End ? 2 : 1;

    private double SourceEmitters => 1000 * _farm.Water.AvailableFlowM3h / (_farm.Emitter.FlowLph * _farm.Crop.LateralsPerRow);

    /// <summary>Lengths of a lateral's arm, longest first. Where rows climb, shorter ones join them.</summary>
    public IEnumerable<double> ArmsM(double rowSlope, int finer)
    {
        double climbM = Math.Min(HeadSpreadM / (2 * rowSlope), UsualArmM);
        double[] armsM = [2.2 * UsualArmM, 1.5 * UsualArmM, 1.1 * UsualArmM, 0.75 * UsualArmM, 1.1 * climbM, 0.7 * climbM, 0.45 * climbM];
        double leastM = Math.Max(_farm.Limits.LateralLength.MinM, 4 * _farm.Crop.EmitterSpacingM);
        return armsM.Select(armM => Math.Min(Math.Max(armM / Math.Pow(3, finer), leastM), 0.995 * LongestArmM)).Distinct()
            .OrderDescending();
    }

    /// <summary>What the source can feed at once. Where it is far too small for the field, no size of block would help.</summary>
    public double MostEmitters(long total) => Math.Max(SourceEmitters, total / (4.0 * _shifts));

    /// <summary>
    /// Counts of blocks: the fewest, and more in steps, most of which share evenly among the likely numbers of shifts.
    /// </summary>
    /// <param name="uneven">Whether the ground calls for small blocks too.</param>
    public IEnumerable<int> Counts(int fewest, long emitters, bool uneven)
    {
        int needed = _farm.Operation.Shifts ?? (int)Math.Ceiling(emitters / MostEmitters(emitters));
        int[] shifts = needed < _shifts ? [_slowShifts, _shifts] : [_shifts, needed];
        double[] steps = uneven ? [1, 1.5, 2.3, 4] : [1, 1.4, 2];
        var shared = steps.SelectMany(step => shifts.Select(count => (int)Math.Ceiling(step * fewest / count) * count));
        var few = ((int[])[fewest, 2, (_shifts + 1) / 2]).Where(count => count >= fewest && count < _shifts);
        return shared.Concat(few).Append(2 * _slowShifts).Where(count => count >= fewest).Distinct().Order();
    }
}
