using DripOpt.Host.Output;
using DripOpt.Model.Hydraulics;
using DripOpt.Model.Laterals;
using DripOpt.Model.Messages;

namespace DripOpt.Host.Laterals;

/// <summary>The words and tables that the three answers share.</summary>
internal static class LateralWords
{
    /// <summary>A decimal finer than usual: a line may miss a limit by a few hundredths of a point.</summary>
    public static DisplayUnit Share => DisplayUnit.Percent with { Decimals = 2 };

    /// <summary>The flow in a lateral, from L/h.</summary>
    public static DisplayUnit PipeFlow(this DisplayUnits units) =>
        units.IsUs ? new("gpm", 1000 * UnitSizes.M3hPerGpm, 3) : units.EmitterFlow with { Decimals = 1 };

    public static DisplayUnit Spacing(this DisplayUnits units) => units.IsUs ? new("in", UnitSizes.MmPerInch / 1000, 1) : units.Length;

    public static string Name(LateralMeasure measure) => measure switch
    {
        LateralMeasure.FlowVariation => "flow variation",
        LateralMeasure.PressureVariation => "pressure variation",
        LateralMeasure.Christiansen => "Christiansen's CU",
        LateralMeasure.Uniformity => "emission uniformity",
        LateralMeasure.MinPressure => "least pressure",
        LateralMeasure.MaxPressure => "greatest pressure",
        _ => "dry outlets",
    };

    public static string Names(IEnumerable<LateralMeasure> measures) => string.Join(" and ", measures.Select(Name));

    /// <summary>One for each limit that a line fails.</summary>
    public static IEnumerable<Message> Failures(IReadOnlyList<LateralLimit> limits, LateralSummary? line)
    {
        if (line is null)
            return [new Note($"The pressure falls to nothing along the line. Shorten it, widen it or raise its inlet pressure.")];
        if (line.DryOutlets > 0)
            return [new Note($"No water reaches {line.DryOutlets:N0} of the {Figures.Count(line.Outlets, "outlet")}.")];
        return limits.Where(limit => limit.MarginOf(line) < 0).Select(limit => limit.IsHead
            ? new Note($"The line has {Quantity.Head(limit.ValueOf(line)):N2} for {Name(limit.Measure)}, "
                + $"and may have {Side(limit)} {Quantity.Head(limit.Bound)}.")
            : new Note($"The line has {Share.Format(limit.ValueOf(line))} for {Name(limit.Measure)}, "
                + $"and may have {Bound(limit, Share)}."));
    }

    public static AnswerSection Figured(string heading, LateralSummary line, DisplayUnits units) => new(heading, Table.Facts()
        .Add("Length", $"{units.Length.Format(line.LengthM)}, {Figures.Count(line.Outlets, "outlet")}")
        .Add("Inlet", $"{units.Head.Format(line.InletHeadM)}, {units.PipeFlow().Format(line.InletFlowLph)}, "
            + $"{units.Velocity.Format(line.InletVelocityMPerS)}, Re {line.InletReynolds:N0}")
        .Add("Friction", units.Head.Format(line.FrictionM))
        .Add("Emitter pressure", $"{units.Head.Range(line.MinHeadM, line.MaxHeadM)}; {units.Head.Format(line.EndHeadM)} at the end")
        .Add("Emitter flow",
            $"{units.EmitterFlow.Range(line.MinFlowLph, line.MaxFlowLph)}; mean {units.EmitterFlow.Format(line.MeanFlowLph)}")
        .Add("Flow variation", Classed(line.FlowVariation, Uniformity.ClassOfFlowVariation(line.FlowVariation)))
        .Add("Christiansen's CU", Classed(line.Christiansen, Uniformity.Class(line.Christiansen)))
        .Add("Emission uniformity", Classed(line.EmissionUniformity, Uniformity.Class(line.EmissionUniformity))));

