using System.CommandLine;

namespace DripOpt.Host.Commands;

internal static class LateralCommand
{
    public static Command Create(CommandRunner runner) => runner.Bind(new("lateral"), _ => throw new NotImplementedException());
}
