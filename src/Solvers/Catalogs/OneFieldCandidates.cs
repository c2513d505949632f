using DripOpt.Model.Messages;
using DripOpt.Model.Problems;
using DripOpt.Solvers.Drafts;
using DripOpt.Solvers.Layouts;
using DripOpt.Solvers.Messages;
using DripOpt.Solvers.Schedules;
using DripOpt.Solvers.Shifts;
using DripOpt.Solvers.Sizers;

namespace DripOpt.Solvers.Catalogs;

/// <summary>
/// For one field: the winners of a race among its layouts, and the paper's grids, each with every shift count and flow level.
/// </summary>
internal sealed class OneFieldCandidates(SearchSpace space, CancellationToken stop) : Candidates(space, stop)
{
    // Where the winners have no design, the first cuts in so many directions are sized, and so many times again with shorter laterals.
    private const int ReserveDirections = 2, MostFiner = 2;

    private readonly List<Lazy<PreparedLayout>> _layouts = [];
    private readonly List<Lazy<PreparedLayout?>> _byHand = [];

    public override int Layouts => _layouts.Count;

    /// <summary>Those that the search was given.</summary>
    public IEnumerable<PreparedLayout> Tried => _layouts.Select(layout => layout.Value);

    public override IEnumerable<Schedule> ByHand => DesignersSchedules.On(_byHand.Select(layout => layout.Value).OfType<PreparedLayout>());

    public override void Propose(SearchRun search)
    {
        LayoutRace.Log("begin");
        if (Screen() is not [_, ..] choices)
            return;
        Race.Enter(choices.SelectMany(choice => choice.Cuts), (cut, cutoff) => Race.Estimator.Starts(cut, cutoff));
        LayoutRace.Log("screened");
        if (Race.Leader is { } first)
            Add(search, first);
        search.Run(new SizingLayouts(), Effort.AnyDesign);
        LayoutRace.Log($"first {search.Best()?.Cost:F0} est {Race.Leader?.Cost:F0}");

        // The rows are turned only with the emitter that leads.
        var (leading, cuts) = choices.FirstOrDefault(choice => choice.Planting.Field == Race.Leader?.Draft.Cuts[0].Field, choices[0]);
        TurnedRows.Enter(Race, leading, cuts, Stop);
        foreach (var winner in Race.Run(share => search.Report(new ImprovingLayout(), share)))
            Add(search, winner);
        foreach (var (planting, own) in choices)
        {
            AddGrids(search, planting);
            _byHand.AddRange(own.Select(cut => new Lazy<PreparedLayout?>(() => Race.Estimator.ForSizing(Space, [cut])?.Value)));
        }
        search.Run(new SizingLayouts(), Effort.First);
        LayoutRace.Log($"sized {search.Best()?.Cost:F0}");
        for (int finer = 0; finer <= MostFiner && search.Best() is null && !Stop.IsCancellationRequested; finer++)
            AddReserves(search, choices.Select(choice => choice.Planting), finer);
        if (_layouts.Count == 0 && !Stop.IsCancellationRequested)
            Reasons.AddRange(WhyNoLayout(leading, cuts));

        foreach (var schedule in Reassign(search.Leaders))
            search.Add(LevelsNode.Of(schedule.Layout, schedule.Loads.ShiftOf));
        LayoutRace.Log($"reassigned");
    }

    public override void ProposeUnder(DesignProblem eased, Schedule best, SearchRun search)
    {
        foreach (var layout in _layouts)
            search.Add(new LayoutNode(() => layout.Value.Under(eased)));
        foreach (var schedule in Assigned)
            search.Add(LevelsNode.Of(schedule.Layout.Under(eased), schedule.Loads.ShiftOf));
    }

    private IEnumerable<Message> WhyNoLayout(Planting planting, List<FieldCut> cuts) =>
        (planting.DrawnFault() ?? cuts.Take(1).Select(cut => Race.Estimator.Mains.WhyUnreachable([cut])).FirstOrDefault()) is { } why ? [why]
            : Conflicts.OfTiling(planting.Field.Alone).DefaultIfEmpty(new NoRoomForRows());

    // The field with each emitter that is not ruled out, and its cuts in the likeliest direction.
    private List<(Planting Planting, List<FieldCut> Cuts)> Screen()
    {
        var choices = Space.InParallel(Problem.Fields[0].EmitterChoices, field =>
        {
            var planting = new Planting(Problem, field);
            List<FieldCut> cuts = planting.Frames is [var frame, ..] ? planting.Cuts(frame, Stop) : [];
            long planted = cuts.Select(cut => cut.Plots.Sum(plot => (long)plot.Emitters)).DefaultIfEmpty().Min();
            return (Planting: planting, Cuts: cuts, Ruling: Rulings.OnOneField(Space, field, planted, Stop));
        });
        Reasons.AddRange(choices.SelectMany(one => one.Ruling.Reasons.Select(reason => WithProduct.Where(one.Planting.Field.Product?.Name, reason))));
        AreRuledOut = choices.All(one => one.Ruling.IsProof);
        return [.. choices.Where(one => one.Ruling.Reasons.Count == 0).Select(one => (one.Planting, one.Cuts))];
    }

    // With the race's own plan of shifts beside those that are dealt.
    private void Add(SearchRun search, Trial trial)
    {
        var layout = Race.Estimator.ForSizing(Space, trial.Draft.Cuts, trial.Draft.Routing)!;
        Add(search, layout);
        Assigned.Add(new(layout.Value, trial.Draft.ShiftOf, trial.Draft.Levels));
        search.Add(LevelsNode.Of(layout.Value, trial.Draft.ShiftOf));
    }

    private void Add(SearchRun search, Lazy<PreparedLayout> layout)
    {
        _layouts.Add(layout);
        search.Add(new LayoutNode(() => layout.Value));
    }

    private void AddGrids(SearchRun search, Planting planting)
    {
        var grids = GridLayouts.For(Problem, planting.Field, planting);
        foreach (int index in Enumerable.Range(0, grids.Count))
        {
            var layout = new Lazy<PreparedLayout>(() => new(Space, [planting.Field], () =>
                grids[index] is var grid ? grid with { Surcharge = Race.Estimator.Surcharges.Of(grid, []) } : null!));
            Add(search, layout);
            _byHand.Add(new(() => layout.Value));
        }
    }

    // Sketches can be wrong about what is only just possible, so these go to the sizer as they are.
    private void AddReserves(SearchRun search, IEnumerable<Planting> plantings, int finer)
    {
        var layouts = from planting in plantings
                      from frame in planting.Frames.Take(ReserveDirections)
                      from cut in planting.Cuts(frame, Stop, finer)
                      select Race.Estimator.ForSizing(Space, [cut.WithUphillPlacements()]);
        foreach (var layout in layouts.OfType<Lazy<PreparedLayout>>())
            Add(search, layout);
        search.Run(new SizingLayouts(), Effort.First);
    }
}
