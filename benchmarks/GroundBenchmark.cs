using System.Text.Json.Nodes;
using DripOpt.Testing;

namespace DripOpt.Benchmarks;

/// <summary>
/// Designs one made-up outline on rolling ground at several sizes, each once as a whole process. Arguments: perhaps --released, to run
/// the last release beside it for up to two minutes each; then perhaps the sizes in hectares.
/// </summary>
internal sealed class GroundBenchmark : IBenchmark
{
    // A field of about a hectare, with a notch in it.
    private static readonly (double X, double Y)[] Outline = [(0, 0), (118, 8), (126, 62), (84, 70), (80, 104), (6, 98)];

    public string Name => "ground";

    public void Run(string[] args)
    {
        bool released = args is ["--released", ..];
        double[] sizesHa = [.. args.Skip(released ? 1 : 0).Select(double.Parse)];
        string folder = Directory.CreateTempSubdirectory().FullName;
        Console.WriteLine("| hectares | version | subunits | cost | gap (%) | time (s) | memory (MB) |\n|--:|---|--:|--:|--:|--:|--:|");
        foreach (double hectares in sizesHa.Length > 0 ? sizesHa : [40, 100, 330])
        {
            string path = Write(folder, hectares);
            Row(hectares, "this", ReleaseBuild.Time(1, "design", path, "--json"));
            if (released)
                Row(hectares, ReleaseBuild.ReleasedCommit,
                    ReleaseBuild.TimeOf(ReleaseBuild.Released, 1, "design", path, "--json", "--time-limit", "120"));
        }
        Directory.Delete(folder, recursive: true);
    }

    private static void Row(double hectares, string version, Timing run)
    {
        var result = JsonNode.Parse(run.Output)!;
        Console.WriteLine($"| {hectares:N0} | {version} | {result["layout"]?["subunits"]} | {(double?)result["cost"]?["total"]:N0} "
            + $"| {100 * (double?)result["cost"]?["gap"]:F2} | {run.Seconds:F1} | {run.Megabytes:F0} |");
    }

    // With 8 m3/h for each hectare, and the metric price list carried on to 1,200 mm at the price for each unit of area of its widest
    // pipes.
    private static string Write(string folder, double hectares)
    {
        double areaM2 = Outline.Select((at, i) =>
            at.X * Outline[(i + 1) % Outline.Length].Y - at.Y * Outline[(i + 1) % Outline.Length].X).Sum() / 2;
        double scale = Math.Sqrt(1e4 * hectares / areaM2);
        File.WriteAllLines(Path.Combine(folder, "outline.csv"), Outline.Select(at => $"{scale * at.X:F2},{scale * at.Y:F2}")
            .Prepend("x (m),y (m)"));
        var heights = from northM in Steps(Outline.Max(at => at.Y))
                      from eastM in Steps(Outline.Max(at => at.X))
                      select $"{eastM},{northM},{RollingGround.ElevationM(eastM, northM, seed: 1):F2}";
        File.WriteAllLines(Path.Combine(folder, "heights.csv"), heights.Prepend("x (m),y (m),elevation (m)"));
        var wider = from outsideMm in (double[])[355, 400, 450, 500, 560, 630, 710, 800, 900, 1000, 1200]
                    from pipe in ((int Bar, double Bore, double Price)[])[(6, 0.951, 31.92), (10, 0.923, 49.3)]
                    select $"PVC {outsideMm} PN{pipe.Bar},submain main,{pipe.Bore * outsideMm:F1},{pipe.Bar},"
                        + $"{pipe.Price * Math.Pow(outsideMm / 315, 2):F2},PVC,{outsideMm},made up";
        string pipes = Path.Combine(folder, "pipes.csv"), path = Path.Combine(folder, "case.yaml");
        File.WriteAllLines(pipes, File.ReadLines(Repository.PathOf("cases/pipes-metric.csv")).Concat(wider));
        File.WriteAllText(path, RealFields.Planted("outline: outline.csv, terrain: heights.csv", 8 * hectares, pipes));
        return path;

        IEnumerable<double> Steps(double size) =>
            Enumerable.Range(-1, (int)(scale * size / RollingGround.GridM) + 4).Select(step => step * RollingGround.GridM);
    }
}
