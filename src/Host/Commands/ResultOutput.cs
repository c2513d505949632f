using System.CommandLine;
using System.Diagnostics;
using System.Text;
using DripOpt.Host.Designs;
using DripOpt.Host.Handover;
using DripOpt.Host.Output;
using DripOpt.Host.Reports;

namespace DripOpt.Host.Commands;

/// <summary>Prints a result and writes its files, for design and report alike.</summary>
internal static class ResultOutput
{
    public static readonly Option<string> Out = new("--out")
    {
        Description = "The folder for design.json, the material list, the report and the drawings.",
        HelpName = "DIR",
    };

    public static void Show(CommandContext context, DesignDocument document)
    {
        var (output, error) = (context.Terminal.Out, context.Terminal.Error);
        if (!context.Json)
        {
            // Before the files, so that a long run's result is seen even if they cannot be written.
            Summary.Write(output, document);
            output.Flush();
        }
        string? folder = context.Arguments.GetValue(Out);
        if (folder is not null && !document.HasDesign && Deliverables.HoldsADesign(folder))
        {
            error.WriteLine($"warning: {folder} holds an earlier design, and this run found none, so nothing was written there.");
        }
        else if (folder is not null)
        {
            var files = context.Stage("Made the documents", () => Deliverables.All(document));
            OutputFiles.Write(folder, files);
            if (!context.Json)
            {
                output.WriteHeading($"Written to {folder}");
                output.WriteParagraph(string.Join(", ", files.Select(file => file.Name).Order()), "  ");
                output.Flush();
            }
            if (Deliverables.Stale(folder, document) is { Count: > 0 } stale)
                error.WriteLine($"warning: left from an earlier run, and not part of this result: {string.Join(", ", stale)}");
        }
        if (context.Json)
            output.Write(Encoding.UTF8.GetString(context.Stage("Made design.json", () =>
                DesignFile.Write(document.Case!, document.Result)).Span));
    }

    /// <summary>Does some work, and logs how long it took.</summary>
    public static T Stage<T>(this CommandContext context, string done, Func<T> work)
    {
        long start = Stopwatch.GetTimestamp();
        var result = work();
        context.Log.Information("{Stage:l} in {Milliseconds:F0} ms", done, Stopwatch.GetElapsedTime(start).TotalMilliseconds);
        return result;
    }
}
