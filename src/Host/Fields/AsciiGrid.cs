using System.Globalization;
using DripOpt.Host.Input;

namespace DripOpt.Host.Fields;

/// <summary>An ESRI ASCII grid: a header of names and numbers, then elevations, from the north-west.</summary>
internal static class AsciiGrid
{
    public const int MostCells = 16_000_000;

    public static bool Is(InputFile file) => FileKinds.Head(file).Replace("\0", "").AsSpan().TrimStart() is var start
        && (start.StartsWith("ncols", StringComparison.OrdinalIgnoreCase)
            || start.StartsWith("nrows", StringComparison.OrdinalIgnoreCase));

    public static ElevationRaster Read(InputFile file)
    {
        var header = new Dictionary<string, double>(StringComparer.OrdinalIgnoreCase);
        float[]? values = null;
        int line = 0, count = 0;
        string? name = null;
        foreach (var text in file.Text().AsSpan().EnumerateLines())
        {
            line++;
            foreach (var range in text.SplitAny(' ', '\t', '\u00a0'))
            {
                var word = text[range];
                if (word.IsEmpty)
                    continue;
                if (Number(word) is not { } number)
                    name = name is null && values is null && char.IsLetter(word[0])
                        ? word.ToString() : throw file.Error(line, "has a word where a number should be.");
                else if (name is not null)
                    (header[name], name) = (number, null);
                else if (count < (values ??= new float[Cells()]).Length)
                    values[count++] = (float)number;
                else
                    throw file.Error(line, $"has more than the {values.Length} elevations that ncols and nrows promise.");
            }
        }
        if (values is null || count < values.Length)
            throw file.Error(null, $"has {count} elevations, but ncols and nrows promise {Cells()}. It may be cut short.");

        int columns = (int)Need("ncols"), rows = (int)Need("nrows");
        double width = Need(header.ContainsKey("dx") ? "dx" : "cellsize"),
            height = Need(header.ContainsKey("dy") ? "dy" : "cellsize");
        if (width <= 0 || height <= 0)
            throw file.Error(null, "needs a cellsize above zero.");
        double west = header.ContainsKey("xllcenter") ? Need("xllcenter") : Need("xllcorner") + width / 2;
        double south = header.ContainsKey("yllcenter") ? Need("yllcenter") : Need("yllcorner") + height / 2;
        float noData = (float)header.GetValueOrDefault("nodata_value", double.NaN);
        return new(columns, rows, at => ((at.XM - west) / width, rows - 1 - (at.YM - south) / height),
            (column, row) => values[row * columns + column] is var value && value != noData ? value : double.NaN);

        double Need(string key) =>
            header.TryGetValue(key, out double value) && double.IsFinite(value)
                ? value : throw file.Error(null, $"needs a number for {key} in its header.");

        int Cells() => (Need("ncols"), Need("nrows")) switch
        {
            var (across, down) when !double.IsInteger(across) || !double.IsInteger(down) || across < 1 || down < 1 =>
                throw file.Error(null, "needs whole numbers above zero for ncols and nrows."),
            var (across, down) when across * down > MostCells =>
                throw file.Error(null, $"has {across * down:N0} cells, and the limit is {MostCells:N0}. Clip it to the farm."),
            var (across, down) => (int)(across * down),
        };
    }

    // Some GIS programs write a decimal comma. This format never groups thousands, so a comma means nothing else.
    private static double? Number(ReadOnlySpan<char> word) =>
        word.Contains(',') ? Number(word.ToString().Replace(',', '.'))
        : double.TryParse(word, NumberStyles.Float, CultureInfo.InvariantCulture, out double value) ? value
        : word is "inf" or "-inf" ? double.NaN
        : null;
}
