using System.CommandLine;
using System.Text;
using DripOpt.Host.Cases;
using DripOpt.Host.Input;
using DripOpt.Host.Output;

namespace DripOpt.Host.Commands;

internal static class SchemaCommand
{
    public static Command Create(CommandRunner runner) =>
        runner.Bind(new("schema", "Print the JSON Schema of a case, for an editor's completion."), context =>
        {
            context.Terminal.Out.Write(Encoding.UTF8.GetString(JsonText.Write(json => KeySchema.Of(CaseReader.Keys, "dripopt case").WriteTo(json)).Span));
            return ExitStatus.Done;
        });
}
