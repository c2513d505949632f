using DripOpt.Model.Checking;
using DripOpt.Model.Costs;
using DripOpt.Solvers.Catalogs.Supply;

namespace DripOpt.Solvers.Catalogs;

/// <summary>Turns a sizing into a design, and has it priced and checked by code that owes nothing to the search.</summary>
internal static class CatalogSolution
{
    public static Solution Of(SupplyProblem problem, SupplySizing sizing)
    {
        var farm = problem.Tree.Space.Farm;
        var design = problem.Build(sizing);
        var check = DesignChecker.Check(farm, design);
        var materials = MaterialList.Of(farm, design);
        problem.Work.Add(500_000 + 20 * problem.Tree.DistinctShapes.Sum(shape => (long)shape.Block.Emitters) + design.Emitters);
        return new()
        {
            Design = design,
            Cost = new(materials.Sum(material => material.Cost), sizing.Pump.Energy(sizing.Setting), LowerBound: null),
            Operation = new(
                check.Shifts.Sum(shift => shift.Emitters.Count * shift.Emitters.HeadM.Mean) / design.Emitters, problem.Level.FlowLph,
                design.Pump.FlowM3h, design.Pump.HeadM, check.Shifts.Max(shift => shift.PowerKw),
                    design.Shifts.Sum(shift => shift.Hours)),
            Materials = materials,
            Constraints = check.Constraints,
            Check = check,
            Grid = problem.Tree.Layout.Grid,
        };
    }
}
