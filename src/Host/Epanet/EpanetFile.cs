using DripOpt.Host.Output;
using DripOpt.Model.Cases;
using DripOpt.Model.Catalogs;
using DripOpt.Model.Checking;
using DripOpt.Model.Hydraulics;
using DripOpt.Model.Networks;

namespace DripOpt.Host.Epanet;

/// <summary>
/// One shift as an EPANET network, with every open emitter. It is written from the design and takes no figure
/// from our simulation, so that EPANET's answer is a true second opinion.
/// </summary>
internal sealed class EpanetFile
{
    /// <summary>EPANET does not converge on emitters with a smaller exponent, other than zero.</summary>
    public const double LeastExponent = 0.02;

    /// <summary>The file takes about 150 bytes for each.</summary>
    public const int MostEmitters = 4_000_000;

    // EPANET takes viscosity as a multiple of 1.1e-5 ft²/s.
    private const double ReferenceViscosityM2PerS = 1.1e-5 * UnitSizes.MPerFoot * UnitSizes.MPerFoot;

    private readonly FarmCase _farm;
    private readonly Design _design;
    private readonly InpSections _inp;

    private EpanetFile(FarmCase farm, Design design) => (_farm, _design, _inp) = (farm, design, new(design, farm.Losses.RoughnessMm));

    /// <summary>Indices count from 0, and an emitter's from its lateral's lowest x.</summary>
    public static string EmitterId(int subunit, int lateral, int emitter) => $"E{subunit + 1}.{lateral + 1}.{emitter + 1}";

    /// <param name="shift">An index into the design's shifts. It must have a subunit.</param>
    public static ReadOnlyMemory<byte> Write(FarmCase farm, Design design, CheckReport report, int shift,
        CancellationToken cancellation = default)
    {
        var file = new EpanetFile(farm.WithEmitter(design.EmitterProduct), design);
        file.AddShift(design.Shifts[shift], cancellation);

        using var bytes = new MemoryStream();
        using (var output = new StreamWriter(bytes, bufferSize: 1 << 16, leaveOpen: true))
        {
            string name = string.Concat(TerminalText.Plain(farm.Name).Replace(';', ',').EnumerateRunes().Take(60));
            output.Write($"[TITLE]\ndripopt: {name}\nShift {shift + 1} of {design.Shifts.Count}\n");
            file._inp.WriteTo(output);
            output.Write(file.Options(report.Shifts[shift].Emitters.HeadM.Min).ReplaceLineEndings("\n"));
        }
        return bytes.GetBuffer().AsMemory(0, (int)bytes.Length);
    }

    // Steps of 3 % follow a square law to 0.03 %.
    private static IEnumerable<(double, double)> LossCurve(Func<double, double> lossM, double leastM3h, double mostM3h)
    {
        yield return (0, lossM(0));
        for (double flowM3h = leastM3h / 10; flowM3h < 4 * mostM3h; flowM3h *= 1.03)
            yield return (flowM3h, lossM(flowM3h));
    }

    // EPANET fits a formula to a curve of three points, needs the head to fall at each, and stops a pump above its first.
    private static IEnumerable<(double, double)> PumpCurve(CatalogPump pump)
    {
        double[] flowsM3h =
            [0, .. pump.Curve.Select(point => point.FlowM3h), pump.Curve[^1].FlowM3h * 1.001, pump.Curve[^1].FlowM3h * 1.002];
        return flowsM3h.Distinct().Select((flowM3h, index) => (flowM3h, pump.At(flowM3h, 1).HeadM - 1e-6 * index));
    }

    private void AddShift(Shift shift, CancellationToken cancellation)
    {
        var (pump, source) = (_design.Pump, _design.Source);
        double[] nominalM3h =
            [.. shift.Subunits.Select(index => _design.Subunits[index].Placement.Emitters * _farm.Emitter.FlowLph / 1000)];
        _inp.Curve("ControlHead", LossCurve(_farm.Losses.ControlHead.HeadM, nominalM3h.Sum(), nominalM3h.Sum()));
        _inp.Curve("OpenRegulator", LossCurve(_farm.Losses.Regulator.HeadM, nominalM3h.Min(), nominalM3h.Max()));

        // A pump with no curve gives its head at any flow, as a reservoir does.
        double waterM = _design.Ground.ElevationM(source) - _farm.Water.LiftM;
        string pumped = pump.Product is { } product
            ? _inp.Pump(_inp.Reservoir("Water", source, waterM), _inp.Junction("Pumped", source),
                _inp.Curve("PumpHead", PumpCurve(product)), shift.PumpSpeed)
            : _inp.Reservoir("Pumped", source, waterM + pump.HeadM);
        var main = _design.Reaches.Count > 0 ? _design.Reaches[0].Pipe : _design.Subunits[0].Auxiliary;
        _inp.Valve(pumped, _inp.Junction(ReachEnd(-1), source), main, "GPV ControlHead");

        foreach (var (index, (route, pipe)) in _design.Reaches.Index())
            _inp.Pipe(ReachEnd(route.Parent), ReachEnd(index), pipe, route.Path, route.Branches ? Tee.Branch : 0);
        foreach (int subunit in shift.Subunits)
        {
            cancellation.ThrowIfCancellationRequested();
            AddSubunit(subunit);
        }
    }

