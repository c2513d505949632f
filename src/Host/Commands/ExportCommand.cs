using System.CommandLine;
using System.Text;
using DripOpt.Host.Designs;
using DripOpt.Host.Epanet;
using DripOpt.Host.Input;
using DripOpt.Host.Output;
using DripOpt.Model.Checking;
using DripOpt.Model.Problems;

namespace DripOpt.Host.Commands;

internal static class ExportCommand
{
    private static readonly Option<string> Epanet =
        new("--epanet") { Description = "The .inp file to write.", HelpName = "FILE", Required = true };

    private static readonly KeyOption<double> Shift = new(new NumberKey("--shift", "Shift",
        "The shift whose valves are open. Default: 1.", Dimension.Count, 1, NetworkReader.MostShifts)
    { Example = "2" }, "N");

    public static Command Create(CommandRunner runner) => runner.Bind(new("export", "Write a saved design's shift for EPANET.")
    {
        CheckCommand.Design, Epanet, Shift.Option, CommandRunner.Json,
    }, Run);

    private static ExitStatus Run(CommandContext context)
    {
        var arguments = context.Arguments;
        int number = (int)(Shift.Find(arguments) ?? 1);
        var (loaded, design) = DesignFile.Read(arguments.GetRequiredValue(CheckCommand.Design));
        string path = CheckCommand.OutputPath(arguments, Epanet)!;
        if (EpanetFile.WhyNot(design, number) is { } problem)
            throw new InputException("", null, "--shift", problem);
        long emitters = EpanetFile.Emitters(design, number - 1);

        var report = DesignChecker.Check(loaded.Farm, design, context.Stop);
        OutputFiles.Write(path, EpanetFile.Write(loaded.Farm, design, report, number - 1, context.Stop));
        context.Terminal.Out.Write(context.Json
            ? Json(path, number, design.Shifts.Count, emitters)
            : $"Wrote shift {number} of {design.Shifts.Count}, with {Figures.Count(emitters, "emitter")}, "
                + $"to {TerminalText.Plain(path)}.{Environment.NewLine}");
        var fields = DesignProblem.Of(loaded.Farm, design).Fields;
        if (fields.Any(field => field.Emitter.Exponent is > 0 and < EpanetFile.LeastExponent))
            context.Terminal.Error.WriteLine($"warning: EPANET may not converge on an exponent under {EpanetFile.LeastExponent}.");
        return ExitStatus.Done;
    }

    private static string Json(string path, int shift, int shifts, long emitters) => Encoding.UTF8.GetString(JsonText.Write(json =>
    {
        json.WriteStartObject();
        json.WriteString("file", path);
        json.WriteNumber("shift", shift);
        json.WriteNumber("shifts", shifts);
        json.WriteNumber("emitters", emitters);
        json.WriteEndObject();
    }).Span);
}
