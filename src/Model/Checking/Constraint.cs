namespace DripOpt.Model.Checking;

/// <summary>A limit, and where a design stands against it.</summary>
/// <param name="Unit">"m" (a head), "m length", "mm", "m/s", "m3/h", "L/h", "L", "h" or "%".</param>
/// <param name="IsMinimum">Whether the value must be at least the limit, rather than at most.</param>
public sealed record Constraint(string Name, double Value, double Limit, string Unit, bool IsMinimum)
{
    /// <summary>The case key that sets the limit, if one does.</summary>
    public string? Key { get; init; }

    /// <summary>Whether the design presses against the limit.</summary>
    public bool Binding { get; init; }

    /// <summary>The room left, in <see cref="Unit"/>; negative where the limit is broken.</summary>
    public double Margin => IsMinimum ? Value - Limit : Limit - Value;
}
