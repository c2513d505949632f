using System.Text.Json.Nodes;

namespace DripOpt.Benchmarks;

/// <summary>
/// Designs each field in a file, level, with this version and with the last release. The release's design is
/// priced again by this version, so that the two differ only in what is built. Arguments: the file, then perhaps the features.
/// </summary>
internal sealed class ReleaseBenchmark : IBenchmark
{
    public string Name => "release";

    public void Run(string[] args)
    {
        var fields = new RealFields(args.FirstOrDefault());
        string folder = Directory.CreateTempSubdirectory().FullName;
        Console.WriteLine("| field | released cost | cost | saving (%) | land watered, released (%) | now (%) |");
        Console.WriteLine("|--:|--:|--:|--:|--:|--:|");
        var runs = fields.Features(args.Skip(1)).Select(feature => Compare(feature, fields.Case(feature), folder)).ToList();
        Directory.Delete(folder, recursive: true);

        Line("saving (%)", run => 100 * (1 - run.Now.Cost / run.Then.Cost));
        Line("saving for each hectare watered (%)", run =>
            100 * (1 - run.Now.Cost / run.Now.Covered / (run.Then.Cost / run.Then.Covered)));
        Line("more of the land watered (points)", run => 100 * (run.Now.Covered - run.Then.Covered));

        void Line(string what, Func<(Outcome Then, Outcome Now), double> figure)
        {
            double[] all = [.. runs.Select(figure).Order()];
            Console.WriteLine($"\n{what}: least {all[0]:F2}, median {all[all.Length / 2]:F2}, mean {all.Average():F2}, most {all[^1]:F2}");
        }
    }

    private static (Outcome Then, Outcome Now) Compare(int feature, string farm, string folder)
    {
        string path = Path.Combine(folder, "case.yaml"), saved = Path.Combine(folder, "design.json");
        File.WriteAllText(path, farm);
        var (released, current) =
            (ReleaseBuild.TimeOf(ReleaseBuild.Released, 1, "design", path, "--json"), ReleaseBuild.Time(1, "design", path, "--json"));
        File.WriteAllText(saved, released.Output);
        var then = Outcome.Of(ReleaseBuild.Run(ReleaseBuild.Executable, "report", saved, "--json"));
        var now = Outcome.Of(current.Output);
        Console.WriteLine($"| {feature} | {then.Cost:N0} | {now.Cost:N0} | {100 * (1 - now.Cost / then.Cost):F2} "
            + $"| {100 * then.Covered:F2} | {100 * now.Covered:F2} |");
        return (then, now);
    }

    private sealed record Outcome(double Cost, double Covered)
    {
        public static Outcome Of(string json)
        {
            var result = JsonNode.Parse(json)!;
            return new((double)result["cost"]!["total"]!, (double)result["fields"]![0]!["coveredShare"]!);
        }
    }
}
