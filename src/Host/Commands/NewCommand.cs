using System.CommandLine;
using DripOpt.Host.Output;

namespace DripOpt.Host.Commands;

internal static class NewCommand
{
    public static Command Create(CommandRunner runner) =>
        runner.Bind(new("new", "Print a commented starter case: dripopt new > farm.yaml"), context =>
        {
            context.Terminal.Out.Write(BuiltInAssets.Text("starter.yaml"));
            return ExitStatus.Done;
        });
}
