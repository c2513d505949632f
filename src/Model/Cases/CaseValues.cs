using DripOpt.Model.Catalogs;
using DripOpt.Model.Costs;
using DripOpt.Model.Fields;
using DripOpt.Model.Hydraulics;

namespace DripOpt.Model.Cases;

/// <summary>
/// Values for which the formulas mean nothing. A case file's own ranges are narrower; these guard a case made in code.
/// </summary>
internal static class CaseValues
{
    public static IEnumerable<CaseProblem> Impossible(FarmCase farm) =>
        FieldRules.ForEach(farm, alone => OfField(alone).OfType<CaseProblem>())
            .Concat(Of(farm.Water).Concat(Of(farm.Site)).Concat(Of(farm.Layout)).Concat(OfFarm(farm)).OfType<CaseProblem>()).Distinct();

    private static CaseProblem?[] OfField(FarmCase alone)
    {
        var (crop, soil, operation, limits) = (alone.Crop, alone.Soil, alone.Operation, alone.Limits);
        return
        [
            Positive("field", alone.Field is RectangleField land ? [land.LengthM, land.WidthM] : [alone.Field.AreaM2]),
            Positive("crop.emitterSpacing", crop.EmitterSpacingM),
            Positive("crop.lateralSpacing", crop.LateralSpacingM),
            Positive("crop.lateralsPerRow", crop.LateralsPerRow),
            NotNegative("crop.lateralGap", crop.LateralGapM),
            Positive("crop.emittersPerPlant", crop.EmittersPerPlant),
            Positive("crop.referenceEt", crop.ReferenceEtMmPerDay),
            Positive("crop.cropCoefficient", crop.CropCoefficient),
            Positive("crop.coverFactor", crop.CoverFactor),
            Positive("crop.rootDepth", crop.RootDepthM),
            Share("crop.allowedDepletion", crop.AllowedDepletion),
            Share("soil.fieldCapacity", soil.FieldCapacity),
            NotNegative("soil.wiltingPoint", soil.WiltingPoint),
            Share("soil.wettedArea", soil.WettedArea),
            Positive("soil.infiltrationRate", soil.InfiltrationMmPerH),
            .. Of("emitter", alone.Emitter),
            NotNegative("operation.daysPerSeason", operation.DaysPerSeason),
            Share("operation.efficiency", operation.Efficiency),
            Unless("operation.leaching", "a fraction below 1", value => value is >= 0 and < 1, operation.Leaching),
            Share("limits.uniformity", limits.Uniformity),
            Positive("limits.maxVelocity", limits.MaxVelocityMPerS),
            Positive("limits.minDiameter", limits.MinDiameterMm),
            Positive("limits.supplyLoss", limits.SupplyLoss ?? 1),
            NotNegative("limits.lateralLength", limits.LateralLength.MinM, limits.LateralLength.MaxM),
            NotNegative("limits.manifoldLength", limits.ManifoldLength.MinM, limits.ManifoldLength.MaxM),
        ];
    }

    private static CaseProblem?[] Of(WaterSource water) =>
    [
        Positive("water.availableFlow", water.AvailableFlowM3h),
        NotNegative("water.lift", water.LiftM),
        NotNegative("water.drawdown", water.DrawdownM),
        NotNegative("water.leastLift", water.LeastLiftM ?? 0),
        NotNegative("water.pressure", water.PressureM),
        NotNegative("water.staticPressure", water.StaticPressureM ?? 0),
        Enum.IsDefined(water.Pump) ? null : new("water.pump", new MustBe("required, auto or none")),
        ClockTime("water.from", water.FromHour ?? 0),
        ClockTime("water.to", water.ToHour ?? 0),
        Unless("water.temperature", "from 0 to 60 °C", value => value is >= 0 and <= 60, water.TemperatureC),
        Finite("water.location", water.Location.XM, water.Location.YM),
        Finite("water.headWorks", water.HeadWorks?.XM ?? 0, water.HeadWorks?.YM ?? 0),
    ];

