using DripOpt.Model.Cases;
using DripOpt.Model.Catalogs;
using DripOpt.Model.Hydraulics;
using DripOpt.Model.Networks;

namespace DripOpt.Model.Problems;

/// <summary>
/// A case as the solvers and the check need it: fields that ask for water, a source that gives it, and the rules between.
/// Nothing that reads this asks how many fields a case has, or what kind of source.
/// </summary>
internal sealed record DesignProblem
{
    public DesignProblem(FarmCase farm)
    {
        Case = farm;
        Fields = farm.Fields.Count == 0 ? [new(0, farm.Name, farm)]
            : [.. farm.Fields.Select((named, index) => new FieldProblem(index, named.Name, farm.Only(named)))];
        Source = new(farm);
        Day = new(farm.Operation.HoursPerDay, farm.Water.FromHour, farm.Water.ToHour);
        Energy = new(farm.Economics);
    }

    /// <summary>For its prices, losses, catalogue and site. Ask <see cref="Fields"/> for a crop, an emitter or a limit.</summary>
    public FarmCase Case { get; }

    public IReadOnlyList<FieldProblem> Fields { get; init; }
    public Source Source { get; }
    public WorkingDay Day { get; }
    public EnergyPrices Energy { get; }

    public Friction Friction => Case.Friction;
    public Practice Practice => Case.Practice;
    public bool HasRegulators => Case.Operation.Regulators;

    /// <summary>What the source gives if all the land is planted, and watered evenly through the working day.</summary>
    public double MeanFlowM3h =>
        Fields.Sum(one => one.NeedLitresPerDay * one.Land.AreaM2 / WaterNeed.EmitterAreaM2(one.Alone)) / 1000 / Day.Hours;

    /// <summary>In mains and submains, which all fields share.</summary>
    public double MaxVelocityMPerS => Fields.Min(one => one.Limits.MaxVelocityMPerS);

    /// <inheritdoc cref="MaxVelocityMPerS"/>
    public double MinDiameterMm => Fields.Max(one => one.Limits.MinDiameterMm);

    /// <summary>A pipe's rating in this water; null if unknown.</summary>
    public double? RatingM(Pipe pipe) => pipe.RatingM * PipeStrength.Derating(pipe.Material, Case.Water.TemperatureC);

    /// <summary>The most that a pipe may bear at rest. Only what lies before the valves keeps a share for surge.</summary>
    public double? WorkingHeadM(Pipe pipe, PipeKind kind) => RatingM(pipe) * (kind >= PipeKind.Submain ? Practice.WorkingPressure : 1);

    /// <summary>The least that a subunit's valve takes, whether it is a listed one or not.</summary>
    public double ValveLossM(CatalogValve? valve, double flowM3h) =>
        valve?.LossM(flowM3h, HasRegulators) ?? Case.Losses.Regulator.HeadM(flowM3h);

    /// <summary>The problem that a design answers: each field has the emitter and the spacing that the design chose.</summary>
    public static DesignProblem Of(FarmCase farm, Design design)
    {
        var problem = new DesignProblem(farm);
        return problem with { Fields = [.. problem.Fields.Select(one => one.Planted(design.RowsOf(one.Index)))] };
    }
}
