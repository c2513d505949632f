using System.Text;
using System.Text.Unicode;

namespace DripOpt.Host.Input;

/// <summary>Text as people save it: UTF-8, UTF-16 or UTF-32, with or without a byte-order mark, or else Windows-1252.</summary>
internal static class TextDecoder
{
    /// <summary>Every line ends in \n.</summary>
    public static string Decode(InputFile file)
    {
        var bytes = file.Bytes.Span;
        string text = Detect(bytes).GetString(bytes).TrimStart('\uFEFF').TrimEnd('\0', '\u001A');
        if (text.Contains('\0'))
            throw file.Error(null, "is not a text file. Save it as plain text, in UTF-8.");
        return text.Contains('\r') ? text.Replace("\r\r\n", "\n").Replace("\r\n", "\n").Replace('\r', '\n') : text;
    }

    /// <summary>The same text in UTF-8, without a copy where the file already is that.</summary>
    public static ReadOnlyMemory<byte> ToUtf8(InputFile file) =>
        IsPlainUtf8(file.Bytes.Span) ? file.Bytes : Encoding.UTF8.GetBytes(Decode(file));

    /// <summary>Whether decoding would change nothing.</summary>
    public static bool IsPlainUtf8(ReadOnlySpan<byte> bytes) =>
        !bytes.StartsWith(Encoding.UTF8.Preamble) && !bytes.ContainsAny("\0\r\u001A"u8) && Utf8.IsValid(bytes);

    private static Encoding Detect(ReadOnlySpan<byte> bytes) => bytes switch
    {
        [0xFF, 0xFE, 0, 0, ..] => Encoding.UTF32,
        [0, 0, 0xFE, 0xFF, ..] => new UTF32Encoding(bigEndian: true, byteOrderMark: true),
        [0xFF, 0xFE, ..] or [not 0, 0, not 0, 0, ..] => Encoding.Unicode,
        [0xFE, 0xFF, ..] or [0, not 0, 0, not 0, ..] => Encoding.BigEndianUnicode,
        [0xEF, 0xBB, 0xBF, ..] => Encoding.UTF8,
        _ => Utf8.IsValid(bytes) ? Encoding.UTF8 : CodePagesEncodingProvider.Instance.GetEncoding(1252)!,
    };
}
