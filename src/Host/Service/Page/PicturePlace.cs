using System.Globalization;
using DripOpt.Host.Cases;
using DripOpt.Host.Fields;
using DripOpt.Host.Input;
using DripOpt.Model.Fields;

namespace DripOpt.Host.Service.Page;

/// <summary>Where a user's picture lies, by its world file. The picture itself stays in the browser.</summary>
/// <param name="Mesh">Evenly spaced points of it, in rows from its top left corner, as <see cref="Sketch"/> gives points.</param>
internal sealed record PicturePlace(bool IsOnMap, double[][][] Mesh, string? Warning)
{
    // A map grid bends against the map's own, so a large picture is placed by the part that is in view.
    private const int Cells = 16;

    // No picture of a field has pixels of under a centimetre, or of over a kilometre.
    private const double LargestPixelDeg = 0.01;

    private static readonly NumberKey WidthPx = new("widthPx", "", "", Dimension.Count, 1, 1e6);
    private static readonly NumberKey HeightPx = WidthPx with { Path = "heightPx" };
    private static readonly FileKey World = new("world", "", "");
    private static readonly KeyTable Keys = new([WidthPx, HeightPx, World, CoordinateKeys.System]);

    /// <param name="request">Has the picture's size, its world file with any .prj as a companion, and the site's coordinate system.</param>
    public static PicturePlace Of(InputFile request)
    {
        var read = new KeyReader(request.Name, Document.Parse(request), Keys, FileSource.InlineOnly());
        var (widthPx, heightPx, hints) = (read.Get(WidthPx), read.Get(HeightPx), CoordinateKeys.Read(read));
        read.ThrowIfFailed();
        var place = read.File(World, world => Of(world, widthPx, heightPx, hints.System));
        read.ThrowIfFailed();
        return place!;
    }

    private static PicturePlace Of(InputFile world, double widthPx, double heightPx, Projection? siteSystem)
    {
        double[] terms = [.. world.Text().Split((char[]?)null, 7, StringSplitOptions.RemoveEmptyEntries).Select(word =>
            double.TryParse(word.Replace(',', '.'), CultureInfo.InvariantCulture, out double term) ? term : double.NaN)];
        if (terms is not [var xByColumn, var yByColumn, var xByRow, var yByRow, var x, var y] || !terms.All(double.IsFinite)
            || xByColumn * yByRow == xByRow * yByColumn)
            throw world.Error(null, "is not a world file, which has six numbers. Export the picture again with its world file.");

        bool inDegrees = double.Hypot(xByColumn, yByColumn) < LargestPixelDeg && Math.Abs(x) <= 360 && Math.Abs(y) <= 90;
        var projection = world.Companion(".prj") is { } prj ? Projection.FromFile(prj) : inDegrees ? Projection.Degrees : siteSystem;
        projection = projection?.Near(At(widthPx / 2, heightPx / 2));
        var steps = Enumerable.Range(0, Cells + 1);
        double[][][] mesh = [.. steps.Select(row => steps
            .Select(column => FarmFrame.Drawn(world, projection, At(widthPx * column / Cells, heightPx * row / Cells)))
            .Select(point => new[] { point.XM, point.YM }).ToArray())];
        return new(projection is not null, mesh,
            projection is null ? "it has no .prj file, so its world file is read in plain metres. Check it against a length that you know."
                : projection.Warning);

        // A world file gives the centre of the top left pixel, not its corner.
        PlanPoint At(double column, double row) =>
            new(x + xByColumn * (column - 0.5) + xByRow * (row - 0.5), y + yByColumn * (column - 0.5) + yByRow * (row - 0.5));
    }
}
