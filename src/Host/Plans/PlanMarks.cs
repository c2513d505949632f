using NetTopologySuite.Geometries;

namespace DripOpt.Host.Plans;

/// <summary>A colour for the screen, and the nearest of AutoCAD's numbered ones that shows on both black and white.</summary>
internal readonly record struct Ink(string Rgb, int Cad);

/// <summary>How a shape is drawn. Sizes are in the sheet's pixels.</summary>
internal sealed record Pen(Ink? Line, double WidthPx = 1, Ink? Fill = null)
{
    public string? Dashes { get; init; }
    public double Opacity { get; init; } = 1;

    /// <summary>Edged in white, so that it shows where it shares a trench with a wider pipe.</summary>
    public bool Cased { get; init; }

    /// <summary>From 1 to 3, a hatching that tells apart fills of one colour.</summary>
    public int Hatch { get; init; }
}

/// <summary>Something to draw, placed in metres east and north. SVG and DXF are written from the same marks.</summary>
internal abstract record Mark(PlanLayer Layer);

internal sealed record ShapeMark(PlanLayer Layer, Geometry Shape, Pen Pen, PlanFeature? Feature = null) : Mark(Layer);

/// <param name="At">The middle of the text, or of its left end.</param>
internal sealed record TextMark(PlanLayer Layer, string Text, Coordinate At, double SizePx) : Mark(Layer)
{
    public bool FromLeft { get; init; }
    public bool Bold { get; init; }

    /// <summary>Anticlockwise.</summary>
    public double AngleDeg { get; init; }

    public Ink Ink { get; init; } = PlanStyle.Dark;

    /// <summary>An estimate for Arial, on the generous side.</summary>
    public static double WidthPx(string text, double sizePx) => sizePx * text.Sum(letter => letter switch
    {
        ' ' or '.' or ',' or ':' or 'i' or 'l' or 't' or 'f' or '(' or ')' or '/' => 0.31,
        >= '\u2E80' or 'm' or 'M' or 'W' => 0.95,
        _ => char.IsUpper(letter) ? 0.72 : 0.57,
    });

    public static string Shortened(string text, int most) =>
        text.Length <= most ? text : text[..(char.IsLowSurrogate(text[most - 1]) ? most - 2 : most - 1)] + "…";
}

/// <summary>Colours and symbols. Nothing rests on hue alone: pipes differ in weight, and subunits name their shift.</summary>
internal static class PlanStyle
{
    public static readonly Ink Dark = new("#16191c", 7), White = new("#ffffff", 255), Earth = new("#6b4a1f", 35),
        Leaf = new("#0d4a1c", 96);

    // Paul Tol's "light" scheme, made for labelled cells and for colour-blind readers.
    private static readonly Ink[] ShiftInks =
    [
        new("#77aadd", 151), new("#eedd88", 41), new("#ee8866", 21), new("#44bb99", 113), new("#ffaabb", 241),
        new("#99ddff", 131), new("#bbcc33", 62), new("#dddddd", 254), new("#aaaa00", 53),
    ];

    public static Pen OfShift(int? shift) => shift is not { } number
        ? new(Dark, 0.3, White)
        : new(White, 1.8, ShiftInks[(number - 1) % ShiftInks.Length]) { Hatch = (number - 1) / ShiftInks.Length % 4 };

    public static Pen Of(PlanLayer layer) => layer switch
    {
        PlanLayer.Main => new(new("#16191c", 7), 5.5),
        PlanLayer.Existing => new(new("#00694f", 116), 5.5) { Dashes = "12 4" },
        PlanLayer.Submain => new(new("#0a2f8f", 170), 3.8),
        PlanLayer.Manifold => new(new("#850b02", 12), 1.6) { Cased = true },
        PlanLayer.FlushManifold => new(new("#5b2a86", 190), 1.6) { Dashes = "7 2.5" },
        PlanLayer.FlushValve => new(Dark, 0.8, new("#5b2a86", 190)),
        PlanLayer.AirValve => new(Dark, 1, new("#7fe3ff", 131)),
        PlanLayer.Auxiliary => new(new("#16191c", 202), 1.2) { Dashes = "4 2.5" },
        PlanLayer.Lateral => new(new("#16191c", 8), 0.5) { Opacity = 0.28 },
        PlanLayer.Contour => new(Earth, 0.9) { Dashes = "1 3", Opacity = 0.85 },
        PlanLayer.Field => new(new("#3d4a52", 94), 1),
        PlanLayer.KeepOut => new(new("#6e6e6e", 8), 1, new("#b9b4ae", 9)) { Hatch = 1, Dashes = "5 2" },
        PlanLayer.Lane => new(new("#d9c7a0", 43), 10),
        PlanLayer.HeadWorks => new(Dark, 1.5, new("#ffd23f", 50)),
        PlanLayer.Source => new(Dark, 1.5, new("#00a2e8", 140)),
        _ => new(Dark, 1, White),
    };

    /// <summary>
    /// The sign for a point: a bow tie along its pipe for a valve, a diamond for a reducer, squares for a flush valve and
    /// the head works, a wedge standing on its place for an air valve, and a disc for the source.
    /// </summary>
    public static Geometry Symbol(PlanLayer layer, Coordinate at, double metresPerPx, double angleRad = 0)
    {
        var (sin, cos) = Math.SinCos(angleRad);
        return layer switch
        {
            PlanLayer.Valve =>
                new MultiPolygon([Shape((0, 0), (-4.5, 3.6), (-4.5, -3.6)), Shape((0, 0), (4.5, -3.6), (4.5, 3.6))]),
            PlanLayer.Reducer => Shape((3.4, 0), (0, 3.4), (-3.4, 0), (0, -3.4)),
            PlanLayer.FlushValve => Shape((2.4, 2.4), (-2.4, 2.4), (-2.4, -2.4), (2.4, -2.4)),
            PlanLayer.AirValve => Shape((0, 0), (4.5, 13), (-4.5, 13)),
            PlanLayer.HeadWorks => Shape((6.5, 6.5), (-6.5, 6.5), (-6.5, -6.5), (6.5, -6.5)),
            _ => new Point(at).Buffer(8 * metresPerPx, 6),
        };

        Polygon Shape(params (double X, double Y)[] corners) => new(new([.. corners.Append(corners[0]).Select(corner =>
            new Coordinate(at.X + (corner.X * cos - corner.Y * sin) * metresPerPx,
                at.Y + (corner.X * sin + corner.Y * cos) * metresPerPx))]));
    }
}
