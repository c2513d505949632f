using CsCheck;
using DripOpt.Model.Cases;
using DripOpt.Model.Catalogs;
using DripOpt.Model.Costs;
using DripOpt.Model.Fields;

namespace DripOpt.Model.Tests.Cases;

public class CaseRulesTests
{
    private static readonly FarmCase One = Farms.Vineyard.WithMetricPipes() with { Field = new RectangleField(100, 100) };
    private static readonly FarmField West = new("West", Plot(0)), East = new("East", Plot(100));
    private static readonly FarmCase Two = One.WithFields([West, East]);
    private static readonly FarmCase Paper = Farms.Vineyard;
    private static readonly CatalogPump Owned = new("Old", [new(0, 50, 0), new(40, 30, 0.6)], 0) { Owned = true };
    private static readonly Crop Twin = One.Crop with { LateralSpacingM = 2, LateralsPerRow = 2, LateralGapM = 1 };

    // Each is named by the key that must be blamed, and then by words that the message must have.
    private static readonly Dictionary<string, FarmCase> Nonsense = new()
    {
        ["fields[2]: overlaps \"West\" by 1000 m2"] = One.WithFields([West, East with { Field = Plot(90) }]),
        ["fields[2].name: also the name of fields[1]"] = One.WithFields([West, East with { Name = "WEST" }]),
        ["fields[1].name: is empty"] = One.WithFields([West with { Name = " " }]),
        ["fields[2]: site.terrain"] =
            One.WithFields([West, East with { Field = Plot(100) with { Terrain = new PlaneTerrain(0.1, 0) } }]),
        ["fields[2]: anchor"] = One.WithFields([West, East with { Field = Plot(100) with { Anchor = new(10, 45) } }]),
        ["field: WithFields"] = Two with { Field = Plot(0) },
        ["fields[2].crop.lateralGap: under 4 m"] = One.WithFields([West, East with { Crop = Twin with { LateralGapM = 4 } }]),
        ["crop.lateralGap: above 0"] = Two with { Crop = Twin with { LateralGapM = 0 } },
        ["crop.lateralGap: two or more"] = One with { Crop = Twin with { LateralsPerRow = 1 } },
        ["crop.lateralsPerRow: above 0"] = One with { Crop = Twin with { LateralsPerRow = 0 } },
        ["fields[1].operation.efficiency: a fraction"] = One.WithFields([West with { Efficiency = 90 }, East]),
        ["fields[2].emitter.flow: above 0"] = One.WithFields([West, East with { Emitter = One.Emitter with { FlowLph = 0 } }]),
        ["fields[2]: wholly"] = Two with { Site = new() { KeepOut = [Box(99.9, -5, 210, 105)] } },
        ["water.location: inside site.keepOut"] = Two with { Site = new() { KeepOut = [Box(-5, -5, 5, 5)] } },
        ["water.headWorks: inside site.keepOut"] =
            With(Two, water => water with { HeadWorks = new(-20, 0) }) with { Site = new() { KeepOut = [Box(-25, -5, -15, 5)] } },
        ["site.keepOut: crosses"] =
            Two with { Site = new() { KeepOut = [new([new(0, 0), new(9, 9), new(9, 0), new(0, 9)], [])] } },
        ["site.lanes: two or more"] = Two with { Site = new() { Lanes = [[new(1, 1)]] } },
        ["water.staticPressure: below"] = With(One, water => water with { PressureM = 30, StaticPressureM = 20 }),
        ["water.leastLift: more than"] = With(One, water => water with { LeastLiftM = 13 }),
        ["water.drawdown: finite"] = With(One, water => water with { DrawdownM = double.NaN }),
        ["water.to: is missing"] = With(One, water => water with { FromHour = 20 }),
        ["water.to: empty"] = With(One, water => water with { FromHour = 20, ToHour = 20 }),
        ["water.from: 0 to 24"] = With(One, water => water with { FromHour = 25, ToHour = 2 }),
        ["water.pump: no siphon"] = With(One, water => water with { Pump = PumpChoice.None }),
        ["water.pump: no field lies lower"] = With(One, water => water with { Pump = PumpChoice.None, LiftM = 2 }),
        ["water.pump: owned"] =
            With(One, water => water with { Pump = PumpChoice.None }) with { Catalog = One.Catalog! with { Pumps = [Owned] } },
        ["catalog.pumps: both"] = One with { Catalog = One.Catalog! with { Pumps = [Owned, Owned with { Name = "Older" }] } },
        ["economics.tariff[2]: economics.tariff[1]"] = Priced(One, new(22, 8, 0.1), new(7, 9, 0.2)),
        ["economics.tariff[1].to: empty"] = Priced(One, new TariffPeriod(6, 6, 0.1)),
        ["economics.tariff: electricity"] =
            Priced(One with { Economics = One.Economics with { EnergySource = EnergySource.Diesel } },
            new TariffPeriod(22, 8, 0.1)),
        ["fields: the limit is 250,000,000"] =
            Two with { Crop = One.Crop with { EmitterSpacingM = 0.01, LateralSpacingM = 0.005 } },
        ["fields: the limit is 100"] =
            One.WithFields([.. Enumerable.Range(0, 101).Select(i => new FarmField($"{i}", Plot(100 * i)))]),
        ["fields: continuous"] = Paper.WithFields([West, East]),
        ["water.pressure: continuous"] = With(Paper, water => water with { PressureM = 10 }),
        ["water.drawdown: continuous"] = With(Paper, water => water with { DrawdownM = 10 }),
        ["water.pump: continuous"] = With(Paper, water => water with { Pump = PumpChoice.None }),
        ["water.from: continuous"] = With(Paper, water => water with { FromHour = 20, ToHour = 6 }),
        ["operation.regulators: continuous"] = Paper with { Operation = Paper.Operation with { Regulators = false } },
        ["economics.tariff: continuous"] = Priced(Paper, new TariffPeriod(22, 8, 0.1)),
        ["economics.demandCharge: continuous"] = Paper with { Economics = Paper.Economics with { DemandChargePerKw = 40 } },
        ["crop.lateralsPerRow: continuous"] = Paper with { Crop = Twin },
        ["site.keepOut: continuous"] = Paper with { Site = new() { KeepOut = [Box(20, 20, 30, 30)] } },
    };

