using DripOpt.Model.Cases;
using DripOpt.Model.Fields;
using DripOpt.Model.Messages;
using DripOpt.Model.Networks;

namespace DripOpt.Model.Problems;

/// <summary>Something that keeps a design from being a whole network.</summary>
/// <param name="Key">Its place as a design file names it, such as "subunits[3].manifold". Items are counted from 1.</param>
internal sealed record DesignFault(string Key, Message Message);

/// <summary>
/// What makes a design impossible to simulate, whether it came from a file or from code. One that merely works badly is the
/// check's to judge, and so is a head, a flow or a time that is NaN.
/// </summary>
internal sealed class DesignRules(FarmCase farm, Design design)
{
    /// <summary>An outline in metres keeps its own coordinates, which may be a national grid's.</summary>
    public const double FarthestM = 2e8;

    /// <summary>Two points this close are one.</summary>
    public const double JoinM = 0.01;

    // The simulation holds 32 such laterals at a time.
    private const int MostOnLateral = 1_000_000;

    // A case is limited by its area, and rows round up at the edges.
    private const double MostEmitters = 2 * CaseRules.MostEmitters;

    private readonly List<DesignFault> _faults = [];
    private long _emitters;

    /// <exception cref="ArgumentException">With a line for each fault.</exception>
    public static void ThrowIfInvalid(FarmCase farm, Design design)
    {
        if (Faults(farm, design) is [_, ..] faults)
            throw new ArgumentException(string.Join('\n', faults.Take(20).Select(fault => $"{fault.Key}: {fault.Message}")),
                nameof(design));
    }

    public static IReadOnlyList<DesignFault> Faults(FarmCase farm, Design design)
    {
        // Each stage relies on those before it.
        var rules = new DesignRules(farm, design);
        foreach (var stage in (Action[])[rules.Parts, rules.Reaches, rules.SubunitsAndShifts, rules.Whole])
        {
            stage();
            if (rules._faults.Count > 0)
                break;
        }
        return rules._faults;
    }

    private static bool IsPlace(double positionM) => Math.Abs(positionM) <= FarthestM;

    private static bool IsPlace(PlanPoint point) => IsPlace(point.XM) && IsPlace(point.YM);

    private static bool IsPositive(double value) => double.IsFinite(value) && value > 0;

    private static bool IsAmount(double value) => !(value < 0 || double.IsInfinity(value));

    private static bool IsPipe(Pipe? pipe) => pipe is not null && IsPositive(pipe.DiameterMm);

    private static bool IsList<T>(IReadOnlyList<T>? list) => list is { Count: > 0 } && list.All(item => item is not null);

    private bool Require(bool holds, string key, Need need) => holds || Add(key, new Unmet(need));

    private bool Add(string key, Message message)
    {
        _faults.Add(new(key, message));
        return false;
    }

    private void Parts()
    {
        Require(design.Ground is not null, "ground", Need.Present);
        Require(IsPlace(design.Source), "source", Need.Position);
        Require(IsList(design.Reaches), "reaches", Need.Items);
        Require(IsList(design.Subunits), "subunits", Need.Items);
        Require(design.Shifts?.All(shift => shift?.Subunits is not null) == true, "shifts", Need.Present);
        if (Require(design.Pump is not null, "pump", Need.Present))
        {
            Require(IsAmount(design.Pump!.FlowM3h), "pump.flowM3h", Need.Amount);
            Require(IsAmount(design.Pump.HeadM), "pump.headM", Need.Amount);
            Require(design.Pump.Product is not { } product
                || product.Curve is not null && !CatalogRules.CurveProblems(product).Any(), "pump.product", Need.Curve);
        }

        int fields = Math.Max(1, farm.Fields.Count);
        if (design.Fields is null || Math.Max(1, design.Fields.Count) != fields || design.Fields.Contains(null))
        {
            Add("fields", new FieldsDiffer(fields));
            return;
        }
        Require(design.Fields.Count == 0 || design.Frame == RowFrame.East, "rowDirectionDeg", Need.East);
        for (int field = 0; field < fields; field++)
        {
            string key = design.Fields.Count == 0 ? "" : $"fields[{field + 1}].";
            Require(double.IsFinite(design.RowsOf(field).Frame.DirectionDeg), key + "rowDirectionDeg", Need.Finite);
            Require(IsPositive(design.RowsOf(field).EmitterSpacingM), key + "emitterSpacingM", Need.Positive);
        }
    }

    private void Reaches()
    {
        foreach (var (index, (route, pipe)) in design.Reaches.Index())
        {
            string key = $"reaches[{index + 1}].";
            Require(IsPipe(pipe), key + "pipe", Need.Bore);
            if (!Require(route is not null && IsList(route.Path) && route.Path.All(IsPlace), key + "path", Need.Path))
                return;
            Require(route!.Kind is PipeKind.Main or PipeKind.Submain, key + "kind", Need.SupplyKind);
            Require(route.Existing is null || route.Existing == pipe, key + "pipe", Need.SameAsExisting);
            if (Require(route.Parent >= -1 && route.Parent < index, key + "parent", Need.EarlierReach))
                Join(key + "path", route.Path[0], route.Parent, RowFrame.East);
        }
        if (design.HeadWorks is { } works)
        {
            Require(IsAmount(works.FlowM3h), "headWorks.flowM3h", Need.Amount);
            Require(works.Reach >= -1 && works.Reach < design.Reaches.Count, "headWorks.reach", Need.Reach);
        }
    }

