using CsCheck;
using DripOpt.Host.Designs;
using DripOpt.Host.Editing;
using DripOpt.Host.Input;
using DripOpt.Model.Checking;
using DripOpt.Model.Editing;
using DripOpt.Model.Fields;
using DripOpt.Model.Networks;
using DripOpt.Model.Problems;
using static DripOpt.Host.Tests.Editing.Edits;

namespace DripOpt.Host.Tests.Editing;

public class DesignEditTests
{
    // Eight subunits of 30 m by 40 m, each with 16 laterals of 40 emitters. The main runs along y = 0, and the valves stand in pairs
    // at (30, 20), (30, 60), (90, 20) and (90, 60). Reaches 0 and 3 are the main. The lower row of subunits is the first shift.
    private static readonly Sample Grid =
        SampleDesigns.Grid(Farms.Vineyard with { Field = new RectangleField(120, 80) }, submains: 2, rows: 2, shifts: 2);

    [Fact]
    public void A_narrower_main_runs_faster_by_the_square_of_its_bore_and_breaks_the_limit_there()
    {
        var check = Check(Grid.After(new(EditKind.ReachPipe, 0) { Value = "3 cm" }));

        double flowM3PerS = check.Shifts.Max(shift => shift.FlowM3h) / 3600;
        Assert.Equal(flowM3PerS / (Math.PI * 0.015 * 0.015), check.Reaches[0].MaxVelocityMPerS, 1e-6);
        Assert.All(check.Violations.Where(fault => fault.Rule == "supply velocity"), fault => Assert.StartsWith("reach 1 ", fault.Where));
        Assert.Contains(check.Violations, fault => fault.Rule == "supply velocity");
    }

    [Fact]
    public void A_dearer_pipe_adds_its_price_times_its_length()
    {
        var saved = Saved(TwoFields);
        var edited = saved with { Design = saved.AsSample().After(new(EditKind.ReachPipe, 1) { Value = "PVC 50 PN6" }).Design };

        // The reach's path in the file, and the price in pipes.csv.
        double lengthM = double.Hypot(43.80168 - 39.4, 0.6 - 0.02587) + 19.4 + 16.4;
        Assert.Equal(1.29 * lengthM, edited.Document().Solution.Materials
            .Where(line => line is { Product: "PVC 50 PN6", LaidLengthM: not null }).Sum(line => line.Cost), 1e-3);
    }

    [Fact]
    public void A_setting_goes_to_the_nearest_step_of_the_gauge()
    {
        // 12 psi is 0.827 bar, and the steps are of 0.05 bar.
        var edited = Saved(TwoFields).AsSample().After(new(EditKind.Setting, 1) { Value = "12 psi" });

        Assert.Equal(0.85 * 1e5 / 9806.65, edited.Design.Subunits[1].SettingM, 1e-9);
    }

    [Fact]
    public void The_pump_is_bought_for_the_shift_that_a_subunit_joins()
    {
        var even = Grid.After(new(EditKind.Hours, 0) { Value = "9 h" });
        var uneven = even.After(new(EditKind.Shift, 2) { Value = "1" });

        Assert.Equal([[0, 1, 2, 4, 5], [3, 6, 7]], uneven.Design.Shifts.Select(shift => shift.Subunits));
        // Five subunits in place of four. They differ only by the slope's direction from their valves.
        Assert.Equal(5.0 / 4, uneven.Design.Pump.FlowM3h / even.Design.Pump.FlowM3h, 0.01);
    }

    [Fact]
    public void A_new_shift_starts_when_the_last_one_ends_and_an_emptied_shift_goes()
    {
        // The one shift starts at 22:00 and lasts 5 h 3.9 min.
        var two = Saved(TwoFields).AsSample().After(new(EditKind.Shift, 1) { Value = "2" });

        Assert.Equal(["22:00", "03:04"], two.Design.Shifts.Select(shift => Clock.Text(shift.StartHour!.Value)));
        Assert.DoesNotContain(Check(two).Violations, fault => fault.Rule is "shift overlap" or "water hours" or "start time");
        Assert.Equal([0, 1], Assert.Single(two.After(new(EditKind.Shift, 0) { Value = "2" }).Design.Shifts).Subunits);
    }

    [Fact]
    public void A_valve_moved_along_its_submain_cuts_it_there_and_lays_no_more()
    {
        var design = Grid.After(new(EditKind.MoveValve, 0) { By = new(0.3, 10) }).Design;

        Assert.Equal(new PlanPoint(30, 30), design.Subunits[0].Placement.Valve);
        Assert.Equal(new PlanPoint(30, 20), design.Subunits[1].Placement.Valve);
        Assert.Equal(90 + 2 * 60, MainsM(design), 1e-9);
        Assert.Equal(30, design.Subunits[0].Placement.Inlet.YM, 1e-9);
    }

