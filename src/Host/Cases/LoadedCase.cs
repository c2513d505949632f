using DripOpt.Host.Input;
using DripOpt.Host.Output;
using DripOpt.Model.Cases;
using DripOpt.Model.Catalogs;
using DripOpt.Model.Costs;
using DripOpt.Model.Messages;
using DripOpt.Solvers;
using DripOpt.Solvers.Catalogs;

namespace DripOpt.Host.Cases;

/// <summary>A case as it was read: the farm, and what a user should know about the reading.</summary>
internal sealed class LoadedCase(FarmCase farm, AreaUnit? areaUnit, KeyReader read, MapNode root, FileSource files)
{
    public FarmCase Farm => farm;

    /// <summary>1 or 2. It has set the defaults, so only a file that is written from the case needs it.</summary>
    public required int Format { get; init; }

    /// <summary>The lines of the title block.</summary>
    public required IReadOnlyList<(string Label, string Text)> Project { get; init; }

    /// <summary>The file's name as the user gave it.</summary>
    public string Source => read.FileName;

    /// <summary>Null where the case leaves it to the display units.</summary>
    public AreaUnit? AreaUnit => areaUnit;

    /// <summary>The case as typed, with its catalogue, outline and terrain inline.</summary>
    public MapNode Portable => read.Portable();

    public IReadOnlyList<DefaultUsed> Defaults => read.Defaults;

    /// <summary>Likely slips.</summary>
    public IReadOnlyList<Message> Warnings => read.Warnings;

    /// <summary>Designs the farm. The result's warnings start with the case's own.</summary>
    public DesignResult Design(DesignOptions? options = null, CancellationToken stop = default) =>
        WithWarnings(FarmDesigner.Design(farm, options, stop));

    /// <summary>Checks and prices a design as it stands.</summary>
    public DesignResult Assess(Model.Networks.Design design, CancellationToken stop) => WithWarnings(Assessment.Of(farm, design, stop));

    /// <summary>
    /// The same case with one key set, as it would be typed: <c>With("limits.uniformity", "85 %")</c>. One field's own is
    /// <c>fields[2].limits.uniformity</c>, counted from 1, or <c>fields.Vines.limits.uniformity</c>.
    /// </summary>
    public LoadedCase With(string key, string value) => With([(key, value)]);

    /// <summary>Sets keys together, so that they need agree only with each other. Safe on any thread; no file is read again.</summary>
    public LoadedCase With(IEnumerable<(string Key, string Value)> values)
    {
        var (tree, typedAs) = (root, new Dictionary<string, string>());
        foreach (var (key, value) in values)
        {
            string path = FieldList.ByNumber(key, farm.Fields);
            string? problem = typedAs.TryAdd(path, key) || typedAs[path] == key ? CaseReader.Keys.CannotSet(path, root)
                : $"is the same key as {Wording.Shorten(typedAs[path])}. Give only one of the two.";
            tree = problem is null ? tree.With(path, ScalarNode.Plain(value.Trim()))
                : throw new InputException("", null, Wording.Shorten(key), problem);
        }
        return CaseReader.Read(Source, tree, files);
    }

    private DesignResult WithWarnings(DesignResult result)
    {
        Message[] advice = farm.Sizing != Sizing.Catalog || result.Solution is not { Design: var design, Check: var check } ? [] :
        [
            .. PracticeAdvice.OnPump(design, check),
            .. PracticeAdvice.OnFilter(farm, design, check),
            .. Format > 1 ? [] : PracticeAdvice.OnRules(farm, PracticeSection.Read(read.Unlisted(), onByDefault: true), design),
        ];

        // The reader of the pump list has already warned of an extended curve, and has given its line.
        var fromSearch = result.SaidWarnings().Where(said => said is not CurveIsExtended);
        return result with { WarningMessages = [.. Warnings, .. fromSearch, .. advice] };
    }
}
