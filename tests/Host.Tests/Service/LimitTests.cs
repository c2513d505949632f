using System.Net;
using System.Net.Http.Json;
using System.Net.ServerSentEvents;
using System.Text.Json.Nodes;
using DripOpt.Host.Service;
using static DripOpt.Host.Tests.Service.TestService;

namespace DripOpt.Host.Tests.Service;

public class LimitTests
{
    [Theory]
    [InlineData(true)]
    [InlineData(false)]
    public async Task A_body_over_the_limit_is_refused_whether_or_not_it_states_its_length(bool statesLength)
    {
        await using var service = await StartAsync();
        using var request = new HttpRequestMessage(HttpMethod.Post, "/api/v1/designs")
        {
            Content = new ByteArrayContent(new byte[ServiceLimits.BodyBytes + 1]) { Headers = { ContentType = new(JsonType) } },
            Headers = { TransferEncodingChunked = !statesLength, ExpectContinue = statesLength },
        };
        var problem = await ProblemOf(HttpStatusCode.RequestEntityTooLarge, await service.Client.SendAsync(request));

        Assert.Contains("32 MB", (string)problem["detail"]!);
    }

    [Fact]
    public async Task A_large_body_within_the_limit_is_read_whole()
    {
        await using var service = await StartAsync();
        var response = await service.PostAsync("/api/v1/designs", $"# {new string('x', 1_000_000)}\n{Vineyard}");

        Assert.Equal("optimal", (string)(await BodyOf(response))["status"]!);
    }

    [Theory]
    [InlineData("designs")]
    [InlineData("studies")]
    public async Task A_farm_with_too_many_emitters_is_refused(string route)
    {
        await using var service = await StartAsync();
        var huge = (await BodyOf(await service.PostAsync("/api/v1/designs", Vineyard)))["case"]!;
        huge["field"] = new JsonObject { ["length"] = "9 km", ["width"] = "9 km" };
        var response = await service.Client.PostAsJsonAsync($"/api/v1/{route}", huge);

        Assert.Equal(["field"], await WrongKeysOf(response));
        Assert.Contains("25,000,000", await response.Content.ReadAsStringAsync());
    }

    [Theory]
    [InlineData("studies?vary=water.lift=1..201 m", "vary")]
    [InlineData("studies?vary=field.length=9 km&vary=field.width=9 km", "vary")]
    [InlineData("designs?timeLimit=301", "timeLimit")]
    public async Task A_request_for_more_than_the_limits_is_refused(string route, string key)
    {
        await using var service = await StartAsync();

        Assert.Equal([key], await WrongKeysOf(await service.PostAsync($"/api/v1/{route}", Vineyard)));
    }

    [Fact]
    public async Task At_the_time_limit_a_study_answers_with_what_it_has()
    {
        await using var service = await StartAsync(new() { SolveTime = TimeSpan.FromSeconds(2) });
        var response = await service.PostAsync("/api/v1/studies?vary=water.lift=1..40 m", Hillside);

        Assert.Equal(HttpStatusCode.OK, response.StatusCode);
        Assert.Equal("unknown", (string)(await BodyOf(response))["points"]![39]!["status"]!);
    }

    [Fact]
    public async Task Work_with_nothing_to_show_at_its_time_limit_is_refused()
    {
        await using var service = await StartAsync();
        string table = Read("cases/laterals/length-table.yaml")
            .Replace("0.3 m, 0.5 m", "0.3 m, 0.5 m, " + string.Join(", ", Enumerable.Range(1, 20).Select(i => $"{i} m")));

        Assert.Equal(["timeLimit"],
            await WrongKeysOf(await service.PostAsync("/api/v1/laterals?question=length&timeLimit=0.001", table)));
    }

    [Fact]
    public async Task A_full_queue_refuses_large_jobs_while_small_ones_pass_and_work_stops_when_its_client_leaves()
    {
        await using var service = await StartAsync(new() { Workers = 1, Queue = 1 });
        var running = await service.StreamAsync(LongStudy, Hillside);
        var waiting = await service.StreamAsync(LongStudy, Hillside);

        var refused = await service.PostAsync("/api/v1/designs", Hillside);
        await ProblemOf(HttpStatusCode.TooManyRequests, refused);
        Assert.Equal(TimeSpan.FromSeconds(10), refused.Headers.RetryAfter?.Delta);
        Assert.Equal("optimal", (string)(await BodyOf(await service.PostAsync("/api/v1/designs", Vineyard)))["status"]!);
        await service.UntilAsync(running: 1, waiting: 1);

        waiting.Dispose();
        await service.UntilAsync(running: 1, waiting: 0);
        running.Dispose();
        await service.UntilAsync(running: 0, waiting: 0);
    }

    [Fact]
    public async Task Work_that_is_not_streamed_stops_too_when_its_client_leaves()
    {
        await using var service = await StartAsync(new() { Workers = 1 });
        using var first = await service.StreamAsync(LongStudy, Hillside);
        var second = service.PostAsync(LongStudy, Hillside);
        await service.UntilAsync(running: 1, waiting: 1);
        first.Dispose();
        await service.UntilAsync(running: 1, waiting: 0);

        service.Client.CancelPendingRequests();
        await Assert.ThrowsAnyAsync<OperationCanceledException>(() => second);
        await service.UntilAsync(running: 0, waiting: 0);
    }

    [Fact]
    public async Task A_stop_answers_running_work_with_its_best_and_refuses_waiting_work()
    {
        await using var service = await StartAsync(new() { Workers = 1, StopGrace = TimeSpan.Zero });
        using var running = await service.StreamAsync("/api/v1/studies?vary=water.lift=1..200 m", Read("cases/tomatoes.yaml"));
        await using var events = SseParser.Create(await running.Content.ReadAsStreamAsync()).EnumerateAsync().GetAsyncEnumerator();
        while (await events.MoveNextAsync() && !events.Current.Data.Contains("Designing"))
            continue;
        var waiting = service.PostAsync(LongStudy, Hillside);
        await service.UntilAsync(running: 1, waiting: 1);

        var stopped = service.StopAsync();
        await ProblemOf(HttpStatusCode.ServiceUnavailable, await waiting);
        while (await events.MoveNextAsync() && events.Current.EventType == "progress")
            continue;
        Assert.Equal("result", events.Current.EventType);
        Assert.Equal("unknown", (string)JsonNode.Parse(events.Current.Data)!["points"]![199]!["status"]!);
        await stopped;
    }
}
