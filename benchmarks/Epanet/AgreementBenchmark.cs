using DripOpt.Host.Cases;
using DripOpt.Host.Designs;
using DripOpt.Host.Input;
using DripOpt.Model.Cases;
using DripOpt.Model.Checking;
using DripOpt.Testing;

namespace DripOpt.Benchmarks.Epanet;

/// <summary>
/// Compares the check with EPANET at every emitter, and fails if they disagree. It takes the case files that it is given,
/// or else random farms and each file in cases/ that is small enough.
/// </summary>
internal sealed class AgreementBenchmark : IBenchmark
{
    private const int RandomFarms = 60, MostEmitters = 500_000;

    // One for each kind of source. Each must be there, have a design and be compared, whatever its size.
    private static readonly string[] Required = ["town-water.yaml", "tank.yaml", "hilltop.yaml", "mixed-farm.yaml"];

    public string Name => "epanet";

    public void Run(string[] args)
    {
        Console.WriteLine("| farm | shifts | emitters | starved regulators | greatest head gap (m) | greatest flow gap (%) |");
        Console.WriteLine("|---|--:|--:|--:|--:|--:|");
        bool agrees = true;
        string folder = Repository.PathOf("cases");
        var paths = args.Length > 0 ? args
            : Directory.GetFiles(folder, "*.yaml").Union(Required.Select(name => Path.Combine(folder, name)));
        foreach (string path in paths.Order(StringComparer.Ordinal))
        {
            var loaded = CaseReader.ReadFile(path);
            bool isRequired = args.Length > 0 || Required.Contains(Path.GetFileName(path));
            if (!isRequired && CaseRules.Emitters(loaded.Farm) > MostEmitters)
                continue;

            // Through design.json, as a user's export goes.
            var result = loaded.Design(new() { Comparisons = false });
            if (result.Solution is null)
            {
                Console.WriteLine($"| {Path.GetFileName(path)} | no design | | | | |");
                agrees &= !isRequired;
                continue;
            }
            var (saved, design) = DesignFile.Read(new InputFile(path, DesignFile.Write(loaded, result).ToArray()));
            agrees &= Compare(Path.GetFileName(path), [new(saved.Farm, design)]);
        }
        if (args.Length == 0)
        {
            agrees &= Compare($"{RandomFarms} seeded random farms",
                Enumerable.Range(0, RandomFarms).Select(seed => SampleDesigns.Random(seed)));
            agrees &= Compare($"{RandomFarms} more, of up to three fields on any source",
                Enumerable.Range(0, RandomFarms).Select(seed => SampleFarms.Random(seed)));
        }
        if (!agrees)
            throw new InvalidOperationException("The check and EPANET disagree, or a case that must be compared has no design.");
    }

    private static bool Compare(string name, IEnumerable<Sample> samples)
    {
        var shifts = new List<EpanetComparison>();
        int starved = 0;
        foreach (var sample in samples)
        {
            var report = DesignChecker.Check(sample.Farm, sample.Design);
            starved += report.Subunits.Count(subunit => subunit.Starved);
            shifts.AddRange(EpanetComparison.Of(sample, report));
        }
        Console.WriteLine($"| {name} | {shifts.Count} | {shifts.Sum(shift => shift.Emitters):N0} | {starved} "
            + $"| {shifts.Max(shift => shift.HeadGapM):F4} | {100 * shifts.Max(shift => shift.FlowGap):F3} |");
        return shifts.TrueForAll(shift => shift.Agrees);
    }
}
