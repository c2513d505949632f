using DripOpt.Model.Cases;
using DripOpt.Model.Fields;
using DripOpt.Model.Networks;

namespace DripOpt.Model.Costs;

/// <summary>The work of installing a design, or a part of one. The search and the material list both add these up.</summary>
internal readonly record struct Works(double TrenchM, double BuriedPipeM, double LateralM, int Valves, double WireM)
{
    public static Works Of(Design design)
    {
        var routes = design.Reaches.Select(reach => reach.Route).ToList();
        var ends = design.Subunits.Where(one => one.FlushManifold is not null)
            .SelectMany(one => InFrame(one, Trenches.AlongEnds(one.Placement, SpacingM(one))));
        var trenches = new Trenches(Trenches.LegsOf(routes).Concat(ends));
        var works = OfMains(routes, trenches);
        foreach (var one in design.Subunits)
        {
            var own = OfSubunit(one.Placement, SpacingM(one), design.GroundOf(one.Field), one.FlushManifold is not null);
            works += own with { TrenchM = trenches.OwnM(InFrame(one, Trenches.LegsOf(one.Placement))) };
        }
        return works;

        double SpacingM(Subunit subunit) => design.RowsOf(subunit.Field).EmitterSpacingM;

        IEnumerable<PlanSegment> InFrame(Subunit subunit, List<PlanSegment> legs) =>
            legs.Select(leg => leg.Moved(point => design.InFrame(subunit.Field, point)));
    }

    /// <summary>The wire to the valves is new beside an existing pipe too.</summary>
    public static Works OfMains(IReadOnlyList<Route> routes, Trenches trenches) =>
        new(trenches.CommonM, routes.Sum(route => route.NewLengthM), LateralM: 0, Valves: 0, WireM: routes.Sum(route => route.LengthM));

    /// <summary>Without its trench, which depends on the mains beside it.</summary>
    public static Works OfSubunit(Placement placement, double spacingM, Terrain ground, bool hasFlushManifolds) => new(
        TrenchM: 0,
        placement.AuxiliaryLengthM + Enumerable.Range(0, placement.Laterals.Count).Sum(placement.ManifoldLengthM)
            + (hasFlushManifolds ? FlushManifold.Of(placement, spacingM, ground).Sum(one => one.LengthM) : 0),
        placement.LateralLengthM(spacingM), Valves: 1, WireM: 0);

    public static Works operator +(Works one, Works other) => new(one.TrenchM + other.TrenchM, one.BuriedPipeM + other.BuriedPipeM,
        one.LateralM + other.LateralM, one.Valves + other.Valves, one.WireM + other.WireM);

    public double Cost(Installation prices) => Lines(prices).Sum(line => line.Cost);

    /// <summary>Those that have a price.</summary>
    public IEnumerable<Material> Lines(Installation prices)
    {
        (string Item, double Quantity, string Unit, double? Price, Supply? Kind)[] all =
        [
            ("trench", TrenchM, "m", prices.TrenchPerM, null),
            ("laying buried pipe", BuriedPipeM, "m", prices.LayPipePerM, null),
            ("laying laterals", LateralM, "m", prices.LayLateralPerM, null),
            ("fitting valves", Valves, "piece", prices.PerValve, null),
            ("control wire", WireM, "m", prices.ControlWirePerM, Supply.Control),
        ];
        return all.Where(line => line.Price is not null).Select(line =>
            new Material(MaterialGroup.Installation, line.Item, line.Quantity, line.Unit, line.Price!.Value) { Supply = line.Kind });
    }
}
