using System.Text.Json.Serialization;
using DripOpt.Host.Designs;
using DripOpt.Host.Input;
using DripOpt.Model.Cases;
using DripOpt.Model.Editing;
using DripOpt.Model.Fields;
using DripOpt.Model.Networks;
using DripOpt.Model.Problems;

namespace DripOpt.Host.Editing;

[JsonConverter(typeof(JsonStringEnumConverter<EditKind>))]
internal enum EditKind
{
    // Of a reach; the detail is a corner of its path.
    ReachPipe,
    MoveReach,
    MoveCorner,
    AddCorner,
    RemoveCorner,

    // Of a subunit; the detail is a section of its manifold, or the subunit beyond a border.
    Lateral,
    Riser,
    Auxiliary,
    Manifold,
    FlushManifold,
    Valve,
    Setting,
    Shift,
    MoveValve,
    MoveBorder,

    // Of a shift.
    Hours,
    Start,
    PumpSpeed,

    // Of the whole design.
    Pump,
    PumpHead,
    Retune,
}

/// <summary>One change that a planner asks for. The page is offered each without its value, and fills that in.</summary>
/// <param name="Part">The index of a reach, a subunit or a shift.</param>
internal sealed record DesignEdit(EditKind Kind, int Part = 0, int Detail = 0)
{
    private static readonly NumberKey
        Bore = new("", "Bore", "", Dimension.Bore, 1, 2000) { Example = "50 mm" },
        Setting = new("", "Setting", "", Dimension.Head, 0.1, 500) { Example = "12 m" },
        PumpHead = Setting with { Label = "Pump head", Max = 1000, Example = "40 m" },
        Hours = new("", "Run time", "", Dimension.Hours, 1 / 60.0, 24) { Example = "4.5 h" },
        Speed = new("", "Pump speed", "", Dimension.Share, 0.05, 2) { Example = "90 %" },
        Shift = new("", "Shift", "", Dimension.Count, 1, NetworkReader.MostShifts);

    private static readonly ClockKey Start = new("", "Start", "") { Example = "22:00" };

    /// <summary>As typed or chosen: a product's name, or a number with its unit.</summary>
    [JsonIgnore]
    public string Value { get; init; } = "";

    /// <summary>For a move, in metres east and north.</summary>
    [JsonIgnore]
    public PlanPoint By { get; init; }

    /// <summary>The edited design, with the pump and the control head bought for its flows.</summary>
    /// <exception cref="EditRefusedException">It names no part of the design, has a bad value, or would leave no whole network.</exception>
    public Design Apply(FarmCase farm, Design design, CancellationToken stop)
    {
        var edited = Change(DesignProblem.Of(farm, design), design, stop);
        return DesignRules.Faults(farm, edited) is [var fault, ..]
            ? throw new EditRefusedException($"That would leave no whole network: {fault.Key} {fault.Message}")
            : edited.WithDutyOfItsShifts(farm, stop);
    }

    private static int Among<T>(int index, IReadOnlyList<T> items, string what, int least = 0) => index >= least && index < items.Count
        ? index : throw new EditRefusedException($"The design has no {what} {index + 1}.");

    private Design Change(DesignProblem problem, Design design, CancellationToken stop) => Kind switch
    {
        <= EditKind.RemoveCorner => OfReach(problem, design, Among(Part, design.Reaches, "reach")),
        <= EditKind.MoveBorder => OfSubunit(problem, design, Among(Part, design.Subunits, "subunit")),
        <= EditKind.PumpSpeed => design.WithShift(Among(Part, design.Shifts, "shift"), shift => OfShift(design, shift)),
        EditKind.Pump when design.Pump.Product is not null =>
            design with { Pump = design.Pump with { Product = Listed(problem.Case.Catalog!.Pumps, pump => pump.Name) } },
        EditKind.PumpHead when design is { HasPump: true, Pump.Product: null } =>
            design with { Pump = design.Pump with { HeadM = Typed(PumpHead) } },
        EditKind.Retune => design.Retuned(problem.Case, stop),
        _ => throw new EditRefusedException($"The design has no such pump."),
    };

