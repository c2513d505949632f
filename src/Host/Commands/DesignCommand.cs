using System.CommandLine;
using System.Diagnostics;
using System.Text;
using DripOpt.Host.Cases;
using DripOpt.Host.Designs;
using DripOpt.Host.Handover;
using DripOpt.Host.Input;
using DripOpt.Host.Output;
using DripOpt.Host.Reports;
using DripOpt.Solvers;

namespace DripOpt.Host.Commands;

internal static class DesignCommand
{
    private static readonly Argument<string> Case = new("CASE") { Description = "The case file, in YAML or JSON." };

    private static readonly Option<string> Out = new("--out")
    {
        Description = "The folder for design.json, the material list, the report and the drawings.",
        HelpName = "DIR",
    };

    private static readonly KeyOption<double> Shifts = new(OperationSection.Shifts with
    {
        Path = "--shifts",
        Description = "Use this many shifts, in place of the cheapest count.",
    }, "N");

    public static KeyOption<ContinuousSolver> Solver { get; } = new(new ChoiceKey<ContinuousSolver>("--solver", "Solver",
        "How continuous sizing finds the diameters. Only gradient, the default, proves its answer."));

    public static KeyOption<double> TimeLimit { get; } = new(new NumberKey("--time-limit", "Time limit",
        "Stop after this long, with the best design so far: 30, 30s or 2min.", Dimension.Seconds, 0.001, 1e6)
    { Example = "30" }, "SECONDS");

    public static Command Create(CommandRunner runner) => runner.Bind(new("design", "Find a farm's least-cost design.")
    {
        Case, Shifts.Option, Out, CommandRunner.Json, UnitOptions.Units, Solver.Option, TimeLimit.Option,
    }, Run);

    private static ExitStatus Run(CommandContext context)
    {
        var arguments = context.Arguments;
        var options = new DesignOptions
        {
            Solver = Solver.Find(arguments) ?? ContinuousSolver.Gradient,
            TimeLimit = TimeLimit.Find(arguments) is { } seconds ? TimeSpan.FromSeconds(seconds) : null,
        };
        var loaded = Stage(context, "Read the case", () => CaseReader.ReadFile(arguments.GetRequiredValue(Case)));
        if (Shifts.Find(arguments) is { } shifts)
            loaded = loaded.With(OperationSection.Shifts.Path, $"{shifts}");
        if (options.Solver != ContinuousSolver.Gradient && loaded.Farm.Sizing == Model.Cases.Sizing.Catalog)
            throw new InputException("", null, "--solver", "is only for continuous sizing, and this case is sized from its catalogue.");

        var units = UnitOptions.Read(arguments);
        var result = Stage(context, "Designed and checked", () =>
        {
            using var progress = new DesignProgressBar(context.Terminal, units.For(loaded.Farm));
            return loaded.Design(options with { Progress = progress }, context.Stop);
        });
        Show(context, loaded, new(loaded, result, units));
        return result.Solution is null ? ExitStatus.NoDesign : ExitStatus.Done;
    }

    private static void Show(CommandContext context, LoadedCase loaded, DesignDocument document)
    {
        var (output, error) = (context.Terminal.Out, context.Terminal.Error);
        if (!context.Json)
        {
            // Before the files, so that a long run's result is seen even if they cannot be written.
            Summary.Write(output, document);
            output.Flush();
        }
        if (context.Arguments.GetValue(Out) is { } folder)
        {
            var files = Stage(context, "Made the documents", () => Deliverables.All(document));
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
            output.Write(Encoding.UTF8.GetString(Stage(context, "Made design.json", () => DesignFile.Write(loaded, document.Result)).Span));
    }

    private static T Stage<T>(CommandContext context, string done, Func<T> work)
    {
        long start = Stopwatch.GetTimestamp();
        var result = work();
        context.Log.Information("{Stage:l} in {Milliseconds:F0} ms", done, Stopwatch.GetElapsedTime(start).TotalMilliseconds);
        return result;
    }
}
