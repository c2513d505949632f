namespace DripOpt.Model.Fields;

/// <summary>The land to irrigate: a <see cref="RectangleField"/> or an <see cref="OutlineField"/>.</summary>
public abstract record Field
{
    private protected Field()
    {
    }

    /// <summary>In the field's own frame: x east, y north.</summary>
    public Terrain Terrain { get; init; } = PlaneTerrain.Level;

    public abstract double AreaM2 { get; }

    /// <summary>The boundary, in the field's own frame.</summary>
    internal abstract IReadOnlyList<FieldPart> Boundary { get; }
}

/// <summary>The source is at the corner (0, 0). Rows run along the length, which is x.</summary>
public sealed record RectangleField(double LengthM, double WidthM) : Field
{
    public override double AreaM2 => LengthM * WidthM;

    internal override IReadOnlyList<FieldPart> Boundary =>
        [new([new(0, 0), new(LengthM, 0), new(LengthM, WidthM), new(0, WidthM)], [])];
}

/// <summary>One piece of land. A ring does not repeat its first point.</summary>
public sealed record FieldPart(IReadOnlyList<PlanPoint> Shell, IReadOnlyList<IReadOnlyList<PlanPoint>> Holes);

/// <summary>A field of any shape, in metres east and north of a nearby origin.</summary>
public sealed record OutlineField(IReadOnlyList<FieldPart> Parts) : Field
{
    /// <summary>Where the origin is on Earth; null for an outline that is not on the map.</summary>
    public MapAnchor? Anchor { get; init; }

    /// <summary>Clockwise from north. Null lets the optimiser choose.</summary>
    public double? RowDirectionDeg { get; init; }

    /// <summary>A strip inside the boundary that is left unplanted.</summary>
    public double HeadlandM { get; init; }

    public override double AreaM2 => Parts.Sum(part => RingAreaM2(part.Shell) - part.Holes.Sum(RingAreaM2));

    internal override IReadOnlyList<FieldPart> Boundary => Parts;

    private static double RingAreaM2(IReadOnlyList<PlanPoint> ring) =>
        Math.Abs(ring.Zip(ring.Skip(1).Append(ring[0]), (a, b) => a.XM * b.YM - b.XM * a.YM).Sum()) / 2;
}
