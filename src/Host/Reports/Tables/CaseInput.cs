using DripOpt.Host.Checks;
using DripOpt.Host.Output;
using DripOpt.Model.Cases;
using DripOpt.Model.Fields;
using DripOpt.Model.Problems;
using Given = (string Key, string Name, double? Value, DripOpt.Host.Output.DisplayUnit Unit);

namespace DripOpt.Host.Reports.Tables;

/// <summary>One assumption behind a design, in the model's unit, with the unit in which it is read.</summary>
/// <param name="Field">The field of several that it holds for; null if it holds for the farm.</param>
internal sealed record CaseInput(string Key, string Name, double Value, DisplayUnit Unit, FieldProblem? Field)
{
    public string Group => Phrases.Capital(Key[..Key.IndexOf('.')]);

    public static IEnumerable<CaseInput> Of(DesignDocument document)
    {
        var ofFields = document.Problem.Fields.SelectMany(one =>
            Known(OfField(one, document), document.HasSeveralFields ? one : null));
        return ofFields.Concat(Known(OfSupply(document), null)).Concat(Known(OfEnergy(document), null))
            .Concat(Known(OfPractice(document), null));
    }

    /// <summary>"assumed" if a preset or a published table gave it, "default" if it is its key's own, and null if the case did.</summary>
    public string? OriginIn(DesignDocument document)
    {
        string own = $"fields[{(Field?.Index ?? 0) + 1}].{(Key.StartsWith("field.", StringComparison.Ordinal) ? Key[6..] : Key)}";
        string? value = Listed(own) ?? (Listed(Key) is { } farms && document.Case!.Portable.At(own) is null ? farms : null);
        return value is null ? null : DefaultTables.SourceOf(value) is null ? "default" : "assumed";

        string? Listed(string key) =>
            document.Defaults.FirstOrDefault(used => key == used.Key || key.StartsWith($"{used.Key}.", StringComparison.Ordinal)).Value;
    }

    /// <summary>Some words about it, with its origin after them.</summary>
    public string Marked(string words, DesignDocument document) => OriginIn(document) is { } origin ? $"{words} ({origin})" : words;

    public bool IsDefaultIn(DesignDocument document) => OriginIn(document) is not null;

    private static IEnumerable<CaseInput> Known(IEnumerable<Given> inputs, FieldProblem? field) => inputs
        .Where(input => double.IsFinite(input.Value ?? double.NaN))
        .Select(input => new CaseInput(input.Key, input.Name, input.Value!.Value, input.Unit, field));

    private static Given[] OfField(FieldProblem one, DesignDocument document)
    {
        var (farm, units) = (one.Alone, document.Units);
        var (crop, soil, emitter, limits) = (farm.Crop, farm.Soil, farm.Emitter, farm.Limits);
        var (rectangle, plane) = (farm.Field as RectangleField, farm.Field.Terrain as PlaneTerrain);
        DisplayUnit share = DisplayUnit.Percent, bare = new("", 1, 0), length = units.Length, head = units.Head;
        bool twins = document.Problem.Fields.Any(other => other.Crop.LateralsPerRow > 1);
        return
        [
            ("field.area", "Area", one.Land.AreaM2, units.Area),
            ("field.length", "Length", rectangle?.LengthM, length),
            ("field.width", "Width", rectangle?.WidthM, length),
            ("field.headland", "Headland", (farm.Field as OutlineField)?.HeadlandM, length),
            ("field.slopeAlongLength", rectangle is null ? "Slope to the east" : "Slope along the length", plane?.SlopeX, share),
            ("field.slopeAlongWidth", rectangle is null ? "Slope to the north" : "Slope along the width", plane?.SlopeY, share),
            ("crop.emitterSpacing", "Emitter spacing", crop.EmitterSpacingM, length),
            ("crop.lateralSpacing", "Lateral spacing", twins ? null : crop.LateralSpacingM, length),
            ("crop.rowSpacing", "Row spacing", twins ? crop.RowSpacingM : null, length),
            ("crop.lateralsPerRow", "Laterals to a row", twins ? crop.LateralsPerRow : null, bare),
            ("crop.lateralGap", "Gap between them", crop.LateralsPerRow > 1 ? crop.LateralGapM : null, length),
            ("crop.emittersPerPlant", "Emitters for each plant", crop.EmittersPerPlant, bare),
            ("crop.referenceEt", "Peak reference evapotranspiration", crop.ReferenceEtMmPerDay, units.DailyDepth),
            ("crop.cropCoefficient", "Crop coefficient", crop.CropCoefficient, bare),
            ("crop.coverFactor", "Cover factor", crop.CoverFactor, bare),
            ("crop.rootDepth", "Root depth", crop.RootDepthM, length),
            ("crop.allowedDepletion", "Allowed depletion", crop.AllowedDepletion, share),
            ("soil.fieldCapacity", "Field capacity", soil.FieldCapacity, share),
            ("soil.wiltingPoint", "Wilting point", soil.WiltingPoint, share),
            ("soil.wettedArea", "Wetted area", soil.WettedArea, share),
            ("soil.infiltrationRate", "Infiltration rate", soil.InfiltrationMmPerH, units.HourlyDepth),
            ("emitter.flow", "Nominal flow", emitter.FlowLph, units.EmitterFlow),
            ("emitter.pressure", "Nominal pressure", emitter.HeadM, head),
            ("emitter.exponent", "Flow exponent", emitter.Exponent, bare),
            ("emitter.variation", "Manufacturing variation", emitter.Variation, share),
            ("emitter.minPressure", "Least pressure", emitter.MinHeadM, head),
            ("emitter.maxPressure", "Greatest pressure", emitter.MaxHeadM, head),
            ("operation.daysPerSeason", "Peak days in a season", farm.Operation.DaysPerSeason, bare),
            ("operation.efficiency", "Application efficiency", farm.Operation.Efficiency, share),
            ("operation.leaching", "Leaching", farm.Operation.Leaching, share),
            ("limits.uniformity", "Least emission uniformity", limits.Uniformity, share),
            ("limits.maxVelocity", "Greatest velocity in the supply", limits.MaxVelocityMPerS, units.Velocity),
            ("limits.minDiameter", "Least bore", limits.MinDiameterMm, units.Bore),
            ("limits.supplyLoss", "Supply loss, of emitter pressure", limits.SupplyLoss, share),
            ("limits.lateralLength.min", "Shortest lateral arm", Positive(limits.LateralLength.MinM), length),
            ("limits.lateralLength.max", "Longest lateral arm", limits.LateralLength.MaxM, length),
            ("limits.manifoldLength.min", "Shortest manifold arm", Positive(limits.ManifoldLength.MinM), length),
            ("limits.manifoldLength.max", "Longest manifold arm", limits.ManifoldLength.MaxM, length),
        ];
    }

