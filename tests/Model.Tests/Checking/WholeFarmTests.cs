using DripOpt.Model.Cases;
using DripOpt.Model.Checking;
using DripOpt.Model.Fields;

namespace DripOpt.Model.Tests.Checking;

public class WholeFarmTests
{
    [Fact]
    public void Each_field_gets_its_own_water_from_its_own_emitter()
    {
        // Both are held at 10 m for 5 h. The vines get 2 L/h; the onions 1 L/h, on 0.5 by 1 m that use 6 mm a day.
        var (farm, design) = OneLateral.Of(Farms.Vineyard.Emitter with { HeadM = 10 }, 100, boreMm: 5000, settingM: 10);
        var onions = new FarmField("Onions", new OutlineField([new([new(-1, 0), new(0, 0), new(0, 51), new(-1, 51)], [])]))
        {
            Crop = farm.Crop with
            {
                EmitterSpacingM = 0.5,
                LateralSpacingM = 1,
                ReferenceEtMmPerDay = 6,
                CropCoefficient = 1,
                CoverFactor = 1
            },
            Emitter = farm.Emitter with { FlowLph = 1, Exponent = 0 },
            Efficiency = 0.75,
        };
        var report = DesignChecker.Check(farm.WithFields([new("Vines", farm.Field), onions]), design with
        {
            Fields = [new(RowFrame.East, 1), new(new(0), 0.5)],
            Subunits = [design.Subunits[0], design.Subunits[0] with { Field = 1 }],
            Shifts = [new([0, 1], 5)],
        });

        Assert.Equal(0.2 + 0.1, report.Shifts[0].FlowM3h, 1e-6);
        Assert.Equal(10, report.Subunits[0].WaterLitresPerDay, 1e-5);
        Assert.Equal((5, 4), (Math.Round(report.Subunits[1].WaterLitresPerDay, 5), report.Subunits[1].NeedLitresPerDay));
        Assert.Equal("Subunit 1 (Vines): daily water per emitter is 10 L, 0.7431 L under the limit of 10.7431 L.",
            Assert.Single(report.Violations).Text);
        Assert.Equal(0, report.Shifts[0].Emitters.FlowVariation, 1e-6);
    }

    [Theory]
    [InlineData(false)]
    [InlineData(true)]
    public void Random_farms_converge_and_each_emitter_obeys_its_own_fields_law(bool harsh)
    {
        int dry = 0;
        for (int seed = 0; seed < 80; seed++)
        {
            var (farm, design) = SampleFarms.Random(seed, harsh);
            var report = DesignChecker.Check(farm, design);
            Assert.True(report.Converged, $"Seed {seed} did not converge.");
            Assert.Empty(DesignChecker.CheckLayout(farm, design));
            foreach (var emitters in EmitterSurvey.Sample(farm, design, report, 1, 1).GroupBy(emitter => emitter.Subunit))
            {
                var field = farm.Fields[emitters.Key];
                var land = new Region(field.Field.Boundary, design.Frame);
                Assert.Equal(1000 * report.Subunits[emitters.Key].FlowM3h, emitters.Sum(emitter => emitter.FlowLph), 0.05);
                Assert.True(emitters.All(emitter => land.Holds(emitter.Point)
                    && emitter.FlowLph >= field.Emitter!.FlowLphAt(emitter.HeadM - 1e-5) - 1e-5
                    && emitter.FlowLph <= field.Emitter.FlowLphAt(emitter.HeadM + 1e-5) + 1e-5), $"Seed {seed}.");
            }
            dry += report.Shifts.Count(shift => shift.Emitters.HeadM.Min < 0 && farm.Fields.Count > 1);
        }
        Assert.True(!harsh || dry > 0, "The farms no longer reach the hard case.");
    }

    [Fact]
    public void The_grade_line_follows_a_turned_field()
    {
        for (int seed = 0; seed < 12; seed++)
        {
            var (farm, design) = SampleFarms.Random(seed);
            var report = DesignChecker.Check(farm, design);
            var (_, subunit, points) = GradeLine.ToWorstEmitter(farm, design, report);
            Assert.Equal(report.Subunits.Min(check => check.Emitters.HeadM.Min), points[^1].TotalHeadM - points[^1].GroundM,
                1e-5);

            // No emitter is more than 1 + 14 + 16 m from its valve.
            Assert.InRange(points[^1].DistanceM - design.Reaches.Take(subunit + 2).Sum(reach => reach.Route.LengthM), 1, 31);
        }
    }
}
