using DripOpt.Host.Input;
using DripOpt.Model.Cases;
using DripOpt.Model.Fields;
using DripOpt.Model.Networks;
using DripOpt.Model.Problems;

namespace DripOpt.Host.Designs;

/// <summary>
/// Reads design.json's "network", which a planner may have edited. Whether its parts make a whole tree is for
/// <see cref="DesignRules"/> to say; this gives each fault its key and line.
/// </summary>
internal sealed class NetworkReader(FarmCase farm, PipeNames pipes, ErrorList errors)
{
    // A file lists laterals in groups, so a small one could otherwise ask for any amount of memory.
    public const int MostSubunits = 50_000, MostLaterals = 2_000_000, MostOnOnePipe = 20_000, MostShifts = 1000;

    private const int MostReaches = 4 * MostSubunits;
    private const double MostHeadM = 5000, MostFlowM3h = 1e6;

    private static readonly string[] RowKeys = ["rowDirectionDeg", "emitterSpacingM", "lateralSpacingM", "emitter"];

    private readonly IReadOnlyList<FieldProblem> _fields = new DesignProblem(farm).Fields;
    private long _laterals, _emitters;

    public Design Read(DesignValue network)
    {
        network.Only([.. RowKeys, "fields", "source", "pump", "headWorks", "shifts", "reaches", "subunits"]);
        bool listsFields = _fields.Count > 1 || !network["fields"].IsAbsent;
        var rows = ReadRows(network, listsFields ? null : _fields[0]);
        FieldRows[] fields = listsFields ? [.. network["fields"].Items(_fields.Count, _fields.Count).Select(ReadField)] : [];
        var source = Point(network["source"]);

        // A part that is wrong is null, so that the others are still read.
        var pump = errors.Try(() => ReadPump(network["pump"]));
        var headWorks = errors.Try(() => ReadHeadWorks(network["headWorks"]));
        var reaches = Each(network["reaches"].Items(1, MostReaches), ReadReach);
        var listed = network["subunits"].Items(1, MostSubunits);
        var subunits = Each(listed, ReadSubunit);
        var shifts = errors.Try(() => ReadShifts(network["shifts"], listed.Length, pump is null or { Product: not null }));
        errors.ThrowIfAny();
        var design = new Design
        {
            Frame = rows.Frame,
            Ground = farm.Field.Terrain.In(rows.Frame),
            Source = source,
            EmitterSpacingM = rows.EmitterSpacingM,
            EmitterProduct = rows.EmitterProduct,
            Fields = fields,
            Reaches = reaches,
            Subunits = subunits,
            Shifts = shifts!,
            Pump = pump!,
            HeadWorks = headWorks,
        };
        foreach (var (key, message) in DesignRules.Faults(farm, design).TakeWhile(_ => !errors.IsFull))
            errors.Add(key.Split('.').Aggregate(network, Step).Error(message.ToString()).Errors[0]);
        errors.ThrowIfAny();
        return design;
    }

    // One part of a fault's key, such as "subunits[3]". The design counts single laterals, where the file has groups.
    private static DesignValue Step(DesignValue parent, string part)
    {
        if (part.TrimEnd(']').Split('[') is not [var name, var number])
            return parent[part];
        int left = int.Parse(number);
        var items = parent[name].Items(1, int.MaxValue);
        return name == "laterals" ? items.First(group => (left -= group["count"].Whole(1, MostOnOnePipe)) <= 0)["yM"]
            : items[left - 1];
    }

    private static PlanPoint Point(DesignValue point)
    {
        var xy = point.Items(2, 2);
        return new(Position(xy[0]), Position(xy[1]));
    }

    private static double Position(DesignValue value) => value.Number(-DesignRules.FarthestM, DesignRules.FarthestM);

    private static PlanPoint[] Path(DesignValue path) => [.. path.Items(1, MostOnOnePipe).Select(Point)];

    private static int ReachIndex(DesignValue number) => number.Whole(0, MostReaches, "a reach's number") - 1;

