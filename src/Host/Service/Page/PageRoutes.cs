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
        DesignRoutes.Map(routes, jobs);
        var stops = new EarlyStops();
        Post("farm/design", (posted, units) => stops.Stoppable(posted, Design(posted, units)));
        Post("farm/study", (posted, units) => stops.Stoppable(posted, Study(posted, units)));
        Post("farm/stop", (posted, _) => Job.Done(Reply.Of(new { Stopped = stops.Stop(posted) })));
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
        progress?.Report(new("Drawing the plan and the documents", 0, null, null));
        var (shown, other) = InBoth(units, each =>
        {
            posted.Abandoned.ThrowIfCancellationRequested();
            var document = new DesignDocument(loaded, result, each) { Cancellation = posted.Abandoned };
            return DesignShown.Of(document, Deliverables.All(document));
        });
        string? design = DesignRoutes.Text(new(loaded, result, units));
        return Reply.Of(new { shown.Html, shown.Plan, shown.Files, InOtherUnits = other, Design = design });
    });

    private static Job Study(Posted posted, DisplayUnits units) => Jobs.Study(posted, (loaded, study) =>
    {
        var (shown, other) = InBoth(units, each =>
        {
            var own = (each with { AreaIn = loaded.AreaUnit }).For(loaded.Farm);
            return new { Html = Html.Render<StudyView>((study, own)), Files = StudyFiles.Of(study, own) };
        });
        return Reply.Of(new { shown.Html, shown.Files, InOtherUnits = other });
    });

    // What a search found cannot be had again from its design, so it is worded in both systems of units while it is at hand.
    private static (T Asked, T Other) InBoth<T>(DisplayUnits units, Func<DisplayUnits, T> show) =>
        (show(units), show(units.IsUs ? DisplayUnits.Metric : DisplayUnits.Us));

    private static Job Lateral(Posted posted, DisplayUnits units) =>
        Jobs.Lateral(posted, answer => Reply.Of(new { Html = Html.Render<LateralView>((answer, units)), Files = answer.Files(units) }));
}
