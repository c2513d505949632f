using DripOpt.Model.Fields;
using DripOpt.Model.Networks;

namespace DripOpt.Model.Cases;

/// <summary>A rectangle's emitters, centred in it, and the ways to share them among subunits.</summary>
internal sealed class RectangleTiling(FarmCase farm, RectangleField land)
{
    private readonly double _emitterSpacingM = farm.Crop.EmitterSpacingM, _rowSpacingM = farm.Crop.RowSpacingM;
    private readonly Crop _crop = farm.Crop;

    public int EmitterColumns => Whole.Floor(land.LengthM / _emitterSpacingM);

    public int LateralRows => PlantedRows * _crop.LateralsPerRow;

    private int PlantedRows => Whole.Floor(land.WidthM / _rowSpacingM);

    /// <summary>Each crop row as one lateral along its middle, by rising y.</summary>
    public IEnumerable<Lateral> Rows() => Enumerable.Range(0, EmitterColumns > 0 ? PlantedRows : 0).Select(row => new Lateral(
        Share(land.WidthM, _rowSpacingM, PlantedRows, PlantedRows, row).FirstM,
        Share(land.LengthM, _emitterSpacingM, EmitterColumns, 1, 0).FirstM, EmitterColumns, 0));

    public SubunitGrid Grid(int submains, int rows) =>
        new(submains, rows, (EmitterColumns - 1) / (2 * submains) + 1, ((PlantedRows - 1) / rows + 1) * _crop.LateralsPerRow);

    /// <summary>The submain counts whose laterals are within the case's limits.</summary>
    public IEnumerable<int> SubmainCounts() => Enumerable.Range(1, EmitterColumns / 2)
        .Where(submains => Fits(Grid(submains, 1).EmittersPerLateral, _emitterSpacingM, farm.Limits.LateralLength));

    /// <summary>The counts of subunit rows whose manifolds are within the case's limits.</summary>
    public IEnumerable<int> RowCounts() =>
        Enumerable.Range(1, PlantedRows).Where(rows => ManifoldFits((PlantedRows - 1) / rows + 1));

    /// <summary>
    /// The main runs along y = 0 and the submains along y, each with a subunit on either side of every row.
    /// Blocks come by submain, then by row, then the side nearer the source first; each has its central placement.
    /// </summary>
    /// <param name="centred">
    /// Whether pipes run midway between the emitters that they serve, so that subunits come in few shapes.
    /// Otherwise they run midway through equal shares of the field, as the continuous model has them.
    /// </param>
    public FarmLayout Layout(SubunitGrid grid, bool centred = false)
    {
        double sideXM = land.LengthM / (2 * grid.Submains), sideYM = land.WidthM / grid.Rows;
        var routes = new List<Route>();
        var blocks = new List<Block>();
        int main = -1;
        for (int submain = 0; submain < grid.Submains; submain++)
        {
            double xM = centred ? Column(2 * submain + 1).FirstM - _emitterSpacingM / 2 : (2 * submain + 1) * sideXM;
            routes.Add(new(main, PipeKind.Main, [End(main), new(xM, 0)], Branches: false));
            main = routes.Count - 1;
            for (int row = 0; row < grid.Rows; row++)
            {
                var (firstYM, count) = Share(land.WidthM, _rowSpacingM, PlantedRows, grid.Rows, row);
                double middleYM = centred ? firstYM + (count - 1) / 2.0 * _rowSpacingM : (row + 0.5) * sideYM;
                var valve = new PlanPoint(xM, middleYM - InletShiftM(count));
                routes.Add(new(routes.Count - 1, PipeKind.Submain, [End(routes.Count - 1), valve], Branches: row == 0));
                for (int side = 0; side < 2; side++)
                {
                    var (firstXM, emitters) = Column(2 * submain + side);
                    double tapXM = centred ? firstXM + (emitters - 1) / 2.0 * _emitterSpacingM : xM + (side - 0.5) * sideXM;
                    var laterals = new Lateral[count];
                    for (int i = 0; i < count; i++)
                        laterals[i] = new(firstYM + i * _rowSpacingM, firstXM, emitters, tapXM);
                    blocks.Add(new(routes.Count - 1, [new(_crop.Laterals(laterals), [valve, valve with { XM = tapXM }])]));
                }
            }
        }
        return new()
        {
            Ground = land.Terrain,
            Source = default,
            Routes = routes,
            Blocks = blocks,
            Grid = grid,
            WateredM2 = EmitterColumns * _emitterSpacingM * PlantedRows * _rowSpacingM,
        };

        PlanPoint End(int route) => route < 0 ? default : routes[route].Path[^1];
        (double FirstM, int Count) Column(int index) =>
            Share(land.LengthM, _emitterSpacingM, EmitterColumns, 2 * grid.Submains, index);
    }

    // An inlet in the middle of a crop row would part its laterals between the manifold's arms, so it stands beside that row.
    private double InletShiftM(int rows) =>
        _crop.LateralsPerRow == 1 || rows % 2 == 0 ? 0 : rows == 1 ? _crop.RowWidthM() / 2 : _rowSpacingM / 2;

    private bool ManifoldFits(int rows)
    {
        double halfM = ((rows - 1) * _rowSpacingM + _crop.RowWidthM()) / 2;
        var arm = farm.Limits.ManifoldLength;
        return rows * _crop.LateralsPerRow >= 2 && arm.Contains(halfM) && arm.Contains(halfM + InletShiftM(rows));
    }

    private static (double FirstM, int Count) Share(double sideM, double spacingM, int total, int parts, int part)
    {
        int Start(int index) => (int)((2L * index * total + parts) / (2L * parts));
        return ((sideM - total * spacingM) / 2 + (Start(part) + 0.5) * spacingM, Start(part + 1) - Start(part));
    }

    private static bool Fits(int outlets, double spacingM, LengthRange arm) =>
        outlets >= 2 && arm.Contains((outlets - 1) * spacingM / 2);
}
