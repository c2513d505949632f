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

    /// <summary>A value outside this is taken, with a warning.</summary>
    public (double Min, double Max)? Usual { get; init; }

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
        if (Numeral.Find(text) is not { } numeral || WithoutCurrency(numeral.Prefix).Length > 0)
            return $"{Wording.Quote(text)} is not a number. {Cure}";
        if (numeral.Read(mark, out double number) is { } problem)
            return $"{Wording.Quote(text)} {problem}";

        bool isBare = WithoutCurrency(numeral.Suffix).Length == 0;
        if (((isBare ? headerUnit : null) ?? Dimension.Find(numeral.Suffix)) is not { } unit)
            return isBare ? $"{Wording.Quote(text)} needs a unit. {Cure}"
                : $"{Wording.Quote(numeral.Suffix)} is not a unit that it takes. {Cure}";

        double result = unit.ToBase(number);
        if (!(result >= Min && result <= Max))
            return $"{Wording.Quote(isBare ? $"{text} {unit.Symbol}".Trim() : text)} is out of range: it must be {Span(Min, Max)}.";
        if (Dimension.IsWhole && !double.IsInteger(result))
            return $"{Wording.Quote(text)} is not a whole number.";
        (value, plain) = (result, (number, unit));
        return null;
    }

    public override Sentence? Doubt(double value) => Usual is var (least, most) && (value < least || value > most)
        ? (Sentence)($"{Dimension.Say(value)} is unusual; most are from {Dimension.Say(least)} to {Dimension.Say(most)}. "
            + $"Check the number and its unit.")
        : null;

    public override Sentence Say(string typed) =>
        Parse(typed, null, DecimalMark.Typed, out double value, out var plain) is null && !plain.Unit.IsUs
            ? Dimension.Say(value, typed)
            : base.Say(typed);

    private string WithoutCurrency(string text) => Dimension.IsMoney ? Currency.Remove(text) : text;

    private string Span(double least, double most) =>
        least == most ? Dimension.Show(least) : $"from {Dimension.Show(least)} to {Dimension.Show(most)}";
}
