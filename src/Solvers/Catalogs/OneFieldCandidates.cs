using DripOpt.Model.Fields;
using DripOpt.Model.Messages;
using DripOpt.Model.Networks;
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
    // Where the winners have no design, so many first cuts are sized as they stand, and so many times again with shorter laterals.
    private const int Reserves = 60, MostFiner = 2;

    private readonly List<Lazy<PreparedLayout>> _layouts = [], _byHand = [];

    public override int Layouts => _layouts.Count;

    /// <summary>Those that the search was given.</summary>
    public IEnumerable<PreparedLayout> Tried => _layouts.Select(layout => layout.Value);

    public override IEnumerable<Schedule> ByHand => DesignersSchedules.On(_byHand.Select(layout => layout.Value));

    public override void Propose(SearchRun search)
    {
        var race = new LayoutRace(new(Problem, new(), Space.Threads), share => search.Report(new ImprovingLayout(), share), Stop);
        LayoutRace.Log("begin");
        if (Screen(race) is not [_, ..] plantings)
            return;
        LayoutRace.Log("screened");
        if (race.Leader is { } first)
            Add(search, race, first);
        search.Run(new SizingLayouts(), Effort.AnyDesign);
        LayoutRace.Log($"first {search.Best()?.Cost:F0} est {race.Leader?.Cost:F0}");

        race.EnterOtherDirections(plantings);
        foreach (var winner in race.Run())
            Add(search, race, winner);
        foreach (var planting in plantings)
            AddGrids(search, race, planting);
        _byHand.AddRange(race.Cuts.Where(cut => plantings.Any(planting => planting.Frames.Take(2).Contains(cut.Frame)))
            .OrderBy(cut => cut.Plots.Length).Take(DesignersSchedules.MostLayouts).Select(cut => Prepared(race, cut)).OfType<Lazy<PreparedLayout>>());
        search.Run(new SizingLayouts(), Effort.First);
        LayoutRace.Log($"sized {search.Best()?.Cost:F0}");
        for (int finer = 0; finer <= MostFiner && search.Best() is null && !Stop.IsCancellationRequested; finer++)
            AddReserves(search, race, plantings, finer);
        if (_layouts.Count == 0 && !Stop.IsCancellationRequested)
            Reasons.AddRange(WhyNoLayout(race, plantings[0]));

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

    private static IEnumerable<Message> WhyNoLayout(LayoutRace race, Planting planting) =>
        (planting.DrawnFault() ?? race.Cuts.Take(1).Select(cut => race.Estimator.Mains.WhyUnreachable([cut])).FirstOrDefault()) is { } why ? [why]
            : Conflicts.OfTiling(planting.Field.Alone).DefaultIfEmpty(new NoRoomForRows());

    // The field with each emitter that is not ruled out, whose cuts in the likeliest direction enter the race.
    private List<Planting> Screen(LayoutRace race)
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
        var open = Array.FindAll(choices, one => one.Ruling.Reasons.Count == 0);
        race.Enter(open.SelectMany(one => one.Cuts));
        return [.. open.Select(one => one.Planting)];
    }

    // With the race's own plan of shifts beside those that are dealt.
    private void Add(SearchRun search, LayoutRace race, Trial trial)
    {
        var layout = Prepared(race, trial.Draft.Cuts[0], trial.Draft.Routing)!;
        Add(search, layout);
        Assigned.Add(new(layout.Value, trial.Draft.ShiftOf, trial.Draft.Levels));
        search.Add(LevelsNode.Of(layout.Value, trial.Draft.ShiftOf));
    }

    private void Add(SearchRun search, Lazy<PreparedLayout> layout)
    {
        _layouts.Add(layout);
        search.Add(new LayoutNode(() => layout.Value));
    }

    private void AddGrids(SearchRun search, LayoutRace race, Planting planting)
    {
        var grids = GridLayouts.For(Problem, planting.Field, planting);
        foreach (int index in Enumerable.Range(0, grids.Count))
        {
            Add(search, new(() => new(Space, [planting.Field], () => Charged(race, grids[index], []))));
            _byHand.Add(_layouts[^1]);
        }
    }

    // Sketches can be wrong about what is only just possible, so these go to the sizer as they are.
    private void AddReserves(SearchRun search, LayoutRace race, List<Planting> plantings, int finer)
    {
        var cuts = finer == 0 ? race.Cuts : plantings.SelectMany(planting => planting.Frames.Take(2).SelectMany(frame => planting.Cuts(frame, Stop, finer)));
        foreach (var layout in cuts.Take(Reserves).Select(cut => Prepared(race, cut.WithUphillPlacements())).OfType<Lazy<PreparedLayout>>())
            Add(search, layout);
        search.Run(new SizingLayouts(), Effort.First);
    }

    private Lazy<PreparedLayout>? Prepared(LayoutRace race, FieldCut cut, Routing? routing = null) =>
        race.Estimator.Mains.Join([cut], routing) is not { } layout ? null : new(() => new(Space, [cut.Field], () =>
            Charged(race, layout, [cut]) with { Grid = cut.Field.Land is RectangleField ? SubunitGrid.Around(layout.Blocks) : null }));

    private static FarmLayout Charged(LayoutRace race, FarmLayout layout, FieldCut[] cuts) =>
        layout with { Surcharge = race.Estimator.Surcharges.Of(layout, cuts) };
}
