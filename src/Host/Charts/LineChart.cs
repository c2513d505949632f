namespace DripOpt.Host.Charts;

/// <summary>A point in the data's units, or in the picture's. A NaN in a series breaks its line.</summary>
internal readonly record struct ChartPoint(double X, double Y);

/// <param name="Name">For the legend, which shows when there are several series. Empty keeps a series out of it.</param>
internal sealed record ChartSeries(string Name, IReadOnlyList<ChartPoint> Points)
{
    /// <summary>Whether each point gets a marker. Series differ in its shape, so that they can be told apart in grey print.</summary>
    public bool Markers { get; init; }

    /// <summary>A limit or a datum, drawn grey and dashed.</summary>
    public bool IsReference { get; init; }
}

/// <summary>A ringed point with a few words beside it.</summary>
internal sealed record ChartMark(ChartPoint At, string Label);

/// <summary>A line chart. Its text may be a user's: it is escaped.</summary>
/// <param name="Description">What the chart shows, for screen readers.</param>
internal sealed record LineChart(string Description, string XTitle, string YTitle, IReadOnlyList<ChartSeries> Series)
{
    /// <summary>Drawn above the chart; leave it out where a page has its own heading.</summary>
    public string? Title { get; init; }

    public IReadOnlyList<ChartMark> Marks { get; init; } = [];
    public bool YFromZero { get; init; }

    /// <summary>Whether x is a count, so that ticks fall on whole numbers.</summary>
    public bool WholeX { get; init; }

    /// <summary>The viewBox. The picture shrinks to fit a narrower page.</summary>
    public int Width { get; init; } = 720;

    public int Height { get; init; } = 400;

    public ChartPicture Draw() => ChartPainter.Draw(this);
}

/// <param name="Svg">One svg element with no ids: a file as it stands, or any number of them inside a page.</param>
/// <param name="Locate">Where a data point is drawn, in the viewBox's units.</param>
internal sealed record ChartPicture(string Svg, int Width, int Height, Func<ChartPoint, ChartPoint> Locate);
