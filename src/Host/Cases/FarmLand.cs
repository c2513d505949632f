using DripOpt.Host.Fields;
using DripOpt.Host.Input;
using DripOpt.Model.Cases;
using DripOpt.Model.Fields;
using DripOpt.Model.Messages;

namespace DripOpt.Host.Cases;

/// <summary>Where everything on a farm lies, in one frame and on one ground.</summary>
/// <param name="Fields">In the case's order.</param>
internal sealed record FarmLand(IReadOnlyList<Field> Fields, Site Site, PlanPoint Source, PlanPoint? HeadWorks)
{
    // A source farther off than this is more often a slip than a long main.
    private const double UsualMainM = 1000;

    /// <summary>Null for a rectangle that is fed from its corner, which has none.</summary>
    public DrawnShapes? Drawn { get; private init; }

    /// <summary>Null if a field's shape could not be read.</summary>
    /// <param name="fields">A reader for each field; for a case with the one <c>field</c>, the farm's own.</param>
    public static FarmLand? Read(KeyReader read, IReadOnlyList<KeyReader> fields, Sizing sizing)
    {
        if (fields is not [var only] || only.Has(FieldSection.OutlineKey))
            return ReadOutlines(read, fields);

        // Rows and pipes in a plain grid suit only a plane that is fed from its corner.
        LocationKeys[] points = [WaterSection.Location, WaterSection.HeadWorks];
        string[] others =
        [
            FieldSection.CornerSection, FieldSection.TerrainKey.Path, SiteSection.TerrainKey.Path, SiteSection.Lanes.Path,
            LayoutSection.Subunits.Path, LayoutSection.Mains.Path,
        ];
        string[] placing = [.. points.Where(point => point.IsIn(read)).Select(point => point.Path), .. others.Where(only.Has)];
        if (placing.Length > 0 && sizing == Sizing.Catalog)
            return ReadOutlines(read, fields);

        // The model has a rule of its own for lanes.
        foreach (string path in placing.Where(path => path != SiteSection.Lanes.Path))
            only.Fail(path, new BeyondContinuous(read.Has("catalog")).ToString());
        var rectangle = FieldSection.ReadRectangle(only);
        var ground = SiteSection.ReadPlane(read, [(only, RowFrame.East.DirectionDeg)]);
        var site = SiteSection.Read(read, FarmFrame.At(default, null), [.. FieldSection.Inputs(only)]);
        return rectangle is null ? null : new([rectangle with { Terrain = ground }], site, default, null);
    }

    private static FarmLand? ReadOutlines(KeyReader read, IReadOnlyList<KeyReader> fields)
    {
        string[] frameInputs = [.. FieldSection.Inputs(fields[0])];
        var outlines = new List<OutlineField>();
        FarmFrame? frame = null;
        foreach (var field in fields)
        {
            var placed = field.Has(FieldSection.OutlineKey) ? FieldSection.ReadOutline(field, frame, frameInputs)
                : FieldSection.PlaceRectangle(field, frame, needsCorner: fields.Count > 1);

            // The first field sets the frame, without which no other can be placed.
            if ((frame ??= placed?.Frame) is null)
                return null;
            outlines.AddRange(placed is var (outline, _) ? [outline] : []);
        }
        var site = SiteSection.Read(read, frame!, frameInputs);
        var drawn = LayoutSection.ReadShapes(read, frame!, frameInputs);
        if (outlines.Count < fields.Count)
            return null;

        var land = outlines is [var one] ? one.Parts : FieldShapes.Union(outlines.SelectMany(outline => outline.Parts)).ToParts();
        var source = ReadSource(read, frame!, land, isAtCorner: fields is [var first] && !first.Has(FieldSection.OutlineKey));
        WarnOfFieldsApart(fields, outlines);
        var headWorks = WaterSection.HeadWorks.IsIn(read) ? WaterSection.HeadWorks.Read(read, frame!) : null;
        var wanted = new GroundWanted(frame!, land, source ?? frame!.First)
        {
            HeadWorks = headWorks,
            Lanes = site.Lanes,
            Mains = [.. drawn.Mains.SelectMany(line => line.Main.Path)],
        };
        string[] inputs =
            [.. fields.SelectMany(FieldSection.Inputs), WaterSection.Location.Path, WaterSection.HeadWorks.Path, LayoutSection.Mains.Path];
        var ground = SiteSection.ReadTerrain(read, fields, wanted, inputs)
            ?? SiteSection.ReadPlane(read, [.. fields.Zip(outlines, (field, outline) => (field, outline.RowDirectionDeg))]);
        return new([.. outlines.Select(outline => outline with { Terrain = ground })], site, wanted.Source, headWorks) { Drawn = drawn };
    }

    // The source may be beside one field, and another a long way from them both.
    private static void WarnOfFieldsApart(IReadOnlyList<KeyReader> fields, List<OutlineField> outlines)
    {
        var boxes = outlines.ConvertAll(outline => outline.Parts.ToShape().EnvelopeInternal);
        foreach (var (index, box) in boxes.Index())
        {
            if (boxes.Where((_, other) => other != index).Min(other => (double?)other.Distance(box)) is > UsualMainM and var gapM)
                fields[index].Warn("field",
                    (Sentence)$"is at least {Quantity.Length(gapM):N0} from the other fields, and the design includes a main to it.");
        }
    }

    // Null after an error.
    private static PlanPoint? ReadSource(KeyReader read, FarmFrame frame, IReadOnlyList<FieldPart> land, bool isAtCorner)
    {
        var keys = WaterSection.Location;
        if (!keys.IsIn(read))
        {
            read.UsedDefault(keys.Path, frame.Place(frame.First).Sentence);
            if (!isAtCorner)
                read.Warn(keys.Path, "is not given, so the source is put at the outline's first point. Say where the water is.");
            return frame.First;
        }
        var source = keys.Read(read, frame);
        if (source is { } point && land.ToShape().Distance(point.ToShape()) is > UsualMainM and var gapM)
            read.Warn(keys.Path,
                (Sentence)$"is {Quantity.Length(gapM):N0} from the field, and the design includes a main over that distance.");
        return source;
    }
}
