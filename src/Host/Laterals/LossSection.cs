using DripOpt.Host.Cases;
using DripOpt.Host.Input;
using DripOpt.Model.Hydraulics;
using DripOpt.Model.Laterals;

namespace DripOpt.Host.Laterals;

/// <summary>A lateral file's <c>water</c> and <c>losses</c> sections.</summary>
internal static class LossSection
{
    private static readonly NumberKey Temperature = WaterSection.Temperature with { Description = "It sets the viscosity." };

    private static readonly ChoiceKey<LossLaw> Law = new("losses.law", "Loss law", "Demir's two laws include the emitter's own loss.")
    { Default = "darcy-weisbach", IsAdvanced = true };

    private static readonly ChoiceKey<BarbSize> Barb = new("losses.barb", "Barb",
        "For want of `emitter.barbKd` or `emitter.barbLength`: a barb of 5, 3.8 or 7.5 mm, an in-line emitter, or no loss.")
    { Default = "standard", IsAdvanced = true };

    private static readonly NumberKey Roughness = LossesSection.Roughness with { Description = "Of the wall, for `darcy-weisbach`." };

    private static readonly NumberKey HazenWilliamsC = new("losses.hazenWilliamsC", "Hazen–Williams C",
        "For `hazen-williams`.", Dimension.Number, 50, 200)
    { Default = "140", IsAdvanced = true };

    private static readonly NumberKey EmitterBore = new("losses.emitterBore", "In-line emitter's bore",
        "The passage through the emitter's body.", Dimension.Bore, 1, 300)
    { Otherwise = "needed for `demir-in-line`", Example = "11.7 mm", IsAdvanced = true };

    private static readonly NumberKey EmitterLength = new("losses.emitterLength", "In-line emitter's length",
        "Along the pipe.", Dimension.Bore with { Name = "length" }, 1, 500)
    { Otherwise = "needed for `demir-in-line`", Example = "50 mm", IsAdvanced = true };

    private static readonly NumberKey BarbArea = new("losses.barbArea", "Barb's area",
        "As the flow meets it.", new("area", [new("mm2", 1), new("cm2", 100), new("in2", 645.16)]), 0.1, 1000)
    { Otherwise = "needed for `demir-on-line`", Example = "32 mm2", IsAdvanced = true };

    private static readonly NumberKey Recovery = new("losses.velocityHeadRecovery", "Velocity head recovered",
        "The fall in velocity head at an outlet comes back as pressure so many times: 1 by energy, 2 by momentum, 3 in Al-Amoud et al.",
        Dimension.Number, 0, 3)
    { Default = "0", IsAdvanced = true };

    public static IReadOnlyList<Key> Keys => KeyTable.DeclaredIn(typeof(LossSection));

    public static LossModel Read(KeyReader read)
    {
        var law = read.Get(Law);
        bool Uses(Key key, bool used)
        {
            if (!used && read.Has(key))
                read.Warn(key, $"is not used by losses.law {Law.Choices[(int)law]}.");
            return used;
        }
        bool hasBarbs = law is not (LossLaw.DemirInLine or LossLaw.DemirOnLine);
        Key[] barbKeys = [EmitterSection.BarbKd, EmitterSection.BarbLength, Barb];
        barbKeys = Array.FindAll(barbKeys, key => read.Has(key) && Uses(key, hasBarbs));
        if (barbKeys is [var measured, .., var last] && last == Barb)
            read.Fail(Barb, $"is the same loss as {measured.Path}. Give only one of the two.");
        return new()
        {
            Law = law,
            Friction = new(
                Friction.WaterViscosityM2PerS(read.Get(Temperature)),
                Uses(Roughness, law == LossLaw.DarcyWeisbach) ? read.Get(Roughness) : 0),
            Barb = read.Has(Barb) || (hasBarbs && barbKeys.Length == 0) ? read.Get(Barb) : BarbSize.None,
            HazenWilliamsC = Uses(HazenWilliamsC, law == LossLaw.HazenWilliams) ? read.Get(HazenWilliamsC) : 0,
            EmitterBoreMm = Uses(EmitterBore, law == LossLaw.DemirInLine) ? read.Get(EmitterBore) : 0,
            EmitterLengthMm = Uses(EmitterLength, law == LossLaw.DemirInLine) ? read.Get(EmitterLength) : 0,
            BarbAreaMm2 = Uses(BarbArea, law == LossLaw.DemirOnLine) ? read.Get(BarbArea) : 0,
            VelocityHeadRecovery = read.Get(Recovery),
        };
    }
}
