using DripOpt.Host.Input;
using DripOpt.Host.Output;
using DripOpt.Model.Cases;
using DripOpt.Model.Messages;
using DripOpt.Solvers;

namespace DripOpt.Host.Cases;

/// <summary>A case as it was read: the farm, and what a user should know about the reading.</summary>
internal sealed class LoadedCase(FarmCase farm, AreaUnit? areaUnit, KeyReader read, MapNode root, FileSource files)
{
    public FarmCase Farm => farm;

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
    public DesignResult Design(DesignOptions? options = null, CancellationToken stop = default)
    {
        var result = FarmDesigner.Design(farm, options, stop);
        return result with { WarningMessages = [.. Warnings, .. result.SaidWarnings()] };
    }

    /// <summary>The same case with one key set, as it would be typed: <c>With("limits.uniformity", "85 %")</c>.</summary>
    public LoadedCase With(string key, string value) => With([(key, value)]);

    /// <summary>Sets keys together, so that they need agree only with each other. Safe on any thread; no file is read again.</summary>
    public LoadedCase With(IEnumerable<(string Key, string Value)> values) =>
        CaseReader.Read(Source, values.Aggregate(root, (tree, set) =>
        CaseReader.Keys[set.Key] is not null ? tree.With(set.Key, ScalarNode.Plain(set.Value.Trim()))
        : throw new InputException("", null, Wording.Shorten(set.Key), CaseReader.Keys.IsSection(set.Key)
            ? $"is a section. Name one of its keys: {string.Join(", ", CaseReader.Keys.NamesIn(set.Key))}."
            : CaseReader.Keys.Unknown(set.Key))), files);
}
