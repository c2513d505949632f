using DripOpt.Model.Cases;
using DripOpt.Model.Fields;
using DripOpt.Model.Networks;
using DripOpt.Model.Problems;

namespace DripOpt.Solvers.Layouts;

/// <summary>The rows of one piece of land, clipped to it. Each run is the middle of a crop row, with no tap yet.</summary>
/// <param name="Rows">By rising y, one spacing apart; each row's runs by rising x.</param>
internal sealed record PlantedRows(FieldPart Land, Lateral[][] Rows, double CoveredM2)
{
    public IEnumerable<Lateral> Runs => Rows.SelectMany(row => row);

    /// <summary>A rectangle that is given by its sides has the same rows in every layout.</summary>
    public static PlantedRows On(RectangleField land, FarmCase farm)
    {
        Lateral[][] rows = [.. new RectangleTiling(farm, land).Rows().Select(row => new[] { row })];
        return new(land.Boundary[0], rows, rows.Sum(row => row[0].Emitters * farm.Crop.EmitterSpacingM * farm.Crop.RowSpacingM));
    }

    /// <summary>Rows are centred on the land, or start half a spacing from either side: whichever covers most.</summary>
    /// <param name="land">In the rows' frame.</param>
    public static PlantedRows On(FieldPart land, Crop crop)
    {
        var fence = new Fence([land]);
        double spacingM = crop.RowSpacingM, lowM = land.Shell.Min(point => point.YM),
            widthM = land.Shell.Max(point => point.YM) - lowM;
        // The outer laterals of the outermost rows must be on the land too.
        int count = Math.Max(1,
            (int)Math.Min(Math.Round(widthM / spacingM), Math.Ceiling((widthM - crop.RowWidthM()) / spacingM)));
        double spareM = widthM - count * spacingM;
        var best = Plant(spareM / 2);
        foreach (double marginM in (double[])[0, spareM])
        {
            // No row may come within a quarter of a spacing of the far side.
            if (spareM > -spacingM / 4 && Plant(marginM) is var other && other.CoveredM2 > 1.001 * best.CoveredM2)
                best = other;
        }
        return best;

        PlantedRows Plant(double marginM)
        {
            Lateral[][] rows = [.. Enumerable.Range(0, count).Select(row => Clip(lowM + marginM + (row + 0.5) * spacingM))];
            return new(land, rows, Coverage.AreaM2([land], rows.SelectMany(row => row), crop.EmitterSpacingM, spacingM));
        }

        Lateral[] Clip(double yM) =>
        [
            .. from stretch in fence.Inside(yM, crop.RowWidthM())
               let emitters = (int)Math.Round((stretch.ToXM - stretch.FromXM) / crop.EmitterSpacingM)
               where emitters > 0
               select new Lateral(yM, (stretch.FromXM + stretch.ToXM - (emitters - 1) * crop.EmitterSpacingM) / 2, emitters, 0),
        ];
    }
}
