using DripOpt.Host.Fields.Coordinates;
using DripOpt.Host.Input;
using DripOpt.Host.Output;
using DripOpt.Model.Fields;
using DripOpt.Model.Messages;

namespace DripOpt.Host.Fields;

/// <summary>What a case says of the files that do not say it themselves.</summary>
/// <param name="System">From <c>site.coordinates</c>.</param>
/// <param name="DrawingUnitM">From <c>site.drawingUnit</c>.</param>
internal sealed record SiteHints(Projection? System = null, double? DrawingUnitM = null);

/// <summary>Settles what a file's x and y are: places in a coordinate system, or plain metres.</summary>
internal static class Placement
{
    public const string Cure = "Put its .prj file beside it, or name its system in site.coordinates, such as EPSG:32630.";

    // CAD programs start a drawing in inches or millimetres, and surveyors draw in metres without changing that. No field's
    // drawing spans fewer inches or millimetres than the first of these, or more metres than the second.
    private const double FewestSmallUnits = 3000, MostMetres = FarmFrame.FarthestM;

    /// <summary>The file with its coordinate system, or else in plain metres. Its unit is then the one that it was drawn in.</summary>
    /// <param name="frame">Null for a farm's first field.</param>
    public static OutlineFile Of(InputFile file, OutlineFile content, FarmFrame? frame, SiteHints hints)
    {
        List<Message> warnings = [.. content.Warnings];
        var projection = content.Projection ?? Assumed(frame, hints, warning => warnings.Add(new Note(warning)));
        if (projection is null && content.NeedsSystem)
        {
            // Without one, it can only be a drawing on a local grid.
            if (hints.DrawingUnitM is null && frame is not { Anchor: null } && content.Features.Any(feature => feature.Traces.Count > 0))
                throw file.Error(null, (ShapefileOutlines.Is(file) || Zip.IsZip(file)
                    ? "needs its .prj file, which says where it is and in what units. Put that beside it, zip the two together, or name"
                    : "names no coordinate system. Name") + " its system in site.coordinates. For a local grid, set site.drawingUnit.");
            content = content with { IsDrawing = true };
        }
        if (projection is null)
        {
            double unitM = content.IsDrawing ? hints.DrawingUnitM ?? PlainUnitM(file, content, warnings) : 1;
            return content with
            {
                Features = unitM == 1
                    ? content.Features : [.. content.Features.Select(one => one.Moved(at => new(at.XM * unitM, at.YM * unitM)))],
                UnitM = content.IsDrawing ? unitM : content.UnitM,
                Warnings = [.. warnings, .. content.UnitWarnings],
            };
        }
        if (!projection.InDegrees)
        {
            // A table's lengths were turned into metres, and a foot there is the grid's own kind of foot.
            double gridM = projection.System.Unit;
            double unitM = content.IsDrawing ? GridUnitM(file, content, gridM, hints) : content.UnitM ?? gridM;
            double sizeM = LengthUnits.AreAlike(unitM, gridM) ? gridM : unitM;
            projection = projection.InUnit(content is { IsDrawing: false, UnitM: not null } ? sizeM / unitM : sizeM);
            content = content with { UnitM = sizeM };
        }
        return (content with { Projection = projection, Warnings = warnings }).Settled();
    }

    /// <summary>For a file that names none: the case's system, or else the first field's. Null if there is none.</summary>
    public static Projection? Assumed(FarmFrame? frame, SiteHints hints, Action<Sentence> warn)
    {
        if (frame is { Anchor: null })
            return null;
        if (hints.System is null && frame?.Grid is { } grid)
            warn($"the file names no coordinate system, so the outline's is used: {Wording.Quote(grid.System.Name)}.");
        return hints.System ?? frame?.Grid;
    }

    private static double GridUnitM(InputFile file, OutlineFile drawing, double gridM, SiteHints hints) =>
        hints.DrawingUnitM ?? (drawing.UnitM is > 0.1 and var statedM && !LengthUnits.AreAlike(statedM, gridM)
            ? throw file.Error(null,
                $"says that it is drawn in {LengthUnits.Word(statedM)}, but its coordinate system is in {LengthUnits.Word(gridM)}. "
                + "Set site.drawingUnit to the true one.")
            : gridM);

    private static double PlainUnitM(InputFile file, OutlineFile drawing, List<Message> warnings)
    {
        if (drawing.UnitM is > 0.1 and var sureM)
            return sureM;
        var lines = drawing.Features.Where(feature => feature.Lines.Count + feature.Parts.Count > 0)
            .Select(feature => Span(feature.AllPoints));
        double span = lines.Any() ? lines.Max() : Span(drawing.Features.SelectMany(feature => feature.AllPoints));
        string says = drawing.UnitM is { } statedM ? $"says that it is drawn in {LengthUnits.Word(statedM)}" : "does not say its unit";
        if (drawing.UnitM is not null && span is > FewestSmallUnits and <= MostMetres)
            throw file.Error(null, $"{says}, as CAD programs do unless they are told otherwise. Set site.drawingUnit to its true unit.");
        double unitM = span > MostMetres ? drawing.UnitM ?? 1 : 1;
        warnings.Add(new Note($"the drawing {says}, and is read in {LengthUnits.Word(unitM)}, "
            + $"which makes its largest shape {Quantity.Length(span * unitM):N0} across. Set site.drawingUnit to be sure."));
        return unitM;
    }

    private static double Span(IEnumerable<PlanPoint> points) =>
        points.Any() ? Math.Max(points.Max(at => at.XM) - points.Min(at => at.XM), points.Max(at => at.YM) - points.Min(at => at.YM)) : 0;
}