    [Fact]
    public void A_valve_moved_off_the_mains_gets_a_spur_and_pipe_that_feeds_nothing_goes()
    {
        var one = Grid.After(new(EditKind.MoveValve, 2) { By = new(-8, -15) });
        var both = one.After(new(EditKind.MoveValve, 3) { By = new(0, -15) });

        Assert.Equal(210 + 8, MainsM(one.Design), 1e-9);
        Assert.Equal(210 + 8 - 15, MainsM(both.Design), 1e-9);
    }

    [Fact]
    public void A_moved_main_takes_its_branches_and_valves_along_but_not_the_source()
    {
        var first = Grid.After(new(EditKind.MoveReach, 0) { By = new(0, 3) }).Design;
        var last = Grid.After(new(EditKind.MoveCorner, 2, 1) { By = new(4, 0) }).Design;

        Assert.Equal([new(0, 0), new(0, 3), new PlanPoint(30, 3)], first.Reaches[0].Route.Path);
        Assert.Equal([new(30, 3), new PlanPoint(30, 20)], first.Reaches[1].Route.Path);
        Assert.All([2, 3], subunit => Assert.Equal(new PlanPoint(34, 60), last.Subunits[subunit].Placement.Valve));
    }

    [Fact]
    public void A_bend_lengthens_a_reach_by_Pythagoras_and_can_be_taken_out()
    {
        var bent = Grid.After(new(EditKind.AddCorner, 3, 1) { By = new(0, 16) });

        Assert.Equal(2 * 34, bent.Design.Reaches[3].Route.LengthM, 1e-9);
        Assert.Equal(60, bent.After(new(EditKind.RemoveCorner, 3, 1)).Design.Reaches[3].Route.LengthM, 1e-9);
    }

    [Fact]
    public void A_move_east_is_east_whichever_way_the_rows_run()
    {
        var sample = Reports.Documents.Named("Turned", directionDeg: 60);
        var moved = sample.After(new(EditKind.MoveCorner, 2, 1) { By = new(10, 0) }).Design;

        // East is 30° to the right of rows that run at 60°.
        Assert.Equal(0, moved.EndOf(2).DistanceM(new(60 + 10 * Math.Sqrt(3) / 2, 60 - 5)), 1e-9);
    }

    [Theory]
    [InlineData(1, 3.1, 0, 16 * 4)]
    [InlineData(1, -0.75, 9, -16)]
    [InlineData(2, 0, 5.2, 2 * 40)]
    [InlineData(2, 7, -2.5, -40)]
    public void A_border_passes_whole_emitters_or_whole_rows(int other, double eastM, double northM, int gained)
    {
        var design = Grid.After(new(EditKind.MoveBorder, 0, other) { By = new(eastM, northM) }).Design;

        Assert.Equal((640 + gained, 640 - gained), (design.Subunits[0].Placement.Emitters, design.Subunits[other].Placement.Emitters));
        Assert.Equal(Grid.Design.EmitterPlaces(), design.EmitterPlaces());
    }

    [Fact]
    public void A_manifold_that_grows_keeps_each_size_for_the_flow_that_it_carried()
    {
        // Each arm has eight laterals, of which the outer three are on the narrow pipe.
        Pipe narrow = new(20), wide = new(40);
        var telescoped = Grid.WithSubunits(subunit => subunit with { Manifold = [new(narrow, 3), new(wide, 10), new(narrow, 3)] });
        var edit = new DesignEdit(EditKind.MoveBorder, 0, 2) { By = new(0, 5) };
        var design = telescoped.After(edit).Design;

        Assert.Equal([new(narrow, 3), new(wide, 12), new ManifoldSection(narrow, 3)], design.Subunits[0].Manifold);
        Assert.Equal([new(narrow, 3), new(wide, 8), new ManifoldSection(narrow, 3)], design.Subunits[2].Manifold);

        // Three laterals take 7.5 m of manifold.
        var ruled = telescoped with { Farm = Grid.Farm with { Practice = new() { ShortestSectionM = 12 } } };
        Assert.Equal([new ManifoldSection(wide, 18)], ruled.After(edit).Design.Subunits[0].Manifold);
    }

    [Theory]
    [InlineData(nameof(EditKind.MoveBorder), 0, 1, "", 20, "cannot pass the manifold of subunit 2. It can move 15 m")]
    [InlineData(nameof(EditKind.MoveBorder), 0, 2, "", 20, "moves across the rows, in steps of 2.5 m")]
    [InlineData(nameof(EditKind.MoveBorder), 0, 7, "", 5, "Subunits 1 and 8 have no border")]
    [InlineData(nameof(EditKind.ReachPipe), 6, 0, "50 mm", 0, "no reach 7")]
    [InlineData(nameof(EditKind.ReachPipe), 0, 0, "wide", 0, "Bore: \"wide\" is not a number")]
    [InlineData(nameof(EditKind.MoveCorner), 1, 0, "", 5, "no corner 1")]
    [InlineData(nameof(EditKind.RemoveCorner), 1, 1, "", 0, "end of reach 2")]
    [InlineData(nameof(EditKind.Shift), 0, 0, "4", 0, "no shift 4")]
    [InlineData(nameof(EditKind.Setting), 0, 0, "-3 m", 0, "out of range")]
    [InlineData(nameof(EditKind.PumpSpeed), 0, 0, "90 %", 0, "Only a listed pump")]
    public void An_edit_that_cannot_be_made_says_why(string kind, int part, int detail, string value, double eastM, string why) =>
        Assert.Contains(why, Assert.Throws<EditRefusedException>(() =>
            Grid.After(new(Enum.Parse<EditKind>(kind), part, detail) { Value = value, By = new(eastM, 0) })).Message);

