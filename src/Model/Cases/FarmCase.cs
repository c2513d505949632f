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

    /// <summary>
    /// Several fields on the one supply, set by <see cref="WithFields"/>. <see cref="Field"/> is then all their land together,
    /// with the ground under it. If empty, that field is the only one.
    /// </summary>
    public IReadOnlyList<FarmField> Fields { get; private init; } = [];

    public Site Site { get; init; } = new();
    public PlannersLayout Layout { get; init; } = new();
    public Practice Practice { get; init; } = new();
    public Installation Installation { get; init; } = new();

    internal Friction Friction => new(Friction.WaterViscosityM2PerS(Water.TemperatureC), Losses.RoughnessMm);

    /// <summary>
    /// This farm with these fields in place of its own. They share the frame, the terrain and the map anchor of the first.
    /// </summary>
    public FarmCase WithFields(IReadOnlyList<FarmField> fields)
    {
        ArgumentNullException.ThrowIfNull(fields);
        ArgumentOutOfRangeException.ThrowIfZero(fields.Count);
        var first = fields[0].Field;
        var land = fields.Count == 1 ? first
            : new OutlineField(FieldShapes.Union(fields.SelectMany(named => named.Field.Boundary)).ToParts())
            {
                Terrain = first.Terrain,
                Anchor = (first as OutlineField)?.Anchor,
            };
        return this with { Field = land, Fields = fields };
    }

    /// <summary>The case key that holds its land.</summary>
    internal string LandKey => Fields.Count == 0 ? "field" : "fields";

    /// <summary>Each field as a farm of its own.</summary>
    internal IEnumerable<FarmCase> EachAlone => Fields.Count == 0 ? [this] : Fields.Select(Only);

    /// <summary>One of <see cref="Fields"/> as a farm of its own, on the same source.</summary>
    internal FarmCase Only(FarmField named) => this with
    {
        Fields = [],
        Field = named.Field with { Terrain = Field.Terrain },
        Crop = named.Crop ?? Crop,
        Soil = named.Soil ?? Soil,
        Emitter = named.Emitter ?? Emitter,
        Limits = named.Limits ?? Limits,
        Catalog = named.Emitter is null || Catalog is null ? Catalog : Catalog with { Emitters = [] },
        Operation = Operation with
        {
            DaysPerSeason = named.DaysPerSeason ?? Operation.DaysPerSeason,
            Efficiency = named.Efficiency ?? Operation.Efficiency,
            Leaching = named.Leaching ?? Operation.Leaching,
        },
    };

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

    /// <summary>With several laterals to a crop row, their mean spacing: the rows' spacing over their number.</summary>
    public required double LateralSpacingM { get; init; }

    public int LateralsPerRow { get; init; } = 1;

    /// <summary>Between the laterals of one crop row, which lie evenly about it.</summary>
    public double LateralGapM { get; init; }

    internal double RowSpacingM => LateralSpacingM * LateralsPerRow;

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

    /// <summary>False for plain valves, which pass whatever head reaches them.</summary>
    public bool Regulators { get; init; } = true;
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
