using DripOpt.Model.Messages;

namespace DripOpt.Host.Input;

/// <summary>A number or a quantity, read into its dimension's base unit.</summary>
/// <param name="Min">In the base unit, included.</param>
/// <param name="Max">In the base unit, included.</param>
internal sealed record NumberKey(string Path, string Label, string Description, Dimension Dimension, double Min, double Max)
    : Key<double>(Path, Label, Description)
{
    /// <summary>Above any price, in any currency.</summary>
    public const double MostMoney = 1e12;

    private const double OnePerCent = 0.01;

    // Levelled land may truly fall by 0.1 %.
    private const double LeastUsualSlope = 0.001;

    /// <summary>A value outside this is taken, with a warning. Zero is judged by <see cref="IfZero"/> instead.</summary>
    public (double Min, double Max)? Usual { get; init; }

    /// <summary>The warning for a value of zero, where that is more likely a gap than a fact.</summary>
    public string? IfZero { get; init; }

    /// <summary>Words that may head the column or stand before a number, each with any unit that it implies: PN10 is in bar.</summary>
    public IReadOnlyList<(string Word, string? Unit)> Words { get; init; } = [];

    /// <summary>The column that this one helps to work out, in a table that lacks it.</summary>
    public Key? StandsInFor { get; init; }

    public override string Takes => $"{(Dimension.Name[0] is 'a' or 'e' ? "an" : "a")} {Dimension.Name}"
        + (Dimension.NeedsUnit ? $"{(Dimension.IsMoney ? ":" : " in")} {Wording.Or(Dimension.Symbols)}" : "");

    public string Range => Max >= MostMoney ? Min <= -MostMoney ? "any" : $"{Dimension.Show(Min)} or more" : Span(Min, Max);

    public override double Invalid => double.NaN;

    public override string? Parse(string text, out double value) => Parse(text, DecimalMark.Typed, out value);

    public override string? Parse(string text, DecimalMark mark, out double value) => Parse(text, null, mark, out value, out _);

    /// <param name="headerUnit">The unit of a number that has none of its own.</param>
    /// <param name="plain">The same quantity, spelled so that it reads alike anywhere.</param>
    public string? Parse(string text, Unit? headerUnit, DecimalMark mark, out double value, out (double Number, Unit Unit) plain)
    {
        (value, plain) = (double.NaN, default);
        if (Numeral.Find(text) is not { } numeral
            || (WithoutCurrency(numeral.Prefix).Length > 0 && !Words.Any(known => Is(known.Word, numeral.Prefix))))
            return $"{Wording.Quote(text)} is not a number. {Cure}";
        if (numeral.Read(mark, out double number) is { } problem)
            return $"{Wording.Quote(text)} {problem}";

        bool isBare = WithoutCurrency(numeral.Suffix).Length == 0;
        if (((isBare ? UnitImpliedBy(numeral.Prefix) ?? headerUnit : null) ?? Dimension.Find(numeral.Suffix)) is not { } unit)
            return isBare ? $"{Wording.Quote(text)} needs a unit. {Cure}"
                : $"{Wording.Quote(numeral.Suffix)} is not a unit that it takes. {Cure}";

        double result = unit.ToBase(number);
        if (!(result >= Min && result <= Max))
            return $"{Wording.Quote(isBare ? $"{text} {unit.Symbol}".Trim() : text)} is out of range: it must be {Span(Min, Max)}."
                + (MayBeFraction(result, unit) && 100 * result >= Min
                    ? $" If it is a fraction, write {Dimension.Show(100 * result)}." : "");
        if (Dimension.IsWhole && !double.IsInteger(result))
            return $"{Wording.Quote(text)} is not a whole number.";
        (value, plain) = (result, (number, unit));
        return null;
    }

    /// <summary>Why a valid value is probably a slip; null if it is not.</summary>
    /// <param name="unit">The one that it was typed in.</param>
    public Sentence? Doubt(double value, Unit? unit = null)
    {
        if (value == 0)
            return IfZero is null ? null : (Sentence)$"is 0, {IfZero}";
        if (MayBeFraction(value, unit))
            return $"{Dimension.Show(value)} is very small, and may be a fraction. If you mean {Dimension.Show(100 * value)}, write that.";
        return Usual is var (least, most) && (value < least || value > most)
            ? (Sentence)($"{Dimension.Say(value)} is unusual; most are from {Dimension.Say(least)} to {Dimension.Say(most)}. "
                + $"Check the number and its unit.")
            : null;
    }

    /// <summary>Null unless the word is one of <see cref="Words"/>, and has a unit.</summary>
    public Unit? UnitImpliedBy(string word) =>
        word.Length > 0 && Words.FirstOrDefault(known => Is(known.Word, word)).Unit is { } symbol ? Dimension.Find(symbol) : null;

    public override Sentence Say(string typed) =>
        Parse(typed, null, DecimalMark.Typed, out double value, out var plain) is null && !plain.Unit.IsUs
            ? Dimension.Say(value, typed)
            : base.Say(typed);

    private static bool Is(string word, string typed) => Wording.Squash(word) == Wording.Squash(typed);

    // 0.07 under "cv (%)": under 1 %, while a hundred times as much would be ordinary.
    private bool MayBeFraction(double value, Unit? unit) => unit?.Symbol == "%" && value != 0
        && Math.Abs(value) < (Dimension == Dimension.Slope ? LeastUsualSlope : OnePerCent)
        && 100 * Math.Abs(value) <= (Usual?.Max ?? Max) * (1 + 1e-9);

    private string WithoutCurrency(string text) => Dimension.IsMoney ? Currency.Remove(text) : text;

    private string Span(double least, double most) =>
        least == most ? Dimension.Show(least) : $"from {Dimension.Show(least)} to {Dimension.Show(most)}";
}