    private static Given[] OfSupply(DesignDocument document)
    {
        var (water, operation, day, units) = (document.Farm.Water, document.Farm.Operation, document.Problem.Day, document.Units);
        var head = water.IsTank ? units.Length : units.Head;
        bool takesAnyPump = IsPumped(document) && document.Result.Solution?.Design.Pump.Product is null;
        return
        [
            ("water.availableFlow", "Available flow", water.AvailableFlowM3h, units.Flow),
            ("water.pressure", water.IsTank ? "Tank's least level" : "Pressure at that flow", Positive(water.PressureM), head),
            ("water.staticPressure", water.IsTank ? "Its greatest level" : "Pressure at rest", water.StaticPressureM, head),
            ("water.lift", "Lift", water is { PressureM: > 0, LiftM: 0 } ? null : water.LiftM, units.Length),
            ("water.drawdown", "Drawdown at the available flow", Positive(water.DrawdownM), units.Length),
            ("water.leastLift", "Lift with the water at its highest", water.LeastLiftM, units.Length),
            ("water.from", $"Open from {Clock.Text(day.OpensHour)} for", day.HasWindow ? day.WindowHours : null,
                DisplayUnit.Hours),
            ("water.temperature", "Temperature", water.TemperatureC, units.Temperature),
            ("operation.hoursPerDay", "Hours a day", operation.HoursPerDay, DisplayUnit.Hours),
            ("operation.pumpEfficiency", "Pump efficiency", takesAnyPump ? operation.PumpEfficiency : null, DisplayUnit.Percent),
            ("operation.shifts", "Shifts", operation.Shifts, new("", 1, 0)),
        ];
    }

    private static Given[] OfEnergy(DesignDocument document)
    {
        var (economics, units) = (document.Farm.Economics, document.Units);
        var price = units.EnergyPrice(economics.EnergySource);
        return !IsPumped(document) ? [] :
        [
            ("economics.energyPrice", $"Price of {economics.EnergySource.Word()}", economics.EnergyPrice, price),
            .. economics.Tariff.Select(period =>
                (Given)("economics.tariff", $"From {Clock.Text(period.FromHour)} to {Clock.Text(period.ToHour)}", period.Price,
                    price)),
            ("economics.demandCharge", "Demand charge, a year", Positive(economics.DemandChargePerKw), units.Per("kW", 1)),
            ("economics.years", "Years of energy counted", economics.Years, new("", 1, 0)),
            ("economics.interest", "Interest", economics.Interest, DisplayUnit.Percent),
            ("economics.energyEscalation", "Yearly rise in energy price", economics.EnergyEscalation, DisplayUnit.Percent),
        ];
    }

    private static Given[] OfPractice(DesignDocument document)
    {
        var (rules, units, share) = (document.Farm.Practice, document.Units, DisplayUnit.Percent);
        return
        [
            ("practice.workingPressure", "Working pressure, of the rating", rules.WorkingPressure < 1
                ? rules.WorkingPressure : null, share),
            ("practice.spareHead", "Spare head", Positive(rules.SpareHead), share),
            ("practice.settingStep", "Step of a setting", Positive(rules.SettingStepM), units.Gauge()),
            ("practice.regulatorTolerance", "Regulator tolerance", Positive(rules.RegulatorTolerance), share),
            ("practice.flushVelocity", "Flushing velocity", Positive(rules.FlushVelocityMPerS), units.Velocity),
            ("practice.shortestSection", "Shortest section of manifold", Positive(rules.ShortestSectionM), units.Length),
        ];
    }

    private static bool IsPumped(DesignDocument document) =>
        document.HasDesign ? document.HasPump : document.Farm.Water.Pump != PumpChoice.None;

    private static double? Positive(double value) => value > 0 ? value : null;
}
