using DripOpt.Model.Cases;
using DripOpt.Model.Checking;
using DripOpt.Model.Costs;
using DripOpt.Model.Fields;
using DripOpt.Model.Networks;
using DripOpt.Model.Problems;
using DripOpt.Solvers.Subunits;
using DripOpt.Solvers.Supply;

namespace DripOpt.Solvers.Sizers;

/// <summary>A layout as sizing sees it: a tree of priced reaches, with a subunit of some shape at each outlet.</summary>
internal sealed record PreparedLayout
{
    private readonly Func<FarmLayout> _layout;

    /// <param name="fields">Each with its emitter chosen.</param>
    /// <param name="layout">Is called again if the blocks are wanted, since a large farm's are too many to keep.</param>
    /// <param name="shapes">By block, if they are known already.</param>
    public PreparedLayout(SearchSpace space, IReadOnlyList<FieldProblem> fields, Func<FarmLayout> layout, SubunitShape[]? shapes = null)
    {
        var whole = layout();
        var blocks = whole.Blocks;
        (Space, Problem, _layout, Layout) = (space, space.Problem with { Fields = fields }, layout, whole with { Blocks = [] });
        Shapes = shapes ?? [.. blocks.GroupBy(block => block.Field).SelectMany(own =>
            space.ShapesOf(fields[own.Key], whole.FieldFrames.Count == 0 ? whole.Frame : whole.FieldFrames[own.Key], own))];
        (Valves, Emitters, FieldOf) = (new PlanPoint[blocks.Count], new int[blocks.Count], new int[blocks.Count]);
        var (outletReaches, emittersCost) = (new int[blocks.Count], 0.0);
        for (int subunit = 0; subunit < blocks.Count; subunit++)
        {
            var block = blocks[subunit];
            (Valves[subunit], Emitters[subunit], FieldOf[subunit]) = (block.Placements[0].Valve, block.Emitters, block.Field);
            outletReaches[subunit] = block.Route;
            emittersCost += block.Emitters * PriceBook.Emitter(fields[block.Field]);
        }
        FixedCost = whole.Surcharge + emittersCost;
        if (Problem.Case.Installation != new Installation())
            FixedCost += Dig();
        var (ends, reaches) = (ReachEnd.Of(whole.Routes, outletReaches), new SupplyReach[whole.Routes.Count]);
        for (int reach = 0; reach < reaches.Length; reach++)
            reaches[reach] = Reach(reach, ends[reach]);
        Tree = new(space.Mains.Pipes, reaches, outletReaches);
    }

    public SearchSpace Space { get; }

    /// <summary>Its fields have this layout's emitters.</summary>
    public DesignProblem Problem { get; private init; }

    /// <summary>Without its blocks.</summary>
    public FarmLayout Layout { get; }

    /// <summary>They are built again at each reading.</summary>
    public IReadOnlyList<Block> Blocks => _layout().Blocks;

    public ReachTree Tree { get; }
    public int Subunits => Shapes.Length;

    /// <summary>The emitters, the surcharge, and the installation that no choice of pipe or placement changes.</summary>
    public double FixedCost { get; }

    public SubunitShape[] DistinctShapes => field ??= [.. Shapes.Distinct()];

    // By subunit. Those of a field come together, and a valve is in its field's frame.
    public SubunitShape[] Shapes { get; }
    public PlanPoint[] Valves { get; }
    public int[] Emitters { get; }
    public int[] FieldOf { get; }

    /// <summary>By subunit, at a level for each field.</summary>
    public double[] FlowsM3h(FlowLevel[] levels)
    {
        double[] flowsM3h = new double[Subunits];
        for (int subunit = 0; subunit < flowsM3h.Length; subunit++)
            flowsM3h[subunit] = levels[FieldOf[subunit]].FlowM3h(Emitters[subunit]);
        return flowsM3h;
    }

    /// <summary>By subunit, something that is worked out once for each shape, on all threads.</summary>
    public T[] ByShape<T>(Func<SubunitShape, T> each)
    {
        var found = Space.InParallel(DistinctShapes, each);
        return found.Length == Subunits ? found : Array.ConvertAll(Shapes, shape => found[Array.IndexOf(DistinctShapes, shape)]);
    }

    /// <summary>The same layout, and all that is known of its shapes, under other limits on hours, flow or uniformity.</summary>
    public PreparedLayout Under(DesignProblem eased) => this with { Problem = eased with { Fields = FieldsOf(eased) } };

    /// <summary>The same layout, built from other products.</summary>
    public PreparedLayout From(SearchSpace other) => new(other, FieldsOf(other.Problem), _layout);

    /// <summary>The head to count on at the source's ground before any pump, less the control head's loss if that stands there.</summary>
    public double SourceHeadM(double flowM3h) =>
        Problem.Source.FirmHeadM(flowM3h) - (Layout.HeadWorksRoute < 0 ? ControlHeadLossM(flowM3h) : 0);

