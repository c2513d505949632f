using System.Text.Json;
using DripOpt.Host.Input;
using DripOpt.Model.Fields;
using DripOpt.Model.Messages;

namespace DripOpt.Host.Fields;

/// <summary>The chosen feature of a boundary file, checked and in local metres.</summary>
/// <param name="First">Its first point, which is the origin if it is on the map.</param>
/// <param name="Projection">That of its file, which a terrain file may share.</param>
/// <param name="Portable">A small file that reads back to exactly this outline.</param>
internal sealed record Outline(OutlineField Field, PlanPoint First, Projection? Projection, Node Portable)
{
    public const int MostPoints = 10_000, MostRings = 200;
    public const double FarthestM = 20_000, LeastAreaM2 = 20;

    /// <param name="number">The feature, from 1; null if the case chooses none.</param>
    public static Outline Of(InputFile file, OutlineFile content, int? number)
    {
        var feature = Choose(file, content.Features, number);
        var rings = feature.Parts.SelectMany(part => part.Holes.Prepend(part.Shell)).ToList();
        if (rings.Count > MostRings || rings.Sum(ring => ring.Count) > MostPoints)
            throw file.Error(null,
                $"has an outline of more than {MostPoints:N0} points or {MostRings} rings, which is the limit. Simplify it.");
        if (rings.Exists(ring => ring.Count == 0 || !ring.All(point => Math.Abs(point.XM) < 1e9 && Math.Abs(point.YM) < 1e9)))
            throw file.Error(null, "has a ring without points, or a coordinate that is not a number. Export it again.");

        var drawn = content.Projection is { } projection ? OnMap(file, feature.Parts, projection) : feature.Parts;
        var first = drawn[0].Shell[0];
        var anchor = content.Projection is null ? null : new MapAnchor(first.XM, first.YM);
        double spanM = drawn.SelectMany(part => part.Holes.Prepend(part.Shell)).SelectMany(ring => ring)
            .Max(point => anchor?.ChordM(new(point.XM, point.YM)) ?? first.DistanceM(point));
        if (spanM > FarthestM)
        {
            throw file.Error(null, $"has an outline {spanM / 1000:N0} km across, and the limit is {FarthestM / 1000} km. "
                + "Look for a mistyped point, or one with its two coordinates swapped.");
        }

        var local = anchor is null ? drawn
            : [.. drawn.Select(part => part.Moved(point => anchor.FromMap(new(point.XM, point.YM))))];
        var (parts, fault) = OutlineCheck.Land(local, feature.Unsorted);
        if (fault is not null)
            throw file.Error(null, $"has an outline that {fault.What}, at {Place(anchor, fault.At)}. Mend it there, "
                + "with the points in their order round the field.");
        var field = new OutlineField(parts) { Anchor = anchor };
        return field.AreaM2 < LeastAreaM2
            ? throw file.Error(null, $"has an outline of only {field.AreaM2:0.#} m2. Check its points and their unit.")
            : new(field, anchor is null ? first : default, content.Projection, Copy(drawn, feature.Unsorted, anchor is not null));
    }

    /// <summary>A point as its user knows it.</summary>
    public static Sentence Place(MapAnchor? anchor, PlanPoint point) => anchor?.ToMap(point) is { } map
        ? (Sentence)$"longitude {map.LongitudeDeg:0.000000}, latitude {map.LatitudeDeg:0.000000}"
        : (Sentence)$"x {Quantity.Length(point.XM):0.#}, y {Quantity.Length(point.YM):0.#}";

    private static OutlineFeature Choose(InputFile file, IReadOnlyList<OutlineFeature> features, int? number)
    {
        var areas = features.Index().Where(feature => feature.Item.Parts.Count > 0).ToList();
        if (areas.Count == 0)
            throw file.Error(null, "holds no polygon. Draw the field's boundary as a polygon, not as points or an open line.");
        if (number is null ? areas.Count == 1 : areas.Exists(area => area.Index == number - 1))
            return features[number - 1 ?? areas[0].Index];

        var listed = areas.Take(8).Select(area =>
            $"{area.Index + 1}{(area.Item.Name is { Length: > 0 } name ? $" ({Wording.Quote(name)})" : "")}");
        string choices = areas.Count > 8 ? $"{string.Join(", ", listed)} and so on to {areas[^1].Index + 1}" : Wording.Or(listed);
        throw file.Error(null, number is null ? $"holds {areas.Count} fields, and none is chosen. Set field.feature to {choices}."
            : $"{(number > features.Count ? "has no" : "has no polygon in")} feature {number}. Set field.feature to {choices}.");
    }

    // As longitude and latitude, to a tenth of a millimetre, so that the portable copy is short and reads back the same.
    private static FieldPart[] OnMap(InputFile file, IReadOnlyList<FieldPart> parts, Projection projection) =>
    [
        .. parts.Select(part => part.Moved(point =>
        {
            var (longitude, latitude) = projection.ToMap(point);
            if (Math.Abs(longitude) <= 360 && CouldBeFarmed(latitude))
                return new(Math.Round(longitude <= -180 ? longitude + 360 : longitude > 180 ? longitude - 360 : longitude, 9),
                    Math.Round(latitude, 9));
            throw file.Error(null, !projection.InDegrees
                ? $"has the point {point.XM}, {point.YM}, which its coordinate system puts on no farmland. Check its .prj."
                : Math.Abs(latitude) <= 180 && CouldBeFarmed(longitude)
                    ? $"has longitude {longitude} and latitude {latitude}: they seem to be swapped. "
                        + "Longitude (east) comes first, then latitude (north)."
                    : $"has the point {point.XM}, {point.YM}, which is not a longitude and a latitude. "
                        + "Export it in WGS 84 (EPSG:4326), or as a shapefile.");
        })),
    ];

    private static bool CouldBeFarmed(double latitudeDeg) => latitudeDeg is > -60 and < 72;

    // Unsorted rings stay unsorted in a table; the rest is GeoJSON. An outline in metres always came from a table.
    private static Node Copy(IReadOnlyList<FieldPart> parts, bool unsorted, bool onMap)
    {
        if (unsorted)
        {
            var rows = parts.SelectMany((part, ring) =>
                part.Shell.Select(point => $"{ring + 1},{Plain(point.XM)},{Plain(point.YM)}\n"));
            return InputFile.FromText("outline.csv",
                (onMap ? "ring,longitude,latitude\n" : "ring,x (m),y (m)\n") + string.Concat(rows)).Inline();
        }
        var polygons = parts.Select(part =>
            part.Holes.Prepend(part.Shell).Select(ring => ring.Select(point => new[] { point.XM, point.YM })));
        return InputFile.FromText("outline.geojson", $$"""{"type":"MultiPolygon","coordinates":{{JsonSerializer.Serialize(polygons)}}}""").Inline();

        // Adding zero turns -0 into 0.
        static string Plain(double value) => (value + 0).ToString("R", System.Globalization.CultureInfo.InvariantCulture);
    }
}