    private static CaseProblem?[] Of(Site site) =>
    [
        site.KeepOut.All(IsPolygon)
            ? null : new("site.keepOut", new MustBe("polygons of three or more finite points, none of which crosses itself")),
        site.Lanes.All(lane => HasPoints(lane, 2)) ? null : new("site.lanes", new MustBe("lines of two or more finite points")),
    ];

    private static CaseProblem?[] Of(PlannersLayout layout) =>
    [
        layout.Subunits.All(one => one.Parts.Count > 0 && one.Parts.All(IsPolygon))
            ? null : new("layout.subunits", new MustBe("polygons of three or more finite points, none of which crosses itself")),
        layout.Subunits.All(one => one.Manifold.Count == 0 || HasPoints(one.Manifold, 2))
            ? null : new("layout.subunits", new MustBe("drawn with no manifold, or with one of two or more finite points")),
        Finite("layout.subunits", [.. layout.Subunits.Select(one => (one.Valve?.XM + one.Valve?.YM ?? 0) + (one.RowDirectionDeg ?? 0))]),
        layout.Mains.All(main => HasPoints(main.Path, 2)) ? null : new("layout.mains", new MustBe("lines of two or more finite points")),
        Positive("layout.mains", [.. layout.Mains.Select(main => main.Existing?.DiameterMm ?? 1)]),
        Enum.IsDefined(layout.Feed) ? null : new("layout.feed", new MustBe("any, centre or end")),
        Enum.IsDefined(layout.Valves) ? null : new("layout.valves", new MustBe("any or edge")),
        Positive("layout.pipeSizes", layout.PipeSizes ?? 1),
    ];

    private static bool IsPolygon(FieldPart part) =>
        part.Holes.Prepend(part.Shell).All(ring => HasPoints(ring, 3)) && part.ToShape().IsValid;

    private static bool HasPoints(IReadOnlyList<PlanPoint> path, int least) =>
        path.Distinct().Count() >= least && path.All(point => double.IsFinite(point.XM + point.YM));

    private static CaseProblem?[] OfFarm(FarmCase farm)
    {
        var (operation, prices, losses) = (farm.Operation, farm.Prices, farm.Losses);
        return
        [
            Finite(farm.LandKey, farm.Field.Terrain is PlaneTerrain plane ? [plane.SlopeX, plane.SlopeY] : []),
            Unless("operation.hoursPerDay", "above 0 and at most 24", value => value is > 0 and <= 24, operation.HoursPerDay),
            Share("operation.pumpEfficiency", operation.PumpEfficiency),
            Positive("operation.shifts", operation.Shifts ?? 1),
            .. farm.Economics.Tariff.Select((period, index) => ClockTime($"{SupplyRules.PeriodKey(index)}.from", period.FromHour)
                ?? ClockTime($"{SupplyRules.PeriodKey(index)}.to", period.ToHour)
                ?? NotNegative($"{SupplyRules.PeriodKey(index)}.price", period.Price)),
            NotNegative("economics.demandCharge", farm.Economics.DemandChargePerKw),
            Unless("economics.years", "from 1 to 1000", value => value is >= 1 and <= 1000, farm.Economics.Years),
            NotNegative("economics.energyPrice", farm.Economics.EnergyPrice),
            Positive("economics.shaftKwhPerUnit", farm.Economics.ShaftKwhPerUnit ?? 1),
            Unless("economics", "rates above -1", value => value > -1, farm.Economics.Interest, farm.Economics.EnergyEscalation),
            .. new[] { prices.PePipe, prices.PvcPipe, prices.PeTee, prices.PvcTee }.Select(Of),
            NotNegative("prices", prices.ControlHeadPerM3h, prices.PumpPerHorsepower, prices.EndPlug, prices.Regulator),
            Finite("prices.controlHead.fixed", prices.ControlHeadFixed),
            NotNegative("losses.controlHead", losses.ControlHead.Coefficient, losses.ControlHead.Exponent),
            NotNegative("losses.regulator", losses.Regulator.Constant, losses.Regulator.Linear, losses.Regulator.Quadratic),
            NotNegative("losses.roughness", losses.RoughnessMm),
            .. farm.Catalog is { } catalog ? Of(catalog) : [],
            .. Of(farm.Practice, farm.Installation),
        ];
    }

