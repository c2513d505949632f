using DripOpt.Host.Input;
using DripOpt.Model.Cases;
using DripOpt.Model.Fields;
using DripOpt.Model.Networks;

namespace DripOpt.Host.Designs;

/// <summary>
/// Reads design.json's "network", which a planner may have edited. What it returns is a whole tree that can be simulated.
/// </summary>
internal sealed class NetworkReader(FarmCase farm, PipeNames pipes, ErrorList errors)
{
    public const int MostSubunits = 50_000, MostLaterals = 2_000_000, MostOnOnePipe = 20_000, MostShifts = 1000;

    // An outline in metres keeps its own coordinates, which may be a national grid's.
    private const double FarthestM = 2e8, MostHeadM = 5000, JoinM = 0.01;

    private long _laterals, _emitters;

    public Design Read(DesignValue network)
    {
        network.Only("rowDirectionDeg", "source", "emitterSpacingM", "lateralSpacingM", "emitter", "pump", "shifts", "reaches",
            "subunits");
        var frame = new RowFrame(network["rowDirectionDeg"].Number(-360, 360));
        var source = Point(network["source"]);
        var emitter = Product(network["emitter"], farm.Catalog?.Emitters, row => row.Name, "catalog.emitters");
        double spacingM = Spacing(network["emitterSpacingM"], farm.WithEmitter(emitter).Crop.EmitterSpacingM);
        Spacing(network["lateralSpacingM"], farm.Crop.LateralSpacingM);

        // A part that is wrong stays null, so that the others keep their numbers and are still read.
        var pump = errors.Try(() => ReadPump(network["pump"]));
        var reaches = new List<Reach?>();
        foreach (var reach in network["reaches"].Items(1, 4 * MostSubunits).TakeWhile(_ => !errors.IsFull))
            reaches.Add(errors.Try(() => ReadReach(reach, reaches, source)));
        var listed = network["subunits"].Items(1, MostSubunits);
        Subunit?[] subunits = [.. listed.TakeWhile(_ => !errors.IsFull)
            .Select((subunit, index) => errors.Try(() => ReadSubunit(subunit, index, reaches, emitter?.Dripline)))];
        var shifts = errors.Try(() => ReadShifts(network["shifts"], listed.Length, !network["pump"]["product"].IsAbsent));
        errors.ThrowIfAny();
        return new()
        {
            Frame = frame,
            Ground = farm.Field.Terrain.In(frame),
            Source = source,
            EmitterSpacingM = spacingM,
            EmitterProduct = emitter,
            Reaches = [.. reaches.OfType<Reach>()],
            Subunits = [.. subunits.OfType<Subunit>()],
            Shifts = shifts!,
            Pump = pump!,
        };
    }

    private static PlanPoint Point(DesignValue point)
    {
        var xy = point.Items(2, 2);
        return new(Position(xy[0]), Position(xy[1]));
    }

    private static double Position(DesignValue value) => value.Number(-FarthestM, FarthestM);

    private static PlanPoint[] Path(DesignValue path, PlanPoint? start, string startName)
    {
        PlanPoint[] points = [.. path.Items(1, MostOnOnePipe).Select(Point)];
        return start is { } joint && points[0].DistanceM(joint) > JoinM
            ? throw path.Error($"must start at {startName}, [{joint.XM:0.###}, {joint.YM:0.###}].")
            : points;
    }

