using DripOpt.Host.Output;
using DripOpt.Model.Cases;
using DripOpt.Model.Checking;
using DripOpt.Model.Costs;
using DripOpt.Model.Fields;
using DripOpt.Model.Networks;
using DripOpt.Model.Problems;
using NetTopologySuite.Geometries;
using NetTopologySuite.Simplify;

namespace DripOpt.Host.Plans;

/// <summary>A farm and its design as features in metres east and north: what every drawing and map file is made from.</summary>
internal sealed class PlanDrawing
{
    private readonly List<PlanFeature> _features = [];
    private readonly RowFrame _frame;

    /// <summary>Without a design, the bare fields and their source.</summary>
    public PlanDrawing(FarmCase farm, DisplayUnits units, Design? design = null, CheckReport? check = null)
    {
        (Farm, Units, Design, _frame) = (farm, units, design, design?.Frame ?? RowFrame.East);
        Fields = (design is null ? new(farm) : DesignProblem.Of(farm, design)).Fields;
        Land = farm.Field.Boundary.ToShape();
        AddLand();
        if (design is null)
        {
            _features.Add(new(PlanLayer.Source, "Water source", farm.Water.Location.ToShape()));
            if (farm.Water.HeadWorks is { } place)
                _features.Add(new(PlanLayer.HeadWorks, "Head works", place.ToShape()));
            return;
        }
        LateralsDiffer = design.Subunits.Any(subunit => subunit.Lateral != design.Subunits[0].Lateral);
        AddSource(design);
        AddSupply(design, check);
        var shifts = design.Shifts.SelectMany((shift, index) =>
            shift.Subunits.Select(subunit => (subunit, Number: (int?)index + 1)))
            .ToLookup(open => open.subunit, open => open.Number);
        foreach (var (index, subunit) in design.Subunits.Index())
            AddSubunit(index + 1, subunit, shifts[index].FirstOrDefault(), check?.Subunits.ElementAtOrDefault(index));
        foreach (var (kind, at, _, why) in farm.Sizing == Sizing.Catalog ? Accessories.Of(farm, design) : [])
        {
            if (kind != Fitting.Elbow)
            {
                _features.Add(kind == Fitting.AirValve ? new(PlanLayer.AirValve, $"Air valve: {why}", new Point(Place(at)))
                    : new(PlanLayer.FlushValve, $"Flush valve: {why}", new Point(Place(at))));
            }
        }
    }

    public FarmCase Farm { get; }

    /// <summary>The lines of the title block.</summary>
    public IReadOnlyList<(string Label, string Text)> Project { get; init; } = [];

    /// <summary>Each with the emitter and the spacing that the design chose.</summary>
    public IReadOnlyList<FieldProblem> Fields { get; }

    /// <summary>All the fields together.</summary>
    public Geometry Land { get; }

    public DisplayUnits Units { get; }
    public Design? Design { get; }
    public bool LateralsDiffer { get; }
    public IReadOnlyList<PlanFeature> Features => _features;

    /// <summary>Null unless the farm is on the map.</summary>
    public MapAnchor? Anchor => (Farm.Field as OutlineField)?.Anchor;

    public IEnumerable<PlanFeature> On(PlanLayer layer) => _features.Where(feature => feature.Layer == layer);

    /// <summary>From the design's frame.</summary>
    public Coordinate Place(PlanPoint point) => _frame.ToField(point).ToCoordinate();

    /// <summary>The crop of the subunit that a feature is part of.</summary>
    public Crop CropOf(PlanFeature part) => Fields[Design!.Subunits[part.Subunit!.Value - 1].Field].Crop;

    private string? NameOf(int field) => Farm.Fields.Count == 0 ? null : Fields[field].Name;

    private LineString Line(IEnumerable<PlanPoint> path) => new([.. path.Select(Place)]);

    private void AddLand()
    {
        foreach (var (index, _, alone) in Fields)
        {
            _features.Add(new(PlanLayer.Field, TerminalText.Plain(NameOf(index) ?? "Field"), alone.Field.Boundary.ToShape())
            {
                Field = NameOf(index),
                Figures = [new("areaM2", "Area", alone.Field.AreaM2, Units.Area)],
            });
        }
        _features.AddRange(Contours.Of(Farm.Field.Terrain, Land, Units.Elevation));
        _features.AddRange(FieldShapes.Union(Farm.Site.KeepOut).ToParts()
            .Select(part => new PlanFeature(PlanLayer.KeepOut, "Keep-out", part.ToShape())));
        _features.AddRange(Farm.Site.Lanes.Where(lane => lane.Count > 1)
            .Select(lane => new PlanFeature(PlanLayer.Lane, "Lane", lane.ToLine())));
    }

    private void AddSource(Design design)
    {
        PlanFigure flow = new("flowM3h", "Flow", design.HeadWorks?.FlowM3h ?? design.Pump.FlowM3h, Units.Flow);
        var apart = design.HeadWorks is { Reach: >= 0 } works ? design.Reaches[works.Reach].Route : null;
        string name = (design.HasPump, apart) switch
        {
            (true, null) => "Source, pump and control head",
            (true, _) => "Source and pump",
            (false, null) => "Source and control head",
            (false, _) => "Source",
        };
        _features.Add(new(PlanLayer.Source, name, new Point(Place(design.Source)))
        {
            Figures = design.HasPump
                ? [flow with { Value = design.Pump.FlowM3h }, new("totalHeadM", "Total head", design.Pump.HeadM, Units.Head)]
                : [flow],
        });
        if (apart is not null)
            _features.Add(new(PlanLayer.HeadWorks, "Head works", new Point(Place(apart.Path[^1]))) { Figures = [flow] });
    }

