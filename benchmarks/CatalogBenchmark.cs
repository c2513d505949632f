using System.Text.Json.Nodes;

namespace DripOpt.Benchmarks;

/// <summary>Catalogue sizing as a whole process, with its gap and its saving against the rule of thumb.</summary>
internal sealed class CatalogBenchmark : IBenchmark
{
    private static readonly string[] Examples =
        ["vineyard-catalog", "almonds-catalog", "pistachios-us", "hillside", "town-water", "tank", "hilltop", "mixed-farm",
            "buried-tape"];

    public string Name => "catalog";

    public void Run(string[] args)
    {
        Console.WriteLine("| case | emitters | time | memory | gap | cost | rule of thumb | saving |");
        Console.WriteLine("|---|--:|--:|--:|--:|--:|--:|--:|");
        foreach (string file in args.Length > 0 ? args : Examples.Select(name => $"cases/{name}.yaml"))
        {
            var timing = ReleaseBuild.Time(5, "design", file, "--json");
            var result = JsonNode.Parse(timing.Output)!;
            double? total = (double?)result["cost"]?["total"], rule = (double?)result["ruleOfThumb"]?["cost"]?["total"];
            Console.WriteLine($"| `{Path.GetFileName(file)}` | {(long?)result["field"]?["emitters"]:N0} | {timing.Seconds:0.0} s "
                + $"| {timing.Megabytes:0} MB | {(double?)result["cost"]?["gap"]:P3} | {total:N0} | {rule:N0} | {1 - total / rule:P1} |");
        }
    }
}
