using System.Xml;
using DripOpt.Host.Input;

namespace DripOpt.Host.Fields;

/// <summary>An element of a GML file, with the few attributes that matter.</summary>
/// <param name="Name">Without its prefix.</param>
/// <param name="IsGml">Whether it is GML's own, and not of the application that wrote the file.</param>
internal sealed record GmlElement(string Name, bool IsGml, int Line)
{
    private const int MostTags = 500_000, MostTextBytes = 2 * InputLimits.Megabyte, MostXmlAttributes = 1000;
    private const int MostHeldLetters = 4 * InputLimits.Megabyte;

    private List<GmlElement>? _children;

    public string Text { get; private set; } = "";

    public IReadOnlyList<GmlElement> Children => _children ?? (IReadOnlyList<GmlElement>)[];

    /// <summary>Its own srsName, or else that of the nearest element round it.</summary>
    public string? System { get; private init; }

    /// <summary>Likewise its srsDimension.</summary>
    public string? Dimension { get; private init; }

    /// <summary>Whether it points to another element in place of holding one.</summary>
    public bool IsLink { get; private init; }

    /// <summary>Those of an old-style list of coordinates: its decimal mark, and what parts numbers and positions.</summary>
    public string? Marks { get; private init; }

    /// <summary>The root. No entity is expanded, and no link is followed.</summary>
    /// <param name="take">Is offered each element as it ends, with its parent's name. One that it takes is not kept.</param>
    public static GmlElement Read(InputFile file, Func<GmlElement, string, bool> take)
    {
        CheckSize(file);
        try
        {
            using var xml = XmlReader.Create(XmlFile.Open(file),
                new() { DtdProcessing = DtdProcessing.Ignore, XmlResolver = null, IgnoreWhitespace = true, CloseInput = true });
            var open = new Stack<GmlElement>([new("", false, 0)]);
            int heldLetters = 0;
            while (xml.Read())
            {
                if (xml.NodeType == XmlNodeType.Text && (heldLetters += xml.Value.Length) > MostHeldLetters)
                    throw file.Error(open.Peek().Line,
                        $"has a feature of more than {MostHeldLetters / InputLimits.Megabyte} MB, which is the limit. Simplify it.");
                bool ends = xml.NodeType == XmlNodeType.EndElement || xml.IsEmptyElement;
                if (xml.NodeType == XmlNodeType.Element)
                    open.Push(Start(xml, open.Peek()));
                else if (xml.NodeType is XmlNodeType.Text or XmlNodeType.CDATA && open.Peek().Text.Length < MostTextBytes)
                    open.Peek().Text = open.Peek().Text.Length == 0 ? xml.Value : Joined(file, open.Peek(), xml.Value);
                if (open.Count > XmlFile.MostDepth)
                    throw file.Error(open.Peek().Line, $"nests its elements more than {XmlFile.MostDepth} deep, which no GML file does.");
                if (!ends || open.Pop() is not { } ended)
                    continue;
                if (take(ended, open.Peek().Name))
                    heldLetters = ended.Name == "boundedBy" ? heldLetters : 0;
                else if (ended.IsGml || ended.Text.Length > 0 || ended.Children.Count > 0)
                    (open.Peek()._children ??= []).Add(ended);
            }
            return open.Pop();
        }
        catch (XmlException error)
        {
            throw file.Error(Math.Max(1, error.LineNumber), "is not well-formed XML here. Export it again as GML.");
        }
    }

    // Only a list of coordinates would be wrong for losing the text after a comment.
    private static string Joined(InputFile file, GmlElement element, string more) => element.IsGml
        ? throw file.Error(element.Line, $"has a comment inside its {element.Name}. Take it out.")
        : element.Text.Length > InputLimits.TextLength ? element.Text : element.Text + more;

    private static GmlElement Start(XmlReader xml, GmlElement parent) =>
        new(xml.LocalName, xml.NamespaceURI.StartsWith("http://www.opengis.net/gml", StringComparison.Ordinal),
            ((IXmlLineInfo)xml).LineNumber)
        {
            System = xml.GetAttribute("srsName") ?? parent.System,
            Dimension = xml.GetAttribute("srsDimension") ?? xml.GetAttribute("dimension") ?? parent.Dimension,
            IsLink = xml.GetAttribute("href", "http://www.w3.org/1999/xlink") is not null,
            Marks = xml.LocalName == "coordinates"
                ? $"{xml.GetAttribute("decimal") ?? "."}{xml.GetAttribute("cs") ?? ","}{xml.GetAttribute("ts") ?? " "}" : null,
        };

    // The XML reader holds a whole tag or text in memory, several times over.
    private static void CheckSize(InputFile file)
    {
        var bytes = file.Bytes.Span;
        if (bytes.Count((byte)'<') > MostTags)
            throw file.Error(null, $"has more than {MostTags:N0} XML tags, which is the limit. Export only the farm.");
        foreach (var run in bytes.Split((byte)'<'))
        {
            if (bytes[run].Length > MostTextBytes
                || (bytes[run].Length > MostXmlAttributes && bytes[run].Count("=\""u8) + bytes[run].Count("='"u8) > MostXmlAttributes))
                throw file.Error(null, $"has an element of more than {MostTextBytes / InputLimits.Megabyte} MB or {MostXmlAttributes:N0} "
                    + "attributes, which is the limit. Simplify it.");
        }
    }
}
