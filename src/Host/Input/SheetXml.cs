using System.Text;

namespace DripOpt.Host.Input;

/// <summary>
/// The workbook library reads two things as empty cells: an error such as #REF!, and a formula that was saved without its value.
/// An empty rating is not checked, so both are rewritten as text of a type that the library does not know, and passes on.
/// </summary>
internal static class SheetXml
{
    private static readonly byte[] UnsavedValue = Encoding.UTF8.GetBytes($"v>{Cell.UnsavedText}</");

    /// <param name="room">How many more formulas may lack their values, since each takes memory that an empty cell does not.</param>
    /// <returns>False if that is too few.</returns>
    public static bool CopyShowingGaps(ReadOnlySpan<byte> xml, Stream output, ref int room)
    {
        int copied = 0, cell = -1;
        bool hasFormula = false, hasValue = false, isText = false;
        for (int at = xml.IndexOf((byte)'<'), length; at >= 0 && (length = xml[at..].IndexOf((byte)'>')) > 0;)
        {
            var tag = xml.Slice(at + 1, length - 1);
            var name = NameOf(tag);
            var local = name[(name.IndexOf((byte)':') + 1)..];
            int end = at + length + 1;
            if (tag.StartsWith("/"u8))
            {
                if (local.SequenceEqual("c"u8) && cell >= 0 && hasFormula && !hasValue)
                {
                    if (--room < 0)
                        return false;
                    CopyShowingErrors(xml[copied..cell], output);
                    WriteUnsaved(xml[cell..at], name[..^1], output);
                    (copied, cell) = (at, -1);
                }
            }
            else if (local.SequenceEqual("c"u8))
            {
                (cell, hasFormula, hasValue, isText) = (at, false, false, tag.IndexOf(" t=\"str\""u8) >= 0);
            }
            else
            {
                // A formula may rightly give an empty text, which is saved as an empty value of that type.
                hasFormula |= local.SequenceEqual("f"u8);
                hasValue |= local.SequenceEqual("is"u8) || (local.SequenceEqual("v"u8) && (isText || !IsEmpty(tag, xml[end..])));
            }
            at = xml[end..].IndexOf((byte)'<') is >= 0 and var next ? end + next : -1;
        }
        CopyShowingErrors(xml[copied..], output);
        return true;
    }

    private static bool IsEmpty(ReadOnlySpan<byte> tag, ReadOnlySpan<byte> after) => tag.EndsWith("/"u8) || after.StartsWith("<"u8);

    private static ReadOnlySpan<byte> NameOf(ReadOnlySpan<byte> tag)
    {
        tag = tag.TrimStart((byte)'/');
        return tag.IndexOfAny(" \t\r\n/"u8) is >= 0 and var end ? tag[..end] : tag;
    }

    // All of the cell but its closing tag. Of its attributes, only its address is kept.
    private static void WriteUnsaved(ReadOnlySpan<byte> cell, ReadOnlySpan<byte> prefix, Stream output)
    {
        var opening = cell[..cell.IndexOf((byte)'>')];
        output.Write([(byte)'<', .. prefix, .. "c t=\"x\""u8]);
        if (opening.IndexOf(" r="u8) is >= 0 and var start && start + 4 < opening.Length
            && opening[(start + 4)..].IndexOf(opening[start + 3]) is >= 0 and var length)
            output.Write(opening.Slice(start, length + 5));
        output.Write([.. "><"u8, .. prefix, .. UnsavedValue, .. prefix, .. "v>"u8]);
    }

    private static void CopyShowingErrors(ReadOnlySpan<byte> xml, Stream output)
    {
        for (int at; (at = xml.IndexOf(" t=\"e\""u8)) >= 0; xml = xml[(at + 6)..])
        {
            output.Write(xml[..at]);
            output.Write(" t=\"x\""u8);
        }
        output.Write(xml);
    }
}
