using DripOpt.Model.Cases;
using DripOpt.Model.Catalogs;
using DripOpt.Model.Fields;
using DripOpt.Model.Networks;

namespace DripOpt.Testing;

/// <summary>Whole farms made with no solver: several fields on any source. They are well laid out, but not well sized.</summary>
internal static class SampleFarms
{
    private const double SideM = 30, PitchM = 60;

    /// <summary>
    /// Up to three square fields in a line, each turned its own way and with its own emitter. A trunk runs toward them, and
    /// submains go on through the middle of each field.
    /// </summary>
    /// <param name="harsh">Whether the source may be too weak to reach the emitters' range, or to wet them all.</param>
    public static Sample Random(int seed, bool harsh = false)
    {
        var random = new Random(seed);
        int count = random.Next(1, 4), kind = seed % 4;
        bool regulators = kind != 0 && random.Next(2) == 0;
        Terrain ground = random.Next(2) == 0
            ? new PlaneTerrain(Between(-0.005, 0.003), Between(-0.005, 0.005) * (harsh ? 10 : 1))
            : SampleDesigns.Hills(harsh ? 3 : 0.3, 80, 250);
        RowFrame[] frames = [.. Enumerable.Range(0, count).Select(_ => new RowFrame(Between(0, 180)))];
        FarmField[] fields = [.. frames.Select(Field)];
        var farm = Farms.Vineyard.WithMetricPipes().WithFields(fields) with
        {
            Water = Water(),
            Operation = Farms.Vineyard.Operation with { Regulators = regulators },
            Losses = kind == 0 ? new() { ControlHead = new(0.03, 2), Regulator = new(0, 0, 0.05) }
                : new() { ControlHead = new(0.5, 1.2), Regulator = new(1, 0, 0.1) },
        };
        var curve = new CatalogPump("Test pump", [new(1, 45, 0.4), new(5, 41, 0.7), new(20, 20, 0.5)], 1000);
        bool together = random.Next(3) > 0;
        return new(farm, new()
        {
            Ground = ground,
            Source = default,
            EmitterSpacingM = fields[0].Crop!.EmitterSpacingM,
            Fields = [.. fields.Zip(frames, (field, frame) => new FieldRows(frame, field.Crop!.EmitterSpacingM))],
            Reaches =
            [
                new(new(-1, PipeKind.Main, [default, Fork], Branches: false), new(50)),
                .. Enumerable.Range(0, count).Select(index => new Reach(
                    new(index, PipeKind.Submain, [index == 0 ? Fork : Middle(index - 1), Middle(index)], Branches: index == 0),
                        new(44))),
            ],
            Subunits = [.. fields.Select(Subunit)],
            Shifts = together ? [new([.. Enumerable.Range(0, count)], 5)]
                : [.. Enumerable.Range(0, count).Select(index => new Shift([index], 3 + index))],
            Pump = kind < 2 ? Pump.None : new(20, harsh ? Between(15, 25) : 40) { Product = kind == 3 ? curve : null },
            HeadWorks = new(20, random.Next(-1, 1)),
        });

        double Between(double least, double most) => least + (most - least) * random.NextDouble();

        T Pick<T>(params T[] choices) => choices[random.Next(choices.Length)];

        // A tank, a hydrant, and a well under two kinds of pump.
        WaterSource Water() => new WaterSource { AvailableFlowM3h = 10, Pump = PumpChoice.Auto } with
        {
            IsTank = kind == 0,
            PressureM = kind == 0 ? Between(2.5, 3.5) : kind == 1 ? Between(harsh ? 1 : 18, 22) : 0,
            StaticPressureM = kind == 0 ? 4.5 : kind == 1 ? 30 : null,
            LiftM = kind < 2 ? 0 : 12,
            DrawdownM = kind < 2 ? 0 : 6,
            LeastLiftM = kind < 2 ? null : 7,
        };

        FarmField Field(RowFrame frame, int index)
        {
            var middle = frame.FromField(Middle(index));
            PlanPoint Corner(int x, int y) => frame.ToField(new(middle.XM + x * SideM / 2, middle.YM + y * SideM / 2));
            int each = Pick(1, 1, 2);
            return new($"Field {index + 1}",
                new OutlineField([new([Corner(-1, -1), Corner(1, -1), Corner(1, 1), Corner(-1, 1)], [])]) { Terrain = ground })
            {
                Crop = Farms.Vineyard.Crop with
                {
                    EmitterSpacingM = Pick(0.5, 0.75, 1),
                    LateralSpacingM = 3.0 / each,
                    LateralsPerRow = each,
                    LateralGapM = each - 1,
                },
                Emitter = Farms.Vineyard.Emitter with
                {
                    FlowLph = Pick(1.0, 2, 4),
                    Exponent = kind == 0 && !harsh ? Pick(0.5, 0.7, 1) : Pick(0, 0, 0.2, 0.5, 0.8),
                    MinHeadM = Pick(4.0, 6),
                },
            };
        }

        Subunit Subunit(FarmField field, int index)
        {
            var (middle, crop) = (frames[index].FromField(Middle(index)), field.Crop!);
            Lateral[] laterals = [.. Enumerable.Range(0, 10 * crop.LateralsPerRow).Select(i => new Lateral(
                middle.YM - 13.5 + 3 * (i / crop.LateralsPerRow) + (i % crop.LateralsPerRow - 0.5) * crop.LateralGapM,
                middle.XM - (SideM - crop.EmitterSpacingM) / 2, (int)(SideM / crop.EmitterSpacingM), middle.XM + 1))];
            return new()
            {
                Field = index,
                Reach = index + 1,
                Placement = new(laterals, [middle, middle with { XM = middle.XM + 1 }]),
                Lateral = new(13.6),
                Riser = new(13.6),
                Auxiliary = new(35),
                Manifold = [new(new(28), laterals.Length)],
                SettingM = Between(9, 16),
            };
        }
    }

    private static PlanPoint Fork => new(20, 10);

    private static PlanPoint Middle(int index) => new(40 + index * PitchM, 25);
}
