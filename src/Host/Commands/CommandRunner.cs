using System.CommandLine;
using Serilog;
using ILogger = Serilog.ILogger;

namespace DripOpt.Host.Commands;

/// <summary>What a running command works with.</summary>
/// <param name="Stop">Set by Ctrl-C.</param>
internal sealed record CommandContext(ParseResult Arguments, Terminal Terminal, ILogger Log, CancellationToken Stop)
{
    public bool Json => Arguments.GetValue(CommandRunner.Json);
}

/// <summary>Runs a command's work inside a generic host, which gives it a log and turns Ctrl-C into cancellation.</summary>
internal sealed class CommandRunner(Terminal terminal)
{
    public static Option<bool> Verbose { get; } = new("--verbose")
    { Description = "Log each step to standard error.", Recursive = true };

    public static Option<bool> Json { get; } = new("--json") { Description = "Print one JSON document and nothing else." };

    public Terminal Terminal => terminal;

    public Command Bind(Command command, Func<CommandContext, ExitStatus> work)
    {
        command.SetAction(async (arguments, cancellation) =>
        {
            using var log = CreateLog(arguments.GetValue(Verbose));
            using var stop = CancellationTokenSource.CreateLinkedTokenSource(cancellation);

            // The host takes as long to start as a case takes to read, so the two run side by side.
            var starting = Task.Run(() => StartHostAsync(log, stop), CancellationToken.None);
            try
            {
                return (int)work(new(arguments, terminal, log, stop.Token));
            }
            finally
            {
                (await starting).Dispose();
            }
        });
        return command;
    }

    private static async Task<IHost> StartHostAsync(ILogger log, CancellationTokenSource stop)
    {
        var builder =
            Microsoft.Extensions.Hosting.Host.CreateEmptyApplicationBuilder(new() { ContentRootPath = AppContext.BaseDirectory });
        builder.Logging.AddSerilog(log);
        builder.Services.Configure<ConsoleLifetimeOptions>(options => options.SuppressStatusMessages = true);
        var host = builder.Build();
        host.Services.GetRequiredService<IHostApplicationLifetime>().ApplicationStopping.Register(stop.Cancel);
        await host.StartAsync();
        return host;
    }

    private static Serilog.Core.Logger CreateLog(bool verbose) => !verbose
        ? new LoggerConfiguration().MinimumLevel.Fatal().CreateLogger()
        : new LoggerConfiguration().MinimumLevel.Debug().MinimumLevel.Override("Microsoft", Serilog.Events.LogEventLevel.Warning)
            .WriteTo.Console(standardErrorFromLevel: Serilog.Events.LogEventLevel.Verbose).CreateLogger();
}
