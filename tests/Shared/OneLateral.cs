using DripOpt.Model.Cases;
using DripOpt.Model.Fields;
using DripOpt.Model.Hydraulics;
using DripOpt.Model.Networks;

namespace DripOpt.Testing;

/// <summary>A single arm that starts at the source, behind pipes so wide that they lose nothing: small enough to work by hand.</summary>
internal static class OneLateral
{
    public static Pipe Wide { get; } = new(5000);

    /// <summary>Emitters a metre apart, the first a metre from the tap, with no barb loss. The pump gives 50 m.</summary>
    public static Sample Of(Emitter emitter, int emitters, double boreMm, double settingM, double slope = 0)
    {
        FarmCase farm = Farms.Vineyard with
        {
            Field = new RectangleField(emitters + 1, 2.5) { Terrain = new PlaneTerrain(slope, 0) },
            Emitter = emitter with { BarbLengthM = 0 },
            Crop = Farms.Vineyard.Crop with { EmitterSpacingM = 1 },
            Water = Farms.Vineyard.Water with { LiftM = 0 },
            Losses = new() { ControlHead = new(0, 1), Regulator = default },
        };
        return new(farm, new()
        {
            Ground = new PlaneTerrain(slope, 0),
            Source = default,
            EmitterSpacingM = 1,
            Reaches = [new(new(-1, PipeKind.Main, [default, default], Branches: false), Wide)],
            Subunits =
            [
                new()
                {
                    Reach = 0,
                    Placement = new([new(0, 1, emitters, 0)], [default, default]),
                    Lateral = new(boreMm),
                    Riser = Wide,
                    Auxiliary = Wide,
                    Manifold = [new(Wide, 1)],
                    SettingM = settingM,
                },
            ],
            Shifts = [new([0], 10)],
            Pump = new(50, 50),
        });
    }
}
