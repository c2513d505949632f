using System.CommandLine;

namespace DripOpt.Host.Commands;

internal static class NewCommand
{
    public static Command Create(CommandRunner runner) => runner.Bind(new("new"), _ => throw new NotImplementedException());
}
