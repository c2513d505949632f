using DripOpt.Solvers.Tests.Layouts;
using DripOpt.Testing;

namespace DripOpt.Benchmarks;

/// <summary>
/// Holds each field's free design against those under narrower limits and with fixed rows, level and on rolling ground.
/// Arguments: a file of fields, then perhaps the features to design.
/// </summary>
internal sealed class LayoutsBenchmark : IBenchmark
{
    private const double Allowed = 0.005;

    public string Name => "layouts";

    public void Run(string[] args)
    {
        var fields = new RealFields(args.FirstOrDefault());
        Console.WriteLine("| field | ground | cost per ha watered | best narrowing | it saves (%) |\n|--:|---|--:|---|--:|");
        var runs = (from feature in fields.Features(args.Skip(1))
                    from rolling in (bool[])[false, true]
                    select (feature, rolling)).AsParallel()
            .Select(run => (run.rolling, Saving: Compare(fields, run.feature, run.rolling))).ToList();
        foreach (var ground in runs.GroupBy(run => run.rolling, run => run.Saving).OrderBy(ground => ground.Key))
        {
            double[] savings = [.. ground.Order()];
            Console.WriteLine($"\n{Ground(ground.Key)}: a narrowing saves more than {Allowed:P1} on "
                + $"{savings.Count(saving => saving > Allowed)} of {savings.Length} fields. "
                + $"The most is {savings[^1]:P2}, and the median {savings[savings.Length / 2]:P2}.");
        }
    }

    private static string Ground(bool rolling) => rolling ? "rolling" : "level";

    private static double Compare(RealFields fields, int feature, bool rolling)
    {
        var farm = fields.Load(feature).Farm is var level && rolling ? level.OnRollingGround(feature) : level;
        double free = Narrowings.CostPerHa(farm, threads: 1);
        var (name, least) = Narrowings.Of(farm).Select(one => (one.Name, Cost: Narrowings.CostPerHa(one.Farm, threads: 1)))
            .MinBy(one => one.Cost);
        Console.WriteLine($"| {feature} | {Ground(rolling)} | {free:F1} | {name} | {100 * (1 - least / free):F2} |");
        return 1 - least / free;
    }
}
