namespace DripOpt.Solvers.Supply;

/// <summary>The head lost by a flow along a length of one pipe, with minor losses of so many velocity heads.</summary>
internal delegate double FrictionLaw(double flowM3h, double lengthM, double minorK);

/// <summary>A product for mains and submains.</summary>
/// <param name="ReducerCost">Of changing from it to another pipe in the same run.</param>
internal sealed record SupplyPipe(double BoreMm, double RatingM, double ReducerCost, FrictionLaw LossM)
{
    /// <summary>The widest pipe that may leave it for a subunit.</summary>
    public double WidestOutletMm { get; init; } = BoreMm;
}

/// <summary>A length of main or submain, to be laid in one pipe. Heights are above the ground at the source.</summary>
/// <param name="Parent">The index of the reach at whose end it starts, or -1 at the source.</param>
/// <param name="Costs">In each of the tree's pipes, with its fittings; infinite in one that it may not have.</param>
internal sealed record SupplyReach(int Parent, double LengthM, double EndRiseM, double[] Costs)
{
    /// <summary>Whether it leaves its parent by a tee. It then loses head there, and needs no reducer.</summary>
    public bool Branches { get; init; }

    /// <summary>Whether its pipe is in the ground already. <see cref="Costs"/> is then finite for that pipe alone.</summary>
    public bool IsExisting { get; init; }

    /// <summary>How far its lowest point lies below the source's ground.</summary>
    public double FallM { get; init; } = -EndRiseM;

    /// <summary>The high points that must stay under pressure while water runs, each by its share of the length.</summary>
    public (double Share, double RiseM)[] Summits { get => field ??= [(1, EndRiseM)]; init; }

    /// <summary>By flow, the loss in any equipment at its end.</summary>
    public Func<double, double>? EquipmentLossM { get; init; }
}

/// <summary>A tree of reaches, the pipes to choose among, and the outlets at the reaches' ends. A reach comes after its parent.</summary>
internal sealed class ReachTree
{
    /// <param name="pipes">From the narrowest to the widest.</param>
    /// <param name="outletReaches">For each outlet, the reach at whose end it stands.</param>
    public ReachTree(SupplyPipe[] pipes, SupplyReach[] reaches, int[] outletReaches)
    {
        (Pipes, Reaches, OutletReaches) = (pipes, reaches, outletReaches);
        (Parents, SubtreeSizes) = (new int[reaches.Length], new int[reaches.Length]);
        for (int reach = reaches.Length - 1; reach >= 0; reach--)
        {
            SubtreeSizes[reach]++;
            Parents[reach] = reaches[reach].Parent;
            if (Parents[reach] >= 0)
                SubtreeSizes[Parents[reach]] += SubtreeSizes[reach];
        }
        (Roots, Children, OutletsAt) = ([], new int[reaches.Length][], new int[reaches.Length][]);
        Array.Fill(Children, []);
        Array.Fill(OutletsAt, []);
        for (int reach = 0; reach < reaches.Length; reach++)
        {
            if (Parents[reach] < 0)
                Roots = With(Roots, reach);
            else
                Children[Parents[reach]] = With(Children[Parents[reach]], reach);
        }
        for (int outlet = 0; outlet < Outlets; outlet++)
            OutletsAt[outletReaches[outlet]] = [.. OutletsAt[outletReaches[outlet]], outlet];

        int[] With(int[] siblings, int reach)
        {
            int at = siblings.Length;
            while (at > 0 && SubtreeSizes[siblings[at - 1]] > SubtreeSizes[reach])
                at--;
            return [.. siblings.AsSpan(0, at), reach, .. siblings.AsSpan(at)];
        }
    }

    public SupplyPipe[] Pipes { get; }
    public SupplyReach[] Reaches { get; }
    public int[] OutletReaches { get; }
    public int Outlets => OutletReaches.Length;
    public int[] Roots { get; }

    /// <summary>Lifts the rule that no pipe is wider than the one before it. Farms keep the rule; published problems may not.</summary>
    public bool BoresMayGrow { get; init; }

    // By reach. Children come with the smallest subtree first.
    public int[] Parents { get; }
    public int[][] Children { get; }
    public int[][] OutletsAt { get; }
    public int[] SubtreeSizes { get; }

    /// <summary>Whether a reach adds a reducer, if its pipe is not its parent's.</summary>
    public bool NeedsReducer(int reach) => Parents[reach] >= 0 && !Reaches[reach].Branches && !MeetsExisting(reach);

    public double ReducerCost(int reach, int parentPipe) => NeedsReducer(reach) ? Pipes[parentPipe].ReducerCost : 0;

    /// <summary>
    /// Whether a reach or its parent is an existing pipe. The rule on bores does not hold between the two, and any reducer there is
    /// in the costs of the new one.
    /// </summary>
    public bool MeetsExisting(int reach) => Reaches[reach].IsExisting || (Parents[reach] >= 0 && Reaches[Parents[reach]].IsExisting);

    /// <summary>By reach and shift, the sum of a figure over the outlets beyond it that are then open.</summary>
    public double[][] Beyond(double[] byOutlet, int[] shiftOf, int shifts)
    {
        double[][] sums = Array.ConvertAll(Parents, _ => new double[shifts]);
        for (int outlet = 0; outlet < Outlets; outlet++)
            sums[OutletReaches[outlet]][shiftOf[outlet]] += byOutlet[outlet];
        for (int reach = Parents.Length - 1; reach >= 0; reach--)
        {
            for (int shift = 0; shift < shifts && Parents[reach] >= 0; shift++)
                sums[Parents[reach]][shift] += sums[reach][shift];
        }
        return sums;
    }
}
