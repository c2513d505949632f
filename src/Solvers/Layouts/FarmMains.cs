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
    private readonly ConcurrentDictionary<RowFrame, FieldMains> _openFields = [];

    public Routing Usual { get; } = Routing.Of(problem);

    private bool HasOneField => problem.Fields.Count == 1;

    /// <summary>
    /// The blocks keep their order, their frames and their lists of placements. Null if some valve cannot be reached.
    /// </summary>
    /// <param name="stepM">See <see cref="GroundProfile"/>.</param>
    public FarmLayout? Join(IReadOnlyList<FieldCut> cuts, Routing? routing = null, double stepM = GroundProfile.FineStepM)
    {
        var frame = FrameOf(cuts);
        var ground = HasOneField ? cuts[0].Rows.Ground : problem.Case.Field.Terrain;
        if (Route(cuts, routing ?? Usual) is not { } mains)
            return null;
        return GravityHeadWorks.Place(problem, [.. cuts.Select(cut => cut.Field)], mains.Over(ground, stepM).Feed(new()
        {
            Frame = frame,
            Ground = ground,
            Source = frame.FromField(problem.Source.Location),
            Routes = [],
            Blocks = [.. cuts.SelectMany(cut => cut.Blocks)],
            FieldFrames = HasOneField ? [] : [.. problem.Fields.Select(field =>
                cuts.FirstOrDefault(cut => cut.Field.Index == field.Index)?.Frame ?? RowFrame.East)],
            WateredM2 = cuts.Sum(cut => cut.WateredM2),
            Warnings = [.. cuts.SelectMany(cut => cut.Warnings.Select(warning => InField.Where(!HasOneField, cut.Field.Name, warning)))],
        }));
    }

    /// <summary>Why <see cref="Join"/> gives no layout for these cuts; null if it gives one.</summary>
    public Message? WhyUnreachable(IReadOnlyList<FieldCut> cuts) => Site(cuts).WhyUnreachable([.. cuts.Select(cut => cut.Valves)]);

    private RowFrame FrameOf(IReadOnlyList<FieldCut> cuts) => HasOneField ? cuts[0].Frame : RowFrame.East;

    private Mains? Route(IReadOnlyList<FieldCut> cuts, Routing routing) =>
        HasOneField && problem.Case is { Site: { KeepOut: [], Lanes: [] }, Layout.Mains: [] } && !SiteMains.HasOwnHeadWorks(problem)
            ? _openFields.GetOrAdd(cuts[0].Frame, _ => new(cuts[0].Rows.Supply, cuts[0].Rows.Source)).To(cuts[0].Valves, routing)
            : Site(cuts).To([.. cuts.Select(cut => cut.Valves)], routing);

    private SiteMains Site(IReadOnlyList<FieldCut> cuts) => _sites.GetOrAdd(
        string.Join(' ', cuts.Select(cut => (cut.Field.Index, cut.Frame.DirectionDeg))),
        _ => new(() => new(problem, FrameOf(cuts), [.. cuts.Select(cut => (cut.Field, cut.Frame))]))).Value;
}
