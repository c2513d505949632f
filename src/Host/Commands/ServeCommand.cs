using System.CommandLine;

namespace DripOpt.Host.Commands;

internal static class ServeCommand
{
    public static Command Create(CommandRunner runner) => runner.Bind(new("serve"), _ => throw new NotImplementedException());
}
