using DripOpt.Host.Output;
using DripOpt.Model.Cases;
using DripOpt.Model.Catalogs;
using DripOpt.Model.Checking;
using DripOpt.Model.Fields;
using DripOpt.Model.Hydraulics;
using DripOpt.Model.Networks;
using DripOpt.Model.Problems;

namespace DripOpt.Host.Epanet;

/// <summary>
/// One shift as an EPANET network, with every open emitter and the source at its lowest. It is written from the design and takes
/// no figure from our simulation, so that EPANET's answer is a true second opinion.
/// </summary>
internal sealed class EpanetFile
{
    /// <summary>EPANET does not converge on emitters with a smaller exponent, other than zero.</summary>
    public const double LeastExponent = 0.02;

    /// <summary>The file takes about 150 bytes for each.</summary>
    public const int MostEmitters = 4_000_000;

    // EPANET takes viscosity as a multiple of 1.1e-5 ft²/s.
    private const double ReferenceViscosityM2PerS = 1.1e-5 * UnitSizes.MPerFoot * UnitSizes.MPerFoot;

    private readonly DesignProblem _problem;
    private readonly Design _design;
    private readonly InpSections _inp;
    private readonly EmitterLaws _laws;

    private EpanetFile(DesignProblem problem, Design design, CheckReport report, Shift shift)
    {
        (_problem, _design, _inp) = (problem, design, new(design, problem.Case.Losses.RoughnessMm));
        _laws = new(problem, design, report, shift, _inp);
    }

    /// <summary>Indices count from 0, and an emitter's from its lateral's lowest x.</summary>
    public static string EmitterId(int subunit, int lateral, int emitter) => $"E{subunit + 1}.{lateral + 1}.{emitter + 1}";

    public static long Emitters(Design design, int shift) =>
        design.Shifts[shift].Subunits.Sum(subunit => (long)design.Subunits[subunit].Placement.Emitters);

    /// <summary>What is wrong with asking for the shift of this number, counted from 1; null if it can be written.</summary>
    public static string? WhyNot(Design design, int number) =>
        number > design.Shifts.Count ? $"is {number}, but the design has {Figures.Count(design.Shifts.Count, "shift")}."
        : Emitters(design, number - 1) is > MostEmitters and var emitters
            ? $"has {emitters:N0} emitters, and an export holds at most {MostEmitters:N0}." : null;

