using System.Collections.Concurrent;
using DripOpt.Model.Fields;
using DripOpt.Model.Messages;
using DripOpt.Model.Networks;
using DripOpt.Model.Problems;
using DripOpt.Solvers.Messages;

namespace DripOpt.Solvers.Layouts;

/// <summary>Joins one cut of each field into a farm's layout, with one tree of mains. Any number of threads may use it.</summary>
internal sealed class FarmMains(DesignProblem problem)
{
    // By the fields and their row directions.
    private readonly ConcurrentDictionary<string, Lazy<SiteMains>> _sites = [];

    /// <summary>
    /// The blocks keep their order, their frames and their lists of placements. Null if some valve cannot be reached.
    /// </summary>
    public FarmLayout? Join(IReadOnlyList<FieldCut> cuts, Routing? routing = null)
    {
        var ground = problem.Case.Field.Terrain;
        if (Site(cuts).To([.. cuts.Select(cut => cut.Valves)], routing) is not { } mains)
            return null;
        return GravityHeadWorks.Place(problem, [.. cuts.Select(cut => cut.Field)], mains.Over(ground).Feed(new()
        {
            Ground = ground,
            Source = problem.Source.Location,
            Routes = [],
            Blocks = [.. cuts.SelectMany(cut => cut.Blocks)],
            FieldFrames = [.. problem.Fields.Select(field =>
                cuts.FirstOrDefault(cut => cut.Field.Index == field.Index)?.Frame ?? RowFrame.East)],
            Warnings = [.. cuts.SelectMany(cut => cut.Warnings.Select(warning => new InField(cut.Field.Name, warning)))],
        }));
    }

    /// <summary>Why <see cref="Join"/> gives no layout for these cuts; null if it gives one.</summary>
    public Message? WhyUnreachable(IReadOnlyList<FieldCut> cuts) =>
        Site(cuts).WhyUnreachable([.. cuts.Select(cut => cut.Valves)]);

    private SiteMains Site(IReadOnlyList<FieldCut> cuts) => _sites.GetOrAdd(
        string.Join(' ', cuts.Select(cut => (cut.Field.Index, cut.Frame.DirectionDeg))),
        _ => new(() => new(problem, RowFrame.East, [.. cuts.Select(cut => (cut.Field, cut.Frame))]))).Value;
}
