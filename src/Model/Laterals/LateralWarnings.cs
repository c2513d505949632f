using DripOpt.Model.Messages;
using static DripOpt.Model.Laterals.DemirVariable;

namespace DripOpt.Model.Laterals;

/// <summary>Where solved lines leave the range of their emitter, or that for which their loss law was measured.</summary>
internal static class LateralWarnings
{
    private const double SlackM = 0.001;

    /// <summary>The lines share an emitter and a loss model.</summary>
    public static IEnumerable<Message> Of(IReadOnlyList<(LateralLine Line, LateralSummary Summary)> solved)
    {
        if (solved.Count == 0)
            yield break;
        var (emitter, loss) = (solved[0].Line.Emitter, solved[0].Line.Loss);
        double leastM = solved.Min(one => one.Summary.MinHeadM), mostM = solved.Max(one => one.Summary.MaxHeadM);
        if (leastM < emitter.MinHeadM - SlackM)
            yield return new EmittersBelowRange(leastM, emitter.MinHeadM);
        if (mostM > emitter.MaxHeadM + SlackM)
            yield return new EmittersAboveRange(mostM, emitter.MaxHeadM);
        if (loss.Law is not (LossLaw.DemirInLine or LossLaw.DemirOnLine))
            yield break;

        var bores = solved.Select(one => one.Line.DiameterMm);
        var spacings = solved.Select(one => one.Line.SpacingM);
        var reynolds = solved.Select(one => Math.Round(one.Summary.InletReynolds));
        (DemirVariable Variable, IEnumerable<double> Values, double Least, double Most)[] ranges = loss.Law == LossLaw.DemirInLine
            ?
            [
                (BoreMm, bores, 12.53, 13.77), (SpacingM, spacings, 0.2, 1), (EmitterBoreMm, [loss.EmitterBoreMm], 11.33, 12.05),
                (EmitterLengthMm, [loss.EmitterLengthMm], 31.53, 68.68), (Reynolds, reynolds, 3591, 23_688),
            ]
            :
            [
                (BoreMm, bores, 12.01, 13.68), (SpacingM, spacings, 0.2, 1), (BarbAreaMm2, [loss.BarbAreaMm2], 27.51, 36.06),
                (Reynolds, reynolds, 4047, 22_215),
            ];
        foreach (var (variable, values, least, most) in ranges)
        {
            double furthest = values.MaxBy(value => Math.Max(least - value, value - most));
            if (furthest < least - 1e-9 || furthest > most + 1e-9)
                yield return new OutsideDemirsRange(variable, least, most, furthest);
        }
    }
}
