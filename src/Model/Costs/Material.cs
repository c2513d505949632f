namespace DripOpt.Model.Costs;

public enum MaterialGroup
{
    Emitters,
    Pipes,
    Fittings,
    Valves,
    ControlHead,
    Pump,
    Installation,
}

/// <summary>What a dealer supplies, in the order of an order list.</summary>
internal enum Supply
{
    Pipe,
    Dripline,
    Emitter,
    Fitting,
    Valve,
    AirValve,
    FlushValve,
    Filter,
    HeadWorks,
    Pump,
    Control,
}

/// <summary>One line of what to buy.</summary>
/// <param name="Unit">"m", "piece" or "hp".</param>
public sealed record Material(MaterialGroup Group, string Item, double Quantity, string Unit, double UnitPrice)
{
    /// <summary>Its catalogue name, if any.</summary>
    public string? Product { get; init; }

    /// <summary>The bore of the pipe that it is, or that it fits.</summary>
    public double? DiameterMm { get; init; }

    /// <summary>For a pipe, the length in the ground, without waste or rounding.</summary>
    public double? LaidLengthM { get; init; }

    /// <summary>For a pipe sold in rolls or sticks, the length of one. The quantity is a whole number of them.</summary>
    public double? StockLengthM { get; init; }

    public double Cost => Quantity * UnitPrice;

    /// <summary>For a fitting, the item without the names of the pipes that it fits.</summary>
    internal string? Fitting { get; init; }

    /// <summary>For a reducer, the bore at its smaller end.</summary>
    internal double? ReducedMm { get; init; }

    /// <summary>Null for labour, and for what the farm has already.</summary>
    internal Supply? Supply { get; init; }

    /// <summary>What a dealer calls it, where that is not its item. Lines that share this and their product are ordered as one.</summary>
    internal DealersName? DealersName { get; init; }

    /// <summary>False for what is counted but has no price. Only the order list has those.</summary>
    internal bool IsPriced { get; init; } = true;
}
