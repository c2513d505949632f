using System.Buffers.Text;
using System.Globalization;
using System.Text;
using System.Text.RegularExpressions;
using System.Text.Unicode;
using DripOpt.Host.Input;

namespace DripOpt.Host.Fields;

/// <summary>A DXF file as text: pairs of lines, a code and its value, in records that each begin with code 0.</summary>
internal sealed partial class DxfGroups(InputFile file)
{
    // A block is read again wherever it is inserted, so a small file can ask for much reading.
    private const int MostRead = 4_000_000, MostInRecord = 500_000, MostTextBytes = 1000;

    private readonly ReadOnlyMemory<byte> _bytes = file.Bytes.Span.Contains((byte)0) ? TextDecoder.ToUtf8(file) : file.Bytes;
    private readonly List<DxfGroup> _groups = [];
    private int _read;

    /// <summary>For text that is not UTF-8.</summary>
    public Encoding CodePage { get; set; } = Encoding.Latin1;

    public int Start => _bytes.Span.StartsWith(Encoding.UTF8.Preamble) ? Encoding.UTF8.Preamble.Length : 0;

    /// <summary>
    /// The record at an offset, which is moved past it. A polyline holds its vertices, and an insertion its attributes.
    /// Null at the end of the file.
    /// </summary>
    public DxfRecord? Next(ref int at)
    {
        var bytes = _bytes.Span;
        _groups.Clear();
        for (int next = at; next < bytes.Length; at = next)
        {
            var code = bytes[Line(bytes, ref next)].Trim(" \t"u8);
            if (code.IsEmpty && at == Start)
                continue;
            var value = Line(bytes, ref next);
            if (!Utf8Parser.TryParse(code, out int number, out int used) || used < code.Length)
                throw Error(at, "has no group code where DXF needs one. Export it again.");
            if (number == 0 && _groups.Count > 0 && bytes[value].Trim(" \t"u8) is var type
                && !type.SequenceEqual("VERTEX"u8) && !type.SequenceEqual("ATTRIB"u8))
                break;
            if (++_read > MostRead || _groups.Count > MostInRecord)
                throw file.Error(null, $"has more than {MostRead:N0} values with its blocks written out, or {MostInRecord:N0} in one "
                    + "entity, which is the limit. Export only the farm's layers.");
            if (number == 0 || _groups.Count > 0)
                _groups.Add(new(number, value));
            if (number == 0 && bytes[value].StartsWith("EOF"u8))
                next = bytes.Length;
        }
        return _groups.Count == 0 ? null : new(this, _groups.ToArray());
    }

    public double Number(DxfGroup group) =>
        double.TryParse(_bytes.Span[group.Value], NumberStyles.Float, CultureInfo.InvariantCulture, out double value)
            && double.IsFinite(value)
            ? value : throw Error(group.Value.Start.Value, "has a word where a number should be. Export it again.");

    public string Text(DxfGroup group)
    {
        var bytes = _bytes.Span[group.Value].Trim(" \t"u8);
        bytes = bytes[..Math.Min(bytes.Length, MostTextBytes)];
        string text = (Utf8.IsValid(bytes) ? Encoding.UTF8 : CodePage).GetString(bytes);
        return text.Contains('\\') ? Escape().Replace(text, match => $"{(char)Convert.ToInt32(match.Groups[1].Value, 16)}") : text;
    }

    public InputException Error(int offset, string message) => file.Error(_bytes.Span[..offset].Count((byte)'\n') + 1, message);

    private static Range Line(ReadOnlySpan<byte> bytes, ref int at)
    {
        int start = at, end = bytes[at..].IndexOfAny((byte)'\r', (byte)'\n') is >= 0 and var length ? at + length : bytes.Length;
        at = Math.Min(bytes.Length, end + (bytes[end..].StartsWith("\r\n"u8) ? 2 : 1));
        return start..end;
    }

    [GeneratedRegex(@"\\U\+([0-9A-Fa-f]{4})")]
    private static partial Regex Escape();
}

/// <param name="Value">Where it is in the file.</param>
internal readonly record struct DxfGroup(int Code, Range Value);

/// <summary>An entity, or any other run of groups.</summary>
internal sealed class DxfRecord(DxfGroups file, ArraySegment<DxfGroup> groups)
{
    /// <summary>The value of its first group, which for an entity is its kind.</summary>
    public string Type => file.Text(groups[0]);

    public bool Has(int code) => Find(code) is not null;

    public string? Text(int code) => Find(code) is { } group ? file.Text(group) : null;

    public double Number(int code, double otherwise = 0) => Find(code) is { } group ? file.Number(group) : otherwise;

    public int Flags(int code) => (int)Number(code);

    public double[] Numbers(int code) => [.. groups.Where(group => group.Code == code).Select(file.Number)];

    /// <summary>By the code of its x. Those of y and z are ten and twenty more.</summary>
    public Position Point(int code = 10, double z = 0) => new(Number(code), Number(code + 10), Number(code + 20, z));

    /// <summary>The runs that each begin with a code, and end before the next that does.</summary>
    public IEnumerable<DxfRecord> Runs(int code)
    {
        for (int start = 0, end; start < groups.Count; start = end)
        {
            end = start + 1;
            while (end < groups.Count && groups[end].Code != code)
                end++;
            if (groups[start].Code == code)
                yield return new(file, groups[start..end]);
        }
    }

    /// <summary>Up to the first group with a code.</summary>
    public DxfRecord Before(int code) => new(file, groups[..(1 + groups.Skip(1).TakeWhile(group => group.Code != code).Count())]);

    public InputException Error(string message) => file.Error(groups[0].Value.Start.Value, message);

    // The vertices and attributes that follow an entity have codes of their own.
    private DxfGroup? Find(int code)
    {
        for (int i = 0; i < groups.Count && (i == 0 || groups[i].Code != 0); i++)
        {
            if (groups[i].Code == code)
                return groups[i];
        }
        return null;
    }
}
