using System.Collections.Concurrent;
using System.Runtime.CompilerServices;
using DripOpt.Model.Fields;
using DripOpt.Model.Networks;
using DripOpt.Model.Simulation;
using DripOpt.Solvers.Search;

namespace DripOpt.Solvers.Subunits;

/// <summary>
/// The curves of a field's rows in one frame. Marching is the dearest part of sizing, so every layout shares them, and on a plane
/// so do all rows of the same run.
/// </summary>
internal sealed class RowCurves(ProductRange range, Terrain ground, WorkMeter work)
{
    private readonly ConcurrentDictionary<(double BoreMm, Lateral Row), Lazy<RowCurve>> _curves = new();

    private readonly ConditionalWeakTable<IReadOnlyList<Placement>, SubunitShape> _shapes = [];

    public ProductRange Range => range;
    public Terrain Ground => ground;
    public WorkMeter Work => work;

    /// <summary>Layouts that have a block in common share all that is learnt of it.</summary>
    public SubunitShape ShapeOf(Block block) => _shapes.GetValue(block.Placements, _ => new(block, this));

    public RowCurve[] For(PipeChoice pipe, IReadOnlyList<Lateral> laterals)
    {
        var law = new LateralLaw(range.Field.Emitter, pipe.Law);
        var curves = new RowCurve[laterals.Count];
        for (int row = 0; row < curves.Length; row++)
        {
            var lateral = Standard(laterals[row]);
            curves[row] = row > 0 && lateral == Standard(laterals[row - 1]) ? curves[row - 1]
                : _curves.GetOrAdd((pipe.BoreMm, lateral), key => new(() => March(law, key.Row))).Value;
        }
        return curves;
    }

    private RowCurve March(LateralLaw law, Lateral lateral)
    {
        work.Add(3000 + 30 * lateral.Emitters);
        return new(range.Field, law, ground, lateral);
    }

    private Lateral Standard(Lateral lateral) =>
        ground is PlaneTerrain ? new(0, 0, lateral.Emitters, Math.Round(lateral.TapXM - lateral.FirstXM, 10)) : lateral;
}
