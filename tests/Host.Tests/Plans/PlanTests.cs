using System.Text.Json.Nodes;
using System.Xml.Linq;
using DripOpt.Host.Output;
using DripOpt.Host.Plans;
using DripOpt.Host.Tests.Reports;
using DripOpt.Model.Checking;
using DripOpt.Model.Costs;
using DripOpt.Model.Fields;
using NetTopologySuite.Geometries;

namespace DripOpt.Host.Tests.Plans;

public class PlanTests
{
    private static void ForRandomDesigns(Action<Sample, PlanDrawing> test, int count = 12) =>
        Assert.All(Enumerable.Range(0, count), seed =>
        {
            var sample = SampleDesigns.Random(seed);
            var frame = new RowFrame(seed * 67.5 % 360);
            var land = new OutlineField([new([.. sample.Farm.Field.Boundary[0].Shell.Select(frame.ToField)], [])])
            {
                Terrain = sample.Farm.Field.Terrain,
            };
            sample = new(sample.Farm with { Field = land }, sample.Design with { Frame = frame });
            test(sample, new(sample.Farm, DisplayUnits.Metric, sample.Design));
        });

    private static double[] Numbers(XAttribute? attribute) => [.. attribute!.Value.Split(' ').Select(double.Parse)];

    [Fact]
    public void The_drawn_pipes_are_as_long_as_the_listed_ones() => ForRandomDesigns((sample, drawing) =>
    {
        foreach (var pipe in MaterialList.Of(sample.Farm, sample.Design)
            .Where(line => line.LaidLengthM is not null && line.Item != "riser"))
        {
            var drawn = drawing.On(Enum.Parse<PlanLayer>(pipe.Item, ignoreCase: true))
                .Where(feature => feature.Pipe!.DiameterMm == pipe.DiameterMm);
            Assert.Equal(pipe.LaidLengthM!.Value, drawn.Sum(feature => feature.Shape.Length), 1e-4);
        }
    });

    [Fact]
    public void A_subunits_outline_is_valid_and_holds_its_emitters() => ForRandomDesigns((sample, drawing) =>
    {
        foreach (var (subunit, outline) in sample.Design.Subunits.Zip(drawing.On(PlanLayer.Subunit)))
        {
            Assert.True(outline.Shape.IsValid);
            var ends = subunit.Placement.Laterals.SelectMany(lateral =>
                new PlanPoint[] { new(lateral.FirstXM, lateral.YM),
                    new(lateral.LastXM(sample.Design.EmitterSpacingM), lateral.YM) });
            Assert.All(ends, end => Assert.InRange(outline.Shape.Distance(new Point(drawing.Place(end))), 0, 0.5));
        }
    });

    [Fact]
    public void Labels_touch_neither_each_other_nor_a_pipe() => ForRandomDesigns((_, drawing) =>
    {
        var sheet = PlanSheet.ForPage(drawing);
        var labels = sheet.Layers.Single(layer => layer.Key == PlanLayer.Label).Cast<TextMark>()
            .Select(label => PlanLabels.Box(label, sheet.Frame.MetresPerPx)).ToList();
        var pipes = drawing.Features.Where(feature => feature.Layer is >= PlanLayer.Main and <= PlanLayer.Auxiliary).ToList();
        Assert.NotEmpty(labels);
        foreach (var (index, label) in labels.Index())
        {
            Assert.DoesNotContain(labels.Skip(index + 1), label.Intersects);
            Assert.DoesNotContain(pipes, pipe => pipe.Shape.Intersects(label));
        }
    });

    [Fact]
    public void The_pressure_map_covers_the_subunits_and_shows_each_emitters_band() => ForRandomDesigns((sample, drawing) =>
    {
        var check = DesignChecker.Check(sample.Farm, sample.Design);
        var map = new PressureMap(drawing, sample.Design, check);
        var bands = map.Marks().Cast<ShapeMark>().ToList();
        double areaM2 = drawing.On(PlanLayer.Subunit).Sum(subunit => subunit.Shape.Area);
        Assert.Equal(areaM2, bands.Sum(band => band.Shape.Area), 1e-6 * areaM2);
        foreach (var emitter in EmitterSurvey.Sample(sample.Farm, sample.Design, check, 40, 5))
        {
            var at = new Point(drawing.Place(emitter.Point));
            var pen = bands.MinBy(band => band.Shape.Distance(at))!.Pen;
            double[] ends = [.. map.Scales.Single().Classes.Single(band => band.Pen == pen).Name.Split('–').Select(double.Parse)];
            Assert.InRange(emitter.HeadM, ends[0] - 0.1, ends[1] + 0.1); // It may lie between two samples.
        }
    }, count: 4);

