using DripOpt.Model.Cases;
using DripOpt.Model.Fields;
using DripOpt.Solvers.Continuous;
using DripOpt.Solvers.Messages;
using DripOpt.Solvers.Shifts;
using DripOpt.Solvers.Tests.Continuous;

namespace DripOpt.Solvers.Tests.Shifts;

public class DiagnosisTests
{
    private static readonly FarmCase Vines = Farms.Vineyard, Trees = Farms.Orchard with { Rules = Rules.Corrected };

    private static readonly Dictionary<string, FarmCase> Troubled = new()
    {
        ["source"] = Trees.WithSource(50),
        ["hours"] = Vines.WithSource(1000) with { Operation = Vines.Operation with { HoursPerDay = 2 } },
        ["runoff"] = Vines with { Soil = Vines.Soil with { InfiltrationMmPerH = 2 } },
        ["runoff in the hours"] = Vines with
        {
            Soil = Vines.Soil with { InfiltrationMmPerH = 3 },
            Operation = Vines.Operation with { Shifts = 5 }
        },
        ["variation"] = Vines with { Emitter = Vines.Emitter with { Variation = 0.15 } },
        ["lateral"] = Vines with { Limits = Vines.Limits with { LateralLength = new(60, 100) } },
        ["manifold"] = Vines with { Limits = Vines.Limits with { ManifoldLength = new(50, 60) } },
        ["odd columns"] = Farms.Orchard with { Field = new RectangleField(555, 330) },
        ["too many shifts"] = Vines with { Operation = Vines.Operation with { Shifts = 9 } },
        ["too few shifts"] = Vines with { Operation = Vines.Operation with { Shifts = 1 } },
        ["shifts and rows"] = Farms.Orchard with { Operation = Farms.Orchard.Operation with { Shifts = 4 } },
        ["whole shifts"] = Farms.Almonds.WithSource(260),
        ["whole rows"] = Vines.WithSource(29.5) with { Field = new RectangleField(437, 283) },
        ["slope"] = Vines with { Field = Vines.Field with { Terrain = new PlaneTerrain(0.3, 0) } },
        ["velocity"] = Vines with { Limits = Vines.Limits with { MaxVelocityMPerS = 0.001 } },
        ["two at once"] = Vines.WithSource(20) with { Emitter = Vines.Emitter with { Variation = 0.15 } },
    };

    [Theory]
    [InlineData(100, 2.5, "A manifold needs two laterals; at 2.5 m apart, the field's width holds 1.")]
    [InlineData(2, 100, "at 0.75 m apart, the field's length holds 2.")]
    public void A_field_too_small_for_one_subunit_is_told_so(double lengthM, double widthM, string reason) =>
        Assert.Contains(reason, Assert.Single(FarmDesigner.Design(Vines with { Field = new RectangleField(lengthM, widthM) }).Reasons));

    // The figures follow from each case's water need, emitter law and spacings.
    [Theory]
    [InlineData("source", "The crop needs 72.6 m3/h for 20 h a day; the source gives 50 m3/h",
        "water.availableFlow from 50 m3/h to 72.6 m3/h")]
    [InlineData("hours", "one shift needs 2.64 h a day; the case allows 2 h", "operation.hoursPerDay from 2 h to 2.")]
    [InlineData("runoff", "The soil takes 1.313 L/h from an emitter without runoff; the emitter gives at least 1.581",
        "soil.infiltrationRate")]
    [InlineData("runoff in the hours", "5 shifts need 2.238 L/h", "operation.shifts from 5 to 4")]
    [InlineData("variation", "brings uniformity down to 86.53 %", "limits.uniformity from 90 % to 8")]
    [InlineData("lateral", "the nearest that fit are 54.375 m and 108.75 m", "limits.lateralLength.min from 60 m to 54.3 m")]
    [InlineData("manifold", "the nearest that fit are 47.5 m and 71.25 m", "limits.manifoldLength.min from 50 m to 47.5 m")]
    [InlineData("odd columns", "111 emitters along the field's length cannot be shared equally",
        "rules from published to corrected")]
    [InlineData("too many shifts", "9 shifts need 23.79 h a day", "operation.shifts from 9 to 6")]
    [InlineData("too few shifts", "The case asks for one shift, and a shift then draws at least 106.7 m3/h",
        "operation.shifts from 1 to 2")]
    [InlineData("shifts and rows", "2, 3, 6. None divides into 4 shifts", "operation.shifts from 4 to 3")]
    [InlineData("whole shifts", "No more than 3 shifts can finish in 22 h a day, and a shift then draws at least 301.7 m3/h",
        "operation.hoursPerDay from 22 h to 22.1 h")]
    [InlineData("whole rows", "draws 29.7 m3/h", "water.availableFlow from 29.5 m3/h to 29.7 m3/h")]
    [InlineData("slope", "the ground rises", "limits.lateralLength.min")]
    [InlineData("velocity", "Even pipes of 2000 mm", "limits.maxVelocity")]
    [InlineData("two at once", "The crop needs 30.2 m3/h", ", and limits.uniformity")]
    public void An_infeasible_case_names_its_conflict_and_changes_that_give_a_design(string trouble, string conflict, string change)
    {
        var farm = Troubled[trouble];

        var result = FarmDesigner.Design(farm);

        Assert.Equal(DesignStatus.Infeasible, result.Status);
        string reasons = string.Join('\n', result.Reasons);
        Assert.Contains(conflict, reasons);
        Assert.Equal(trouble == "two at once"
            ? 2
            : 1, result.Reasons.Count(reason => !reason.StartsWith("Changing", StringComparison.Ordinal)));
        Assert.Contains(change, reasons);
        Assert.All(Remedies.Find(farm, ContinuousDiagnosis.HasDesign, CancellationToken.None), remedy =>
        {
            Assert.Contains($"{remedy.Changing} would give a design.", result.Reasons);
            Assert.NotNull(RandomFarms.Search(remedy.Farm).Best);
        });
    }

