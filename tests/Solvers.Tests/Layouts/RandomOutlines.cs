using CsCheck;
using DripOpt.Model.Cases;
using DripOpt.Model.Fields;
using NetTopologySuite.Geometries;

namespace DripOpt.Solvers.Tests.Layouts;

/// <summary>Vineyards on jagged land: concave, with holes large and tiny, some in two parts, and the water anywhere.</summary>
internal static class RandomOutlines
{
    public static IEnumerable<FarmCase> Farms(int count, ulong seed)
    {
        var random = new PCG(1, seed);
        return Enumerable.Range(0, count).Select(_ => Farm.Generate(random, null, out var _));
    }

    public static FarmCase Vineyard(OutlineField field, PlanPoint source) => Testing.Farms.Vineyard.WithMetricPipes() with
    {
        Field = field,
        Water = Testing.Farms.Vineyard.Water with { AvailableFlowM3h = 200, Location = source },
    };

    public static Gen<double> Between(double least, double most) =>
        Gen.Int[0, 100_000].Select(step => least + (most - least) * step / 100_000);

    public static Gen<double> Any(params double[] values) => Gen.Int[0, values.Length - 1].Select(index => values[index]);

    public static Gen<FieldPart> Star(PlanPoint centre, double radiusM) =>
        Gen.Select(Between(0.4, 1), Between(0, 0.8)).Array[5, 14].Select(corners =>
            new FieldPart([.. corners.Select((corner, i) =>
        {
            var (sin, cos) = double.SinCosPi(2 * (i + corner.Item2) / corners.Length);
            return new PlanPoint(centre.XM + radiusM * corner.Item1 * cos, centre.YM + radiusM * corner.Item1 * sin);
        })], []));

    private static Gen<FarmCase> Farm =>
        from radiusM in Between(40, 220)
        from offsetM in Any(0.0, 0.0, 5e6)
        let near = Gen.Select(Between(-0.5, 0.5), Between(-0.5, 0.5), (x, y) =>
            new PlanPoint(offsetM + x * radiusM, offsetM + y * radiusM))
        from main in Star(new(offsetM, offsetM), radiusM)
        from others in Star(new(offsetM + 1.6 * radiusM, offsetM), radiusM / 2).Array[0, 1]
        from holes in near.SelectMany(at => Any(1, radiusM / 10, radiusM / 4).SelectMany(sizeM => Star(at, sizeM))).Array[0, 3]
        from source in Gen.OneOf(near, Gen.Const(main.Shell[0]), Gen.Const(new PlanPoint(offsetM - 1.2 * radiusM, offsetM)))
        from headlandM in Any(0.0, 0.0, 4)
        from slope in Any(0.0, 0.01)
        let shell = (Geometry)others.Prepend(main).ToShape()
        let land = holes.Aggregate(shell, (left, hole) => left.Difference(hole.ToShape()))
        select Vineyard(new(land.ToParts()) { HeadlandM = headlandM, Terrain = new PlaneTerrain(slope, -slope / 2) }, source);
}
