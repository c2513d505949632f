using DripOpt.Host.Output;
using DripOpt.Model.Cases;
using DripOpt.Model.Networks;
using DripOpt.Model.Problems;

namespace DripOpt.Host.Reports.Tables;

/// <summary>Where the water comes from, and what drives it.</summary>
internal static class SupplyWords
{
    // Less of a fall than this is the ground's unevenness.
    private const double LeastFallM = 0.1;

    public static Table PumpAndWater(this DesignDocument document)
    {
        var units = document.Units;
        double seasonM3 = document.Fields.Sum(one => one.DailyM3 * one.Field.DaysPerSeason);
        return Table.Facts()
            .Add("Source", document.SourceKind())
            .Add(document.HasPump ? "Duty" : "Pump", document.PumpDuty())
            .Add("Control head", document.HeadWorksPlace() ?? "at the source")
            .Add("Water", $"{units.Volume.Format(document.Fields.Sum(one => one.DailyM3))} on a peak day, "
                + $"{units.Volume.Format(seasonM3)} in a season")
            .Fact("Crop's need", document.Problem.Fields is not [var field] ? null
                : $"{units.DailyDepth.Format(WaterNeed.CropEtMmPerDay(field.Alone))} at peak, or "
                + $"{units.EmitterVolume.Format(field.NeedLitresPerDay)} a day from each emitter with losses. Irrigate at least "
                + $"every {(WaterNeed.IntervalDays(field.Alone) is > 1 and var days ? $"{days} days" : "day")}");
    }

    /// <summary>Whether it is pumped from one level at any hour, so that the pump's duty says all.</summary>
    public static bool IsPlainLift(this DesignDocument document) => document.HasPump && !document.Problem.Day.HasWindow
        && document.Farm.Water is { IsTank: false, PressureM: 0, DrawdownM: 0 } && !document.Problem.Source.Varies;

    public static string SourceKind(this DesignDocument document)
    {
        var (water, day, units) = (document.Farm.Water, document.Problem.Day, document.Units);
        var height = units.Elevation;
        string flow = units.Flow.Brief(water.AvailableFlowM3h);
        double staticM = water.StaticPressureM ?? water.PressureM;
        string kind = water switch
        {
            { IsTank: true } => $"a tank with its level {height.Range(water.PressureM, staticM)} above the ground, for up "
                + $"to {flow}",
            _ when staticM > 0 => $"a supply under pressure: {units.Head.Format(water.PressureM)} at its full {flow}"
                + (staticM > water.PressureM ? $", and {units.Head.Format(staticM)} at rest" : ""),
            { DrawdownM: > 0 } or { LeastLiftM: not null } =>
                $"a well with its water {height.Range(water.LeastLiftM ?? water.LiftM, water.LiftM)} below the ground at rest, "
                + (water.DrawdownM > 0 ? $"and {height.Format(water.DrawdownM)} lower at its full {flow}" : $"for up to {flow}"),
            { LiftM: not 0 } =>
                $"water {height.Format(Math.Abs(water.LiftM))} {(water.LiftM > 0 ? "below" : "above")} the ground, for up "
                    + $"to {flow}",
            _ => $"{(document.HasPump ? "open water" : "a reservoir")} with its surface at ground level, for up to {flow}",
        };
        return !day.HasWindow ? kind
            : $"{kind}, from {Clock.Text(day.OpensHour)} to {Clock.Text(day.OpensHour + day.WindowHours)}";
    }

    /// <summary>Or, without a pump, what does its work.</summary>
    public static string PumpDuty(this DesignDocument document)
    {
        var (design, operation, units) = (document.Solution.Design, document.Solution.Operation, document.Units);
        if (!design.HasPump)
            return $"none: {OwnHead(document)}";
        var product = design.Pump.Product;
        string name = product is null ? "" : $"{product.Name}{(product.Owned ? ", which the farm has already" : "")}: ";
        string drive = product?.MinSpeed < 1
            ? $". Its drive runs at {DisplayUnit.Percent.Range(design.Shifts, shift => shift.PumpSpeed)} of full speed"
            : "";
        return $"{name}{units.Flow.Format(operation.FlowM3h)} "
            + $"at {units.Head.Format(operation.TotalHeadM)} total head, {units.Power.Format(operation.PowerKw)} at the "
            + $"shaft{drive}";
    }

    /// <summary>Null where it stands at the source.</summary>
    public static string? HeadWorksPlace(this DesignDocument document)
    {
        var (design, units) = (document.Solution.Design, document.Units);
        if (design.HeadWorks is not { Reach: >= 0 and var last })
            return null;
        double alongM = 0, fallM = FallM(design, last);
        for (int reach = last; reach >= 0; reach = design.Reaches[reach].Route.Parent)
            alongM += design.Reaches[reach].Route.LengthM;
        return $"{units.Length.Format(alongM)} along the main from the source"
            + (Math.Abs(fallM) < LeastFallM ? ""
                : $", and {units.Elevation.Format(Math.Abs(fallM))} {(fallM > 0 ? "below" : "above")} it");
    }

    private static string OwnHead(DesignDocument document)
    {
        var (design, units) = (document.Solution.Design, document.Units);
        double flowM3h = document.Solution.Check.Shifts.Max(shift => shift.FlowM3h);
        double headM = document.Problem.Source.LowestHeadM(flowM3h);
        double[] fallsM = [.. design.Subunits.Select(subunit => FallM(design, subunit.Reach))];
        string fall = $"the ground falls {units.Elevation.Range(fallsM.Min(), fallsM.Max())} from the source to the valves";
        return headM <= 0 ? $"gravity drives the largest shift's {units.Flow.Format(flowM3h)}, as {fall}"
            : $"at its lowest the source gives {units.Head.Format(headM)} at the largest shift's {units.Flow.Format(flowM3h)}"
                + (fallsM.Min() >= LeastFallM ? $", and {fall}" : "");
    }

    // From the source to the end of a reach.
    private static double FallM(Design design, int reach) =>
        design.Ground.ElevationM(design.Source) - design.Ground.ElevationM(design.Reaches[reach].Route.Path[^1]);
}
