using DripOpt.Host.Cases;
using DripOpt.Host.Output;
using DripOpt.Host.Studies;

namespace DripOpt.Host.Tests.Studies;

public class WholeFarmStudyTests
{
    private static readonly LoadedCase MixedFarm = CaseReader.ReadFile(Repository.PathOf("cases/mixed-farm.yaml"));

    [Fact]
    public void A_field_that_keeps_its_own_uniformity_is_named()
    {
        var plan = new StudyPlan(MixedFarm, [StudyAxis.Parse("limits.uniformity=88 %,90 %")]);
        Assert.Contains("limits.uniformity: is not varied in a field that has its own: Onions.", plan.Warnings.InMetric());
    }

    [Fact]
    public void A_field_s_own_key_reads_in_US_units()
    {
        var plan = new StudyPlan(MixedFarm, [StudyAxis.Parse("fields.Vines.emitter.maxPressure=20 m")]);
        Assert.Equal("28.4 psi", DisplayUnits.Us.Word(plan.Say(0, 0)));
    }

    [Fact]
    public async Task A_catalogue_study_claims_no_proof_and_without_a_pump_shows_no_head()
    {
        string[] study = ["study", Repository.PathOf("cases/tank.yaml"), "--vary", "operation.shifts=1,2"];
        var (text, json) = (await Cli.RunAsync(study), await Cli.RunAsync([.. study, "--json"]));

        Assert.Contains("2 best found", text.Out);
        Assert.DoesNotMatch("optimal|proved|Head", text.Out);
        Assert.All(json.Json["points"]!.AsArray(), point =>
            Assert.Equal(("feasible", "layouts tried"), ((string?)point!["status"], (string?)point["boundCovers"])));
    }
}
