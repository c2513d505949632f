using DripOpt.Model.Cases;
using DripOpt.Model.Catalogs;
using DripOpt.Model.Fields;
using DripOpt.Model.Hydraulics;
using DripOpt.Model.Networks;

namespace DripOpt.Testing;

/// <summary>A design with its farm.</summary>
internal sealed record Sample(FarmCase Farm, Design Design)
{
    public Sample WithSubunits(Func<Subunit, Subunit> change) => With(Design with { Subunits = [.. Design.Subunits.Select(change)] });

    public Sample WithPumpHead(double headM) => With(Design with { Pump = Design.Pump with { HeadM = headM } });

    public Sample With(Design design) => this with { Design = design };
}

/// <summary>Designs made with no solver, sound or not, for testing the check.</summary>
internal static class SampleDesigns
{
    /// <summary>Rolling ground, at most so far above and below zero, under a square from the origin.</summary>
    public static GridTerrain Hills(double heightM, double wavelengthM, double sideM)
    {
        int nodes = (int)(12 * sideM / wavelengthM) + 2;
        return new(default, wavelengthM / 12, nodes, Enumerable.Range(0, nodes * nodes).Select(node =>
            heightM * (0.6 * Math.Sin(node % nodes * 0.52 + node / nodes * 0.13) + 0.4 * Math.Sin(node / nodes * 0.41))));
    }

    /// <summary>A rectangle's grid, with each pipe sized for a velocity at nominal flow, and rows of subunits taking turns.</summary>
    public static Sample Grid(FarmCase farm, int submains, int rows, int shifts, double velocityMPerS = 1)
    {
        var tiling = new RectangleTiling(farm, (RectangleField)farm.Field);
        var grid = tiling.Grid(submains, rows);
        var layout = tiling.Layout(grid);
        double lateralM3h = grid.EmittersPerLateral * farm.Emitter.FlowLph / 1000, subunitM3h = lateralM3h * grid.LateralsPerManifold;
        double submainM3h = 2 * subunitM3h * ((rows - 1) / shifts + 1), settingM = farm.Emitter.HeadM * 1.2;
        return new(farm, new()
        {
            Ground = layout.Ground,
            Source = layout.Source,
            EmitterSpacingM = farm.Crop.EmitterSpacingM,
            Reaches = [.. layout.Routes.Select(route =>
                new Reach(route, For(route.Kind == PipeKind.Main ? submains * submainM3h : submainM3h)))],
            Subunits = [.. layout.Blocks.Select(block => new Subunit
            {
                Reach = block.Route,
                Placement = block.Placements[0],
                Lateral = For(lateralM3h),
                Riser = For(lateralM3h),
                Auxiliary = For(subunitM3h),
                Manifold = [new(For(subunitM3h / 2), block.Placements[0].Laterals.Count)],
                SettingM = settingM,
            })],
            Shifts = [.. Enumerable.Range(0, shifts).Select(shift => new Shift(
                [.. Enumerable.Range(0, grid.Subunits).Where(subunit => subunit / 2 % rows % shifts == shift)],
                farm.Operation.HoursPerDay / shifts))],
            Pump = new(1.3 * submains * submainM3h, farm.Water.LiftM + settingM + 60),
        });

        Pipe For(double flowM3h) => new(Math.Round(Friction.DiameterMm(flowM3h, velocityMPerS), 1));
    }

