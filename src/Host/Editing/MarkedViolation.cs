using System.Text.RegularExpressions;
using DripOpt.Host.Checks;
using DripOpt.Host.Plans;
using DripOpt.Host.Reports;
using DripOpt.Model.Checking;
using DripOpt.Model.Fields;

namespace DripOpt.Host.Editing;

/// <summary>A broken limit, with its place on a sheet.</summary>
/// <param name="Part">The id of the <see cref="EditablePart"/> at fault; null for a field, or for the farm as a whole.</param>
/// <param name="X">Of its marker; null where it has no one place.</param>
internal sealed partial record MarkedViolation(string Text, string? Part, double? X, double? Y)
{
    /// <summary>
    /// The worst of each rule at each part. They go from the source down, since a fault upstream is often the cause of those below.
    /// </summary>
    public static List<MarkedViolation> All(DesignDocument document, PlanFrame sheet)
    {
        var (design, drawing) = (document.Solution.Design, document.Drawing);
        var places = new Places(document.Problem, design);
        var outlines = drawing.On(PlanLayer.Subunit).ToList();
        return [.. document.Solution.Check.Violations.OrderByDescending(violation => Math.Abs(violation.Value - violation.Limit))
            .Select(violation => (violation.Rule, Marked: Marked(violation)))
            .GroupBy(one => (one.Rule, one.Marked.Part ?? one.Marked.Text), one => one.Marked, (_, alike) => Worst([.. alike]))
            .OrderBy(marked => marked.Part?.Split(' ') switch
            {
                ["reach", var number] => (1, int.Parse(number)),
                ["subunit", var number] => (2, int.Parse(number)),
                _ => (0, 0),
            })];

        MarkedViolation Marked(Violation violation)
        {
            var named = Place().Match(violation.Where);
            int index = named.Success ? int.Parse(named.Groups["number"].Value) - 1 : -1;
            int field = document.Problem.Fields.FirstOrDefault(one => places.Field(one.Index) == violation.Where)?.Index ?? -1;
            var spot = Spot(violation);
            var (part, at) = named.Groups["kind"].Value switch
            {
                "reach" => (named.Value, drawing.Place(spot ?? Middle(design.Reaches[index].Route.Path))),
                "subunit" => (named.Value, spot is { } own ? InField(design.Subunits[index].Field, own)
                    : outlines[index].Shape.InteriorPoint.Coordinate),
                "shift" => (named.Value, drawing.Place(design.Source)),
                _ when field >= 0 => (null, spot is { } dry ? InField(field, dry) : null),
                _ when violation.Where is Places.Source => ("source", drawing.Place(design.Source)),
                _ => ((string?)null, violation.Where is Places.HeadWorks ? drawing.Place(design.EndOf(design.HeadWorksReach)) : null),
            };
            (double X, double Y)? marker = at is null ? null : sheet.ToSheet(at);
            return new(InputNames.In(CheckText.Sentence(violation, document.Units)), part, marker?.X, marker?.Y);
        }

        NetTopologySuite.Geometries.Coordinate InField(int field, PlanPoint point) => drawing.Place(design.InFrame(field, point));
    }

    // The check counts them all, and the reader must be able to find its number.
    private static MarkedViolation Worst(MarkedViolation[] alike) =>
        alike is [var only] ? only : alike[0] with { Text = $"{alike[0].Text} This is the worst of {alike.Length} there." };

    // Where the check has found a point, in the frame of what is at fault.
    private static PlanPoint? Spot(Violation violation) => violation.Finding switch
    {
        DryPatch dry => dry.Near.Point,
        OutsideField outside => outside.From.Point,
        InKeepOut barred => barred.From.Point,
        Wanders wandering => wandering.From.Point,
        _ => null,
    };

    private static PlanPoint Middle(IReadOnlyList<PlanPoint> path) =>
        path.Zip(path.Skip(1).DefaultIfEmpty(path[0]), (from, to) => new PlanSegment(from, to)).MaxBy(leg => leg.LengthM).At(0.35);

    [GeneratedRegex(@"^(?<kind>reach|subunit|shift) (?<number>\d+)")]
    private static partial Regex Place();
}
