namespace DripOpt.Model.Messages;

/// <summary>
/// Something to tell a planner. Its type is its kind, and its properties are its figures. Whoever shows it chooses the
/// units; the libraries' own text properties give it in metric ones.
/// </summary>
internal abstract record Message
{
    public abstract Sentence Sentence { get; }

    public sealed override string ToString() => Sentence.ToString();
}

/// <summary>Text that came ready-made, and reads the same in every system of units.</summary>
internal sealed record Verbatim(string Text) : Message
{
    public override Sentence Sentence => $"{Text}";
}
