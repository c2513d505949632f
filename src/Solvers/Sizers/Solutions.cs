using DripOpt.Model.Checking;
using DripOpt.Model.Costs;
using DripOpt.Model.Networks;
using DripOpt.Model.Problems;

namespace DripOpt.Solvers.Sizers;

/// <summary>Checks and prices a design as it stands. None of the search's own figures reaches a planner but its bound.</summary>
internal static class Solutions
{
    public static Solution Of(DesignProblem problem, Design design) => Of(problem, design, DesignChecker.Check(problem.Case, design));

    public static Solution Of(DesignProblem problem, Design design, CheckReport check)
    {
        var materials = MaterialList.Of(problem.Case, design);
        return new()
        {
            Design = design,
            Cost = new(materials.Sum(material => material.Cost), EnergyBill.Of(problem, design, check).Total, LowerBound: null),
            Operation = new(
                EmitterHeadM: check.Shifts.Sum(shift => shift.Emitters.Count * shift.Emitters.HeadM.Mean) / design.Emitters,
                EmitterFlowLph: check.Shifts.Sum(shift => shift.Emitters.Count * shift.Emitters.FlowLph.Mean) / design.Emitters,
                FlowM3h: design.HeadWorks?.FlowM3h ?? design.Pump.FlowM3h,
                TotalHeadM: design.Pump.HeadM,
                PowerKw: check.Shifts.Max(shift => shift.PowerKw),
                HoursPerDay: design.Shifts.Sum(shift => shift.Hours)),
            Materials = materials,
            Constraints = check.Constraints,
            Check = check,
        };
    }
}
