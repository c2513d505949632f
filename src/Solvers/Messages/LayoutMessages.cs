using DripOpt.Model.Messages;
using DripOpt.Model.Networks;
using static DripOpt.Model.Messages.Quantity;

namespace DripOpt.Solvers.Messages;

internal sealed record PartOfField(double AreaM2, double FieldM2) : Message
{
    public override Sentence Sentence => $"{Area(AreaM2):0} ({100 * AreaM2 / FieldM2:0.0#} % of the field)";
}

internal sealed record HeadlandIsDry(PartOfField Land) : Message
{
    public override Sentence Sentence => $"The headland takes {Land}.";
}

internal sealed record EdgesAreDry(PartOfField Land) : Message
{
    public override Sentence Sentence => $"No row covers {Land}: it lies along the edges, in strips narrower than a row.";
}

internal sealed record RowsAreStranded(PartOfField Land, int Rows, double LongestM) : Message
{
    public override Sentence Sentence =>
        $"No water reaches {Land}: {Subject} where no straight manifold crosses, on too little land for a valve of its own.";

    private Sentence Subject => Rows == 1 ? (Sentence)$"a row of {Length(LongestM):0.#} lies"
        : (Sentence)$"{Rows} rows of up to {Length(LongestM):0.#} lie";
}

internal sealed record ManifoldsCrossRows(int Manifolds) : Message
{
    public override Sentence Sentence => $"layout.feed is end, but some rows cannot be fed from a headland within the limits. "
        + $"So {(Manifolds == 1 ? "one manifold crosses" : $"{Manifolds} manifolds cross")} the rows, at the end of a subunit.";
}

internal sealed record NoManifoldCrosses(string Subunit, Message Place, Message Why) : Message
{
    public override Sentence Sentence => $"No manifold can cross the subunit \"{Subunit}\", at {Place}: {Why}";
}

internal sealed record RowInTwoPieces : Message
{
    public override Sentence Sentence => $"a row leaves it there and comes back. Draw it as two subunits.";
}

internal sealed record HoldsNoRow : Message
{
    public override Sentence Sentence => $"it holds no emitter. Draw it wider, or take it out.";
}

internal sealed record NeedsLongerArms(double ArmM, PipeKind Kind) : Message
{
    public override Sentence Sentence =>
        $"its {Pipe}s would have arms of {Length(ArmM):0}. Draw it smaller, or raise limits.{Pipe}Length.max.";

    private string Pipe => Kind == PipeKind.Lateral ? "lateral" : "manifold";
}

internal sealed record NoLineFits : Message
{
    public override Sentence Sentence =>
        $"every line across its rows leaves the field or breaks a limit on length. Draw it as two subunits of simpler shape.";
}

/// <summary>Any message, said of one field of several.</summary>
internal sealed record InField(string Field, Message Message) : Message
{
    public override Sentence Sentence => $"{Field}: {Message}";

    public static Message Where(bool hasSeveral, string field, Message message) => hasSeveral ? new InField(field, message) : message;
}

/// <param name="Fields">Their names; none on a farm of one field.</param>
internal sealed record FieldsAreCutOff(IReadOnlyList<string> Fields) : Message
{
    public override Sentence Sentence =>
        $"No main can reach all of {Subject} from the source without crossing site.keepOut. {Cure}";

    internal static Sentence Cure => $"Leave a gap of at least {Length(1.5):0.#} in it where a pipe may pass.";

    private string Subject => Fields.Count == 0 ? "the field" : string.Join(" or ", Fields);
}

internal sealed record HeadWorksAreCutOff : Message
{
    public override Sentence Sentence =>
        $"No main can reach water.headWorks from the source without crossing site.keepOut. {FieldsAreCutOff.Cure}";
}
