using System.Globalization;
using System.Text;
using System.Text.RegularExpressions;
using System.Xml;
using DripOpt.Host.Input;
using DripOpt.Model.Fields;

namespace DripOpt.Host.Fields;

/// <summary>KML from Google Earth or a GIS. Each placemark is a feature. No entity is expanded, and no link is followed.</summary>
internal static partial class KmlOutlines
{
    private const int MostDepth = 64;

    public static OutlineFile Read(InputFile file)
    {
        var features = new List<OutlineFeature>();
        try
        {
            // Exporters use prefixes that they never declare, so names are read without their namespaces.
            using var xml = new XmlTextReader(new StringReader(Text(file).TrimStart()))
            {
                DtdProcessing = DtdProcessing.Ignore,
                XmlResolver = null,
                Namespaces = false,
            };
            var path = new Stack<string>();
            (string? Name, List<FieldPart> Parts, List<PlanPoint[]> Lines, List<(string, string)> Data) placemark = (null, [], [], []);
            var folders = new Stack<string?>([null]);
            string heading = "";
            while (xml.Read())
            {
                if (xml is { NodeType: XmlNodeType.Element, IsEmptyElement: false })
                {
                    path.Push(xml.Name[(xml.Name.IndexOf(':') + 1)..]);
                    if (path.Count > MostDepth)
                        throw file.Error(xml.LineNumber, $"nests its elements more than {MostDepth} deep, which no KML file does.");
                    if (path.Peek() == "Placemark")
                        placemark = (null, [], [], []);
                    else if (path.Peek() == "Folder")
                        folders.Push(null);
                    else if (path.Peek() is "Data" or "SimpleData")
                        heading = xml.GetAttribute("name") ?? "";
                }
                else if (xml.NodeType == XmlNodeType.EndElement && path.Pop() is var ended)
                {
                    if (ended == "Folder")
                        folders.Pop();
                    else if (ended == "Placemark")
                        features.Add(new(placemark.Name ?? OutlineFeature.NameAmong(placemark.Data), placemark.Parts)
                        { Lines = placemark.Lines, Layer = folders.Peek(), Attributes = placemark.Data });
                }
                else if (xml.NodeType is XmlNodeType.Text or XmlNodeType.CDATA)
                {
                    switch (path.ToArray())
                    {
                        case ["name", "Placemark", ..]:
                            placemark.Name = xml.Value.Trim();
                            placemark.Data.Add(("name", placemark.Name));
                            break;
                        case ["name", "Folder", ..]:
                            folders.Pop();
                            folders.Push(xml.Value.Trim());
                            break;
                        case ["description", "Placemark", ..]:
                            placemark.Data.Add(("description", xml.Value));
                            break;
                        case ["SimpleData", ..] or ["value", "Data", ..]:
                            placemark.Data.Add((heading, xml.Value.Trim()));
                            break;
                        case ["coordinates", "LinearRing", "innerBoundaryIs", ..] when placemark.Parts is [.., var part]:
                            placemark.Parts[^1] = part with { Holes = [.. part.Holes, Ring(file, xml)] };
                            break;
                        case ["coordinates", "LinearRing", "innerBoundaryIs", ..]:
                            throw file.Error(xml.LineNumber,
                                "has a hole before its polygon's outer boundary. Export the boundary again.");
                        case ["coordinates", "LinearRing", ..]:
                            placemark.Parts.Add(new(Ring(file, xml), []));
                            break;
                        case ["coordinates", "LineString", ..]:
                            placemark.Lines.Add(Ring(file, xml));
                            placemark.Parts.AddRange(OutlineFile.Enclosed(placemark.Lines[^1]));
                            break;
                    }
                }
            }
        }
        catch (XmlException error)
        {
            throw file.Error(Math.Max(1, error.LineNumber), "is not well-formed XML here. Save the place again as KML or KMZ.");
        }
        return new(features, Projection.Degrees);
    }

    // XML may name its own code page.
    private static string Text(InputFile file)
    {
        var declared = Declaration().Match(Encoding.Latin1.GetString(file.Bytes.Span[..Math.Min(100, file.Bytes.Length)]));
        var codePage = declared.Success ? CodePagesEncodingProvider.Instance.GetEncoding(declared.Groups[1].Value) : null;
        return codePage?.GetString(file.Bytes.Span) ?? file.Text();
    }

    private static PlanPoint[] Ring(InputFile file, XmlTextReader xml) =>
    [
        .. SpacedComma().Replace(xml.Value, ",").Split((char[]?)null, StringSplitOptions.RemoveEmptyEntries).Select(tuple =>
            tuple.Split(',') is { Length: 2 or 3 } cells && Number(cells[0]) is { } longitude && Number(cells[1]) is { } latitude
                ? new PlanPoint(longitude, latitude)
                : throw file.Error(xml.LineNumber,
                    "has coordinates that are not longitude,latitude or longitude,latitude,height with decimal points.")),
    ];

    private static double? Number(string text) =>
        double.TryParse(text, NumberStyles.Float, CultureInfo.InvariantCulture, out double value) ? value : null;

    [GeneratedRegex("""^<\?xml[^>]*encoding=["']([\w-]+)""")]
    private static partial Regex Declaration();

    [GeneratedRegex(@" ?,\s*")]
    private static partial Regex SpacedComma();
}
