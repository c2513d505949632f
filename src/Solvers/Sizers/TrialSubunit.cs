using DripOpt.Model.Checking;
using DripOpt.Model.Hydraulics;
using DripOpt.Model.Messages;
using DripOpt.Model.Networks;
using DripOpt.Model.Simulation;
using DripOpt.Solvers.Messages;
using DripOpt.Solvers.Subunits;

namespace DripOpt.Solvers.Sizers;

/// <summary>One subunit simulated alone, to say what it lacks.</summary>
internal static class TrialSubunit
{
    public static Message WithWidestPipes(SubunitShape shape, FlowLevel level)
    {
        var (range, field, placed) = (shape.Range, shape.Range.Field, shape.Placed[0]);
        var design = Regulators.Set(field.Alone, LoneSubunit.Design(field, shape.Ground, new()
        {
            Reach = 0,
            Placement = placed.Placement,
            Lateral = range.Laterals[^1].Pipe,
            Riser = range.Risers[^1].Pipe,
            Manifold = [new(range.Manifolds[^1].Pipe, placed.Geometry.Rows)],
            Auxiliary = range.Auxiliaries[^1].Pipe,
            SettingM = level.HeadM,
        }), level.FlowLph);
        double settingM = design.Subunits[0].SettingM;
        using var solver = new SubunitSolver(new(field.Alone, design, design.Subunits[0]), CancellationToken.None);
        var (seen, emitter) = (solver.Solve(settingM), field.Emitter);

        List<Message> broken = [];
        double uniformity = Uniformity.Emission(emitter.Variation, field.Crop.EmittersPerPlant, emitter.FlowLphAt(seen.MinHeadM),
            level.FlowLph);
        if (uniformity < field.Limits.Uniformity)
            broken.Add(new UniformityMissed(uniformity, field.Limits.Uniformity));
        if (seen.MinHeadM < emitter.MinHeadM - 1e-3)
            broken.Add(new EmitterHeadMissed(seen.MinHeadM, emitter.MinHeadM));
        if (seen.MaxHeadM > emitter.MaxHeadM)
            broken.Add(new EmitterHeadMissed(seen.MaxHeadM, emitter.MaxHeadM));
        broken.AddRange(from kind in Enum.GetValues<PipeKind>()[..4]
                        let ratingM = range.For(kind).Max(pipe => pipe.RatingM)
                        where settingM + placed.FallM(kind) > ratingM
                        select new RatingMissed(kind, settingM + placed.FallM(kind), ratingM));
        if (broken.Count == 0 && AgainstPractice(shape, level, design) is { } rule)
            return rule;
        return new NoSubunitPipes(placed.Geometry.Rows, shape.Block.Emitters, level.FlowLph, broken);
    }

    // The subunit is sound but for a rule of practice or its valve, which the check can name.
    private static Message? AgainstPractice(SubunitShape shape, FlowLevel level, Design alone)
    {
        var (farm, placed, subunit) = (shape.Range.Field.Alone, shape.Placed[0], alone.Subunits[0]);
        if (!new ValveSettings(placed, level).HasValve)
            return new NoValveForFlow(level.FlowM3h(shape.Block.Emitters));
        var design = alone with
        {
            Subunits =
            [
                subunit with
                {
                    SettingM = farm.Practice.StepUpM(subunit.SettingM),
                    FlushManifold = placed.Flush(shape.Range.Laterals[^1]).Manifold?.Pipe,
                },
            ],
        };
        string[] rules = [CheckRules.Tolerance.Name, CheckRules.Flushing.Name];
        return DesignChecker.CheckHydraulics(farm, design).Violations.FirstOrDefault(found => rules.Contains(found.Rule)) is { } broken
            ? new SubunitBreaksPractice(placed.Geometry.Rows, new LimitMissed(broken)) : null;
    }
}
