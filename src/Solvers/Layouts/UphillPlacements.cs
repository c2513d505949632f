using System.Collections;
using DripOpt.Model.Cases;
using DripOpt.Model.Fields;
using DripOpt.Model.Networks;

namespace DripOpt.Solvers.Layouts;

/// <summary>
/// A block's central placement, then those with the manifold, its inlet or both moved uphill, so that the longer arms
/// run downhill and gain what friction takes. All but the first are worked out when first asked for.
/// </summary>
internal sealed class UphillPlacements(Placement central, Terrain ground, FarmCase farm, Fence? fence) : IReadOnlyList<Placement>
{
    private const double LeastRiseM = 0.02;

    private Placement[]? _all;

    public int Count => All.Length;

    private Placement[] All => LazyInitializer.EnsureInitialized(ref _all, Build);

    public Placement this[int index] => index == 0 ? central : All[index];

    /// <summary>For a grid, whose pipes cannot leave its rectangle.</summary>
    public static FarmLayout AddTo(FarmLayout layout, FarmCase farm) => layout.Ground == PlaneTerrain.Level ? layout : layout with
    {
        Blocks = [.. layout.Blocks.Select(block => new Block(block.Route, Of(block.Placements[0], layout.Ground, farm, null)))],
    };

    /// <param name="fence">What no moved pipe may cross.</param>
    public static IReadOnlyList<Placement> Of(Placement central, Terrain ground, FarmCase farm, Fence? fence) =>
        ground == PlaneTerrain.Level ? [central] : new UphillPlacements(central, ground, farm, fence);

    public IEnumerator<Placement> GetEnumerator() => All.AsEnumerable().GetEnumerator();

    IEnumerator IEnumerable.GetEnumerator() => GetEnumerator();

    private Placement[] Build()
    {
        var placements = new List<Placement>();
        int[] gaps = InletGaps();
        foreach (double moveM in ManifoldMovesM().Prepend(0))
        {
            var laterals = moveM == 0 ? central.Laterals
                : central.Laterals.Select(run => run with { TapXM = run.TapXM + moveM }).ToArray();
            var level = central.Inlet with { XM = central.Inlet.XM + moveM };
            if (moveM != 0 && fence is not null
                && (fence.Crosses(central.Inlet, level) || fence.Crosses(laterals[0].Tap, laterals[^1].Tap)))
                continue;
            placements.Add(moveM == 0 ? central : new(laterals, Auxiliary(level, level)));
            foreach (int gap in gaps)
                placements.Add(new(laterals, Auxiliary(level, laterals[gap - 1].Tap.Toward(laterals[gap].Tap, 0.5))));
        }
        return [.. placements];
    }

    // Along the rows to the manifold, then beside it to the inlet.
    private PlanPoint[] Auxiliary(PlanPoint level, PlanPoint inlet) =>
        inlet == level ? [central.Valve, level] : [central.Valve, level, inlet];

    private IEnumerable<double> ManifoldMovesM()
    {
        double spacingM = farm.Crop.EmitterSpacingM;
        var runs = central.Laterals;
        var sample = new[] { runs[runs.Count / 6], runs[runs.Count / 2], runs[runs.Count * 5 / 6] };
        double riseM = sample.Average(run => RiseM(new(run.FirstXM, run.YM), new(run.LastXM(spacingM), run.YM)));
        double uphillM = double.MaxValue, downhillM = 0;
        foreach (var run in runs)
        {
            double backM = run.TapXM - run.FirstXM, forwardM = run.LastXM(spacingM) - run.TapXM;
            uphillM = Math.Min(uphillM, riseM > 0 ? forwardM : backM);
            downhillM = Math.Max(downhillM, riseM > 0 ? backM : forwardM);
        }
        double halfM = sample.Average(run => run.LengthM(spacingM)) / 2;
        return Steps(riseM, halfM, Math.Min(uphillM, farm.Limits.LateralLength.MaxM - downhillM), spacingM)
            .Select(steps => steps * spacingM);
    }

    // Each is the index of the lateral that the inlet comes just before: the first of a crop row.
    private int[] InletGaps()
    {
        var runs = central.Laterals;
        int each = farm.Crop.LateralsPerRow, rows = runs.Count / each;
        if (rows < 4)
            return [];
        PlanPoint first = runs[0].Tap, last = runs[^1].Tap;
        double riseM = RiseM(first, last), spanM = first.DistanceM(last), pitchM = first.DistanceM(runs[^each].Tap) / (rows - 1);
        double downhillM = central.Inlet.DistanceM(riseM > 0 ? first : last);
        double roomM = Math.Min(spanM, farm.Limits.ManifoldLength.MaxM) - downhillM - pitchM / 2;
        int lower = central.LowerLaterals / each;
        return [.. Steps(riseM, spanM / 2, roomM, pitchM).Select(steps => each * Math.Clamp(lower + steps, 1, rows - 1))
            .Distinct()];
    }

    private double RiseM(PlanPoint from, PlanPoint to) => ground.ElevationM(to) - ground.ElevationM(from);

    // Two moves, in whole spacings. The steeper the ground beside the emitter's head, the farther they go.
    private IEnumerable<int> Steps(double riseM, double halfM, double roomM, double spacingM)
    {
        double share = 0.3 + Math.Abs(riseM) / (0.6 * farm.Emitter.HeadM);
        int most = (int)(Math.Min(share * halfM, roomM) / spacingM);
        return Math.Abs(riseM) < LeastRiseM
            ? [] : new[] { most / 2, most }.Where(steps => steps > 0).Select(steps => steps * Math.Sign(riseM));
    }
}
