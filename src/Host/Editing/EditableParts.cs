using DripOpt.Host.Output;
using DripOpt.Host.Plans;
using DripOpt.Host.Reports;
using DripOpt.Model.Cases;
using DripOpt.Model.Editing;
using DripOpt.Model.Fields;
using DripOpt.Model.Networks;
using DripOpt.Model.Problems;
using NetTopologySuite.Geometries;

namespace DripOpt.Host.Editing;

/// <summary>A reach, a subunit, a shift or the source, with all that can be done to it.</summary>
/// <param name="Id">"reach 3", "subunit 1", "shift 2" or "source", as the check names places.</param>
/// <param name="Shape">An SVG path on the sheet.</param>
internal sealed record EditablePart(string Id, string Name, string Shape, IReadOnlyList<Control> Controls, IReadOnlyList<Handle> Handles)
{
    /// <summary>Whether it can be kept while the rest is optimised again.</summary>
    public bool CanBeKept { get; init; }
}

/// <summary>A value that can be changed: typed in a unit, or chosen from the list of that name.</summary>
internal sealed record Control(string Label, DesignEdit Edit, string Value, string Unit = "", string? Choices = null);

internal sealed record Choice(string Value, string Label);

/// <summary>Something that can be moved, with its place on the sheet.</summary>
internal sealed record Handle(string Label, DesignEdit Edit, double X, double Y)
{
    /// <summary>An SVG path that moves with it.</summary>
    public string Shape { get; init; } = "";

    /// <summary>Null unless it can be taken out.</summary>
    public DesignEdit? Remove { get; init; }
}

/// <summary>Works out what a planner may change in a design, in the reader's units and at its place on a sheet.</summary>
internal sealed class EditableParts(DesignDocument document, PlanFrame sheet)
{
    // A shorter leg has no room for a handle between its corners'.
    private const double ShortestLegM = 4;

    private readonly Design _design = document.Solution.Design;
    private readonly DesignProblem _problem = document.Problem;
    private readonly DisplayUnits _units = document.Units;

    /// <summary>The lists that the controls choose from. They are filled by <see cref="All"/>.</summary>
    public Dictionary<string, Choice[]> Choices { get; } = [];

    public List<EditablePart> All()
    {
        var (mains, borders) = (new MainsEditor(_problem, _design), Border.All(_problem, _design));
        Geometry[] outlines = [.. document.Drawing.On(PlanLayer.Subunit).Select(feature => feature.Shape)];
        return
        [
            Source(),
            .. _design.Reaches.Select((reach, index) => Reach(index, reach, mains.CanMoveEnd(index))),
            .. _design.Subunits.Select((subunit, index) => Subunit(index, subunit, outlines[index], borders)),
            .. _design.Shifts.Select((shift, index) => Shift(index, shift, outlines)),
        ];
    }

    private static Control Typed(string label, DesignEdit edit, double value, DisplayUnit unit) =>
        new(label, edit, unit.Number(value).Replace(",", ""), unit.Symbol);

    private EditablePart Source()
    {
        Control[] controls = !_design.HasPump ? []
            : _design.Pump.Product is { } pump
                ? [Chosen("Pump", new(EditKind.Pump), pump.Name, "pumps", _problem.Case.Catalog!.Pumps.Select(one => Named(one.Name)))]
                : [Typed("Pump head", new(EditKind.PumpHead), _design.Pump.HeadM, _units.Head)];
        var disc = new Point(document.Drawing.Place(_design.Source)).Buffer(11 * sheet.MetresPerPx, 6);
        return new("source", _design.HasPump ? "Pump" : "Source", PlanSvg.Path(disc, sheet), controls, []);
    }

    private EditablePart Reach(int index, Reach reach, bool canMoveEnd)
    {
        var (route, path) = (reach.Route, reach.Route.Path);
        string name = $"{Phrases.Capital(Phrases.Kind(route.Kind, route.Existing is not null))}, reach {index + 1}";
        string shape = Line(_design.Frame, path);
        if (route.Existing is not null)
            return new($"reach {index + 1}", name, shape, [], []);

        List<Handle> handles = route.LengthM <= DesignRules.JoinM ? []
            : [HandleAt("The whole reach", new(EditKind.MoveReach, index), _design.Frame, path[0]) with { Shape = shape }];
        for (int corner = 1; corner < path.Count && route.LengthM > DesignRules.JoinM; corner++)
        {
            if (path[corner - 1].DistanceM(path[corner]) >= ShortestLegM)
            {
                handles.Add(HandleAt(path.Count == 2 ? "A new bend" : $"A new bend in leg {corner}", new(EditKind.AddCorner, index, corner),
                    _design.Frame, path[corner - 1].Toward(path[corner], 0.5)));
            }
            var handle = HandleAt($"Bend {corner}", new(EditKind.MoveCorner, index, corner), _design.Frame, path[corner]);
            if (corner < path.Count - 1)
                handles.Add(handle with { Remove = new(EditKind.RemoveCorner, index, corner) });
            else if (canMoveEnd)
                handles.Add(handle with { Label = "Its end" });
        }
        return new($"reach {index + 1}", name, shape, [Pipe("Pipe", new(EditKind.ReachPipe, index), reach.Pipe, route.Kind)], handles)
        {
            CanBeKept = document.CanBeBuilt,
        };
    }

