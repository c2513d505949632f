using DripOpt.Solvers.Catalogs.Supply;

namespace DripOpt.Solvers.Shifts;

/// <summary>Which shift each block of a tree is open in, and so how many emitters each reach feeds in each shift.</summary>
internal sealed class ShiftPlan
{
    /// <summary>Shifts are renumbered in the order of their first blocks.</summary>
    public ShiftPlan(LayoutTree tree, int[] shiftOf)
    {
        int[] order = [.. shiftOf.Distinct()];
        ShiftOf = [.. shiftOf.Select(shift => Array.IndexOf(order, shift))];
        Loads = new long[order.Length];
        Carried = [.. tree.Parents.Select(_ => new long[Shifts])];
        for (int block = 0; block < tree.Blocks; block++)
            Carried[tree.BlockReaches[block]][ShiftOf[block]] += tree.BlockEmitters[block];
        for (int reach = tree.Reaches - 1; reach >= 0; reach--)
        {
            long[] above = tree.Parents[reach] < 0 ? Loads : Carried[tree.Parents[reach]];
            for (int shift = 0; shift < Shifts; shift++)
                above[shift] += Carried[reach][shift];
        }
    }

    public int Shifts => Loads.Length;

    public int[] ShiftOf { get; }

    /// <summary>The emitters open in each shift.</summary>
    public long[] Loads { get; }

    /// <summary>By reach and shift.</summary>
    public long[][] Carried { get; }

    /// <summary>
    /// Spreads every shift over the whole tree. From the leaves up, the heaviest shift of one branch joins the lightest
    /// of the next (Karmarkar and Karp's differencing), so that each reach's shifts differ by one block at most.
    /// </summary>
    public static ShiftPlan Deal(LayoutTree tree, int shifts)
    {
        // A group of blocks that share a shift is known by one of them, which the others point to.
        int[] leader = [.. Enumerable.Range(0, tree.Blocks)];
        var groups = new Group[tree.Reaches][];
        for (int reach = tree.Reaches - 1; reach >= 0; reach--)
        {
            groups[reach] = Join(tree.Children[reach].Select(child => groups[child]).Concat(tree.BlocksAt[reach].Select(block =>
                (Group[])[new(tree.BlockEmitters[block], block), .. Enumerable.Repeat(new Group(0, -1), shifts - 1)])));
        }
        Join(tree.Roots.Select(root => groups[root]));
        return new(tree, [.. leader.Select(Leader)]);

        Group[] Join(IEnumerable<Group[]> parts) => parts.OrderByDescending(part => part[0].Load - part[^1].Load).Aggregate((one, other) =>
            [.. one.Zip(other.Reverse(), Merge).OrderByDescending(group => group.Load)]);

        Group Merge(Group one, Group other)
        {
            if (one.Leader >= 0 && other.Leader >= 0)
                leader[other.Leader] = one.Leader;
            return new(one.Load + other.Load, one.Leader >= 0 ? one.Leader : other.Leader);
        }

        int Leader(int block)
        {
            while (leader[block] != block)
                block = leader[block];
            return block;
        }
    }

    private readonly record struct Group(long Load, int Leader);
}
