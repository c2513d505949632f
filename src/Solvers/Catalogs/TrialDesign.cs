using DripOpt.Model.Fields;
using DripOpt.Model.Networks;

namespace DripOpt.Solvers.Catalogs;

/// <summary>One subunit fed straight from an ample source, so that the check judges it alone.</summary>
internal static class TrialDesign
{
    public static Design Of(SearchSpace space, Terrain ground, Subunit subunit) => new()
    {
        Ground = ground,
        Source = subunit.Placement.Valve,
        EmitterSpacingM = space.Farm.Crop.EmitterSpacingM,
        Reaches = [new(new(-1, PipeKind.Main, [subunit.Placement.Valve, subunit.Placement.Valve], Branches: false), new(1000))],
        Subunits = [subunit with { Reach = 0 }],
        Shifts = [new([0], 1)],
        Pump = new(1000, space.Farm.Water.LiftM + 1000),
    };
}
