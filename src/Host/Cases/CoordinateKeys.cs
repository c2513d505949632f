using DripOpt.Host.Fields;
using DripOpt.Host.Input;
using DripOpt.Host.Output;

namespace DripOpt.Host.Cases;

/// <summary>The keys of <c>site</c> that say what a file's x and y are, where the file does not.</summary>
internal static class CoordinateKeys
{
    public static readonly TextKey System = new("site.coordinates", "Coordinate system",
        "The EPSG code of the site's map grid: for files that name none, for points given as x and y, and for `plan.dxf`.")
    { Otherwise = "that of the first outline", Example = "EPSG:32630", IsAdvanced = true };

    private static readonly ChoiceKey<DrawingUnit> Unit =
        new("site.drawingUnit", "Unit of drawings", "Of x and y in DXF files, whatever their headers say.")
        { Otherwise = "the map grid's, or else what the file says", IsAdvanced = true };

    private enum DrawingUnit
    {
        M,
        Ft,
        Cm,
        Mm,
        In,
    }

    public static IReadOnlyList<Key> Keys => KeyTable.DeclaredIn(typeof(CoordinateKeys));

    public static SiteHints Read(KeyReader read)
    {
        string? code = read.Find(System);
        var system = code is null ? null : Projection.FromText(code);
        if (system is null && code is { Length: > 0 })
            read.Fail(System,
                $"{Wording.Quote(code)} is no coordinate system that dripopt can use. Give an EPSG code, such as EPSG:32630.");
        return new(system, read.Find(Unit) switch
        {
            DrawingUnit.M => 1,
            DrawingUnit.Ft => UnitSizes.MPerFoot,
            DrawingUnit.Cm => 0.01,
            DrawingUnit.Mm => 0.001,
            DrawingUnit.In => UnitSizes.MPerFoot / 12,
            _ => null,
        });
    }
}
