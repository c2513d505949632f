using DripOpt.Model.Fields;
using DripOpt.Model.Networks;
using DripOpt.Model.Problems;

namespace DripOpt.Model.Checking;

/// <summary>Judges where one field's laterals and manifolds lie, and how long their arms are.</summary>
/// <param name="land">The field's, in its rows' frame.</param>
internal sealed class PlacementJudge(DesignProblem problem, Design design, FieldProblem field, Region land, LimitLedger ledger)
{
    // A boundary from a map is no more exact than this.
    private const double EdgeToleranceM = 0.1;

    private readonly Places _places = new(problem, design);
    private readonly Region _keepOut = new(problem.Case.Site.KeepOut, design.RowsOf(field.Index).Frame);
    private readonly double _spacingM = field.Crop.EmitterSpacingM;

    public void Judge(int[] subunits, CancellationToken cancellation)
    {
        foreach (int index in subunits)
        {
            cancellation.ThrowIfCancellationRequested();
            var placement = design.Subunits[index].Placement;
            var box = Box.Empty.With(placement.Inlet);
            double lateralM = 0, lowerM = 0, upperM = 0;
            for (int i = 0; i < placement.Laterals.Count; i++)
            {
                var (lateral, line) = (placement.Laterals[i], Line(placement.Laterals[i]));
                box = box.With(line.From).With(line.To);
                lateralM = Math.Max(lateralM, Math.Max(lateral.TapXM - line.From.XM, line.To.XM - lateral.TapXM));
                (lateral.YM < placement.Inlet.YM ? ref lowerM : ref upperM) += placement.ManifoldLengthM(i);
            }
            JudgeArm(index, PipeKind.Lateral, CheckRules.LateralLength, lateralM, field.Limits.LateralLength.MaxM, _spacingM);
            JudgeArm(index, PipeKind.Manifold, CheckRules.ManifoldLength, Math.Max(lowerM, upperM),
                field.Limits.ManifoldLength.MaxM, field.Crop.RowSpacingM);

            if (land.IsClearOf(box) && land.Holds(placement.Inlet))
                continue;
            var near = land.Between(box.LowYM - EdgeToleranceM, box.HighYM + EdgeToleranceM);
            JudgePosition(index, PipeKind.Lateral, near, placement.Laterals.Select(Line));
            JudgePosition(index, PipeKind.Manifold, near,
                placement.Laterals.Select((lateral, i) => new PlanSegment(placement.ManifoldStart(i), lateral.Tap)));
        }
    }

    // With any blind pipe from its tap.
    private PlanSegment Line(Lateral lateral) => new(
        new(Math.Min(lateral.FirstXM, lateral.TapXM), lateral.YM),
        new(Math.Max(lateral.LastXM(_spacingM), lateral.TapXM), lateral.YM));

    // The limit is on half a span. Outlets come whole, so the feed may be up to a spacing off the middle.
    private void JudgeArm(int subunit, PipeKind kind, Rule rule, double lengthM, double mostM, double spacingM)
    {
        if (lengthM > mostM + spacingM)
            ledger.Fail(rule, lengthM, mostM, _places.Pipe(subunit, kind), new ArmTooLong(lengthM, mostM, rule.Key!));
    }

    private void JudgePosition(int subunit, PipeKind kind, Region near, IEnumerable<PlanSegment> pipes)
    {
        if (!_keepOut.IsEmpty && _keepOut.Measure(pipes, inside: true, DesignRules.JoinM) is var (barredM, entry))
            ledger.Fail(CheckRules.KeepOut, barredM, 0, _places.Pipe(subunit, kind), new InKeepOut(barredM, new(entry)));
        else if (near.Measure(pipes, inside: false, EdgeToleranceM) is var (outsideM, exit))
            ledger.Fail(CheckRules.OffField, outsideM, 0, _places.Pipe(subunit, kind), new OutsideField(outsideM, new(exit)));
    }
}
