using DripOpt.Model.Checking;
using DripOpt.Model.Costs;
using DripOpt.Model.Networks;
using DripOpt.Model.Problems;
using DripOpt.Model.Simulation;

namespace DripOpt.Solvers.Continuous;

/// <summary>Turns a sized layout into what gets built, with its materials and its check.</summary>
internal static class ContinuousSolution
{
    public static Solution Of(SizedLayout sized, double? lowerBound)
    {
        var farm = sized.Model.Farm.Farm;
        var bores = new Dictionary<PipeKind, double>();
        for (var kind = PipeKind.Lateral; kind <= PipeKind.Main; kind++)
            bores[kind] = sized.DiameterMm(kind);
        // No design goes out unchecked, so this runs to its end even after a stop.
        var design = farm.Emitter.Compensates
            ? Regulators.SetCompensating(farm, Build(sized), sized.HeadM)
            : Regulators.Set(farm, Build(sized), 1000 * sized.EmitterFlowM3h);
        var materials = MaterialList.Of(farm, design);
        return new()
        {
            Design = design,
            Cost = new(materials.Sum(material => material.Cost), sized.Energy, lowerBound),
            Operation = Operation(sized),
            Materials = materials,
            Constraints = ContinuousConstraints.Of(sized),
            Check = DesignChecker.Check(farm, design),
            Grid = sized.Model.Layout.Grid,
            DiametersMm = bores,
        };
    }

    public static OperatingPoint Operation(SizedLayout sized) => new(
        sized.HeadM, 1000 * sized.EmitterFlowM3h, sized.FlowM3h, sized.TotalHeadM,
        sized.Model.Farm.PowerKw(sized.FlowM3h, sized.TotalHeadM), sized.Model.Layout.Shifts * sized.ShiftHours);

    private static Design Build(SizedLayout sized)
    {
        var (grid, shifts) = sized.Model.Layout;
        var layout = sized.Model.Farm.Space.Tiling.Layout(grid);
        var day = sized.Model.Farm.Rules.Day;
        Pipe[] pipes = [.. Enumerable.Range(0, LayoutModel.Kinds).Select(kind => new Pipe(sized.DiameterMm((PipeKind)kind)))];
        return new()
        {
            Ground = layout.Ground,
            Source = layout.Source,
            EmitterSpacingM = sized.Model.Farm.Farm.Crop.EmitterSpacingM,
            Reaches = [.. layout.Routes.Select(route => new Reach(route, pipes[(int)route.Kind]))],
            Subunits = [.. layout.Blocks.Select(block => new Subunit
            {
                Reach = block.Route,
                Placement = block.Placements[0],
                Lateral = pipes[(int)PipeKind.Lateral],
                Riser = pipes[(int)PipeKind.Riser],
                Auxiliary = pipes[(int)PipeKind.Auxiliary],
                Manifold = [new(pipes[(int)PipeKind.Manifold], block.Placements[0].Laterals.Count)],
                SettingM = sized.HeadM + sized.SubunitLossM,
            })],
            // Blocks come in pairs, row by row along each submain. A shift takes every so many rows, as the supply loss assumes.
            Shifts = [.. Enumerable.Range(0, shifts).Select(shift =>
                new Shift([.. Enumerable.Range(0, grid.Subunits).Where(subunit => subunit / 2 % shifts == shift)],
                    sized.ShiftHours)
                {
                    StartHour = day.HasWindow ? Clock.Wrap(day.OpensHour + shift * sized.ShiftHours) : null,
                })],
            Pump = new(sized.FlowM3h, sized.TotalHeadM),
        };
    }
}
