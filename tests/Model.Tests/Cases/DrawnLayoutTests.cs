using CsCheck;
using DripOpt.Model.Cases;
using DripOpt.Model.Fields;
using DripOpt.Model.Networks;

namespace DripOpt.Model.Tests.Cases;

/// <summary>A field of 300 by 200 m, with its source at the corner (0, 0).</summary>
public class DrawnLayoutTests
{
    private static readonly FarmCase Bare = Farms.Vineyard.WithMetricPipes() with { Field = new OutlineField([Box(0, 0, 300, 200)]) };

    private static readonly DrawnMain Spine = Line("Spine", 0, 0, 200, 0);

    [Fact]
    public void Misses_and_overshoots_are_snapped_and_said()
    {
        var farm = With(Line("Spine", 1.2, 0, 200, 0), Line("Short", 50, 80, 50, 1.5), Line("Long", 150, -1, 150, 80));

        Assert.Empty(Errors(farm));
        Assert.Equal(
        [
            "\"Spine\" misses the source by 1.2 m, and is snapped to x 0 m, y 0 m.",
            "\"Long\" overshoots \"Spine\" by 1.0 m, and is snapped to x 150 m, y 0 m.",
            "\"Short\" misses \"Spine\" by 1.5 m, and is snapped to x 50 m, y 0 m.",
        ], Notes(farm));
        Assert.Equal(200 + 80 + 80, DrawnTree.Of(farm).Legs.Sum(leg => leg.Line.LengthM), 1e-9);
    }

    [Fact]
    public void A_comb_drawn_in_any_order_and_direction_with_any_slips_is_one_tree_from_the_source() => Gen.Select(
        Gen.Select(Gen.Double[-1.3, 1.3], Gen.Double[-1.3, 1.3], Gen.Double[10, 150], Gen.Bool).Array[1, 8], Gen.Int[0, 1000])
        .Seeded().Sample((teeth, seed) =>
        {
            DrawnMain[] mains =
            [
                Line("Spine", 0, 0, 290, 0),
                .. teeth.Select((tooth, i) => Line($"Tooth {i}", 30 * (i + 1) + tooth.Item1, tooth.Item2, 30 * (i + 1), tooth.Item3))
                    .Select((main, i) => teeth[i].Item4 ? main with { Path = [.. main.Path.Reverse()] } : main),
            ];
            new Random(seed).Shuffle(mains);
            var legs = DrawnTree.Of(With(mains)).Legs;

            Assert.Empty(Errors(With(mains)));
            Assert.All(legs.Index(), leg =>
                Assert.Equal(leg.Item.Parent < 0 ? default : legs.Take(leg.Index).ElementAt(leg.Item.Parent).Line.To,
                leg.Item.Line.From));
            Assert.All(teeth.Index(), tooth =>
                Assert.Contains(legs, leg => leg.Line.To == new PlanPoint(30 * (tooth.Index + 1), tooth.Item.Item3)));

            // A tooth that leans by 1.3 m in 10 m is 0.09 m longer than an upright one, and may meet the spine 0.2 m aside.
            Assert.Equal(290 + teeth.Sum(tooth => tooth.Item3), legs.Sum(leg => leg.Line.LengthM), 0.12 * teeth.Length);
        }, iter: 200, threads: 1);

    [Fact]
    public void Lines_that_meet_exactly_are_not_moved_however_short_or_near()
    {
        // A neck of 0.2 m, and a main that comes back along its own trench.
        var farm = With(Line("Neck", 0, 0, 0.2, 0), Line("Out", 0.2, 0, 100, 0), Line("Back", 100, 0, 60, 0), Line("Up", 60, 0, 60, 50));

        Assert.Empty(Errors(farm).Concat(Notes(farm)));
        Assert.Equal([(-1, "Neck"), (0, "Out"), (1, "Back"), (2, "Up")],
            DrawnTree.Of(farm).Legs.Select(leg => (leg.Parent, leg.Main.Name)));
    }

