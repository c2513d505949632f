using DripOpt.Model.Fields;
using DripOpt.Model.Hydraulics;

namespace DripOpt.Model.Cases;

/// <summary>One field of several, with one crop. What it leaves null is the farm's.</summary>
public sealed record FarmField(string Name, Field Field)
{
    public Crop? Crop { get; init; }
    public Soil? Soil { get; init; }

    /// <summary>A field with an emitter of its own does not choose among the catalogue's.</summary>
    public Emitter? Emitter { get; init; }

    /// <summary>Mains and submains keep to the strictest velocity and bore of any field.</summary>
    public Limits? Limits { get; init; }

    public double? DaysPerSeason { get; init; }
    public double? Efficiency { get; init; }
    public double? Leaching { get; init; }
}

/// <summary>What lies around the fields, in their frame: x east, y north.</summary>
public sealed record Site
{
    /// <summary>Land that no pipe may cross. Where it overlaps a field, nothing is planted.</summary>
    public IReadOnlyList<FieldPart> KeepOut { get; init; } = [];

    /// <summary>Lines along which pipes run between fields. Without any, they take the shortest way.</summary>
    public IReadOnlyList<IReadOnlyList<PlanPoint>> Lanes { get; init; } = [];
}
