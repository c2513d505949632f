namespace DripOpt.Host.Tests.Reports;

public class DesignOutputTests
{
    private static readonly string Vineyard = Repository.PathOf("cases/vineyard.yaml");

    private static Dictionary<string, byte[]> Contents(string folder) =>
        Directory.GetFiles(folder).ToDictionary(path => Path.GetFileName(path), File.ReadAllBytes);

    [Fact]
    public async Task The_summary_has_what_a_planner_wants_first()
    {
        var run = await Cli.RunAsync("design", Repository.PathOf("cases/sharaf-43.yaml"));
        Assert.Equal(0, run.Exit);
        string[] expected =
        [
            "43.21 feddan", "123,129 EGP", "2,849 EGP/feddan", "optimal", "Check", "Pump", "8.6 mm", "Warnings", "Materials",
                "Limits that bind",
            "What easing a limit would save", "each shift count", "chosen", "Defaults used",
        ];
        Assert.All(expected, text => Assert.Contains(text, run.Out));
    }

    [Fact]
    public async Task The_summary_of_a_catalogue_design_fits_a_terminal()
    {
        var run = await Cli.RunAsync("design", Repository.PathOf("cases/pistachios-us.yaml"), "--units", "us", "--shifts", "2");
        Assert.Matches(@"reducer to [\d.]+ in", run.Out);
        Assert.Contains("lateral: Dripline", run.Out);
        Assert.All(run.Out.Split('\n'), line => Assert.InRange(line.Length, 0, 110));
    }

    [Fact]
    public async Task Units_change_the_documents_and_leave_the_JSON_alone()
    {
        using var scratch = new Scratch();
        var us = await Cli.RunAsync("design", Vineyard, "--units", "us", "--json", "--out", scratch.Folder);
        Assert.Equal((await Cli.RunAsync("design", Vineyard, "--json")).Out, us.Out);
        Assert.Equal(us.Out, File.ReadAllText(scratch.PathOf("design.json")));
        Assert.Equal(["design.json", "design.xlsx", "materials.csv", "plan.dxf", "plan.svg", "report.html"],
            Contents(scratch.Folder).Keys.Order());
        Assert.Contains("gpm", File.ReadAllText(scratch.PathOf("report.html")));
    }

    [Fact]
    public async Task Unknown_units_are_bad_input()
    {
        var run = await Cli.RunAsync("design", Vineyard, "--units", "1");
        Assert.Equal(2, run.Exit);
        Assert.Contains("metric or us", run.Error);
    }

    [Fact]
    public async Task A_failed_write_leaves_the_earlier_files_whole()
    {
        using var scratch = new Scratch();
        foreach (string name in new[] { "design.json", "design.xlsx", "materials.csv", "report.html", "plan.svg" })
            scratch.Write(name, $"the earlier {name}");
        Directory.CreateDirectory(scratch.PathOf("plan.dxf"));
        var before = Contents(scratch.Folder);

        var run = await Cli.RunAsync("design", Vineyard, "--out", scratch.Folder);
        Assert.Equal(2, run.Exit);
        Assert.Contains("plan.dxf: cannot be written", run.Error);
        Assert.DoesNotContain("Written to", run.Out);
        Assert.Equal(before, Contents(scratch.Folder));
    }

    [Fact]
    public async Task With_no_design_the_reasons_are_written_and_earlier_files_are_named()
    {
        using var scratch = new Scratch();
        string dry = scratch.Write("dry.yaml", File.ReadAllText(Vineyard).Replace("60 m3/h", "10 m3/h"));
        scratch.Write("plan.svg", "an earlier plan");

        var run = await Cli.RunAsync("design", dry, "--units", "us", "--out", scratch.Folder);
        Assert.Equal(3, run.Exit);
        Assert.Equal(["design.json", "dry.yaml", "plan.svg", "report.html"], Contents(scratch.Folder).Keys.Order());
        Assert.All([run.Out, File.ReadAllText(scratch.PathOf("report.html"))], text => Assert.Contains("44 gpm", text));
        Assert.Contains("not part of this result: plan.svg", run.Error);
    }
}
