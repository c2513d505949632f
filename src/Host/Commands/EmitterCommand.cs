using System.CommandLine;
using DripOpt.Host.Input;
using DripOpt.Host.Laterals;
using DripOpt.Host.Output;

namespace DripOpt.Host.Commands;

internal static class EmitterCommand
{
    public static Command Create(CommandRunner runner)
    {
        var file = new Argument<string>("FILE") { Description = "CSV or xlsx: each can's pressure, and flow or volume and time." };
        var fit = new Command("fit", "Fit k, x and Cv to catch-can measurements, ready to paste into a case.")
        {
            file, UnitOptions.Units, CommandRunner.Json,
        };
        return new("emitter", "Work with an emitter's test data.")
        {
            runner.Bind(fit, context =>
            {
                var answer = new EmitterFitAnswer(FileSource.Read(context.Arguments.GetRequiredValue(file)));
                if (context.Json)
                    context.Terminal.Out.Write(LateralJson.Text(answer.Document));
                else
                    answer.Write(context.Terminal.Out, UnitOptions.Read(context.Arguments));
                return ExitStatus.Done;
            }),
        };
    }
}
