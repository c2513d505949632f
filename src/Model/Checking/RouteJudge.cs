using DripOpt.Model.Cases;
using DripOpt.Model.Fields;
using DripOpt.Model.Networks;
using DripOpt.Model.Problems;

namespace DripOpt.Model.Checking;

/// <summary>
/// Judges where the source, the control head, the mains and the auxiliaries lie. Off the fields, a pipe must follow a lane or a
/// drawn main, or be a direct link: from the source, or to another piece of land. No pipe may cross what is kept out.
/// </summary>
internal sealed class RouteJudge(DesignProblem problem, Design design, LimitLedger ledger)
{
    // A pipe this near a field or a lane is on it. The first main may run in from a source that is just off a corner.
    private const double BesideM = 1, FirstBesideM = 3.5;

    // A direct link may be so many times the straight line, which allows a right angle, and so much more.
    private const double DetourFactor = 1.5, DetourM = 10;

    // Mains keep this far inside an edge, so land joined only by a neck of twice that is in two pieces.
    private const double MarginM = 0.6;

    private readonly Places _places = new(problem, design);
    private readonly Region _land = new(problem.Fields.SelectMany(one => one.Land.Boundary), design.Frame);
    private readonly Region _keepOut = new(problem.Case.Site.KeepOut, design.Frame);
    private readonly PlanSegment[] _lanes =
    [
        .. problem.Case.Site.Lanes.SelectMany(lane => Legs(lane.Select(design.Frame.FromField))),
        .. DrawnTree.Of(problem.Case).Legs.Select(leg => leg.Line.Moved(design.Frame.FromField)),
    ];

    private Region[]? _pieces;

    public void Judge(CancellationToken cancellation)
    {
        JudgeWorks();
        var start = new Trip(design.Source, !_land.Lies(new(design.Source, design.Source), inside: false, BesideM), 0);
        var trips = new Trip[design.Reaches.Count];
        bool[] feeds = new bool[trips.Length];
        foreach (var (index, (route, _)) in design.Reaches.Index())
        {
            cancellation.ThrowIfCancellationRequested();
            Func<string> where = () => _places.Reach(index);
            trips[index] = route.Parent < 0 ? Follow(start, route.Path, FirstBesideM, where)
                : Follow(trips[route.Parent], route.Path, BesideM, where);
            if (index == design.HeadWorksReach && problem.Case.Water.HeadWorks is not null)
                trips[index] = Arrive(trips[index], route.Path[^1], onLand: false, where);
            if (route.Parent >= 0)
                feeds[route.Parent] = true;
        }
        foreach (var (index, subunit) in design.Subunits.Index())
        {
            cancellation.ThrowIfCancellationRequested();
            Follow(trips[subunit.Reach],
                [.. subunit.Placement.AuxiliaryPath.Select(point => design.InFrame(subunit.Field, point))],
                BesideM, () => _places.Pipe(index, PipeKind.Auxiliary));
            feeds[subunit.Reach] = true;
        }
        for (int index = 0; index < trips.Length; index++)
        {
            if (!feeds[index] && trips[index].LengthM > 0)
                Fail(trips[index], design.EndOf(index), 0, _places.Reach(index));
        }
    }

    private static IEnumerable<PlanSegment> Legs(IEnumerable<PlanPoint> path) =>
        path.Zip(path.Skip(1), (from, to) => new PlanSegment(from, to));

    private void JudgeWorks()
    {
        // The continuous model has its source at the rectangle's corner, whatever the case says.
        var farm = problem.Case;
        JudgePlace(CheckRules.SourcePosition, Places.Source, design.Source,
            farm is { Sizing: Sizing.Continuous, Field: RectangleField } ? default : problem.Source.Location, DesignRules.JoinM);
        if (farm.Water.HeadWorks is { } wanted)
            JudgePlace(CheckRules.HeadWorksPosition, Places.HeadWorks, design.EndOf(design.HeadWorksReach), wanted, BesideM);
    }

    private void JudgePlace(Rule rule, string where, PlanPoint found, PlanPoint inCase, double toleranceM)
    {
        var wanted = design.Frame.FromField(inCase);
        if (found.DistanceM(wanted) is var distanceM && distanceM > toleranceM)
            ledger.Fail(rule, distanceM, toleranceM, where, new Misplaced(distanceM, new(wanted)));
    }

    private Trip Follow(Trip trip, IReadOnlyList<PlanPoint> path, double besideM, Func<string> where)
    {
        if (!_keepOut.IsEmpty && _keepOut.Measure(Legs(path), inside: true, DesignRules.JoinM) is var (barredM, entry))
        {
            ledger.Fail(CheckRules.KeepOut, barredM, 0, where(), new InKeepOut(barredM, new(entry)));
            return new(path[^1], FromLand: false, 0);
        }
        for (int i = 1; i < path.Count; i++)
        {
            foreach (var piece in _land.Cut(new(path[i - 1], path[i])))
            {
                bool onLand = !_land.Lies(piece, inside: false, besideM);
                trip = onLand || IsOnLane(piece) ? Arrive(trip, piece.From, onLand, where) with { From = piece.To }
                    : Cross(trip, piece, where);
            }
        }
        return trip;
    }

    private Trip Cross(Trip trip, PlanSegment piece, Func<string> where)
    {
        trip = trip with { LengthM = trip.LengthM + piece.LengthM };
        bool onLand = _land.EdgeDistanceM(piece.To) <= DesignRules.JoinM;
        return onLand || IsOnLane(new(piece.To, piece.To)) || _keepOut.EdgeDistanceM(piece.To) <= BesideM
            ? Arrive(trip, piece.To, onLand, where) : trip;
    }

    private bool IsOnLane(PlanSegment piece) =>
        _lanes.Length > 0 && Enumerable.Range(0, 5).All(quarter => Region.DistanceM(_lanes, piece.At(quarter / 4.0)) <= BesideM);

    private Trip Arrive(Trip trip, PlanPoint to, bool onLand, Func<string> where)
    {
        if (trip.LengthM > 0)
        {
            var straight = new PlanSegment(trip.From, to);
            bool isBarred = _keepOut.Measure([straight], inside: true, 0) is not null;
            bool comesBack = trip.FromLand && onLand && PieceAt(trip.From) is >= 0 and var piece && piece == PieceAt(to);
            double mostM = comesBack && !isBarred ? 0
                : DetourFactor * straight.LengthM + DetourM + (isBarred ? _keepOut.PerimeterM : 0);
            if (trip.LengthM > mostM)
                Fail(trip, to, mostM, where());
        }
        return new(to, onLand, 0);
    }

    private void Fail(Trip trip, PlanPoint to, double mostM, string where) =>
        ledger.Fail(CheckRules.OffField, trip.LengthM, mostM, where, new Wanders(trip.LengthM, new(trip.From), new(to)));

    // The nearest piece of land that a main could run in, for a point at the edge; -1 on a strip too narrow for one.
    private int PieceAt(PlanPoint point)
    {
        _pieces ??= [.. problem.Fields.SelectMany(one => one.Land.Boundary.ToShape().Inset(MarginM).ToParts())
            .Select(part => new Region([part], design.Frame))];
        return _pieces.Index().Select(piece => (piece.Index, DistanceM: piece.Item.EdgeDistanceM(point)))
            .Append((Index: -1, DistanceM: BesideM + 2 * MarginM)).MinBy(piece => piece.DistanceM).Index;
    }

    /// <summary>
    /// How far a pipe has run since it last touched land, a lane, a keep-out's edge, the source or the control head.
    /// </summary>
    private readonly record struct Trip(PlanPoint From, bool FromLand, double LengthM);
}
