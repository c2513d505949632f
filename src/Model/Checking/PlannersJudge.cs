using DripOpt.Model.Cases;
using DripOpt.Model.Fields;
using DripOpt.Model.Networks;
using DripOpt.Model.Problems;

namespace DripOpt.Model.Checking;

/// <summary>Judges a design by the case's <c>layout</c> keys: its existing pipes, feeds, valves and count of products.</summary>
internal sealed class PlannersJudge(DesignProblem problem, Design design, LimitLedger ledger)
{
    /// <summary>A valve this near to a boundary or a lane is on it.</summary>
    public const double EdgeM = 2;

    // A reach this near to a drawn main is that main. Its path is tried at points so far apart.
    private const double OnMainM = 0.5, StrideM = 2;
    private const int MostStrides = 10_000;

    private readonly Places _places = new(problem, design);
    private readonly PlannersLayout _layout = problem.Case.Layout;

    /// <summary>What does not depend on the pipes' sizes.</summary>
    public void JudgePlaces()
    {
        JudgeExisting();
        foreach (int subunit in Enumerable.Range(0, _layout.Feed == ManifoldFeed.Any ? 0 : design.Subunits.Count))
            JudgeFeed(subunit);
        if (_layout.Valves == ValvePlaces.Edge)
            JudgeValves();
    }

    public void JudgeProducts()
    {
        if (_layout.PipeSizes is { } most && design.PipeProducts().Count is var count && count > most)
            ledger.Fail(CheckRules.PipeSizes, count, most, Places.AllPipes, new TooManyProducts(count, most));
    }

    // A pipe that costs nothing must be one that the case has: in that place, of that product, and used only once.
    private void JudgeExisting()
    {
        var claimed = design.Reaches.Index().Where(reach => reach.Item.Route.Existing is not null);
        foreach (var alike in claimed.GroupBy(reach => reach.Item.Route.Existing))
        {
            PlanSegment[] drawn = [.. DrawnTree.Of(problem.Case).Legs.Where(leg => leg.Main.Existing == alike.Key)
                .Select(leg => leg.Line.Moved(design.Frame.FromField))];
            double leftM = drawn.Sum(line => line.LengthM);
            foreach (var (index, (route, _)) in alike)
            {
                leftM += OnMainM - route.LengthM;
                if (Points(route.Path).Where(point => Region.DistanceM(drawn, point) > OnMainM).Take(1).ToList() is [var stray])
                    ledger.Fail(CheckRules.ExistingPipe, _places.Reach(index), new NotInTheGround(new(stray), IsUsedUp: false));
                else if (leftM < 0)
                    ledger.Fail(CheckRules.ExistingPipe, _places.Reach(index), new NotInTheGround(new(route.Path[0]), IsUsedUp: true));
            }
        }

        static IEnumerable<PlanPoint> Points(IReadOnlyList<PlanPoint> path) => path.Zip(path.Skip(1)).SelectMany(leg =>
        {
            int strides = Math.Clamp(Whole.Ceiling(leg.First.DistanceM(leg.Second) / StrideM), 1, MostStrides);
            return Enumerable.Range(1, strides).Select(stride => leg.First.Toward(leg.Second, (double)stride / strides));
        }).Prepend(path[0]);
    }

    private void JudgeFeed(int index)
    {
        var laterals = design.Subunits[index].Placement.Laterals;
        double spacingM = design.RowsOf(design.Subunits[index].Field).EmitterSpacingM;
        int most = laterals.Max(lateral => lateral.Emitters);
        var longest = laterals.Where(lateral => lateral.Emitters == most);

        // Emitters come whole, so a tap may be half a spacing outside the middle half.
        var wrong = _layout.Feed == ManifoldFeed.End ? laterals.Where(lateral => ShorterArmM(lateral) > DesignRules.JoinM)
            : longest.Any(lateral => ShorterArmM(lateral) >= (most - 1) * spacingM / 4 - spacingM / 2) ? [] : longest;
        foreach (var lateral in wrong.Take(1))
            ledger.Fail(CheckRules.Feed, _places.Subunit(index), new FedElsewhere(_layout.Feed, new(lateral.Tap)));

        double ShorterArmM(Lateral lateral) => Math.Min(lateral.TapXM - lateral.FirstXM, lateral.LastXM(spacingM) - lateral.TapXM);
    }

    private void JudgeValves()
    {
        PlanSegment[] edges =
        [
            .. problem.Fields.SelectMany(field => field.Land.Boundary.Union(field.Alone.Field.Boundary)).SelectMany(FieldShapes.Edges),
            .. problem.Case.Site.Lanes.SelectMany(lane => lane.Zip(lane.Skip(1), (from, to) => new PlanSegment(from, to))),
        ];
        foreach (var (index, subunit) in design.Subunits.Index())
        {
            double distanceM = Region.DistanceM(edges, design.RowsOf(subunit.Field).Frame.ToField(subunit.Placement.Valve));
            if (distanceM > EdgeM + DesignRules.JoinM)
                ledger.Fail(CheckRules.ValvePlace, distanceM, EdgeM, _places.Subunit(index), new ValveOffEdge(distanceM, EdgeM));
        }
    }
}
