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
internal sealed class OneFieldCandidates(SearchSpace space, LayoutRace race, CancellationToken stop) : Candidates(space, race, stop)
{
    // Where the winners have no design, the first cuts in so many directions are sized, and so many times again with shorter laterals.
    private const int ReserveDirections = 2, MostFiner = 2;

    // The winners were misjudged if sizing finds nothing within this share of their estimate.
    private const double Misjudged = 0.08;

    // With so few emitters a sketch is unsure and sizing is quick, so the first cuts are always sized. With so many, they are sized only
    // for want of any design: they would fill the memory, and one subunit that misses is enough to rule each out.
    private const int FewEmitters = 2000, ManyEmitters = 1_000_000;

    // A grid is sized if its estimate comes within this share of the race's winner. One of many more subunits never does.
    private const double GridBehind = 0.015, GridSubunitsFactor = 3;

    private readonly List<Lazy<PreparedLayout>> _layouts = [];
    private List<Choice> _choices = [];

    public override int Layouts => _layouts.Count;

    /// <summary>Those that the search was given with every count of shifts.</summary>
    public IEnumerable<PreparedLayout> Tried => _layouts.Select(layout => layout.Value);

    public override IEnumerable<Schedule> ByHand => DesignersSchedules.On(_choices.SelectMany(choice =>
        choice.Cuts.Select(cut =>
            (cut.Plots.Length, Layout: new Lazy<PreparedLayout?>(() => Race.Estimator.ForSizing(Space, [cut])?.Value)))
            .Concat(choice.Grids.Select(grid => (Length: grid.Subunits, Layout: new Lazy<PreparedLayout?>(() => Prepared(choice, grid))))))
        .OrderBy(one => one.Length).Select(one => one.Layout.Value).OfType<PreparedLayout>());

    public override bool Scout(SearchRun search)
    {
        if ((_choices = Screen()).Count == 0)
            return false;
        Race.Enter(_choices.SelectMany(choice => choice.Cuts), (cut, cutoff) => Race.Estimator.Starts(cut, cutoff));

        // The rows are turned only with the emitter that leads.
        var leading = _choices.Find(choice => choice.Planting.Field == Race.Leader?.Draft.Cuts[0].Field) ?? _choices[0];
        var turned = new TurnedRows(Race, leading.Planting, Stop);
        SizeFirst(search, () => turned.Enter(leading.Cuts.Sum(cut => cut.Plots.Length)));
        Race.Run(share => search.Report(new ImprovingLayout(), share), turned.Near);
        return true;
    }

    public override void Propose(SearchRun search)
    {
        AddWinners(search);
        var grids = _choices.SelectMany(choice => choice.Grids.Select(grid => (choice, grid))).ToList();
        bool[] near = Space.InParallel(grids, one => Race.Winners is not [var best, ..] || !Stop.IsCancellationRequested
            && one.grid.Subunits <= GridSubunitsFactor * Math.Max(2, best.Draft.Subunits)
            && Race.Estimator.MayBeat(one.choice.Planting.Field, one.grid.Build(), best.Cost * (1 + GridBehind)));
        AddGrids(search, grids.Where((_, index) => near[index]));
        search.Run(new SizingLayouts(), Effort.First);

        // Sketches can be wrong about what is only just possible. The rest then go to the sizer as they are.
        if (search.Best() is not { Solution.Design.Emitters: > FewEmitters and var emitters } found
            || emitters < ManyEmitters && found.Cost >= Race.Winners.Select(winner => winner.Cost).DefaultIfEmpty().Min() * (1 + Misjudged))
        {
            AddGrids(search, grids.Where((_, index) => !near[index]));
            for (int finer = 0; finer <= MostFiner && (finer == 0 || search.Best() is null) && !Stop.IsCancellationRequested; finer++)
                AddReserves(search, finer);
        }
        if (_layouts.Count == 0 && !Stop.IsCancellationRequested)
            Reasons.AddRange(WhyNoLayout(_choices[0].Planting, _choices[0].Cuts));

        foreach (var schedule in Reassign(search.Leaders))
            search.Add(LevelsNode.Of(schedule.Layout, schedule.Loads.ShiftOf));
    }

