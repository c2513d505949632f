using DripOpt.Host.Input;
using DripOpt.Model.Laterals;
using DripOpt.Model.Messages;
using DripOpt.Solvers.Laterals;

namespace DripOpt.Host.Laterals;

/// <summary>The question put to a lateral file.</summary>
internal enum LateralQuestion
{
    Profile,
    Length,
    Diameter,
}

/// <summary>A lateral file, read for one question. What that question does not need may be missing.</summary>
internal sealed record LateralCase
{
    public required LateralQuestion Question { get; init; }
    public required string Name { get; init; }
    public required string Currency { get; init; }

    /// <summary>One; or for a table of lengths, every bore, slope, spacing and inlet head, the last changing fastest.</summary>
    public required IReadOnlyList<LateralLine> Lines { get; init; }

    public required IReadOnlyList<LateralLimit> Limits { get; init; }

    /// <summary>Of a line whose length is given.</summary>
    public int Outlets { get; init; }

    public IReadOnlyList<LateralSize> Sizes { get; init; } = [];
    public LateralCosts? Costs { get; init; }
    public LateralField? Field { get; init; }

    public IReadOnlyList<DefaultUsed> Defaults { get; init; } = [];

    /// <summary>About the file itself.</summary>
    public IReadOnlyList<Message> Warnings { get; init; } = [];

    public LateralAnswer Answer(int threads, CancellationToken cancellation = default) => Question switch
    {
        LateralQuestion.Profile => new ProfileAnswer(this),
        LateralQuestion.Length => new LengthAnswer(this, threads, cancellation),
        _ => new DiameterAnswer(this, cancellation),
    };
}
