using DripOpt.Model.Hydraulics;

namespace DripOpt.Model.Simulation;

/// <summary>One emitter in one bore of lateral, tabulated for marching.</summary>
internal sealed class LateralLaw(Emitter emitter, PipeLaw pipe)
{
    // The table starts at a billionth of the unit head: an emitter with less gives nothing.
    private const int FirstOctave = -30, LastOctave = 16;

    private static readonly LawCache<Emitter, CubicTable> Tables = new(emitter => new(
        units => emitter.FlowLphAt(units * UnitHeadM(emitter)) / 1000, FirstOctave, emitter.Compensates ? 0 : LastOctave,
        slopeBelow: 0, valueAbove: emitter.Compensates ? emitter.FlowLph / 1000 : double.PositiveInfinity));

    public Emitter Emitter => emitter;

    public PipeLaw Pipe => pipe;

    public double BarbLengthM { get; } = emitter.EquivalentLengthM(pipe.DiameterMm);

    public double BarbKd { get; } = emitter.BarbKd ?? 0;

    public double UnitsPerM { get; } = 1 / UnitHeadM(emitter);

    /// <summary>The emitter's flow, by head in units.</summary>
    public CubicTable FlowM3h { get; } = Tables[emitter];

    // This puts a compensating emitter's corner on one of the table's.
    private static double UnitHeadM(Emitter emitter) => emitter.Compensates && emitter.MinHeadM > 0 ? emitter.MinHeadM : 1;
}
