using System.Text.Json.Serialization;
using DripOpt.Host.Input;
using DripOpt.Host.Output;
using DripOpt.Model.Laterals;
using DripOpt.Solvers.Laterals;

namespace DripOpt.Host.Laterals;

/// <summary>What every answer's JSON has. Units are metric and named; shares are fractions.</summary>
[JsonDerivedType(typeof(ProfileDocument))]
[JsonDerivedType(typeof(LengthDocument))]
[JsonDerivedType(typeof(DiameterDocument))]
internal abstract class LateralDocument(LateralAnswer answer)
{
    [JsonPropertyOrder(-1)]
    public int Format { get; } = 1;

    [JsonPropertyOrder(-1)]
    public string Name { get; } = answer.Case.Name;

    public IReadOnlyList<DefaultUsed> Defaults { get; } = answer.Case.Defaults;
    public IReadOnlyList<string> Warnings { get; } = answer.Warnings.InMetric();
    public IReadOnlyList<string> Reasons { get; } = answer.Reasons.InMetric();
}

internal sealed class ProfileDocument(LateralAnswer answer) : LateralDocument(answer)
{
    public bool Passed => Reasons.Count == 0;
    public LateralSummary? Summary { get; init; }
    public double? LaminarLengthM { get; init; }
    public IReadOnlyList<ProfilePoint> Points { get; init; } = [];
}

internal sealed class LengthDocument(LateralAnswer answer) : LateralDocument(answer)
{
    /// <summary>Of the only cell; null for a table.</summary>
    public double? LengthM => Cells is [var only] ? only.LengthM : null;

    public IReadOnlyList<LengthCell> Cells { get; init; } = [];
}

internal sealed record LengthCell(
    double DiameterMm, double Slope, double SpacingM, double? InletHeadM, double LengthM, double SafeLengthM,
    IReadOnlyList<LateralMeasure> LimitedBy, LateralSummary? Summary);

internal sealed class DiameterDocument(LateralAnswer answer) : LateralDocument(answer)
{
    public double? DiameterMm => Options.FirstOrDefault(option => option.Chosen)?.DiameterMm;
    public string Currency { get; } = answer.Case.Currency;

    /// <summary>Null for a single line.</summary>
    public FieldAllowance? Field { get; init; }

    public IReadOnlyList<DiameterOption> Options { get; init; } = [];
}

internal sealed record FieldAllowance(double Uniformity, double MinHeadM, double AllowedLossM);

internal sealed record DiameterOption(
    string? Name, double DiameterMm, bool Chosen, IReadOnlyList<LateralMeasure> Fails, AnnualCost? AnnualCostPerM,
    FieldDivision? Division, LateralSummary? Summary);
