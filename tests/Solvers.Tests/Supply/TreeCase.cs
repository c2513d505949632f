using DripOpt.Solvers.Supply;

namespace DripOpt.Solvers.Tests.Supply;

/// <summary>A tree to size, as plain data, from which the supply sizer and the mixed-integer model each build their own problem.</summary>
/// <param name="PumpCostPerM">Null for a source with no pump.</param>
internal sealed record TreeCase(
    TreeCase.Product[] Products, TreeCase.Link[] Links, TreeCase.Draw[] Draws, double SourceHeadM, double? PumpCostPerM)
{
    public const double GreatestPumpM = 100;

    public double MaxVelocityMPerS { get; init; } = double.PositiveInfinity;
    public bool BoresMayGrow { get; init; }

    /// <summary>Hazen–Williams with C = 140, in the constants of the published example.</summary>
    public static double FrictionM(double flowM3h, double boreMm, double lengthM) =>
        10.67 * lengthM * Math.Pow(flowM3h / 3600 / 140, 1.852) / Math.Pow(boreMm / 1000, 4.8704);

    /// <summary>Rolling ground, two pressure classes, reducers, and subunits that trade cost against head.</summary>
    public static TreeCase Random(int seed, int reaches, int shifts, bool pumped = true)
    {
        var random = new Random(seed);
        double Between(double low, double high) => low + (high - low) * random.NextDouble();

        Product[] products = [.. from size in Enumerable.Range(0, reaches < 100 ? 9 : 14)
                                 from strong in (bool[])[true, false]
                                 let boreMm = Math.Round(40 * Math.Pow(1.22, size) * (strong ? 0.96 : 1), 1)
                                 let perM = 0.0021 * Math.Pow(boreMm, 1.7) * (strong ? 1.5 : 1) * Between(0.95, 1.05)
                                 select new Product(boreMm, strong ? 160 : 42, perM, 3 * perM)];
        var (links, draws) = (new List<Link>(), new List<Draw>());
        for (int reach = 0; reach < reaches; reach++)
        {
            int parent = reach == 0 ? -1 : random.Next(3) > 0 ? reach - 1 : random.Next(reach);
            links.Add(new(parent, Between(30, 150), (parent < 0 ? 0 : links[parent].EndRiseM) + Between(-1.5, 1.5)));
        }
        foreach (int reach in Enumerable.Range(0, reaches)
            .Where(reach => random.Next(2) == 0 || !links.Exists(link => link.Parent == reach)))
        {
            double headM = Between(12, 16), cost = Between(300, 500);
            draws.Add(new(reach, draws.Count % shifts, Between(6, 18), [new(cost, headM + 2), new(cost + Between(20, 120), headM)]));
        }
        double pumpPerM = Between(3, 12) * draws.Sum(draw => draw.FlowM3h) / shifts;
        return new(products, [.. links], [.. draws], pumped ? 0 : links.Max(link => link.EndRiseM) + Between(20, 30), pumped
            ? pumpPerM : null)
        {
            MaxVelocityMPerS = 2,
        };
    }

    public SupplyProblem ForSizer()
    {
        var tree = new ReachTree(
            [.. Products.Select(pipe => new SupplyPipe(pipe.BoreMm, pipe.RatingM, pipe.ReducerCost,
                (flowM3h, lengthM, _) => FrictionM(flowM3h, pipe.BoreMm, lengthM)))],
            [.. Links.Select(link => new SupplyReach(link.Parent, link.LengthM, link.EndRiseM,
                [.. Products.Select(pipe => pipe.PerM * link.LengthM)]))],
            [.. Draws.Select(draw => draw.Reach)])
        { BoresMayGrow = BoresMayGrow };
        var loads = new ShiftLoads(tree, [.. Draws.Select(draw => draw.Shift)], [.. Draws.Select(draw => draw.FlowM3h)]);
        var pumping = new DutyPumping([.. Enumerable.Repeat(SourceHeadM, loads.Shifts)], SourceHeadM, PumpCostPerM ?? 0, leastM: 0,
            steps: PumpCostPerM is null ? 0 : (int)(GreatestPumpM / Pumping.StepM));
        return new(new(loads, MaxVelocityMPerS, new()), [.. Draws.Select(draw => new ParetoFront(tree.Pipes, draw.Options))], pumping);
    }

    internal sealed record Product(double BoreMm, double RatingM, double PerM, double ReducerCost);

    internal sealed record Link(int Parent, double LengthM, double EndRiseM);

    internal sealed record Draw(int Reach, int Shift, double FlowM3h, OutletOption[] Options);
}
