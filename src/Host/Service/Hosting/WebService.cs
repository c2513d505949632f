using System.Net.Sockets;
using DripOpt.Host.Input;
using DripOpt.Host.Service.Api;
using DripOpt.Host.Service.Page;
using DripOpt.Host.Service.Work;
using Serilog;
using ILogger = Serilog.ILogger;

namespace DripOpt.Host.Service.Hosting;

/// <summary>The running web server. It keeps nothing from one request to the next.</summary>
internal sealed class WebService : IAsyncDisposable
{
    private readonly WebApplication _app;
    private readonly JobRunner _jobs;

    private WebService(ServiceAccess access, ServiceLimits limits, ILogger log)
    {
        // An empty builder reads no settings file and no variable, so nothing but the user's options can open a port.
        var builder = WebApplication.CreateEmptyBuilder(new() { ContentRootPath = AppContext.BaseDirectory });
        builder.WebHost.UseKestrelCore().ConfigureKestrel(kestrel =>
        {
            kestrel.AddServerHeader = false;
            kestrel.Limits.MaxConcurrentConnections = 1000;
            // JobRunner counts a body's bytes itself. Kestrel would drop the connection under a client that is still sending.
            kestrel.Limits.MaxRequestBodySize = null;
            kestrel.Limits.MinRequestBodyDataRate = new(bytesPerSecond: 16_000, gracePeriod: TimeSpan.FromSeconds(10));
            foreach (var endpoint in access.Endpoints)
                kestrel.Listen(endpoint);
        });
        builder.Services.AddRoutingCore().AddSerilog(log).AddSingleton<IHostLifetime, CallersLifetime>();
        _app = builder.Build();
        _jobs = new(limits, log);

        _app.UseSerilogRequestLogging(options =>
        {
            options.Logger = log;
            options.MessageTemplate = "{RequestMethod:l} {Path:l} {StatusCode} in {Elapsed:0} ms";
            // Escaped, so that a path cannot forge a line of the log.
            options.EnrichDiagnosticContext = (line, context) => line.Set("Path", context.Request.Path.ToUriComponent());
        });
        _app.Use((context, next) => Problem.CatchAsync(context, next, log));
        _app.UseRouting();
        _app.Use(new RequestGuard(access).InvokeAsync);
        ApiRoutes.Map(_app, _jobs, new(() => OpenApiDocument.Of(access, limits)));
        PageRoutes.Map(_app, _jobs);
        InputRoutes.MapTiles(_app, _jobs, access.Tiles);
    }

    /// <summary>With the port that was given, where 0 was asked for.</summary>
    public IReadOnlyList<string> Urls => [.. _app.Urls];

    public static async Task<WebService> StartAsync(ServiceAccess access, ServiceLimits limits, ILogger log)
    {
        // The solvers fill the pool's first threads, and it adds more only slowly: requests would wait for one.
        ThreadPool.GetMinThreads(out int threads, out int ports);
        ThreadPool.SetMinThreads(Math.Max(threads, 3 * Environment.ProcessorCount + 2 * limits.Workers + 4), ports);
        var service = new WebService(access, limits, log);
        try
        {
            await service._app.StartAsync();
            return service;
        }
        catch (Exception failure) when (failure is IOException or SocketException)
        {
            await service.DisposeAsync();
            throw new InputException("", null, "--urls",
                $"cannot listen on {string.Join(" and ", access.Endpoints)}: {failure.GetBaseException().Message}. "
                + "Choose another address or port.");
        }
    }

    /// <summary>Takes no more requests, and lets those under way end.</summary>
    public async ValueTask DisposeAsync()
    {
        _jobs.WindDown();
        await _app.StopAsync();
        await _app.DisposeAsync();
        _jobs.Dispose();
    }

    // Whoever starts the service stops it; the default lifetime would take Ctrl-C for itself.
    private sealed class CallersLifetime : IHostLifetime
    {
        public Task WaitForStartAsync(CancellationToken cancellationToken) => Task.CompletedTask;

        public Task StopAsync(CancellationToken cancellationToken) => Task.CompletedTask;
    }
}
