using DripOpt.Model.Catalogs;
using DripOpt.Model.Costs;
using DripOpt.Model.Fields;
using DripOpt.Model.Hydraulics;

namespace DripOpt.Model.Cases;

/// <summary>Which constraints continuous sizing obeys.</summary>
public enum Rules
{
    /// <summary>The rules to plan a farm on.</summary>
    Corrected,

    /// <summary>Sharaf, Hassan and Mahmoud's problem as printed, for comparing with their paper.</summary>
    Published,
}

public enum Sizing
{
    /// <summary>Any bore, priced by curves.</summary>
    Continuous,

    /// <summary>Only the products in <see cref="FarmCase.Catalog"/>.</summary>
    Catalog,
}

/// <summary>All that a planner says about a farm. Shares are fractions; money is in <see cref="Currency"/>.</summary>
public sealed record FarmCase
{
    public string Name { get; init; } = "Farm";
    public string Currency { get; init; } = "";
    public Rules Rules { get; init; }
    public Sizing Sizing { get; init; }
    public required Field Field { get; init; }
    public required Crop Crop { get; init; }
    public required Soil Soil { get; init; }
    public required Emitter Emitter { get; init; }
    public required WaterSource Water { get; init; }
    public required Operation Operation { get; init; }
    public required Limits Limits { get; init; }
    public required Economics Economics { get; init; }
    public required Prices Prices { get; init; }
    public required Losses Losses { get; init; }
    public Catalog? Catalog { get; init; }

    /// <summary>This farm with a catalogue emitter in place of its own. A dripline brings its spacing; the plants stay.</summary>
    internal FarmCase WithEmitter(CatalogEmitter? product)
    {
        if (product is null)
            return this;
        double spacingM = product.SpacingM ?? Crop.EmitterSpacingM;
        double perPlant = Math.Max(1, Crop.EmittersPerPlant * Crop.EmitterSpacingM / spacingM);
        return this with { Emitter = product.Emitter, Crop = Crop with { EmitterSpacingM = spacingM, EmittersPerPlant = perPlant } };
    }
}

public sealed record Crop
{
    public required double EmitterSpacingM { get; init; }
    public required double LateralSpacingM { get; init; }
    public double EmittersPerPlant { get; init; } = 1;
    public required double ReferenceEtMmPerDay { get; init; }
    public double CropCoefficient { get; init; } = 1;
    public double CoverFactor { get; init; } = 1;
    public required double RootDepthM { get; init; }
    public required double AllowedDepletion { get; init; }
}

public sealed record Soil
{
    public required double FieldCapacity { get; init; }
    public required double WiltingPoint { get; init; }
    public required double WettedArea { get; init; }
    public required double InfiltrationMmPerH { get; init; }
}

public sealed record WaterSource
{
    public required double AvailableFlowM3h { get; init; }

    /// <summary>From the water's surface to the ground at the source: the pump pays for it, the pipes never feel it.</summary>
    public double LiftM { get; init; }

    public double TemperatureC { get; init; } = 20;

    /// <summary>In metres east and north, as the outline is. A rectangle's source is its corner (0, 0).</summary>
    public PlanPoint Location { get; init; }
}

public sealed record Operation
{
    public required double HoursPerDay { get; init; }

    /// <summary>The season, counted as so many days at peak demand.</summary>
    public required double DaysPerSeason { get; init; }

    public required double Efficiency { get; init; }
    public double Leaching { get; init; }
    public required double PumpEfficiency { get; init; }

    /// <summary>Null lets the optimiser choose.</summary>
    public int? Shifts { get; init; }
}

/// <summary>A range of lengths, ends included.</summary>
public readonly record struct LengthRange(double MinM, double MaxM)
{
    internal bool Contains(double lengthM) => lengthM >= MinM - 1e-9 && lengthM <= MaxM + 1e-9;
}

public sealed record Limits
{
    /// <summary>The least emission uniformity of any subunit.</summary>
    public required double Uniformity { get; init; }

    /// <summary>In mains and submains.</summary>
    public required double MaxVelocityMPerS { get; init; }

    public double MinDiameterMm { get; init; } = 1;

    /// <summary>The loss in main and submain, as a share of the mean emitter head. Null sets no limit.</summary>
    public double? SupplyLoss { get; init; }

    /// <summary>Half a lateral's span: the arm on either side of a central manifold.</summary>
    public required LengthRange LateralLength { get; init; }

    /// <summary>Half a manifold's span: the arm on either side of a central inlet.</summary>
    public required LengthRange ManifoldLength { get; init; }
}
