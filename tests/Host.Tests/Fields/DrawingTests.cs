using CsCheck;
using DripOpt.Host.Fields;
using DripOpt.Host.Input;
using DripOpt.Model.Fields;
using static DripOpt.Host.Tests.Fields.Drawings;
using static DripOpt.Host.Tests.Fields.FieldCases;

namespace DripOpt.Host.Tests.Fields;

public class DrawingTests
{
    private const string Corner = "{x: 0 m, y: 0 m}", Disc = "0 BLOCK 2 DISC 10 5 20 5 0 CIRCLE 8 0 10 15 20 5 40 10 0 ENDBLK";

    private static readonly string Slope = string.Concat(Enumerable.Range(0, 5).Select(step => Contour(30 * step - 10, 50 + step)));

    // The areas and the middles are those of the figures. An arc's chords lose it 0.05 %.
    [Theory]
    [InlineData(Plot, 6000, 50, 30)]
    [InlineData("0 LWPOLYLINE 70 0 10 0 20 0 10 100 20 0 10 100 20 60 10 0 20 60 10 0 20 0", 6000, 50, 30)]
    [InlineData("0 LWPOLYLINE 70 1 10 0 20 0 10 100 20 0 10 100 20 60 10 0 20 60 210 0 220 0 230 -1", 6000, -50, 30)]
    [InlineData("0 LWPOLYLINE 70 1 10 0 20 0 10 100 20 0 42 1 10 100 20 60 10 0 20 60", 6000 + 450 * Math.PI, 65, 30)]
    [InlineData("0 LWPOLYLINE 70 1 10 0 20 0 10 100 20 0 10 100 20 60 10 0 20 60 42 -1", 6000 - 450 * Math.PI, 50, 30)]
    [InlineData("0 POLYLINE 70 1 10 0 20 0 30 7 0 VERTEX 10 0 20 0 0 VERTEX 10 80 20 0 0 VERTEX 10 9 20 9 70 16 0 VERTEX 10 0 20 60 0 "
        + "SEQEND", 2400, 40, 30)]
    [InlineData("0 CIRCLE 10 500 20 300 40 100", 10_000 * Math.PI, 500, 300)]
    [InlineData("0 ELLIPSE 10 10 20 20 11 0 21 100 40 0.5 41 0 42 6.283185307179586", 5000 * Math.PI, 10, 20)]
    [InlineData("0 LINE 10 -50 20 0 11 50 21 0 0 ARC 10 0 20 0 40 50 50 0 51 180 0 LINE 10 50 20 0 11 90 21 0", 1250 * Math.PI, 0, 25)]
    [InlineData("0 SPLINE 70 1 71 1 40 0 40 0 40 1 40 2 40 3 40 3 10 0 20 0 10 80 20 0 10 0 20 60 10 0 20 0", 2400, 40, 30)]
    [InlineData("0 HATCH 10 0 20 0 91 1 92 1 93 2 72 1 10 -50 20 0 11 50 21 0 72 2 10 0 20 0 40 50 50 0 51 180 73 0 97 0 75 1 98 1 10 9 "
        + "20 9", 1250 * Math.PI, 0, -25)]
    [InlineData(Plot + " 0 HATCH 8 FIELD 91 2 92 3 72 0 93 4 10 0 20 0 10 100 20 0 10 100 20 60 10 0 20 60 97 0 92 2 72 0 93 3 10 9 20 9 "
        + "10 29 20 9 10 9 20 19 97 0", 5900, 50, 30)]
    [InlineData(Plot + " 0 CIRCLE 67 1 10 0 20 0 40 100", 6000, 50, 30)]
    [InlineData("0 INSERT 2 disc 10 100 20 200 41 3 42 3 50 90", 900 * Math.PI, 100, 230)]
    public void A_closed_shape_is_an_outline(string entities, double areaM2, double middleXM, double middleYM)
    {
        var field = Outline.Of(Drawings.File(entities, blocks: Disc)).Field;
        Assert.Equal(areaM2, field.AreaM2, 5e-4 * areaM2);
        Assert.InRange(field.Parts.ToShape().EnvelopeInternal.Centre.ToPlan().DistanceM(new(middleXM, middleYM)), 0, 0.01);
    }

