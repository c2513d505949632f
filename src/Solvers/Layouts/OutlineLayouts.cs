using DripOpt.Model.Fields;
using DripOpt.Model.Messages;
using DripOpt.Model.Networks;
using DripOpt.Model.Problems;

namespace DripOpt.Solvers.Layouts;

/// <summary>The layouts tried on a field of any shape: each likely cut into subunits, with mains grown to its valves.</summary>
/// <param name="frames">The row directions to try.</param>
internal sealed class OutlineLayouts(DesignProblem problem, Planting planting, IEnumerable<RowFrame> frames) : ILayoutSource
{
    /// <summary>When stopped, those made so far.</summary>
    public Proposals Propose(CancellationToken stop)
    {
        var layouts = new List<FarmLayout>();
        var routers = new Dictionary<RowFrame, Func<IReadOnlyList<Valve>, Mains?>>();
        Message? whyNone = null;
        var cuts = planting.Cuts(frames, (fewest, emitters) => planting.Aims.Counts(fewest, emitters, planting.IsUneven), stop);
        foreach (var cut in cuts)
        {
            var (ground, source) = (planting.Outline.Terrain.In(cut.Frame), cut.Frame.FromField(problem.Source.Location));
            if (!routers.TryGetValue(cut.Frame, out var route))
                routers[cut.Frame] = route = Router(cut, source);
            if (route(cut.Valves) is { } mains)
            {
                layouts.Add(mains.Over(ground).Feed(new()
                {
                    Frame = cut.Frame,
                    Ground = ground,
                    Source = source,
                    Routes = [],
                    Blocks = cut.Blocks,
                    Warnings = cut.Warnings,
                }));
            }
            else if (problem.Case.Site.KeepOut.Count > 0)
            {
                whyNone ??= Site(cut).WhyUnreachable([cut.Valves]);
            }
        }
        return new(layouts, IsExhaustive: false) { WhyNone = layouts.Count == 0 ? whyNone : null };
    }

    private Func<IReadOnlyList<Valve>, Mains?> Router(FieldCut cut, PlanPoint source)
    {
        if (problem.Case.Site is { KeepOut: [], Lanes: [] } && !SiteMains.HasOwnHeadWorks(problem))
            return valves => new FieldMains(planting.GroundIn(cut.Frame), source).To(valves, Routing.Of(problem));
        var site = Site(cut);
        return valves => site.To([valves]);
    }

    private SiteMains Site(FieldCut cut) => new(problem, cut.Frame, [(cut.Field, cut.Frame)]);
}
