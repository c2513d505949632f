using DripOpt.Host.Input;
using DripOpt.Model.Cases;
using DripOpt.Model.Fields;

namespace DripOpt.Host.Fields;

/// <summary>
/// The one frame that all of a farm's shapes are put in. A point is "drawn" as longitude and latitude if the farm is on the
/// map, and otherwise in the plan's own metres.
/// </summary>
/// <param name="First">The first field's first point, which is the origin on the map.</param>
internal sealed record FarmFrame(MapAnchor? Anchor, PlanPoint First)
{
    public const double FarthestM = 20_000;

    public SiteHints Hints { get; init; } = new();

    /// <summary>The site's own map grid, which other files may share; null if it has none.</summary>
    public Projection? Grid => Projection.GridOf(Anchor);

    /// <param name="projection">Null for plain metres.</param>
    public static FarmFrame At(PlanPoint drawn, Projection? projection) => projection is null ? new(null, drawn)
        : new(new(drawn.XM, drawn.YM) { Grid = projection.InDegrees ? null : projection.Text }, default);

    /// <summary>
    /// A file's point as drawn: to a tenth of a millimetre, so that a portable copy is short and reads back the same.
    /// </summary>
    public static PlanPoint Drawn(InputFile file, Projection? projection, PlanPoint point)
    {
        if (!(Math.Abs(point.XM) < 1e9 && Math.Abs(point.YM) < 1e9))
            throw file.Error(null, "has a coordinate that is not a number. Export it again.");
        if (projection is null)
            return point;
        var (longitude, latitude) = projection.ToMap(point);
        if (Math.Abs(longitude) <= 360 && CouldBeFarmed(latitude))
            return new(Math.Round(longitude <= -180 ? longitude + 360 : longitude > 180 ? longitude - 360 : longitude, 9),
                Math.Round(latitude, 9));
        throw file.Error(null, !projection.InDegrees
            ? $"has the point {point.XM}, {point.YM}, which its coordinate system puts on no farmland. "
                + $"Check its .prj, or site.coordinates."
            : Math.Abs(latitude) <= 180 && CouldBeFarmed(longitude)
                ? $"has longitude {longitude} and latitude {latitude}: they seem to be swapped. "
                    + "Longitude (east) comes first, then latitude (north)."
                : $"has the point {point.XM}, {point.YM}, which is not a longitude and a latitude. "
                    + "Export it in WGS 84 (EPSG:4326), or as a GeoPackage.");
    }

    /// <summary>Drawn points as a table that reads back to exactly them.</summary>
    /// <param name="labels">The headers of the columns before the coordinates, with commas between; likewise in each row.</param>
    public Node Table(string fileName, string labels, IEnumerable<(string Labels, PlanPoint At)> rows)
    {
        return InputFile.FromText(fileName, $"{labels},{(Anchor is null ? "x (m),y (m)" : "longitude,latitude")}\n"
            + string.Concat(rows.Select(row => $"{row.Labels},{Plain(row.At.XM)},{Plain(row.At.YM)}\n"))).Inline();

        // Adding zero turns -0 into 0.
        static string Plain(double value) => (value + 0).ToString("R", System.Globalization.CultureInfo.InvariantCulture);
    }

    public PlanPoint ToPlan(PlanPoint drawn) => Anchor?.FromMap(new(drawn.XM, drawn.YM)) ?? drawn;

    /// <summary>From <see cref="First"/>.</summary>
    public double DistanceM(PlanPoint drawn) =>
        Anchor is null ? First.DistanceM(drawn)
        : Math.Abs(drawn.YM) > 90 ? double.PositiveInfinity
        : Anchor.ChordM(new(drawn.XM, drawn.YM));

    public PlaceOnFarm Place(PlanPoint point) => new(Anchor, point);

    /// <summary>Refuses a file whose shapes cannot share this frame.</summary>
    public void Admit(InputFile file, Projection? projection, IEnumerable<PlanPoint> drawn)
    {
        if ((projection is null) != (Anchor is null))
        {
            throw file.Error(null, (Anchor is null ? "is on the map, but the first field is in plain metres. "
                : "is in plain metres, but the first field is on the map. ")
                    + "Give all the farm's shapes in the same way, or name their map grid in site.coordinates.");
        }
        if (drawn.Max(DistanceM) is > FarthestM and var farM)
        {
            throw file.Error(null, $"has a point {farM / 1000:N0} km from the first field, at {Place(First)}, and the limit is "
                + $"{FarthestM / 1000} km. Keep only this farm's shapes, and look for swapped coordinates.");
        }
    }

    private static bool CouldBeFarmed(double latitudeDeg) => latitudeDeg is > -60 and < 72;
}
