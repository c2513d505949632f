using DripOpt.Model.Messages;
using DripOpt.Model.Problems;
using DripOpt.Solvers.Drafts;
using DripOpt.Solvers.Messages;
using DripOpt.Solvers.Schedules;
using DripOpt.Solvers.Sizers;

namespace DripOpt.Solvers.Catalogs;

/// <summary>The layouts and schedules that a search is given. Its bound holds over these, and no others.</summary>
internal abstract class Candidates(SearchSpace space, LayoutRace race, CancellationToken stop)
{
    // CP-SAT is too slow for every layout and shift count, so it gets those that lead after a first search.
    private const int LeadersForCpSat = 3;

    private const int WinnersMended = 3;

    // A farm of more subunits than this keeps every thread busy by itself, and its first design should not wait on other work.
    private const int FewSubunits = 16;

    public abstract int Layouts { get; }

    /// <summary>Null where they form a family rather than a list.</summary>
    public virtual int? Schedules => null;

    /// <summary>Why some emitter or field has no candidates.</summary>
    public List<Message> Reasons { get; } = [];

    /// <summary>Whether those reasons prove that there is no design, on any layout.</summary>
    public bool AreRuledOut { get; protected set; }

    /// <summary>The schedules that CP-SAT added.</summary>
    public List<Schedule> Assigned { get; } = [];

    /// <summary>Where layouts are compared and improved before any is sized.</summary>
    public LayoutRace Race => race;

    public SearchSpace Space => space;
    protected DesignProblem Problem => space.Problem;
    protected CancellationToken Stop => stop;

    /// <summary>Runs the race, and has the search size one early layout meanwhile. False if there is nothing to race.</summary>
    public abstract bool Scout(SearchRun search);

    /// <summary>Gives the search the race's winners, running it meanwhile to learn which further candidates are worth adding.</summary>
    public abstract void Propose(SearchRun search);

    /// <summary>Gives the search one draft from the race, and returns the schedule that it was improved under.</summary>
    public abstract Schedule Add(SearchRun search, Trial trial);

    /// <summary>What has been scouted, to be proposed again at other prices.</summary>
    public abstract Candidates In(SearchSpace other);

    /// <summary>Gives a new search the candidates again, under easier limits on hours, flow or uniformity.</summary>
    public abstract void ProposeUnder(DesignProblem eased, Schedule best, SearchRun search);

    /// <summary>What a designer would try for the rule of thumb, without the search's help; none where there are several fields.</summary>
    public virtual IEnumerable<Schedule> ByHand => [];

    /// <summary>Gives the search the race's winners, and the leading ones as mended.</summary>
    protected void AddWinners(SearchRun search)
    {
        var mending = new Mending(race.Estimator, space, stop);
        var schedules = race.Winners.Take(WinnersMended).Select(mending.Of).OfType<Trial>().Concat(race.Winners).ToList()
            .ConvertAll(winner => Add(search, winner));

        // The leader's own schedule is nearly always close to the best, and a good design in hand spares much of the search.
        if (schedules is [var leader, ..] && NearMisses.OfFlows(leader) is null)
            search.Tree.Probe(ScheduleNode.Of(leader));
    }

    /// <summary>Sizes a first design, to give if the search is stopped, and enters further drafts in the race.</summary>
    protected void SizeFirst(SearchRun search, Action enterOthers)
    {
        Trial[] starts = [.. race.Starts];
        if (starts is [{ Draft.Subunits: <= FewSubunits }, ..])
        {
            space.Together(Size, enterOthers);
            return;
        }
        Size();
        enterOthers();

        void Size()
        {
            if (race.Safe(starts) is { } first)
                Add(search, first);
            search.Run(new FindingADesign(), Effort.AnyDesign, giveUpBillions: Effort.FirstDesignBillions);
        }
    }

    /// <summary>For the first few layouts and shift counts among some schedules, CP-SAT's plan, where it is better.</summary>
    protected List<Schedule> Reassign(IEnumerable<Schedule> schedules)
    {
        var leaders = schedules.DistinctBy(schedule => (schedule.Layout.Tree, schedule.Shifts))
            .Take(stop.IsCancellationRequested ? 0 : LeadersForCpSat);
        List<Schedule> better = [.. space.InParallel(leaders, leader =>
            ShiftAssignment.Improve(leader) is { } plan ? new Schedule(leader.Layout, plan, leader.Levels).Timed() : null)
            .OfType<Schedule>()];
        Assigned.AddRange(better);
        return better;
    }
}
