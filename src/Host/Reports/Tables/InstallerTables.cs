using DripOpt.Host.Output;
using DripOpt.Model.Catalogs;
using DripOpt.Model.Checking;
using DripOpt.Model.Costs;
using DripOpt.Model.Fields;
using DripOpt.Model.Networks;

namespace DripOpt.Host.Reports.Tables;

/// <summary>What an installer sets out, sets and measures.</summary>
internal static class InstallerTables
{
    private static readonly DisplayUnit Minutes = new("min", 1 / 60.0, 0), Seconds = new("s", 1, 1);

    /// <summary>As a gauge reads.</summary>
    public static DisplayUnit Gauge(this DisplayUnits units) =>
        units.IsUs ? units.Head with { Decimals = 1 } : new("bar", UnitSizes.MPerBar, 2);

    public static Table CommissioningSheet(this DesignDocument document)
    {
        var (units, gauge) = (document.Units, document.Units.Gauge());
        var table = new Table("Valve", "Shift", Column.Text("Product"), gauge.Heading("Before it"),
            gauge.Heading(document.Problem.HasRegulators ? "Set to" : "After it"), units.Flow.Heading("Flow"),
            gauge.Heading("Lateral's end"), Column.Text("Which end"), Minutes.Heading("Fertiliser takes"), "Drains (%)");
        foreach (var (index, (found, expected)) in document.Solution.Check.Subunits.Zip(document.Commissioning).Index())
        {
            if (expected is null)
                continue;
            table.Add($"{index + 1}", $"{found.Shift + 1}", document.Solution.Design.Subunits[index].Valve?.Name ?? "",
                gauge.Number(found.InletHeadM), gauge.Number(document.AfterValveM(index)), units.Flow.Number(found.FlowM3h),
                gauge.Number(expected.EndHeadM),
                    document.FromSource(expected.End).Replace(' ', '\u00A0'), Minutes.Number(expected.TravelHours),
                DisplayUnit.Percent.Number(expected.DrainedShare));
        }
        return table.WithoutEmptyColumns();
    }

    /// <summary>Empty where the case has no rule on flushing.</summary>
    public static Table FlushingSchedule(this DesignDocument document)
    {
        var (units, gauge, design) = (document.Units, document.Units.Gauge(), document.Solution.Design);
        var table = new Table(Column.Text("Valve"), Column.Text("Open together"), "Rounds", gauge.Heading("Needs after the valve"),
            Column.Text("Regulator"), units.Flow.Heading("Flow"));
        foreach (var alike in document.Solution.Check.Subunits.Index().Where(one => one.Item.Flush is not null)
            .GroupBy(one => Describe(design.Subunits[one.Index], one.Item)))
        {
            table.Add(Phrases.Numbers(alike.Select(one => one.Index)), alike.Key.Open, $"{alike.Key.Rounds}",
                gauge.Number(alike.Max(one => one.Item.Flush!.NeedM)), alike.Key.Setting,
                    units.Flow.Span(alike, one => one.Item.Flush!.FlowM3h));
        }
        return table.WithoutEmptyColumns();

        (string Open, int Rounds, string Setting) Describe(Subunit subunit, SubunitCheck found)
        {
            var plan = found.Flush!;
            string setting = !document.Problem.HasRegulators ? ""
                : plan.SettingM > subunit.SettingM
                ? $"raise to {gauge.Format(plan.SettingM + gauge.Size * Math.Pow(10, -gauge.Decimals) / 2)}" : "as it runs";
            return subunit.FlushManifold is null
                ? ($"both ends of {Figures.Count(plan.Open, "lateral")}", (subunit.Placement.Laterals.Count - 1) / plan.Open + 1, setting)
                : ($"one flush manifold of {Phrases.Size(subunit.FlushManifold, units)}", FlushManifold.Of(subunit.Placement,
                    design.RowsOf(subunit.Field).EmitterSpacingM, design.GroundOf(subunit.Field)).Count, setting);
        }
    }

    public static Table SettingOut(this DesignDocument document)
    {
        var (design, units) = (document.Solution.Design, document.Units);
        double[] alongM = LongSection.DistancesM(design);
        var table = new Table("Valve", units.Length.Heading("Along the mains"), Column.Text("Valve stands at"),
            Column.Text("Manifold's inlet"),
            Column.Text("Manifold runs from"), Column.Text("To"));
        foreach (var (index, subunit) in design.Subunits.Index())
        {
            var placement = subunit.Placement;
            table.Add([$"{index + 1}", units.Length.Number(alongM[subunit.Reach]),
                .. new[] { placement.Valve, placement.Inlet, placement.Laterals[0].Tap, placement.Laterals[^1].Tap }
                    .Select(point => document.FromSource(design.InFrame(subunit.Field, point)))]);
        }
        return table;
    }

    public static Table AirValves(this DesignDocument document)
    {
        var table = new Table(Column.Text("Air valve"), Column.Text("On"), Column.Text("Stands at"));
        foreach (var valve in Accessories.Of(document.Farm, document.Solution.Design).Where(one => one.Kind == Fitting.AirValve))
            table.Add(valve.Why, Phrases.Size(valve.On, document.Units), document.FromSource(valve.At));
        return table;
    }

    /// <summary>A row for each pipe product in the mains, at its worst reach.</summary>
    public static Table Surges(this DesignDocument document)
    {
        var (design, units) = (document.Solution.Design, document.Units);
        var table = new Table(Column.Text("Pipe"), units.Velocity.Heading("Velocity"), units.Velocity.Heading("Wave speed"),
            units.Head.Heading("At rest"), units.Head.Heading("Surge, if stopped at once"), units.Head.Heading("Rating"),
            Seconds.Heading("Close in more than"));
        foreach (var alike in design.Reaches.Index().GroupBy(reach => reach.Item.Pipe, reach => reach.Index)
            .OrderByDescending(alike => alike.Key.DiameterMm))
        {
            if (PipeStrength.WaveSpeedMPerS(alike.Key) is not { } waveMPerS)
                continue;
            var found = alike.Select(reach => document.Solution.Check.Reaches[reach]).ToList();
            double velocityMPerS = found.Max(reach => reach.MaxVelocityMPerS);
            table.Add(Phrases.Size(alike.Key, units).Replace(' ', '\u00A0'), units.Velocity.Number(velocityMPerS),
                (units.Velocity with { Decimals = 0 }).Number(waveMPerS),
                units.Head.Number(found.Max(reach => reach.MaxHeadM)), units.Head.Number(PipeStrength.SurgeM(waveMPerS, velocityMPerS)),
                found[0].RatingM is { } ratingM ? units.Head.Number(ratingM) : "",
                LongSection.ReturnSeconds(design, alike.Key) is { } seconds ? Seconds.Number(seconds + 0.05) : "");
        }
        return table.WithoutEmptyColumns();
    }

    /// <summary>A point of the design as offsets from the source, such as "12.0 m E, 40.5 m S".</summary>
    public static string FromSource(this DesignDocument document, PlanPoint point)
    {
        var (design, length) = (document.Solution.Design, document.Units.Length);
        var (at, source) = (design.Frame.ToField(point), design.Frame.ToField(design.Source));
        return $"{Offset(at.XM - source.XM, 'E', 'W')}, {Offset(at.YM - source.YM, 'N', 'S')}";

        string Offset(double metres, char ahead, char behind) =>
            $"{length.Format(Math.Abs(metres))} {(metres > -0.05 ? ahead : behind)}".Replace(' ', '\u00A0');
    }
}
