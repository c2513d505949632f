using DripOpt.Model.Costs;
using DripOpt.Model.Hydraulics;
using DripOpt.Model.Laterals;
using DripOpt.Solvers.Laterals;

namespace DripOpt.Solvers.Tests.Laterals;

/// <summary>The figures are those of OPT-LAT (Misr J. Ag. Eng., 2017).</summary>
public class FieldComparisonTests
{
    // The emitter's price and life, the three cheapest pipes' prices and the maintenance shares are inferred.
    private static readonly LateralSize[] Sizes =
        [new(13.6, 0.8), new(15.6, 1), new(17, 1.2), new(22, 1.5), new(28, 1.7), new(36, 1.9)];

    private static readonly LateralCosts Costs = new()
    {
        Economics =
            new() { EnergySource = EnergySource.Diesel, EnergyPrice = 2.85, Years = 10, Interest = 0.1, EnergyEscalation = 0.15 },
        HoursPerYear = 300,
        PumpEfficiency = 0.75 * 0.6,
        ChargedHead = ChargedHead.Friction,
        EmitterYears = 8,
        PipeMaintenance = 0.02,
        EmitterMaintenance = 0.065,
    };

    private static readonly LateralLine Line = new()
    {
        Emitter = Lines.Emitter(4, 103 / Lines.KPaPerM, 0.45, 0.035) with { Price = 0.3 },
        DiameterMm = 13.6,
        SpacingM = 1,
        EmittersPerPlant = 3,
        Loss = new() { Law = LossLaw.HazenWilliams },
    };

    private static FieldComparison? CaseStudy(double lengthM = 160, double uniformity = 0.9) => FieldComparison.Of(
        Line, new(lengthM, 120, 3), Sizes,
            [new(LateralMeasure.Uniformity, uniformity), new(LateralMeasure.PressureVariation, 0.2)], Costs);

    [Fact]
    public void Uniformity_steps_to_92_percent_and_the_smallest_pipe_wins_both_ways()
    {
        var field = CaseStudy()!;

        Assert.Equal(0.92, field.Uniformity);
        Assert.Equal(90.7, field.MinHeadM * Lines.KPaPerM, 0.05);
        Assert.Equal(1.728, field.AllowedLossM, 0.002);
        Assert.Equal([13.6, 13.6],
            field.Options.GroupBy(option => option.Division!.Along).Select(way => EconomicDiameter.Cheapest(way)!.Size.DiameterMm));
        Assert.Equal(0.9, CaseStudy(lengthM: 120)!.Uniformity);
    }

    // The table's first running cost is a misprint, 0.0419: Fig. 6 and the total both have 0.0429.
    [Theory]
    [InlineData(120, 13.6, 0.5755, 15.45, 0.1864, 0.0429, 0.229)]
    [InlineData(120, 15.6, 0.2867, 13.74, 0.219, 0.0432, 0.262)]
    [InlineData(120, 17, 0.1858, 13.12, 0.2515, 0.0459, 0.297)]
    [InlineData(120, 22, 0.0512, 12.29, 0.3004, 0.0502, 0.351)]
    [InlineData(120, 28, 0.0155, 12.07, 0.3329, 0.0537, 0.387)]
    [InlineData(120, 36, 0.0045, 12, 0.3654, 0.0576, 0.423)]
    [InlineData(160, 13.6, 1.3316, 19.62, 0.1864, 0.0526, 0.239)]
    [InlineData(160, 15.6, 0.6633, 15.95, 0.219, 0.048, 0.267)]
    [InlineData(160, 17, 0.43, 14.6, 0.2515, 0.049, 0.301)]
    [InlineData(160, 22, 0.1184, 12.71, 0.3004, 0.051, 0.351)]
    [InlineData(160, 28, 0.0359, 12.2, 0.3329, 0.054, 0.387)]
    [InlineData(160, 36, 0.0104, 12.04, 0.3654, 0.0576, 0.423)]
    public void Table_6(double sideM, double diameterMm, double frictionM, double variation, double capital, double running,
        double total)
    {
        var option = CaseStudy()!.Options.Single(option => option.Division!.SideM == sideM && option.Size.DiameterMm == diameterMm);

        Assert.Equal((1, sideM == 120 ? 58.0 : 78.0), (option.Division!.Manifolds, option.Summary!.LengthM));
        Assert.Equal(sideM == 120 ? 231.94 : 311.92, option.Summary.InletFlowLph, 0.1);
        Assert.Equal(frictionM, option.Division.FrictionM, 0.001);
        Assert.Equal(variation, 100 * option.Division.PressureVariation, 0.01);
        Assert.Equal(capital, option.Cost!.Capital, 0.0001);
        Assert.Equal(running, option.Cost.Maintenance + option.Cost.Energy, 0.0001);
        Assert.Equal(total, option.Cost.Total, 0.001);
    }

