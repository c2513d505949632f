using DripOpt.Model.Catalogs;

namespace DripOpt.Model.Tests.Catalogs;

public class CatalogPumpTests
{
    [Theory]
    [InlineData(30, 0.65, 50 * 50 / 30.0)] // By the ratio of the two heads. Their straight line gives 70.
    [InlineData(0, 0.65, 150)] // Twice the line's rise.
    [InlineData(50, 0.65, 50 * 4 / 3.0)] // Flat, and at its best at the first point.
    [InlineData(50, 0.75, 50 * 16 / 15.0)] // Flat, and at its best at twice the flow.
    public void A_curve_is_extended_to_zero_flow(double secondM, double secondEfficiency, double shutOffM)
    {
        var pump = new CatalogPump("P", [new(25, 50, 0.65), new(50, secondM, secondEfficiency)], 0);

        Assert.Equal(shutOffM, pump.ShutOffHeadM, 1e-9);
        Assert.Equal((shutOffM + 50) / 2, pump.At(12.5, 1).HeadM, 1e-9);
        Assert.Equal(0.9, pump.SpeedFor(9, 0.81 * (0.6 * shutOffM + 0.4 * 50)), 1e-9);
        Assert.Equal(shutOffM, Assert.IsType<CurveIsExtended>(pump.ShutOffWarning).ShutOffHeadM, 1e-9);
    }

    [Fact]
    public void A_curve_that_starts_at_zero_flow_is_taken_as_it_is()
    {
        var pump = new CatalogPump("P", [new(0, 80, 0), new(25, 50, 0.65)], 0);

        Assert.Equal(80, pump.ShutOffHeadM);
        Assert.Null(pump.ShutOffWarning);
    }

    [Fact]
    public void No_concave_curve_is_judged_below_its_true_shut_off_head()
    {
        var random = new Random(1);
        for (int trial = 0; trial < 500; trial++)
        {
            double power = 1 + 3 * random.NextDouble(), first = 0.05 + 0.7 * random.NextDouble(), second = first + 0.2;
            PumpPoint At(double share) => new(100 * share, 60 * (1 - Math.Pow(share, power)), random.NextDouble());

            Assert.True(new CatalogPump("P", [At(first), At(second)], 0).ShutOffHeadM >= 60);
        }
    }
}
