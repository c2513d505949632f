using System.Collections.Concurrent;
using DripOpt.Model.Catalogs;
using DripOpt.Model.Fields;
using DripOpt.Model.Networks;
using DripOpt.Model.Problems;
using DripOpt.Solvers.Search;
using DripOpt.Solvers.Subunits;

namespace DripOpt.Solvers.Sizers;

/// <summary>The products that a problem can be built from, and what is learnt about them that every layout can share.</summary>
internal sealed class SearchSpace(DesignProblem problem, WorkMeter work, int threads)
{
    private readonly ConcurrentDictionary<(int Field, CatalogEmitter? Product), Lazy<ProductRange>> _ranges = new();
    private readonly ConcurrentDictionary<(ProductRange Range, RowFrame Frame), RowCurves> _curves = new();

    public DesignProblem Problem => problem;
    public WorkMeter Work => work;
    public int Threads => threads;
    public MainsRange Mains { get; } = new(problem);

    /// <param name="field">With its emitter chosen.</param>
    public ProductRange RangeOf(FieldProblem field) =>
        _ranges.GetOrAdd((field.Index, field.Product), _ => new(() => new(problem, field, Mains))).Value;

    /// <summary>The shape of each of some blocks of one field, which are in a frame.</summary>
    public SubunitShape[] ShapesOf(FieldProblem field, RowFrame frame, IEnumerable<Block> blocks) => SubunitShape.Of(blocks,
        _curves.GetOrAdd((RangeOf(field), frame), key => new(key.Range, problem.Case.Field.Terrain.In(frame), work)));
}
