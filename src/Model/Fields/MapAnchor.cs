namespace DripOpt.Model.Fields;

/// <summary>The WGS 84 position of a field's origin.</summary>
public sealed record MapAnchor(double LongitudeDeg, double LatitudeDeg);