    [Fact]
    public void A_line_across_another_or_past_the_source_is_fed_both_ways()
    {
        var legs = DrawnTree.Of(With(Line("Spine", -40, 0, 200, 0), Line("Cross", 100, -30, 100, 60))).Legs;

        Assert.Equal([(-40, 0), (100, -30), (100, 0), (100, 60), (200, 0)],
            legs.Select(leg => ((int)leg.Line.To.XM, (int)leg.Line.To.YM)).Order());
    }

    [Theory]
    [InlineData("\"Ring\" meets \"Spine\" at x 150 m, y 0 m", new double[] { 50, 0, 50, 80, 150, 80, 150, 1.4 })]
    [InlineData("at x 150 m, y 0 m", new double[] { 50, 0, 50, 80, 150, 80, 150, -20 })]
    [InlineData("\"Ring\" meets itself at x 50 m, y 40 m", new double[] { 50, 0, 50, 80, 150, 80, 150, 40, 20, 40 })]
    [InlineData("at x 200 m, y 0 m", new double[] { 200, 0, 250, 0, 250, 50, 200, 50, 200, 0 })]
    public void A_loop_is_refused_with_its_place(string said, double[] ring)
    {
        string error = Assert.Single(Errors(With(Spine, Line("Ring", ring))));

        Assert.Contains(said, error);
        Assert.Contains("closes a loop", error);
    }

    [Fact]
    public void A_new_main_may_pass_over_an_existing_one()
    {
        var farm = With(Spine with { Existing = new Pipe(100) }, Line("Over", 50, 0, 50, 80, 150, 80, 150, -20));

        Assert.Empty(Errors(farm));
        Assert.Contains("cross at x 150 m, y 0 m. The new one is taken to pass over", Assert.Single(Notes(farm)));
    }

    [Fact]
    public void A_main_that_stops_short_is_refused_with_its_gap() => Assert.StartsWith(
        "\"Far\" does not reach the source, nor does 1 other line. It stops 3 m short, at x 50 m, y 3 m,",
        Assert.Single(Errors(With(Spine, Line("Beyond", 50, 80, 90, 80), Line("Far", 50, 3, 50, 80)))));

    [Fact]
    public void A_main_through_a_keep_out_is_refused_but_one_along_its_edge_is_not()
    {
        Assert.StartsWith("\"Spine\" runs through site.keepOut for 20 m, around x 90 m, y 0 m.",
            Assert.Single(Errors(With(Spine) with { Site = new() { KeepOut = [Box(80, -5, 100, 5)] } })));
        Assert.Empty(Errors(With(Spine) with { Site = new() { KeepOut = [Box(80, 0, 100, 5)] } }));
    }

    [Fact]
    public void Mains_pass_the_head_works_before_they_fork_or_start_there()
    {
        var tooth = Line("Tooth", 50, 0, 50, 80);
        var through = DrawnTree.Of(WorksAt(30, 1, Spine, tooth));

        Assert.Equal(new(30, 1), through.Legs[through.HeadWorksLeg].Line.To);
        Assert.Equal(new(50, -1), DrawnTree.Of(WorksAt(50, -1, tooth)).Legs[0].Line.From);
        Assert.Empty(Errors(WorksAt(51, 0, Spine, tooth)));
        Assert.StartsWith("they fork at x 50 m, y 0 m, before water.headWorks", Assert.Single(Errors(WorksAt(70, 0, Spine, tooth))));
        Assert.Contains("no nearer to water.headWorks than 9 m, at x 30 m, y 0 m", Assert.Single(Errors(WorksAt(30, 9, Spine))));

        static FarmCase WorksAt(double xM, double yM, params DrawnMain[] mains) =>
            With(mains) with { Water = Bare.Water with { HeadWorks = new(xM, yM) } };
    }

