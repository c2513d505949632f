using System.CommandLine;
using DripOpt.Host.Input;
using DripOpt.Host.Service;
using DripOpt.Host.Service.Hosting;
using Serilog;
using Serilog.Events;

namespace DripOpt.Host.Commands;

internal static class ServeCommand
{
    private static readonly ServiceLimits Usual = new();

    private static readonly Option<string> Urls = new("--urls")
    {
        Description = $"Where to listen, with semicolons between addresses. Default: {ServiceAccess.DefaultUrl}.",
        HelpName = "URL",
    };

    private static readonly Option<string> ApiKey = new("--api-key")
    {
        Description = $"The key that callers must send. Other users can see a command line, so prefer {ServiceAccess.KeyVariable}.",
        HelpName = "KEY",
    };

    private static readonly Option<bool> NoApiKey =
        new("--no-api-key") { Description = "Listen beyond this machine, and let anyone in." };

    private static readonly Option<string[]> AllowHost = new("--allow-host")
    {
        Description = "A name by which the service is reached, as through a proxy. It may be repeated.",
        HelpName = "NAME",
    };

    private static readonly Option<string> Tiles = new("--tiles")
    {
        Description = "The map tiles that a user may turn on: an address with {z}, {x} and {y}, or none. Default: OpenStreetMap's.",
        HelpName = "URL",
    };

    private static readonly Option<string> TilesCredit =
        new("--tiles-credit") { Description = "The credit that the provider of --tiles asks for.", HelpName = "TEXT" };

    private static readonly KeyOption<double> TimeLimit = new(new NumberKey("--time-limit", "",
        $"The longest that one request is worked on. Default: {Usual.SolveTime.TotalSeconds}.",
        Dimension.Seconds, 0.1, 86_400), "SECONDS");

    private static readonly KeyOption<double> Workers = new(new NumberKey("--workers", "",
        "Large jobs that run at once. Default: one for every two cores.", Dimension.Count, 1, 256), "N");

    private static readonly KeyOption<double> Queue = new(new NumberKey("--queue", "",
        $"Large jobs that may wait their turn. Default: {Usual.Queue}.", Dimension.Count, 0, 500), "N");

    public static Command Create(CommandRunner runner) => runner.Bind(new("serve", "Start the web page and the HTTP API.")
    {
        Urls, ApiKey, NoApiKey, AllowHost, Tiles, TilesCredit, TimeLimit.Option, Workers.Option, Queue.Option,
    }, context => RunAsync(context).GetAwaiter().GetResult());

    private static async Task<ExitStatus> RunAsync(CommandContext context)
    {
        var arguments = context.Arguments;
        var access = new ServiceAccess(arguments.GetValue(Urls) ?? ServiceAccess.DefaultUrl,
            arguments.GetValue(ApiKey) ?? Environment.GetEnvironmentVariable(ServiceAccess.KeyVariable),
            arguments.GetValue(NoApiKey), arguments.GetValue(AllowHost))
        { Tiles = TileSource.Of(arguments.GetValue(Tiles), arguments.GetValue(TilesCredit)) };
        var limits = new ServiceLimits
        {
            SolveTime = TimeSpan.FromSeconds(TimeLimit.Find(arguments) ?? Usual.SolveTime.TotalSeconds),
            Workers = (int?)Workers.Find(arguments) ?? Usual.Workers,
            Queue = (int?)Queue.Find(arguments) ?? Usual.Queue,
        };
        // Requests are always logged. A port that is taken is reported as bad input, so the host need not log it too.
        var frameworkLevel = arguments.GetValue(CommandRunner.Verbose) ? LogEventLevel.Information : LogEventLevel.Warning;
        await using var log = new LoggerConfiguration()
            .MinimumLevel.Override("Microsoft", frameworkLevel)
            .MinimumLevel.Override("Microsoft.Extensions.Hosting", LogEventLevel.Fatal)
            .WriteTo.Console(standardErrorFromLevel: LogEventLevel.Verbose).CreateLogger();
        await using (var service = await WebService.StartAsync(access, limits, log))
        {
            await context.Terminal.Out.WriteLineAsync($"dripopt is at {string.Join(" and ", service.Urls)} (Ctrl-C stops it)");
            await context.Terminal.Out.FlushAsync();
            await Task.Delay(Timeout.Infinite, context.Stop).ConfigureAwait(ConfigureAwaitOptions.SuppressThrowing);
            log.Information("Stopping when the requests under way are answered");
        }
        return ExitStatus.Done;
    }
}