    [Fact]
    public void Pipe_that_is_in_the_ground_stays_as_it_is()
    {
        var (route, pipe) = Grid.Design.Reaches[0];
        var sample = Grid.With(Grid.Design with { Reaches = [new(route with { Existing = pipe }, pipe), .. Grid.Design.Reaches.Skip(1)] });

        Assert.Throws<EditRefusedException>(() => sample.After(new(EditKind.ReachPipe, 0) { Value = "90 mm" }));
        Assert.Throws<EditRefusedException>(() => sample.After(new(EditKind.MoveReach, 0) { By = new(0, 3) }));
        Assert.Equal(route.Path, sample.After(new(EditKind.MoveReach, 3) { By = new(0, 3) }).Design.Reaches[0].Route.Path);
    }

    [Fact]
    public void Adjusting_mends_a_low_setting_and_gives_the_pump_no_more_head_than_it_needs()
    {
        var starved = Saved(TwoFields).AsSample().After(new(EditKind.Setting, 0) { Value = "4 m" })
            .After(new(EditKind.PumpHead) { Value = "25 m" });
        var mended = starved.After(new(EditKind.Retune));

        Assert.False(Check(starved).Passed);
        Assert.Empty(Check(mended).Violations);
        var lower = Check(mended.WithPumpHead(mended.Design.Pump.HeadM - 0.1));
        Assert.True(!lower.Passed || lower.Subunits.Any(subunit => subunit.Starved));
    }

    // Only edits that the page offers are drawn, each on the outcome of the one before.
    [Theory]
    [InlineData(TwoFields)]
    [InlineData(Catalog)]
    [InlineData(Continuous)]
    [InlineData(Tank)]
    public void After_any_edits_each_emitter_is_where_it_was_and_is_fed_once_and_the_file_reads_back(string name)
    {
        var start = Saved(name);
        var places = start.Design.EmitterPlaces();
        int made = 0;
        Gen.Select(Gen.Int[0, 9999], Gen.Int[0, 9999], Gen.Double[-12, 12], Gen.Double[-12, 12]).Array[5].Seeded().Sample(steps =>
        {
            var saved = start;
            foreach (var (which, choice, eastM, northM) in steps)
            {
                try
                {
                    var edit = Offered(saved, which, choice) with { By = new(eastM, northM) };
                    saved = saved with { Design = saved.AsSample().After(edit).Design };
                    made++;
                }
                catch (EditRefusedException refused)
                {
                    Assert.Contains("border", refused.Message);
                }
            }
            var document = saved.Document();
            var read = DesignFile.Read(new InputFile("design.json", DesignFile.Write(saved.Case, document.Result)));
            var design = read.Design;
            Assert.Equal(places, design.EmitterPlaces());
            Assert.Equal(Enumerable.Range(0, design.Subunits.Count), design.Shifts.SelectMany(shift => shift.Subunits).Order());
            Assert.All(design.Reaches.Index(), reach => Assert.True(design.Subunits.Any(subunit => subunit.Reach == reach.Index)
                || design.Reaches.Any(other => other.Route.Parent == reach.Index)));
            Assert.All(design.Reaches.Where(reach => reach.Route is { Parent: >= 0, Branches: false }).CountBy(reach => reach.Route.Parent),
                carryingOn => Assert.Equal(1, carryingOn.Value));
            Assert.Equal(document.Solution.Cost, read.Document().Solution.Cost);
        }, iter: 12, threads: 1);
        Assert.InRange(made, 30, 60);
    }

    // Two in three are moves.
    private static DesignEdit Offered(SavedDesign saved, int which, int choice)
    {
        var offers = new EditableParts(saved.Document(), new(1, 1, 1, new()));
        var parts = offers.All();
        DesignEdit[] edits = choice % 3 > 0
            ? [.. parts.SelectMany(part => part.Handles).SelectMany(handle => new[] { handle.Edit, handle.Remove }).OfType<DesignEdit>()]
            : [.. parts.SelectMany(part => part.Controls).Select(control => control.Edit with
            {
                Value = control.Choices is { } list ? offers.Choices[list][choice / 3 % offers.Choices[list].Length].Value
                    : $"{control.Value} {control.Unit}",
            })];
        return edits[which % edits.Length];
    }

    private static CheckReport Check(Sample sample) => DesignChecker.Check(sample.Farm, sample.Design);

    private static double MainsM(Design design) => design.Reaches.Sum(reach => reach.Route.LengthM);
}