    private static double Spacing(DesignValue value, double caseM)
    {
        double spacingM = value.Number(0.001, 1000);
        return Math.Abs(spacingM - caseM) <= 1e-9 * caseM
            ? spacingM
            : throw value.Error($"is {spacingM} m, but the case's is {caseM} m. Another spacing needs a new layout: "
            + $"design the case again.");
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

    private static List<Shift> ReadShifts(DesignValue list, int subunits, bool pumpHasCurve)
    {
        int[] shiftOf = new int[subunits];
        var shifts = list.Items(1, MostShifts).Select((shift, index) =>
        {
            Numbered(shift.Only("shift", "hours", "pumpSpeed", "subunits")["shift"], index);
            int[] open = [.. shift["subunits"].Items(1, MostSubunits)
                .Select(item => item.Whole(1, subunits, "a subunit's number") - 1)];
            foreach (int subunit in open)
            {
                if (shiftOf[subunit] != 0)
                    throw shift["subunits"].Error($"subunit {subunit + 1} is already in shift {shiftOf[subunit]}. "
                        + $"Put each in one shift.");
                shiftOf[subunit] = index + 1;
            }
            double speed = shift["pumpSpeed"].IsAbsent ? 1 : shift["pumpSpeed"].Number(0.05, 2);
            return speed == 1 || pumpHasCurve
                ? new Shift(open, shift["hours"].Number(0, 10_000)) { PumpSpeed = speed }
                : throw shift["pumpSpeed"].Error("must be 1, since the pump has no curve. Edit network.pump.headM instead.");
        }).ToList();
        int dry = Array.IndexOf(shiftOf, 0);
        return dry < 0 ? shifts : throw list.Error($"subunit {dry + 1} is in no shift, so it would get no water. Add it to one.");
    }

    private Pump ReadPump(DesignValue pump) =>
        new(pump.Only("flowM3h", "headM", "product")["flowM3h"].Number(0, 1e6), pump["headM"].Number(0, MostHeadM))
        {
            Product = Product(pump["product"], farm.Catalog?.Pumps, row => row.Name, "catalog.pumps"),
        };

    private Reach ReadReach(DesignValue reach, List<Reach?> earlier, PlanPoint source)
    {
        Numbered(reach.Only("reach", "parent", "kind", "pipe", "branches", "path")["reach"], earlier.Count);
        int parent = reach["parent"].Whole(0, earlier.Count, "the number of an earlier reach (0 for the source)") - 1;
        var kind = reach["kind"].Text() switch
        {
            "main" => PipeKind.Main,
            "submain" => PipeKind.Submain,
            _ => throw reach["kind"].Error("must be main or submain."),
        };
        var path = parent < 0 ? Path(reach["path"], source, "the source")
            : Path(reach["path"], earlier[parent]?.Route.Path[^1], $"the end of reach {parent + 1}");
        return new(new(parent, kind, path, reach["branches"].Flag() && parent >= 0), pipes.Read(reach["pipe"]));
    }

    private Subunit ReadSubunit(DesignValue subunit, int index, List<Reach?> reaches, Pipe? dripline)
    {
        subunit.Only("subunit", "reach", "settingM", "lateral", "riser", "auxiliary", "manifold", "auxiliaryPath", "laterals");
        Numbered(subunit["subunit"], index);
        int reach = subunit["reach"].Whole(1, reaches.Count, "a reach's number") - 1;
        var laterals = ReadLaterals(subunit["laterals"]);
        ManifoldSection[] manifold = [.. subunit["manifold"].Items(1, MostOnOnePipe).Select(section =>
            new ManifoldSection(pipes.Read(section.Only("pipe", "laterals")["pipe"]), section["laterals"].Whole(1, MostOnOnePipe)))];
        if (manifold.Sum(section => section.Laterals) is var covered && covered != laterals.Count)
            throw subunit["manifold"].Error($"its sections lead to {covered} laterals, but the subunit has {laterals.Count}. "
                + $"Make the two agree.");

        var lateral = pipes.Read(subunit["lateral"]);
        if (lateral.Product is not null && lateral != dripline
            && (dripline is not null || farm.Catalog!.Emitters.Any(row => row.Dripline == lateral)))
            throw subunit["lateral"].Error("a dripline is both the lateral and the emitter, "
                + "so this and network.emitter must name the same one.");
        return new()
        {
            Reach = reach,
            Placement = new(laterals, Path(subunit["auxiliaryPath"], reaches[reach]?.Route.Path[^1], $"the end of reach {reach + 1}")),
            Lateral = lateral,
            Riser = pipes.Read(subunit["riser"]),
            Auxiliary = pipes.Read(subunit["auxiliary"]),
            Manifold = manifold,
            SettingM = subunit["settingM"].Number(0, MostHeadM),
        };
    }

    private List<Lateral> ReadLaterals(DesignValue groups)
    {
        var laterals = new List<Lateral>();
        foreach (var group in groups.Items(1, MostOnOnePipe))
        {
            int count = group.Only("count", "yM", "firstXM", "tapXM", "emitters")["count"].Whole(1, MostOnOnePipe);
            var first = new Lateral(Position(group["yM"]), Position(group["firstXM"]), group["emitters"].Whole(1, MostOnOnePipe),
                Position(group["tapXM"]));
            if (laterals.Count > 0 && first.YM < laterals[^1].YM)
                throw group["yM"].Error("is below the lateral before it. List a subunit's laterals by rising y.");
            (_laterals, _emitters) = (_laterals + count, _emitters + (long)count * first.Emitters);
            if (laterals.Count + count > MostOnOnePipe || _laterals > MostLaterals || _emitters > CaseRules.MostEmitters)
            {
                throw group.Error($"is past the limit of {MostOnOnePipe:N0} laterals in a subunit, {MostLaterals:N0} in a design, "
                    + $"or {CaseRules.MostEmitters:N0} emitters.");
            }
            laterals.AddRange(Enumerable.Range(0, count)
                .Select(row => first with { YM = NetworkJson.RowYM(first.YM, row, farm.Crop.LateralSpacingM) }));
        }
        return laterals;
    }
}
