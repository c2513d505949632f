using System.CommandLine;
using DripOpt.Host.Input;

namespace DripOpt.Host.Commands;

/// <summary>The dripopt command: its subcommands, and the exit status of each kind of failure.</summary>
internal static class CommandLine
{
    public static async Task<int> RunAsync(string[] args, Terminal terminal)
    {
        var runner = new CommandRunner(terminal);
        var root = new RootCommand("Designs drip-irrigation farms at least cost, and checks them emitter by emitter.")
        {
            CommandRunner.Verbose,
            NewCommand.Create(runner),
            DesignCommand.Create(runner),
            CheckCommand.Create(runner),
            ReportCommand.Create(runner),
            ExportCommand.Create(runner),
            StudyCommand.Create(runner),
            LateralCommand.Create(runner),
            EmitterCommand.Create(runner),
            UpgradeCommand.Create(runner),
            SchemaCommand.Create(runner),
            ServeCommand.Create(runner),
        };
        var arguments = root.Parse(args, new ParserConfiguration { ResponseFileTokenReplacer = null });
        try
        {
            if (arguments.Action is System.CommandLine.Invocation.ParseErrorAction)
                throw new InputException([.. arguments.Errors.Select(error =>
                    new InputError("", null, "", $"{error.Message} See dripopt --help."))]);
            return await arguments.InvokeAsync(new InvocationConfiguration
            {
                Output = terminal.Out,
                Error = terminal.Error,
                EnableDefaultExceptionHandler = false,
                ProcessTerminationTimeout = null,
            });
        }
        catch (InputException bad)
        {
            foreach (var error in bad.Errors)
                await terminal.Error.WriteLineAsync($"error: {error}");
            return (int)ExitStatus.BadInput;
        }
        catch (OperationCanceledException)
        {
            await terminal.Error.WriteLineAsync("Stopped before there was a result.");
            return (int)ExitStatus.NoDesign;
        }
        catch (Exception fault)
        {
            bool verbose = arguments.GetValue(CommandRunner.Verbose);
            await terminal.Error.WriteLineAsync($"dripopt failed, through its own fault: "
                + $"{(verbose ? fault : $"{fault.Message} (--verbose shows where)")}");
            return (int)ExitStatus.OurFault;
        }
    }
}
