using DripOpt.Host.Cases;
using DripOpt.Host.Input;
using DripOpt.Host.Output;
using DripOpt.Model.Cases;
using DripOpt.Model.Networks;
using DripOpt.Solvers;

namespace DripOpt.Host.Designs;

/// <summary>
/// What a design file says is built, and for which case. Its figures are not read: an edit would have made them stale.
/// </summary>
internal sealed record SavedDesign(LoadedCase Case, Design Design);

/// <summary>design.json: a result with its own case and network, so that it opens anywhere. Reading one opens no other file.</summary>
internal static class DesignFile
{
    public const string Name = "design.json";

    /// <summary>In UTF-8.</summary>
    public static ReadOnlyMemory<byte> Write(LoadedCase loaded, DesignResult result) =>
        JsonText.Write(json => ResultJson.Write(json, loaded, result));

    public static SavedDesign Read(string path) => Read(FileSource.Read(path));

    public static SavedDesign Read(InputFile file)
    {
        var tree = Document.Parse(file);
        var root = new DesignValue(file.Name, "", tree, null);
        root["format"].Whole(1, 2, "a format that this dripopt reads,");
        if (root["case"].Node is not MapNode embedded)
            throw root["case"].Error("is missing, so this is not a saved design. Make one with: dripopt design CASE --out DIR");
        if (root["network"].IsAbsent)
            throw root["network"].Error("is missing: the file holds no design. If none was found, its \"reasons\" say why.");

        var loaded = CaseReader.Read(file.Name, embedded, FileSource.InlineOnly(), prefix: "case");
        var errors = new ErrorList();
        var pipes = new PipeNames(root["diametersMm"], loaded.Farm.Catalog, errors);
        var design = new NetworkReader(loaded.Farm, pipes, errors).Read(root["network"]);

        // A catalogue design is saved with no such keys, so this one is an edit that would change nothing.
        return loaded.Farm.Sizing == Sizing.Catalog && pipes.Unused is { } name
            ? throw root["diametersMm"][name].Error("is the name of no pipe, so it changes nothing. Edit the pipes in network.")
            : new(loaded, design);
    }
}
