using System.CommandLine;
using System.Text;
using DripOpt.Host.Cases;
using DripOpt.Host.Input;
using DripOpt.Host.Laterals;
using DripOpt.Host.Output;

namespace DripOpt.Host.Commands;

internal static class SchemaCommand
{
    public static Command Create(CommandRunner runner)
    {
        var lateral = new Option<bool>("--lateral") { Description = "That of a lateral file instead." };
        return runner.Bind(new("schema", "Print the JSON Schema of a case, for an editor's completion.") { lateral }, context =>
        {
            var schema = context.Arguments.GetValue(lateral)
                ? KeySchema.Of(LateralReader.Keys, "dripopt lateral")
                : KeySchema.Of(CaseReader.Keys, "dripopt case");
            context.Terminal.Out.Write(Encoding.UTF8.GetString(JsonText.Write(json => schema.WriteTo(json)).Span));
            return ExitStatus.Done;
        });
    }
}
