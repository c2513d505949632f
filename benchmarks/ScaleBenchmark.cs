using System.Text.Json.Nodes;
using System.Text.RegularExpressions;
using DripOpt.Testing;

namespace DripOpt.Benchmarks;

/// <summary>Example farms at ten times their area, with ten times the water.</summary>
internal sealed partial class ScaleBenchmark : IBenchmark
{
    public string Name => "scale";

    public void Run(string[] args)
    {
        string folder = Directory.CreateTempSubdirectory("dripopt-").FullName;
        File.Copy(Repository.PathOf("cases/pipes-metric.csv"), Path.Combine(folder, "pipes-metric.csv"));
        Console.WriteLine("| ten times | hectares | emitters | time | memory | status | gap |");
        Console.WriteLine("|---|--:|--:|--:|--:|---|--:|");
        foreach (string name in args.Length > 0 ? args : ["vineyard", "almonds", "tomatoes"])
        {
            string path = Path.Combine(folder, $"{name}.yaml");
            File.WriteAllText(path, Scaled().Replace(File.ReadAllText(Repository.PathOf($"cases/{name}.yaml")), found =>
                $"{double.Parse(found.Value) * (found.Groups["side"].Success ? Math.Sqrt(10) : 10):0}"));
            var timing = ReleaseBuild.Time(1, "design", path, "--json");
            var result = JsonNode.Parse(timing.Output)!;
            Console.WriteLine($"| `{name}.yaml` | {(double?)result["field"]?["areaHa"]:N0} | {(long?)result["field"]?["emitters"]:N0} "
                + $"| {timing.Seconds:0.0} s | {timing.Megabytes:0} MB | {result["status"]} | {(double?)result["cost"]?["gap"]:P3} |");
        }
        Directory.Delete(folder, recursive: true);
    }

    [GeneratedRegex(@"(?<=(?<side>  length|  width): |availableFlow: )\d+")]
    private static partial Regex Scaled();
}
