using DripOpt.Model.Fields;
using DripOpt.Model.Messages;
using NetTopologySuite.Geometries;
using NetTopologySuite.Index.Strtree;

namespace DripOpt.Model.Cases;

/// <summary>Finds where drawn mains meet a second time. Pipes that only lie side by side enclose no land, and are no loop.</summary>
internal sealed class DrawnLoops(DrawnTree tree, MapAnchor? anchor)
{
    /// <param name="ends">The legs at whose ends a line was drawn to end.</param>
    /// <returns>The first loop, if there is one; and the places where a new main only crosses an existing one.</returns>
    public (Message? Loop, List<Message> Crossings) Find(int[] ends)
    {
        var (legs, index, crossings) = (tree.Legs, new STRtree<int>(), new List<Message>());
        for (int leg = 0; leg < legs.Count; leg++)
            index.Insert(Around(legs[leg].Line, DrawnTree.SlipM), leg);
        foreach (int leg in ends)
        {
            var end = legs[leg].Line.To;
            foreach (int other in index.Query(Around(new(end, end), 0)).Order())
            {
                if (legs[other].Line.Nearest(end) is var foot && foot.DistanceM(end) <= DrawnTree.SlipM && Encloses(leg, end, other, foot))
                    return (Loop(leg, other, foot), crossings);
            }
        }
        for (int leg = 0; leg < legs.Count; leg++)
        {
            foreach (int other in index.Query(Around(legs[leg].Line, 0)).Where(other => other > leg && legs[other].Parent != leg).Order())
            {
                if (legs[leg].Line.Meets(legs[other].Line) is not { } meeting)
                    continue;
                var at = legs[leg].Line.At(meeting.Own);
                if (!Encloses(leg, at, other, at))
                    continue;
                if (legs[leg].Main.Existing is null == legs[other].Main.Existing is null)
                    return (Loop(leg, other, at), crossings);
                crossings.Add(new MainsCross(legs[leg].Main.Name, legs[other].Main.Name, new(anchor, at)));
            }
        }
        return (null, crossings);
    }

    private static Envelope Around(PlanSegment line, double marginM)
    {
        var box = new Envelope(line.From.ToCoordinate(), line.To.ToCoordinate());
        box.ExpandBy(marginM);
        return box;
    }

    private MainsLoop Loop(int leg, int other, PlanPoint at) => new(tree.Legs[leg].Main.Name, tree.Legs[other].Main.Name, new(anchor, at));

    // Twice its area over its length is the mean width of the ring that the two ways from the root would close.
    private bool Encloses(int leg, PlanPoint on, int other, PlanPoint onOther)
    {
        var (one, two) = (tree.WayTo(leg), tree.WayTo(other));
        int shared = one.Zip(two).TakeWhile(pair => pair.First == pair.Second).Count();
        PlanPoint[] ring = [on, .. Starts(one).Reverse(), .. Starts(two), onOther, on];
        return 2 * NetTopologySuite.Algorithm.Area.OfRing([.. ring.Select(FieldShapes.ToCoordinate)])
            > DrawnTree.SlipM * PlanPoint.PathLengthM(ring);

        IEnumerable<PlanPoint> Starts(List<int> way) => way.Skip(shared).Select(step => tree.Legs[step].Line.From);
    }
}
