using DripOpt.Host.Designs;
using DripOpt.Host.Output;
using DripOpt.Host.Plans;
using DripOpt.Host.Reports;
using DripOpt.Host.Reports.Sections;
using DripOpt.Host.Reports.Tables;
using DripOpt.Host.Workbooks;
using DripOpt.Model.Checking;

namespace DripOpt.Host.Handover;

/// <summary>The files that a planner hands over, made in memory.</summary>
internal static class Deliverables
{
    // The slowest come first, since they are made side by side.
    private static readonly Kind[] Kinds =
    [
        new("design.xlsx", "application/vnd.openxmlformats-officedocument.spreadsheetml.sheet", HasDesign,
            (name, document) => new(name, DesignWorkbook.Write(document))),
        new("report.html", "text/html; charset=utf-8", _ => true, (name, document) =>
            OutputFile.Text(name, Html.Render<DesignReport>(document))),
        new(DesignFile.Name, "application/json", document => document.Case is not null,
            (name, document) => new(name, DesignFile.Write(document.Case!, document.Result))),
        new("materials.csv", "text/csv; charset=utf-8", HasDesign,
            (name, document) =>
                Csv.File(name, MaterialLine.Headings(document.Units), MaterialLine.Of(document).Select(line => line.Cells()))),
        new("order.csv", "text/csv; charset=utf-8", document => document.CanBeBuilt,
            (name, document) => Csv.File(name, OrderRow.Headings(document.Units), OrderRow.Of(document).Select(row => row.RoundedCells()))),
        new("long-section.svg", "image/svg+xml", document => document.CanBeBuilt, (name, document) => OutputFile.Text(name,
            DesignCharts.LongSection(LongSection.Of(document.Problem, document.Solution.Design, document.Solution.Check), document.Units))),
        new("plan.svg", "image/svg+xml", HasDesign, (name, document) =>
            OutputFile.Text(name, PlanSvg.Write(PlanSheet.ForPaper(document.Drawing)))),
        new("plan.dxf", "image/vnd.dxf", HasDesign,
            (name, document) => OutputFile.Text(name, PlanDxf.Write(PlanSheet.ForPaper(document.Drawing, everyLateral: true)))),
        new("plan.geojson", "application/geo+json", IsOnMap, (name, document) =>
            new(name, PlanMaps.GeoJson(document.Drawing, document.Drawing.Anchor!))),
        new("plan.kml", "application/vnd.google-earth.kml+xml", IsOnMap,
            (name, document) => OutputFile.Text(name, PlanMaps.KmlText(document.Drawing, document.Drawing.Anchor!))),
    ];

    /// <summary>Those that this result has.</summary>
    public static IEnumerable<string> Names(DesignDocument document) =>
        Kinds.Where(kind => kind.Applies(document)).Select(kind => kind.Name);

    public static IReadOnlyList<OutputFile> All(DesignDocument document)
    {
        string[] names = [.. Names(document)];
        var files = new OutputFile[names.Length];
        Parallel.For(0, names.Length, new() { CancellationToken = document.Cancellation }, index =>
            files[index] = One(document, names[index])!);
        return files;
    }

    /// <summary>Null if the result has no such file.</summary>
    public static OutputFile? One(DesignDocument document, string name) =>
        Array.Find(Kinds, kind => kind.Name == name && kind.Applies(document))?.Make(name, document);

    public static string MediaType(OutputFile file) => Kinds.Single(kind => kind.Name == file.Name).MediaType;

    /// <summary>Files in a folder that an earlier run wrote, and that this result will not replace.</summary>
    public static IReadOnlyList<string> Stale(string folder, DesignDocument document) =>
        [.. Kinds.Select(kind => kind.Name).Except(Names(document)).Where(name => File.Exists(Path.Combine(folder, name)))];

    /// <summary>Whether a folder has the files of a design, which a result with none must not replace.</summary>
    public static bool HoldsADesign(string folder) =>
        Path.Combine(folder, DesignFile.Name) is var path && File.Exists(path)
        && File.ReadLines(path).Any(line => line.Contains("\"network\"", StringComparison.Ordinal));

    private static bool HasDesign(DesignDocument document) => document.HasDesign;

    private static bool IsOnMap(DesignDocument document) => document is { HasDesign: true, Drawing.Anchor: not null };

    private sealed record Kind(string Name, string MediaType, Func<DesignDocument, bool> Applies,
        Func<string, DesignDocument, OutputFile> Make);
}
