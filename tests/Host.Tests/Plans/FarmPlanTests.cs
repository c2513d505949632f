using System.Text.Json.Nodes;
using System.Xml.Linq;
using DripOpt.Host.Output;
using DripOpt.Host.Plans;
using DripOpt.Model.Cases;
using DripOpt.Model.Checking;
using DripOpt.Model.Fields;
using DripOpt.Model.Networks;
using DripOpt.Model.Problems;
using DripOpt.Solvers.Layouts;

namespace DripOpt.Host.Tests.Plans;

/// <summary>Two unlike fields on town water, with a yard and a long lane between them.</summary>
public class FarmPlanTests
{
    private const string OddName = "Pears <b>&";

    private static readonly FarmCase Farm = (Farms.Vineyard.WithMetricPipes() with
    {
        Water = new()
        {
            AvailableFlowM3h = 60,
            PressureM = 50,
            Pump = PumpChoice.None,
            Location = new(130, -20),
            HeadWorks = new(130, 10)
        },
        Site = new() { KeepOut = [Box(100, 60, 125, 90)], Lanes = [[new(130, -5000), new(130, 5000)]] },
    }).WithFields(
    [
        new(OddName, new OutlineField([Box(0, 0, 120, 80)]) { RowDirectionDeg = 0, Anchor = new(31.2, 30.1) })
        {
            Crop = Farms.Vineyard.Crop with { LateralSpacingM = 2, LateralsPerRow = 2, LateralGapM = 0.8 },
            Emitter = Farms.Almonds.Emitter,
        },
        new("Vines", new OutlineField([Box(136, 0, 240, 90)]) { RowDirectionDeg = 70 }),
    ]);

    private static readonly Design Design = Generous();

    private static PlanDrawing Drawing => new(Farm, DisplayUnits.Metric, Design);

    [Fact]
    public void Each_fields_subunits_fill_that_field_and_carry_its_name()
    {
        var drawing = Drawing;
        Assert.Equal([OddName, "Vines"], drawing.On(PlanLayer.Field).Select(field => field.Name));
        foreach (var (field, areaM2) in drawing.On(PlanLayer.Field).Zip([120.0 * 80 - 20 * 20, 104 * 90]))
        {
            var parts = drawing.Features.Where(part => part.Subunit is not null && part.Field == field.Name).ToList();
            Assert.All(parts.Where(part => part.Layer != PlanLayer.Subunit), part => Assert.True(field.Shape.Covers(part.Shape)));
            Assert.Equal(areaM2, parts.Where(part => part.Layer == PlanLayer.Subunit).Sum(part => part.Shape.Area),
                0.02 * areaM2);
        }
    }

    [Fact]
    public void A_small_drawing_keeps_both_laterals_of_the_rows_that_it_shows()
    {
        double[] eastM = [.. PlanSheet.ForPage(Drawing).Layers.Single(layer => layer.Key == PlanLayer.Lateral).Cast<ShapeMark>()
            .Where(mark => mark.Feature!.Field == OddName).SelectMany(mark => mark.Shape.Coordinates)
            .Select(at => Math.Round(at.X, 3)).Distinct().Order()];
        Assert.NotEmpty(eastM);
        Assert.All(eastM.Chunk(2), pair => Assert.Equal(0.8, pair[1] - pair[0], 0.002));
    }

    [Fact]
    public void The_sheet_names_what_stands_on_the_farm_and_is_not_stretched_by_its_lane()
    {
        var sheet = PlanSheet.ForPage(new(Farm with { Operation = Farm.Operation with { Regulators = false } },
            DisplayUnits.Metric, Design));
        var texts = XElement.Parse(PlanSvg.Write(sheet)).Descendants().Where(element => element.Name.LocalName == "text")
            .Select(text => text.Value).ToHashSet();
        Assert.Superset(new HashSet<string> { OddName, "Vines", "Head works", "Keep-out", "Lane", "Source, no pump",
            "Plain valve" }, texts);
        Assert.DoesNotContain("Pump", texts);
        Assert.InRange(sheet.Frame.MetresPerPx * sheet.Frame.WidthPx, 240, 300);
        Assert.Contains("KEEPOUT", PlanDxf.Write(PlanSheet.ForPaper(Drawing)));
    }

    [Fact]
    public void The_map_file_has_the_head_works_where_they_stand_and_each_valves_field()
    {
        var features = JsonNode.Parse(PlanMaps.GeoJson(Drawing, Drawing.Anchor!))!["features"]!.AsArray()
            .ToLookup(feature => (string)feature!["properties"]!["kind"]!, feature => feature!);
        // At 30.1° north a degree is 96,389 m of longitude.
        Assert.Equal(31.2 + 130 / 96_389.0, (double)features["headworks"].Single()["geometry"]!["coordinates"]![0]!, 2e-7);
        Assert.Equal([OddName, "Vines"], features["valve"].Select(valve => (string?)valve["properties"]!["field"]).Distinct());
        Assert.Null(features["source"].Single()["properties"]!["totalHeadM"]);
    }

    [Fact]
    public void Unlike_emitters_get_their_own_pressure_scales()
    {
        var (drawing, check) = (Drawing, DesignChecker.Check(Farm, Design));
        var map = new PressureMap(drawing, Design, check);
        var bands = map.Marks().Cast<ShapeMark>().ToList();
        Assert.Equal(2, map.Scales.Count);
        foreach (var emitter in EmitterSurvey.Sample(Farm, Design, check, 40, 5))
        {
            var pen = bands.MinBy(band => band.Shape.Distance(emitter.Point.ToShape()))!.Pen;
            var scale = map.Scales[Design.Subunits[emitter.Subunit].Field];
            double[] ends = [.. scale.Classes.Single(band => band.Pen == pen).Name.Split('–').Select(double.Parse)];
            Assert.InRange(emitter.HeadM, ends[0] - 0.1, ends[1] + 0.1); // It may lie between two samples.
        }
    }

    private static FieldPart Box(double westM, double southM, double eastM, double northM) =>
        new([new(westM, southM), new(eastM, southM), new(eastM, northM), new(westM, northM)], []);

    // The first layout proposed, in wide pipes, with a shift for each subunit.
    private static Design Generous()
    {
        var problem = new DesignProblem(Farm);
        var layout = new FarmMains(problem).Join([.. problem.Fields.Select(field => FieldCuts.For(problem, field, default)[0])])!;
        return new()
        {
            Ground = layout.Ground,
            Source = layout.Source,
            EmitterSpacingM = 0.75,
            Fields = [.. layout.FieldFrames.Select(frame => new FieldRows(frame, 0.75))],
            Reaches = [.. layout.Routes.Select(route => new Reach(route, new(100)))],
            Subunits = [.. layout.Blocks.Select(block => new Subunit
            {
                Reach = block.Route,
                Field = block.Field,
                Placement = block.Placements[0],
                Lateral = new(14),
                Riser = new(14),
                Auxiliary = new(60),
                Manifold = [new(new(60), block.Placements[0].Laterals.Count)],
                SettingM = block.Field == 0 ? 30 : 12,
            })],
            Shifts = [.. layout.Blocks.Select((_, index) => new Shift([index], 2))],
            Pump = Pump.None,
            HeadWorks = new(40, layout.HeadWorksRoute),
        };
    }
}
