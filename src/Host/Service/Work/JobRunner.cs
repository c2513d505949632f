using System.Threading.RateLimiting;
using DripOpt.Host.Input;
using DripOpt.Solvers;
using DripOpt.Solvers.Search;
using ILogger = Serilog.ILogger;

namespace DripOpt.Host.Service.Work;

/// <summary>Work whose input has been read and found sound.</summary>
/// <param name="IsSmall">Whether it takes a moment, and so may pass the large jobs.</param>
/// <param name="Run">Gets its threads and where to report progress, and the token that ends its time.</param>
internal sealed record Job(bool IsSmall, Func<DesignOptions, CancellationToken, Reply> Run)
{
    /// <summary>A job for which the reading was all the work.</summary>
    public static Job Done(Reply reply) => new(IsSmall: true, (_, _) => reply);
}

/// <summary>Takes a request through reading, its queue and its work, within the limits, and stops when its client leaves.</summary>
internal sealed class JobRunner(ServiceLimits limits, ILogger log) : IDisposable
{
    private const int SmallBodyBytes = 256 * 1024;
    private const long IdleBytes = 250L << 20;

    private readonly Lane _uploads = new("large uploads", 2, limits.Queue, retryAfterSeconds: 5);
    private readonly Lane _small =
        new("small jobs", Math.Max(2, Environment.ProcessorCount), limits.SmallQueue, retryAfterSeconds: 1);
    private readonly Lane _large = new("large jobs", limits.Workers, limits.Queue, retryAfterSeconds: 10);
    private readonly CancellationTokenSource _stopping = new();

    public long Running => _uploads.Running + _small.Running + _large.Running;

    public long Waiting => _uploads.Waiting + _small.Waiting + _large.Waiting;

    /// <summary>The handler of a route that takes a document and answers with JSON.</summary>
    public RequestDelegate Handler(Func<Posted, Job> read) => async context =>
    {
        using var leave = CancellationTokenSource.CreateLinkedTokenSource(context.RequestAborted, _stopping.Token);
        var (job, time) = await Excusing(ReadAsync(context.Request, read, leave.Token), context);
        var events = EventStream.IsWanted(context.Request) ? new EventStream() : null;
        var turn = (job.IsSmall ? _small : _large).Join(leave.Token);
        var work = Excusing(RunAsync(job, turn, time, events, leave.Token), context);
        try
        {
            await (events?.SendAsync(context.Response, work, log) ?? (await work).SendAsync(context.Response));
        }
        finally
        {
            // However the answer ended, no work outlives it.
            await leave.CancelAsync();
            await ((Task)work).ConfigureAwait(ConfigureAwaitOptions.SuppressThrowing);
        }
    };

    /// <summary>After a grace, running jobs answer with the best that they have, and waiting ones are refused.</summary>
    public void WindDown() => _stopping.CancelAfter(limits.StopGrace);

    public void Dispose()
    {
        foreach (var part in new IDisposable[] { _uploads, _small, _large, _stopping })
            part.Dispose();
    }

    // A large body is read and parsed in a lane of its own, which bounds the memory that bodies hold.
    private async Task<(Job Job, TimeSpan Time)> ReadAsync(HttpRequest request, Func<Posted, Job> read, CancellationToken leave)
    {
        if (request.ContentLength > ServiceLimits.BodyBytes)
            throw TooLarge();
        using var body = new MemoryStream();
        bool isSmall = await ReadUpToAsync(request, body, SmallBodyBytes, leave);
        using var turn = await (isSmall ? _small : _uploads).Join(leave);
        if (!isSmall && !await ReadUpToAsync(request, body, ServiceLimits.BodyBytes, leave))
            throw TooLarge();
        var posted = new Posted(request, body.GetBuffer().AsMemory(0, (int)body.Length));
        var time = posted.TimeLimit(limits.SolveTime);
        var job = read(posted);
        posted.RefuseUnknownParameters();
        return (job, time);

        static Refusal TooLarge() =>
            new(413, $"The body is over {ServiceLimits.BodyBytes / InputLimits.Megabyte} MB, which is the limit.");
    }

    // Returns whether the body ended within the limit.
    private static async Task<bool> ReadUpToAsync(HttpRequest request, MemoryStream body, int limit, CancellationToken leave)
    {
        while (true)
        {
            var read = await request.BodyReader.ReadAsync(leave);
            bool fits = body.Length + read.Buffer.Length <= limit;
            foreach (var chunk in fits ? read.Buffer : default)
                body.Write(chunk.Span);
            request.BodyReader.AdvanceTo(fits ? read.Buffer.End : read.Buffer.Start);
            if (!fits || read.IsCompleted)
                return fits;
        }
    }

    private async Task<Reply> RunAsync(Job job, Task<RateLimitLease> queued, TimeSpan time, EventStream? events,
        CancellationToken leave)
    {
        using var turn = await queued;
        using var stop = CancellationTokenSource.CreateLinkedTokenSource(leave);
        stop.CancelAfter(time);
        events?.Report(new("Starting", 0, null, null));
        int threads = job.IsSmall ? 1 : Math.Max(1, Environment.ProcessorCount / limits.Workers);
        var options = new DesignOptions { Threads = threads, Progress = events };
        try
        {
            return await Task.Run(() => job.Run(options, stop.Token), leave);
        }
        catch (OperationCanceledException) when (!leave.IsCancellationRequested)
        {
            throw new InputException("", null, Posted.TimeLimitName,
                $"there was no result within {time.TotalSeconds:0.###} s. Ask for less, or use the command, which has no limit.");
        }
        finally
        {
            // An idle service would otherwise keep all that its largest job ever took.
            if (!job.IsSmall && _large.Waiting == 0 && _large.Running == 1 && Environment.WorkingSet > IdleBytes)
                GC.Collect(GC.MaxGeneration, GCCollectionMode.Aggressive, blocking: true, compacting: true);
        }
    }

    // A client that is still there is told why its work was dropped.
    private async Task<T> Excusing<T>(Task<T> step, HttpContext context)
    {
        try
        {
            return await step;
        }
        catch (OperationCanceledException) when (_stopping.IsCancellationRequested
            && !context.RequestAborted.IsCancellationRequested)
        {
            throw new Refusal(503, "The service is stopping. Send the request again when it is back.") { RetryAfterSeconds = 10 };
        }
        catch (Exception error) when (MemoryWatch.RanOut(error))
        {
            throw new Refusal(503,
                "The service has too little memory for this now. Try again, or use the command.")
            { RetryAfterSeconds = 10 };
        }
    }
}
