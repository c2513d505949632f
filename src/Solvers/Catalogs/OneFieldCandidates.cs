using DripOpt.Model.Problems;
using DripOpt.Solvers.Layouts;
using DripOpt.Solvers.Messages;
using DripOpt.Solvers.Schedules;
using DripOpt.Solvers.Sizers;

namespace DripOpt.Solvers.Catalogs;

/// <summary>For one field: every layout that is proposed, with every emitter, shift count and flow level.</summary>
internal sealed class OneFieldCandidates(SearchSpace space, CancellationToken stop) : Candidates(space, stop)
{
    private readonly List<Lazy<PreparedLayout>> _layouts = [];

    public override int Layouts => _layouts.Count;

    public override IEnumerable<Schedule> ByHand =>
        DesignersSchedules.On(_layouts.Where(layout => layout.IsValueCreated).Select(layout => layout.Value));

    public override void Propose(SearchRun search)
    {
        (IsExhaustive, AreRuledOut) = (true, true);
        foreach (var field in Problem.Fields[0].EmitterChoices)
        {
            var proposals = CandidateLayouts.For(Problem, field, Stop);
            var ruling = Rulings.OnOneField(Space, field, proposals, Stop);
            Reasons.AddRange(ruling.Reasons.Select(reason => WithProduct.Where(field.Product?.Name, reason)));
            (IsExhaustive, AreRuledOut) = (IsExhaustive && proposals.IsExhaustive, AreRuledOut && ruling.IsProof);
            _layouts.AddRange(Enumerable.Range(0, ruling.Reasons.Count > 0 ? 0 : proposals.Layouts.Count)
                .Select(index => new Lazy<PreparedLayout>(() => new(Space, [field], () => proposals.Layouts[index]))));
        }
        foreach (var layout in _layouts)
            search.Add(new LayoutNode(() => layout.Value));
        search.Run(new SizingLayouts(), Effort.First);

        foreach (var schedule in Reassign(search.Leaders))
            search.Add(LevelsNode.Of(schedule.Layout, schedule.Loads.ShiftOf));
    }

    public override void ProposeUnder(DesignProblem eased, Schedule best, SearchRun search)
    {
        foreach (var layout in _layouts)
            search.Add(new LayoutNode(() => layout.Value.Under(eased)));
        foreach (var schedule in Assigned)
            search.Add(LevelsNode.Of(schedule.Layout.Under(eased), schedule.Loads.ShiftOf));
    }
}
