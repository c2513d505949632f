using DripOpt.Host.Editing;
using DripOpt.Host.Output;
using DripOpt.Host.Plans;
using DripOpt.Host.Reports;
using DripOpt.Host.Reports.Tables;

namespace DripOpt.Host.Service.Page;

/// <summary>A result in one system of units, with all that the page needs to show, edit and compare it.</summary>
/// <param name="Plan">Null where there is no design.</param>
/// <param name="Files">Null where they are left to be made on demand.</param>
internal sealed record DesignShown(string Html, EditablePlan? Plan, IReadOnlyList<OutputFile>? Files)
{
    public static DesignShown Of(DesignDocument document, IReadOnlyList<OutputFile>? files = null)
    {
        var sheet = document.HasDesign ? PlanSheet.ForScreen(document.Drawing) : null;
        return new(Reports.Html.Render<DesignView>((document, sheet)),
            sheet is null ? null : EditablePlan.Of(document, sheet.Frame), files);
    }
}

/// <param name="LengthUnitM">The reader's unit of length, in which moves are typed.</param>
internal sealed record EditablePlan(double MetresPerPx, string LengthUnit, double LengthUnitM, int Shifts,
    IReadOnlyList<EditablePart> Parts, IReadOnlyDictionary<string, Choice[]> Choices, IReadOnlyList<MarkedViolation> Violations,
    IReadOnlyList<ComparedFigure> Figures)
{
    public static EditablePlan Of(DesignDocument document, PlanFrame sheet)
    {
        var (parts, length) = (new EditableParts(document, sheet), document.Units.Length);
        return new(sheet.MetresPerPx, length.Symbol, length.Size, document.Solution.Design.Shifts.Count, parts.All(), parts.Choices,
            MarkedViolation.All(document, sheet), ComparedFigure.Of(document));
    }
}
