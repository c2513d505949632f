using System.Net;
using System.Net.Sockets;
using DripOpt.Host.Input;
using DripOpt.Host.Service;
using static DripOpt.Host.Tests.Service.TestService;

namespace DripOpt.Host.Tests.Service;

// Other addresses appear here only as text, in a header or an option: every connection is to the test's own loopback server.
public class GuardTests
{
    private const string Key = "a-key-of-some-length";

    [Theory]
    [InlineData("Host", "farm.example")]
    [InlineData("Host", "127.0.0.1.farm.example")]
    [InlineData("Host", "localhost.farm.example")]
    [InlineData("Origin", "http://farm.example")]
    [InlineData("Origin", "http://127.0.0.1")]
    [InlineData("Origin", "null")]
    public async Task A_foreign_host_or_origin_is_refused(string header, string value)
    {
        await using var service = await StartAsync();
        var problem = await ProblemOf(HttpStatusCode.Forbidden,
            await service.PostAsync("/api/v1/designs", Vineyard, (header, value)));

        Assert.Contains(header, (string)problem["detail"]!);
    }

    [Theory]
    [InlineData("localhost:5080", "http://localhost:5080")]
    [InlineData("[::1]:5080", "http://[::1]:5080")]
    [InlineData("farm.example", "https://farm.example")]
    public async Task The_machines_own_names_and_a_listed_one_are_answered(string host, string origin)
    {
        await using var service = await StartAsync(access: new(Loopback, hostNames: ["farm.example"]));

        Assert.Equal(HttpStatusCode.OK,
            (await service.PostAsync("/api/v1/designs", Vineyard, ("Host", host), ("Origin", origin))).StatusCode);
    }

    [Fact]
    public async Task With_a_key_all_work_needs_it_but_the_page_and_the_health_check_do_not()
    {
        await using var service = await StartAsync(access: new(Loopback, Key));

        foreach (string path in (string[])["/api/v1/designs", "/api/v1/checks", "/api/v1/studies", "/api/v1/laterals",
            "/page/farm/design", "/page/farm/open"])
            await ProblemOf(HttpStatusCode.Unauthorized, await service.PostAsync(path, Vineyard));
        await ProblemOf(HttpStatusCode.Unauthorized,
            await service.PostAsync("/api/v1/designs", Vineyard, ("Authorization", $"Bearer {Key}x")));
        Assert.Equal(HttpStatusCode.OK,
            (await service.PostAsync("/api/v1/designs", Vineyard, ("Authorization", $"Bearer {Key}"))).StatusCode);
        foreach (string path in (string[])["/", "/assets/main.js", "/healthz", "/openapi/v1.json"])
            Assert.Equal(HttpStatusCode.OK, (await service.Client.GetAsync(path)).StatusCode);
    }

    // Making a ServiceAccess only decides; it binds nothing.
    [Theory]
    [InlineData("http://0.0.0.0:5080")]
    [InlineData("http://*:5080")]
    [InlineData("http://[::]:5080")]
    [InlineData("http://127.0.0.1:5080;http://192.0.2.7:5080")]
    public void Beyond_loopback_needs_a_key_or_the_flag(string urls)
    {
        Assert.Contains("--no-api-key", Assert.Throws<InputException>(() => new ServiceAccess(urls)).Message);
        Assert.Throws<InputException>(() => new ServiceAccess(urls, apiKey: ""));
        Assert.True(new ServiceAccess(urls, Key).Answers("farm.example"));
        Assert.False(new ServiceAccess(urls, withoutKey: true, hostNames: ["farm.example"]).Answers("other.example"));
    }

    [Theory]
    [InlineData("5080", null, false, "--urls")]
    [InlineData("https://127.0.0.1:5080", null, false, "--urls")]
    [InlineData("http://127.0.0.1:5080/drip", null, false, "--urls")]
    [InlineData("http://farm.example:5080", Key, false, "--urls")]
    [InlineData(Loopback, "short", false, "--api-key")]
    [InlineData(Loopback, Key, true, "--no-api-key")]
    public void An_unusable_address_or_key_names_its_option(string urls, string? key, bool withoutKey, string option) =>
        Assert.Equal(option, Assert.Throws<InputException>(() => new ServiceAccess(urls, key, withoutKey)).Errors.Single().Key);

    [Fact]
    public async Task A_port_that_is_taken_is_bad_input()
    {
        using var taken = new TcpListener(IPAddress.Loopback, 0);
        taken.Start();
        var run = await Cli.RunAsync("serve", "--urls", $"http://{taken.LocalEndpoint}");

        Assert.Equal(2, run.Exit);
        Assert.Contains($"--urls: cannot listen on {taken.LocalEndpoint}", run.Error);
    }

    [Fact]
    public async Task No_path_or_URL_in_a_request_is_opened()
    {
        await using var service = await StartAsync();
        using var scratch = new Scratch();
        string path = scratch.Write("pipes.csv", Read("cases/pipes-metric.csv")),
            url = $"{service.Client.BaseAddress}page/farm/examples/pipes-metric.csv";
        foreach (string name in (string[])[path, url])
        {
            string farm = $"{Vineyard}\ncatalog:\n  pipes: '{name}'\n";
            var design = await BodyOf(await service.PostAsync("/api/v1/designs", Vineyard));
            design["case"]!["catalog"] = new System.Text.Json.Nodes.JsonObject { ["pipes"] = name };
            (string Route, string Body)[] requests =
            [
                ("/api/v1/designs", farm), ("/page/farm/preview", farm), ("/api/v1/checks", design.ToJsonString()),
                ($"/api/v1/studies?vary=catalog.pipes={Uri.EscapeDataString(name)}", Vineyard),
                ("/api/v1/laterals?question=diameter", $"{Read("cases/laterals/profile.yaml")}\nsizes: '{name}'\n"),
            ];
            foreach (var (route, body) in requests)
                Assert.Contains("no file is opened from here",
                    await (await service.PostAsync(route, body)).Content.ReadAsStringAsync());
        }
        await service.StopAsync();
        Assert.DoesNotContain(service.Log, line => line.RenderMessage().StartsWith("GET", StringComparison.Ordinal));
    }
}
