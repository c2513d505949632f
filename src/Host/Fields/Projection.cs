using DripOpt.Host.Fields.Coordinates;
using DripOpt.Host.Input;
using DripOpt.Model.Fields;

namespace DripOpt.Host.Fields;

/// <summary>What a file's x and y mean on the map. A point that its system cannot take is NaN.</summary>
internal sealed record Projection
{
    public const string Cure = "Export the data in WGS 84 (EPSG:4326) or in UTM.";

    // A shift that is less sure than this is warned of, unless the datum is a modern one, which moves very little.
    private const double CloseM = 3, ModernMoveM = 10;

    // Grids are often used a zone or two beyond their own.
    private const double BeyondAreaDeg = 8;

    private Projection(CoordinateSystem system, GridMaths? maths) => (System, Maths, Shift) = (system, maths, system.Datum.ShiftAt(null));

    public static Projection Degrees { get; } = new(new("WGS 84", Datum.Wgs84, null, 1), null);

    public CoordinateSystem System { get; private init; }

    /// <summary>The text that it was made from, which makes it again; null if there was none.</summary>
    public string? Text { get; private init; }

    /// <summary>The unit that the system gives heights, negative for depths; null if it gives none.</summary>
    public double? HeightUnitM { get; private init; }

    public bool InDegrees => Maths is null;

    /// <summary>Why its places may be more than a few metres off; null if they are not.</summary>
    public string? Warning
    {
        get
        {
            string datum = Wording.Quote(System.Datum.Name);
            if (Place is { } place && System.Area?.DistanceDeg(place) > BeyondAreaDeg)
                return $"the place is at longitude {place.LongitudeDeg:0.#}, latitude {place.LatitudeDeg:0.#}, far from where "
                    + $"{Wording.Quote(System.Name)} is used. Check its coordinate system, and the order of its coordinates.";
            if (Shift is null)
            {
                return System.Datum.Ellipsoid == Ellipsoid.Wgs84 || System.Datum is { IsListed: true, Ellipsoid.IsModern: true } ? null
                    : $"the datum {datum} is taken as WGS 84. Shapes are true, but may lie some hundreds of metres off on the map. "
                        + "Export the data in WGS 84 to place it exactly.";
            }
            bool isOutside = Place is { } at && Shift.Area?.DistanceDeg(at) > 0;
            return Shift.MoveM < ModernMoveM || !(isOutside || Shift.AccuracyM > CloseM) ? null
                : $"the datum {datum} is shifted to WGS 84, "
                    + (isOutside || Shift.AccuracyM > 100
                        ? "with an accuracy that is not known here" : $"to within about {Shift.AccuracyM:0} m")
                    + ". Shapes are true, but files in other systems may lie that far off.";
        }
    }

    private GridMaths? Maths { get; }

    private DatumShift? Shift { get; init; }

    private MapPoint? Place { get; init; }

    public static Projection FromFile(InputFile prj) => FromText(prj.Text()) ?? throw prj.Error(null,
        $"describes a coordinate system that dripopt cannot use. {Cure}");

    /// <summary>From a code or a definition; null if it cannot be used.</summary>
    public static Projection? FromText(string text) => StatedSystem.Of(text) is var stated && Of(stated.Horizontal) is { } projection
        ? projection with { Text = text.Trim(), HeightUnitM = stated.HeightUnitM }
        : null;

    /// <summary>The site's own map grid; null if it has none.</summary>
    public static Projection? GridOf(MapAnchor? anchor) =>
        anchor is { Grid: { } text } ? FromText(text)?.Near(new MapPoint(anchor.LongitudeDeg, anchor.LatitudeDeg)) : null;

    /// <summary>Null if it cannot be used.</summary>
    public static Projection? Of(CoordinateSystem? system) =>
        system is not { Unit: > 0 and < 1e4, Datum.Ellipsoid: { RadiusM: > 6.3e6 and < 6.4e6, InverseFlattening: 0 or (> 250 and < 350) } }
            ? null
        : system.Conversion is null ? new(system, null)
        : GridMaths.Of(system.Conversion, system.Datum.Ellipsoid) is { } maths ? new(system, maths)
        : null;

    /// <summary>The same grid, for numbers in another unit.</summary>
    public Projection InUnit(double unitM) => this with { System = System with { Unit = unitM } };

    /// <summary>With the datum's shift for one place. That one then serves for every point, so that no shape is torn.</summary>
    public Projection Near(MapPoint place) => this with { Place = place, Shift = System.Datum.ShiftAt(place) };

    /// <summary>Likewise, for one of the file's own points.</summary>
    public Projection Near(PlanPoint point) => Near(Near(ToMap(point)).ToMap(point));

    public MapPoint ToMap(PlanPoint point)
    {
        var (x, y) = (point.XM * System.Unit, point.YM * System.Unit);
        var (longitude, latitude) = Maths?.FromGrid(new(x, y)) ?? new(x, y);
        var own = new MapPoint(longitude + System.Datum.MeridianDeg, latitude);

        // What is no longitude and latitude is left as it is, so that an error can show it.
        return Shift is { MoveM: > 0 } && Math.Abs(latitude) <= 90 && Math.Abs(longitude) <= 360
            ? Shift.ToWgs84(own, System.Datum.Ellipsoid) : own;
    }

    public PlanPoint FromMap(MapPoint point)
    {
        var (longitude, latitude) = Shift is { MoveM: > 0 } ? Shift.FromWgs84(point, System.Datum.Ellipsoid) : point;
        longitude -= System.Datum.MeridianDeg;
        var (x, y) = Maths?.ToGrid(new(longitude, latitude)) ?? new(longitude, latitude);
        return new(x / System.Unit, y / System.Unit);
    }
}
