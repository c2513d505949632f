using System.Net;
using System.Text.Encodings.Web;
using System.Text.Json;
using System.Text.Unicode;
using System.Xml.Linq;
using DripOpt.Host.Output;
using DripOpt.Model.Fields;
using NetTopologySuite.Features;
using NetTopologySuite.Geometries;
using NetTopologySuite.Geometries.Utilities;
using NetTopologySuite.IO.Converters;

namespace DripOpt.Host.Plans;

/// <summary>The plan in WGS 84 longitude and latitude, for a GIS and for Google Earth.</summary>
internal static class PlanMaps
{
    private static readonly XNamespace Kml = "http://www.opengis.net/kml/2.2";

    private static readonly JsonSerializerOptions GeoJsonOptions = new()
    {
        Converters = { new GeoJsonConverterFactory() },
        Encoder = JavaScriptEncoder.Create(UnicodeRanges.All),
    };

    /// <summary>RFC 7946. Its properties are data, and so always metric.</summary>
    public static byte[] GeoJson(PlanDrawing drawing, MapAnchor anchor)
    {
        var collection = new FeatureCollection();
        foreach (var feature in drawing.Features.OrderBy(feature => feature.Layer))
        {
            var properties = new AttributesTable { { "name", feature.Name } };
            foreach (var (key, value) in feature.Data())
                properties.Add(key, value);
            collection.Add(new Feature(OnMap(feature.Shape, anchor), properties));
        }
        return JsonSerializer.SerializeToUtf8Bytes(collection, GeoJsonOptions);
    }

    /// <summary>A folder for each layer. Laterals and contours start hidden, since they would cover the rest.</summary>
    public static string KmlText(PlanDrawing drawing, MapAnchor anchor)
    {
        var folders = drawing.Features.GroupBy(feature => feature.Layer).OrderBy(layer => layer.Key).Select(layer =>
        {
            var visibility =
                Element("visibility", layer.Key is PlanLayer.Lateral or PlanLayer.Contour or PlanLayer.Reducer ? 0 : 1);
            return Element("Folder", Element("name", layer.Key), visibility, layer.Select(feature => Element("Placemark",
                Element("name", feature.Name),
                visibility,
                // A description is shown as HTML, so its text is escaped for that as well as for XML.
                Element("description", string.Join("<br>",
                    feature.Description().Select(line => WebUtility.HtmlEncode($"{line.Label}: {line.Text}")))),
                Element("styleUrl", $"#{StyleId(feature)}"),
                feature is not { ExistingAs: not null, Pipe.Product: { } product } ? null
                    : Element("ExtendedData",
                        Element("Data", new XAttribute("name", "pipe"), Element("value", TerminalText.Plain(product)))),
                Shape(OnMap(feature.Shape, anchor)))));
        });
        var document = Element("Document",
            Element("name", TerminalText.Plain(drawing.Farm.Name)), drawing.Features.DistinctBy(StyleId).Select(Style), folders);
        return $"<?xml version=\"1.0\" encoding=\"UTF-8\"?>\n{Element("kml", document).ToString(SaveOptions.DisableFormatting)}\n";
    }

    private static string StyleId(PlanFeature feature) =>
        feature.Layer == PlanLayer.Subunit ? $"Shift{feature.Shift}" : $"{feature.Layer}";

    private static XElement Style(PlanFeature feature)
    {
        var pen = feature.Layer == PlanLayer.Subunit ? PlanStyle.OfShift(feature.Shift) : PlanStyle.Of(feature.Layer);
        return Element("Style", new XAttribute("id", StyleId(feature)),
            Element("IconStyle", Element("scale", feature.Layer is PlanLayer.Source or PlanLayer.HeadWorks ? 1.1 : 0.5)),
            Element("LabelStyle", Element("scale", 0.7)),
            Element("LineStyle", Element("color", Colour((pen.Line ?? PlanStyle.White).Rgb, "ff")),
                Element("width", pen.WidthPx + 0.5)),
            Element("PolyStyle", Element("color", Colour((pen.Fill ?? PlanStyle.White).Rgb, "a0")),
                Element("fill", pen.Fill is null ? 0 : 1)));

        static string Colour(string rgb, string alpha) => alpha + rgb[5..] + rgb[3..5] + rgb[1..3];
    }

    // NetTopologySuite's KML writer rounds to a hundredth of a degree, whatever precision it is given.
    private static XElement Shape(Geometry shape) => shape switch
    {
        GeometryCollection parts => Element("MultiGeometry", parts.Geometries.Select(Shape)),
        Polygon land => Element("Polygon",
            Element("outerBoundaryIs", Shape(land.Shell)), land.Holes.Select(hole => Element("innerBoundaryIs", Shape(hole)))),
        // Points, lines and rings have the same names in KML. Untessellated, a long pipe would cut through a hill.
        _ => Element(shape.GeometryType, shape is Point ? null : Element("tessellate", 1),
            Element("coordinates", string.Join(' ', shape.Coordinates.Select(at => $"{at.X:0.########},{at.Y:0.########}")))),
    };

    // Eight decimals are a millimetre.
    private static Geometry OnMap(Geometry shape, MapAnchor anchor) =>
        new GeometryEditor().Edit(shape, new ToMap(anchor));

    private static XElement Element(string name, params object?[] content) => new(Kml + name, content);

    private sealed class ToMap(MapAnchor anchor) : GeometryEditor.CoordinateOperation
    {
        public override Coordinate[] Edit(Coordinate[] coordinates, Geometry geometry) =>
        [
            .. coordinates.Select(at => anchor.ToMap(new(at.X, at.Y)))
                .Select(at => new Coordinate(Math.Round(at.LongitudeDeg, 8), Math.Round(at.LatitudeDeg, 8))),
        ];
    }
}