    private static double Spacing(DesignValue value, double? caseM)
    {
        double spacingM = value.Number(0, 1000);
        return caseM is not { } wantedM || Math.Abs(spacingM - wantedM) <= 1e-9 * wantedM ? spacingM : throw value.Error(
            $"is {spacingM} m, but the case's is {caseM} m. Another spacing needs a new layout: design the case again.");
    }

    private static T? Product<T>(DesignValue value, IReadOnlyList<T>? list, Func<T, string> nameOf, string key)
        where T : class => value.IsAbsent ? null
        : list?.FirstOrDefault(row => nameOf(row) == value.Text())
        ?? throw value.Error($"{Wording.Quote(value.Text())} is not in case.{key}.");

    private static void Numbered(DesignValue number, int index)
    {
        if (!number.IsAbsent)
            number.Whole(index + 1, index + 1, "its place in the list");
    }

    private static HeadWorks? ReadHeadWorks(DesignValue works) =>
        works.IsAbsent ? null : new(works.Only("flowM3h", "reach")["flowM3h"].Number(0, MostFlowM3h), ReachIndex(works["reach"]));

    private static List<Shift> ReadShifts(DesignValue list, int subunits, bool pumpHasCurve)
    {
        int[] shiftOf = new int[subunits];
        var shifts = list.Items(1, MostShifts).Select((shift, index) =>
        {
            Numbered(shift.Only("shift", "start", "hours", "pumpSpeed", "subunits")["shift"], index);
            int[] open = [.. shift["subunits"].Items(1, MostSubunits)
                .Select(item => item.Whole(1, subunits, "a subunit's number") - 1)];
            foreach (int subunit in open)
            {
                if (shiftOf[subunit] != 0)
                    throw shift["subunits"].Error(
                        $"subunit {subunit + 1} is already in shift {shiftOf[subunit]}. Put each in one shift.");
                shiftOf[subunit] = index + 1;
            }
            double speed = shift["pumpSpeed"].IsAbsent ? 1 : shift["pumpSpeed"].Number(0.05, 2);
            if (speed != 1 && !pumpHasCurve)
                throw shift["pumpSpeed"].Error(
                    "must be 1, since there is no pump with a curve. Edit network.pump.headM instead.");
            return new Shift(open, shift["hours"].Number(0, 10_000))
            {
                PumpSpeed = speed,
                StartHour = shift["start"].IsAbsent ? null : shift["start"].ClockTime(),
            };
        }).ToList();
        int dry = Array.IndexOf(shiftOf, 0);
        return dry < 0 ? shifts : throw list.Error($"subunit {dry + 1} is in no shift, so it would get no water. Add it to one.");
    }

    private T[] Each<T>(DesignValue[] items, Func<DesignValue, int, T> read) =>
        [.. items.TakeWhile(_ => !errors.IsFull).Select((item, index) => errors.Try(() => read(item, index))!)];

    // With no field, the values are not held against the case: a list of fields overrides them.
    private FieldRows ReadRows(DesignValue rows, FieldProblem? field)
    {
        var frame = new RowFrame(rows["rowDirectionDeg"].Number(-360, 360));
        var emitter = Product(rows["emitter"], farm.Catalog?.Emitters, row => row.Name, "catalog.emitters");
        Spacing(rows["lateralSpacingM"], field?.Crop.LateralSpacingM);
        double spacingM = Spacing(rows["emitterSpacingM"], field?.With(emitter).Crop.EmitterSpacingM);
        return new(frame, spacingM) { EmitterProduct = emitter };
    }

    private FieldRows ReadField(DesignValue field, int index) =>
        field.Only([.. RowKeys, "name"])["name"].Text() == _fields[index].Name.Trim()
        ? ReadRows(field, _fields[index])
        : throw field["name"].Error($"must be {Wording.Quote(_fields[index].Name)}. List the fields in the case's order.");

    // A farm's only field goes by the farm's name, which a planner may change.
    private int FieldIndex(DesignValue name) => _fields.Count == 1 ? 0
        : _fields.FirstOrDefault(field => field.Name.Trim() == name.Text())?.Index ?? throw name.Error(
            $"{Wording.Quote(name.Text())} is not one of the case's fields: "
            + $"{Wording.Or([.. _fields.Select(field => Wording.Quote(field.Name))])}.");

