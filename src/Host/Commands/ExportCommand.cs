using System.CommandLine;

namespace DripOpt.Host.Commands;

internal static class ExportCommand
{
    public static Command Create(CommandRunner runner) => runner.Bind(new("export"), _ => throw new NotImplementedException());
}
