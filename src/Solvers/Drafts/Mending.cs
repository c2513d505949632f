using DripOpt.Model.Fields;
using DripOpt.Solvers.Layouts;
using DripOpt.Solvers.Sizers;

namespace DripOpt.Solvers.Drafts;

/// <summary>
/// Holds a winner's subunits against the real sizer. On uneven ground a sketch may overlook a knoll, and one subunit that cannot be
/// built raises the whole farm's pressure. Such a subunit is fitted to its ground again, with more and more caution, and
/// then halved until its parts can be built.
/// </summary>
/// <param name="sizing">The sizer's own space, which keeps what is learnt here.</param>
internal sealed class Mending(Estimator estimator, SearchSpace sizing, CancellationToken stop)
{
    // A sketch is seldom out by this share of its subunit's value.
    private const double Misjudged = 0.15;

    private const int MostHalvings = 2;

    private static readonly double[] Cautions = [3, 6, 12, 25];
    private static readonly Round Refitting = new(Moves.Single, Step: 0.05, Strictness: 2000, Splits: 1);

    /// <summary>Null if there is nothing to mend, or no way to.</summary>
    public Trial? Of(Trial trial)
    {
        var mended = sizing.InParallel(Enumerable.Range(0, trial.Draft.Subunits), subunit => Mended(trial, subunit));
        if (mended.All(parts => parts is null))
            return null;
        var draft = trial.Draft;
        foreach (var (field, cut) in trial.Draft.Cuts.Index())
        {
            int first = trial.Draft.FirstOf(field);
            draft = draft.With(field, cut with { Plots = [.. cut.Plots.SelectMany((plot, at) => mended[first + at] ?? [plot])] })!;
        }
        return estimator.Price(draft, trial);
    }

    private Plot[]? Mended(Trial trial, int subunit)
    {
        int field = trial.Schedule.Layout.FieldOf[subunit];
        var (cut, level) = (trial.Draft.Cuts[field], trial.Draft.Levels[field]);
        var (whole, usual) = (cut.Plots[subunit - trial.Draft.FirstOf(field)], new GroundFit(estimator, trial, field, subunit, Refitting));
        return cut.Rows.Ground is GridTerrain && Mend(whole, MostHalvings).Parts is var mended && !ReferenceEquals(mended[0], whole)
            ? mended : null;

        (Plot[] Parts, double Value) Mend(Plot plot, int halvings)
        {
            if (stop.IsCancellationRequested)
                return ([plot], double.PositiveInfinity);
            var sketched = estimator.ShapeOf(cut, plot);
            double pricePerM = usual.PricePerM(sketched);
            double enough = (1 + Misjudged) * sketched.Sketch.LeastValue(level, 0, pricePerM) + pricePerM * estimator.ValveRiseM(sketched);
            (Plot[] Parts, double Value) best = ([plot], RealValue(plot));
            foreach (double caution in Cautions.TakeWhile(_ =>
                best.Value > enough && ReferenceEquals(best.Parts[0], plot) && !stop.IsCancellationRequested))
            {
                var careful = estimator with { Caution = caution, Strictness = Refitting.Strictness };
                var parts = new GroundFit(careful, trial, field, subunit, Refitting).Parts(plot);
                Offer(parts, parts.Sum(RealValue));
            }

            // Where no sketch sees what is wrong, the sizer alone must judge.
            foreach (var halves in halvings > 0 && double.IsInfinity(best.Value) ? BorderMoves.Halves(cut, plot) : [])
            {
                var each = Array.ConvertAll(halves, half => Mend(half, halvings - 1));
                Offer([.. each.SelectMany(half => half.Parts)], each.Sum(half => half.Value) + usual.MainsTo(halves, plot.Valve.At));
            }
            return best;

            void Offer(Plot[] parts, double value) => best = value < best.Value ? (parts, value) : best;
        }

        double RealValue(Plot plot)
        {
            var shape = sizing.ShapesOf(cut.Field, cut.Frame, [plot.Block])[0];
            return shape.At(level).Options.LeastValue(usual.PricePerM(shape)) + usual.PricePerM(shape) * estimator.ValveRiseM(shape);
        }
    }
}
