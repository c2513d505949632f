using DripOpt.Model.Fields;
using DripOpt.Model.Networks;
using DripOpt.Model.Problems;
using DripOpt.Model.Simulation;

namespace DripOpt.Solvers.Subunits;

/// <summary>One subunit, simulated emitter by emitter with no farm around it.</summary>
internal static class LoneSubunit
{
    /// <summary>A design of one subunit, fed straight from an ample source.</summary>
    public static Design Design(FieldProblem field, Terrain ground, Subunit subunit) => new()
    {
        Ground = ground,
        Source = subunit.Placement.Valve,
        EmitterSpacingM = field.Crop.EmitterSpacingM,
        Reaches = [new(new(-1, PipeKind.Main, [subunit.Placement.Valve, subunit.Placement.Valve], Branches: false), new(1000))],
        Subunits = [subunit with { Reach = 0, Field = 0 }],
        Shifts = [new([0], 1)],
        Pump = new(1000, 2000),
    };

    /// <summary>What an option draws at its own setting, and its driest emitter's flow over the mean.</summary>
    public static (double FlowM3h, double LeastFlowRatio) AtItsSetting(SubunitShape shape, SubunitOption option)
    {
        var field = shape.Range.Field;
        var alone = Design(field, shape.Ground, option.Build(0, 0, option.Placed.Placement.Valve));
        using var solver = new SubunitSolver(new(field.Alone, alone, alone.Subunits[0]), CancellationToken.None);
        shape.Work.Add(100_000 + 20L * shape.Block.Emitters);
        var seen = solver.Solve(option.SettingM);
        return (seen.FlowM3h, field.Emitter.FlowLphAt(seen.MinHeadM) * shape.Block.Emitters / (1000 * seen.FlowM3h));
    }
}
