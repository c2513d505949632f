using DripOpt.Model.Catalogs;
using DripOpt.Model.Fields;
using DripOpt.Model.Networks;
using DripOpt.Solvers.Supply;

namespace DripOpt.Solvers.Subunits;

/// <summary>One way to build a shape at a flow level.</summary>
/// <param name="Manifold">A member of the placement's manifolds.</param>
internal sealed record SubunitOption(
    double Cost, double HeadM, PlacedShape Placed, PipeChoice Lateral, PipeChoice Riser, int Manifold, PipeChoice Auxiliary,
    double SettingM)
    : OutletOption(Cost, HeadM, Auxiliary.BoreMm)
{
    public CatalogValve? Valve { get; init; }

    /// <summary>Builds it at any block of its shape.</summary>
    public Subunit Build(int field, int reach, PlanPoint valve) => new()
    {
        Field = field,
        Reach = reach,
        Placement = Placed.Placement.MovedTo(valve),
        Lateral = Lateral.Pipe,
        Riser = Riser.Pipe,
        Manifold = Placed.Manifolds.Sections(Manifold),
        Auxiliary = Auxiliary.Pipe,
        SettingM = SettingM,
        Valve = Valve,
        FlushManifold = Placed.Flush(Lateral).Manifold?.Pipe,
    };
}
