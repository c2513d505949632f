using DripOpt.Host.Service.Work;

namespace DripOpt.Host.Service.Page;

/// <summary>The routes that the page calls while a case is being written.</summary>
internal static class InputRoutes
{
    public static void Map(IEndpointRouteBuilder routes, JobRunner jobs)
    {
        foreach (var form in new[] { FormLayout.Farm, FormLayout.Lateral })
        {
            routes.MapGet($"/page/{form.Id}/examples/{{**path}}", context => Example(context, form)).AllowAnonymous();
            routes.MapPage(jobs, $"{form.Id}/open", (posted, _) => Job.Done(FormFiles.Open(posted.File("file"), form)));
            routes.MapPage(jobs, $"{form.Id}/save", (posted, _) => Job.Done(Reply.Of(FormFiles.Save(posted.File(form.Id), form))));
        }
        routes.MapPage(jobs, "farm/preview", (posted, units) => Job.Done(FormPreview.Of(posted.File("case"), units)));
        routes.MapPage(jobs, "farm/picture", (posted, _) => Job.Done(Reply.Of(PicturePlace.Of(posted.File("picture")))));
        routes.MapPage(jobs, "farm/list", (posted, _) => Job.Done(PriceListRows.Of(posted.File("list"))));
    }

    /// <summary>Behind the API key, since a provider's address may hold a key of its own.</summary>
    public static void MapTiles(IEndpointRouteBuilder routes, JobRunner jobs, TileSource? tiles) =>
        routes.MapPage(jobs, "farm/tiles", (_, _) => Job.Done(Reply.Of(tiles)));

    private static Task Example(HttpContext context, FormLayout form) =>
        Examples.Find($"{context.GetRouteValue("path")}", form.Table) is { } example
            ? Reply.Of(FormFiles.Json(form.Current(example))).SendAsync(context.Response)
            : throw new Refusal(404, "There is no such example.");
}
