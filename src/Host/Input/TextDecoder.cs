using System.Buffers;
using System.Text;
using System.Text.Unicode;

namespace DripOpt.Host.Input;

/// <summary>Text as people save it: UTF-8, UTF-16 or UTF-32, with or without a byte-order mark, or else Windows-1252.</summary>
internal static class TextDecoder
{
    private const string Fence = "```";

    /// <summary>Every line ends in \n, and keeps its number.</summary>
    public static string Decode(InputFile file)
    {
        var bytes = file.Bytes.Span;
        var encoding = Detect(bytes);
        if (encoding is null && bytes.Contains((byte)0) && bytes.ContainsAnyInRange((byte)1, (byte)8))
            throw file.Error(null, "is not a text file. Save it as plain text, in UTF-8.");
        if (bytes.Length > InputLimits.RecodedBytes && (encoding is not null || bytes.Contains((byte)0) || !Utf8.IsValid(bytes)))
            throw file.Error(null, $"is over {InputLimits.RecodedBytes / InputLimits.Megabyte} MB, "
                + $"the limit for text that is not in UTF-8. Save it as UTF-8.");
        string text = (encoding?.GetString(bytes) ?? DecodeWestern(file)).TrimStart('\uFEFF').TrimEnd('\u001A').Replace("\0", "");
        if (text.Contains('\r'))
            text = text.Replace("\r\r\n", "\n").Replace("\r\n", "\n").Replace('\r', '\n');

        // Text copied from a manual or a chat often keeps its code fence.
        bool fenced = text.StartsWith(Fence, StringComparison.Ordinal) && text.AsSpan().TrimEnd().EndsWith("\n" + Fence);
        return fenced ? text[text.IndexOf('\n')..text.LastIndexOf(Fence, StringComparison.Ordinal)] : text;
    }

    /// <summary>The same text in UTF-8, without a copy where the file already is that. Lines may then end in \r\n.</summary>
    public static ReadOnlyMemory<byte> ToUtf8(InputFile file) =>
        WithoutMark(file) is var bytes && IsPlainUtf8(bytes.Span) ? bytes : Encoding.UTF8.GetBytes(Decode(file));

    /// <summary>Whether the bytes are UTF-8 with nothing that decoding would drop.</summary>
    public static bool IsPlainUtf8(ReadOnlySpan<byte> bytes) => !bytes.StartsWith(Encoding.UTF8.Preamble)
        && !bytes.StartsWith("```"u8) && !bytes.ContainsAny("\0\u001A"u8) && Utf8.IsValid(bytes);

    private static ReadOnlyMemory<byte> WithoutMark(InputFile file) =>
        file.Bytes.Span.StartsWith(Encoding.UTF8.Preamble) ? file.Bytes[Encoding.UTF8.Preamble.Length..] : file.Bytes;

    private static Encoding? Detect(ReadOnlySpan<byte> bytes) => bytes switch
    {
        [0xFF, 0xFE, 0, 0, ..] => Encoding.UTF32,
        [0, 0, 0xFE, 0xFF, ..] => new UTF32Encoding(bigEndian: true, byteOrderMark: true),
        [0xFF, 0xFE, ..] or [not 0, 0, not 0, 0, ..] => Encoding.Unicode,
        [0xFE, 0xFF, ..] or [0, not 0, 0, not 0, ..] => Encoding.BigEndianUnicode,
        _ => null,
    };

    // UTF-8, Windows-1252, or UTF-8 into which an old editor has put a few letters of Windows-1252.
    private static string DecodeWestern(InputFile file)
    {
        var bytes = WithoutMark(file).Span;
        if (Utf8.IsValid(bytes))
            return Encoding.UTF8.GetString(bytes);

        var western = CodePagesEncodingProvider.Instance.GetEncoding(1252)!;
        char[] mixed = new char[bytes.Length];
        int length = 0, strays = 0;
        for (var rest = bytes; ; rest = rest[1..], strays++)
        {
            var status = Utf8.ToUtf16(rest, mixed.AsSpan(length), out int read, out int written, replaceInvalidSequences: false);
            length += written;
            rest = rest[read..];
            if (status == OperationStatus.Done)
                break;
            length += western.GetChars(rest[..1], mixed.AsSpan(length));
        }
        if (bytes.Length - length >= strays)
            return new(mixed, 0, length);
        if (ForeignWord(bytes) is >= 0 and var at)
        {
            throw file.Error(bytes[..at].Count((byte)'\n') + 1,
                "is in an old encoding that the file does not name, so its letters would be garbled. Save it as UTF-8, or as xlsx.");
        }
        return western.GetString(bytes);
    }

    // No Western language has four different accented letters in a row; Arabic, Cyrillic and East Asian code pages soon do.
    private static int ForeignWord(ReadOnlySpan<byte> bytes)
    {
        for (int at = 0, run = 0; at < bytes.Length; at++)
        {
            run = bytes[at] is < 0x80 or 0xA0 ? 0 : run > 0 && bytes[at] == bytes[at - 1] ? run : run + 1;
            if (run == 4)
                return at;
        }
        return -1;
    }
}
