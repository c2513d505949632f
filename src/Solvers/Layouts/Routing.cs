using DripOpt.Model.Cases;
using DripOpt.Model.Fields;
using DripOpt.Model.Hydraulics;
using DripOpt.Model.Networks;
using DripOpt.Model.Problems;

namespace DripOpt.Solvers.Layouts;

/// <summary>How mains choose their way. Weights are what a metre counts for, beside a metre of new trench between rows.</summary>
/// <param name="BesideManifold">There the trench is dug already.</param>
internal sealed record Routing(double BesideManifold, double AcrossRows)
{
    // Where trenches have no price, an installer still likes to follow a manifold, and finds it a nuisance to cross rows.
    private const double LikedShare = 0.9, Nuisance = 1.08;

    // A planner who wants manifolds on the headland wants no pipe across the rows.
    private const double Unwanted = 20;

    // A typical main is guessed to carry this share of the farm's mean flow, at this velocity.
    private const double TypicalShare = 0.5, TypicalMPerS = 1.2;

    /// <summary>The share of the way back to the source that a branch pays for: 0 gives least pipe, and 1 least friction.</summary>
    public double WayBack { get; init; } = 0.35;

    /// <summary>Places that mains keep away from if they can, in the frame of their routes. That is how a reach is rerouted.</summary>
    public IReadOnlyList<PlanPoint> Shunned { get; init; } = [];

    /// <summary>By what a main costs with its trench and without.</summary>
    public static Routing Of(DesignProblem problem)
    {
        var (prices, across) = (problem.Case.Installation, problem.Case.Layout.Feed == ManifoldFeed.End ? Unwanted : Nuisance);
        double boreMm = Friction.DiameterMm(TypicalShare * problem.MeanFlowM3h, TypicalMPerS);
        var book = new Model.Costs.PriceBook(problem.Case);
        double pipePerM = (prices.LayPipePerM ?? 0) + (prices.ControlWirePerM ?? 0) + problem.Case.Catalog!.PipesFor(PipeKind.Submain)
            .Where(pipe => pipe.DiameterMm >= boreMm).Select(pipe => book.Of(PipeKind.Submain, pipe).PerM).DefaultIfEmpty().Min();
        return new(LikedShare * (pipePerM > 0 ? pipePerM / (pipePerM + (prices.TrenchPerM ?? 0)) : 1), across);
    }
}
