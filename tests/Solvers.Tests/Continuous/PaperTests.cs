using DripOpt.Model.Costs;
using DripOpt.Model.Hydraulics;
using DripOpt.Solvers.Continuous;

namespace DripOpt.Solvers.Tests.Continuous;

/// <summary>Figures from Sharaf, Hassan and Mahmoud's Tables 5 to 7, for their 43.21-feddan orchard.</summary>
public class PaperTests
{
    private const double PrintedTotal = 127_715.3, PrintedHeadM = 54.21465555;

    private static readonly double[] PrintedBoresMm = [13.54650287, 16.96886285, 22.27792837, 46.03139626, 59.28177668, 131.4850527];
    private static readonly FarmModel Orchard = new(Farms.Orchard);

    private static readonly SizedLayout Table6 =
        new LayoutModel(Orchard, new(Orchard.Space.Tiling.Grid(5, 6), Shifts: 6))
            .Price([.. PrintedBoresMm.Select(mm => Math.Log(mm))], Math.Log(21.81483064));

    [Theory]
    [InlineData("emitters", 7260)]
    [InlineData("lateral", 33_000)]
    [InlineData("end plug", 1320)]
    [InlineData("lateral-riser tee", 660)]
    [InlineData("riser", 396)]
    [InlineData("riser-manifold tee", 660)]
    [InlineData("manifold", 3000)]
    [InlineData("manifold-auxiliary tee", 60)]
    [InlineData("auxiliary", 1650)]
    [InlineData("submain", 1512.5)]
    [InlineData("auxiliary-submain tee", 60)]
    [InlineData("main", 495)]
    [InlineData("submain-main tee", 5)]
    [InlineData("valve with regulator", 60)]
    public void The_optimum_needs_the_materials_of_Table_7(string item, double printed)
    {
        var materials = FarmDesigner.Design(Farms.Orchard, new() { Comparisons = false }).Solution!.Materials;

        Assert.Equal(printed, materials.Single(material => material.Item == item).Quantity, 1e-6);
    }

    [Fact]
    public void The_flows_and_hours_are_those_of_Table_6()
    {
        Assert.Equal(0.037365079, Table6.EmitterFlowM3h, 1e-9);
        Assert.Equal(45.21174611, Table6.FlowM3h, 1e-6);
        Assert.Equal(5.352591324, Table6.ShiftHours, 1e-7);
    }

    [Fact]
    public void Power_and_its_costs_are_those_of_Table_6_at_its_stated_head()
    {
        Assert.Equal(15.13048915, PumpPower.Horsepower(Table6.FlowM3h, PrintedHeadM, 0.6, published: true), 1e-6);
        Assert.Equal(11.28734491, PumpPower.Kw(Table6.FlowM3h, PrintedHeadM, 0.6, published: true), 1e-6);
        Assert.Equal(4.146466, 100 * Orchard.PumpPerM(Table6.FlowM3h) * PrintedHeadM / PrintedTotal, 1e-5);
        Assert.Equal(17.03003, 100 * Orchard.EnergyPerM * PrintedHeadM / PrintedTotal, 1e-5);
    }

    [Theory]
    [InlineData("mean emitter head, lower limit", 1.19959458)]
    [InlineData("mean emitter head, upper limit", 1)]
    [InlineData("emitter flow without runoff", 0.24106502)]
    [InlineData("hours a day of one shift", 0.26762956)]
    [InlineData("hours of all shifts in an interval", 0.53525910)]
    public void The_limits_stand_as_in_Table_5(string name, double printedRatio)
    {
        var limit = ContinuousConstraints.Of(Table6).Single(constraint => constraint.Name == name);

        Assert.Equal(printedRatio, limit.Value / limit.Limit, 1e-6);
    }

    // Table 6's pipe costs and losses do not follow from the paper's own equations. These are a separate implementation's.
    [Fact]
    public void The_papers_design_costs_more_than_printed_and_breaks_its_supply_limit()
    {
        Assert.Equal(134_231, Table6.Total, 0.5);
        Assert.Equal(53.30, Table6.TotalHeadM, 0.005);
        Assert.Equal(1.18, Table6.SupplyLossM / (0.15 * Table6.HeadM), 0.005);
    }

    [Fact]
    public void The_published_optimum_warns_of_its_hours_and_its_narrow_lateral()
    {
        var result = FarmDesigner.Design(Farms.Orchard);

        Assert.Contains(result.Warnings, warning => warning.Contains("35.2 h a day, and the case allows 20"));
        Assert.Contains(result.Warnings, warning => warning.Contains("lateral 8.6 mm"));
        Assert.Equal(7260 * 7, result.Solution!.Materials.Single(material => material.Group == MaterialGroup.Emitters).Cost);
    }
}
