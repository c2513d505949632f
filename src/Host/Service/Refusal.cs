namespace DripOpt.Host.Service;

/// <summary>A request that the service will not take, with its HTTP status and the cure.</summary>
internal sealed class Refusal(int status, string detail) : Exception(detail)
{
    public int Status => status;

    public int? RetryAfterSeconds { get; init; }
}
