using DripOpt.Host.Cases;
using DripOpt.Host.Fields;
using DripOpt.Host.Input;
using DripOpt.Testing;

namespace DripOpt.Benchmarks;

/// <summary>
/// Fields from a file, each planted as the vineyard is: level, from the metric price list, with 200 m3/h at its first point.
/// </summary>
internal sealed class RealFields(string? file)
{
    private static readonly string Vineyard = Repository.PathOf("cases/vineyard.yaml");

    private readonly string _path = file is null ? Repository.PathOf("cases/hillside.geojson") : Path.GetFullPath(file);

    /// <summary>The features that are named or, if none is, all that have land.</summary>
    public IEnumerable<int> Features(IEnumerable<string> named) => named.Any() ? named.Select(int.Parse)
        : OutlineFile.Read(FileSource.Read(_path)).Features.Index().Where(feature => feature.Item.Parts.Count > 0)
            .Select(feature => feature.Index + 1);

    /// <param name="installed">For format 2, with trenching priced.</param>
    public MapNode Case(int feature, bool installed = false)
    {
        var tree = Document.Parse(FileSource.Read(Vineyard))
            .With("field", new MapNode([new("outline", new ScalarNode(_path)), new("feature", ScalarNode.Plain($"{feature}"))]))
            .With("name", new ScalarNode($"Field {feature}"))
            .With("catalog.pipes", new ScalarNode(Repository.PathOf("cases/pipes-metric.csv")))
            .With("water.availableFlow", new ScalarNode("200 m3/h"));
        return installed ? tree.With("format", ScalarNode.Plain("2")).With("installation.trench", new ScalarNode("4 per m")) : tree;
    }

    public LoadedCase Load(int feature, bool installed = false) => CaseReader.Read(Vineyard, Case(feature, installed), FileSource.Beside(Vineyard));
}
