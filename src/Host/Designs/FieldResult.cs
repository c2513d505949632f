using DripOpt.Model.Cases;
using DripOpt.Model.Checking;
using DripOpt.Model.Problems;
using DripOpt.Solvers;

namespace DripOpt.Host.Designs;

/// <summary>How a design waters one field.</summary>
/// <param name="Field">With the emitter that the design chose.</param>
internal sealed record FieldResult(FieldProblem Field, Solution Solution)
{
    public IReadOnlyList<int> Subunits { get; } =
        [.. Solution.Design.Subunits.Index().Where(one => one.Item.Field == Field.Index).Select(one => one.Index)];

    public IEnumerable<SubunitCheck> Checks => Subunits.Select(subunit => Solution.Check.Subunits[subunit]);

    public long Emitters => Subunits.Sum(subunit => (long)Solution.Design.Subunits[subunit].Placement.Emitters);

    public double CoveredShare => Coverage.Share(Field, Solution.Design);

    /// <summary>In its driest subunit.</summary>
    public double DeliveredMmPerDay =>
        Checks.Select(found => found.WaterLitresPerDay).DefaultIfEmpty().Min() / WaterNeed.EmitterAreaM2(Field.Alone);

    /// <summary>Of its worst subunit.</summary>
    public double EmissionUniformity => Checks.Select(found => found.Emitters.EmissionUniformity).DefaultIfEmpty().Min();

    /// <summary>What all its emitters give on a day of peak demand.</summary>
    public double DailyM3 => Checks.Sum(found => found.WaterLitresPerDay * found.Emitters.Count) / 1000;

    /// <summary>
    /// What the emitters must give at peak, so with losses and leaching. A litre on a square metre is a millimetre.
    /// </summary>
    public static double NeedMmPerDay(FieldProblem field) => field.NeedLitresPerDay / WaterNeed.EmitterAreaM2(field.Alone);

    /// <summary>A mean over its emitters.</summary>
    public double Mean(Func<EmitterFigures, Spread> figure) =>
        Checks.Sum(found => figure(found.Emitters).Mean * found.Emitters.Count) / Checks.Sum(found => found.Emitters.Count);
}
