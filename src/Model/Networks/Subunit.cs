using DripOpt.Model.Fields;

namespace DripOpt.Model.Networks;

/// <summary>
/// All that one valve waters. From the end of its reach, water passes a tee, the regulator, the auxiliary, a tee into
/// the manifold's two arms and, at each row, a riser with a tee at either end into the lateral's two arms.
/// </summary>
public sealed record Subunit
{
    /// <summary>The length of every riser. It adds friction but no height.</summary>
    internal const double RiserLengthM = 0.6;

    /// <summary>The index of the reach at whose end the valve stands.</summary>
    public required int Reach { get; init; }

    /// <summary>The index of its field in the case.</summary>
    public int Field { get; init; }

    public required Placement Placement { get; init; }
    public required Pipe Lateral { get; init; }
    public required Pipe Riser { get; init; }
    public required Pipe Auxiliary { get; init; }

    /// <summary>The manifold's pipes, in the order of the laterals. Together they cover each lateral once.</summary>
    public required IReadOnlyList<ManifoldSection> Manifold { get; init; }

    /// <summary>The pressure head that the regulator holds at its outlet. A plain valve holds none: this is what to expect there.</summary>
    public required double SettingM { get; init; }

    /// <summary>Null where the case lists no valves.</summary>
    public Catalogs.CatalogValve? Valve { get; init; }

    /// <summary>The pipe that joins the ends of buried laterals; null for laterals on the surface.</summary>
    public Pipe? FlushManifold { get; init; }

    /// <summary>For each lateral, the manifold pipe that brings it water from the inlet's side.</summary>
    internal Pipe[] ManifoldPipes() => [.. Manifold.SelectMany(section => Enumerable.Repeat(section.Pipe, section.Laterals))];
}

/// <summary>The pipe that leads to each of so many neighbouring laterals.</summary>
public readonly record struct ManifoldSection(Pipe Pipe, int Laterals)
{
    /// <summary>The sections of a manifold, given its pipe at each lateral.</summary>
    internal static List<ManifoldSection> Of(IEnumerable<Pipe> pipes)
    {
        var sections = new List<ManifoldSection>();
        foreach (var pipe in pipes)
        {
            if (sections.Count > 0 && sections[^1].Pipe == pipe)
                sections[^1] = new(pipe, sections[^1].Laterals + 1);
            else
                sections.Add(new(pipe, 1));
        }
        return sections;
    }
}

/// <summary>Where a subunit's pipes run. The manifold goes from the inlet through the laterals' taps, both ways.</summary>
/// <param name="Laterals">By rising y.</param>
/// <param name="AuxiliaryPath">From the valve to the manifold's inlet, both included.</param>
public sealed record Placement(IReadOnlyList<Lateral> Laterals, IReadOnlyList<PlanPoint> AuxiliaryPath)
{
    public int Emitters
    {
        get
        {
            int count = 0;
            foreach (ref readonly var lateral in Rows)
                count = checked(count + lateral.Emitters);
            return count;
        }
    }

    /// <summary>The laterals, for an inner loop.</summary>
    internal ReadOnlySpan<Lateral> Rows => Laterals as Lateral[] ?? [.. Laterals];

    internal PlanPoint Valve => AuxiliaryPath[0];

    internal PlanPoint Inlet => AuxiliaryPath[^1];

    internal double AuxiliaryLengthM => PlanPoint.PathLengthM(AuxiliaryPath);

    /// <summary>How many laterals are on the manifold's arm toward lower y. One level with the inlet is on the other arm.</summary>
    internal int LowerLaterals => Laterals.Count(lateral => lateral.YM < Inlet.YM);

    /// <summary>Where the manifold pipe that leads to a lateral starts: at the inlet, or at the neighbouring tap nearer to it.</summary>
    internal PlanPoint ManifoldStart(int lateral)
    {
        bool lower = Laterals[lateral].YM < Inlet.YM;
        int nearer = lower ? lateral + 1 : lateral - 1;
        bool sameArm = nearer >= 0 && nearer < Laterals.Count && Laterals[nearer].YM < Inlet.YM == lower;
        return sameArm ? Laterals[nearer].Tap : Inlet;
    }

