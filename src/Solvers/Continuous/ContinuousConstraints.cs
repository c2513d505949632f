using DripOpt.Model.Cases;
using DripOpt.Model.Checking;
using DripOpt.Model.Hydraulics;
using DripOpt.Model.Networks;

namespace DripOpt.Solvers.Continuous;

/// <summary>Where a design stands against each limit of the continuous model.</summary>
internal static class ContinuousConstraints
{
    private const double BindingShare = 1e-4;

    public static IReadOnlyList<Constraint> Of(SizedLayout sized)
    {
        var (model, farm, rules) = (sized.Model, sized.Model.Farm.Farm, sized.Model.Farm.Rules);
        var limits = farm.Limits;
        double spreadM = sized.SubunitLossM + model.ReliefM, allHours = model.Layout.Shifts * sized.ShiftHours;
        List<Constraint> all = [];
        if (rules.Published)
        {
            bool compensates = farm.Emitter.Compensates;
            string? key = compensates ? null : "limits.uniformity";
            all.Add(AtMost("pressure spread in a subunit", spreadM, 2 * (1 - rules.HeadRatio) * farm.Emitter.HeadM, "m", key));
            all.Add(AtLeast("mean emitter head, lower limit", sized.HeadM, rules.LeastHeadM, "m", key ?? "emitter.minPressure"));
            all.Add(AtMost("mean emitter head, upper limit", sized.HeadM, rules.GreatestHeadM, "m", key));
            all.Add(AtMost("hours a day of one shift", sized.ShiftHours, rules.Day.Hours, "h", rules.HoursKey));
            all.Add(AtMost("hours of all shifts in an interval", allHours, rules.CycleHours, "h", rules.HoursKey));
        }
        else
        {
            double leastM = sized.HeadM - spreadM / 2;
            double uniformity = Uniformity.Emission(
                farm.Emitter.Variation, farm.Crop.EmittersPerPlant, Math.Pow(leastM / sized.HeadM, farm.Emitter.Exponent), 1);
            all.Add(AtLeast("emission uniformity", 100 * uniformity, 100 * limits.Uniformity, "%", "limits.uniformity") with
            {
                Binding = !farm.Emitter.Compensates && Binds(spreadM, 2 * (1 - rules.HeadRatio) * sized.HeadM),
            });
            all.Add(AtLeast("least emitter head", leastM, farm.Emitter.MinHeadM, "m", "emitter.minPressure"));
            all.Add(AtMost("greatest emitter head", leastM + spreadM, farm.Emitter.MaxHeadM, "m", "emitter.maxPressure"));
            all.Add(AtMost("hours a day", allHours, rules.CycleHours, "h", rules.HoursKey));
        }
        all.Add(AtMost("source flow", sized.FlowM3h, farm.Water.AvailableFlowM3h, "m3/h", "water.availableFlow"));
        all.Add(AtMost("emitter flow without runoff", 1000 * sized.EmitterFlowM3h, rules.RunoffFlowLph, "L/h",
            "soil.infiltrationRate"));
        if (limits.SupplyLoss is { } share)
            all.Add(AtMost("loss in main and submain", sized.SupplyLossM, share * sized.HeadM, "m", "limits.supplyLoss"));
        all.Add(Velocity("submain velocity", PipeKind.Submain));
        all.Add(Velocity("main velocity", PipeKind.Main));
        double smallestMm = sized.DiameterMm((PipeKind)Array.IndexOf(sized.LogBores, sized.LogBores.Min()));
        all.Add(AtLeast("smallest bore", smallestMm, limits.MinDiameterMm, "mm", "limits.minDiameter"));
        AddArm("lateral", model.LateralArmM, limits.LateralLength);
        AddArm("manifold", model.ManifoldArmM, limits.ManifoldLength);
        return all;

        Constraint Velocity(string name, PipeKind kind) => AtMost(name,
            ClosedForms.VelocityMPerS(model.InletEmitters((int)kind) * sized.EmitterFlowM3h, sized.DiameterMm(kind)),
            limits.MaxVelocityMPerS, "m/s", "limits.maxVelocity");

        void AddArm(string pipe, double armM, LengthRange range)
        {
            all.Add(AtLeast($"{pipe} arm, lower limit", armM, range.MinM, "m length", $"limits.{pipe}Length.min"));
            all.Add(AtMost($"{pipe} arm, upper limit", armM, range.MaxM, "m length", $"limits.{pipe}Length.max"));
        }
    }

    private static Constraint AtLeast(string name, double value, double limit, string unit, string? key) =>
        AtMost(name, value, limit, unit, key) with { IsMinimum = true };

    private static Constraint AtMost(string name, double value, double limit, string unit, string? key) =>
        new(name, value, limit, unit, IsMinimum: false) { Key = key, Binding = Binds(value, limit) };

    private static bool Binds(double value, double limit) => Math.Abs(value - limit) <= BindingShare * Math.Abs(value);
}