    public double ControlHeadLossM(double flowM3h) => Problem.Case.Losses.ControlHead.HeadM(flowM3h) + Problem.Source.SpareOfFallM;

    private FieldProblem[] FieldsOf(DesignProblem other) => [.. other.Fields.Zip(Problem.Fields, (field, own) => field.With(own.Product))];

    // Gives each subunit the shape whose placements are priced with their trenches, and returns the cost of the rest.
    private double Dig()
    {
        var prices = Problem.Case.Installation;
        var subunits = Enumerable.Range(0, Subunits);
        var legs = Shapes.Distinct().ToDictionary(shape => shape, shape => (
            Ends: prices.BuriedLaterals ? Trenches.AlongEnds(shape.Block.Placements[0], shape.Range.Field.Crop.EmitterSpacingM) : [],
            ByPlacement: shape.Block.Placements.Select(Trenches.LegsOf).ToArray()));
        var trenches = new Trenches(Trenches.LegsOf(Layout.Routes)
            .Concat(subunits.SelectMany(subunit => At(subunit, legs[Shapes[subunit]].Ends))));
        double cost = Works.OfMains(Layout.Routes, trenches).Cost(prices), perM = prices.TrenchPerM ?? 0;
        foreach (int subunit in subunits.Where(_ => perM > 0))
        {
            // Rounded down to millimetres, so that subunits which lie alike still share a shape.
            double[] ownM = [.. legs[Shapes[subunit]].ByPlacement.Select(own => trenches.OwnM(At(subunit, own)))];
            double leastM = ownM.Min();
            Shapes[subunit] = Shapes[subunit].Dug(Array.ConvertAll(ownM, lengthM =>
                perM * Math.Floor(1000 * (lengthM - leastM) + 1e-6) / 1000));
            cost += perM * leastM;
            Space.Work.Add(4000L * ownM.Length);
        }
        return cost;

        // From the shape's first block to this subunit, and from its field's frame to the layout's.
        IEnumerable<PlanSegment> At(int subunit, List<PlanSegment> own)
        {
            var (from, to) = (Shapes[subunit].Block.Placements[0].Valve, Valves[subunit]);
            var frame = Layout.FieldFrames.Count == 0 ? RowFrame.East : Layout.FieldFrames[FieldOf[subunit]];
            return own.Select(leg => leg.Moved(point => frame.ToField(new(point.XM + to.XM - from.XM, point.YM + to.YM - from.YM))));
        }
    }

    private SupplyReach Reach(int index, ReachEnd end)
    {
        var (route, mains) = (Layout.Routes[index], Space.Mains);
        double lengthM = route.LengthM;
        double[] costs = new double[mains.Choices.Length];

        // An existing pipe is known already, so the reducer where a new one meets it is priced with the new one.
        var own = mains.ExistingOn(route);
        PipeChoice[] met = own is not null || Problem.Case.Layout.Mains.Count == 0 ? [] : [.. Layout.Routes
            .Where((other, at) => other.Parent == index ? !other.Branches : at == route.Parent && !route.Branches)
            .Select(mains.ExistingOn).OfType<PipeChoice>()];
        for (int pipe = 0; pipe < costs.Length; pipe++)
        {
            var tally = new CostTally();
            Takeoff.Reach(ref tally, mains.Choices[pipe], own is null ? lengthM : 0, end);
            foreach (var other in met)
                Takeoff.Joint(ref tally, other, mains.Choices[pipe]);
            bool serves = own is null ? mains.Serves(pipe, route.Kind) : ReferenceEquals(own, mains.Choices[pipe]);
            costs[pipe] = serves ? tally.Cost : double.PositiveInfinity;
        }
        return new(route.Parent, lengthM, RiseM(route.Path[^1]), costs)
        {
            Branches = route.Branches,
            IsExisting = own is not null,
            FallM = StaticHead.FallM(Layout.Ground, Layout.Source, route.Path),
            Summits = Summits(route.Path, lengthM),
            EquipmentLossM = index == Layout.HeadWorksRoute ? ControlHeadLossM : null,
        };
    }

    // The points of a path that stand higher than all after them: no other can be the first to lose its pressure.
    private (double Share, double RiseM)[] Summits(IReadOnlyList<PlanPoint> path, double lengthM)
    {
        (double Share, double RiseM)[] summits = [(1, RiseM(path[^1]))];
        double share = 1;
        for (int point = path.Count - 2; point >= 0 && lengthM > 0; point--)
        {
            share -= path[point].DistanceM(path[point + 1]) / lengthM;
            if (RiseM(path[point]) is var riseM && riseM > summits[^1].RiseM)
                summits = [.. summits, (share, riseM)];
        }
        return summits;
    }

    private double RiseM(PlanPoint point) => Layout.Ground.ElevationM(point) - Layout.Ground.ElevationM(Layout.Source);
}
