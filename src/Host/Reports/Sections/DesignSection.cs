using DripOpt.Host.Output;
using DripOpt.Solvers;

namespace DripOpt.Host.Reports.Sections;

/// <summary>
/// A part of the report, whose model is a <see cref="DesignDocument"/>. Each renders alone as one section element.
/// All but the summary and the assumptions need a design.
/// </summary>
public abstract class DesignSection : View
{
    private protected DesignDocument Document => (DesignDocument)Model;

    private protected DisplayUnits Units => Document.Units;

    private protected Solution Solution => Document.Solution;
}
