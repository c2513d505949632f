using DripOpt.Model.Checking;
using DripOpt.Model.Fields;
using DripOpt.Model.Networks;
using DripOpt.Solvers.Catalogs.Subunits;

namespace DripOpt.Solvers.Catalogs.Supply;

/// <summary>A layout as sizing sees it: a tree of reaches, and at their ends blocks of a few shapes.</summary>
internal sealed class LayoutTree
{
    public LayoutTree(SearchSpace space, FarmLayout layout, WorkMeter work)
    {
        // A large farm has too many laterals to keep those of every layout.
        (Space, Layout) = (space, layout with { Blocks = [] });
        var (routes, blocks, ground) = (layout.Routes, layout.Blocks, layout.Ground);
        var curves = new RowCurves(space, ground, work);
        var shapes = new Dictionary<Placement, SubunitShape>(new Alike(ground is PlaneTerrain));
        Shapes = [.. blocks.Select(block => shapes.TryGetValue(block.Placements[0], out var shape)
            ? shape : shapes[block.Placements[0]] = new(space, block, ground, curves, work))];
        DistinctShapes = [.. shapes.Values];
        Valves = [.. blocks.Select(block => block.Placements[0].Valve)];
        BlockReaches = [.. blocks.Select(block => block.Route)];
        BlockEmitters = [.. blocks.Select(block => block.Emitters)];
        Emitters = BlockEmitters.Sum(count => (long)count);

        Parents = [.. routes.Select(route => route.Parent)];
        LengthsM = [.. routes.Select(route => route.LengthM)];
        EndRisesM = [.. routes.Select(route => RiseM(route.Path[^1]))];
        FallsM = [.. routes.Select(route => StaticHead.FallM(ground, layout.Source, route.Path))];
        (EmittersBeyond, Sizes) = (new long[Reaches], new int[Reaches]);
        foreach (var block in blocks)
            EmittersBeyond[block.Route] += block.Emitters;
        for (int reach = Reaches - 1; reach >= 0; reach--)
        {
            Sizes[reach]++;
            if (Parents[reach] >= 0)
            {
                EmittersBeyond[Parents[reach]] += EmittersBeyond[reach];
                Sizes[Parents[reach]] += Sizes[reach];
            }
        }
        var byParent = Enumerable.Range(0, Reaches).OrderBy(reach => Sizes[reach]).ToLookup(reach => Parents[reach]);
        var byReach = Enumerable.Range(0, blocks.Count).ToLookup(block => BlockReaches[block]);
        Roots = [.. byParent[-1]];
        Children = [.. Parents.Select((_, reach) => byParent[reach].ToArray())];
        BlocksAt = [.. Parents.Select((_, reach) => byReach[reach].ToArray())];
        work.Add(2000L * blocks.Count + 40L * blocks.Sum(block => block.Placements[0].Laterals.Count));
    }

    public SearchSpace Space { get; private set; }

    /// <summary>Without its blocks.</summary>
    public FarmLayout Layout { get; }

    public long Emitters { get; }
    public int Blocks => Shapes.Length;
    public int Reaches => Parents.Length;
    public SubunitShape[] DistinctShapes { get; }
    public int[] Roots { get; }

    // By block.
    public SubunitShape[] Shapes { get; }
    public PlanPoint[] Valves { get; }
    public int[] BlockReaches { get; }
    public int[] BlockEmitters { get; }

    // By reach. Children come with the smallest subtree first, and heights are from the source's ground.
    public int[] Parents { get; }
    public int[][] Children { get; }
    public int[][] BlocksAt { get; }
    public int[] Sizes { get; }
    public long[] EmittersBeyond { get; }
    public double[] LengthsM { get; }
    public double[] EndRisesM { get; }
    public double[] FallsM { get; }

    /// <summary>The same tree, and all that is known of its shapes, under other limits on hours, flow or uniformity.</summary>
    public LayoutTree Under(SearchSpace eased)
    {
        var copy = (LayoutTree)MemberwiseClone();
        copy.Space = eased;
        return copy;
    }

    public double RiseM(PlanPoint point) => Layout.Ground.ElevationM(point) - Layout.Ground.ElevationM(Layout.Source);

    /// <summary>A reach in one pipe, with the tees at its end and, if nothing carries on from it, a plug.</summary>
    public double ReachCost(int reach, PipeChoice pipe)
    {
        int branches = 0;
        foreach (int child in Children[reach])
            branches += Layout.Routes[child].Branches ? 1 : 0;
        return pipe.PerM * LengthsM[reach] + pipe.Tee * (BlocksAt[reach].Length + branches)
            + (branches == Children[reach].Length ? pipe.Plug : 0);
    }

    /// <summary>What a reach adds for a reducer, if its pipe is not its parent's.</summary>
    public double ReducerCost(int reach, int parentPipe) => Layout.Routes[reach].Branches ? 0 : Space.Supply[parentPipe].Reducer;

    // On a plane, blocks are alike if they are the same when seen from their valves.
    private sealed class Alike(bool onPlane) : IEqualityComparer<Placement>
    {
        public bool Equals(Placement? x, Placement? y)
        {
            if (!onPlane || x is null || y is null || x.Laterals.Count != y.Laterals.Count
                || x.AuxiliaryPath.Count != y.AuxiliaryPath.Count)
                return ReferenceEquals(x, y);
            double dx = y.Valve.XM - x.Valve.XM, dy = y.Valve.YM - x.Valve.YM;
            for (int i = 0; i < x.Laterals.Count; i++)
            {
                var (a, b) = (x.Laterals[i], y.Laterals[i]);
                if (a.Emitters != b.Emitters || !Moved(a.Tap, b.Tap) || !Moved(new(a.FirstXM, a.YM), new(b.FirstXM, b.YM)))
                    return false;
            }
            return x.LowerLaterals == y.LowerLaterals && x.AuxiliaryPath.Zip(y.AuxiliaryPath, Moved).All(same => same);

            bool Moved(PlanPoint from, PlanPoint to) => Math.Abs(to.XM - from.XM - dx) + Math.Abs(to.YM - from.YM - dy) < 1e-9;
        }

        public int GetHashCode(Placement placement) => HashCode.Combine(placement.Laterals.Count, placement.Laterals[0].Emitters);
    }
}
