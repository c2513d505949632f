namespace DripOpt.Benchmarks;

/// <summary>What a run costs before it has any real work to do.</summary>
internal sealed class StartUpBenchmark : IBenchmark
{
    public string Name => "start-up";

    public void Run(string[] args)
    {
        Console.WriteLine("| command | s | memory, MB |");
        Console.WriteLine("|---|--:|--:|");
        foreach (string command in new[] { "--help", "new", "design cases/sharaf-15.yaml" })
        {
            var timing = ReleaseBuild.Time(9, command.Split(' '));
            Console.WriteLine($"| `dripopt {command}` | {timing.Seconds:0.00} | {timing.Megabytes:0} |");
        }
    }
}
