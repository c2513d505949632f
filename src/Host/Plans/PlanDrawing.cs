using DripOpt.Host.Output;
using DripOpt.Model.Cases;
using DripOpt.Model.Checking;
using DripOpt.Model.Fields;
using DripOpt.Model.Networks;
using NetTopologySuite.Geometries;
using NetTopologySuite.Operation.OverlayNG;
using NetTopologySuite.Simplify;

namespace DripOpt.Host.Plans;

/// <summary>A field and its design as features in metres east and north: what every drawing and map file is made from.</summary>
internal sealed class PlanDrawing
{
    private readonly List<PlanFeature> _features = [];
    private readonly RowFrame _frame;

    /// <summary>Without a design, the bare field and its source.</summary>
    public PlanDrawing(FarmCase farm, DisplayUnits units, Design? design = null, CheckReport? check = null)
    {
        (Farm, Units, Design, _frame) = (farm, units, design, design?.Frame ?? RowFrame.East);
        var land = new MultiPolygon([.. farm.Field.Boundary.Select(part =>
            new Polygon(Ring(part.Shell), [.. part.Holes.Select(Ring)]))]);
        _features.Add(new(PlanLayer.Field, "Field", land) { Figures = [new("areaM2", "Area", farm.Field.AreaM2, units.Area)] });
        _features.AddRange(Contours.Of(farm.Field.Terrain, land, units.Elevation));
        if (design is null)
        {
            _features.Add(new(PlanLayer.Source, "Water source", new Point(farm.Water.Location.XM, farm.Water.Location.YM)));
            return;
        }
        LateralsDiffer = design.Subunits.Any(subunit => subunit.Lateral != design.Subunits[0].Lateral);
        AddSupply(design, check);
        var shifts = design.Shifts.SelectMany((shift, index) =>
            shift.Subunits.Select(subunit => (subunit, Number: (int?)index + 1)))
            .ToLookup(open => open.subunit, open => open.Number);
        foreach (var (index, subunit) in design.Subunits.Index())
            AddSubunit(index + 1, subunit, shifts[index].FirstOrDefault(), design.EmitterSpacingM,
                check?.Subunits.ElementAtOrDefault(index));
    }

    public FarmCase Farm { get; }
    public DisplayUnits Units { get; }
    public Design? Design { get; }
    public bool LateralsDiffer { get; }
    public IReadOnlyList<PlanFeature> Features => _features;

    /// <summary>Null unless the field is on the map.</summary>
    public MapAnchor? Anchor => (Farm.Field as OutlineField)?.Anchor;

    public IEnumerable<PlanFeature> On(PlanLayer layer) => _features.Where(feature => feature.Layer == layer);

    /// <summary>From the design's frame.</summary>
    public Coordinate Place(PlanPoint point)
    {
        var (eastM, northM) = _frame.ToField(point);
        return new(eastM, northM);
    }

    private static LinearRing Ring(IReadOnlyList<PlanPoint> points) =>
        new([.. points.Append(points[0]).Select(point => new Coordinate(point.XM, point.YM))]);

    private LineString Line(IEnumerable<PlanPoint> path) => new([.. path.Select(Place)]);

    private PlanFeature Piping(PlanLayer layer, string name, Geometry shape, Pipe pipe, params PlanFigure[] more) =>
        new(layer, name, shape)
        {
            Pipe = pipe,
            Figures = [new("diameterMm", "Bore", pipe.DiameterMm, Units.Bore), new("lengthM", "Length", shape.Length, Units.Length),
            .. more],
        };

