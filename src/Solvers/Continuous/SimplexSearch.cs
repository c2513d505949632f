using MathNet.Numerics.LinearAlgebra;
using MathNet.Numerics.Optimization;
using static DripOpt.Solvers.Continuous.LayoutModel;

namespace DripOpt.Solvers.Continuous;

/// <summary>Sizes a layout by Nelder and Mead's simplex. It uses no derivative and no multiplier, and proves nothing.</summary>
internal static class SimplexSearch
{
    private const int MostRestarts = 8;

    /// <param name="cutoff">A layout that is still well above this cost after its first descent is not polished.</param>
    public static LayoutOutcome Run(LayoutModel model, double cutoff)
    {
        if (model.LogHeadRange() is not var (least, greatest))
            return LayoutOutcome.Impossible;
        SizedLayout? best = null;
        var (lowest, point) = (double.PositiveInfinity, CreateVector.Dense(Kinds + 1, 0.5));
        var objective = ObjectiveFunction.Value(angles =>
        {
            var (sized, excess) = Decode(model, angles, least, greatest);
            double value = Math.Log(1 + sized.Total) + 100 * excess;
            if (value < lowest)
                (lowest, point) = (value, angles.Clone());
            if (excess == 0 && (best is null || sized.Total < best.Total))
                best = sized;
            return value;
        });

        // A simplex can collapse short of the optimum, so it starts afresh until that gains nothing.
        for (int run = 0; run < MostRestarts; run++)
        {
            double before = lowest;
            try
            {
                var (size, tolerance) = run == 0 ? (0.2, 1e-5) : (0.05, 1e-9);
                NelderMeadSimplex.Minimum(objective, point, CreateVector.Dense(Kinds + 1, size), tolerance, 3000);
            }
            catch (MaximumIterationsException)
            {
                // The best point so far is kept above.
            }
            if (before - lowest < 1e-7 || best?.Total > 1.1 * cutoff)
                break;
        }
        return new(best, 0);
    }

    /// <summary>Maps any seven angles into the variables' ranges, and widens pipes that lose too much.</summary>
    /// <returns>The design, and by what share it still breaks its allowances.</returns>
    private static (SizedLayout Sized, double Excess) Decode(
        LayoutModel model, Vector<double> angles, double leastLogHead, double greatestLogHead)
    {
        double logHead = Within(leastLogHead, greatestLogHead, angles[Kinds]);
        double logFlow = model.Farm.LogFlow(logHead), headM = Math.Exp(logHead);
        double[] logBores = new double[Kinds];
        for (int pipe = 0; pipe < Kinds; pipe++)
            logBores[pipe] = Within(Math.Max(model.Farm.LogMinDiameter, model.LogVelocityBore(pipe, logFlow)), LogMaxBore,
                angles[pipe]);
        double excess = Widen(0, Submain, model.SubunitAllowance(headM).At(headM))
            + Widen(Submain, Kinds, model.SupplyAllowance.At(headM));
        return (model.Price(logBores, logHead), excess);

        double Widen(int first, int end, double allowedM)
        {
            for (int step = 0; ; step++)
            {
                double lossM = 0;
                for (int pipe = first; pipe < end; pipe++)
                    lossM += model.Pipes[pipe].At(logBores[pipe], logFlow).LossM;
                if (lossM <= allowedM)
                    return 0;
                if (step == 20 || allowedM <= 0)
                    return 1 - Math.Max(0, allowedM) / lossM;
                // Losses fall nearly as the bore to this power. Once close, step far enough to be sure of landing inside.
                double over = Math.Log(lossM / allowedM);
                double widening = over > 1e-5 ? over / 5.5 : over / ClosedForms.TeeBoreExponent + 1e-12;
                for (int pipe = first; pipe < end; pipe++)
                    logBores[pipe] = Math.Min(LogMaxBore, logBores[pipe] + widening);
            }
        }
    }

    private static double Within(double least, double greatest, double angle) =>
        double.Lerp(least, greatest, Math.Pow(Math.Sin(angle), 2));
}
