using DripOpt.Host.Cases;
using DripOpt.Host.Input;
using DripOpt.Host.Laterals;
using DripOpt.Host.Output;
using DripOpt.Host.Tests.Input;
using static DripOpt.Host.Tests.Laterals.LateralCommandTests;

namespace DripOpt.Host.Tests.Laterals;

public class LateralReaderTests
{
    [Theory]
    [InlineData("profile", "profile.yaml", "insideDiameter", "diameter",
        "line.yaml:5: lateral.diameter: is not a known key. Did you mean lateral.insideDiameter?")]
    [InlineData("profile", "profile.yaml", "0.3 m", "[0.3 m, 0.4 m]", "lateral.emitterSpacing: is a list")]
    [InlineData("profile", "profile.yaml", "110 m\n", "0.1 m\n", "lateral.length: ends before the first emitter")]
    [InlineData("profile", "profile.yaml", "110 m\n", "9 km\n", "the limit is 20,000")]
    [InlineData("profile", "profile.yaml", "  slope", "  meanFlow: 2 L/h\n  slope",
        "lateral.meanFlow: follows from the inlet pressure")]
    [InlineData("profile", "profile.yaml", "limits:", "losses: {barb: large}\nlimits:",
        "losses.barb: is the same loss as emitter.barbKd")]
    [InlineData("profile", "profile.yaml", "limits:", "losses: {law: demir-on-line}\nlimits:", "losses.barbArea: is missing")]
    [InlineData("length", "profile.yaml", "flowVariation: 10 %", "", "limits: needs at least one")]
    [InlineData("diameter", "profile.yaml", "format: 1", "format: 1", "sizes: is missing")]
    [InlineData("length", "techline.yaml", "  inletPressure", "  #", "lateral.inletPressure: is missing")]
    [InlineData("diameter", "opt-lat.yaml", "  emitterSpacing", "  slope: 1 %\n  emitterSpacing",
        "lateral.slope: cannot be used with a field")]
    [InlineData("diameter", "opt-lat.yaml", "  years", "  fuelUnit: mcf\n  years", "economics.fuelUnit: does not suit")]
    [InlineData("diameter", "opt-lat.yaml", "300 h", "3 h/day", "operation.hoursPerYear: \"h/day\" is not a unit")]
    [InlineData("length", "../vineyard.yaml", "format: 1", "format: 1", "is a farm's case")]
    public async Task Bad_input_exits_2_and_names_the_key(string question, string example, string from, string to, string error)
    {
        var run = await RunChanged(question, example, from, to);

        Assert.Equal((2, ""), (run.Exit, run.Out));
        Assert.Contains(error, run.Error);
    }

    [Fact]
    public async Task A_table_over_the_limit_is_refused()
    {
        string spacings = string.Join(", ", Enumerable.Range(200, 401).Select(mm => $"{mm} mm"));

        Assert.Contains("2,005 cells; the limit is 2,000",
            (await RunChanged("length", "techline.yaml", "0.3 m, 0.4 m", spacings)).Error);
    }

    [Fact]
    public void A_price_list_gives_its_laterals_but_only_to_a_file_on_disk()
    {
        string path = Example("diameter.yaml");
        var laterals = File.ReadLines(Repository.PathOf("cases/pipes-metric.csv")).Select(line => line.Split(','))
            .Where(cells => cells.Length > 1 && cells[1].Contains("lateral", StringComparison.Ordinal)).Select(cells => cells[0]);

        Assert.Equal(laterals, LateralReader.ReadFile(path, LateralQuestion.Diameter).Sizes.Select(size => size.Name));
        Assert.Contains("no file is opened",
            Assert.Throws<InputException>(() => LateralReader.Read(FileSource.Read(path), LateralQuestion.Diameter)).Message);
    }

    // Engines give 4 hp·h from a litre of diesel and 3 from a cubic metre of gas, at 1.36 hp to the kW.
    [Theory]
    [InlineData("", 1)]
    [InlineData("energySource: diesel", 1.36 / 4)]
    [InlineData("energySource: diesel\n  fuelUnit: gallon", 1.36 / 4 / 3.785411784)]
    [InlineData("energySource: gas\n  fuelUnit: mcf", 1.36 / 3 / 28.316846592)]
    [InlineData("energySource: diesel\n  fuelUnit: gallon\n  shaftKwhPerUnit: 12.5", 0.08)]
    public void A_farms_fuel_scales_its_cost_of_energy(string keys, double unitsPerKwh)
    {
        string text = File.ReadAllText(Repository.PathOf("cases/tomatoes.yaml"));
        double Value(string farm) => CaseReader.ReadText(farm).Farm.Economics.PresentValuePerSeasonKwh;

        Assert.Equal(unitsPerKwh, Value(text.Replace("economics:", $"economics:\n  {keys}")) / Value(text), 1e-12);
    }

    [Theory]
    [InlineData("profile.yaml")]
    [InlineData("techline.yaml")]
    [InlineData("khedr-in-line.yaml")]
    [InlineData("al-amoud-2.yaml")]
    [InlineData("diameter.yaml")]
    [InlineData("opt-lat.yaml")]
    public Task A_damaged_lateral_file_is_answered_or_refused(string name)
    {
        string path = Example(name);
        var question = Enum.Parse<LateralQuestion>(QuestionOf(path), ignoreCase: true);
        return Mutations.SurvivesAsync(name, File.ReadAllBytes(path), file =>
        {
            var answer = LateralReader.Read(name, Document.Parse(file), FileSource.Beside(path), question).Answer(threads: 1);
            answer.Write(TextWriter.Null, DisplayUnits.Us);
            // Writing JSON throws on a NaN.
            Assert.Contains("\"reasons\"", LateralJson.Text(answer.Document));
            Assert.NotEmpty(answer.Files(DisplayUnits.Metric));
        }, count: 150);
    }

    [Fact]
    public Task A_damaged_file_of_cans_is_answered_or_refused() => Mutations.SurvivesAsync(
        "cans.csv", File.ReadAllBytes(Example("catch-cans.csv")), file => LateralJson.Text(new EmitterFitAnswer(file).Document));
}