    // With the race's own plan of shifts beside those that are dealt.
    public override Schedule Add(SearchRun search, Trial trial)
    {
        var layout = Race.Estimator.ForSizing(Space, trial.Draft.Cuts, trial.Draft.Routing)!;
        var own = new Schedule(layout.Value, trial.Draft.ShiftOf, trial.Draft.Levels);
        Assigned.Add(own);
        search.Add(LevelsNode.Of(layout.Value, trial.Draft.ShiftOf));
        if (!Race.AlsoRans.Contains(trial))
            Add(search, layout);
        return own.Timed()!;
    }

    public override Candidates In(SearchSpace other) => new OneFieldCandidates(other, Race, Stop) { _choices = _choices };

    public override void ProposeUnder(DesignProblem eased, Schedule best, SearchRun search)
    {
        search.Add(new LayoutNode(() => best.Layout.Under(eased)));
        foreach (var schedule in Assigned.Where(plan => plan.Layout.Tree == best.Layout.Tree || plan.Shifts != best.Shifts))
            search.Add(LevelsNode.Of(schedule.Layout.Under(eased), schedule.Loads.ShiftOf));
    }

    private IEnumerable<Message> WhyNoLayout(Planting planting, List<FieldCut> cuts) =>
        (planting.DrawnFault() ?? cuts.Take(1).Select(cut => Race.Estimator.Mains.WhyUnreachable([cut])).FirstOrDefault()) is { } why
            ? [why]
            : Conflicts.OfTiling(planting.Field.Alone).DefaultIfEmpty(new NoRoomForRows());

    // The field with each emitter that is not ruled out, and its cuts in the likeliest direction.
    private List<Choice> Screen()
    {
        var choices = Space.InParallel(Problem.Fields[0].EmitterChoices, field =>
        {
            var planting = new Planting(Problem, field);
            List<FieldCut> cuts = planting.Frames is [var frame, ..] ? planting.Cuts(frame, Stop) : [];
            long planted = cuts.Select(cut => cut.Plots.Sum(plot => (long)plot.Emitters)).DefaultIfEmpty().Min();
            return (Planting: planting, Cuts: cuts, Ruling: Rulings.OnOneField(Space, field, planted, Stop));
        });
        Reasons.AddRange(choices.SelectMany(one =>
            one.Ruling.Reasons.Select(reason => WithProduct.Where(one.Planting.Field.Product?.Name, reason))));
        AreRuledOut = choices.All(one => one.Ruling.IsProof);
        return [.. choices.Where(one => one.Ruling.Reasons.Count == 0)
            .Select(one => new Choice(one.Planting, one.Cuts, GridLayouts.For(Problem, one.Planting)))];
    }

    private void Add(SearchRun search, Lazy<PreparedLayout> layout)
    {
        _layouts.Add(layout);
        search.Add(new LayoutNode(() => layout.Value));
    }

    private void AddGrids(SearchRun search, IEnumerable<(Choice Choice, Grid Grid)> grids)
    {
        foreach (var (choice, grid) in grids)
            Add(search, new Lazy<PreparedLayout>(() => Prepared(choice, grid)));
    }

    private PreparedLayout Prepared(Choice choice, Grid grid) => new(Space, [choice.Planting.Field], () =>
    {
        var layout = grid.Build();
        return layout with { Surcharge = Race.Estimator.Surcharges.Of(layout, []) };
    });

    private void AddReserves(SearchRun search, int finer)
    {
        var layouts = from planting in _choices.Select(choice => choice.Planting)
                      from frame in planting.Frames.Take(ReserveDirections)
                      from cut in planting.Cuts(frame, Stop, finer)
                      select Race.Estimator.ForSizing(Space, [cut.WithUphillPlacements()]);
        foreach (var layout in layouts.OfType<Lazy<PreparedLayout>>())
            Add(search, layout);
        search.Run(new SizingLayouts(), Effort.First);
    }

    /// <summary>The field with one emitter.</summary>
    /// <param name="Cuts">In its likeliest direction.</param>
    private sealed record Choice(Planting Planting, List<FieldCut> Cuts, Grid[] Grids);
}
