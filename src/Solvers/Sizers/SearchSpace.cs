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
    public SubunitShape[] ShapesOf(FieldProblem field, RowFrame frame, IEnumerable<Block> blocks) =>
        SubunitShape.Of(blocks, CurvesOf(field, frame));

    /// <summary>The shape of a block that shares it with no other.</summary>
    public SubunitShape ShapeOf(FieldProblem field, RowFrame frame, Block block) => new(block, CurvesOf(field, frame));

    public TOut[] InParallel<TIn, TOut>(IEnumerable<TIn> items, Func<TIn, TOut> each)
    {
        TIn[] all = [.. items];
        if (threads == 1 || all.Length < 2)
            return Array.ConvertAll(all, each.Invoke);
        var (results, taken) = (new TOut[all.Length], -1);
        // Items differ widely in their work, so each thread takes one at a time.
        Parallel.For(0, Math.Min(threads, all.Length), new() { MaxDegreeOfParallelism = threads }, _ =>
        {
            for (int index; (index = Interlocked.Increment(ref taken)) < all.Length;)
                results[index] = each(all[index]);
        });
        return results;
    }

    /// <summary>Side by side if there are threads to spare, or else in turn. Neither may depend on the other.</summary>
    public void Together(Action one, Action other) => InParallel([one, other], job =>
    {
        job();
        return job;
    });

    private RowCurves CurvesOf(FieldProblem field, RowFrame frame) =>
        _curves.GetOrAdd((RangeOf(field), frame), key => new(key.Range, problem.Case.Field.Terrain.In(key.Frame), work));
}
