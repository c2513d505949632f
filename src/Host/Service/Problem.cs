using DripOpt.Host.Input;
using Microsoft.AspNetCore.WebUtilities;
using ILogger = Serilog.ILogger;

namespace DripOpt.Host.Service;

/// <summary>The answer to every request that fails: problem details, as in RFC 9457.</summary>
internal sealed record Problem(int Status, string Detail)
{
    public string Type { get; } = "about:blank";

    public string Title => ReasonPhrases.GetReasonPhrase(Status);

    /// <summary>Each thing that is wrong with the input.</summary>
    public IReadOnlyList<InputError> Errors { get; init; } = [];

    /// <summary>A fault of our own is logged, and the caller is told nothing of it.</summary>
    public static Problem Of(Exception failure, ILogger log)
    {
        switch (failure)
        {
            case InputException bad:
                return new(400, bad.Message) { Errors = bad.Errors };
            case Refusal refusal:
                return new(refusal.Status, refusal.Message);
            case BadHttpRequestException bad:
                return new(bad.StatusCode, bad.Message);
            default:
                log.Error(failure, "A request failed");
                return new(500, "dripopt failed, through its own fault. Its log says where.");
        }
    }

    /// <summary>Middleware that answers whatever the rest throws, and whatever no route takes.</summary>
    public static async Task CatchAsync(HttpContext context, RequestDelegate next, ILogger log)
    {
        var response = context.Response;
        try
        {
            await next(context);
            if (response is { HasStarted: false, StatusCode: 404 })
                throw new Refusal(404, "There is nothing at this path. /openapi/v1.json lists the routes.");
            if (response is { HasStarted: false, StatusCode: 405 })
                throw new Refusal(405, $"This path takes only {response.Headers.Allow}.");
        }
        catch (Exception failure) when (failure is Microsoft.AspNetCore.Connections.ConnectionResetException
            || (context.RequestAborted.IsCancellationRequested && failure is OperationCanceledException or IOException))
        {
            if (!response.HasStarted)
                response.StatusCode = StatusCodes.Status499ClientClosedRequest;
            context.Abort();
        }
        catch (Exception failure) when (!response.HasStarted)
        {
            var problem = Of(failure, log);
            response.StatusCode = problem.Status;
            if (failure is Refusal { RetryAfterSeconds: { } seconds })
                response.Headers.RetryAfter = $"{seconds}";
            await Reply.Of(problem).SendAsync(response, "application/problem+json");
        }
    }
}
