using DripOpt.Host.Output;
using NetTopologySuite.Geometries;

namespace DripOpt.Host.Plans;

/// <summary>Where the field lies on a sheet, north up. Pixels count from the top left, four to a millimetre of paper.</summary>
/// <param name="Origin">The field position of the top left corner.</param>
internal sealed record PlanFrame(double WidthPx, double HeightPx, double MetresPerPx, Coordinate Origin)
{
    public const double PxPerMm = 4;

    // Room round the field for labels and the north arrow.
    private const double MarginPx = 42;

    private const double PaperEdgePx = 40, PaperTitlePx = 50;

    private static readonly (string Name, double LongMm, double ShortMm)[]
        IsoPapers = [("A4", 297, 210), ("A3", 420, 297), ("A2", 594, 420), ("A1", 841, 594), ("A0", 1189, 841)],
        UsPapers = [("Letter", 279.4, 215.9), ("ANSI B", 431.8, 279.4), ("ANSI C", 558.8, 431.8), ("ANSI D", 863.6, 558.8),
            ("ANSI E", 1117.6, 863.6)];

    private static readonly double[] ScaleSteps = [1, 1.25, 1.5, 2, 2.5, 3, 4, 5, 6, 7.5, 10];

    /// <summary>Such as "1:2,000 on A3"; null on a page, which has no fixed size.</summary>
    public string? PaperScale { get; init; }

    /// <summary>How much larger the title and legend are drawn, on large paper.</summary>
    public double LegendZoom { get; init; } = 1;

    /// <summary>Kept clear on every side.</summary>
    public double EdgePx => PaperScale is null ? 4 : PaperEdgePx * LegendZoom;

    public double MapTopPx => PaperScale is null ? 0 : (PaperEdgePx + PaperTitlePx) * LegendZoom;

    public double LegendTopPx { get; init; }

    /// <summary>A picture for a page or a screen, with text that can be read at the page's width.</summary>
    /// <param name="legendHeightPx">For a legend of a given width.</param>
    /// <param name="room">The picture's width, and the greatest height of the land in it.</param>
    public static PlanFrame ForPage(Envelope land, Func<double, double> legendHeightPx, (double WidthPx, double LandPx) room)
    {
        double metresPerPx = Math.Max(land.Width / (room.WidthPx - 2 * MarginPx), land.Height / room.LandPx);
        double mapPx = Math.Ceiling(land.Height / metresPerPx + 2 * MarginPx);
        var frame = new PlanFrame(room.WidthPx, 0, metresPerPx, land.Centre) { LegendTopPx = mapPx };
        return frame.Centred(land) with { HeightPx = mapPx + legendHeightPx(room.WidthPx - 2 * frame.EdgePx) };
    }

    /// <summary>The smallest standard paper that gives a pixel to so much ground or less, at a round scale.</summary>
    public static PlanFrame ForPaper(Envelope land, Func<double, double> legendHeightPx, double mostMetresPerPx, bool us)
    {
        var frames = (us ? UsPapers : IsoPapers)
            .Select(paper => new[] { On(paper.Name, paper.LongMm, paper.ShortMm), On(paper.Name, paper.ShortMm, paper.LongMm) }
                .MinBy(frame => frame.MetresPerPx)!).ToArray();
        return Array.Find(frames, frame => frame.MetresPerPx <= mostMetresPerPx) ?? frames[^1];

        PlanFrame On(string paper, double widthMm, double heightMm)
        {
            double widthPx = widthMm * PxPerMm, heightPx = heightMm * PxPerMm;
            double zoom = Math.Max(1, Math.Max(widthMm, heightMm) / 400);
            double innerPx = widthPx - 2 * PaperEdgePx * zoom;
            double legendTopPx = heightPx - (PaperEdgePx + legendHeightPx(innerPx / zoom)) * zoom;
            double roomPx = Math.Max(1, legendTopPx - (PaperEdgePx + PaperTitlePx) * zoom - 2 * MarginPx);
            double least = Math.Max(land.Width / (innerPx - 2 * MarginPx), land.Height / roomPx) * 1000 * PxPerMm / (us ? 12 : 1);
            double power = Math.Pow(10, Math.Floor(Math.Log10(least)));
            double scale = ScaleSteps.First(step => step * power >= least) * power;
            return new PlanFrame(widthPx, heightPx, scale * (us ? 12 : 1) / 1000 / PxPerMm, land.Centre)
            {
                PaperScale = us ? $"1 in = {Figures.Brief(scale)} ft on {paper}" : $"1:{Figures.Brief(scale)} on {paper}",
                LegendTopPx = legendTopPx,
                LegendZoom = zoom,
            }.Centred(land);
        }
    }

    /// <summary>The same sheet, measured in the legend's pixels.</summary>
    public PlanFrame ForLegend() => new(WidthPx / LegendZoom, HeightPx / LegendZoom, MetresPerPx * LegendZoom, Origin)
    {
        PaperScale = PaperScale,
        LegendTopPx = LegendTopPx / LegendZoom,
    };

    public Coordinate ToField(double xPx, double yPx) => new(Origin.X + xPx * MetresPerPx, Origin.Y - yPx * MetresPerPx);

    public (double X, double Y) ToSheet(Coordinate at) => ((at.X - Origin.X) / MetresPerPx, (Origin.Y - at.Y) / MetresPerPx);

    private PlanFrame Centred(Envelope land) => this with
    {
        Origin = new(land.Centre.X - WidthPx / 2 * MetresPerPx, land.Centre.Y + (MapTopPx + LegendTopPx) / 2 * MetresPerPx),
    };
}
