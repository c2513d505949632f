using DripOpt.Model.Checking;
using DripOpt.Model.Costs;
using DripOpt.Model.Messages;
using DripOpt.Model.Networks;

namespace DripOpt.Solvers;

public enum DesignStatus
{
    /// <summary>Proved within 0.01 % of the least cost, over what <see cref="DesignResult.Proof"/> says.</summary>
    Optimal,
    Feasible,

    /// <summary>Proved to have no design, over what <see cref="DesignResult.Proof"/> says.</summary>
    Infeasible,

    /// <summary>No design was found, and none was ruled out.</summary>
    Unknown,
}

/// <summary>Why a search ended.</summary>
public enum StopReason
{
    /// <summary>Nothing was left to search: the gap was closed, or every candidate was ruled out.</summary>
    Proof,

    /// <summary>It had done as much work as it allows itself. The same case ends at the same point on any machine.</summary>
    Work,

    Time,
    Memory,
    Cancel,
}

/// <summary>The layouts over which a lower bound, or a proof that there is no design, holds.</summary>
public enum BoundCoverage
{
    /// <summary>Another layout may cost less.</summary>
    LayoutsTried,

    AllLayouts,
}

public sealed record DesignResult
{
    public required DesignStatus Status { get; init; }

    /// <summary>Null where there is no design; <see cref="Reasons"/> then says why.</summary>
    public Solution? Solution { get; init; }

    /// <summary>In plain words: what was searched, and what the status and the bound hold for.</summary>
    public required string Proof { get; init; }

    /// <summary>The best design found for each shift count, the chosen one among them.</summary>
    public IReadOnlyList<ShiftOption> ShiftOptions { get; init; } = [];

    /// <summary>What the limits that bind cost.</summary>
    public IReadOnlyList<LimitPrice> LimitPrices { get; init; } = [];

    /// <summary>The same farm designed by rule of thumb from the same catalogue, passing the same check.</summary>
    public Solution? RuleOfThumb { get; init; }

    /// <summary>Where the planner has settled some of the layout, the same farm designed without that, and all new.</summary>
    public Solution? WithoutLayout { get; init; }

    public IReadOnlyList<string> Warnings { get; init; } = [];

    /// <summary>What conflicts, and what change would give a design.</summary>
    public IReadOnlyList<string> Reasons { get; init; } = [];

    public StopReason StoppedBy { get; init; }
    public BoundCoverage BoundCovers { get; init; }

    /// <summary>What <see cref="Proof"/> says, as data. Null in a result that a caller made.</summary>
    internal Message? ProofMessage { get; private init; }

    /// <summary>What <see cref="Warnings"/> says, as data. Setting it words them.</summary>
    internal IReadOnlyList<Message> WarningMessages { get; init => (field, Warnings) = (value, InMetric(value)); } = [];

    /// <summary>What <see cref="Reasons"/> says, as data. Setting it words them.</summary>
    internal IReadOnlyList<Message> ReasonMessages { get; init => (field, Reasons) = (value, InMetric(value)); } = [];

    internal static DesignResult Of(DesignStatus status, Message proof) =>
        new() { Status = status, Proof = proof.ToString(), ProofMessage = proof };

    internal DesignResult Claiming(DesignStatus status, Message proof) =>
        this with { Status = status, Proof = proof.ToString(), ProofMessage = proof };

    private static string[] InMetric(IEnumerable<Message> messages) => [.. messages.Select(message => message.ToString())];
}

/// <summary>A design, priced and checked.</summary>
public sealed record Solution
{
    public required Design Design { get; init; }
    public required DesignCost Cost { get; init; }
    public required OperatingPoint Operation { get; init; }
    public required IReadOnlyList<Material> Materials { get; init; }

    /// <summary>The limits as the solver judged them.</summary>
    public required IReadOnlyList<Constraint> Constraints { get; init; }

    public required CheckReport Check { get; init; }

    /// <summary>Null unless the field is a rectangle.</summary>
    public SubunitGrid? Grid { get; init; }

    /// <summary>The bore of each kind of pipe; null unless sizing is continuous.</summary>
    public IReadOnlyDictionary<PipeKind, double>? DiametersMm { get; init; }

    internal ShiftOption AsOption() => new(Design.Shifts.Count, Design.Subunits.Count, Cost, Operation, Grid);
}

/// <param name="Energy">Its present value.</param>
/// <param name="LowerBound">No design in the search space costs less; null where the solver proves nothing.</param>
public sealed record DesignCost(double Capital, double Energy, double? LowerBound)
{
    internal const double OptimalGap = 1e-4;

    public double Total => Capital + Energy;

    /// <summary>The largest share of the total that a better design could save. A bound above the total makes it negative.</summary>
    public double? Gap => LowerBound is not { } bound ? null : Total > 0 ? 1 - bound / Total : 0;

    internal DesignStatus Status => Gap <= OptimalGap ? DesignStatus.Optimal : DesignStatus.Feasible;
}

/// <summary>Mean emitter head and flow, the pump's duty, and the hours of all shifts together.</summary>
public sealed record OperatingPoint(
    double EmitterHeadM, double EmitterFlowLph, double FlowM3h, double TotalHeadM, double PowerKw, double HoursPerDay);

public sealed record ShiftOption(int Shifts, int Subunits, DesignCost Cost, OperatingPoint Operation, SubunitGrid? Grid);

/// <summary>What easing one limit by a step saves, found by designing the farm again.</summary>
/// <param name="Key">The case key.</param>
/// <param name="Change">The step in words, such as "one more hour a day".</param>
public sealed record LimitPrice(string Key, string Change, double Saving)
{
    /// <summary>What <see cref="Change"/> says, as data. Null in a price that a caller made.</summary>
    internal Message? ChangeMessage { get; init; }
}
