using System.Buffers;
using System.Globalization;

namespace DripOpt.Host.Fields.Coordinates;

/// <summary>One bracket of well-known text, such as <c>UNIT["Foot_US", 0.3048006]</c>.</summary>
/// <param name="Keyword">In upper case.</param>
/// <param name="Words">Its quoted texts, numbers and bare words, in order.</param>
internal sealed record WktNode(string Keyword, List<string> Words, List<WktNode> Children)
{
    private const int MostDepth = 16;

    private static readonly SearchValues<char> WordEnds = SearchValues.Create("[]()\", \t\r\n");

    public string Name => Words.FirstOrDefault() ?? "";

    /// <summary>The EPSG code that it gives itself, or 0.</summary>
    public int Code => Child("AUTHORITY", "ID") is { Words: [var authority, var code, ..] }
        && authority.Equals("EPSG", StringComparison.OrdinalIgnoreCase) && int.TryParse(code, out int number) ? number : 0;

    /// <summary>A nameless node whose children are the text's own; null if its brackets or quotes do not close.</summary>
    public static WktNode? Parse(string text)
    {
        var open = new Stack<WktNode>([new("", [], [])]);
        for (int at = 0; at < text.Length; at++)
        {
            if (text[at] == '"')
            {
                // A quote inside a text is doubled.
                int start = at + 1;
                while ((at = text.IndexOf('"', at + 1)) >= 0 && text.AsSpan(at).StartsWith("\"\""))
                    at++;
                if (at < 0)
                    return null;
                open.Peek().Words.Add(text[start..at]);
            }
            else if (text[at] is '[' or '(')
            {
                if (open.Count > MostDepth || open.Peek() is not { Words: [.., var keyword] } parent)
                    return null;
                parent.Words.RemoveAt(parent.Words.Count - 1);
                open.Push(new(keyword.ToUpperInvariant(), [], []));
                parent.Children.Add(open.Peek());
            }
            else if (text[at] is ']' or ')')
            {
                if (open.Count == 1)
                    return null;
                open.Pop();
            }
            else if (text[at] != ',' && !char.IsWhiteSpace(text[at]))
            {
                int length = text.AsSpan(at).IndexOfAny(WordEnds) is > 0 and var end ? end : text.Length - at;
                open.Peek().Words.Add(text.Substring(at, length));
                at += length - 1;
            }
        }
        return open.Count == 1 ? open.Pop() : null;
    }

    public WktNode? Child(params string[] keywords) => Children.Find(child => keywords.Contains(child.Keyword));

    /// <summary>The first with any of these keywords, at any depth.</summary>
    public WktNode? Find(params string[] keywords) =>
        Children.Select(child => keywords.Contains(child.Keyword) ? child : child.Find(keywords))
            .FirstOrDefault(found => found is not null);

    /// <summary>NaN if that word is missing, or is no number.</summary>
    public double Number(int word = 1) =>
        double.TryParse(Words.ElementAtOrDefault(word), NumberStyles.Float, CultureInfo.InvariantCulture, out double value)
            ? value : double.NaN;
}
