using CsCheck;
using DripOpt.Model.Cases;
using DripOpt.Model.Fields;
using DripOpt.Model.Networks;
using DripOpt.Model.Problems;
using DripOpt.Solvers.Layouts;
using NetTopologySuite.Geometries;
using static DripOpt.Solvers.Tests.Layouts.RandomOutlines;

namespace DripOpt.Solvers.Tests.Layouts;

/// <summary>Farms with several fields, keep-outs and lanes, and their layouts as shapes on the map.</summary>
internal static class Sites
{
    public static FarmCase Level { get; } = Vineyard(new([Box(0, 0, 100, 100)]), default);

    /// <summary>Two laterals 1 m apart, in rows 4 m apart.</summary>
    public static Crop Twins { get; } = Level.Crop with { LateralSpacingM = 2, LateralsPerRow = 2, LateralGapM = 1 };

    /// <summary>
    /// Up to four jagged fields in the quarters of a square, with lanes that nearly meet between them, or none. Keep-outs fall
    /// anywhere but on the source and the head works, and shut nothing in.
    /// </summary>
    private static Gen<FarmCase> Farm =>
        from count in Gen.Int[1, 4]
        from fields in Gen.Select(Star(default, 70), Any(0, 35, 90), Gen.Int[1, 3]).Array[count]
        let anywhere = Gen.Select(Between(-150, 150), Between(-150, 150), (x, y) => new PlanPoint(x, y))
        from source in anywhere
        from headWorks in Gen.OneOf(anywhere.Select(PlanPoint? (at) => at), Gen.Const((PlanPoint?)null))
        from keepOut in anywhere.SelectMany(at => Any(1, 15, 30).SelectMany(sizeM => Star(at, sizeM))).Array[0, 5]
        from lanes in Gen.Bool
        from slope in Any(0, 0.01)
        select (Level with
        {
            Water = Level.Water with { Location = source, HeadWorks = headWorks },
            Site = new()
            {
                KeepOut = [.. keepOut.Where(part => !Covers(part, source) && !Covers(part, headWorks ?? source))],
                Lanes = lanes ? [Path(-160, 0, 160, 0), Path(0, 1.5, 0, 160), Path(1, -2, 0, -160)] : [],
            },
        }).WithFields([.. fields.Select((one, i) => new FarmField($"Field {i}",
            new OutlineField([one.Item1.Moved(at => new(at.XM + (i % 2 == 0 ? -75 : 75), at.YM + (i < 2 ? -75 : 75)))])
            {
                RowDirectionDeg = one.Item2,
                Terrain = new PlaneTerrain(slope, slope),
            })
        { Crop = Twins with { LateralsPerRow = one.Item3 } })]);

    public static IEnumerable<FarmCase> Random(int count, ulong seed)
    {
        var random = new PCG(1, seed);
        return Enumerable.Range(0, count).Select(_ => Farm.Generate(random, null, out var _))
            .Where(farm => FieldShapes.Union(farm.Site.KeepOut).Outset(0.75).ToParts().All(part => part.Holes.Count == 0));
    }

    public static FieldPart Box(double westM, double southM, double eastM, double northM) =>
        new(Path(westM, southM, eastM, southM, eastM, northM, westM, northM), []);

    public static PlanPoint[] Path(params double[] xy) => [.. xy.Chunk(2).Select(pair => new PlanPoint(pair[0], pair[1]))];

    public static FarmField Named(string name, FieldPart land) => new(name, new OutlineField([land]) { RowDirectionDeg = 90 });

    /// <summary>The paper's grids, on a farm of one field.</summary>
    public static IReadOnlyList<FarmLayout> Grids(FarmCase farm)
    {
        var problem = new DesignProblem(farm);
        return [.. GridLayouts.For(problem, new(problem, problem.Fields[0])).Select(grid => grid.Build())];
    }

    /// <summary>The first cuts in each likely direction with their mains, then the grids.</summary>
    public static IReadOnlyList<FarmLayout> Proposed(FarmCase farm)
    {
        var problem = new DesignProblem(farm);
        var (planting, mains) = (new Planting(problem, problem.Fields[0]), new FarmMains(problem));
        return [.. planting.Frames.SelectMany(frame => planting.Cuts(frame, default))
            .Select(cut => mains.Join([cut.WithUphillPlacements()])).OfType<FarmLayout>(), .. Grids(farm)];
    }

    /// <summary>The first cut of each field, or its first with so many subunits.</summary>
    public static FieldCut[] Cuts(DesignProblem problem, int? subunits = null) => [.. problem.Fields.Select(field =>
        FieldCuts.For(problem, field, default).First(cut => cut.Blocks.Count == (subunits ?? cut.Blocks.Count)))];

    public static FarmLayout Joined(FarmCase farm, int? subunits = null)
    {
        var problem = new DesignProblem(farm);
        return new FarmMains(problem).Join(Cuts(problem, subunits))!;
    }

    public static Design Unsized(this FarmLayout layout, FarmCase farm) => layout.Unsized(new DesignProblem(farm));

    public static RowFrame FrameOf(this FarmLayout layout, Block block) =>
        layout.FieldFrames.Count == 0 ? layout.Frame : layout.FieldFrames[block.Field];

    public static IEnumerable<LineString> MainLines(this FarmLayout layout) =>
        layout.Routes.Select(route => route.Path.Select(layout.Frame.ToField).ToLine());

    private static bool Covers(FieldPart part, PlanPoint point) => part.ToShape().Covers(point.ToShape());
}
