using System.Threading.RateLimiting;

namespace DripOpt.Host.Service.Work;

/// <summary>So many jobs at once, and so many waiting their turn.</summary>
/// <param name="holds">What it is for, as a refusal names it.</param>
internal sealed class Lane(string holds, int width, int queue, int retryAfterSeconds) : IDisposable
{
    private readonly ConcurrencyLimiter _limiter = new(new() { PermitLimit = width, QueueLimit = queue });

    public long Running => width - _limiter.GetStatistics()!.CurrentAvailablePermits;

    public long Waiting => _limiter.GetStatistics()!.CurrentQueuedCount;

    /// <summary>Joins the queue, or throws at once if it is full. Dispose of the turn when the work is done.</summary>
    public Task<RateLimitLease> Join(CancellationToken leave)
    {
        var turn = _limiter.AcquireAsync(1, leave).AsTask();
        return turn is { IsCompletedSuccessfully: true, Result.IsAcquired: false }
            ? throw new Refusal(429,
                $"The service is busy, and its queue of {queue} {holds} is full. Try again in {retryAfterSeconds} s.")
            { RetryAfterSeconds = retryAfterSeconds }
            : turn;
    }

    public void Dispose() => _limiter.Dispose();
}
