using System.Text.Json.Nodes;

namespace DripOpt.Benchmarks;

/// <summary>Studies of the vineyard with continuous sizing, each as a whole process.</summary>
internal sealed class StudyBenchmark : IBenchmark
{
    public string Name => "study";

    public void Run(string[] args)
    {
        Console.WriteLine("| study | points | with a design | s | memory, MB |");
        Console.WriteLine("|---|--:|--:|--:|--:|");
        Row("10 uniformities by 6 shift counts", "--vary", "limits.uniformity=85..94 %", "--vary", "operation.shifts=1..6");
        Row("the default");
        Row("40 energy prices by 15 day lengths", "--vary", "economics.energyPrice=0.01..0.4 step 0.01", "--vary",
            "operation.hoursPerDay=10..24 h");
    }

    private static void Row(string name, params string[] vary)
    {
        var timing = ReleaseBuild.Time(5, ["study", "cases/vineyard.yaml", "--json", .. vary]);
        var points = JsonNode.Parse(timing.Output)!["points"]!.AsArray();
        Console.WriteLine($"| {name} | {points.Count} | {points.Count(point => point!["cost"] is not null)} "
            + $"| {timing.Seconds:0.00} | {timing.Megabytes:0} |");
    }
}
