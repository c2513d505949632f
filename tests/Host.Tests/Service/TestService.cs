using System.Collections.Concurrent;
using System.Net;
using System.Net.ServerSentEvents;
using System.Text;
using System.Text.Json.Nodes;
using DripOpt.Host.Cases;
using DripOpt.Host.Output;
using DripOpt.Host.Service;
using DripOpt.Host.Service.Hosting;
using Serilog;
using Serilog.Core;
using Serilog.Events;

namespace DripOpt.Host.Tests.Service;

/// <summary>The service on a free loopback port, for one test.</summary>
internal sealed class TestService : IAsyncDisposable, ILogEventSink
{
    public const string YamlType = "application/yaml", JsonType = "application/json", Loopback = "http://127.0.0.1:0";

    /// <summary>With <see cref="Hillside"/>, work that would take many minutes.</summary>
    public const string LongStudy = "/api/v1/studies?vary=water.lift=1..60 m&vary=economics.years=10..12";

    private WebService? _service;

    public static string Vineyard { get; } = Read("cases/vineyard.yaml");

    /// <summary>As JSON, with its outline, terrain and price list inline.</summary>
    public static string Hillside { get; } =
        Encoding.UTF8.GetString(JsonText.Write(CaseReader.ReadFile(Repository.PathOf("cases/hillside.yaml")).Portable.WriteTo).Span);

    public HttpClient Client { get; } = new(new SocketsHttpHandler { UseProxy = false, MaxResponseDrainSize = 0 });

    public ConcurrentQueue<LogEvent> Log { get; } = [];

    public static string Read(string path) => File.ReadAllText(Repository.PathOf(path));

    public static async Task<TestService> StartAsync(ServiceLimits? limits = null, ServiceAccess? access = null)
    {
        var test = new TestService();
        var log = new LoggerConfiguration().MinimumLevel.Override("Microsoft", LogEventLevel.Warning)
            .WriteTo.Sink(test).CreateLogger();
        test._service = await WebService.StartAsync(access ?? new(Loopback), limits ?? new(), log);
        test.Client.BaseAddress = new(test._service.Urls.Single());
        return test;
    }

    public static async Task<JsonNode> BodyOf(HttpResponseMessage response) =>
        JsonNode.Parse(await response.Content.ReadAsStringAsync())!;

    /// <summary>Asserts a problem with this status, and returns it.</summary>
    public static async Task<JsonNode> ProblemOf(HttpStatusCode status, HttpResponseMessage response)
    {
        Assert.Equal(status, response.StatusCode);
        Assert.Equal("application/problem+json", response.Content.Headers.ContentType?.MediaType);
        var problem = await BodyOf(response);
        Assert.Equal((int)status, (int)problem["status"]!);
        return problem;
    }

    public static async Task<string[]> WrongKeysOf(HttpResponseMessage response) =>
        [.. (await ProblemOf(HttpStatusCode.BadRequest, response))["errors"]!.AsArray().Select(error => (string)error!["key"]!)];

    public static async Task<List<SseItem<string>>> EventsOf(HttpResponseMessage response) =>
        await SseParser.Create(await response.Content.ReadAsStreamAsync()).EnumerateAsync().ToListAsync();

    /// <summary>Returns when the headers have come.</summary>
    public Task<HttpResponseMessage> PostAsync(string path, string body, params (string Name, string Value)[] headers)
    {
        var content = new StringContent(body, Encoding.UTF8, body.StartsWith('{') ? JsonType : YamlType);
        var request = new HttpRequestMessage(HttpMethod.Post, path) { Content = content };
        foreach (var (name, value) in headers)
            request.Headers.TryAddWithoutValidation(name, value);
        return Client.SendAsync(request, HttpCompletionOption.ResponseHeadersRead);
    }

    /// <summary>Returns once the job is running or in its queue.</summary>
    public Task<HttpResponseMessage> StreamAsync(string path, string body) => PostAsync(path, body, ("Accept", "text/event-stream"));

    public async Task UntilAsync(int running, int waiting)
    {
        using var patience = new CancellationTokenSource(TimeSpan.FromMinutes(1));
        while (await BodyOf(await Client.GetAsync("/healthz")) is var health
            && ((int)health["running"]!, (int)health["waiting"]!) != (running, waiting))
            await Task.Delay(20, patience.Token);
    }

    public void Emit(LogEvent logEvent) => Log.Enqueue(logEvent);

    public async Task StopAsync()
    {
        if (Interlocked.Exchange(ref _service, null) is { } service)
            await service.DisposeAsync();
    }

    public async ValueTask DisposeAsync()
    {
        Client.Dispose();
        await StopAsync();
        Assert.Empty(Log.Select(line => line.Exception).OfType<Exception>());
    }
}
