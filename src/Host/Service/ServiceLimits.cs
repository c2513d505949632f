using DripOpt.Host.Input;

namespace DripOpt.Host.Service;

/// <summary>The most that the service takes on. The readers' own limits hold too.</summary>
internal sealed record ServiceLimits
{
    public const int BodyBytes = InputLimits.FileBytes;
    public const long Emitters = 25_000_000;
    public const int StudyPoints = 200;

    /// <summary>Of one request's work, from when its turn comes.</summary>
    public TimeSpan SolveTime { get; init; } = TimeSpan.FromMinutes(5);

    /// <summary>Large jobs that run at once. Each uses its share of the cores, and some hundreds of MB.</summary>
    public int Workers { get; init; } = Math.Max(1, Environment.ProcessorCount / 2);

    /// <summary>Large jobs that may wait their turn.</summary>
    public int Queue { get; init; } = 8;

    /// <summary>Small jobs that may wait their turn.</summary>
    public int SmallQueue { get; init; } = 256;

    /// <summary>How long work may go on after the service is told to stop, before it must answer with what it has.</summary>
    public TimeSpan StopGrace { get; init; } = TimeSpan.FromSeconds(3);
}
