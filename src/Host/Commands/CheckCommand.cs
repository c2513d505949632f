using System.CommandLine;
using System.Text;
using DripOpt.Host.Checks;
using DripOpt.Host.Designs;
using DripOpt.Host.Input;
using DripOpt.Host.Output;
using DripOpt.Model.Checking;

namespace DripOpt.Host.Commands;

internal static class CheckCommand
{
    private static readonly Option<bool> All = new("--all") { Description = "List every subunit and violation, not only the worst." };

    private static readonly Option<string> Emitters = new("--emitters")
    {
        Description = "Also write each emitter's position, head and flow to this CSV file.",
        HelpName = "FILE",
    };

    public static Argument<string> Design { get; } =
        new("DESIGN") { Description = "A design.json, as design --out wrote it or as you edited it." };

    public static Command Create(CommandRunner runner) => runner.Bind(new("check", "Simulate a saved design emitter by emitter.")
    {
        Design, CommandRunner.Json, UnitOptions.Units, All, Emitters,
    }, Run);

    /// <summary>The file that an option names for writing. It may not be the design that is being read.</summary>
    public static string? OutputPath(ParseResult arguments, Option<string> option) => arguments.GetValue(option) switch
    {
        null => null,
        var path when string.IsNullOrWhiteSpace(path) => throw new InputException("", null, option.Name, "needs the name of a file."),
        var path when Path.GetFullPath(path) == Path.GetFullPath(arguments.GetRequiredValue(Design)) =>
            throw new InputException("", null, option.Name, "would overwrite the design. Name another file."),
        var path => path,
    };

    private static ExitStatus Run(CommandContext context)
    {
        var (arguments, output) = (context.Arguments, context.Terminal.Out);
        var (loaded, design) = DesignFile.Read(arguments.GetRequiredValue(Design));
        string? listPath = OutputPath(arguments, Emitters);
        if (listPath is not null && design.Emitters > EmitterCsv.MostEmitters)
            throw new InputException("", null, Emitters.Name,
                $"lists at most {EmitterCsv.MostEmitters:N0}, and this design has {design.Emitters:N0}.");

        var report = DesignChecker.Check(loaded.Farm, design, context.Stop);
        if (listPath is not null)
            OutputFiles.Write(listPath, EmitterCsv.Write(loaded.Farm, design, report, context.Stop));
        if (context.Json)
            output.Write(Encoding.UTF8.GetString(JsonText.Write(json => CheckJson.Write(json, report)).Span));
        else
            CheckText.Write(output, loaded.Farm, design, report, UnitOptions.Read(arguments), arguments.GetValue(All));
        return report.Passed ? ExitStatus.Done : ExitStatus.NoDesign;
    }
}