    private Design OfReach(DesignProblem problem, Design design, int reach)
    {
        var (route, mains) = (design.Reaches[reach].Route, new MainsEditor(problem, design));
        return Kind switch
        {
            EditKind.ReachPipe => design.WithReachPipe(reach, PipeFor(problem.Case, route.Kind)),
            EditKind.MoveReach => mains.MoveReach(reach, Move(design.Frame)),
            EditKind.MoveCorner => mains.MoveCorner(reach, Corner(), Move(design.Frame)),
            EditKind.AddCorner => mains.AddCorner(reach, Corner(), Move(design.Frame)),
            _ => mains.RemoveCorner(reach, Corner()),
        };

        int Corner() => Among(Detail, route.Path, "corner", least: 1);
    }

    private Design OfSubunit(DesignProblem problem, Design design, int subunit) => Kind switch
    {
        EditKind.Shift => design.InShift(subunit, Among((int)Typed(Shift) - 1, [.. design.Shifts, null], "shift")),
        EditKind.MoveValve => new MainsEditor(problem, design).MoveValve(subunit, Move(design.Frame)),
        EditKind.MoveBorder => Border.Between(problem, design, subunit, Among(Detail, design.Subunits, "subunit"))
            ?.Moved(problem, design, design.RowsOf(design.Subunits[subunit].Field).Frame.FromField(By))
            ?? throw new EditRefusedException($"Subunits {subunit + 1} and {Detail + 1} have no border."),
        _ => design.WithSubunit(subunit, old => Refitted(problem, old)),
    };

    private Subunit Refitted(DesignProblem problem, Subunit subunit) => Kind switch
    {
        EditKind.Lateral => subunit with { Lateral = PipeFor(problem.Case, PipeKind.Lateral) },
        EditKind.Riser => subunit with { Riser = PipeFor(problem.Case, PipeKind.Riser) },
        EditKind.Auxiliary => subunit with { Auxiliary = PipeFor(problem.Case, PipeKind.Auxiliary) },
        EditKind.Manifold => subunit.WithSectionPipe(Among(Detail, subunit.Manifold, "section"), PipeFor(problem.Case, PipeKind.Manifold)),
        EditKind.FlushManifold => subunit with { FlushManifold = PipeFor(problem.Case, PipeKind.Manifold) },
        EditKind.Valve => subunit with { Valve = Listed(problem.Case.Catalog?.Valves ?? [], valve => valve.Name) },
        _ when !problem.HasRegulators => throw new EditRefusedException($"A plain valve has nothing to set."),
        _ => subunit with { SettingM = NearestStepM(Typed(Setting), problem.Practice.SettingStepM) },
    };

    private static double NearestStepM(double settingM, double stepM) =>
        stepM > 0 ? Math.Max(1, Math.Round(settingM / stepM)) * stepM : settingM;

    private Shift OfShift(Design design, Shift shift) => Kind switch
    {
        EditKind.Hours => shift with { Hours = Typed(Hours) },
        EditKind.Start => shift with { StartHour = Clock.Wrap(Typed(Start)) },
        _ when design.Pump.Product is null => throw new EditRefusedException($"Only a listed pump has a speed. Change the pump's head."),
        _ => shift with { PumpSpeed = Typed(Speed) },
    };

    private Func<PlanPoint, PlanPoint> Move(RowFrame frame)
    {
        var by = frame.FromField(By);
        return point => new(point.XM + by.XM, point.YM + by.YM);
    }

    private Pipe PipeFor(FarmCase farm, PipeKind use) =>
        farm.Sizing == Sizing.Catalog ? Listed(farm.Catalog!.PipesFor(use), pipe => pipe.Product) : new(Typed(Bore));

    private T Listed<T>(IEnumerable<T> products, Func<T, string?> nameOf) => products.FirstOrDefault(product => nameOf(product) == Value)
        ?? throw new EditRefusedException($"{Wording.Quote(Value)} is not listed for this use. Choose one that is.");

    private double Typed(Key<double> key) =>
        key.Parse(Value, out double value) is { } problem ? throw new EditRefusedException($"{key.Label}: {problem}") : value;
}