    [Fact]
    public void A_click_on_the_bare_field_finds_its_place_on_the_ground_and_on_the_map()
    {
        var farm = Documents.Named("Bare").Farm;
        farm = farm with { Water = farm.Water with { Location = new(-40, 25) } };
        var svg = XElement.Parse(PlanSvg.Write(PlanSheet.ForPage(new(farm, DisplayUnits.Us))));
        string disc = svg.Descendants().Single(element => element.Attribute("data-kind")?.Value == "source")
            .Attribute("d")!.Value;
        double[][] corners = [.. disc.Trim('M', 'z').Split(' ').Select(double.Parse).Chunk(2)];
        double x = corners.Average(corner => corner[0]), y = corners.Average(corner => corner[1]);

        double[] field = Numbers(svg.Attribute("data-to-field")), map = Numbers(svg.Attribute("data-to-map"));
        Assert.Equal(-40, field[0] * x + field[2] * y + field[4], 0.01);
        Assert.Equal(25, field[1] * x + field[3] * y + field[5], 0.01);
        // At 30.1° north a degree is 96,389 m of longitude and 110,854 m of latitude.
        Assert.Equal(31.2 - 40 / 96_389.0, map[0] * x + map[2] * y + map[4], 2e-7);
        Assert.Equal(30.1 + 25 / 110_854.0, map[1] * x + map[3] * y + map[5], 2e-7);
    }

    [Fact]
    public void The_map_files_put_a_corner_where_it_is_on_Earth()
    {
        var document = Documents.Of(Documents.Named("Corner", directionDeg: 90));
        var kml = XElement.Parse(document.Text("plan.kml")).Descendants()
            .Single(element => element.Name.LocalName == "Placemark" && element.Elements().First().Value == "Field");
        var json = JsonNode.Parse(document.Text("plan.geojson"))!["features"]!.AsArray()
            .Single(feature => (string?)feature!["properties"]!["kind"] == "field")!;
        double[][] corners =
        [
            [.. kml.Descendants().Last().Value.Split(' ')[2].Split(',').Select(double.Parse)],
            [.. json["geometry"]!["coordinates"]![0]![0]![2]!.AsArray().Select(number => (double)number!)],
        ];
        Assert.All(corners, corner =>
        {
            Assert.Equal(31.2 + 120 / 96_389.0, corner[0], 2e-7);
            Assert.Equal(30.1 + 80 / 110_854.0, corner[1], 2e-7);
        });
    }

    [Fact]
    public void The_sheet_prints_at_the_scale_that_it_states()
    {
        var svg = XElement.Parse(Documents.Vineyard(DisplayUnits.Metric).Text("plan.svg"));
        Assert.Contains("Scale 1:2,500 on A4", svg.Value);
        Assert.Equal("297mm", svg.Attribute("width")!.Value);
        Assert.Equal(2500 * 0.297, Numbers(svg.Attribute("viewBox"))[2] * Numbers(svg.Attribute("data-to-field"))[0], 1e-6);
    }

    [Fact]
    public void Contours_of_a_plane_lie_at_their_elevations()
    {
        var contours = new PlanDrawing(Farms.Almonds, DisplayUnits.Metric).On(PlanLayer.Contour).ToList();
        Assert.InRange(contours.Count, 4, 10);
        Assert.All(contours, contour => Assert.All(contour.Shape.Coordinates, at =>
            Assert.Equal(contour.Figures[0].Value, 0.015 * at.X + 0.005 * at.Y, 1e-6)));
    }

    [Fact]
    public void Three_dozen_shifts_all_look_different() =>
        Assert.Equal(36, Enumerable.Range(1, 36).Select(shift => PlanStyle.OfShift(shift)).Distinct().Count());
}
