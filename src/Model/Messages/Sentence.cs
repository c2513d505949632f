using System.Runtime.CompilerServices;

namespace DripOpt.Model.Messages;

/// <summary>
/// Words with quantities between them, written as an interpolated string: <c>$"It gives {Flow(8):0.#}."</c>
/// The quantities stay figures until someone says what units to write them in.
/// </summary>
[InterpolatedStringHandler]
internal sealed class Sentence(int literalLength, int formattedCount)
{
    private readonly List<(string? Words, Quantity Quantity, string? Format)> _parts =
        new(Math.Min(literalLength, 1) + 2 * formattedCount);

    public IEnumerable<(Quantity Quantity, string? Format)> Quantities =>
        _parts.Where(part => part.Words is null).Select(part => (part.Quantity, part.Format));

    public static Sentence Join(string separator, IEnumerable<Sentence> sentences)
    {
        var joined = new Sentence(0, 0);
        foreach (var (index, sentence) in sentences.Index())
        {
            joined.AppendLiteral(index == 0 ? "" : separator);
            joined.AppendFormatted(sentence);
        }
        return joined;
    }

    public void AppendLiteral(string words) => _parts.Add((words, default, null));

    public void AppendFormatted(string? words) => AppendLiteral(words ?? "");

    public void AppendFormatted(Quantity quantity, string? format = null) => _parts.Add((null, quantity, format));

    public void AppendFormatted(Sentence other) => _parts.AddRange(other._parts);

    public void AppendFormatted(Message message) => AppendFormatted(message.Sentence);

    /// <summary>A count, a share or a time: a number that reads the same in every system of units.</summary>
    public void AppendFormatted(double number, string? format = null) => AppendLiteral(number.ToString(format));

    /// <param name="quantity">Writes a quantity with its unit, given the format that its metric number would have.</param>
    public string Write(Func<Quantity, string?, string> quantity) =>
        string.Concat(_parts.Select(part => part.Words ?? quantity(part.Quantity, part.Format)));

    public override string ToString() => Write((quantity, format) => quantity.InMetric(format));
}
