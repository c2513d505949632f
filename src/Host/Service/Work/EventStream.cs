using System.Buffers;
using System.Net.ServerSentEvents;
using System.Runtime.CompilerServices;
using DripOpt.Solvers;
using ILogger = Serilog.ILogger;

namespace DripOpt.Host.Service.Work;

/// <summary>Answers with server-sent events: "progress" while a job waits and runs, then one "result" or "problem".</summary>
internal sealed class EventStream : IProgress<DesignProgress>
{
    public const string MediaType = "text/event-stream";

    private static readonly TimeSpan Tick = TimeSpan.FromMilliseconds(200);

    // Only the latest is sent, so a slow client never holds up a solver.
    private volatile DesignProgress _latest = new("Waiting for its turn", 0, null, null);

    public static bool IsWanted(HttpRequest request) =>
        request.GetTypedHeaders().Accept.Any(type => type.MediaType == MediaType && type.Quality != 0);

    public void Report(DesignProgress value) =>
        _latest = value with { BestCost = Finite(value.BestCost), LowerBound = Finite(value.LowerBound) };

    public Task SendAsync(HttpResponse response, Task<Reply> job, ILogger log)
    {
        response.ContentType = MediaType;
        response.Headers["X-Accel-Buffering"] = "no";
        var left = response.HttpContext.RequestAborted;
        return SseFormatter.WriteAsync(Events(job, log, left), response.Body, (item, to) => to.Write(item.Data.Body.Span), left);
    }

    private static double? Finite(double? value) => value is { } number && double.IsFinite(number) ? number : null;

    private async IAsyncEnumerable<SseItem<Reply>> Events(Task<Reply> job, ILogger log,
        [EnumeratorCancellation] CancellationToken left)
    {
        do
        {
            yield return new(Reply.Of(_latest), "progress");
            await ((Task)job.WaitAsync(Tick, left)).ConfigureAwait(ConfigureAwaitOptions.SuppressThrowing);
            left.ThrowIfCancellationRequested();
        }
        while (!job.IsCompleted);
        yield return job.Exception is { InnerException: { } failure }
            ? new(Reply.Of(Problem.Of(failure, log)), "problem") : new(await job, "result");
    }
}
