using System.Globalization;
using System.Net;
using DripOpt.Host.Input;

namespace DripOpt.Host.Fields;

/// <summary>What the files beside a grid say of it: its .prj, its world file, and the .aux.xml in which GDAL keeps the rest.</summary>
internal static class RasterSidecars
{
    /// <summary>A file named as in "dem.tif.msk". One that came inline is known by its last extension alone.</summary>
    public static InputFile? Beside(InputFile file, string ending) => file.Companion(file.Extension + ending)
        ?? (file.Companion(Path.GetExtension(ending)) is { } found
            && found.Name.EndsWith(file.Extension + ending, StringComparison.OrdinalIgnoreCase)
            ? found : null);

    /// <summary>As in GDAL, the .aux.xml goes before the file itself, and the other two after it.</summary>
    public static ElevationRaster Apply(InputFile file, ElevationRaster raster)
    {
        var notes = Beside(file, ".aux.xml");
        string xml = notes?.Text() ?? "";
        if (raster.Projection is null && file.Companion(".prj") is { } prj)
            raster = With(Projection.FromFile(prj));
        else if (raster.HeightUnitM is null && file.Companion(".prj") is { } beside)
            raster = raster with { HeightUnitM = Coordinates.StatedSystem.Of(beside.Text()).HeightUnitM };
        if (Element("SRS") is { Length: > 0 } system)
            raster = With(Projection.FromText(system));

        if (Numbers(notes, Element("GeoTransform")) is [var x0, var a, var b, var y0, var c, var d])
            raster = raster with { Cell = ElevationRaster.Inverse((a, b, x0, c, d, y0), centre: 0.5) };
        else if (raster.Cell is null && (file.Companion(".tfw") ?? file.Companion(".wld")) is { } world
            && Numbers(world, world.Text()) is { Length: 6 } w)
            raster = raster with { Cell = ElevationRaster.Inverse((w[0], w[2], w[4], w[1], w[3], w[5]), centre: 0) };

        if (Numbers(notes, Element("NoDataValue")) is [var mark] && raster.Value is var value)
            raster = raster with { Value = (x, y) => value(x, y) is var stored && (float)stored != (float)mark ? stored : double.NaN };
        return raster with
        {
            Scale = Numbers(notes, Element("Scale")) is [var scale] ? scale : raster.Scale,
            Offset = Numbers(notes, Element("Offset")) is [var offset] ? offset : raster.Offset,
            HeightUnitName = Element("UnitType") ?? raster.HeightUnitName,
        };

        ElevationRaster With(Projection? projection) =>
            raster with { Projection = projection, NamesSystem = true, HeightUnitM = projection?.HeightUnitM ?? raster.HeightUnitM };

        string? Element(string name) => xml.IndexOf($"</{name}>", StringComparison.Ordinal) is > 0 and var end
            ? WebUtility.HtmlDecode(xml[(xml.LastIndexOf('>', end) + 1)..end]).Trim() : null;
    }

    private static double[] Numbers(InputFile? file, string? text) =>
    [
        .. (text ?? "").Split([' ', '\n', '\t', ','], 8, StringSplitOptions.RemoveEmptyEntries | StringSplitOptions.TrimEntries)
            .Select(word =>
            double.TryParse(word.Replace("inf", "Infinity"), NumberStyles.Float, CultureInfo.InvariantCulture, out double value) ? value
            : throw file!.Error(null, $"has {Wording.Quote(word)} where a number should be. Export the grid again.")),
    ];
}
