using DripOpt.Model.Costs;
using DripOpt.Model.Hydraulics;

namespace DripOpt.Solvers.Continuous;

/// <summary>
/// All that depends on one kind of pipe's bore. Costs and losses are those of a 1 mm bore, with 1 m³/h from each emitter.
/// </summary>
/// <param name="Pipes">The cost of all pipe of this kind.</param>
/// <param name="Tees">The cost of the tees that take its bore.</param>
internal sealed record PipeTerms(PriceCurve Pipes, PriceCurve Tees, double FrictionM)
{
    /// <summary>What standard barbs add to the friction, as a share of it.</summary>
    public double Barbs { get; init; }

    /// <summary>Minor losses that count, as the friction does, toward the subunit's or the supply's allowance.</summary>
    public double MinorM { get; init; }

    /// <summary>The tee that feeds the pipe: the pump pays for its loss, and no allowance counts it.</summary>
    public double FeedM { get; init; }

    public PipeState At(double logBore, double logFlow)
    {
        const double bore = ClosedForms.BoreExponent, barbBore = bore + Barb.DiameterExponent, teeBore = ClosedForms.TeeBoreExponent;
        double pipes = Pipes.Coefficient * Math.Exp(Pipes.Exponent * logBore);
        double tees = Tees.Coefficient > 0 ? Tees.Coefficient * Math.Exp(Tees.Exponent * logBore) : 0;
        double friction = FrictionM * Math.Exp(ClosedForms.FlowExponent * logFlow - bore * logBore);
        double barbs = Barbs > 0 ? friction * Barbs * Math.Exp(-Barb.DiameterExponent * logBore) : 0;
        double squared = MinorM + FeedM > 0 ? Math.Exp(2 * logFlow - teeBore * logBore) : 0, minor = MinorM * squared;
        return new(
            Cost: pipes + tees,
            CostRise: Pipes.Exponent * pipes + Tees.Exponent * tees,
            CostCurvature: Pipes.Exponent * Pipes.Exponent * pipes + Tees.Exponent * Tees.Exponent * tees,
            LossM: friction + barbs + minor,
            LossFall: bore * friction + barbBore * barbs + teeBore * minor,
            LossCurvature: bore * bore * friction + barbBore * barbBore * barbs + teeBore * teeBore * minor,
            LossRiseWithFlow: ClosedForms.FlowExponent * (friction + barbs) + 2 * minor,
            FeedM: FeedM * squared);
    }
}

/// <summary>A pipe's cost and loss, with their exact derivatives in the logarithm of its bore, and of the flow.</summary>
internal readonly record struct PipeState(
    double Cost, double CostRise, double CostCurvature,
    double LossM, double LossFall, double LossCurvature, double LossRiseWithFlow, double FeedM);
