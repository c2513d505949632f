namespace DripOpt.Model.Checking;

/// <summary>What the emitter-by-emitter simulation found.</summary>
public sealed record CheckReport
{
    public required bool Passed { get; init; }
}
