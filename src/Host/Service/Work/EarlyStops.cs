using System.Collections.Concurrent;

namespace DripOpt.Host.Service.Work;

/// <summary>
/// Lets a client end its own running job and still get the best so far, which dropping the request would lose. The client names
/// the job with a random ticket, which is known here only while the job runs.
/// </summary>
internal sealed class EarlyStops
{
    private const string TicketName = "ticket";

    private readonly ConcurrentDictionary<string, CancellationTokenSource> _running = new();

    public Job Stoppable(Posted posted, Job job) => posted.All(TicketName).FirstOrDefault() is not { } ticket ? job : job with
    {
        Run = (options, stop) =>
        {
            using var early = CancellationTokenSource.CreateLinkedTokenSource(stop);
            _running[ticket] = early;
            try
            {
                return job.Run(options, early.Token);
            }
            finally
            {
                lock (_running)
                    _running.TryRemove(ticket, out _);
            }
        },
    };

    /// <returns>False if no such job is running here: it may be waiting, done, or on another copy of the service.</returns>
    public bool Stop(Posted posted)
    {
        lock (_running)
        {
            _running.TryGetValue(posted.All(TicketName).FirstOrDefault() ?? "", out var early);
            early?.Cancel();
            return early is not null;
        }
    }
}
