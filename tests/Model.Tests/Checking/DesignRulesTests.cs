using DripOpt.Model.Checking;
using DripOpt.Model.Fields;
using DripOpt.Model.Networks;
using DripOpt.Model.Problems;

namespace DripOpt.Model.Tests.Checking;

public class DesignRulesTests
{
    private static readonly Sample Sound =
        SampleDesigns.Grid(Farms.Vineyard with { Field = new RectangleField(90, 60) }, 1, 2, 2);

    private static readonly Dictionary<string, Design> Malformed = new()
    {
        ["subunits"] = Sound.Design with { Subunits = [], Shifts = [] },
        ["source"] = Sound.Design with { Source = new(double.NaN, 0) },
        ["emitterSpacingM"] = Sound.Design with { EmitterSpacingM = 0 },
        ["fields"] = Sound.Design with { Fields = [new(RowFrame.East, 1), new(RowFrame.East, 1)] },
        ["pump.headM"] = Sound.Design with { Pump = new(10, double.PositiveInfinity) },
        ["pump.product"] = Sound.Design with { Pump = new(10, 50) { Product = new("P", [], 0) } },
        ["headWorks.reach"] = Sound.Design with { HeadWorks = new(10, 2) },
        ["shifts[1].subunits"] = Sound.Design with { Shifts = [new([0, 4], 1)] },
        ["shifts[1].start"] = Sound.Design with { Shifts = [new([0], 1) { StartHour = 24 }] },
        ["reaches[1].parent"] = Routes(route => route with { Parent = 1 }),
        ["reaches[1].path"] = Routes(route => route with { Path = [] }),
        ["reaches[2].path"] = Routes(route => route with { Path = [default, new(5, 5)] }),
        ["subunits[1].reach"] = Subunits(subunit => subunit with { Reach = 3 }),
        ["subunits[1].field"] = Subunits(subunit => subunit with { Field = 1 }),
        ["subunits[1].riser"] = Subunits(subunit => subunit with { Riser = new(-16) }),
        ["subunits[1].manifold"] = Subunits(subunit => subunit with { Manifold = [new(subunit.Auxiliary, 5)] }),
        ["subunits[1].auxiliaryPath"] =
            Subunits(subunit => subunit with { Placement = subunit.Placement with { AuxiliaryPath = [default] } }),
        ["subunits[1].laterals[1]"] = Laterals(lateral => lateral with { Emitters = int.MaxValue }),
        ["subunits[1].laterals[2]"] = Laterals(lateral => lateral with { YM = -lateral.YM }),
    };

    public static TheoryData<string> Keys => [.. Malformed.Keys];

    [Theory]
    [MemberData(nameof(Keys))]
    public void A_malformed_design_is_refused_with_its_place(string key)
    {
        Assert.Empty(DesignRules.Faults(Sound.Farm, Sound.Design));
        Assert.StartsWith($"{key}: ",
            Assert.Throws<ArgumentException>(() => DesignChecker.Check(Sound.Farm, Malformed[key])).Message);
    }

    private static Design Routes(Func<Route, Route> change) =>
        Sound.Design with { Reaches = [.. Sound.Design.Reaches.Select(reach => reach with { Route = change(reach.Route) })] };

    private static Design Subunits(Func<Subunit, Subunit> change) => Sound.WithSubunits(change).Design;

    private static Design Laterals(Func<Lateral, Lateral> change) =>
        Subunits(subunit =>
            subunit with { Placement = subunit.Placement with { Laterals = [.. subunit.Placement.Laterals.Select(change)] } });
}