    private Pump ReadPump(DesignValue pump) => pump.IsAbsent ? Pump.None
        : new(pump.Only("flowM3h", "headM", "product")["flowM3h"].Number(0, MostFlowM3h), pump["headM"].Number(0, MostHeadM))
        {
            Product = Product(pump["product"], farm.Catalog?.Pumps, row => row.Name, "catalog.pumps"),
        };

    private Reach ReadReach(DesignValue reach, int index)
    {
        Numbered(reach.Only("reach", "parent", "kind", "pipe", "branches", "existing", "path")["reach"], index);
        int parent = ReachIndex(reach["parent"]);
        var kind = reach["kind"].Text() switch
        {
            "main" => PipeKind.Main,
            "submain" => PipeKind.Submain,
            _ => throw reach["kind"].Error("must be main or submain."),
        };
        var (pipe, exists) = (pipes.Read(reach["pipe"]), !reach["existing"].IsAbsent && reach["existing"].Flag());
        return new(new(parent, kind, Path(reach["path"]), reach["branches"].Flag() && parent >= 0) { Existing = exists ? pipe : null },
            pipe);
    }

    private Subunit ReadSubunit(DesignValue subunit, int index)
    {
        subunit.Only("subunit", "field", "reach", "settingM", "expectedHeadM", "valve", "flushManifold", "lateral", "riser",
            "auxiliary", "manifold", "auxiliaryPath", "laterals");
        Numbered(subunit["subunit"], index);
        int field = FieldIndex(subunit["field"]);
        return new()
        {
            Field = field,
            Reach = ReachIndex(subunit["reach"]),
            Placement = new(ReadLaterals(subunit["laterals"], _fields[field].Crop.LateralSpacingM),
                Path(subunit["auxiliaryPath"])),
            Lateral = pipes.Read(subunit["lateral"]),
            Riser = pipes.Read(subunit["riser"]),
            Auxiliary = pipes.Read(subunit["auxiliary"]),
            Manifold = [.. subunit["manifold"].Items(1, MostOnOnePipe).Select(section =>
                new ManifoldSection(pipes.Read(section.Only("pipe", "laterals")["pipe"]),
                    section["laterals"].Whole(1, MostOnOnePipe)))],
            Valve = Product(subunit["valve"], farm.Catalog?.Valves, row => row.Name, "catalog.valves"),
            FlushManifold = subunit["flushManifold"].IsAbsent ? null : pipes.Read(subunit["flushManifold"]),
            SettingM = ReadSettingM(subunit["settingM"], subunit["expectedHeadM"]),
        };
    }

    private double ReadSettingM(DesignValue setting, DesignValue expected) =>
        farm.Operation.Regulators ? setting.Number(0, MostHeadM)
        : !setting.IsAbsent
        ? throw setting.Error("must be null, since a plain valve has no setting. See case.operation.regulators.")
        : expected.IsAbsent ? 0 : expected.Number(-MostHeadM, MostHeadM);

    private List<Lateral> ReadLaterals(DesignValue groups, double spacingM)
    {
        var laterals = new List<Lateral>();
        foreach (var group in groups.Items(1, MostOnOnePipe))
        {
            int count = group.Only("count", "yM", "firstXM", "tapXM", "emitters")["count"].Whole(1, MostOnOnePipe);
            var first = new Lateral(Position(group["yM"]), Position(group["firstXM"]), group["emitters"].Whole(1, MostOnOnePipe),
                Position(group["tapXM"]));
            (_laterals, _emitters) = (_laterals + count, _emitters + (long)count * first.Emitters);
            if (laterals.Count + count > MostOnOnePipe || _laterals > MostLaterals || _emitters > CaseRules.MostEmitters)
            {
                throw group.Error($"is past the limit of {MostOnOnePipe:N0} laterals in a subunit, {MostLaterals:N0} in a design, "
                    + $"or {CaseRules.MostEmitters:N0} emitters.");
            }
            laterals.AddRange(Enumerable.Range(0, count)
                .Select(row => first with { YM = NetworkJson.RowYM(first.YM, row, spacingM) }));
        }
        return laterals;
    }
}
