using System.Text.RegularExpressions;
using DripOpt.Host.Cases;
using DripOpt.Host.Fields;
using DripOpt.Host.Input;
using DripOpt.Model.Fields;
using DripOpt.Testing;

namespace DripOpt.Benchmarks;

/// <summary>
/// Fields from a file, each planted as the vineyard is: level, from the metric price list, with 200 m3/h at its first point.
/// </summary>
internal sealed class RealFields(string? file)
{
    public const double FlowM3h = 200;
    public const string Pipes = "pipes-metric.csv";

    private static readonly string Vineyard = Repository.PathOf("cases/vineyard.yaml");

    private readonly string _path = file is null ? Repository.PathOf("cases/hillside.geojson") : Path.GetFullPath(file);

    /// <summary>The features that are named or, if none is, all that have land.</summary>
    public IEnumerable<int> Features(IEnumerable<string> named) => named.Any() ? named.Select(int.Parse)
        : OutlineFile.Read(FileSource.Read(_path)).Features.Index().Where(feature => feature.Item.Parts.Count > 0)
            .Select(feature => feature.Index + 1);

    /// <param name="installed">See <see cref="Installed"/>.</param>
    public string Case(int feature, bool installed = false) =>
        Planted($"outline: '{_path}', feature: {feature}", FlowM3h, Pipes) is var farm && installed ? Installed(farm) : farm;

    /// <summary>A case in format 2, with trenching priced.</summary>
    public static string Installed(string farm) => Regex.Replace(farm, "^format: 1", "format: 2\ninstallation: {trench: 4 per m}",
        RegexOptions.Multiline);

    /// <summary>Round a feature's largest part.</summary>
    public IReadOnlyList<PlanPoint> Outline(int feature) =>
        Load(feature).Farm.Field.Boundary.MaxBy(part => new OutlineField([part]).AreaM2)!.Shell;

    public LoadedCase Load(int feature, bool installed = false) =>
        CaseReader.Read(Vineyard, Document.Parse(InputFile.FromText(Vineyard, Case(feature, installed))), FileSource.Beside(Vineyard));

    /// <summary>The vineyard's case on other land.</summary>
    /// <param name="pipes">A full path, or a file among the examples.</param>
    public static string Planted(string fieldKeys, double flowM3h, string pipes) =>
        Regex.Replace(File.ReadAllText(Vineyard), @"field:\n(  .*\n)+", $"field: {{{fieldKeys}}}\n")
            .Replace("availableFlow: 60", $"availableFlow: {flowM3h}", StringComparison.Ordinal)
        + $"catalog: {{pipes: '{Path.Combine(Repository.PathOf("cases"), pipes)}'}}\n";
}