    // A quadratic Bézier curve cuts off two thirds of its triangle, and eight chords of it all but a 64th of that.
    [Fact]
    public void A_spline_follows_its_curve() => Assert.Equal(2000 * 63 / 64.0, Outline.Of(Drawings.File(
        "0 SPLINE 71 2 40 0 40 0 40 0 40 1 40 1 40 1 10 0 20 0 10 50 20 60 10 100 20 0 0 LINE 10 0 20 0 11 100 21 0")).Field.AreaM2, 0.1);

    [Fact]
    public void An_arc_through_three_points_keeps_to_their_circle() =>
        Gen.Select(Gen.Double[0, Math.Tau], Gen.Double[0.05, 0.95], Gen.Double[-6, 6].Where(sweep => Math.Abs(sweep) > 0.05),
            Gen.Double[1, 500])
            .Seeded().Sample((start, share, sweep, radius) =>
            {
                Position At(double part) =>
                    new(7e5 + radius * Math.Cos(start + part * sweep), 4e6 + radius * Math.Sin(start + part * sweep));
                PlanPoint[] arc = [.. Curves.Through([At(0), At(share), At(1)]).Select(point => point.Plan)];
                Assert.All(arc, point => Assert.Equal(radius, point.DistanceM(new(7e5, 4e6)), 1e-4 * radius));
                Assert.Equal(radius * Math.Abs(sweep), PlanPoint.PathLengthM(arc), 2e-4 * radius * Math.Abs(sweep));
            }, iter: 200, threads: 1);

    [Theory]
    [InlineData(2, 1, "", 0.3048, "")]
    [InlineData(0, 1, "", 1, "does not say its unit, and is read in metres")]
    [InlineData(1, 1, "", 1, "says that it is drawn in inches, and is read in metres")]
    [InlineData(4, 1000, "", 1, "is read in millimetres")]
    [InlineData(4, 1, "drawingUnit: ft", 0.3048, "")]
    public void A_drawing_has_its_unit(int unit, int times, string site, double sizeM, string says)
    {
        string plot = Plot.Replace(" 60", $" {60 * times}").Replace(" 100", $" {100 * times}");
        var loaded = Load($"outline: {Drawings.Inline(plot, unit)}", Corner, site);
        Assert.Equal(6000 * sizeM * sizeM, loaded.Field().AreaM2, 1e-6);
        Assert.Equal(loaded.Field().AreaM2, loaded.Reopened().Field().AreaM2);
        AssertSays(says, loaded);
    }

    [Theory]
    [InlineData("0 CIRCLE 40 4000", 1, "", "Set site.drawingUnit")]
    [InlineData(Plot, 6, "coordinates: EPSG:2228", "drawn in metres, but its coordinate system is in feet")]
    [InlineData(Plot, 6, "coordinates: Narnia", "is no coordinate system")]
    [InlineData("0 LINE 10 0 20 0 11 9 21 9", 6, "", "holds no polygon")]
    [InlineData("0 CIRCLE 40 wide", 6, "", "site.dxf:34: has a word where a number should be")]
    [InlineData("0 INSERT 2 SELF", 6, "", "blocks inside blocks")]
    public void A_drawing_in_doubt_is_refused(string entities, int unit, string site, string cause) =>
        Assert.Contains(cause, Error($"outline: {Drawings.Inline(entities, unit, "0 BLOCK 2 SELF 0 INSERT 2 SELF 0 ENDBLK")}", null,
            site));

    [Fact]
    public void A_drawing_that_is_cut_short_is_refused() =>
        Assert.Contains("cut short", Error($"outline: {FieldCases.Inline("a.dxf", Drawings.Text(Plot + " " + Plot)[..^40])}"));

