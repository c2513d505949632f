using DripOpt.Model.Networks;

namespace DripOpt.Model.Costs;

/// <summary>A reach, a section of manifold, or all of a subunit's pipes of another kind.</summary>
/// <param name="Index">Of its reach if it is a main or submain, else of its subunit.</param>
/// <param name="Laterals">How many laterals it is, or feeds directly.</param>
internal sealed record PipeRun(PipeKind Kind, Pipe Pipe, double LengthM, int Index, int Laterals = 0)
{
    /// <summary>Whether it is in the ground already.</summary>
    public bool IsExisting { get; init; }

    public static IEnumerable<PipeRun> All(Design design) => design.Reaches
        .Select((reach, index) =>
            new PipeRun(reach.Route.Kind, reach.Pipe, reach.Route.LengthM, index) { IsExisting = reach.Route.Existing is not null })
        .Concat(Enumerable.Range(0, design.Subunits.Count).SelectMany(index => OfSubunit(design, index)))
        .Where(run => run.LengthM > 0);

    /// <summary>The auxiliary, the manifold's sections, the risers and the laterals, in that order.</summary>
    public static IEnumerable<PipeRun> OfSubunit(Design design, int index)
    {
        var subunit = design.Subunits[index];
        var (placement, laterals) = (subunit.Placement, subunit.Placement.Laterals.Count);
        yield return new(PipeKind.Auxiliary, subunit.Auxiliary, placement.AuxiliaryLengthM, index);
        int first = 0;
        foreach (var (pipe, rows) in subunit.Manifold)
        {
            yield return new(PipeKind.Manifold, pipe, Enumerable.Range(first, rows).Sum(placement.ManifoldLengthM), index, rows);
            first += rows;
        }
        yield return new(PipeKind.Riser, subunit.Riser, laterals * Subunit.RiserLengthM, index, laterals);
        yield return new(PipeKind.Lateral, subunit.Lateral,
            placement.LateralLengthM(design.RowsOf(subunit.Field).EmitterSpacingM), index, laterals);
    }
}
