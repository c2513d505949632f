using DripOpt.Host.Cases;
using DripOpt.Host.Designs;
using DripOpt.Host.Output;
using DripOpt.Host.Plans;
using DripOpt.Model.Cases;
using DripOpt.Model.Checking;
using DripOpt.Model.Costs;
using DripOpt.Model.Problems;
using DripOpt.Solvers;

namespace DripOpt.Host.Reports;

/// <summary>A result as people are told it: what the summary, every section of the report and every file are made from.</summary>
internal sealed class DesignDocument
{
    private readonly Lazy<PlanDrawing> _drawing;
    private readonly Lazy<List<OrderLine>> _order;
    private readonly Lazy<Commissioning?[]> _commissioning;

    public DesignDocument(LoadedCase loaded, DesignResult result, DisplayUnits units)
        : this(loaded.Farm, result, units with { AreaIn = loaded.AreaUnit }) => Case = loaded;

    /// <summary>For a farm that came from no file.</summary>
    public DesignDocument(FarmCase farm, DesignResult result, DisplayUnits units)
    {
        Farm = farm.WithEmitter(result.Solution?.Design.EmitterProduct);
        (Result, Units) = (result, units.For(farm));
        Problem = result.Solution is null ? new(farm) : DesignProblem.Of(farm, result.Solution.Design);
        Fields = result.Solution is null ? [] : [.. Problem.Fields.Select(one => new FieldResult(one, result.Solution))];
        _drawing = new(() => new(Farm, Units, result.Solution?.Design, result.Solution?.Check) { Project = Project });
        _order = new(() => OrderList.Of(farm, Solution.Design, Solution.Check));
        _commissioning = new(() => Model.Checking.Commissioning.Of(Problem, Solution.Design, Solution.Check, Cancellation));
    }

    /// <summary>For what all fields share. Ask <see cref="Problem"/> for a crop, an emitter or a limit.</summary>
    public FarmCase Farm { get; }

    /// <summary>Each field has the emitter that the design chose.</summary>
    public DesignProblem Problem { get; }

    /// <summary>Empty where there is no design.</summary>
    public IReadOnlyList<FieldResult> Fields { get; }

    public bool HasSeveralFields => Problem.Fields.Count > 1;

    /// <summary>Of the fields, less what is kept out.</summary>
    public double AreaM2 => Problem.Fields.Sum(one => one.Land.AreaM2);

    public DesignResult Result { get; }
    public DisplayUnits Units { get; }
    public LoadedCase? Case { get; }

    public IReadOnlyList<(string Key, string Value)> Defaults =>
        [.. (Case?.Defaults ?? []).Select(used => (used.Key, Units.Word(used.Said)))];

    /// <summary>Stops the making of documents.</summary>
    public CancellationToken Cancellation { get; init; }

    public bool HasDesign => Result.Solution is not null;

    public bool HasPump => Result.Solution?.Design.HasPump ?? false;

    /// <summary>Only where <see cref="HasDesign"/>.</summary>
    public Solution Solution => Result.Solution ?? throw new InvalidOperationException("There is no design.");

    /// <summary>The bare field, where there is no design.</summary>
    public PlanDrawing Drawing => _drawing.Value;

    public IReadOnlyList<(string Label, string Text)> Project => Case?.Project ?? [];

    /// <summary>Whether it has a design of pipes that can be bought.</summary>
    public bool CanBeBuilt => HasDesign && Farm.Sizing == Sizing.Catalog;

    public IReadOnlyList<OrderLine> Order => _order.Value;

    /// <summary>By subunit.</summary>
    public IReadOnlyList<Commissioning?> Commissioning => _commissioning.Value;

    /// <summary>Null unless the planner has settled some of the layout, and the farm was designed without that too.</summary>
    public LayoutComparison? LayoutComparison => field ??= LayoutComparison.Of(Farm, Result);

    public string Proof => Units.Word(Result.SaidProof());

    public IReadOnlyList<string> Warnings => [.. Result.SaidWarnings().Select(Units.Word)];

    public IReadOnlyList<string> Reasons => [.. Result.SaidReasons().Select(Units.Word)];

    /// <summary>Simulates a sample of emitters again.</summary>
    public PressureMap Pressures() => new(Drawing, Solution.Design, Solution.Check, Cancellation);
}