    [Fact]
    public void One_drawing_gives_the_field_its_ground_keep_outs_and_lanes_by_layer()
    {
        string file = Drawings.Inline($"{Plot} 0 CIRCLE 8 FIELD 10 300 20 0 40 20 0 MTEXT 10 9 20 9 1 {{\\fArial;Vi\\U+00F1a_alta}} 0 "
            + $"TEXT 10 20 20 9 1 0.6_ha "
            + $"{Slope} 0 CIRCLE 8 POND 10 50 20 30 40 10 0 LINE 8 TRACK 10 0 20 -5 11 100 21 -5");
        string field = $"outline: {file}, layer: field, feature: Viña alta", files = $"terrain: {file}, keepOut: {file}, lanes: {file}";
        var loaded = Load(field, Corner, $"{files}, keepOutLayer: Pond, lanesLayer: Track");
        Assert.All([loaded, loaded.Reopened()], read =>
        {
            Assert.Equal(6000, read.Field().AreaM2);
            Assert.Equal(52, read.Field().Terrain.ElevationM(new(50, 12)), 0.002);
            Assert.Equal(100 * Math.PI, new OutlineField(read.Farm.Site.KeepOut).AreaM2, 0.2);
            Assert.Equal([new(0, -5), new PlanPoint(100, -5)], Assert.Single(read.Farm.Site.Lanes));
            AssertSays("", read);
        });
        Assert.Contains("Set site.keepOutLayer to \"FIELD\" or \"POND\"", Error(field, Corner, files));
        Assert.Equal("TRACK", OutlineFile.Read(Drawings.File("0 LINE 8 TRACK 11 9"), layer: "track").Features[0].Properties["Layer"]);
        Assert.Equal([new(3, 4)], OutlineFile.Read(Drawings.File("0 POINT 10 3 20 4")).Features[0].Points);
    }

    // Each is the plane z = 50 + (x + 10) / 30.
    [Theory]
    [InlineData("0 POINT 10 -10 20 -9 30 50 0 POINT 10 110 20 -9 30 54 0 POINT 10 110 20 70 30 54 0 POINT 10 -10 20 70 30 50")]
    [InlineData("0 3DFACE 10 -10 20 -9 30 50 11 110 21 -9 31 54 12 110 22 70 32 54 13 -10 23 70 33 50")]
    [InlineData("0 LINE 10 -10 20 -9 30 50 11 110 21 -9 31 54 0 LINE 10 -10 20 70 30 50 11 110 21 70 31 54")]
    [InlineData("0 INSERT 2 DISC 10 -10 20 -90 30 50 0 INSERT 2 DISC 10 -10 20 150 30 50 0 INSERT 2 DISC 10 290 20 30 66 1 0 ATTRIB 1 "
        + "60.0 2 ELEV 0 SEQEND")]
    public void Points_faces_lines_and_marks_give_heights(string entities)
    {
        var loaded = OnPlot(Drawings.Inline(entities, blocks: Disc));
        Assert.Equal(52, loaded.Field().Terrain.ElevationM(new(50, 12)), 0.002);
        AssertSays("", loaded);
    }

    [Fact]
    public void A_boundary_drawn_flat_among_low_contours_is_not_a_contour_of_zero()
    {
        string contours = string.Concat(Enumerable.Range(0, 5).Select(step => Contour(30 * step - 10, 0.5 * step, "FIELD")));
        var loaded = OnPlot(Drawings.Inline($"{Plot} {contours}"));
        Assert.All((double[])[0, 5, 50, 100], xM => Assert.Equal((xM + 10) / 60, loaded.Field().Terrain.ElevationM(new(xM, 0)), 0.002));
        AssertSays("heights of exactly 0, in 1 of its shapes", loaded);
    }

    [Fact]
    public void The_slope_is_carried_on_beyond_the_last_contour_but_not_far()
    {
        var loaded = OnPlot(Drawings.Inline(Contour(15, 51) + Contour(40, 52) + Contour(65, 53) + Contour(90, 54)));
        Assert.All((double[])[0, 100], xM => Assert.Equal(51 + (xM - 15) / 25, loaded.Field().Terrain.ElevationM(new(xM, 30)), 0.02));
        AssertSays("of the field lies beyond the last contour", loaded);
        Assert.Contains("% of the field: it has no elevation",
            Assert.Throws<InputException>(() => OnPlot(Drawings.Inline(Contour(0, 51) + Contour(10, 52) + Contour(20, 53)))).Message);
    }

