using DripOpt.Model.Hydraulics;
using DripOpt.Model.Messages;
using DripOpt.Model.Networks;
using static DripOpt.Model.Messages.Quantity;

namespace DripOpt.Model.Cases;

/// <summary>Values that are each ordinary, but that together point to a wrong unit or a swap.</summary>
internal static class SlipRules
{
    // A bar is ten metres, so a pressure in the wrong one of the two is about this many times off.
    private const double WrongUnitFactor = 8;

    // Even a coarse screen or a wide-open regulator takes more, which suggests a loss typed in bar.
    private const double LeastLossM = 1;

    // An emitter costs about as much as 0.3 m of lateral, and a microsprinkler up to 15 m.
    private const double LeastMetresPerEmitter = 0.01, MostMetresPerEmitter = 25;

    public static IEnumerable<CaseProblem> Doubts(FarmCase farm) => [.. FieldRules.ForEach(farm, OfOneField), .. OfLosses(farm)];

    public static IEnumerable<CaseProblem> Doubts(Emitter emitter)
    {
        if (emitter.MinHeadM * WrongUnitFactor < emitter.HeadM)
            yield return new("emitter.minPressure", new FarFromNominal(emitter.MinHeadM, emitter.HeadM));
        if (emitter.MaxHeadM > Math.Max(emitter.HeadM, 10) * WrongUnitFactor)
            yield return new("emitter.maxPressure", new FarFromNominal(emitter.MaxHeadM, emitter.HeadM));
    }

    private static IEnumerable<CaseProblem> OfOneField(FarmCase farm)
    {
        var (crop, catalog) = (farm.Crop, farm.Sizing == Sizing.Catalog ? farm.Catalog : null);
        if (crop.LateralsPerRow == 1 && crop.EmitterSpacingM > 1.5 * crop.LateralSpacingM)
            yield return new("crop.emitterSpacing", new SpacingsSwapped(crop.EmitterSpacingM, crop.LateralSpacingM));

        // A list's reader has judged its emitters, and given their lines.
        if (catalog is { Emitters.Count: > 0 })
        {
            if (catalog.Emitters.Where(row => row.Dripline is null).Select(row => PriceDoubt(row.Emitter.Price, farm))
                .FirstOrDefault(doubt => doubt is not null) is { } listed)
                yield return new("catalog.emitters", listed);
            yield break;
        }
        foreach (var problem in Doubts(farm.Emitter))
            yield return problem;
        if (catalog is not null && PriceDoubt(farm.Emitter.Price, farm) is { } own)
            yield return new("emitter.price", own);
    }

    private static EmitterPriceOff? PriceDoubt(double price, FarmCase farm) =>
        farm.Catalog!.PipesFor(PipeKind.Lateral).Where(pipe => pipe.PricePerM > 0).Min(pipe => (double?)pipe.PricePerM) is { } perM
        && price / perM is > 0 and (< LeastMetresPerEmitter or > MostMetresPerEmitter) ? new(price, price / perM) : null;

    // Plain valves go with a tank, whose equipment does lose little.
    private static IEnumerable<CaseProblem> OfLosses(FarmCase farm)
    {
        if (!farm.Operation.Regulators)
            yield break;
        if (farm.Losses.ControlHead is { Exponent: 0, Coefficient: > 0 and < LeastLossM } head)
            yield return new("losses.controlHead.coefficient", new LossLooksLikeBar(head.Coefficient));
        if (farm.Losses.Regulator is { Linear: 0, Constant: > 0 and < LeastLossM } valve)
            yield return new("losses.regulator.constant", new LossLooksLikeBar(valve.Constant));
    }
}

internal sealed record FarFromNominal(double HeadM, double NominalM) : Message
{
    public override Sentence Sentence => $"{Head(HeadM):0.##} is far from the nominal pressure, {Head(NominalM):0.##}. Check both units.";
}

internal sealed record SpacingsSwapped(double EmitterM, double LateralM) : Message
{
    public override Sentence Sentence =>
        $"{Length(EmitterM)} is much more than the {Length(LateralM)} between laterals. Check that the two are not swapped.";
}

internal sealed record EmitterPriceOff(double Price, double LateralM) : Message
{
    public override Sentence Sentence => Sentence.Join(" ",
    [
        $"at {Price}, one emitter costs as much as {Length(LateralM):0.####} of the cheapest lateral, which is unlikely.",
        $"Check whether either price is for a pack or a roll.",
    ]);
}

internal sealed record LossLooksLikeBar(double Typed) : Message
{
    public override Sentence Sentence =>
        $"{Typed} is read in metres of head, and is very little. A loss in bar is about ten times as many.";
}
