using System.Text.RegularExpressions;
using DripOpt.Host.Input;
using DripOpt.Model.Messages;
using DripOpt.Model.Networks;

namespace DripOpt.Host.Cases;

/// <summary>Where a listed pipe may be laid: as its row says or, in a list that does not say, by its bore and material.</summary>
internal static partial class PipeUses
{
    // These take in 25 mm and 3/4 in tubing as laterals, and 32 mm and 1 in as risers.
    private const double WidestLateralMm = 23, WidestRiserMm = 30;

    public static readonly TextKey Column = new("use", "Use", "Any of lateral, riser, manifold, auxiliary, submain and main.")
    { Aliases = ["uses", "usage", "used for"], Example = "lateral riser", Otherwise = "by its bore and material", MarksTable = true };

    private static readonly ChoiceKey<PipeKind> Kind = new("use", "", "");

    private static readonly PipeKind[] Buried = [PipeKind.Manifold, PipeKind.Auxiliary, PipeKind.Submain, PipeKind.Main];

    public static Sentence Rule => Sentence.Join(" ",
    [
        $"has no column \"use\", so tubing with a bore of up to {Quantity.Bore(WidestLateralMm):0.#} is taken for laterals,",
        $"and up to {Quantity.Bore(WidestRiserMm):0.#} for risers. PVC, and all that is wider than a lateral, serves the other uses.",
        $"Add the column to choose for yourself.",
    ]);

    public static PipeKind[] Read(InputRow row)
    {
        var uses = new SortedSet<PipeKind>();
        string text = row.Get(Column);
        foreach (string word in SplitName().Replace(text, "$1$2")
            .Split([' ', ',', ';', '/', '|', '+', '&'], StringSplitOptions.RemoveEmptyEntries).Where(word => word != "and"))
        {
            if (Kind.Parse(word, out var kind) is { } problem && Kind.Parse(word.TrimEnd('s', 'S'), out kind) is not null)
                row.Fail(Column, problem);
            uses.Add(kind);
        }
        if (text.Length > 0 && uses.Count == 0)
            row.Fail(Column, $"names no use. Give any of {Kind.Takes}.");
        return [.. uses];
    }

    /// <summary>The uses of each pipe by <see cref="Rule"/>. With no tubing for risers, the narrowest pipes serve.</summary>
    /// <param name="pipes">Each with all that its row says in words.</param>
    public static List<PipeKind[]> Infer(IReadOnlyList<(Pipe Pipe, string Words)> pipes)
    {
        bool hasRiser = pipes.Any(row => IsTubing(row, WidestRiserMm));
        double narrowestMm = pipes.Select(row => row.Pipe.DiameterMm).DefaultIfEmpty().Min();
        return [.. pipes.Select(row => (PipeKind[])
        [
            .. IsLateral(row.Pipe, row.Words) ? [PipeKind.Lateral] : Array.Empty<PipeKind>(),
            .. (hasRiser ? IsTubing(row, WidestRiserMm) : row.Pipe.DiameterMm <= narrowestMm) ? [PipeKind.Riser] : Array.Empty<PipeKind>(),
            .. IsLateral(row.Pipe, row.Words) ? [] : Buried,
        ])];
    }

    private static bool IsLateral(Pipe pipe, string words) => IsTubing((pipe, words), WidestLateralMm);

    private static bool IsTubing((Pipe Pipe, string Words) row, double widestMm) =>
        row.Pipe.DiameterMm <= widestMm && (row.Pipe.Material ?? SizeWords.Material(row.Words)) != PipeMaterial.Pvc;

    // "Sub main" and "main line" are one use each.
    [GeneratedRegex(@"\b(?:(sub)[ -]?)?(main)(?:[ -]?line)?", RegexOptions.IgnoreCase)]
    private static partial Regex SplitName();
}
