using System.CommandLine;
using DripOpt.Host.Cases;
using DripOpt.Host.Input;
using DripOpt.Host.Output;
using DripOpt.Solvers;

namespace DripOpt.Host.Commands;

internal static class DesignCommand
{
    private static readonly Argument<string> Case = new("CASE") { Description = "The case file, in YAML or JSON." };

    private static readonly KeyOption<double> Shifts = new(OperationSection.Shifts with
    {
        Path = "--shifts",
        Description = "Use this many shifts, in place of the cheapest count.",
    }, "N");

    public static KeyOption<ContinuousSolver> Solver { get; } = new(new ChoiceKey<ContinuousSolver>("--solver", "Solver",
        "How continuous sizing finds the diameters. Only gradient, the default, proves its answer."));

    public static KeyOption<double> TimeLimit { get; } = new(new NumberKey("--time-limit", "Time limit",
        "Stop after this long, with the best design so far: 30, 30s or 2min.", Dimension.Seconds, 0.001, 1e6)
    { Example = "30" }, "SECONDS");

    public static Command Create(CommandRunner runner) => runner.Bind(new("design", "Find a farm's least-cost design.")
    {
        Case, Shifts.Option, ResultOutput.Out, CommandRunner.Json, UnitOptions.Units, Solver.Option, TimeLimit.Option,
    }, Run);

    private static ExitStatus Run(CommandContext context)
    {
        var arguments = context.Arguments;
        var options = new DesignOptions
        {
            Solver = Solver.Find(arguments) ?? ContinuousSolver.Gradient,
            TimeLimit = TimeLimit.Find(arguments) is { } seconds ? TimeSpan.FromSeconds(seconds) : null,
        };
        var loaded = context.Stage("Read the case", () => CaseReader.ReadFile(arguments.GetRequiredValue(Case)));
        if (Shifts.Find(arguments) is { } shifts)
            loaded = loaded.With(OperationSection.Shifts.Path, $"{shifts}");
        if (options.Solver != ContinuousSolver.Gradient && loaded.Farm.Sizing == Model.Cases.Sizing.Catalog)
            throw new InputException("", null, "--solver", "is only for continuous sizing, and this case is sized from its catalogue.");

        var units = UnitOptions.Read(arguments);
        var result = context.Stage("Designed and checked", () =>
        {
            using var progress = new DesignProgressBar(context.Terminal, units.For(loaded.Farm));
            return loaded.Design(options with { Progress = progress }, context.Stop);
        });
        ResultOutput.Show(context, new(loaded, result, units));
        return result.Solution is null ? ExitStatus.NoDesign : ExitStatus.Done;
    }
}