    /// <summary>What the answer rests on, defaults included.</summary>
    public static AnswerSection Basis(LateralCase lateral, DisplayUnits units)
    {
        var (line, emitter) = (lateral.Lines[0], lateral.Lines[0].Emitter);
        var table = Table.Facts().Add("Emitter", $"{units.EmitterFlow.Brief(emitter.FlowLph)} at {units.Head.Brief(emitter.HeadM)}, "
            + $"exponent {Figures.Brief(emitter.Exponent)}, variation {Share.Brief(emitter.Variation)}"
            + (line.EmittersPerOutlet > 1 ? $", {line.EmittersPerOutlet} to an outlet" : "")
            + $", {Figures.Brief(line.EmittersPerPlant)} to a plant");
        if (lateral.Lines.Count == 1)
        {
            table.Add("Line", (lateral.Question == LateralQuestion.Diameter ? "" : $"{units.Bore.Brief(line.DiameterMm)} bore, ")
                + $"outlets {units.Spacing().Brief(line.SpacingM)} apart, {Slope(line.Slope)}");
        }
        if (line.InletHeadM is null)
        {
            table.Add("Inlet pressure", emitter.Compensates && lateral.Field is null ? "the least that keeps every emitter in its range"
                : $"that which gives a mean of {units.EmitterFlow.Brief(line.DesignFlowLph)}");
        }
        table.Add("Losses", Losses(line, units));
        if (lateral.Limits.Count > 0)
            table.Add("Limits", string.Join("; ",
                lateral.Limits.Select(limit => $"{Name(limit.Measure)} {Bound(limit, limit.IsHead ? units.Head : Share)}")));
        if (lateral.Defaults.Where(used => used.Key != "name").ToList() is [_, ..] defaults)
            table.Add("Defaults used", string.Join("; ", defaults.Select(used => $"{used.Key}: {units.Word(used.Said)}")));
        return new("Basis", table);
    }

    public static string Slope(double slope) =>
        slope == 0 ? "level" : $"{Share.Brief(Math.Abs(slope))} {(slope > 0 ? "uphill" : "downhill")}";

    private static string Bound(LateralLimit limit, DisplayUnit unit) => $"{Side(limit)} {unit.Brief(limit.Bound)}";

    private static string Side(LateralLimit limit) => limit.IsCeiling ? "at most" : "at least";

    private static string Classed(double share, Enum grade) => $"{Share.Format(share)}, {grade.ToString().ToLowerInvariant()}";

    private static string Losses(LateralLine line, DisplayUnits units)
    {
        var (loss, emitter) = (line.Loss, line.Emitter);
        string[] measured =
        [
            .. emitter.BarbKd is { } kd ? [$"kd {Figures.Brief(kd)}"] : Array.Empty<string>(),
            .. emitter.BarbLengthM is { } lengthM ? [$"{units.Length.Brief(lengthM)} of pipe"] : Array.Empty<string>(),
        ];
        string barb = measured.Length > 0 ? $"{string.Join(" and ", measured)} for each emitter" : loss.Barb switch
        {
            BarbSize.None => "no loss at the emitters",
            BarbSize.InLine => "in-line emitters",
            var size => $"{size.ToString().ToLowerInvariant()} barbs",
        };
        return loss.Law switch
        {
            LossLaw.DarcyWeisbach => $"Darcy–Weisbach, roughness {units.Bore.Brief(loss.Friction.RoughnessMm)}, with {barb}",
            LossLaw.Blasius => $"Blasius, with {barb}",
            LossLaw.HazenWilliams => $"Hazen–Williams, C = {Figures.Brief(loss.HazenWilliamsC)}, with {barb}",
            LossLaw.DemirInLine => "Demir's law for in-line emitters",
            _ => "Demir's law for on-line emitters",
        } + (loss.VelocityHeadRecovery > 0 ? $"; velocity head recovered × {Figures.Brief(loss.VelocityHeadRecovery)}" : "");
    }
}
