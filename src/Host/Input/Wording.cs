namespace DripOpt.Host.Input;

/// <summary>The pieces that error messages are made of.</summary>
internal static class Wording
{
    private const int QuotedLength = 60;

    public static string Quote(string text) => $"\"{Shorten(text)}\"";

    public static string Shorten(string text) =>
        text.Length <= QuotedLength
            ? text : text[..(char.IsHighSurrogate(text[QuotedLength - 1]) ? QuotedLength - 1 : QuotedLength)] + "…";

    /// <summary>"a, b or c".</summary>
    public static string Or(IEnumerable<string> words) => words.ToArray() switch
    {
        [.. var first, var last] when first.Length > 0 => $"{string.Join(", ", first)} or {last}",
        var few => string.Concat(few),
    };

    /// <summary>The first few in quotes, and a count of the rest: "a", "b" and 3 more.</summary>
    public static string Some(IReadOnlyCollection<string> names, int most) =>
        string.Join(", ", names.Take(most).Select(Quote)) + (names.Count > most ? $" and {names.Count - most:N0} more" : "");

    /// <summary>Letters and digits only, in lower case: what is left of a name however it was typed.</summary>
    public static string Squash(string text) => string.Concat(text.Where(char.IsLetterOrDigit)).ToLowerInvariant();

    /// <summary>The candidate that a mistyped word was most likely meant to be; null if none is close.</summary>
    public static string? Nearest(string typed, IEnumerable<string> candidates, double mostUnlike = 0.5)
    {
        string word = Squash(Shorten(typed));
        return candidates.Select(candidate => (Candidate: candidate, Score: Unlikeness(word, Squash(candidate))))
            .Where(pair => pair.Score <= mostUnlike).OrderBy(pair => pair.Score).FirstOrDefault().Candidate;
    }

    /// <summary>All the candidates, the most like a typed word first.</summary>
    public static IEnumerable<string> ByLikeness(string typed, IEnumerable<string> candidates) =>
        candidates.OrderBy(candidate => Unlikeness(Squash(Shorten(typed)), Squash(Shorten(candidate))));

    private static double Unlikeness(string word, string candidate)
    {
        double edits = (double)EditDistance(word, candidate) / Math.Max(1, Math.Max(word.Length, candidate.Length));
        bool isPart = Math.Min(word.Length, candidate.Length) >= 3 && (candidate.Contains(word) || word.Contains(candidate));
        return isPart ? edits / 2 : edits;
    }

    private static int EditDistance(string one, string other)
    {
        int[] row = [.. Enumerable.Range(0, other.Length + 1)];
        foreach (char letter in one)
        {
            int diagonal = row[0]++;
            for (int j = 1; j < row.Length; j++)
                (diagonal, row[j]) = (row[j], Math.Min(Math.Min(row[j], row[j - 1]) + 1, diagonal + (letter == other[j - 1] ? 0 : 1)));
        }
        return row[^1];
    }
}