    private EditablePart Subunit(int index, Subunit subunit, Geometry outline, List<Border> borders)
    {
        var frame = _design.RowsOf(subunit.Field).Frame;
        Handle[] handles =
        [
            HandleAt("The valve", new(EditKind.MoveValve, index), frame, subunit.Placement.Valve),
            .. from border in borders
               where border.Low == index || border.High == index
               let label = $"The border with subunit {border.Low + border.High - index + 1}"
               select HandleAt(label, new(EditKind.MoveBorder, border.Low, border.High), frame, border.Line.At(0.3)) with
               {
                   Shape = Line(frame, [border.Line.From, border.Line.To]),
               },
        ];
        string field = document.HasSeveralFields ? $" ({TerminalText.Plain(_problem.Fields[subunit.Field].Name)})" : "";
        return new($"subunit {index + 1}", $"Subunit {index + 1}{field}", PlanSvg.Path(outline, sheet),
            [.. Controls(index, subunit)], handles)
        {
            CanBeKept = document.CanBeBuilt,
        };
    }

    private IEnumerable<Control> Controls(int index, Subunit subunit)
    {
        int shifts = _design.Shifts.Count;
        yield return Chosen("Shift", new(EditKind.Shift, index), $"{document.Solution.Check.Subunits[index].Shift + 1}", "shifts",
            Enumerable.Range(1, shifts + 1).Select(shift => new Choice($"{shift}", shift > shifts ? "A new shift" : $"Shift {shift}")));
        if (_problem.HasRegulators)
            yield return Typed("Valve setting", new(EditKind.Setting, index), subunit.SettingM, _units.Head);
        if (subunit.Valve is { } valve)
        {
            yield return Chosen("Valve", new(EditKind.Valve, index), valve.Name, "valves",
                _problem.Case.Catalog!.Valves.Select(one => Named(one.Name)));
        }
        yield return Pipe("Auxiliary", new(EditKind.Auxiliary, index), subunit.Auxiliary, PipeKind.Auxiliary);
        int first = 1;
        foreach (var (section, (pipe, laterals)) in subunit.Manifold.Index())
        {
            string label = subunit.Manifold.Count == 1
                ? "Manifold" : $"Manifold, laterals\u00A0{first}\u00A0to\u00A0{first + laterals - 1}";
            yield return Pipe(label, new(EditKind.Manifold, index, section), pipe, PipeKind.Manifold);
            first += laterals;
        }
        yield return Pipe("Risers", new(EditKind.Riser, index), subunit.Riser, PipeKind.Riser);

        // A dripline comes with its emitters, so another one is another design.
        if (_design.RowsOf(subunit.Field).EmitterProduct?.Dripline is null)
            yield return Pipe("Laterals", new(EditKind.Lateral, index), subunit.Lateral, PipeKind.Lateral);
        if (subunit.FlushManifold is { } flush)
            yield return Pipe("Flush manifolds", new(EditKind.FlushManifold, index), flush, PipeKind.Manifold);
    }

    private EditablePart Shift(int index, Shift shift, Geometry[] outlines)
    {
        Control?[] controls =
        [
            Typed("Run time", new(EditKind.Hours, index), shift.Hours, DisplayUnit.Hours),
            shift.StartHour is { } start ? new("Start", new(EditKind.Start, index), Clock.Text(start)) : null,
            _design.Pump.Product?.MinSpeed < 1 || shift.PumpSpeed != 1
                ? Typed("Pump speed", new(EditKind.PumpSpeed, index), shift.PumpSpeed, DisplayUnit.Percent) : null,
        ];
        return new($"shift {index + 1}", $"Shift {index + 1}",
            string.Concat(shift.Subunits.Select(subunit => PlanSvg.Path(outlines[subunit], sheet))), [.. controls.OfType<Control>()], []);
    }

    private Control Pipe(string label, DesignEdit edit, Pipe pipe, PipeKind use) => _problem.Case.Sizing != Sizing.Catalog
        ? Typed($"{label}, bore", edit, pipe.DiameterMm, _units.Bore)
        : Chosen(label, edit, Phrases.Size(pipe, _units), $"{use}", _problem.Case.Catalog!.PipesFor(use).OrderBy(one => one.DiameterMm)
            .Select(one => new Choice(one.Product!, $"{one.Product} ({_units.Bore.Format(one.DiameterMm)})")));

    private static Choice Named(string product) => new(product, product);

    private Control Chosen(string label, DesignEdit edit, string value, string list, IEnumerable<Choice> choices)
    {
        if (!Choices.ContainsKey(list))
            Choices[list] = [.. choices];
        return new(label, edit, value, Choices: list);
    }

    private Handle HandleAt(string label, DesignEdit edit, RowFrame frame, PlanPoint at)
    {
        var (x, y) = sheet.ToSheet(frame.ToField(at).ToCoordinate());
        return new(label, edit, x, y);
    }

    // A reach of no length may have only one point.
    private string Line(RowFrame frame, IReadOnlyList<PlanPoint> path) => PlanSvg.Path(
        new LineString([.. (path.Count > 1 ? path : [path[0], path[0]]).Select(at => frame.ToField(at).ToCoordinate())]), sheet);
}
