using System.CommandLine;
using DripOpt.Host.Designs;
using DripOpt.Host.Output;

namespace DripOpt.Host.Commands;

internal static class ReportCommand
{
    public static Command Create(CommandRunner runner) =>
        runner.Bind(new("report", "Check and price a saved design as it stands, and write its documents again.")
        {
            CheckCommand.Design, ResultOutput.Out, CommandRunner.Json, UnitOptions.Units,
        }, Run);

    private static ExitStatus Run(CommandContext context)
    {
        var (loaded, design) = DesignFile.Read(context.Arguments.GetRequiredValue(CheckCommand.Design));
        var result = context.Stage("Checked and priced", () => loaded.Assess(design, context.Stop));
        ResultOutput.Show(context, new(loaded, result, UnitOptions.Read(context.Arguments)));
        return result.Solution!.Check.Passed ? ExitStatus.Done : ExitStatus.NoDesign;
    }
}
