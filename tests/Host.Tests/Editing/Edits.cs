using DripOpt.Host.Designs;
using DripOpt.Host.Editing;
using DripOpt.Host.Output;
using DripOpt.Host.Reports;
using DripOpt.Model.Fields;
using DripOpt.Model.Networks;

namespace DripOpt.Host.Tests.Editing;

/// <summary>Designs to edit, and ways to edit them.</summary>
internal static class Edits
{
    public const string TwoFields = "Format2/two-fields.json", Catalog = "Format1/catalog.json", Continuous = "Format1/continuous.json",
        Tank = "Format2/tank.json";

    public static string PathOf(string name) => Repository.PathOf($"tests/Host.Tests/Designs/{name}");

    public static SavedDesign Saved(string name) => DesignFile.Read(PathOf(name));

    public static Sample AsSample(this SavedDesign saved) => new(saved.Case.Farm, saved.Design);

    public static Sample After(this Sample sample, DesignEdit edit) =>
        sample with { Design = edit.Apply(sample.Farm, sample.Design, CancellationToken.None) };

    public static DesignDocument Document(this SavedDesign saved) =>
        new(saved.Case, saved.Case.Assess(saved.Design, CancellationToken.None), DisplayUnits.Metric);

    /// <summary>The place of each emitter, to a millimetre, in an order that does not depend on its subunit.</summary>
    public static List<(int Field, long X, long Y)> EmitterPlaces(this Design design) =>
    [
        .. (from subunit in design.Subunits
            from lateral in subunit.Placement.Laterals
            from index in Enumerable.Range(0, lateral.Emitters)
            let at = new PlanPoint(lateral.FirstXM + index * design.RowsOf(subunit.Field).EmitterSpacingM, lateral.YM)
            select (subunit.Field, (long)Math.Round(1000 * at.XM + 0.123), (long)Math.Round(1000 * at.YM + 0.123))).Order(),
    ];
}
