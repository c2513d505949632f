using DripOpt.Host.Input;
using DripOpt.Host.Output;
using DripOpt.Model.Networks;

namespace DripOpt.Host.Cases;

/// <summary>Slips that show only when a listed pipe is held against its name, or against the rest of its list.</summary>
internal static class PipeDoubts
{
    // A metre's price grows about as the bore to this power. Class and material move it by less than the factor below.
    private const double PriceExponent = 1.75, MostPriceFactor = 8;

    // A pipe costs no more than this many times the next wider one that is as strong.
    private const double MostOverWider = 3;

    public static void Flag(IReadOnlyList<(InputRow Row, Pipe Pipe)> pipes)
    {
        FlagNominalBores(pipes);
        FlagPrices([.. pipes.Where(row => row.Pipe is { PricePerM: > 0, DiameterMm: > 0 }).OrderBy(row => row.Pipe.DiameterMm)]);
    }

    /// <summary>16 mm tubing has a bore of 13.6 mm, and loses twice the head that a bore of 16 mm would.</summary>
    public static void FlagNominalBores(IReadOnlyList<(InputRow Row, Pipe Pipe)> pipes)
    {
        var round = pipes.Where(row => row.Pipe is { OutsideMm: null, DiameterMm: var boreMm } && (SizeWords.IsMetricOutside(boreMm)
            || double.IsInteger(Math.Round(4 * boreMm / UnitSizes.MmPerInch, 6)))).ToList();
        bool mostAre = round.DistinctBy(row => row.Pipe.DiameterMm).Count() >= 3 && round.Count > 0.75 * pipes.Count;
        foreach (var (row, pipe) in round)
        {
            if (mostAre || SizeWords.SizesMm($"{row.Product} {pipe.NominalSize}").Contains(Math.Round(pipe.DiameterMm, 3)))
                row.Flag(PipeSizes.Bore, "this looks like the nominal size, but is used as the bore. If it is the size, give the true "
                    + "bore, or the outside diameter with the wall or SDR.");
        }
    }

    private static void FlagPrices(List<(InputRow Row, Pipe Pipe)> pipes)
    {
        double[] levels = [.. pipes.Select(row => row.Pipe.PricePerM / Math.Pow(row.Pipe.DiameterMm, PriceExponent))];
        double usual = levels.Length > 2 ? levels.Order().ElementAt(levels.Length / 2) : double.NaN;
        foreach (var (at, (row, pipe)) in pipes.Index())
        {
            var wider = pipes.Skip(at + 1).Take(20).Select(other => other.Pipe)
                .FirstOrDefault(other => other.DiameterMm > pipe.DiameterMm && !(other.RatingM < pipe.RatingM));
            if (levels[at] > MostPriceFactor * usual || levels[at] < usual / MostPriceFactor
                || pipe.PricePerM > MostOverWider * wider?.PricePerM)
                row.Flag(ListPrices.ByLength, "this is far out of line with the other pipes' prices. Check its decimal point, and "
                    + "whether it is for a metre, a foot, a roll or a stick.");
        }
    }
}
