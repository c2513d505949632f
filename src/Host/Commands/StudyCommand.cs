using System.CommandLine;

namespace DripOpt.Host.Commands;

internal static class StudyCommand
{
    public static Command Create(CommandRunner runner) => runner.Bind(new("study"), _ => throw new NotImplementedException());
}
