using DripOpt.Model.Networks;

namespace DripOpt.Model.Cases;

/// <summary>Where the laterals of a crop row lie: evenly about its middle, a gap apart.</summary>
internal static class CropRows
{
    /// <summary>From a row's first lateral to its last.</summary>
    public static double RowWidthM(this Crop crop) => (crop.LateralsPerRow - 1) * crop.LateralGapM;

    /// <summary>
    /// From a row's middle to one of its laterals, counted by rising y: -0.5 and 0.5 for two that are 1 m apart.
    /// </summary>
    public static double OffsetM(this Crop crop, int lateral) => lateral * crop.LateralGapM - crop.RowWidthM() / 2;

    /// <summary>A subunit's laterals, each moved to the middle of its equal share of its crop row's strip of land.</summary>
    public static Lateral[] MidStrips(this Crop crop, IEnumerable<Lateral> laterals) => [.. laterals.Select((lateral, index) =>
    {
        int place = index % crop.LateralsPerRow;
        double fairM = (place - (crop.LateralsPerRow - 1) / 2.0) * crop.LateralSpacingM;
        return lateral with { YM = lateral.YM - crop.OffsetM(place) + fairM };
    })];

    /// <summary>The laterals of neighbouring rows, with their taps on the rows' own straight manifold.</summary>
    /// <param name="rows">Each as one lateral along its middle, by rising y.</param>
    public static Lateral[] Laterals(this Crop crop, Lateral[] rows)
    {
        if (crop.LateralsPerRow == 1)
            return rows;
        double lean = rows.Length == 1 ? 0 : (rows[^1].TapXM - rows[0].TapXM) / (rows[^1].YM - rows[0].YM);
        return [.. rows.SelectMany(row => Enumerable.Range(0, crop.LateralsPerRow).Select(crop.OffsetM)
            .Select(offsetM => row with { YM = row.YM + offsetM, TapXM = row.TapXM + lean * offsetM }))];
    }
}