    private void AddSupply(Design design, CheckReport? check)
    {
        _features.Add(new(PlanLayer.Source, "Source, pump and control head", new Point(Place(design.Source)))
        {
            Figures = [new("flowM3h", "Flow", design.Pump.FlowM3h, Units.Flow),
                new("totalHeadM", "Total head", design.Pump.HeadM, Units.Head)],
        });
        foreach (var (index, (route, pipe)) in design.Reaches.Index())
        {
            PlanFigure[] figures = check?.Reaches.ElementAtOrDefault(index) is not { } found ? [] :
            [
                new("maxFlowM3h", "Greatest flow", found.MaxFlowM3h, Units.Flow),
                new("maxVelocityMPerS", "Greatest velocity", found.MaxVelocityMPerS, Units.Velocity),
                new("maxHeadM", "Greatest pressure", found.MaxHeadM, Units.Head),
            ];
            var layer = route.Kind == PipeKind.Main ? PlanLayer.Main : PlanLayer.Submain;
            var piping = Piping(layer, $"{route.Kind}, reach {index + 1}", Line(route.Path), pipe, figures);
            _features.Add(piping with { Reach = index + 1 });
            if (route is { Parent: >= 0, Branches: false } && design.Reaches[route.Parent].Pipe != pipe)
                _features.Add(Reducer(route.Path[0]) with { Reach = index + 1 });
        }
    }

    private PlanFeature Reducer(PlanPoint at) => new(PlanLayer.Reducer, "Change of size", new Point(Place(at)));

    private void AddSubunit(int number, Subunit subunit, int? shift, double spacingM, SubunitCheck? check)
    {
        var placement = subunit.Placement;
        PlanFigure setting = new("settingM", "Regulator setting", subunit.SettingM, Units.Head);
        PlanFigure[] found = check is null ? [] :
        [
            new("flowM3h", "Flow", check.FlowM3h, Units.Flow),
            new("minEmitterHeadM", "Least emitter pressure", check.Emitters.HeadM.Min, Units.Head),
            new("maxEmitterHeadM", "Greatest emitter pressure", check.Emitters.HeadM.Max, Units.Head),
            new("emissionUniformity", "Emission uniformity", check.Emitters.EmissionUniformity, DisplayUnit.Percent),
        ];
        Add(new(PlanLayer.Subunit, $"Subunit {number}", Outline(placement.Laterals, spacingM))
        {
            Figures = [new("emitters", "Emitters", placement.Emitters, new("", 1, 0)), setting, .. found],
            Anchors = [.. LabelPlaces(placement, spacingM).Select(Place)],
        });
        Add(new(PlanLayer.Valve, $"Valve {number}", new Point(Place(placement.Valve)))
        {
            Figures = [setting, .. found.Take(1)],
            Anchors = [Place(placement.AuxiliaryPath.FirstOrDefault(point => point != placement.Valve, placement.Valve))],
        });
        Add(Piping(PlanLayer.Lateral, $"Laterals of subunit {number}", Laterals(placement, spacingM), subunit.Lateral,
            new PlanFigure("laterals", "Laterals", placement.Laterals.Count, new("", 1, 0))));
        if (placement.AuxiliaryLengthM > 0)
            Add(Piping(PlanLayer.Auxiliary, $"Auxiliary of subunit {number}", Line(placement.AuxiliaryPath), subunit.Auxiliary));

        int first = 0;
        Pipe? previous = null;
        foreach (var (pipe, rows) in subunit.Manifold.Where(section => section.Laterals > 0))
        {
            var path = ManifoldPath(placement, first, rows);
            if (previous is not null && previous != pipe && first != placement.LowerLaterals)
                Add(Reducer(path[0]));
            var line = DouglasPeuckerSimplifier.Simplify(Line(path), 1e-6);
            Add(Piping(PlanLayer.Manifold, $"Manifold of subunit {number}", line, pipe));
            (first, previous) = (first + rows, pipe);
        }

        void Add(PlanFeature feature) => _features.Add(feature with { Subunit = number, Shift = shift });
    }

