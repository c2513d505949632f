using System.Text.RegularExpressions;

namespace DripOpt.Host.Fields.Coordinates;

/// <summary>What a text says of a file's coordinates, in any of the dialects of a .prj file or as a code.</summary>
/// <param name="Horizontal">Null if it cannot be used.</param>
/// <param name="HeightUnitM">Negative for depths; null if the text gives none.</param>
internal sealed partial record StatedSystem(CoordinateSystem? Horizontal, double? HeightUnitM)
{
    private const int MostLength = 20_000;

    public static StatedSystem Of(string text)
    {
        text = text.Length > MostLength ? "" : text.Trim().TrimEnd('\0');
        if (text.Contains('[') || text.EndsWith(')'))
            return WktNode.Parse(text) is { } root ? new(WktSystems.Horizontal(root), WktSystems.HeightUnitM(root)) : new(null, null);
        if (text.Contains("+proj=", StringComparison.Ordinal))
            return KeywordSystems.FromProj(text);
        if (text.StartsWith("Projection", StringComparison.OrdinalIgnoreCase))
            return KeywordSystems.FromArcInfo(text);
        if (text.Contains("CRS84", StringComparison.OrdinalIgnoreCase) || text == "CRS:84")
            return new(new("WGS 84", Datum.Wgs84, null, 1), null);

        // Germany's cadastres have names of their own.
        if (GermanUtm().Match(text) is { Success: true } zone)
            return Of($"EPSG:258{zone.Groups[1].Value}");
        int[] codes = [.. Code().Matches(text).Select(match => int.Parse(match.Groups[1].ValueSpan))];
        return codes is [var first, ..] ? new(Epsg.System(first), Epsg.HeightUnitM(codes[^1])) : new(null, null);
    }

    // 2227, EPSG:2227+6360, urn:ogc:def:crs:EPSG:6.6:2227, .../def/crs/EPSG/0/2227 or .../epsg.xml#2227.
    [GeneratedRegex(@"(?:^|EPSG(?:\.xml#|/[0-9.]+/|:[0-9.]*:|: ?| )|(?<=[0-9])\+|ESRI::?(?=10))([0-9]{4,6})(?![0-9.])",
        RegexOptions.IgnoreCase)]
    private static partial Regex Code();

    [GeneratedRegex("^urn:adv:crs:ETRS89_UTM(3[23])")]
    private static partial Regex GermanUtm();
}
