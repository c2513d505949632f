using DripOpt.Host.Input;
using DripOpt.Host.Laterals;

namespace DripOpt.Host.Tests.Laterals;

public class EmitterCommandTests
{
    private static async Task<Cli> Fit(string csv, params string[] options)
    {
        using var scratch = new Scratch();
        return await Cli.RunAsync(["emitter", "fit", scratch.Write("cans.csv", csv), .. options]);
    }

    // q = √H, with cans 10 % either side of it.
    [Theory]
    [InlineData("pressure (m),flow (L/h)\n4,1.8\n4,2\n4,2.2\n16,3.6\n16,4\n16,4.4\n")]
    [InlineData("Bench 2\n\nTime (s);Volume (ml);Head (m)\n360;180;4\n360;200;4\n360;220;4\n180;180;16\n180;200;16\n180;220;16,0\n")]
    public async Task Flows_or_volumes_give_the_law_and_its_classes(string csv)
    {
        var fit = (await Fit(csv, "--json")).Json;

        Assert.Equal(1, (double)fit["k"]!, 1e-9);
        Assert.Equal(0.5, (double)fit["exponent"]!, 1e-9);
        Assert.Equal(0.1, (double)fit["variation"]!, 1e-9);
        Assert.Equal(("fullyTurbulent", "marginal"), ((string)fit["regime"]!, (string)fit["variationClass"]!));
    }

    // The example's cans were drawn about 4 L/h at 100 kPa, with an exponent of 0.47.
    [Theory]
    [InlineData("metric")]
    [InlineData("us")]
    public async Task All_that_it_prints_can_be_pasted_into_a_file(string units)
    {
        var run = await Cli.RunAsync("emitter", "fit", LateralCommandTests.Example("catch-cans.csv"), "--units", units);
        string file = $"format: 1\nlateral: {{insideDiameter: 14 mm, emitterSpacing: 1 m, length: 50 m}}\n{run.Out}";
        var emitter = LateralReader.Read(InputFile.FromText("line", file), LateralQuestion.Profile).Lines[0].Emitter;

        Assert.Equal(4, emitter.FlowLphAt(100 / 9.80665), 0.1);
        Assert.Equal(0.47, emitter.Exponent, 0.005);
    }

    [Theory]
    [InlineData("pressure (m),flow (L/h)\n10,4\n10,4.1\n", "two pressures")]
    [InlineData("pressure (m),volume (mL)\n10,4\n20,5\n", "needs the column")]
    [InlineData("pressure,flow (L/h)\n10,4\n20,5\n", "cans.csv:1: pressure: needs a unit")]
    [InlineData("pressure (m),flow (L/h)\n10,4\n2,0\n", "cans.csv:3: no emitter gave water")]
    public async Task Cans_that_cannot_be_fitted_exit_2(string csv, string error)
    {
        var run = await Fit(csv);

        Assert.Equal(2, run.Exit);
        Assert.Contains(error, run.Error);
    }
}
