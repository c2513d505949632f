using DripOpt.Host.Output;
using DripOpt.Model.Cases;
using DripOpt.Model.Checking;
using DripOpt.Model.Networks;

namespace DripOpt.Host.Checks;

/// <summary>Every emitter in its own shift, numbered and placed as in the EPANET export.</summary>
internal static class EmitterCsv
{
    /// <summary>About as many rows as a spreadsheet opens.</summary>
    public const int MostEmitters = 1_000_000;

    public static ReadOnlyMemory<byte> Write(FarmCase farm, Design design, CheckReport report, CancellationToken cancellation)
    {
        var samples = EmitterSurvey.Sample(farm, design, report, 1, 1, cancellation)
            .OrderBy(sample => (sample.Subunit, sample.Lateral, sample.Emitter));
        string[] headings = ["shift", "subunit", "lateral", "emitter", "x (m)", "y (m)", "elevation (m)", "head (m)", "flow (L/h)"];
        return Csv.File("emitters.csv", headings, samples.Select(sample => Row(design, report, sample))).Content;
    }

    private static object?[] Row(Design design, CheckReport report, EmitterSample sample)
    {
        var (xM, yM) = design.Frame.ToField(sample.Point);
        return
        [
            report.Subunits[sample.Subunit].Shift + 1, sample.Subunit + 1, sample.Lateral + 1, sample.Emitter + 1,
            Math.Round(xM, 3), Math.Round(yM, 3), Math.Round(design.Ground.ElevationM(sample.Point), 4),
            Math.Round(sample.HeadM, 4), Math.Round(sample.FlowLph, 5),
        ];
    }
}