    private void Join(string key, PlanPoint start, int reach, RowFrame frame)
    {
        var joint = frame.FromField(design.EndOf(reach));
        if (start.DistanceM(joint) > JoinM)
            Add(key, new NotJoined(reach, joint));
    }

    private void SubunitsAndShifts()
    {
        foreach (var (index, subunit) in design.Subunits.Index())
            Subunit($"subunits[{index + 1}].", subunit);
        foreach (var (index, shift) in design.Shifts.Index())
        {
            string key = $"shifts[{index + 1}].";
            Require(shift.Subunits.All(subunit => subunit >= 0 && subunit < design.Subunits.Count)
                && shift.Subunits.Distinct().Count() == shift.Subunits.Count, key + "subunits", Need.Subunits);
            Require(IsAmount(shift.Hours), key + "hours", Need.Amount);
            Require(shift.StartHour is null or (>= 0 and < 24), key + "start", Need.ClockTime);
            Require(IsPositive(shift.PumpSpeed), key + "pumpSpeed", Need.Positive);
        }
    }

    private void Subunit(string key, Subunit subunit)
    {
        var placement = subunit.Placement;
        if (!(Require(subunit.Field >= 0 && subunit.Field < Math.Max(1, design.Fields.Count), key + "field", Need.Field)
            & Require(subunit.Reach >= 0 && subunit.Reach < design.Reaches.Count, key + "reach", Need.Reach)
            & Require(IsList(placement?.AuxiliaryPath) && placement!.AuxiliaryPath.All(IsPlace), key + "auxiliaryPath", Need.Path)
            & Require(placement?.Laterals is { Count: > 0 }, key + "laterals", Need.Items)
            & Require(IsList(subunit.Manifold) && subunit.Manifold.All(section => IsPipe(section.Pipe) && section.Laterals > 0),
                key + "manifold", Need.Sections)
            & Require(IsPipe(subunit.Lateral), key + "lateral", Need.Bore)
            & Require(subunit.FlushManifold is null || IsPipe(subunit.FlushManifold), key + "flushManifold", Need.Bore)
            & Require(IsPipe(subunit.Riser), key + "riser", Need.Bore)
            & Require(IsPipe(subunit.Auxiliary), key + "auxiliary", Need.Bore)))
            return;

        var rows = design.RowsOf(subunit.Field);
        Require(!farm.Operation.Regulators || !double.IsInfinity(subunit.SettingM), key + "settingM", Need.Finite);
        Join(key + "auxiliaryPath", placement!.Valve, subunit.Reach, design.Fields.Count == 0 ? RowFrame.East : rows.Frame);
        if (subunit.Manifold.Sum(section => (long)section.Laterals) is var covered && covered != placement.Laterals.Count)
            Add(key + "manifold", new SectionsDiffer(covered, placement.Laterals.Count));
        var dripline = rows.EmitterProduct?.Dripline;
        Require(subunit.Lateral.Product is null || subunit.Lateral == dripline
            || dripline is null && farm.Catalog?.Emitters.Any(row => row.Dripline == subunit.Lateral) != true,
            key + "lateral", Need.SameDripline);
        Laterals(key + "laterals", placement.Laterals);
    }

    private void Laterals(string key, IReadOnlyList<Lateral> laterals)
    {
        double lastYM = double.NegativeInfinity;
        for (int index = 0; index < laterals.Count; index++)
        {
            var (yM, firstXM, emitters, tapXM) = laterals[index];
            Message? fault = !(IsPlace(yM) && IsPlace(firstXM) && IsPlace(tapXM)) ? new Unmet(Need.Position)
                : yM < lastYM ? new Unmet(Need.RisingY)
                : emitters is < 1 or > MostOnLateral ? new EmittersOutOfRange(emitters, MostOnLateral) : null;
            if (fault is not null)
            {
                Add($"{key}[{index + 1}]", fault);
                return;
            }
            (lastYM, _emitters) = (yM, _emitters + emitters);
        }
    }

    private void Whole()
    {
        if (_emitters > MostEmitters)
            Add("subunits", new EmittersOutOfRange(_emitters, MostEmitters));

        int works = design.HeadWorksReach;
        bool[] filtered = new bool[design.Reaches.Count];
        foreach (var (index, (route, _)) in design.Reaches.Index())
            filtered[index] = works < 0 || index == works || route.Parent >= 0 && filtered[route.Parent];
        foreach (var (index, _) in design.Subunits.Index().Where(pair => !filtered[pair.Item.Reach]).Take(1))
            Add("headWorks.reach", new HeadWorksBypassed(index));
    }
}
