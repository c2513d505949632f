using DripOpt.Model.Cases;
using DripOpt.Model.Fields;
using DripOpt.Model.Networks;
using NetTopologySuite.Geometries;

namespace DripOpt.Solvers.Layouts;

/// <summary>
/// Shares a field's emitters among the subunits that the planner drew, and the land that is left. Hand-drawn borders miss each
/// other and wander across rows, so an emitter in a gap goes to the nearest, and a row that a border runs along stays whole.
/// </summary>
internal sealed class RowShares
{
    // Land that is left over is a gap if it is narrower than this.
    private const double GapM = 3;

    private const int Nobody = -1;

    // How far outside an owner an emitter may be and still go to it. The first also settles overlaps in favour of the deeper.
    private static readonly double[] ReachesM = [-1, 0, 0.75, 1.5, GapM];

    // By reach and owner. The last owner is the land that is left.
    private readonly Fence[][] _fences;
    private readonly Fence[] _cores;
    private readonly double _spacingM;

    public RowShares(RowPlan rows, DrawnSubunit[] drawn, PlantedRows[] parts)
    {
        Geometry[] shapes = [.. drawn.Select(subunit => InFrame(subunit.Parts))];
        var left = InFrame(rows.Field.Land.Boundary).Difference(FieldShapes.Union(shapes.SelectMany(FieldShapes.ToParts)));
        shapes = [.. shapes, left.Inset(GapM / 2).Outset(GapM / 2)];
        _fences = [.. ReachesM.Select(reachM => Array.ConvertAll(shapes, shape => new Fence(shape.Outset(reachM).ToParts())))];
        (_cores, _spacingM) = (Array.ConvertAll(shapes, shape => new Fence(shape.Inset(GapM / 2).ToParts())),
            rows.Field.Crop.EmitterSpacingM);

        var shared = Array.ConvertAll(parts, part => Array.ConvertAll(part.Rows, row => row.SelectMany(Share).ToArray()));
        var all = shared.SelectMany(part => part).SelectMany(row => row).ToLookup(one => one.Owner, one => one.Piece);
        Pieces = [.. drawn.Select((_, owner) => all[owner].OrderBy(piece => piece.YM).ToArray())];
        Rest = [.. parts.Zip(shared, (part, own) => part with
        {
            Rows = Array.ConvertAll(own, row => row.Where(one => one.Owner == drawn.Length).Select(one => one.Piece).ToArray()),
        }).Where(part => part.Runs.Any())];
        Stranded = [.. all[Nobody]];

        Geometry InFrame(IEnumerable<FieldPart> land) => FieldShapes.Union(land.Select(part => part.Moved(rows.Frame.FromField)));
    }

    /// <summary>By drawn subunit, its pieces of row by rising y.</summary>
    public Lateral[][] Pieces { get; }

    public PlantedRows[] Rest { get; }
    public Lateral[] Stranded { get; }

    private List<(int Owner, Lateral Piece)> Share(Lateral run)
    {
        int[] owners = [.. Enumerable.Repeat(Nobody, run.Emitters)];
        foreach (var (owner, fence) in _fences.TakeWhile(_ => owners.Contains(Nobody)).SelectMany(fences => fences.Index()))
        {
            foreach (var (fromXM, toXM) in fence.Inside(run.YM))
            {
                int first = Math.Max(0, (int)Math.Ceiling((fromXM - run.FirstXM) / _spacingM));
                for (int at = first; at < owners.Length && run.FirstXM + at * _spacingM < toXM; at++)
                    owners[at] = owners[at] == Nobody ? owner : owners[at];
            }
        }

        var pieces = Pieces();
        while (pieces.Index().OrderBy(one => one.Item.Piece.Emitters).Select(one => (one.Item.Piece, Taker: Taker(pieces, one.Index)))
            .FirstOrDefault(slip => slip.Taker is not null) is (var slip, { } taker))
        {
            owners.AsSpan((int)Math.Round((slip.FirstXM - run.FirstXM) / _spacingM), slip.Emitters).Fill(taker);
            pieces = Pieces();
        }
        return pieces;

        List<(int Owner, Lateral Piece)> Pieces()
        {
            int[] starts = [.. Enumerable.Range(0, owners.Length).Where(at => at == 0 || owners[at] != owners[at - 1]), owners.Length];
            return [.. starts.Zip(starts.Skip(1), (from, to) =>
                (owners[from], run with { FirstXM = run.FirstXM + from * _spacingM, Emitters = to - from }))];
        }
    }

    // A piece that lies only on the rim of its owner goes to its neighbour in the row, if it is all on that one's rim too.
    private int? Taker(List<(int Owner, Lateral Piece)> pieces, int index)
    {
        var (owner, piece) = pieces[index];
        double lastXM = piece.LastXM(_spacingM);
        if (owner != Nobody && _cores[owner].Inside(piece.YM).Any(core => core.FromXM < lastXM && core.ToXM > piece.FirstXM))
            return null;
        return pieces.Where((other, at) => Math.Abs(at - index) == 1 && other.Owner != Nobody).Select(other => (int?)other.Owner)
            .FirstOrDefault(other => owner == Nobody
                || _fences[^1][other!.Value].Inside(piece.YM).Any(near => near.FromXM <= piece.FirstXM && near.ToXM >= lastXM));
    }
}
