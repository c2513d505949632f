using System.Runtime.InteropServices;
using System.Text;
using System.Text.RegularExpressions;
using System.Text.Unicode;
using DripOpt.Host.Input;

namespace DripOpt.Host.Fields;

/// <summary>The text of an XML file, which may name its own code page.</summary>
internal static partial class XmlFile
{
    public const int MostDepth = 64;

    public static string Text(InputFile file) => CodePage(file)?.GetString(file.Bytes.Span) ?? file.Text();

    /// <summary>The same, without holding it all in memory.</summary>
    public static TextReader Open(InputFile file)
    {
        var bytes = MemoryMarshal.TryGetArray(file.Bytes, out var array) ? array : new(file.Bytes.ToArray());
        var reader = new StreamReader(new MemoryStream(bytes.Array!, bytes.Offset, bytes.Count, writable: false),
            CodePage(file) ?? Encoding.UTF8);
        while (reader.Peek() is ' ' or '\t' or '\r' or '\n')
            reader.Read();
        return reader;
    }

    private static Encoding? CodePage(InputFile file)
    {
        string name = Declaration().Match(Encoding.Latin1.GetString(file.Bytes.Span[..Math.Min(100, file.Bytes.Length)])).Groups[1].Value;
        return name.Length == 0 ? null
            : name.Equals("ISO-8859-1", StringComparison.OrdinalIgnoreCase) && !Utf8.IsValid(file.Bytes.Span) ? Encoding.Latin1
            : CodePagesEncodingProvider.Instance.GetEncoding(name);
    }

    [GeneratedRegex("""^<\?xml[^>]*encoding=["']([\w-]+)""")]
    private static partial Regex Declaration();
}