    [Fact]
    public void The_sum_of_equal_flows_gives_the_published_Christiansen_factor() =>
        Assert.Equal(0.3593, FieldComparison.EqualFlowLossesM(Line, 1)[58] / (58 * new ReachLoss(Line, 1).HeadM(0.232)), 0.0001);

    // Exact with a 5,000 m field and these uniformities, which are inferred; 0 to 3 % long from the printed inputs alone.
    [Theory]
    [InlineData(2, 10, 0.5, 0.030, true, 0.914, new[] { 75.5, 95.5, 113 })]
    [InlineData(3, 11.763, 0.625, 0.031, true, 0.914, new[] { 56.5, 73, 85.5 })]
    [InlineData(4, 10, 0.5, 0.027, false, 0.918, new[] { 47.5, 60.5, 71 })]
    [InlineData(6, 11.073, 0.392, 0.020, false, 0.926, new[] { 41, 52.5, 62 })]
    [InlineData(8, 10, 0.5, 0.030, false, 0.914, new[] { 30.0, 39, 45 })]
    public void Table_3(double flowLph, double headM, double exponent, double variation, bool smallBarb, double uniformity,
        double[] lengthsM)
    {
        var line = new LateralLine
        {
            Emitter = Lines.Emitter(flowLph, headM, exponent, variation),
            DiameterMm = 13.6,
            SpacingM = 0.5,
            Loss = Line.Loss with { Barb = smallBarb ? BarbSize.Small : BarbSize.Standard },
        };
        IEnumerable<double> LengthsM(double sideM, double target) => FieldComparison
            .Of(line, new(sideM, sideM, 0.5), Sizes[..3], [new(LateralMeasure.Uniformity, target)], Costs)!
            .Options.Take(3).Select(option => option.Summary!.LengthM);

        Assert.Equal(lengthsM, LengthsM(5000, uniformity));
        // A field so long that dividing it shortens nothing.
        Assert.All(LengthsM(1e6, 0.95 * Uniformity.Manufacturing(variation, 1)), (lengthM, i) =>
            Assert.InRange(lengthM / lengthsM[i], 1, 1.03));
    }

    [Fact]
    public void A_uniformity_that_the_emitters_alone_spoil_has_no_answer() => Assert.Null(CaseStudy(uniformity: 0.98));

    [Fact]
    public void Each_size_gets_the_fewest_manifolds_within_the_allowed_loss()
    {
        for (double sideM = 50; sideM < 2000; sideM += 37.5)
        {
            var field = CaseStudy(sideM)!;
            Assert.All(field.Options.Where(option => option.Division!.Along == "length"), option =>
            {
                var lossesM = FieldComparison.EqualFlowLossesM(option.Line, 1e5);
                int OutletsFor(int manifolds) => (int)((sideM - 3 * manifolds) / (2 * manifolds));
                int fewest = Enumerable.Range(1, 99).First(manifolds => lossesM[OutletsFor(manifolds)] <= field.AllowedLossM);
                Assert.Equal((fewest, OutletsFor(fewest)), (option.Division!.Manifolds, option.Summary!.Outlets));
            });
        }
    }
}