    [Fact]
    public void Heights_are_in_a_drawings_feet_unless_the_case_says_otherwise()
    {
        string field = $"outline: {Drawings.Inline(Plot, 2)}, terrain: {Drawings.Inline(Slope, 2)}";
        Assert.Equal(52 * 0.3048, Load(field, Corner).Field().Terrain.ElevationM(new(50 * 0.3048, 5)), 0.002);
        Assert.Equal(52, Load(field, Corner, "heightUnit: m").Field().Terrain.ElevationM(new(50 * 0.3048, 5)), 0.002);
    }

    [Fact]
    public void An_old_polyline_and_a_mirrored_one_have_their_heights_and_coarse_contours_are_warned_of()
    {
        var loaded = OnPlot(Drawings.Inline("0 POLYLINE 30 50 0 VERTEX 10 -10 20 -9 0 VERTEX 10 -10 20 70 0 SEQEND "
            + "0 LWPOLYLINE 38 -54 10 -110 20 -9 10 -110 20 70 230 -1"));
        Assert.Equal(52, loaded.Field().Terrain.ElevationM(new(50, 12)), 0.002);
        AssertSays("its contours are 4 m apart in height", loaded);
    }

    [Fact]
    public void A_closed_shape_that_was_not_asked_for_is_warned_of() => AssertSays("only closed shape is taken, on the layer \"POND\"",
        Load($"outline: {Drawings.Inline(Plot.Replace("70 1", "70 0") + " 0 CIRCLE 8 POND 40 20")}", Corner));

    [Fact]
    public void A_grid_for_another_place_is_warned_of() =>
        AssertSays("far from where \"ETRS89 / UTM zone 30N\" is used", Load("outline: field.kml", null, "coordinates: 25830"));

    [Fact]
    public void Flat_contours_are_refused() =>
        Assert.Contains("has no heights", Assert.Throws<InputException>(() => OnPlot(Drawings.Inline(Contour(0, 0) + Contour(100, 0))))
            .Message);

    // In California's zone 4, in US survey feet. Another kind of foot would put the source 4 m off.
    [Fact]
    public async Task The_plan_is_drawn_in_the_sites_own_grid_and_again_from_the_saved_design()
    {
        PlanPoint[] corners = [new(6_152_000, 2_214_000), new(6_152_200, 2_214_010), new(6_152_180, 2_214_150), new(6_151_990, 2_214_120)];
        string outline = Drawings.Inline("0 LWPOLYLINE 70 1" + string.Concat(corners.Select(at => $" 10 {at.XM} 20 {at.YM}")), 2);
        using var scratch = new Scratch();
        string path = scratch.Write("case.yaml",
            FieldCases.Text($"outline: {outline}", "{x: 6152000 ft, y: 2214000 ft}") + "site: {coordinates: EPSG:2228}\n");
        Assert.Equal(0, (await Cli.RunAsync("design", path, "--out", scratch.PathOf("first"))).Exit);
        Assert.Equal(0, (await Cli.RunAsync("report", scratch.PathOf("first/design.json"), "--out", scratch.PathOf("again"))).Exit);
        Assert.All((string[])["first", "again"], folder =>
        {
            var plan = FileSource.Read(scratch.PathOf($"{folder}/plan.dxf"));
            PlanPoint[] Drawn(string layer) =>
                [.. OutlineFile.ReadUnplaced(plan, layer, null!).Features.SelectMany(feature => feature.AllPoints)];
            Assert.All(corners, corner => Assert.InRange(Drawn("FIELD").Min(corner.DistanceM), 0, 0.002));
            Assert.InRange(Drawn("MAIN").Min(corners[0].DistanceM), 0, 0.002);
        });
    }

    private static Host.Cases.LoadedCase OnPlot(string terrain) => Load($"outline: {Drawings.Inline(Plot)}, terrain: {terrain}", Corner);
}
