using DripOpt.Model.Networks;

namespace DripOpt.Model.Costs;

/// <summary>In the order in which the material list gives them.</summary>
internal enum Fitting
{
    LateralTee,
    RiserTee,
    ManifoldTee,
    ValveTee,
    BranchTee,
    Reducer,
    LateralPlug,
    PipePlug,
    FlushConnector,
    Elbow,
    AirValve,
    FlushValve,
    Valve,
}

/// <summary>Takes down quantities: the material list keeps them, and a search only adds up their prices.</summary>
internal interface ITally
{
    void Lay(PricedPipe pipe, double lengthM);

    /// <param name="smaller">For a reducer, the pipe at its other end, if that is known.</param>
    void Fit(Fitting fitting, PricedPipe pipe, int count, PricedPipe? smaller = null);
}

/// <summary>The cost before whole rolls and sticks. It is a struct, so that a search pays nothing for using it.</summary>
internal struct CostTally : ITally
{
    public double Cost { get; private set; }

    public void Lay(PricedPipe pipe, double lengthM) => Cost += pipe.PerM * lengthM;

    public void Fit(Fitting fitting, PricedPipe pipe, int count, PricedPipe? smaller = null) => Cost += count * pipe.For(fitting).Price;
}

/// <summary>What each part of a design is built from. A part is counted here and nowhere else.</summary>
internal static class Takeoff
{
    /// <summary>Laterals, each on a riser with a tee, and with a plug at each end that no flush manifold takes.</summary>
    public static void Rows<T>(ref T tally, PricedPipe lateral, PricedPipe riser, int laterals, double lateralLengthM, int joinedEnds)
        where T : ITally
    {
        tally.Lay(lateral, lateralLengthM);
        tally.Fit(Fitting.LateralPlug, lateral, 2 * laterals - joinedEnds);
        tally.Lay(riser, laterals * Subunit.RiserLengthM);
        tally.Fit(Fitting.LateralTee, riser, laterals);
    }

    /// <summary>Flush manifolds, with a connector for each lateral and a valve for each of them.</summary>
    public static void Flush<T>(ref T tally, PricedPipe pipe, IReadOnlyList<FlushManifold> manifolds)
        where T : ITally
    {
        tally.Lay(pipe, manifolds.Sum(one => one.LengthM));
        tally.Fit(Fitting.FlushConnector, pipe, manifolds.Sum(one => one.Rows.Length));
        tally.Fit(Fitting.FlushValve, pipe, manifolds.Count);
    }

    /// <summary>One size in one arm of a manifold, with a tee for each lateral.</summary>
    /// <param name="beyond">The next size away from the inlet; null at the arm's end.</param>
    public static void ManifoldSection<T>(ref T tally, PricedPipe pipe, int laterals, double lengthM, PricedPipe? beyond)
        where T : ITally
    {
        tally.Lay(pipe, lengthM);
        tally.Fit(Fitting.RiserTee, pipe, laterals);
        if (beyond is null)
            tally.Fit(pipe.End, pipe, 1);
        else
            Joint(ref tally, pipe, beyond);
    }

    /// <summary>A subunit's valve, its auxiliary, and the tee into its manifold.</summary>
    /// <param name="hasListedValve">Whether the valve is a product of its own, which is priced apart.</param>
    public static void Feed<T>(ref T tally, PricedPipe auxiliary, double lengthM, bool hasListedValve)
        where T : ITally
    {
        tally.Fit(Fitting.Valve, auxiliary, hasListedValve ? 0 : 1);
        tally.Lay(auxiliary, lengthM);
        tally.Fit(Fitting.ManifoldTee, auxiliary, 1);
    }

    /// <summary>A reach, with a tee at its end for each valve and branch there, and its end if nothing carries on from it.</summary>
    /// <param name="lengthM">Of new pipe.</param>
    public static void Reach<T>(ref T tally, PricedPipe pipe, double lengthM, ReachEnd end)
        where T : ITally
    {
        tally.Lay(pipe, lengthM);
        tally.Fit(Fitting.ValveTee, pipe, end.Valves);
        tally.Fit(Fitting.BranchTee, pipe, end.Branches);
        tally.Fit(pipe.End, pipe, end.CarriesOn ? 0 : 1);
    }

    /// <summary>Where one pipe carries on from another: a reducer, unless they are the same.</summary>
    public static void Joint<T>(ref T tally, PricedPipe one, PricedPipe other)
        where T : ITally
    {
        if (one.BoreMm > other.BoreMm || (one.BoreMm == other.BoreMm && one.Pipe != other.Pipe))
            tally.Fit(Fitting.Reducer, one, 1, other);
        else if (one.BoreMm < other.BoreMm)
            tally.Fit(Fitting.Reducer, other, 1, one);
    }
}

/// <summary>What meets at the end of a reach.</summary>
/// <param name="Branches">Those that need a tee. One existing pipe has its tee on another already.</param>
internal readonly record struct ReachEnd(int Valves, int Branches, bool CarriesOn)
{
    /// <param name="valveRoutes">For each valve, the route at whose end it stands.</param>
    public static ReachEnd[] Of(IReadOnlyList<Route> routes, IEnumerable<int> valveRoutes)
    {
        var ends = new ReachEnd[routes.Count];
        foreach (int route in valveRoutes)
            ends[route] = ends[route] with { Valves = ends[route].Valves + 1 };
        foreach (var route in routes.Where(route => route.Parent >= 0))
        {
            var end = ends[route.Parent];
            bool isOld = route.Existing is not null && routes[route.Parent].Existing is not null;
            ends[route.Parent] = route.Branches ? end with { Branches = end.Branches + (isOld ? 0 : 1) } : end with { CarriesOn = true };
        }
        return ends;
    }
}
