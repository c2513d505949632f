using CsCheck;
using DripOpt.Host.Cases;
using DripOpt.Host.Tests.Input;

namespace DripOpt.Host.Tests.Cases;

public class UnitSystemTests
{
    // From the definitions of the foot, the US gallon (231 cubic inches) and the pound-force.
    private const double FootM = 0.3048, GallonL = 231 * 0.254 * 0.254 * 0.254,
        PsiKPa = 0.45359237 * 9.80665 / (0.0254 * 0.0254) / 1000;

    [Fact]
    public void US_and_metric_units_give_the_same_design()
    {
        var vineyard = CaseReader.ReadText(Samples.Vineyard);
        int designed = 0;
        Gen.Select(Gen.Int[400, 1200], Gen.Int[300, 900], Gen.Int[18, 40], Gen.Int[7, 12], Gen.Int[40, 100], Gen.Int[12, 20],
            Gen.Int[200, 500], Gen.Int[15, 30])
            .Seeded().Sample((lengthFt, widthFt, spacingIn, rowFt, centiGph, psi, gpm, centiInches) =>
            {
                (string Key, double Value, string Us, double Factor, string Metric)[] values =
                [
                    ("field.length", lengthFt, "ft", FootM, "m"), ("field.width", widthFt, "ft", FootM, "m"),
                    ("crop.emitterSpacing", spacingIn, "in", 2.54, "cm"), ("crop.lateralSpacing", rowFt, "ft", FootM, "m"),
                    ("crop.referenceEt", centiInches / 100.0, "in/day", 25.4, "mm/day"),
                        ("soil.infiltrationRate", 0.8, "in/h", 25.4, "mm/h"),
                    ("emitter.flow", centiGph / 100.0, "gph", GallonL, "L/h"), ("emitter.pressure", psi, "psi", PsiKPa, "kPa"),
                    ("water.availableFlow", gpm, "gpm", GallonL / 60, "L/s"), ("water.lift", 40, "ft", FootM, "m"),
                    ("limits.maxVelocity", 5, "ft/s", FootM, "m/s"), ("limits.minDiameter", 0.52, "in", 25.4, "mm"),
                ];
                var us = vineyard.With(values.Select(value => (value.Key, $"{value.Value} {value.Us}")))
                    .Design(new() { Comparisons = false });
                var metric = vineyard.With(values.Select(value => (value.Key, $"{value.Value * value.Factor} {value.Metric}")))
                    .Design(new() { Comparisons = false });

                Assert.Equal((metric.Status, metric.Solution?.Grid, metric.Solution?.Design.Shifts.Count),
                    (us.Status, us.Solution?.Grid, us.Solution?.Design.Shifts.Count));
                Samples.AssertAlike(metric.Solution?.Cost.Total, us.Solution?.Cost.Total, 1e-8);
                Samples.AssertAlike(metric.Solution?.DiametersMm, us.Solution?.DiametersMm, 1e-5);
                designed += us.Solution is null ? 0 : 1;
            }, iter: 20, threads: 1);
        Assert.InRange(designed, 5, 20);
    }
}