    /// <param name="shift">An index into the design's shifts. It must have a subunit.</param>
    public static ReadOnlyMemory<byte> Write(FarmCase farm, Design design, CheckReport report, int shift,
        CancellationToken cancellation = default)
    {
        var file = new EpanetFile(DesignProblem.Of(farm, design), design, report, design.Shifts[shift]);
        file.AddShift(design.Shifts[shift], cancellation);

        using var bytes = new MemoryStream();
        using (var output = new StreamWriter(bytes, bufferSize: 1 << 16, leaveOpen: true))
        {
            string name = string.Concat(TerminalText.Plain(farm.Name).Replace(';', ',').EnumerateRunes().Take(60));
            output.Write($"[TITLE]\ndripopt: {name}\nShift {shift + 1} of {design.Shifts.Count}\n");
            file._inp.WriteTo(output);
            output.Write(file.Options().ReplaceLineEndings("\n"));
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

    private static string ReachEnd(int reach) => reach < 0 ? "Source" : $"R{reach + 1}";

    private string ValveCurve(CatalogValve? valve) =>
        valve is null ? "OpenRegulator" : $"OpenValve{_design.Subunits.TakeWhile(subunit => subunit.Valve != valve).Count() + 1}";

    private void AddShift(Shift shift, CancellationToken cancellation)
    {
        var losses = _problem.Case.Losses;
        double[] nominalM3h = [.. shift.Subunits.Select(index => _design.Subunits[index])
            .Select(subunit => subunit.Placement.Emitters * _problem.Fields[subunit.Field].Emitter.FlowLph / 1000)];
        _inp.Curve("ControlHead", LossCurve(losses.ControlHead.HeadM, nominalM3h.Sum(), nominalM3h.Sum()));
        foreach (var valve in shift.Subunits.Select(index => _design.Subunits[index].Valve).Distinct())
            _inp.Curve(ValveCurve(valve), LossCurve(flowM3h => _problem.ValveLossM(valve, flowM3h), nominalM3h.Min(), nominalM3h.Max()));

        string source = AddSource(shift, nominalM3h.Sum());
        if (_design.HeadWorksReach < 0)
            source = AddControlHead(source, -1);
        foreach (var (index, (route, pipe)) in _design.Reaches.Index())
        {
            bool hasWorks = index == _design.HeadWorksReach;
            string start = route.Parent < 0 ? source : ReachEnd(route.Parent), end = hasWorks ? "HeadWorks" : ReachEnd(index);
            _inp.Pipe(start, end, pipe, route.Path, route.Branches ? Tee.Branch : 0);
            if (route.Existing is not null)
                _inp.Tag(end, "existing");
            if (hasWorks)
                AddControlHead(end, index);
        }
        foreach (int subunit in shift.Subunits)
        {
            cancellation.ThrowIfCancellationRequested();
            AddSubunit(subunit);
        }
    }

    // Returns the node that the source's water leaves by, after any pump.
    private string AddSource(Shift shift, double nominalM3h)
    {
        var (pump, source, at) = (_design.Pump, _problem.Source, _design.Source);
        double stillM = source.LowestHeadM(0);

        // A pump with no curve gives its head at any flow, as a higher reservoir does.
        bool isDuty = _design.HasPump && pump.Product is null;
        string node =
            _inp.Reservoir(isDuty ? "Pumped" : "Water", at, _design.Ground.ElevationM(at) + stillM + (isDuty ? pump.HeadM : 0));
        if (source.LowestHeadM(nominalM3h) < stillM)
        {
            string curve =
                _inp.Curve("SourceFall", LossCurve(flowM3h => stillM - source.LowestHeadM(flowM3h), nominalM3h, nominalM3h));
            node = _inp.Valve(node, _inp.Junction("Drawn", at), _design.Reaches[0].Pipe, $"GPV {curve}");
        }
        return pump.Product is not { } product ? node
            : _inp.Pump(node, _inp.Junction("Pumped", at), _inp.Curve("PumpHead", PumpCurve(product)), shift.PumpSpeed);
    }

    private string AddControlHead(string from, int reach) => _inp.Valve(
        from, _inp.Junction(ReachEnd(reach), _design.EndOf(reach)), _design.Reaches[Math.Max(0, reach)].Pipe, "GPV ControlHead");

    private void AddSubunit(int index)
    {
        var subunit = _design.Subunits[index];
        var (placement, auxiliary, name) = (subunit.Placement, subunit.Auxiliary, $"S{index + 1}");
        var valve = At(placement.Valve);
        string node = _inp.Pipe(ReachEnd(subunit.Reach), _inp.Junction($"{name}.In", valve), auxiliary, 0, Tee.Branch);
        node = _inp.Valve(node, _inp.Junction($"{name}.Open", valve), auxiliary, $"GPV {ValveCurve(subunit.Valve)}");
        if (_problem.HasRegulators)
            node = _inp.Valve(node, _inp.Junction($"{name}.Out", valve), auxiliary, $"PRV {subunit.SettingM:G9}");
        string inlet = _inp.Pipe(node, $"{name}.Inlet", auxiliary, [.. placement.AuxiliaryPath.Select(At)], Tee.Split);

        var pipes = subunit.ManifoldPipes();
        int lower = placement.LowerLaterals;
        double spacingM = _design.RowsOf(subunit.Field).EmitterSpacingM;
        foreach (var (row, lateral) in placement.Laterals.Index())
        {
            string from = row == lower || row == lower - 1 ? inlet : Manifold(row < lower ? row + 1 : row - 1);
            node = _inp.Pipe(from, _inp.Junction(Manifold(row), At(lateral.Tap)), pipes[row], placement.ManifoldLengthM(row), 0);
            node = _inp.Pipe(node, _inp.Junction($"T{index + 1}.{row + 1}", At(lateral.Tap)), subunit.Riser, Subunit.RiserLengthM,
                Tee.Branch + Tee.Split);
            AddArm(node, index, row, lateral.Back(spacingM));
            AddArm(node, index, row, lateral.Forward(spacingM));
        }

        var flushManifolds = subunit.FlushManifold is null ? [] : FlushManifold.Of(placement, spacingM, _design.GroundOf(subunit.Field));
        foreach (var (number, manifold) in flushManifolds.Index())
            AddFlushManifold(index, $"F{index + 1}.{number + 1}", manifold);

        string Manifold(int row) => $"M{index + 1}.{row + 1}";

        PlanPoint At(PlanPoint point) => _design.InFrame(subunit.Field, point);
    }

    // Closed at its valve, so water crosses it only from one lateral's end to another's.
    private void AddFlushManifold(int index, string name, FlushManifold manifold)
    {
        var subunit = _design.Subunits[index];
        for (int at = 0; at < manifold.Rows.Length; at++)
        {
            int row = manifold.Rows[at], last = manifold.IsForward ? subunit.Placement.Laterals[row].Emitters - 1 : 0;
            string node = _inp.Junction($"{name}.{at + 1}", _design.InFrame(subunit.Field, manifold.Path[at]));
            _inp.Pipe(EmitterId(index, row, last), node, subunit.Lateral, Subunit.RiserLengthM, Tee.Branch);
            if (at > 0)
                _inp.Link($"X{name}.{at + 1}", $"{name}.{at}", node, subunit.FlushManifold!,
                    manifold.Path[at - 1].DistanceM(manifold.Path[at]), 0);
        }
    }

    private void AddArm(string node, int index, int row, LateralArm arm)
    {
        var subunit = _design.Subunits[index];
        var emitter = _problem.Fields[subunit.Field].Emitter;
        double barbM = emitter.EquivalentLengthM(subunit.Lateral.DiameterMm);
        for (int step = 0; step < arm.Emitters; step++)
        {
            string id = EmitterId(index, row, subunit.Placement.Laterals[row].IndexOf(arm, step));
            var point = _design.InFrame(subunit.Field, arm.Emitter(step));
            _laws.Add(subunit.Field, id, point, _design.Ground.ElevationM(point));
            double lengthM = step == 0 ? arm.LeadM : Math.Abs(arm.StepXM);
            node = _inp.Pipe(node, id, subunit.Lateral, lengthM + barbM, emitter.BarbKd ?? 0);
        }
    }

    private string Options() => $"""

        [TIMES]
        DURATION 0

        [OPTIONS]
        UNITS LPM
        HEADLOSS D-W
        VISCOSITY {_problem.Friction.ViscosityM2PerS / ReferenceViscosityM2PerS:G9}
        TRIALS 1000
        ACCURACY 0.00001
        {string.Join('\n', _laws.Options())}

        [END]

        """;
}
