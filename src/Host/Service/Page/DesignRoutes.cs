using System.Text;
using DripOpt.Host.Designs;
using DripOpt.Host.Editing;
using DripOpt.Host.Epanet;
using DripOpt.Host.Handover;
using DripOpt.Host.Input;
using DripOpt.Host.Output;
using DripOpt.Host.Reports;
using DripOpt.Host.Service.Work;
using DripOpt.Model.Cases;
using DripOpt.Model.Checking;
using DripOpt.Model.Editing;

namespace DripOpt.Host.Service.Page;

/// <summary>
/// The page's routes that take a design.json. Each checks and prices the design as it stands, and takes no figure from the file,
/// so no status or gap outlives an edit.
/// </summary>
internal static class DesignRoutes
{
    private static readonly ChoiceKey<EditKind> Kind = new("kind", "", "");
    private static readonly NumberKey Part = new("part", "", "", Dimension.Count, 0, 1e6), Detail = Part with { Path = "detail" };
    private static readonly NumberKey EastM = new("eastM", "", "", Dimension.Number, -1e5, 1e5), NorthM = EastM with { Path = "northM" };
    private static readonly NumberKey Shift = new("shift", "", "", Dimension.Count, 1, NetworkReader.MostShifts);

    public static void Map(IEndpointRouteBuilder routes, JobRunner jobs)
    {
        routes.MapPage(jobs, "design/show", (posted, units) => Jobs.OnSavedDesign(posted, (saved, stop) => Shown(saved, units, stop)));
        routes.MapPage(jobs, "design/edit", Edit);
        routes.MapPage(jobs, "design/keep", Keep);
        routes.MapPage(jobs, "design/epanet", Epanet);
        routes.MapPage(jobs, "design/files", (posted, units) =>
            Jobs.OnSavedDesign(posted, (saved, stop) => Reply.Of(Deliverables.All(Assessed(saved, units, stop)))));
    }

    /// <summary>Its design.json as text, which the page keeps as it is and posts back; null where there is no design.</summary>
    public static string? Text(DesignDocument document) =>
        document.HasDesign ? Encoding.UTF8.GetString(DesignFile.Write(document.Case!, document.Result).Span) : null;

    private static DesignDocument Assessed(SavedDesign saved, DisplayUnits units, CancellationToken stop) =>
        new(saved.Case, saved.Case.Assess(saved.Design, stop), units) { Cancellation = stop };

    private static Reply Shown(SavedDesign saved, DisplayUnits units, CancellationToken stop)
    {
        var document = Assessed(saved, units, stop);
        return Reply.Of(new { Design = Text(document), View = DesignShown.Of(document) });
    }

    private static Job Edit(Posted posted, DisplayUnits units)
    {
        var edit = new DesignEdit(posted.Find(Kind) ?? throw Posted.Error(Kind.Path, $"is missing. {Kind.Cure}"),
            (int)(posted.Find(Part) ?? 0), (int)(posted.Find(Detail) ?? 0))
        {
            Value = posted.All("value").FirstOrDefault() ?? "",
            By = new(posted.Find(EastM) ?? 0, posted.Find(NorthM) ?? 0),
        };
        return Jobs.OnSavedDesign(posted, (saved, stop) =>
        {
            try
            {
                return Shown(saved with { Design = edit.Apply(saved.Case.Farm, saved.Design, stop) }, units, stop);
            }
            catch (EditRefusedException refused)
            {
                throw new Refusal(400, InputNames.In(units.Word(refused.Why)));
            }
        });
    }

    // Answers with the values of the case's keys that keep some parts, given as "reach 3" or "subunit 1".
    private static Job Keep(Posted posted, DisplayUnits units)
    {
        HashSet<string> parts = [.. posted.All("parts").SelectMany(list => list.Split(','))];
        return Jobs.OnSavedDesign(posted, (saved, _) =>
        {
            var layout = saved.Case.Farm.Sizing == Sizing.Catalog ? new KeptLayout(saved.Case.Farm, saved.Design)
                : throw new Refusal(400, "Parts can be kept only in a design from a price list. Give the farm one, and design it again.");
            (string Key, Node? File)[] values =
            [
                (LayoutRules.SubunitsKey, layout.Subunits(Named("subunit", saved.Design.Subunits.Count))),
                (LayoutRules.MainsKey, layout.Mains(Named("reach", saved.Design.Reaches.Count))),
            ];
            return Reply.Of(values.ToDictionary(value => value.Key, value =>
                value.File is null ? null : (object)FormFiles.Json(value.File)));
        });

        IEnumerable<int> Named(string kind, int count) => Enumerable.Range(0, count).Where(index => parts.Contains($"{kind} {index + 1}"));
    }

    private static Job Epanet(Posted posted, DisplayUnits units)
    {
        int number = (int)(posted.Find(Shift) ?? 1);
        return Jobs.OnSavedDesign(posted, (saved, stop) =>
        {
            var (farm, design) = (saved.Case.Farm, saved.Design);
            return EpanetFile.WhyNot(design, number) is { } problem ? throw Posted.Error(Shift.Path, problem)
                : Reply.Of(new OutputFile($"shift-{number}.inp",
                    EpanetFile.Write(farm, design, DesignChecker.Check(farm, design, stop), number - 1, stop)));
        });
    }
}
