using System.CommandLine;
using System.Text;
using DripOpt.Host.Cases;
using DripOpt.Host.Output;
using DripOpt.Host.Studies;
using DripOpt.Solvers;

namespace DripOpt.Host.Commands;

internal static class StudyCommand
{
    private const string Description = "Design a farm again for each value of some keys. A time limit is for each design.";

    private static readonly Argument<string> Case = new("CASE") { Description = "The case file, in YAML or JSON." };

    private static readonly Option<string[]> Vary = new(StudyAxis.Source)
    {
        Description = "A case key and its values: "
            + "a list, \"water.availableFlow=40 m3/h,60 m3/h\", or a range, \"limits.uniformity=80..94 % step 2\". "
            + "Repeat it for a grid. Without it, the study is of cost against uniformity and shifts.",
        HelpName = "KEY=VALUES",
    };

    private static readonly Option<string> Out =
        new("--out") { Description = "The folder for the table, the charts and the report.", HelpName = "DIR" };

    public static Command Create(CommandRunner runner) => runner.Bind(new("study", Description)
    {
        Case, Vary, Out, CommandRunner.Json, UnitOptions.Units, DesignCommand.TimeLimit.Option,
    }, Run);

    private static ExitStatus Run(CommandContext context)
    {
        var arguments = context.Arguments;
        StudyAxis[] axes = [.. (arguments.GetValue(Vary) ?? []).Select(StudyAxis.Parse)];
        var loaded = CaseReader.ReadFile(arguments.GetRequiredValue(Case));
        var units = (UnitOptions.Read(arguments) with { AreaIn = loaded.AreaUnit }).For(loaded.Farm);
        Study study;
        using (var bar = new DesignProgressBar(context.Terminal, units))
        {
            var options = new DesignOptions
            {
                TimeLimit = DesignCommand.TimeLimit.Find(arguments) is { } seconds ? TimeSpan.FromSeconds(seconds) : null,
                Progress = bar,
            };
            var plan = axes.Length > 0 ? new(loaded, axes, context.Stop) : StudyPlan.Default(loaded, options, context.Stop);
            study = plan.Run(options, context.Stop);
        }

        string? folder = arguments.GetValue(Out);
        var files = folder is null ? [] : StudyFiles.Of(study, units);
        if (folder is not null)
            OutputFiles.Write(folder, files);
        if (context.Json)
            context.Terminal.Out.Write(Encoding.UTF8.GetString(StudyJson.Of(study).Span));
        else
            StudyText.Write(context.Terminal.Out, study, units);
        if (folder is not null && !context.Json)
            context.Terminal.Out.WriteParagraph($"Wrote {string.Join(", ", files.Select(file => file.Name))} to {folder}.");
        return study.Cheapest is null ? ExitStatus.NoDesign : ExitStatus.Done;
    }
}