    // By rising y. The pipe that leads to a tap lies on the inlet's side of it.
    private static List<PlanPoint> ManifoldPath(Placement placement, int first, int rows)
    {
        var path = new List<PlanPoint>();
        int lower = placement.LowerLaterals;
        for (int i = first; i < first + rows; i++)
        {
            var (tap, start) = (placement.Laterals[i].Tap, placement.ManifoldStart(i));
            if (i == first)
                path.Add(i < lower ? tap : start);
            path.Add(i < lower ? start : tap);
        }
        return path;
    }

    // Each line knows its row of the field, so that a small drawing can keep the same rows in every subunit.
    private MultiLineString Laterals(Placement placement, double spacingM) => new([.. placement.Laterals.Select(lateral =>
    {
        double startXM = Math.Min(lateral.FirstXM, lateral.TapXM);
        var line = Line([new(startXM, lateral.YM), new(startXM + lateral.LengthM(spacingM), lateral.YM)]);
        line.UserData = (int)Math.Floor(lateral.YM / Farm.Crop.LateralSpacingM + 0.123);
        return line;
    })]);

    // The land that the emitters water: one piece for each stack of laterals that lie side by side.
    private Geometry Outline(IReadOnlyList<Lateral> laterals, double spacingM)
    {
        double halfRowM = Farm.Crop.LateralSpacingM / 2;
        var pieces = new List<Polygon>();
        for (int first = 0, end = 1; first < laterals.Count; first = end++)
        {
            while (end < laterals.Count && Adjoin(laterals[end - 1], laterals[end]))
                end++;
            var stack = laterals.Take(first..end).ToArray();
            var right = Side(stack, lateral => lateral.LastXM(spacingM) + spacingM / 2);
            var left = Side(stack, lateral => lateral.FirstXM - spacingM / 2);
            var piece = new Polygon(new([.. right.Concat(left.Reverse()).Append(right[0]).Select(Place)]));
            pieces.Add((Polygon)TopologyPreservingSimplifier.Simplify(piece, 0.9 * Math.Min(spacingM / 2, halfRowM)));
        }
        return pieces.Count == 1 ? pieces[0] : OverlayNGRobust.Union(pieces);

        bool Adjoin(Lateral below, Lateral above) => above.YM - below.YM > halfRowM && above.YM - below.YM < 3 * halfRowM
            && above.FirstXM <= below.LastXM(spacingM) && below.FirstXM <= above.LastXM(spacingM);

        // A side slants from one lateral's end to the next, but steps where it jumps.
        PlanPoint[] Side(Lateral[] stack, Func<Lateral, double> endXM) =>
        [
            new(endXM(stack[0]), stack[0].YM - halfRowM),
            .. stack.SelectMany((lateral, i) => i > 0 && Math.Abs(endXM(stack[i - 1]) - endXM(lateral)) > 10 * halfRowM + spacingM
                ? new PlanPoint[] { new(endXM(stack[i - 1]), lateral.YM - halfRowM), new(endXM(lateral), lateral.YM - halfRowM),
                    new(endXM(lateral), lateral.YM) }
                : [new(endXM(lateral), lateral.YM)]),
            new(endXM(stack[^1]), stack[^1].YM + halfRowM),
        ];
    }

    // The middles of lateral arms, first on the side of the manifold that the auxiliary does not cross.
    private static IEnumerable<PlanPoint> LabelPlaces(Placement placement, double spacingM)
    {
        foreach (double share in new[] { 0.5, 0.75, 0.25, 0.62, 0.38, 0.87, 0.13 })
        {
            var lateral = placement.Laterals[(int)(share * placement.Laterals.Count)];
            double tapXM = Math.Clamp(lateral.TapXM, lateral.FirstXM, lateral.LastXM(spacingM));
            PlanPoint back = new((lateral.FirstXM + tapXM) / 2, lateral.YM);
            PlanPoint forward = new((lateral.LastXM(spacingM) + tapXM) / 2, lateral.YM);
            yield return placement.Valve.XM > tapXM ? back : forward;
            yield return placement.Valve.XM > tapXM ? forward : back;
        }
    }
}
