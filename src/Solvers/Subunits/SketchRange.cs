using System.Collections.Concurrent;
using System.Numerics;
using DripOpt.Model.Hydraulics;
using DripOpt.Model.Simulation;

namespace DripOpt.Solvers.Subunits;

/// <summary>
/// The losses along a lateral whose emitters all give one flow, each by the count of emitters from its far end.
/// </summary>
/// <param name="ToEndM">From there to the end.</param>
/// <param name="ToMeanM">From there to each of those emitters, all added up.</param>
/// <param name="FlushingM">From there to the end, with the end open.</param>
internal sealed record EvenLosses(double[] ToEndM, double[] ToMeanM, double[] FlushingM);

/// <summary>The few of a range's products that a <see cref="SubunitSketch"/> tries, and their tables.</summary>
internal sealed class SketchRange
{
    // Pipes whose bores are within this ratio are one size, of which only the cheapest is tried.
    private const double OneSize = 1.09;

    // A pipe is tried if it bears so many times the emitter's least head.
    private const double UsualRating = 2;

    // With the end open the heads are low, and emitters give about this share of their flow.
    private const double FlowWhileFlushing = 0.75;

    // A manifold's velocity at its inlet is within this range, unless the list has no such pipe.
    private const double SlowestMPerS = 0.45, FastestMPerS = 3;

    // Of the telescopes' limits, every other one.
    private static readonly int[] Limits = [0, 48, 32, 12];

    private readonly ProductRange _range;
    private readonly ConcurrentDictionary<TableKey, EvenLosses> _losses = new();

    // By their widest size. Their first auxiliaries are among those tried here.
    private readonly Telescope[] _telescopes;

    public SketchRange(ProductRange range)
    {
        _range = range;
        (Laterals, Risers, Auxiliaries) = (Sizes(range.Laterals), Sizes(range.Risers), Sizes(range.Auxiliaries));
        int[] sizes = [.. Sizes(range.Manifolds).Select(pipe => Array.IndexOf(range.Manifolds, pipe))];
        _telescopes = Array.FindAll(range.Telescopes, telescope =>
            Limits.Contains(telescope.MiddleLimit) && sizes.Contains(telescope.Widest)
            && Follows(telescope.Widest, telescope.Middle) && Follows(telescope.Middle, telescope.Narrowest));
        _telescopes = [.. _telescopes.OrderBy(telescope => telescope.Widest).Select(telescope => telescope with
        {
            FirstAuxiliary = Math.Min(Auxiliaries.Length - 1, Auxiliaries.Count(pipe => pipe.BoreMm < BoreMm(telescope))),
        })];

        // The same size or the next, or the one after if the next is too near to be worth a reducer.
        bool Follows(int wide, int narrow) => narrow == wide || Array.IndexOf(sizes, narrow) is >= 0 and var at
            && (Array.IndexOf(sizes, wide) - at) switch
            {
                1 => true,
                2 => range.Manifolds[wide].BoreMm < 1.1 * range.Manifolds[sizes[at + 1]].BoreMm,
                _ => false,
            };
    }

    public PipeChoice[] Laterals { get; }
    public PipeChoice[] Risers { get; }
    public PipeChoice[] Auxiliaries { get; }
    /// <summary>The telescopes that suit a flow at the inlet, from the narrowest.</summary>
    public ReadOnlySpan<Telescope> Suiting(double flowM3h)
    {
        if (_telescopes.Length == 0)
            return [];
        double leastMm = Math.Min(BoreMm(_telescopes[^1]), Friction.DiameterMm(flowM3h, FastestMPerS));
        double mostMm = Math.Max(2 * BoreMm(_telescopes[0]), Friction.DiameterMm(flowM3h, SlowestMPerS));
        int first = 0;
        while (BoreMm(_telescopes[first]) < leastMm)
            first++;
        int end = first;
        while (end < _telescopes.Length && BoreMm(_telescopes[end]) <= mostMm)
            end++;
        return _telescopes.AsSpan(first..end);
    }

    /// <param name="lateral">An index into <see cref="Laterals"/>.</param>
    /// <param name="emitters">The tables reach at least so far.</param>
    public EvenLosses Losses(int lateral, FlowLevel level, int emitters) =>
        _losses.GetOrAdd(new(lateral, level.FlowLph, BitOperations.RoundUpToPowerOf2((uint)Math.Max(512, emitters))),
            static (key, range) => range.Tabulate(key), this);

    private double BoreMm(in Telescope telescope) => _range.Manifolds[telescope.Widest].BoreMm;

    private EvenLosses Tabulate(TableKey key)
    {
        var (pipe, emitter) = (Laterals[key.Lateral], _range.Field.Emitter);
        double lengthM = _range.Field.Crop.EmitterSpacingM + emitter.EquivalentLengthM(pipe.BoreMm), barbK = emitter.BarbKd ?? 0;
        double endM3h = FlushDemand.VelocityMPerS(_range.Problem) / Friction.VelocityMPerS(1, pipe.BoreMm);
        var losses = new EvenLosses(new double[key.Emitters + 1], new double[key.Emitters + 1], new double[key.Emitters + 1]);
        for (int count = 1; count <= key.Emitters; count++)
        {
            double flowM3h = count * key.FlowLph / 1000, lossM = pipe.Law.LossM(flowM3h, lengthM, barbK);
            losses.ToEndM[count] = losses.ToEndM[count - 1] + lossM;
            losses.ToMeanM[count] = losses.ToMeanM[count - 1] + count * lossM;
            losses.FlushingM[count] = losses.FlushingM[count - 1]
                + pipe.Law.LossM((emitter.Compensates ? 1 : FlowWhileFlushing) * flowM3h + endM3h, lengthM, barbK);
        }
        return losses;
    }

    private PipeChoice[] Sizes(PipeChoice[] pipes)
    {
        double neededM = Math.Min(UsualRating * FlowLevel.FloorM(_range.Field), pipes.Select(pipe => pipe.RatingM).DefaultIfEmpty().Max());
        var strong = Array.FindAll(pipes, pipe => pipe.RatingM >= neededM);
        return Array.FindAll(strong, pipe => !strong.Any(other => other.PerM < pipe.PerM
            && other.BoreMm < OneSize * pipe.BoreMm && pipe.BoreMm < OneSize * other.BoreMm));
    }

    private sealed record TableKey(int Lateral, double FlowLph, uint Emitters);
}
