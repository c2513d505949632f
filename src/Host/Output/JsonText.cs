using System.Buffers;
using System.Text.Encodings.Web;
using System.Text.Json;

namespace DripOpt.Host.Output;

/// <summary>
/// JSON for people as well as programs: indented, but with each item of a list on one line, and any script readable.
/// </summary>
internal static class JsonText
{
    /// <summary>UTF-8, ending in a line feed. It is not escaped for HTML.</summary>
    public static ReadOnlyMemory<byte> Write(Action<Utf8JsonWriter> write)
    {
        var compact = new ArrayBufferWriter<byte>(1 << 16);
        using (var json = new Utf8JsonWriter(compact, new() { Encoder = JavaScriptEncoder.UnsafeRelaxedJsonEscaping }))
            write(json);
        return Indent(compact.WrittenSpan);
    }

    private static ReadOnlyMemory<byte> Indent(ReadOnlySpan<byte> compact)
    {
        var output = new ArrayBufferWriter<byte>(compact.Length + compact.Length / 4 + 256);
        var reader = new Utf8JsonReader(compact);
        bool first = true, afterName = false;
        var inList = new Stack<bool>();
        while (reader.Read())
        {
            int start = (int)reader.TokenStartIndex, depth = reader.CurrentDepth;
            bool ends = reader.TokenType is JsonTokenType.EndObject or JsonTokenType.EndArray;
            if (!ends && !first && !afterName)
                output.Write(","u8);
            if (!afterName && (ends || depth > 0))
                NewLine(output, depth);
            (first, afterName) = (false, reader.TokenType == JsonTokenType.PropertyName);

            if (ends)
            {
                inList.Pop();
            }
            else if (reader.TokenType is JsonTokenType.StartObject or JsonTokenType.StartArray)
            {
                // A list of numbers, an empty list and an item of a list each stay on their line.
                bool whole = (inList.TryPeek(out bool listed) && listed)
                    || compact[start + 1] is (byte)']' or (byte)'}' or (byte)'-' or (>= (byte)'0' and <= (byte)'9');
                if (whole)
                    reader.Skip();
                else
                    inList.Push(reader.TokenType == JsonTokenType.StartArray);
                first = !whole;
            }
            output.Write(compact[start..(int)reader.BytesConsumed]);
            if (afterName)
                output.Write(" "u8);
        }
        output.Write("\n"u8);
        return output.WrittenMemory;
    }

    private static void NewLine(ArrayBufferWriter<byte> output, int depth)
    {
        var line = output.GetSpan(1 + 2 * depth)[..(1 + 2 * depth)];
        line.Fill((byte)' ');
        line[0] = (byte)'\n';
        output.Advance(line.Length);
    }
}

internal static class JsonWriting
{
    /// <summary>JSON has no NaN or infinity, so they are written as null.</summary>
    public static void Number(this Utf8JsonWriter json, string name, double? value)
    {
        if (value is { } number && double.IsFinite(number))
            json.WriteNumber(name, number);
        else
            json.WriteNull(name);
    }

    public static void Texts(this Utf8JsonWriter json, string name, IEnumerable<string> texts)
    {
        json.WriteStartArray(name);
        foreach (string text in texts)
            json.WriteStringValue(text);
        json.WriteEndArray();
    }

    /// <summary>A list with an object for each item, whose properties <paramref name="write"/> writes.</summary>
    public static void Objects<T>(this Utf8JsonWriter json, string name, IEnumerable<T> items, Action<T> write)
    {
        json.WriteStartArray(name);
        foreach (var item in items)
        {
            json.WriteStartObject();
            write(item);
            json.WriteEndObject();
        }
        json.WriteEndArray();
    }
}
