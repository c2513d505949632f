using DripOpt.Model.Cases;
using DripOpt.Model.Fields;
using DripOpt.Model.Networks;

namespace DripOpt.Testing;

/// <summary>
/// A design made by hand that keeps every rule of practice with room to spare: 20 laterals of 100 m on level ground, fed at their
/// middles. Its main runs 50 m along the field's edge, and its submain 25 m beside the manifold.
/// </summary>
internal static class OneSubunit
{
    public const double StepM = 0.05 * Farms.MetresPerBar;

    public static Pipe Pn6 { get; } =
        new(59) { Product = "PVC 63 PN6", RatingM = 61.18, PricePerM = 2, Material = PipeMaterial.Pvc, OutsideMm = 63 };

    public static Pipe Tube { get; } =
        new(13.6) { Product = "PE 16", RatingM = 40, PricePerM = 0.2, StockLengthM = 400, Material = PipeMaterial.Pe };

    public static FarmCase Farm { get; } = Farms.Vineyard.WithMetricPipes() with
    {
        Field = new RectangleField(100, 50),
        Crop = Farms.Vineyard.Crop with { EmitterSpacingM = 1 },
        Water = new() { AvailableFlowM3h = 20 },
        Practice = Practice.Usual,
    };

    public static Design Sound { get; } = new()
    {
        Ground = PlaneTerrain.Level,
        Source = default,
        EmitterSpacingM = 1,
        Reaches =
        [
            new(new(-1, PipeKind.Main, [default, new(49, 0)], Branches: false), Pn6),
            new(new(0, PipeKind.Submain, [new(49, 0), new(49, 25)], Branches: false), Pn6),
        ],
        Subunits =
        [
            new()
            {
                Reach = 1,
                Placement = new([.. Enumerable.Range(0, 20).Select(row => new Lateral(1.25 + 2.5 * row, 0.5, 100, 50))],
                    [new(49, 25), new(50, 25)]),
                Lateral = Tube,
                Riser = Tube,
                Auxiliary = Pn6,
                Manifold = [new(Pn6, 20)],
                SettingM = 20 * StepM,
            },
        ],
        Shifts = [new([0], 6)],
        Pump = new(6, 25),
    };

    public static Design With(Func<Subunit, Subunit> change) => Sound with { Subunits = [change(Sound.Subunits[0])] };
}
