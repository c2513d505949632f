using DripOpt.Host.Input;
using DripOpt.Model.Fields;

namespace DripOpt.Host.Cases;

/// <summary>The case's <c>field</c> section, and where the water is.</summary>
internal static class FieldSection
{
    private static readonly NumberKey Length = new("field.length", "Length",
        "The rectangle's side along the rows. The water source is at a corner.", Dimension.Length, 1, 50_000)
    { Example = "400 m", Usual = (10, 10_000) };

    private static readonly NumberKey Width = Length with
    {
        Path = "field.width",
        Label = "Width",
        Description = "The rectangle's side across the rows.",
        Example = "250 m",
    };

    private static readonly NumberKey SlopeAlongLength = new("field.slopeAlongLength", "Slope along the length",
        "Positive where the ground rises away from the source.", Dimension.Slope, -1, 1)
    { Default = "0 %", Usual = (-0.3, 0.3) };

    private static readonly NumberKey SlopeAlongWidth = SlopeAlongLength with { Path = "field.slopeAlongWidth", Label = "Slope along the width" };

    public static IReadOnlyList<Key> Keys => KeyTable.DeclaredIn(typeof(FieldSection));

    /// <summary>The land, and the water source in its frame. After an error the field may be a stand-in, but is never null.</summary>
    public static (Field Field, PlanPoint Source) Read(KeyReader read) =>
        (new RectangleField(read.Get(Length), read.Get(Width)) { Terrain = new PlaneTerrain(read.Get(SlopeAlongLength), read.Get(SlopeAlongWidth)) }, default);
}
