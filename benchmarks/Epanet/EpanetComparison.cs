using System.Text.Json.Nodes;
using DripOpt.Host.Epanet;
using DripOpt.Model.Cases;
using DripOpt.Model.Checking;
using DripOpt.Testing;

namespace DripOpt.Benchmarks.Epanet;

/// <summary>A shift's export solved by EPANET, beside our own simulation of every emitter.</summary>
/// <param name="Seconds">EPANET's solve alone, at its quickest.</param>
/// <param name="HeadGapM">The greatest at any emitter.</param>
/// <param name="FlowGap">The greatest at any emitter, as a share of its flow.</param>
internal sealed record EpanetComparison(int Emitters, int Trials, double Seconds, double HeadGapM, double FlowGap)
{
    public const double MostHeadGapM = 0.03, MostFlowGap = 0.002;

    private static readonly Lazy<string> Script = new(() =>
    {
        string folder = Repository.PathOf("benchmarks/Epanet");
        if (!Directory.Exists(Path.Combine(folder, "node_modules")))
            ReleaseBuild.Run("npm", "ci", "--prefix", folder, "--no-audit", "--no-fund");
        return Path.Combine(folder, "solve.mjs");
    });

    /// <summary>Of the shift's flow, the share that crosses closed flush manifolds in EPANET.</summary>
    public double Crossing { get; private init; }

    /// <summary>The least emitter flow over the mean in EPANET, less the same in our simulation.</summary>
    public double EvennessGain { get; private init; }

    public bool Agrees => HeadGapM <= MostHeadGapM && FlowGap <= MostFlowGap;

    /// <summary>One for each shift.</summary>
    public static EpanetComparison[] Of(Sample sample, CheckReport report, int runs = 1)
    {
        var folder = Directory.CreateTempSubdirectory("dripopt-");
        try
        {
            string[] paths = [.. report.Shifts.Select((_, shift) => Path.Combine(folder.FullName, $"{shift}.inp"))];
            foreach (var (shift, path) in paths.Index())
                File.WriteAllBytes(path, EpanetFile.Write(sample.Farm, sample.Design, report, shift).Span);
            var ours = EmitterSurvey.Sample(sample.Farm, sample.Design, report, 1, 1)
                .ToLookup(emitter => report.Subunits[emitter.Subunit].Shift);
            return [.. ReleaseBuild.Run("node", [Script.Value, $"{runs}", .. paths]).TrimEnd().Split("\n\n")
                .Select((output, shift) => Compare(sample.Farm, report, shift, [.. ours[shift]], output.Split('\n')))];
        }
        finally
        {
            folder.Delete(recursive: true);
        }
    }

    private static EpanetComparison Compare(FarmCase farm, CheckReport report, int shift, List<EmitterSample> ours, string[] lines)
    {
        var run = JsonNode.Parse(lines[0])!;
        if (!report.Converged || !(bool)run["converged"]!)
            throw new InvalidOperationException($"{farm.Name}: {(report.Converged ? "EPANET" : "dripopt")} did not converge.");

        var theirs = lines.Skip(1).Select(line => line.Split(' '))
            .ToDictionary(cells => cells[0], cells => (HeadM: double.Parse(cells[1]), FlowLph: 60 * double.Parse(cells[2])));
        if (ours.Count != theirs.Count || ours.Count != report.Shifts[shift].Emitters.Count)
            throw new InvalidOperationException($"{farm.Name}: EPANET has {theirs.Count} emitters, and dripopt {ours.Count}.");

        double headGapM = 0, flowGap = 0;
        foreach (var emitter in ours)
        {
            var (headM, flowLph) = theirs[EpanetFile.EmitterId(emitter.Subunit, emitter.Lateral, emitter.Emitter)];
            headGapM = Math.Max(headGapM, Math.Abs(headM - emitter.HeadM));
            flowGap = Math.Max(flowGap, Math.Abs(flowLph / emitter.FlowLph - 1));
        }
        return new(ours.Count, (int)run["trials"]!, (double)run["seconds"]!, headGapM, flowGap)
        {
            Crossing = 60 * (double)run["crossing"]! / theirs.Values.Sum(emitter => emitter.FlowLph),
            EvennessGain = theirs.Values.Min(emitter => emitter.FlowLph) / theirs.Values.Average(emitter => emitter.FlowLph)
                - ours.Min(emitter => emitter.FlowLph) / ours.Average(emitter => emitter.FlowLph),
        };
    }
}
