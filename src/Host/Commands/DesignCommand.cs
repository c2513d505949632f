using System.CommandLine;

namespace DripOpt.Host.Commands;

internal static class DesignCommand
{
    public static Command Create(CommandRunner runner) => runner.Bind(new("design"), _ => throw new NotImplementedException());
}
