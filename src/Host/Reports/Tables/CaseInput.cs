using DripOpt.Host.Checks;
using DripOpt.Host.Output;
using DripOpt.Model.Costs;
using DripOpt.Model.Fields;

namespace DripOpt.Host.Reports.Tables;

/// <summary>One assumption behind a design, in the model's unit, with the unit in which it is read.</summary>
internal sealed record CaseInput(string Key, string Name, double Value, DisplayUnit Unit)
{
    public string Group => Phrases.Capital(Key[..Key.IndexOf('.')]);

    public static IEnumerable<CaseInput> Of(DesignDocument document)
    {
        var (farm, units) = (document.Farm, document.Units);
        var (crop, soil, emitter, limits, economics) = (farm.Crop, farm.Soil, farm.Emitter, farm.Limits, farm.Economics);
        var (rectangle, plane) = (farm.Field as RectangleField, farm.Field.Terrain as PlaneTerrain);
        DisplayUnit share = DisplayUnit.Percent, bare = new("", 1, 0), length = units.Length, head = units.Head;
        string per = units.Currency.Length == 0 ? "per " : $"{units.Currency}/";
        var energy = economics.EnergySource switch
        {
            EnergySource.Diesel => new DisplayUnit(per + units.EmitterVolume.Symbol, 1 / units.EmitterVolume.Size, 0),
            EnergySource.Gas => units.IsUs ? new(per + "ft3", Math.Pow(UnitSizes.MPerFoot, -3), 0) : new(per + "m3", 1, 0),
            _ => new(per + "kWh", 1, 0),
        };
        (string Key, string Name, double? Value, DisplayUnit Unit)[] inputs =
        [
            ("field.area", "Area", farm.Field.AreaM2, units.Area),
            ("field.length", "Length", rectangle?.LengthM, length),
            ("field.width", "Width", rectangle?.WidthM, length),
            ("field.headland", "Headland", (farm.Field as OutlineField)?.HeadlandM, length),
            ("field.slopeAlongLength", rectangle is null ? "Slope to the east" : "Slope along the length", plane?.SlopeX, share),
            ("field.slopeAlongWidth", rectangle is null ? "Slope to the north" : "Slope along the width", plane?.SlopeY, share),
            ("crop.emitterSpacing", "Emitter spacing", crop.EmitterSpacingM, length),
            ("crop.lateralSpacing", "Lateral spacing", crop.LateralSpacingM, length),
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
            ("water.availableFlow", "Available flow", farm.Water.AvailableFlowM3h, units.Flow),
            ("water.lift", "Lift", farm.Water.LiftM, length),
            ("water.temperature", "Temperature", farm.Water.TemperatureC, units.Temperature),
            ("operation.hoursPerDay", "Hours a day", farm.Operation.HoursPerDay, DisplayUnit.Hours),
            ("operation.daysPerSeason", "Peak days in a season", farm.Operation.DaysPerSeason, bare),
            ("operation.efficiency", "Application efficiency", farm.Operation.Efficiency, share),
            ("operation.leaching", "Leaching", farm.Operation.Leaching, share),
            ("operation.pumpEfficiency", "Pump efficiency",
                document.Result.Solution?.Design.Pump.Product is null ? farm.Operation.PumpEfficiency : null, share),
            ("operation.shifts", "Shifts", farm.Operation.Shifts, bare),
            ("limits.uniformity", "Least emission uniformity", limits.Uniformity, share),
            ("limits.maxVelocity", "Greatest velocity in the supply", limits.MaxVelocityMPerS, units.Velocity),
            ("limits.minDiameter", "Least bore", limits.MinDiameterMm, units.Bore),
            ("limits.supplyLoss", "Supply loss, of emitter pressure", limits.SupplyLoss, share),
            ("limits.lateralLength.min", "Shortest lateral arm", limits.LateralLength.MinM, length),
            ("limits.lateralLength.max", "Longest lateral arm", limits.LateralLength.MaxM, length),
            ("limits.manifoldLength.min", "Shortest manifold arm", limits.ManifoldLength.MinM, length),
            ("limits.manifoldLength.max", "Longest manifold arm", limits.ManifoldLength.MaxM, length),
            ("economics.energyPrice", $"Price of {economics.EnergySource.Word()}", economics.EnergyPrice, energy),
            ("economics.years", "Years of energy counted", economics.Years, bare),
            ("economics.interest", "Interest", economics.Interest, share),
            ("economics.energyEscalation", "Yearly rise in energy price", economics.EnergyEscalation, share),
        ];
        return inputs.Where(input => double.IsFinite(input.Value ?? double.NaN))
            .Select(input => new CaseInput(input.Key, input.Name, input.Value!.Value, input.Unit));
    }

    public bool IsDefaultIn(DesignDocument document) =>
        document.Defaults.Any(used => Key == used.Key || Key.StartsWith($"{used.Key}.", StringComparison.Ordinal));
}
