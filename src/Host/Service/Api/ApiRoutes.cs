using System.Text;
using DripOpt.Host.Checks;
using DripOpt.Host.Designs;
using DripOpt.Host.Laterals;
using DripOpt.Host.Output;
using DripOpt.Host.Service.Work;
using DripOpt.Host.Studies;

namespace DripOpt.Host.Service.Api;

/// <summary>The routes for programs. Each answers with what its command prints for <c>--json</c>.</summary>
internal static class ApiRoutes
{
    public static void Map(IEndpointRouteBuilder routes, JobRunner jobs, Lazy<Reply> openApi)
    {
        Post("designs", posted => Jobs.Design(posted, (loaded, result, _) => new(DesignFile.Write(loaded, result))));
        Post("checks", posted => Jobs.Check(posted, report => new(JsonText.Write(json => CheckJson.Write(json, report)))));
        Post("reports", posted => Jobs.Report(posted, (loaded, result) => new(DesignFile.Write(loaded, result))));
        Post("studies", posted => Jobs.Study(posted, (_, study) => new(StudyJson.Of(study))));
        Post("laterals", posted => Jobs.Lateral(posted, answer => new(Encoding.UTF8.GetBytes(LateralJson.Text(answer.Document)))));
        routes.MapGet("/openapi/v1.json", context => openApi.Value.SendAsync(context.Response)).AllowAnonymous();
        routes.MapGet("/healthz", context => Reply.Of(new { Status = "ok", jobs.Running, jobs.Waiting }).SendAsync(context.Response))
            .AllowAnonymous();

        void Post(string name, Func<Posted, Job> read) => routes.MapPost($"/api/v1/{name}", jobs.Handler(read));
    }
}