    [Fact]
    public void A_conflict_proves_that_there_is_no_design_and_every_remedy_gives_one()
    {
        int mended = 0;
        RandomFarms.ForEach(200, (farm, _) =>
        {
            var model = new FarmModel(farm);
            if (RandomFarms.Search(farm, prune: false).Best is not null)
            {
                Assert.Empty(Conflicts.Find(farm, model.Space.Emitters));
                Assert.Empty(Conflicts.OfTiling(farm));
                Assert.True(ContinuousDiagnosis.HasDesign(farm));
                return;
            }
            var remedies = Remedies.Find(farm, ContinuousDiagnosis.HasDesign, CancellationToken.None);
            Assert.NotEmpty(remedies);
            Assert.All(remedies, remedy => Assert.NotNull(RandomFarms.Search(remedy.Farm, prune: false).Best));
            Assert.True(ContinuousDiagnosis.Explain(model, CancellationToken.None).Count > remedies.Count);
            mended++;
        });
        Assert.True(mended > 20);
    }

    [Fact]
    public void Any_field_is_diagnosed_from_its_emitter_count()
    {
        var farm = Trees.WithSource(50)
            .WithMetricPipes() with
        { Field = new OutlineField([new([new(0, 0), new(700, 0), new(0, 700)], [])]) };

        var reasons = Conflicts.Explain(farm, emitters: 9000).Select(reason => reason.ToString()).ToList();

        Assert.Equal("The crop needs 90 m3/h for 20 h a day; the source gives 50 m3/h.", reasons[0]);
        Assert.Contains("Changing water.availableFlow from 50 m3/h to 90 m3/h would end that.", reasons);
        Assert.Empty(Conflicts.Explain(farm, emitters: 4000));
    }

    [Fact]
    public void Limits_that_no_grid_fits_do_not_rule_out_other_layouts()
    {
        Assert.IsType<NoTiling>(Assert.Single(Conflicts.OfTiling(Troubled["lateral"])));
        Assert.Empty(Conflicts.Explain(Troubled["lateral"], emitters: 1000));
    }

    // 9,000 emitters of 200 L a day are 1,800 m³: 180 m³/h for ten hours, or 15 hours at 120 m³/h.
    [Fact]
    public void A_window_shortens_the_day_and_the_remedy_widens_it()
    {
        var farm = Trees with { Water = Trees.Water with { AvailableFlowM3h = 120, FromHour = 20, ToHour = 6 } };

        var reasons = Conflicts.Explain(farm, emitters: 9000).Select(reason => reason.ToString()).ToList();

        Assert.Equal("The crop needs 180 m3/h for 10 h a day; the source gives 120 m3/h.", reasons[0]);
        Assert.Contains("Changing water.to from 06:00 to 11:00 would end that.", reasons);
        Assert.DoesNotContain(reasons, reason => reason.Contains("hoursPerDay"));
    }
}

file static class Sources
{
    public static FarmCase WithSource(this FarmCase farm, double flowM3h) =>
        farm with { Water = farm.Water with { AvailableFlowM3h = flowM3h } };
}