    private static string ReachEnd(int reach) => reach < 0 ? "Source" : $"R{reach + 1}";

    private void AddSubunit(int index)
    {
        var subunit = _design.Subunits[index];
        var (placement, auxiliary, name) = (subunit.Placement, subunit.Auxiliary, $"S{index + 1}");
        string node = _inp.Pipe(ReachEnd(subunit.Reach), _inp.Junction($"{name}.In", placement.Valve), auxiliary, 0, Tee.Branch);
        node = _inp.Valve(node, _inp.Junction($"{name}.Open", placement.Valve), auxiliary, "GPV OpenRegulator");
        node = _inp.Valve(node, _inp.Junction($"{name}.Out", placement.Valve), auxiliary, $"PRV {subunit.SettingM:G9}");
        string inlet = _inp.Pipe(node, $"{name}.Inlet", auxiliary, placement.AuxiliaryPath, Tee.Split);

        var pipes = subunit.ManifoldPipes();
        int lower = placement.LowerLaterals;
        foreach (var (row, lateral) in placement.Laterals.Index())
        {
            string from = row == lower || row == lower - 1 ? inlet : Manifold(row < lower ? row + 1 : row - 1);
            node = _inp.Pipe(from, _inp.Junction(Manifold(row), lateral.Tap), pipes[row], placement.ManifoldLengthM(row), 0);
            node = _inp.Pipe(node, _inp.Junction($"T{index + 1}.{row + 1}", lateral.Tap), subunit.Riser, Subunit.RiserLengthM,
                Tee.Branch + Tee.Split);
            AddArm(node, index, row, lateral.Back(_design.EmitterSpacingM));
            AddArm(node, index, row, lateral.Forward(_design.EmitterSpacingM));
        }

        string Manifold(int row) => $"M{index + 1}.{row + 1}";
    }

    private void AddArm(string node, int index, int row, LateralArm arm)
    {
        var (subunit, emitter) = (_design.Subunits[index], _farm.Emitter);
        double barbM = emitter.EquivalentLengthM(subunit.Lateral.DiameterMm), flowM3h = emitter.FlowLphAt(1) / 1000;
        for (int step = 0; step < arm.Emitters; step++)
        {
            string id = EmitterId(index, row, subunit.Placement.Laterals[row].IndexOf(arm, step));
            _inp.Junction(id, arm.Emitter(step), emitter.Compensates ? emitter.FlowLph / 1000 : 0);
            if (!emitter.Compensates)
                _inp.Emitter(id, flowM3h);
            node = _inp.Pipe(node, id, subunit.Lateral, (step == 0 ? arm.LeadM : _design.EmitterSpacingM) + barbM, emitter.BarbKd ?? 0);
        }
    }

    private string EmitterLaw(double leastHeadM)
    {
        // EPANET 2.2 cannot read the option on backflow, so it is left out where no emitter is dry.
        var emitter = _farm.Emitter;
        if (!emitter.Compensates)
            return $"EMITTER EXPONENT {emitter.Exponent:G9}{(leastHeadM > 0 ? "" : "\nBACKFLOW ALLOWED NO")}";

        // A pressure-driven demand follows a compensating emitter's law, but leaks a little above its range's start.
        return leastHeadM >= emitter.MinHeadM - LimitLedger.HeadSlackM
            ? "DEMAND MODEL DDA"
            : $"DEMAND MODEL PDA\nMINIMUM PRESSURE 0\nREQUIRED PRESSURE {Math.Max(0.1, emitter.MinHeadM):G9}\nPRESSURE EXPONENT 0.5";
    }

    private string Options(double leastHeadM) => $"""

        [TIMES]
        DURATION 0

        [OPTIONS]
        UNITS LPM
        HEADLOSS D-W
        VISCOSITY {_farm.Friction.ViscosityM2PerS / ReferenceViscosityM2PerS:G9}
        TRIALS 1000
        ACCURACY 0.00001
        {EmitterLaw(leastHeadM)}

        [END]

        """;
}
