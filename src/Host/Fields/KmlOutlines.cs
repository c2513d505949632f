using System.Globalization;
using System.Text.RegularExpressions;
using System.Xml;
using DripOpt.Host.Input;

namespace DripOpt.Host.Fields;

/// <summary>KML from Google Earth or a GIS. Each placemark is a feature. No entity is expanded, and no link is followed.</summary>
internal static partial class KmlOutlines
{
    public static OutlineFile Read(InputFile file)
    {
        var (features, shapes, rings) = (new List<OutlineFeature>(), new FeatureBuilder(file, isLimited: false), new List<Position[]>());
        List<(string, string)> data = [];
        bool isOnGround = false;
        try
        {
            // Exporters use prefixes that they never declare, so names are read without their namespaces.
            using var xml = new XmlTextReader(new StringReader(XmlFile.Text(file).TrimStart()))
            {
                DtdProcessing = DtdProcessing.Ignore,
                XmlResolver = null,
                Namespaces = false,
            };
            var path = new Stack<string>();
            var folders = new Stack<string?>([null]);
            string heading = "";
            while (xml.Read())
            {
                if (xml is { NodeType: XmlNodeType.Element, IsEmptyElement: false })
                {
                    path.Push(xml.Name[(xml.Name.IndexOf(':') + 1)..]);
                    if (path.Count > XmlFile.MostDepth)
                        throw file.Error(xml.LineNumber,
                            $"nests its elements more than {XmlFile.MostDepth} deep, which no KML file does.");
                    if (path.Peek() == "Placemark")
                        Take(null);
                    else if (path.Peek() is "Folder" or "Document")
                        folders.Push(folders.Peek());
                    else if (path.Peek() is "Data" or "SimpleData")
                        heading = xml.GetAttribute("name") ?? "";
                }
                else if (xml.NodeType == XmlNodeType.EndElement && path.Pop() is var ended)
                {
                    if (ended is "Folder" or "Document")
                        folders.Pop();
                    else if (ended == "Placemark")
                        features.Add(Take(folders.Peek()));
                }
                else if (xml.NodeType is XmlNodeType.Text or XmlNodeType.CDATA)
                {
                    switch (path.ToArray())
                    {
                        case ["name", "Placemark", ..]:
                            data.Insert(0, ("name", xml.Value.Trim()));
                            break;
                        case ["name", "Folder" or "Document", ..]:
                            folders.Pop();
                            folders.Push(xml.Value.Trim());
                            break;
                        case ["description", "Placemark", ..]:
                            data.Add(("description", xml.Value));
                            break;
                        case ["SimpleData", ..] or ["value", "Data", ..]:
                            data.Add((heading, xml.Value.Trim()));
                            break;
                        case ["altitudeMode", ..]:
                            isOnGround |= xml.Value.Trim() != "absolute";
                            break;
                        case ["coordinates", "LinearRing", "innerBoundaryIs", ..] when rings.Count == 0:
                            throw file.Error(xml.LineNumber,
                                "has a hole before its polygon's outer boundary. Export the boundary again.");
                        case ["coordinates", "LinearRing", var boundary, ..]:
                            if (boundary != "innerBoundaryIs")
                                EndPolygon();
                            rings.Add(Ring(file, xml));
                            break;
                        case ["coordinates", "LineString", ..]:
                            EndPolygon();
                            shapes.AddLine(Ring(file, xml));
                            break;
                        case ["coordinates", "Point", ..] when new ErrorList().Try(() => Ring(file, xml)) is { } points:
                            shapes.AddPoints(points);
                            break;
                    }
                }
            }
        }
        catch (XmlException error)
        {
            throw file.Error(Math.Max(1, error.LineNumber), "is not well-formed XML here. Save the place again as KML or KMZ.");
        }
        return new(features, Projection.Degrees) { HasFolders = true };

        void EndPolygon()
        {
            shapes.AddPolygon(rings);
            rings.Clear();
        }

        // The third number of a shape that is tied to the ground is no elevation.
        OutlineFeature Take(string? folder)
        {
            EndPolygon();
            var feature = shapes.Take(data, folder);
            feature = isOnGround ? feature with { Traces = [.. feature.Traces.Select(trace => trace with { Heights = null })] } : feature;
            (data, isOnGround) = ([], false);
            return feature;
        }
    }

    private static Position[] Ring(InputFile file, XmlTextReader xml) =>
    [
        .. SpacedComma().Replace(xml.Value, ",").Split((char[]?)null, StringSplitOptions.RemoveEmptyEntries).Select(tuple =>
            tuple.Split(',') is { Length: 2 or 3 } cells && Number(cells[0]) is { } longitude && Number(cells[1]) is { } latitude
                ? new Position(longitude, latitude, Number(cells.ElementAtOrDefault(2)) ?? double.NaN)
                : throw file.Error(xml.LineNumber,
                    "has coordinates that are not longitude,latitude or longitude,latitude,height with decimal points.")),
    ];

    private static double? Number(string? text) =>
        double.TryParse(text, NumberStyles.Float, CultureInfo.InvariantCulture, out double value) ? value : null;

    [GeneratedRegex(@" ?,\s*")]
    private static partial Regex SpacedComma();
}
