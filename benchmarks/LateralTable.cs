using System.Text.Json.Nodes;

namespace DripOpt.Benchmarks;

/// <summary>A maker's table of 500 longest runs, as a whole run of the command.</summary>
internal sealed class LateralTable : IBenchmark
{
    public string Name => "laterals";

    public void Run(string[] args)
    {
        Console.WriteLine("| 500 lengths | outlets, mean | seconds | MB |\n|---|--:|--:|--:|");
        Time("turbulent emitter, 10 % flow variation", 0.46, "flowVariation: 10 %");
        Time("turbulent emitter, 90 % emission uniformity", 0.46, "uniformity: 90 %");
        Time("compensating emitter, 0.5 bar at the least", 0, "minPressure: 0.5 bar");
    }

    private static void Time(string name, double exponent, string limit)
    {
        string file = Path.GetTempFileName();
        File.WriteAllText(file, $$"""
            format: 1
            lateral:
              insideDiameter: [12.9 mm, 14.2 mm, 17.5 mm, 20.8 mm]
              emitterSpacing: [0.2 m, 0.3 m, 0.4 m, 0.5 m, 0.75 m]
              slope: [-2 %, -1 %, 0 %, 1 %, 2 %]
              inletPressure: [1 bar, 1.5 bar, 2 bar, 2.5 bar, 3 bar]
            emitter: {flow: 1.6 L/h, pressure: 1 bar, exponent: {{exponent}}, variation: 3 %, barbKd: 0.4}
            limits: { {{limit}} }
            """);
        var timing = ReleaseBuild.Time(5, "lateral", "length", file, "--json");
        File.Delete(file);
        double outlets = JsonNode.Parse(timing.Output)!["cells"]!.AsArray().Average(cell => (int)cell!["summary"]!["outlets"]!);
        Console.WriteLine($"| {name} | {outlets:0} | {timing.Seconds:0.00} | {timing.Megabytes:0} |");
    }
}
