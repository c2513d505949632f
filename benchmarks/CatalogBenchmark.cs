using System.Text.Json.Nodes;

namespace DripOpt.Benchmarks;

/// <summary>Catalogue sizing as a whole process, with its gap and its saving against the rule of thumb.</summary>
internal sealed class CatalogBenchmark : IBenchmark
{
    public string Name => "catalog";

    public void Run(string[] args)
    {
        Console.WriteLine("| case | emitters | time | memory | status | gap | cost | rule of thumb | saving |");
        Console.WriteLine("|---|--:|--:|--:|---|--:|--:|--:|--:|");
        foreach (string file in args.Length > 0 ? args : ["cases/vineyard-catalog.yaml", "cases/almonds-catalog.yaml",
            "cases/pistachios-us.yaml", "cases/hillside.yaml"])
        {
            var timing = ReleaseBuild.Time(3, "design", file, "--json");
            var result = JsonNode.Parse(timing.Output)!;
            double? total = (double?)result["cost"]?["total"], rule = (double?)result["ruleOfThumb"]?["cost"]?["total"];
            Console.WriteLine($"| `{Path.GetFileName(file)}` | {(long?)result["field"]?["emitters"]:N0} | {timing.Seconds:0.0} s | {timing.Megabytes:0} MB "
                + $"| {result["status"]} | {1 - (double?)result["cost"]?["lowerBound"] / total:P3} | {total:N0} | {rule:N0} | {1 - total / rule:P1} |");
        }
    }
}
