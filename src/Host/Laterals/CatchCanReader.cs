using DripOpt.Host.Cases;
using DripOpt.Host.Input;
using DripOpt.Host.Output;
using DripOpt.Model.Laterals;
using DripOpt.Model.Messages;

namespace DripOpt.Host.Laterals;

/// <summary>Reads a bench test: a row for each can, with its pressure, and its flow or its volume and time.</summary>
internal static class CatchCanReader
{
    private const double Gallon = UnitSizes.LitresPerGallon;

    // Even the worst emitters of one make differ by less than this factor.
    private const double MostOffMedian = 3;

    private static readonly NumberKey Pressure = new("pressure", "Pressure", "At the emitter.", Dimension.Head, 0.1, 500)
    { Aliases = ["head", "pressure head", "inlet pressure"], Example = "100 kPa", Usual = (1, 60) };

    private static readonly NumberKey Flow = new("flow", "Flow", "Of one emitter.",
        Dimension.EmitterFlow with { Units = [.. Dimension.EmitterFlow.Units, new("mL/min", 0.06)] }, 0, EmitterSection.Flow.Max)
    { Aliases = ["discharge", "flow rate"], Otherwise = "volume over time", Example = "4 L/h" };

    private static readonly NumberKey Volume = new("volume", "Volume", "Caught in the can.",
        new("volume", [new("mL", 0.001), new("L", 1), new("cm3", 0.001), new("gal", Gallon), new("fl oz", Gallon / 128)]), 0, 1e4)
    { Aliases = ["catch"], Otherwise = "the flow is given", Example = "400 mL" };

    private static readonly NumberKey Time = new("time", "Time", "For which the can was filled.",
        new("time", [new("min", 1), new("s", 1 / 60.0), new("sec", 1 / 60.0), new("h", 60)]), 0.01, 1e4)
    { Aliases = ["duration"], Otherwise = "the flow is given", Example = "6 min" };

    public static (IReadOnlyList<CatchCan> Cans, IReadOnlyList<Message> Warnings) Read(InputFile file)
    {
        var table = TableReader.Read(file, [Pressure, Flow, Volume, Time]);
        if (!table.Has(Flow) && !(table.Has(Volume) && table.Has(Time)))
            throw file.Error(null, "needs the column \"flow (L/h)\", or both \"volume (mL)\" and \"time (min)\".");
        var cans = table.Rows.Select(row => new CatchCan(row.Get(Pressure),
            row.Has(Flow) || !table.Has(Volume) || !table.Has(Time) ? row.Get(Flow) : 60 * row.Get(Volume) / row.Get(Time))).ToList();
        table.ThrowIfFailed();

        if (cans.Max(can => can.HeadM) < 1.1 * cans.Min(can => can.HeadM))
            throw file.Error(null, "needs cans at two pressures at least 10 % apart, to show how flow follows pressure.");
        if (cans.GroupBy(can => can.HeadM).FirstOrDefault(head => head.All(can => can.FlowLph == 0)) is { } dry)
            throw file.Error(table.Rows[cans.IndexOf(dry.First())].Line,
                "no emitter gave water at this pressure, which q = k·H^x cannot fit. Remove its rows.");
        foreach (var (row, _) in table.Rows.Zip(cans).Where(pair => pair.Second.FlowLph == 0))
            table.Warn(row.Line, "", "this can is empty, and counts toward the variation. Remove it if the emitter was blocked.");
        WarnOfSlips(table, cans);
        return (cans, table.Warnings);
    }

    private static void WarnOfSlips(InputTable table, List<CatchCan> cans)
    {
        var medians = cans.Where(can => can.FlowLph > 0).GroupBy(can => can.HeadM)
            .ToDictionary(run => run.Key, run => run.Select(can => can.FlowLph).Order().ElementAt(run.Count() / 2));
        if (EmitterSection.Flow.Doubt(medians.Values.Max()) is { } doubt)
            table.Warn(null, "", $"a flow of {doubt}");
        foreach (var (row, can) in table.Rows.Zip(cans).Where(pair => pair.Second.FlowLph > 0))
        {
            if (Math.Abs(Math.Log(can.FlowLph / medians[can.HeadM])) > Math.Log(MostOffMedian))
                table.Warn(row.Line, "", "this can's flow is far from the others' at its pressure. Check its decimal point and its time.");
        }
    }
}
