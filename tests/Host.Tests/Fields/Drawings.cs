using DripOpt.Host.Input;

namespace DripOpt.Host.Tests.Fields;

/// <summary>DXF files, written as codes and values with spaces between. An underscore in a value is a space.</summary>
internal static class Drawings
{
    public const string Plot = "0 LWPOLYLINE 8 FIELD 70 1 10 0 20 0 10 100 20 0 10 100 20 60 10 0 20 60";

    /// <param name="unit">The header's $INSUNITS: 1 for inches, 2 for feet, 4 for millimetres and 6 for metres.</param>
    public static string Text(string entities, int unit = 6, string blocks = "") => string.Join('\n',
        ($"0 SECTION 2 HEADER 9 $INSUNITS 70 {unit} 0 ENDSEC 0 SECTION 2 BLOCKS {blocks} 0 ENDSEC 0 SECTION 2 ENTITIES {entities} 0 "
            + $"ENDSEC 0 EOF")
        .Split([' ', '\n'], StringSplitOptions.RemoveEmptyEntries)).Replace('_', ' ') + "\n";

    public static InputFile File(string entities, int unit = 6, string blocks = "") =>
        InputFile.FromText("site.dxf", Text(entities, unit, blocks));

    public static string Inline(string entities, int unit = 6, string blocks = "") =>
        FieldCases.Inline("site.dxf", Text(entities, unit, blocks));

    /// <summary>A line from south to north, at a height.</summary>
    public static string Contour(double x, double z, string layer = "CONTOURS") =>
        $"0 LWPOLYLINE 8 {layer} 38 {z} 70 0 10 {x} 20 -10 10 {x} 20 70 ";
}
