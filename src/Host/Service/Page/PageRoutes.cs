using System.Text;
using DripOpt.Host.Handover;
using DripOpt.Host.Input;
using DripOpt.Host.Output;
using DripOpt.Host.Reports;
using DripOpt.Host.Service.Work;
using DripOpt.Host.Studies;

namespace DripOpt.Host.Service.Page;

/// <summary>
/// The page, and the routes that only it calls, which may change in any release. A result comes as the report's own HTML
/// together with its files, so that nothing need be kept or designed again.
/// </summary>
internal static class PageRoutes
{
    private static readonly ChoiceKey<UnitSystem> UnitsKey = new("units", "", "");
    private static readonly Lazy<Reply> Shell = new(() => Text(Html.Render<AppPage>(FormLayout.Farm)));

    private static readonly Dictionary<string, string> AssetTypes = new()
    {
        [".js"] = "text/javascript; charset=utf-8",
        [".css"] = "text/css; charset=utf-8",
        [".svg"] = "image/svg+xml",
    };

    public static void Map(IEndpointRouteBuilder routes, JobRunner jobs)
    {
        Get("/", context => Shell.Value.SendAsync(context.Response, "text/html; charset=utf-8"));
        foreach (string name in BuiltInAssets.Names)
        {
            if (AssetTypes.TryGetValue(Path.GetExtension(name), out string? type))
                Get($"/assets/{name}", context => Text(BuiltInAssets.Text(name)).SendAsync(context.Response, type));
        }
        InputRoutes.Map(routes, jobs);
        Post("farm/design", Design);
        Post("farm/study", Study);
        Post("lateral/answer", Lateral);

        void Get(string path, RequestDelegate answer) => routes.MapGet(path, answer).AllowAnonymous();

        void Post(string path, Func<Posted, DisplayUnits, Job> read) => routes.MapPage(jobs, path, read);
    }

    /// <summary>A route under /page that takes a document, and answers in the units that the page shows.</summary>
    public static void MapPage(this IEndpointRouteBuilder routes, JobRunner jobs, string path,
        Func<Posted, DisplayUnits, Job> read) =>
        routes.MapPost($"/page/{path}", jobs.Handler(posted => read(posted, new(posted.Find(UnitsKey) ?? UnitSystem.Metric))));

    private static Reply Text(string text) => new(Encoding.UTF8.GetBytes(text));

    // The documents of a large farm take seconds. They are made past the time limit, but not for a client that has left.
    private static Job Design(Posted posted, DisplayUnits units) => Jobs.Design(posted, (loaded, result, progress) =>
    {
        posted.Abandoned.ThrowIfCancellationRequested();
        progress?.Report(new("Drawing the plan and the documents", 0, null, null));
        var document = new DesignDocument(loaded, result, units);
        string html = Html.Render<DesignView>(document);
        posted.Abandoned.ThrowIfCancellationRequested();
        return Shown(html, Deliverables.All(document));
    });

    private static Job Study(Posted posted, DisplayUnits units) => Jobs.Study(posted, (loaded, study) =>
    {
        var own = (units with { AreaIn = loaded.AreaUnit }).For(loaded.Farm);
        return Shown(Html.Render<StudyView>((study, own)), StudyFiles.Of(study, own));
    });

    private static Job Lateral(Posted posted, DisplayUnits units) =>
        Jobs.Lateral(posted, answer => Shown(Html.Render<LateralView>((answer, units)), answer.Files(units)));

    private static Reply Shown(string html, IEnumerable<OutputFile> files) => Reply.Of(new { Html = html, Files = files });
}
