using DripOpt.Host.Cases;
using DripOpt.Host.Designs;
using DripOpt.Host.Tests.Input;

namespace DripOpt.Host.Tests.Designs;

/// <summary>Files of format 1, as users have them. They must always open: never make them afresh to mend a test.</summary>
public class FormatOneTests
{
    [Theory]
    [InlineData("continuous")]
    [InlineData("catalog")]
    public async Task A_saved_case_and_its_design_open_and_check_as_they_did(string name)
    {
        string design = PathOf($"{name}.json");
        Samples.AssertAlike(CaseReader.ReadFile(PathOf($"{name}.yaml")).Farm, DesignFile.Read(design).Case.Farm);

        var saved = System.Text.Json.Nodes.JsonNode.Parse(await File.ReadAllTextAsync(design))!["check"]!;
        var check = await Cli.RunAsync("check", design, "--json");
        Assert.Equal((0, true), (check.Exit, (bool)check.Json["passed"]!));
        Assert.Equal((double)saved["emissionUniformity"]!, (double)check.Json["emissionUniformity"]!, 1e-4);
        Assert.Equal((double)saved["shifts"]![0]!["flowM3h"]!, (double)check.Json["shifts"]![0]!["flowM3h"]!, 1e-2);
    }

    internal static string PathOf(string name) => Repository.PathOf($"tests/Host.Tests/Designs/Format1/{name}");
}