    private static CaseProblem?[] Of(Practice rules, Installation prices) =>
    [
        Share("practice.workingPressure", rules.WorkingPressure),
        Unless("practice.dutyShutOff", "finite and at least 1", value => value >= 1, rules.DutyShutOff),
        Unless("practice", "shares from 0 to under 1", value => value is >= 0 and < 1,
            rules.SpareHead, rules.RegulatorTolerance, rules.AlikePipes),
        NotNegative("practice", rules.SettingStepM, rules.FlushVelocityMPerS, rules.ShortestSectionM),
        NotNegative("installation", prices.TrenchPerM ?? 0, prices.LayPipePerM ?? 0, prices.LayLateralPerM ?? 0,
            prices.PerValve ?? 0, prices.ControlWirePerM ?? 0),
    ];

    private static CaseProblem? Of(PriceCurve curve) => NotNegative("prices", curve.Coefficient, curve.Exponent);

    private static CaseProblem?[] Of(string key, Emitter emitter) =>
    [
        Positive($"{key}.flow", emitter.FlowLph),
        Positive($"{key}.pressure", emitter.HeadM),
        Positive($"{key}.minPressure", emitter.MinHeadM),
        Positive($"{key}.maxPressure", emitter.MaxHeadM),
        Unless($"{key}.exponent", "from 0 to 1", value => value is >= 0 and <= 1, emitter.Exponent),
        NotNegative($"{key}.variation", emitter.Variation),
        NotNegative(key, emitter.Price, emitter.BarbKd ?? 0, emitter.BarbLengthM ?? 0),
    ];

    private static CaseProblem?[] Of(Catalog catalog) =>
    [
        .. catalog.Pipes.Select(row => row.Pipe).Concat(catalog.Emitters.Select(row => row.Dripline).OfType<Networks.Pipe>())
        .Select(pipe =>
            Positive("catalog.pipes", pipe.DiameterMm, pipe.RatingM ?? 1, pipe.StockLengthM ?? 1, pipe.OutsideMm ?? 1,
                pipe.WallMm ?? 1)
                ?? NotNegative("catalog.pipes", pipe.PricePerM, pipe.Waste)),
        .. catalog.Fittings.Select(row => NotNegative("catalog.fittings", row.Price)),
        .. catalog.Valves.Select(row => Positive("catalog.valves", row.KvM3h, row.MaxFlowM3h)
            ?? NotNegative("catalog.valves", row.Price, row.MinFlowM3h, row.DifferentialM)),
        .. catalog.Filters.Select(row => Positive("catalog.filters", row.MaxFlowM3h, row.OpeningUm)
            ?? NotNegative("catalog.filters", row.Price, row.LossM, row.MinFlowM3h, row.CleaningHeadM, row.CleaningFlowM3h)),
        .. catalog.Pumps.Select(pump => Share("catalog.pumps", pump.MinSpeed)
            ?? NotNegative("catalog.pumps",
            [pump.Price, .. pump.Curve.SelectMany(point => new[] { point.FlowM3h, point.HeadM, point.Efficiency })])),
        .. catalog.Emitters.SelectMany(row => Of("catalog.emitters", row.Emitter)
        .Append(Positive("catalog.emitters", row.SpacingM ?? 1))),
    ];

    private static CaseProblem? Finite(string key, params double[] values) => Unless(key, "finite", _ => true, values);

    private static CaseProblem? Positive(string key, params double[] values) =>
        Unless(key, "finite and above 0", value => value > 0, values);

    private static CaseProblem? NotNegative(string key, params double[] values) =>
        Unless(key, "finite and not negative", value => value >= 0, values);

    private static CaseProblem? Share(string key, double share) =>
        Unless(key, "a fraction above 0 and at most 1", value => value is > 0 and <= 1, share);

    private static CaseProblem? ClockTime(string key, double hour) =>
        Unless(key, "from 0 to 24 hours after midnight", value => value is >= 0 and <= 24, hour);

    private static CaseProblem? Unless(string key, string rule, Func<double, bool> holds, params double[] values) =>
        values.All(value => double.IsFinite(value) && holds(value)) ? null : new(key, new MustBe(rule));
}
