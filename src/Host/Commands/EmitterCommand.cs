using System.CommandLine;

namespace DripOpt.Host.Commands;

internal static class EmitterCommand
{
    public static Command Create(CommandRunner runner) => runner.Bind(new("emitter"), _ => throw new NotImplementedException());
}
