using System.CommandLine;

namespace DripOpt.Host.Commands;

internal static class CheckCommand
{
    public static Command Create(CommandRunner runner) => runner.Bind(new("check"), _ => throw new NotImplementedException());
}
