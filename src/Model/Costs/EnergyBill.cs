using DripOpt.Model.Catalogs;
using DripOpt.Model.Checking;
using DripOpt.Model.Networks;
using DripOpt.Model.Problems;

namespace DripOpt.Model.Costs;

/// <summary>What a shift's pumping comes to.</summary>
/// <param name="KwhPerSeason">At the shaft.</param>
/// <param name="Cost">Its present value.</param>
internal readonly record struct ShiftEnergy(double KwhPerSeason, double Cost);

/// <summary>The present value of a design's energy, from what its check found.</summary>
/// <param name="Shifts">In the design's order.</param>
/// <param name="DemandCost">Of the demand charge on the greatest draw.</param>
internal sealed record EnergyBill(IReadOnlyList<ShiftEnergy> Shifts, double DemandCost)
{
    public double Total => Shifts.Sum(shift => shift.Cost) + DemandCost;

    public static EnergyBill Of(DesignProblem problem, Design design, CheckReport check)
    {
        double peakKw = check.Shifts.Max(shift => shift.PowerKw);
        var prices = new EnergyPrices(WithMotorFor(peakKw, problem.Case.Economics));
        return new(
            [.. design.Shifts.Zip(check.Shifts, (shift, seen) =>
            {
                double days = SeasonDays(shift.Subunits.Select(index =>
                    (check.Subunits[index].FlowM3h, problem.Fields[design.Subunits[index].Field])));
                double kwh = seen.PowerKw * shift.Hours * days;
                return new ShiftEnergy(kwh, kwh * prices.PerKwh(shift.StartHour, shift.Hours));
            })],
            prices.PerPeakKw * peakKw);
    }

    /// <summary>The bill with the motor that a peak power needs, over the bill at the efficiency that the case assumes.</summary>
    public static double MotorFactor(Economics economics, double peakKw) => economics.ShaftKwh / WithMotorFor(peakKw, economics).ShaftKwh;

    /// <summary>
    /// The days for which a shift is paid. Each subunit's water is pumped for its own field's season, so this is their mean by
    /// flow: 30 m³/h for 100 days beside 10 m³/h for 60 is 40 m³/h for 90.
    /// </summary>
    public static double SeasonDays(IEnumerable<(double FlowM3h, FieldProblem Field)> open)
    {
        double flowM3h = 0, flowDays = 0;
        foreach (var (ownM3h, field) in open)
            (flowM3h, flowDays) = (flowM3h + ownM3h, flowDays + ownM3h * field.DaysPerSeason);
        return flowM3h > 0 ? flowDays / flowM3h : 0;
    }

    private static Economics WithMotorFor(double peakKw, Economics economics) =>
        economics.MotorLossesBySize ? economics with { ShaftKwhPerUnit = Motor.For(peakKw, economics.MotorSizes).Efficiency } : economics;
}