    private static readonly Dictionary<string, FarmCase> Sound = new()
    {
        ["fields that touch"] = Two,
        ["a sliver of 20 cm between parcels"] = One.WithFields([West, East with { Field = Plot(99.8) }]),
        ["new ground under the same fields"] = Two with { Field = Two.Field with { Terrain = new PlaneTerrain(0.01, 0) } },
        ["a source on a keep-out's edge"] = Two with { Site = new() { KeepOut = [Box(-10, -5, 0, 5)] } },
        ["a siphon to lower land"] = With(One, water => water with { Pump = PumpChoice.None, LiftM = 2 }) with
        {
            Field = new RectangleField(100, 100) { Terrain = new PlaneTerrain(-0.2, 0) },
        },
        ["periods that meet"] = Priced(One, new(22, 8, 0.1), new(8, 22, 0.2)),
        ["water all day"] = With(One, water => water with { FromHour = 0, ToHour = 24 }),
        ["an automatic pump in continuous sizing"] = With(Paper, water => water with { Pump = PumpChoice.Auto }),
    };

    public static TheoryData<string> Faults => [.. Nonsense.Keys];

    public static TheoryData<string> Oddities => [.. Sound.Keys];

    [Theory]
    [MemberData(nameof(Faults))]
    public void Nonsense_is_refused_once_by_its_key(string fault)
    {
        string message = Assert.Throws<ArgumentException>(() => CaseRules.ThrowIfInvalid(Nonsense[fault])).Message;
        string[] expected = fault.Split(": ", 2);
        Assert.StartsWith($"{expected[0]}: ", Assert.Single(message.Split('\n')), StringComparison.Ordinal);
        Assert.Contains(expected[1], message, StringComparison.Ordinal);
    }

    [Theory]
    [MemberData(nameof(Oddities))]
    public void What_is_odd_but_possible_is_taken(string oddity) =>
        Assert.Null(Record.Exception(() => CaseRules.ThrowIfInvalid(Sound[oddity])));

    [Fact]
    public void A_lane_through_a_keep_out_is_doubted()
    {
        var farm = Two with { Site = new() { KeepOut = [Box(20, -15, 50, -5)], Lanes = [[new(0, -10), new(200, -10)]] } };
        Assert.Equal(30, Assert.IsType<LaneInKeepOut>(Assert.Single(CaseRules.Doubts(farm)).Message).LengthM, 0.2);
    }

    [Fact]
    public void Two_periods_are_refused_just_when_some_hour_is_in_both()
    {
        var period = Gen.Select(Gen.Int[0, 23], Gen.Int[1, 23]);
        Gen.Select(period, period).Seeded().Sample((one, other) =>
        {
            var farm = Priced(One, Period(one), Period(other));
            return Hours(one).Intersect(Hours(other)).Any() == CaseRules.Contradictions(farm).Any();
        }, iter: 500, threads: 1);

        static TariffPeriod Period((int Start, int Length) span) => new(span.Start, (span.Start + span.Length) % 24, 0.1);
        static IEnumerable<int> Hours((int Start, int Length) span) =>
            Enumerable.Range(span.Start, span.Length).Select(h => h % 24);
    }

    private static FieldPart Box(double westM, double southM, double eastM, double northM) =>
        new([new(westM, southM), new(eastM, southM), new(eastM, northM), new(westM, northM)], []);

    private static OutlineField Plot(double westM) => new([Box(westM, 0, westM + 100, 100)]);

    private static FarmCase With(FarmCase farm, Func<WaterSource, WaterSource> change) =>
        farm with { Water = change(farm.Water) };

    private static FarmCase Priced(FarmCase farm, params TariffPeriod[] tariff) =>
        farm with { Economics = farm.Economics with { Tariff = tariff } };
}
