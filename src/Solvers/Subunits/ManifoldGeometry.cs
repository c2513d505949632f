using System.Runtime.CompilerServices;
using DripOpt.Model.Fields;
using DripOpt.Model.Networks;

namespace DripOpt.Solvers.Subunits;

/// <summary>A placement's manifold, row by row.</summary>
internal sealed class ManifoldGeometry
{
    // Lengths are rounded, so that manifolds which differ only by arithmetic are alike.
    private const double NanometresPerM = 1e9;

    public ManifoldGeometry(Placement placement, Terrain ground)
    {
        var laterals = placement.Rows;
        double inletM = ground.ElevationM(placement.Inlet);
        (Rows, AllEmitters) = (laterals.Length, placement.Emitters);
        (LengthsM, RisesM, Emitters, EmittersBeyond) = (new double[Rows], new double[Rows], new double[Rows], new double[Rows]);
        Lower = placement.MeasureManifold(LengthsM);
        for (int row = 0; row < Rows; row++)
        {
            LengthsM[row] = Math.Round(LengthsM[row] * NanometresPerM) / NanometresPerM;
            RisesM[row] = ground.ElevationM(laterals[row].Tap) - inletM;
            Emitters[row] = laterals[row].Emitters;
        }
        Accumulate(Emitters, EmittersBeyond);
    }

    /// <summary>Compares lengths and emitters, and ignores the ground.</summary>
    public static IEqualityComparer<ManifoldGeometry> AlikeInPlan { get; } = EqualityComparer<ManifoldGeometry>.Create(
        (x, y) => x!.Lower == y!.Lower && x.Emitters.SequenceEqual(y.Emitters) && x.LengthsM.SequenceEqual(y.LengthsM),
        one => HashCode.Combine(one.Rows, one.Lower, one.AllEmitters, one.LengthsM.Sum()));

    public int Rows { get; }
    public int AllEmitters { get; }

    /// <summary>The rows on the arm toward lower y.</summary>
    public int Lower { get; }

    /// <summary>Of the reach that leads to each row.</summary>
    public double[] LengthsM { get; }

    /// <summary>Of each tap above the inlet.</summary>
    public double[] RisesM { get; }

    public double[] Emitters { get; }

    /// <summary>All that the reach leading to each row feeds.</summary>
    public double[] EmittersBeyond { get; }

    /// <summary>Sums what the rows take, from each arm's far end toward the inlet.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Accumulate(ReadOnlySpan<double> taken, Span<double> carried)
    {
        double sum = 0;
        for (int row = 0; row < Lower; row++)
            carried[row] = sum += taken[row];
        sum = 0;
        for (int row = Rows - 1; row >= Lower; row--)
            carried[row] = sum += taken[row];
    }

    /// <summary>How far the pressure head at each tap is below the inlet's.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Drops(PipeChoice[] pipes, ReadOnlySpan<double> carriedM3h, Span<double> dropsM)
    {
        double lossM = 0;
        for (int row = Lower - 1; row >= 0; row--)
            dropsM[row] = (lossM += pipes[row].Law.LossM(carriedM3h[row], LengthsM[row])) + RisesM[row];
        lossM = 0;
        for (int row = Lower; row < Rows; row++)
            dropsM[row] = (lossM += pipes[row].Law.LossM(carriedM3h[row], LengthsM[row])) + RisesM[row];
    }
}
