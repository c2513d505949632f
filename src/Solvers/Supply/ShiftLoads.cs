namespace DripOpt.Solvers.Supply;

/// <summary>The flow of each outlet and the shift that it is open in, and so the flow in every reach in every shift.</summary>
internal sealed class ShiftLoads
{
    /// <param name="shiftOf">By outlet. Shifts count from 0, and none is empty.</param>
    public ShiftLoads(ReachTree tree, int[] shiftOf, double[] outletFlowsM3h)
    {
        (Tree, ShiftOf, OutletFlowsM3h) = (tree, shiftOf, outletFlowsM3h);
        SourceFlowsM3h = new double[shiftOf.Max() + 1];
        for (int outlet = 0; outlet < shiftOf.Length; outlet++)
            SourceFlowsM3h[shiftOf[outlet]] += outletFlowsM3h[outlet];
    }

    public ReachTree Tree { get; }
    public int Shifts => SourceFlowsM3h.Length;
    public int[] ShiftOf { get; }
    public double[] OutletFlowsM3h { get; }

    /// <summary>By shift.</summary>
    public double[] SourceFlowsM3h { get; }

    public double PeakFlowM3h => SourceFlowsM3h.Max();

    /// <summary>By reach and shift. It is worked out at each call, since a search holds too many loads to keep it.</summary>
    public double[][] ReachFlowsM3h() => Tree.Beyond(OutletFlowsM3h, ShiftOf, Shifts);
}