    [Theory]
    [InlineData(100, null, null)]
    [InlineData(98.5, null, "\"West\" and \"East\" overlap by a thin strip around x 99.3 m, y 100 m.")]
    [InlineData(101.5, null, "\"West\" and \"East\" leave a thin gap around x 100.8 m, y 100 m.")]
    [InlineData(110, null, null)]
    [InlineData(95, "\"West\" overlaps \"East\" by 1000 m2, around x 97.5 m, y 100 m.", null)]
    public void Subunits_that_overlap_by_more_than_a_slip_are_refused(double borderM, string? error, string? note)
    {
        var farm = With(new DrawnSubunit("West", [Box(0, 0, 100, 200)]), new("East", [Box(borderM, 0, 300, 200)]));

        Assert.Equal(error is null ? [] : [error], Errors(farm).Select(text => text[..error!.Length]));
        if (error is null)
            Assert.Equal(note is null ? [] : [note], Notes(farm).Select(text => text[..note!.Length]));
    }

    [Fact]
    public void A_subunit_lies_in_one_field()
    {
        var across = With(new DrawnSubunit("Wide", [Box(50, 0, 130, 100)])).WithFields(
            [new("Vines", new OutlineField([Box(0, 0, 100, 100)])), new("Olives", new OutlineField([Box(100, 0, 200, 100)]))]);

        Assert.StartsWith("\"Wide\" is in the field \"Vines\", but reaches into \"Olives\" around x 115 m, y 50 m.",
            Assert.Single(Errors(across)));
        Assert.StartsWith("\"Off\", around x 340 m, y 50 m, lies mostly off",
            Assert.Single(Errors(With(new DrawnSubunit("Off", [Box(290, 0, 390, 100)])))));
        Assert.StartsWith("1000 m2 of \"Over\" lies outside the field, around x 305 m, y 50 m",
            Assert.Single(Notes(With(new DrawnSubunit("Over", [Box(200, 0, 310, 100)])))));
    }

    [Fact]
    public void Continuous_sizing_names_every_key_of_the_layout()
    {
        PlannersLayout layout = new()
        {
            Subunits = [new("One", [Box(0, 0, 9, 9)])],
            Mains = [Spine],
            Feed = ManifoldFeed.End,
            Valves = ValvePlaces.Edge,
            PipeSizes = 3,
        };

        Assert.Equal(["layout.subunits", "layout.mains", "layout.feed", "layout.valves", "layout.pipeSizes"],
            CaseRules.Contradictions(Farms.Vineyard with { Layout = layout }).Select(problem => problem.Key));
    }

    [Fact]
    public void A_layout_made_in_code_must_have_sound_shapes()
    {
        Assert.StartsWith("layout.mains: must be lines", Refusal(With(Line("Dot", 5, 5, 5, 5))));
        Assert.StartsWith("layout.subunits: must be polygons", Refusal(With(new DrawnSubunit("None", []))));
        Assert.StartsWith("layout.pipeSizes: must be", Refusal(Bare with { Layout = new() { PipeSizes = 0 } }));

        static string Refusal(FarmCase farm) => Assert.Throws<ArgumentException>(() => CaseRules.ThrowIfInvalid(farm)).Message;
    }

    private static DrawnMain Line(string name, params double[] xy) =>
        new(name, [.. xy.Chunk(2).Select(at => new PlanPoint(at[0], at[1]))]);

    private static FieldPart Box(double westM, double southM, double eastM, double northM) =>
        new([new(westM, southM), new(eastM, southM), new(eastM, northM), new(westM, northM)], []);

    private static FarmCase With(params DrawnMain[] mains) => Bare with { Layout = new() { Mains = mains } };

    private static FarmCase With(params DrawnSubunit[] subunits) => Bare with { Layout = new() { Subunits = subunits } };

    private static IEnumerable<string> Errors(FarmCase farm) => CaseRules.Gaps(farm).Select(problem => problem.Message.ToString());

    private static IEnumerable<string> Notes(FarmCase farm) => LayoutRules.Doubts(farm).Select(problem => problem.Message.ToString());
}
