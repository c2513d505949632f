using DripOpt.Model.Cases;
using DripOpt.Model.Checking;
using DripOpt.Model.Fields;
using DripOpt.Solvers;

namespace DripOpt.Library.Tests;

internal static class Example
{
    public static void Run(TextWriter output)
    {
        // Units are in the names, and shares are fractions.
        var farm = new FarmCase
        {
            Field = new RectangleField(LengthM: 300, WidthM: 200) { Terrain = new PlaneTerrain(0.005, 0) },
            Crop = new() { EmitterSpacingM = 0.75, LateralSpacingM = 2.5, ReferenceEtMmPerDay = 4, RootDepthM = 1, AllowedDepletion = 0.45 },
            Soil = new() { FieldCapacity = 0.28, WiltingPoint = 0.13, WettedArea = 0.35, InfiltrationMmPerH = 10 },
            Emitter = new() { FlowLph = 2, HeadM = 10, Exponent = 0.46, Variation = 0.03, MinHeadM = 6, MaxHeadM = 25, Price = 0.06 },
            Water = new() { AvailableFlowM3h = 40, LiftM = 12 },
            Operation = new() { HoursPerDay = 18, DaysPerSeason = 100, Efficiency = 0.9, PumpEfficiency = 0.65 },
            Limits = new() { Uniformity = 0.9, MaxVelocityMPerS = 1.5, MinDiameterMm = 13, LateralLength = new(20, 150), ManifoldLength = new(15, 100) },
            Economics = new() { EnergyPrice = 0.18, Years = 15, Interest = 0.06 },
            Losses = new() { ControlHead = new(7, 0), Regulator = new(2.5, 0, 0.001) },
            Prices = new()
            {
                PePipe = new(0.00138, 1.84),
                PvcPipe = new(0.0021, 1.7),
                PeTee = new(0.012, 1.3),
                PvcTee = new(0.001, 1.9),
                ControlHeadFixed = 1200,
                ControlHeadPerM3h = 55,
                PumpPerHorsepower = 220,
                EndPlug = 0.15,
                Regulator = 140,
            },
        };

        var result = FarmDesigner.Design(farm);
        if (result.Solution is not { } solution)
        {
            output.WriteLine(string.Join('\n', result.Reasons));
            return;
        }
        output.WriteLine($"{result.Status}: {solution.Cost.Total:N0} for {solution.Design.Emitters:N0} emitters");

        // Would a pump with 5 m less head do?
        var weaker = solution.Design with { Pump = solution.Design.Pump with { HeadM = solution.Design.Pump.HeadM - 5 } };
        foreach (var violation in DesignChecker.Check(farm, weaker).Violations)
            output.WriteLine(violation.Text);
    }
}
