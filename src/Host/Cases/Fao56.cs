using System.Globalization;
using DripOpt.Host.Input;
using DripOpt.Host.Output;

namespace DripOpt.Host.Cases;

/// <param name="RootDepthM">The lesser end of the table's range, which gives the shorter interval between irrigations.</param>
internal sealed record CropType(string Name, double CropCoefficient, double RootDepthM, double AllowedDepletion);

/// <summary>Each figure is the middle of the table's range.</summary>
internal sealed record SoilType(string Name, double FieldCapacity, double WiltingPoint);

/// <summary>The crops and soils of FAO Irrigation and Drainage Paper 56, found by the names that growers use.</summary>
internal static class Fao56
{
    // A grower's word, and the tables' for it.
    private static readonly Dictionary<string, string> Synonyms = new[]
    {
        "aubergine=eggplant", "courgette=zucchini", "capsicum=pepper", "beetroot=beets table", "lucerne=alfalfa", "cocoa=cacao",
        "kiwifruit=kiwi", "soya=soybeans", "vines=grapes", "vineyard=grapes", "grapevines=grapes", "oranges=citrus",
        "lemons=citrus", "mandarins=citrus", "grapefruit=citrus", "nectarines=stone fruit", "plums=stone fruit",
    }.Select(pair => pair.Split('=')).ToDictionary(pair => Stem(pair[0]), pair => pair[1]);

    // Each is in just one of the tables' names, but alone it names no crop.
    private static readonly string[] Vague = ["orchard", "bush", "field", "market", "fresh", "grain"];

    private static readonly Lazy<CropType[]> CropRows = new(() =>
        [.. Rows("fao56-crops.csv").Select(row => new CropType(row.Name, row.Figures[0], row.Figures[1], row.Figures[3]))]);

    private static readonly Lazy<SoilType[]> SoilRows = new(() =>
        [.. Rows("fao56-soils.csv").Select(row => new SoilType(row.Name, Middle(row.Figures[..2]), Middle(row.Figures[2..])))]);

    public static IReadOnlyList<CropType> Crops => CropRows.Value;

    public static IReadOnlyList<SoilType> Soils => SoilRows.Value;

    /// <summary>
    /// The one crop whose name has all the typed words, in any order, singular or plural. Returns what is wrong, or null.
    /// </summary>
    public static string? FindCrop(string typed, out CropType? crop)
    {
        string[] words =
            [.. Words(typed).SelectMany(word => Synonyms.TryGetValue(word, out string? known) ? Words(known) : [word])];
        CropType[] found = words.All(Vague.Contains) ? [] : [.. Crops.Where(row => !words.Except(Words(row.Name)).Any())];
        crop = found is [var only] ? only : Array.Find(found, row => !Words(row.Name).Except(words).Any());
        if (crop is not null)
            return null;
        if (found.Length > 0)
            return $"{Wording.Quote(typed)} could be {Names(found)}. Add the words that tell which.";

        // The first word that is known, or nearly, most likely names the crop.
        string[] known = [.. Crops.SelectMany(row => Words(row.Name)).Except(Vague)];
        string? meant =
            words.Select(word => Wording.Nearest(word, known, mostUnlike: 0.3)).FirstOrDefault(word => word is not null);
        return $"{Wording.Quote(typed)} is not a crop of FAO-56's tables. " + (meant is null
            ? "Leave it out, and give cropCoefficient, rootDepth and allowedDepletion."
            : $"Did you mean {Names(Crops.Where(row => Words(row.Name).Contains(meant)))}?");
    }

    /// <summary>Only by its whole name, since a loamy sand is no sandy loam. Returns what is wrong, or null.</summary>
    public static string? FindSoil(string typed, out SoilType? soil)
    {
        string name = Wording.Squash(typed).Replace("silty", "silt", StringComparison.Ordinal);
        soil = Soils.FirstOrDefault(row => Wording.Squash(row.Name).Replace("silty", "silt", StringComparison.Ordinal) == name);
        string[] names = [.. Soils.Select(row => row.Name)];
        return soil is not null ? null : $"{Wording.Quote(typed)} is not a soil of FAO-56's table. "
            + (Wording.Nearest(typed, names, mostUnlike: 0.25) is { } meant ? $"Did you mean {meant}? " : "")
            + $"Give {Wording.Or(names)}; or leave it out, and give fieldCapacity and wiltingPoint.";
    }

    private static string Names(IEnumerable<CropType> crops) => Wording.Or(crops.Take(8).Select(row => $"\"{row.Name}\""));

    private static string[] Words(string name) =>
        [.. string.Concat(name.Select(c => char.IsLetterOrDigit(c) ? char.ToLowerInvariant(c) : ' '))
            .Split(' ', StringSplitOptions.RemoveEmptyEntries).Select(Stem)];

    // The same for a word and its plural: "cherry" and "cherries", "tomato" and "tomatoes".
    private static string Stem(string word) => word switch
    {
        [.. var start, 'i', 'e', 's'] => start + "y",
        [_, _, .., 'o' or 'h', 'e', 's'] => word[..^2],
        [_, _, .., not 's', 's'] => word[..^1],
        _ => word,
    };

    private static double Middle(double[] range) => Math.Round(range.Average(), 4);

    private static IEnumerable<(string Name, double[] Figures)> Rows(string asset) =>
        BuiltInAssets.Text(asset).Split('\n').Where(line => line is [not '#', ..]).Select(line => line.Split(','))
            .Select(cells => (cells[0], Array.ConvertAll(cells[1..], cell => double.Parse(cell, CultureInfo.InvariantCulture))));
}
