using System.Text.Json;
using DripOpt.Host.Cases;
using DripOpt.Host.Input;
using DripOpt.Host.Output;
using YamlDotNet.Core;
using YamlDotNet.Core.Events;

namespace DripOpt.Host.Service.Page;

/// <summary>Turns a user's file into a form's values and back. Neither needs the values to be right yet.</summary>
internal static class FormFiles
{
    /// <summary>The document, or a saved design's case, with an error for each key that the form has no place for.</summary>
    public static Reply Open(InputFile file, FormLayout form)
    {
        var root = Document.Parse(file);
        root = root["case"] as MapNode ?? root;
        if (form == FormLayout.Farm && root["lateral"] is not null)
            throw file.Error(null, "is a lateral file. Open it under Single lateral.");
        if (form == FormLayout.Lateral && root["crop"] is not null)
            throw file.Error(null, "is a farm's case. Open it under Farm.");
        var read = new KeyReader(file.Name, root, form.Table, FileSource.InlineOnly());
        FieldList.RefuseFieldBeside(read);
        return Reply.Of(new { Document = Json(form.Current(root)), LeftOut = ErrorsOf(read.ThrowIfFailed) });
    }

    /// <summary>YAML, unless its inline files make it too large to be read back as that.</summary>
    public static OutputFile Save(InputFile file, FormLayout form)
    {
        var root = Document.Parse(file);
        using var text = new StringWriter { NewLine = "\n" };
        var yaml = new Emitter(text, EmitterSettings.Default.WithNewLine("\n"));
        ParsingEvent[] steps = [new StreamStart(), new DocumentStart(), .. Events(root, inList: false), new DocumentEnd(true)];
        foreach (var step in steps)
            yaml.Emit(step);
        var saved = OutputFile.Text($"{form.Id}.yaml", text.ToString());
        return ErrorsOf(() => Document.Parse(new(saved.Name, saved.Content))).Count == 0
            ? saved : new($"{form.Id}.json", JsonText.Write(root.WriteTo));
    }

    public static JsonElement Json(Node node) => JsonElement.Parse(JsonText.Write(node.WriteTo).Span);

    public static IReadOnlyList<InputError> ErrorsOf(Action read)
    {
        try
        {
            read();
            return [];
        }
        catch (InputException bad)
        {
            return bad.Errors;
        }
    }

    private static IEnumerable<ParsingEvent> Events(Node node, bool inList) => node switch
    {
        MapNode map =>
        [
            new MappingStart(default, default, true, inList ? MappingStyle.Flow : MappingStyle.Block),
            .. map.Entries.SelectMany(entry => Events(new ScalarNode(entry.Name), inList).Concat(Events(entry.Value, inList))),
            new MappingEnd(),
        ],
        ListNode list =>
        [
            new SequenceStart(default, default, true,
                inList || list.Items.All(item => item is ScalarNode) ? SequenceStyle.Flow : SequenceStyle.Block),
            .. list.Items.SelectMany(item => Events(item, inList: true)),
            new SequenceEnd(),
        ],
        _ => [Scalar((ScalarNode)node)],
    };

    // Text that would read back as a number, a flag or nothing needs quotes.
    private static Scalar Scalar(ScalarNode value) => new(default, default, value.Text,
        ScalarNode.Plain(value.Text).Kind != value.Kind || value.Text.Contains('\r') ? ScalarStyle.DoubleQuoted
        : value.Text.Contains('\n') ? ScalarStyle.Literal : ScalarStyle.Any, true, true);
}