    /// <summary>The same pipes, with their valve at another place.</summary>
    internal Placement MovedTo(PlanPoint valve)
    {
        double dx = valve.XM - Valve.XM, dy = valve.YM - Valve.YM;
        return new([.. Laterals.Select(run => new Lateral(run.YM + dy, run.FirstXM + dx, run.Emitters, run.TapXM + dx))],
            [.. AuxiliaryPath.Select(point => new PlanPoint(point.XM + dx, point.YM + dy))]);
    }

    internal double LateralLengthM(double spacingM)
    {
        double lengthM = 0;
        foreach (ref readonly var lateral in Rows)
            lengthM += lateral.LengthM(spacingM);
        return lengthM;
    }

    /// <summary>Gives each lateral its <see cref="ManifoldLengthM"/>, and returns <see cref="LowerLaterals"/>.</summary>
    internal int MeasureManifold(Span<double> lengthsM)
    {
        var rows = Rows;
        var (inlet, lower) = (Inlet, 0);
        for (int row = 0; row < rows.Length; row++)
        {
            bool isLower = rows[row].YM < inlet.YM;
            int nearer = isLower ? row + 1 : row - 1;
            bool sameArm = nearer >= 0 && nearer < rows.Length && rows[nearer].YM < inlet.YM == isLower;
            lengthsM[row] = (sameArm ? rows[nearer].Tap : inlet).DistanceM(rows[row].Tap);
            lower += isLower ? 1 : 0;
        }
        return lower;
    }

    internal double ManifoldLengthM(int lateral) => ManifoldStart(lateral).DistanceM(Laterals[lateral].Tap);
}

/// <summary>A run of emitters along x, one spacing apart, fed at its tap. A tap beyond the run needs blind pipe to reach it.</summary>
public readonly record struct Lateral(double YM, double FirstXM, int Emitters, double TapXM)
{
    internal PlanPoint Tap => new(TapXM, YM);

    internal double LastXM(double spacingM) => FirstXM + (Emitters - 1) * spacingM;

    internal double LengthM(double spacingM) => Math.Max(LastXM(spacingM), TapXM) - Math.Min(FirstXM, TapXM);

    /// <summary>Where an arm's emitter, counted from the tap, stands in the run.</summary>
    internal int IndexOf(LateralArm arm, int step) => arm.StepXM < 0 ? arm.Emitters - 1 - step : Emitters - arm.Emitters + step;

    /// <summary>The arm toward lower x. Either arm may have no emitters.</summary>
    internal LateralArm Back(double spacingM)
    {
        int count = Math.Clamp(Whole.Ceiling((TapXM - FirstXM) / spacingM), 0, Emitters);
        return new(Tap, -spacingM, count == 0 ? 0 : TapXM - (FirstXM + (count - 1) * spacingM), count);
    }

    /// <summary>The arm toward higher x, with any emitter that sits on the tap.</summary>
    internal LateralArm Forward(double spacingM)
    {
        int behind = Back(spacingM).Emitters;
        return new(Tap, spacingM, behind == Emitters ? 0 : Math.Max(0, FirstXM + behind * spacingM - TapXM), Emitters - behind);
    }
}

/// <summary>One side of a lateral. The pipe that leads to each emitter carries that emitter's barb loss.</summary>
/// <param name="StepXM">From one emitter to the next, away from the tap: negative on a back arm.</param>
/// <param name="LeadM">From the tap to the first emitter; it may be zero.</param>
internal readonly record struct LateralArm(PlanPoint Tap, double StepXM, double LeadM, int Emitters)
{
    public PlanPoint Emitter(int index) => Tap with { XM = Tap.XM + Math.CopySign(LeadM, StepXM) + index * StepXM };
}
