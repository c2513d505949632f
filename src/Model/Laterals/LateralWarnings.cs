namespace DripOpt.Model.Laterals;

/// <summary>Where solved lines leave the range of their emitter, or that for which their loss law was measured.</summary>
internal static class LateralWarnings
{
    private const double SlackM = 0.001;

    /// <summary>The lines share an emitter and a loss model.</summary>
    public static IEnumerable<string> Of(IReadOnlyList<(LateralLine Line, LateralSummary Summary)> solved)
    {
        if (solved.Count == 0)
            yield break;
        var (emitter, loss) = (solved[0].Line.Emitter, solved[0].Line.Loss);
        double leastM = solved.Min(one => one.Summary.MinHeadM), mostM = solved.Max(one => one.Summary.MaxHeadM);
        if (leastM < emitter.MinHeadM - SlackM)
            yield return $"Emitters get as little as {leastM:0.##} m of head, and their range starts at "
                + $"{emitter.MinHeadM:0.##} m of head.";
        if (mostM > emitter.MaxHeadM + SlackM)
            yield return $"Emitters get as much as {mostM:0.##} m of head, and their range ends at {emitter.MaxHeadM:0.##} m of head.";
        if (loss.Law is not (LossLaw.DemirInLine or LossLaw.DemirOnLine))
            yield break;

        var bores = solved.Select(one => one.Line.DiameterMm);
        var spacings = solved.Select(one => one.Line.SpacingM);
        var reynolds = solved.Select(one => Math.Round(one.Summary.InletReynolds));
        (string Name, IEnumerable<double> Values, double Least, double Most, string Unit)[] ranges = loss.Law == LossLaw.DemirInLine
            ?
            [
                ("a bore", bores, 12.53, 13.77, " mm"), ("a spacing", spacings, 0.2, 1, " m"),
                ("an emitter bore", [loss.EmitterBoreMm], 11.33, 12.05, " mm"),
                ("an emitter length", [loss.EmitterLengthMm], 31.53, 68.68, " mm"), ("a Reynolds number", reynolds, 3591, 23_688, ""),
            ]
            :
            [
                ("a bore", bores, 12.01, 13.68, " mm"), ("a spacing", spacings, 0.2, 1, " m"),
                ("a barb area", [loss.BarbAreaMm2], 27.51, 36.06, " mm2"), ("a Reynolds number", reynolds, 4047, 22_215, ""),
            ];
        foreach (var (name, values, least, most, unit) in ranges)
        {
            double furthest = values.MaxBy(value => Math.Max(least - value, value - most));
            if (furthest < least - 1e-9 || furthest > most + 1e-9)
                yield return $"Demir's law was measured for {name} of {least:#,0.##} to {most:#,0.##}{unit}, "
                    + $"and is used here at {furthest:#,0.##}{unit}.";
        }
    }
}
