using DripOpt.Model.Fields;
using DripOpt.Model.Networks;

namespace DripOpt.Solvers.Layouts;

/// <summary>Cuts long rows at straight borders, and stacks the pieces into columns that one line of manifolds could feed.</summary>
internal sealed class RowColumns(PlantedRows planted, double spacingM)
{
    private const double SteepestLean = 0.85, SquareFavour = 0.87;

    /// <summary>
    /// The borders' change in x for a metre of y. They lean with an edge where that makes the land much narrower.
    /// </summary>
    public double Lean { get; } = Leans(planted.Land).Where(lean => Math.Abs(lean) <= SteepestLean).Prepend(0)
        .MinBy(lean => (lean == 0 ? SquareFavour : 1) * ExtentM(planted.Land, lean));

    /// <summary>Of the land's longest edges that are not near the rows' own direction.</summary>
    public static IEnumerable<double> Leans(FieldPart land) => land.Edges()
        .Where(edge => Math.Abs(edge.To.XM - edge.From.XM) < 2 * Math.Abs(edge.To.YM - edge.From.YM))
        .OrderByDescending(edge => edge.LengthM).Take(5).Select(edge => (edge.To.XM - edge.From.XM) / (edge.To.YM - edge.From.YM));

    /// <summary>How many columns keep a lateral's arms to about a length.</summary>
    public int Count(double armM) => planted.Runs.All(run => (run.Emitters - 1) * spacingM <= 2 * armM)
        ? 1
        : (int)Math.Ceiling((planted.Runs.Max(End) - planted.Runs.Min(Start)) / (2 * armM));

    /// <summary>Each column has one piece in each of some neighbouring rows, by rising y.</summary>
    public List<List<Lateral>> Stack(int count, double longestArmM)
    {
        var (borders, widestM) = count > 1 ? Borders(count, longestArmM) : ([], 0);
        double stubM = Math.Min(0.3 * widestM, longestArmM - widestM / 2 - spacingM);
        List<List<Lateral>> columns = [], open = [];
        foreach (var row in planted.Rows)
        {
            var pieces = new List<Lateral>(open.Count);
            foreach (var run in row)
                Cut(run, borders, stubM, pieces);
            var homes = Homes(open, pieces);
            open.Clear();
            for (int piece = 0; piece < homes.Length; piece++)
            {
                open.Add(homes[piece] ?? []);
                if (homes[piece] is null)
                    columns.Add(open[piece]);
                open[piece].Add(pieces[piece]);
            }
        }
        return columns;
    }

    private static double ExtentM(FieldPart land, double lean) =>
        land.Shell.Max(at => at.XM - lean * at.YM) - land.Shell.Min(at => at.XM - lean * at.YM);

    // By piece, the open column that it carries on, if any. Those that overlap most are paired first.
    private List<Lateral>?[] Homes(List<List<Lateral>> open, List<Lateral> pieces)
    {
        var pairs = new List<Overlap>();
        foreach (var column in open)
        {
            for (int piece = 0; piece < pieces.Count; piece++)
            {
                double lengthM = Math.Min(End(column[^1]), End(pieces[piece])) - Math.Max(Start(column[^1]), Start(pieces[piece]));
                if (lengthM > spacingM)
                    pairs.Add(new(column, piece, lengthM));
            }
        }
        var homes = new List<Lateral>?[pieces.Count];
        foreach (var (column, piece, _) in pairs.OrderByDescending(pair => pair.LengthM))
        {
            if (homes[piece] is null && Array.IndexOf(homes, column) < 0)
                homes[piece] = column;
        }
        return homes;
    }

    // Columns with equal numbers of emitters make equal blocks, so they are preferred unless one would be too wide.
    private (double[] Borders, double WidestM) Borders(int count, double longestArmM)
    {
        Lateral[] runs = [.. planted.Runs];
        double startM = runs.Min(Start), endM = runs.Max(End), widthM = (endM - startM) / count, totalM = LengthBefore(endM);
        double[] even = [.. Enumerable.Range(1, count - 1).Select(border =>
            MathNet.Numerics.RootFinding.Brent.FindRoot(
                atM => LengthBefore(atM) - totalM * border / count, startM, endM, 0.01, 1000))];
        double widestM = even.Append(endM).Zip(even.Prepend(startM), (toM, fromM) => toM - fromM).Max();
        return widestM <= Math.Min(1.4 * widthM, 1.85 * longestArmM)
            ? (even, widestM)
            : ([.. Enumerable.Range(1, count - 1).Select(border => startM + border * widthM)], widthM);

        double LengthBefore(double atM) => runs.Sum(run => Math.Clamp(atM - Start(run), 0, run.Emitters * spacingM));
    }

    // A stub beyond a border stays with the rest of its row.
    private void Cut(Lateral run, double[] borders, double stubM, List<Lateral> pieces)
    {
        foreach (double borderM in borders)
        {
            int emitters = (int)Math.Round((borderM - Start(run)) / spacingM);
            if (Math.Min(emitters, run.Emitters - emitters) * spacingM < Math.Max(stubM, spacingM))
                continue;
            pieces.Add(run with { Emitters = emitters });
            run = run with { FirstXM = run.FirstXM + emitters * spacingM, Emitters = run.Emitters - emitters };
        }
        pieces.Add(run);
    }

    // Measured square to the borders' lean.
    private double Start(Lateral run) => run.FirstXM - spacingM / 2 - Lean * run.YM;

    private double End(Lateral run) => Start(run) + run.Emitters * spacingM;

    private sealed record Overlap(List<Lateral> Column, int Piece, double LengthM);
}
