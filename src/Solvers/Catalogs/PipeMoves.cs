using DripOpt.Model.Networks;
using DripOpt.Solvers.Sizers;
using DripOpt.Solvers.Subunits;

namespace DripOpt.Solvers.Catalogs;

/// <summary>Changes a design a little; null if the change cannot be made, or would break the rule on bores.</summary>
internal delegate Design? Move(Design design);

/// <summary>The small changes that a search by simulation tries: one pipe for a neighbouring one, or a little more or less pump.</summary>
internal static class PipeMoves
{
    // Places along a list of pipes. Two, since the next may be only the same size in another class.
    private static readonly int[] Steps = [-1, -2, 1, 2];

    private static readonly double[] HeadStepsM = [-2, -0.5, -0.1, 0.1, 0.5, 2], SpeedSteps = [-0.03, -0.005, 0.005, 0.03];

    /// <summary>The pump's first, then those for all subunits together, each reach, and each subunit alone.</summary>
    public static IEnumerable<Move> All(PreparedLayout layout, Design design)
    {
        var subunits = Enumerable.Range(0, design.Subunits.Count);
        int[][] groups = [[.. subunits], .. subunits.Select(index => new[] { index }).Where(_ => design.Subunits.Count > 1)];
        var pipes = OfSubunits(layout, groups[0]).Concat(OfReaches(layout, design))
            .Concat(groups.Skip(1).SelectMany(one => OfSubunits(layout, one)));
        return OfPump(design).Concat(pipes.Select<Move, Move>(move =>
            before => move(before) is { } after && KeepsRuleOnBores(layout, after) ? after : null));
    }

    private static IEnumerable<Move> OfPump(Design design) => design.Pump switch
    {
        _ when !design.HasPump => [],
        { Product: null } => HeadStepsM.Select<double, Move>(stepM => before =>
            Math.Round(before.Pump.HeadM + stepM, 1) is > 0 and var headM
                ? before with { Pump = before.Pump with { HeadM = headM } } : null),
        { Product.MinSpeed: < 1 and var least } =>
            from index in Enumerable.Range(0, design.Shifts.Count)
            from step in SpeedSteps
            select (Move)(before => before with
            {
                Shifts = Replace(before.Shifts, index, shift => shift with { PumpSpeed = Math.Clamp(shift.PumpSpeed + step, least, 1) }),
            }),
        _ => [],
    };

    private static IEnumerable<Move> OfReaches(PreparedLayout layout, Design design) =>
        from index in Enumerable.Range(0, design.Reaches.Count)
        let listed = layout.Space.Mains.For(design.Reaches[index].Route)
        from step in Steps
        select (Move)(before => Next(listed, before.Reaches[index].Pipe, step) is var pipe && pipe == before.Reaches[index].Pipe ? null
            : before with { Reaches = Replace(before.Reaches, index, reach => reach with { Pipe = pipe }) });

    private static IEnumerable<Move> OfSubunits(PreparedLayout layout, int[] indices)
    {
        Func<ProductRange, Subunit, int, Subunit>[] changes =
        [
            (range, subunit, step) => subunit with { Lateral = Next(range.Laterals, subunit.Lateral, step) },
            (range, subunit, step) => subunit with { Riser = Next(range.Risers, subunit.Riser, step) },
            (range, subunit, step) => subunit with { Auxiliary = Next(range.Auxiliaries, subunit.Auxiliary, step) },
            (range, subunit, step) => WithManifold(subunit, Widest(subunit), Next(range.Manifolds, Widest(subunit), step)),
            (range, subunit, step) => WithManifold(subunit, Narrowest(subunit), Next(range.Manifolds, Narrowest(subunit), step)),
        ];
        return from change in changes
               from step in Steps
               select (Move)(before =>
               {
                   Subunit[] after = [.. before.Subunits.Select((subunit, index) =>
                       indices.Contains(index) ? change(layout.Shapes[index].Range, subunit, step) : subunit)];
                   return after.SequenceEqual(before.Subunits) ? null : before with { Subunits = after };
               });
    }

    private static Pipe Next(PipeChoice[] listed, Pipe pipe, int step) =>
        listed.ElementAtOrDefault(Array.FindIndex(listed, choice => choice.Pipe == pipe) + step)?.Pipe ?? pipe;

    private static Pipe Widest(Subunit subunit) => subunit.Manifold.Select(section => section.Pipe).MaxBy(pipe => pipe.DiameterMm)!;

    private static Pipe Narrowest(Subunit subunit) => subunit.Manifold.Select(section => section.Pipe).MinBy(pipe => pipe.DiameterMm)!;

    // Any size that the new one passes on its way from the old takes the new one too, so the manifold still narrows outward.
    private static Subunit WithManifold(Subunit subunit, Pipe old, Pipe changed) => old == changed ? subunit : subunit with
    {
        Manifold = ManifoldSection.Of(subunit.ManifoldPipes().Select(pipe =>
            (pipe.DiameterMm - old.DiameterMm) * (pipe.DiameterMm - changed.DiameterMm) <= 0 ? changed : pipe)),
    };

    private static bool KeepsRuleOnBores(PreparedLayout layout, Design design) =>
        design.Reaches.Select((reach, index) => reach.Route.Parent < 0 || layout.Tree.MeetsExisting(index)
            || reach.Pipe.DiameterMm <= design.Reaches[reach.Route.Parent].Pipe.DiameterMm).All(keeps => keeps)
        && design.Subunits.Zip(layout.Shapes, (subunit, shape) =>
            (layout.Tree.Reaches[subunit.Reach].IsExisting || subunit.Auxiliary.DiameterMm
                <= Math.Max(design.Reaches[subunit.Reach].Pipe.DiameterMm, shape.Range.Auxiliaries[0].BoreMm))
            && shape.Range.Feeds(PipeKind.Auxiliary, subunit.Auxiliary, Widest(subunit))
            && shape.Range.Feeds(PipeKind.Manifold, Narrowest(subunit), subunit.Riser)
            && shape.Range.Feeds(PipeKind.Riser, subunit.Riser, subunit.Lateral)).All(keeps => keeps);

    private static T[] Replace<T>(IEnumerable<T> items, int index, Func<T, T> change) =>
        [.. items.Select((item, at) => at == index ? change(item) : item)];
}
