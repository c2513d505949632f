namespace DripOpt.Benchmarks;

/// <summary>Prints one group of the manual's figures, as Markdown.</summary>
internal interface IBenchmark
{
    string Name { get; }

    void Run(string[] args);
}
