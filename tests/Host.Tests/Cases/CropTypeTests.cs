using DripOpt.Host.Cases;
using DripOpt.Host.Tests.Input;
using static DripOpt.Host.Tests.Cases.WholeFarms;

namespace DripOpt.Host.Tests.Cases;

// Expected figures are from FAO-56's tables 12, 19 and 22.
public class CropTypeTests
{
    [Theory]
    [InlineData("Tomatoes", 1.15, 0.7, 0.4)]
    [InlineData("potato", 1.15, 0.4, 0.35)]
    [InlineData("sweet potatoes", 1.15, 1.0, 0.65)]
    [InlineData("wine grapes", 0.7, 1.0, 0.45)]
    [InlineData("green onion", 1.0, 0.3, 0.3)]
    [InlineData("radishes", 0.9, 0.3, 0.3)]
    [InlineData("aubergine", 1.05, 0.7, 0.45)]
    [InlineData("Cherry, active ground cover", 1.2, 1.0, 0.5)]
    [InlineData("oranges, no ground cover, 50 %", 0.6, 1.1, 0.5)]
    [InlineData("olive", 0.7, 1.2, 0.65)]
    public void A_crop_is_found_by_a_growers_name_for_it(string typed, double kc, double rootDepthM, double depletion)
    {
        Assert.Null(Fao56.FindCrop(typed, out var crop));
        Assert.Equal((kc, rootDepthM, depletion), (crop!.CropCoefficient, crop.RootDepthM, crop.AllowedDepletion));
    }

    [Fact]
    public void Every_crop_and_soil_is_found_by_its_own_name()
    {
        Assert.All(Fao56.Crops, row => Assert.Equal(row, Fao56.FindCrop(row.Name, out var crop) is null ? crop : null));
        Assert.All(Fao56.Soils, row => Assert.Equal(row, Fao56.FindSoil(row.Name, out var soil) is null ? soil : null));
    }

    [Theory]
    [InlineData("crop: {type: grapes}", "could be \"grapes table raisin\" or \"grapes wine\"")]
    [InlineData("crop: {type: tomatto}", "Did you mean \"tomato\"?")]
    [InlineData("crop: {type: orchard}", "give cropCoefficient")]
    [InlineData("soil: {type: clay loam}", "is not a soil")]
    [InlineData("soil: {type: sandy lome}", "Did you mean sandy loam?")]
    public void A_name_that_is_not_just_one_row_is_refused(string section, string message) =>
        Assert.Contains(message, Pair.East(section).Fails().Message, StringComparison.Ordinal);

    [Fact]
    public void A_type_sets_defaults_that_are_listed_with_their_source_and_a_given_key_wins()
    {
        var loaded = (Plot.Edit("crop: {", "crop: {type: almond, rootDepth: 0.8 m, ") + "soil: {type: Sandy-Loam}").Read();
        var (crop, soil) = (loaded.Farm.Crop, loaded.Farm.Soil);
        Assert.Equal((0.9, 0.8, 0.4), (crop.CropCoefficient, crop.RootDepthM, crop.AllowedDepletion));
        Assert.Equal((0.23, 0.11), (soil.FieldCapacity, soil.WiltingPoint));
        Assert.Equal("0.9 (FAO-56 table 12, almonds no ground cover)", loaded.Default("crop.cropCoefficient"));
        Assert.Equal("23 % (FAO-56 table 19, sandy loam)", loaded.Default("soil.fieldCapacity"));
        Assert.Null(loaded.Default("crop.rootDepth"));
    }

    [Fact]
    public void A_fields_type_goes_before_the_farms_type_and_with_a_warning_before_the_farms_figure()
    {
        var loaded = Pair.Edit("crop: {", "crop: {type: wine grapes, cropCoefficient: 0.6, ").East("crop: {type: tomato}").Read();
        Assert.Equal([(0.6, 1), (1.15, 0.7)],
            loaded.Farm.EachAlone.Select(alone => (alone.Crop.CropCoefficient, alone.Crop.RootDepthM)));
        Assert.StartsWith("fields[2].crop.cropCoefficient: comes from this field's own type", Assert.Single(loaded.Said()),
            StringComparison.Ordinal);
    }
}
