using System.CommandLine;
using DripOpt.Host.Laterals;
using DripOpt.Host.Output;

namespace DripOpt.Host.Commands;

internal static class LateralCommand
{
    public static Command Create(CommandRunner runner) => new("lateral", "Design a single lateral.")
    {
        Ask(runner, LateralQuestion.Profile, "Pressure and flow along a lateral."),
        Ask(runner, LateralQuestion.Length, "The longest run within the limits, or a table of them."),
        Ask(runner, LateralQuestion.Diameter, "The size that costs least over its life, for one line or a field."),
    };

    private static Command Ask(CommandRunner runner, LateralQuestion question, string description)
    {
        var file = new Argument<string>("FILE") { Description = "A lateral file, in YAML or JSON." };
        var folder = new Option<string>("--out") { Description = "Write CSV and SVG charts in this folder.", HelpName = "DIR" };
        string name = question.ToString().ToLowerInvariant();
        return runner.Bind(new(name, description) { file, folder, UnitOptions.Units, CommandRunner.Json }, context =>
        {
            var units = UnitOptions.Read(context.Arguments);
            var answer = LateralReader.ReadFile(context.Arguments.GetRequiredValue(file), question)
                .Answer(Environment.ProcessorCount, context.Stop);
            if (context.Arguments.GetValue(folder) is { } path)
            {
                var files = answer.Files(units);
                OutputFiles.Write(path, files);
                context.Terminal.Error.WriteLine(
                    $"Wrote {string.Join(", ", files.Select(written => written.Name))} in {TerminalText.Plain(path)}");
            }
            if (context.Json)
                context.Terminal.Out.Write(LateralJson.Text(answer.Document));
            else
                answer.Write(context.Terminal.Out, units);
            return answer.Reasons.Count == 0 ? ExitStatus.Done : ExitStatus.NoDesign;
        });
    }
}
