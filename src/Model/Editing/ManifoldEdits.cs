using DripOpt.Model.Cases;
using DripOpt.Model.Fields;
using DripOpt.Model.Networks;

namespace DripOpt.Model.Editing;

/// <summary>How a subunit's manifold follows its valve and its borders. Positions are in the subunit's field's frame.</summary>
internal static class ManifoldEdits
{
    /// <summary>The valve at another place, with a straight auxiliary to the nearest point of the manifold between two crop rows.</summary>
    public static Subunit FedFrom(this Subunit subunit, PlanPoint valve, Crop crop, Practice rules)
    {
        var (laterals, inlet) = (subunit.Placement.Laterals, subunit.Placement.Inlet);
        var betweenRows = Enumerable.Range(1, laterals.Count - 1).Where(upper => upper % crop.LateralsPerRow == 0)
            .Select(upper => laterals[upper - 1].Tap.Toward(laterals[upper].Tap, 0.5));
        var nearest = betweenRows.Prepend(inlet).MinBy(valve.DistanceM);
        return nearest.DistanceM(inlet) < crop.RowSpacingM / 2
            ? subunit with { Placement = new(laterals, [valve, inlet]) }
            : subunit.Placed(new(laterals, [valve, nearest]), rules);
    }

    /// <summary>
    /// Other laterals or another inlet, with the manifold's own sizes laid again. Each length gets the narrowest that fed as many
    /// emitters before, or else the widest. A section that comes out too short is widened to its neighbour's size.
    /// </summary>
    public static Subunit Placed(this Subunit subunit, Placement placement, Practice rules)
    {
        var carried = subunit.ManifoldPipes().Zip(EmittersFed(subunit.Placement)).OrderBy(old => old.First.DiameterMm).ToList();
        Pipe[] pipes = [.. EmittersFed(placement).Select(emitters =>
            carried.Find(old => old.Second >= emitters).First ?? carried[^1].First)];
        while (ShortSection(pipes, placement, rules.ShortestSectionM) is var (at, wider))
            pipes[at] = wider;
        return subunit with { Placement = placement, Manifold = ManifoldSection.Of(pipes) };
    }

    // By lateral, the emitters that the manifold pipe which leads to it feeds.
    private static int[] EmittersFed(Placement placement)
    {
        var (laterals, lower) = (placement.Laterals, placement.LowerLaterals);
        int[] fed = new int[laterals.Count];
        for (int i = 0; i < lower; i++)
            fed[i] = laterals[i].Emitters + (i > 0 ? fed[i - 1] : 0);
        for (int i = fed.Length - 1; i >= lower; i--)
            fed[i] = laterals[i].Emitters + (i + 1 < fed.Length ? fed[i + 1] : 0);
        return fed;
    }

    // One lateral's pipe to widen, at an end of the first section that is too short. Pipes only widen, so this comes to an end.
    private static (int Lateral, Pipe Wider)? ShortSection(Pipe[] pipes, Placement placement, double shortestM)
    {
        int first = 0;
        foreach (var (pipe, count) in ManifoldSection.Of(pipes))
        {
            (int Own, int Beside)[] joints = [(first, first - 1), (first + count - 1, first + count)];
            if (Enumerable.Range(first, count).Sum(placement.ManifoldLengthM) < shortestM)
            {
                joints = Array.FindAll(joints, joint => joint.Beside >= 0 && joint.Beside < pipes.Length);
                foreach (var (own, beside) in joints.Where(joint => pipes[joint.Beside].DiameterMm > pipe.DiameterMm))
                    return (own, pipes[beside]);
                foreach (var (_, beside) in joints.Where(joint => pipes[joint.Beside].DiameterMm < pipe.DiameterMm))
                    return (beside, pipe);
            }
            first += count;
        }
        return null;
    }
}
