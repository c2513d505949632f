using System.CommandLine;

namespace DripOpt.Host.Commands;

internal static class SchemaCommand
{
    public static Command Create(CommandRunner runner) => runner.Bind(new("schema"), _ => throw new NotImplementedException());
}