    /// <summary>
    /// A small farm with ragged laterals, telescoped manifolds, any emitter and ground, and sometimes a pump curve.
    /// A harsh one is also steep, overloaded or short of head, by any amount.
    /// </summary>
    public static Sample Random(int seed, bool harsh = false)
    {
        var random = new Random(seed);
        double lengthM = Between(60, harsh ? 120 : 300), widthM = Between(20, harsh ? 40 : 90),
            slope = harsh ? Pick(0, 0.01, 0.1, 0.5) : 0.02;
        var farm = Farms.Vineyard with
        {
            Field = new RectangleField(lengthM, widthM)
            {
                Terrain = random.Next(2) == 0
                    ? new PlaneTerrain(Between(-slope, slope), Between(-slope, slope))
                    : Hills(50 * slope, Between(50, 200), lengthM),
            },
            Crop = Farms.Vineyard.Crop with { EmitterSpacingM = Pick(0.5, 0.75, 1.0), LateralSpacingM = Pick(1.5, 2.5) },
            Emitter = Farms.Vineyard.Emitter with
            {
                FlowLph = Pick(1.0, 2, 4, 8),
                Exponent = harsh ? Pick(0, 0.02, 0.1, 0.5, 1) : Pick(0, 0.2, 0.46, 0.5, 0.8, 1),
                MinHeadM = harsh ? 6 : 2,
                BarbKd = Pick<double?>(null, 0.3, 1.2),
                BarbLengthM = Pick<double?>(null, null, 0.2),
            },
            Water = Farms.Vineyard.Water with { TemperatureC = Between(5, 40) },
            Losses = new()
            {
                ControlHead = Pick<ControlHeadLoss>(new(7, 0), new(0.01, 1.5), new(0, 1)),
                Regulator = Pick<RegulatorLoss>(new(2.5, 0, 0.001), new(1.5, 0.2, 0.013), new(0, 0, 0)),
                RoughnessMm = Pick(0.0015, 0.007, 0.05),
            },
        };
        int rows = random.Next(1, 4);
        var sample = Grid(farm, random.Next(1, 3), rows, random.Next(1, rows + 1), harsh ? Pick(0.7, 2, 6, 20) : Between(0.5, 0.9));
        bool ragged = random.Next(3) > 0;
        sample = sample.WithSubunits(subunit => Telescope(ragged ? Fray(subunit) : subunit));

        // From a pump that starves every regulator to one that starves none.
        double headM = farm.Water.LiftM + (harsh ? Between(-2, 45) : Between(24, 36)), flowM3h = sample.Design.Pump.FlowM3h;
        var curve = new CatalogPump("Test pump", [new(0, 1.3 * headM, 0.1), new(0.5 * flowM3h, 1.22 * headM, 0.6),
            new(flowM3h, 1.08 * headM, 0.75), new(2 * flowM3h, 0.6 * headM, 0.5)], 1000)
        { MinSpeed = 0.7 };
        bool curved = random.Next(2) == 0;
        return sample.With(sample.Design with
        {
            Pump = new(flowM3h, headM) { Product = curved ? curve : null },
            Shifts = [.. sample.Design.Shifts.Select(shift => shift with { PumpSpeed = curved ? Pick(1, 0.95) : 1 })],
        });

        double Between(double least, double most) => least + (most - least) * random.NextDouble();

        T Pick<T>(params T[] choices) => choices[random.Next(choices.Length)];

        Subunit Fray(Subunit subunit) => subunit with
        {
            Placement = new(
                [.. subunit.Placement.Laterals.Select(lateral => lateral with
                {
                    Emitters = Math.Max(1, (int)(lateral.Emitters * Between(0.3, 1))),
                    TapXM = Pick(lateral.TapXM, lateral.TapXM, lateral.TapXM + 0.4, lateral.FirstXM),
                })],
                [subunit.Placement.Valve, subunit.Placement.Inlet with { YM = subunit.Placement.Inlet.YM + Between(-8, 8) }]),
        };

        Subunit Telescope(Subunit subunit)
        {
            var (pipe, laterals) = subunit.Manifold[0];
            int tail = laterals / 4;
            var thin = new Pipe(Math.Round(0.8 * pipe.DiameterMm, 1));
            return subunit with
            {
                Manifold = tail == 0 ? subunit.Manifold : [new(thin, tail), new(pipe, laterals - 2 * tail), new(thin, tail)],
                SettingM = subunit.SettingM * Between(harsh ? 0.1 : 1, 1.5),
            };
        }
    }
}