    private PlanFeature Piping(PlanLayer layer, string name, Geometry shape, Pipe pipe, params PlanFigure[] more) =>
        new(layer, name, shape)
        {
            Pipe = pipe,
            Figures = [new("diameterMm", "Bore", pipe.DiameterMm, Units.Bore),
                new("lengthM", "Length", shape.Length, Units.Length),
            .. more],
        };

    private void AddSupply(Design design, CheckReport? check)
    {
        foreach (var (index, (route, pipe)) in design.Reaches.Index())
        {
            PlanFigure[] figures = check?.Reaches.ElementAtOrDefault(index) is not { } found ? [] :
            [
                new("maxFlowM3h", "Greatest flow", found.MaxFlowM3h, Units.Flow),
                new("maxVelocityMPerS", "Greatest velocity", found.MaxVelocityMPerS, Units.Velocity),
                new("maxHeadM", "Greatest pressure", found.MaxHeadM, Units.Head),
            ];
            var (layer, name) = route.Existing is not null ? (PlanLayer.Existing, $"Existing {CheckRules.Word(route.Kind)}")
                : (route.Kind == PipeKind.Main ? PlanLayer.Main : PlanLayer.Submain, $"{route.Kind}");
            var piping = Piping(layer, $"{name}, reach {index + 1}", Line(route.Path), pipe, figures);
            _features.Add(piping with { Reach = index + 1, ExistingAs = route.Existing is null ? null : route.Kind });
            if (route is { Parent: >= 0, Branches: false } && design.Reaches[route.Parent].Pipe != pipe)
                _features.Add(Reducer(Place(route.Path[0])) with { Reach = index + 1 });
        }
    }

    private static PlanFeature Reducer(Coordinate at) => new(PlanLayer.Reducer, "Change of size", new Point(at));

    private void AddSubunit(int number, Subunit subunit, int? shift, SubunitCheck? check)
    {
        var placement = subunit.Placement;
        var shapes = new SubunitShapes(placement, Design!.RowsOf(subunit.Field), Fields[subunit.Field].Crop);
        PlanFigure setting = Farm.Operation.Regulators ? new("settingM", "Regulator setting", subunit.SettingM, Units.Head)
            : new("outletHeadM", "Pressure after the valve", check?.OutletHeadM ?? subunit.SettingM, Units.Head);
        PlanFigure[] found = check is null ? [] :
        [
            new("flowM3h", "Flow", check.FlowM3h, Units.Flow),
            new("minEmitterHeadM", "Least emitter pressure", check.Emitters.HeadM.Min, Units.Head),
            new("maxEmitterHeadM", "Greatest emitter pressure", check.Emitters.HeadM.Max, Units.Head),
            new("emissionUniformity", "Emission uniformity", check.Emitters.EmissionUniformity, DisplayUnit.Percent),
        ];
        Add(new(PlanLayer.Subunit, $"Subunit {number}", shapes.Outline())
        {
            Figures = [new("emitters", "Emitters", placement.Emitters, new("", 1, 0)), setting, .. found],
            Anchors = [.. shapes.LabelPlaces()],
        });
        Add(new(PlanLayer.Valve, $"Valve {number}", new Point(shapes.Place(placement.Valve)))
        {
            Figures = [setting, .. found.Take(1)],
            Anchors = [shapes.Place(placement.AuxiliaryPath.FirstOrDefault(point => point != placement.Valve, placement.Valve))],
        });
        Add(Piping(PlanLayer.Lateral, $"Laterals of subunit {number}", shapes.Laterals(), subunit.Lateral,
            new PlanFigure("laterals", "Laterals", placement.Laterals.Count, new("", 1, 0))));
        if (placement.AuxiliaryLengthM > 0)
            Add(Piping(PlanLayer.Auxiliary, $"Auxiliary of subunit {number}", shapes.Line(placement.AuxiliaryPath),
                subunit.Auxiliary));

        var flushManifolds = subunit.FlushManifold is null ? []
            : FlushManifold.Of(placement, Design.RowsOf(subunit.Field).EmitterSpacingM, Design.GroundOf(subunit.Field));
        foreach (var manifold in flushManifolds.Where(one => one.Path.Length > 1))
        {
            Add(Piping(PlanLayer.FlushManifold, $"Flush manifold of subunit {number}",
                DouglasPeuckerSimplifier.Simplify(shapes.Line(manifold.Path), 1e-6), subunit.FlushManifold!));
        }

        int first = 0;
        Pipe? previous = null;
        foreach (var (pipe, rows) in subunit.Manifold.Where(section => section.Laterals > 0))
        {
            var path = shapes.Manifold(first, rows);
            if (previous is not null && previous != pipe && first != placement.LowerLaterals)
                Add(Reducer(path[0]));
            var line = DouglasPeuckerSimplifier.Simplify(path, 1e-6);
            Add(Piping(PlanLayer.Manifold, $"Manifold of subunit {number}", line, pipe));
            (first, previous) = (first + rows, pipe);
        }

        void Add(PlanFeature feature) =>
            _features.Add(feature with { Field = NameOf(subunit.Field), Subunit = number, Shift = shift });
    }
}
