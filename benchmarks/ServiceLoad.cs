using System.Collections.Concurrent;
using System.Diagnostics;
using System.Net;
using System.Text;
using DripOpt.Host.Cases;
using DripOpt.Host.Output;
using DripOpt.Testing;

namespace DripOpt.Benchmarks;

/// <summary>
/// 32 clients send good, bad and abandoned requests to a service that this starts on loopback. Every design is compared,
/// byte for byte, with the command's. The arguments are the seconds to run, and another build of dripopt to use.
/// </summary>
internal sealed class ServiceLoad : IBenchmark
{
    private const int Clients = 32;
    private const string Designs = "/api/v1/designs";

    private readonly ConcurrentQueue<double> _designMs = [];
    private int _refused, _abandoned, _faults, _wrong;

    public string Name => "service";

    public void Run(string[] args)
    {
        int seconds = Math.Clamp(args.Length > 0 ? int.Parse(args[0]) : 60, 4, 600);
        RunAsync(seconds, args.Length > 1 ? args[1] : ReleaseBuild.Executable).GetAwaiter().GetResult();
    }

    private static Process Start(string command) => Process.Start(new ProcessStartInfo(command, ["serve", "--urls", "http://127.0.0.1:0"])
    {
        RedirectStandardOutput = true,
        RedirectStandardError = true,
    })!;

    // Vineyards that differ, so that an answer sent to the wrong client would show.
    private static List<(string Case, byte[] Design)> Vineyards(string command)
    {
        string vineyard = File.ReadAllText(Repository.PathOf("cases/vineyard.yaml")), file = Path.GetTempFileName();
        var vineyards = Enumerable.Range(88, 4).Select(percent =>
        {
            string text = vineyard.Replace("uniformity: 90 %", $"uniformity: {percent} %");
            File.WriteAllText(file, text);
            return (text, Encoding.UTF8.GetBytes(ReleaseBuild.Run(command, "design", file, "--json")));
        }).ToList();
        File.Delete(file);
        return vineyards;
    }

    private static StringContent Body(string text) =>
        new(text, Encoding.UTF8, text.StartsWith('{') ? "application/json" : "application/yaml");

    private async Task RunAsync(int seconds, string command)
    {
        var vineyards = Vineyards(command);
        var large = CaseReader.ReadFile(Repository.PathOf("cases/hillside.yaml")).Portable;
        string hillside = Encoding.UTF8.GetString(JsonText.Write(large.WriteTo).Span);
        using var service = Start(command);
        try
        {
            // An abandoned request's fault shows only in the log.
            service.ErrorDataReceived += (_, line) => Interlocked.Add(ref _faults, line.Data?.Contains(" ERR] ") == true ? 1 : 0);
            service.BeginErrorReadLine();
            string url = (await service.StandardOutput.ReadLineAsync())!.Split(' ')
                .First(word => word.StartsWith("http", StringComparison.Ordinal));
            using var http = new HttpClient(new SocketsHttpHandler { UseProxy = false }) { BaseAddress = new(url) };
            // Compiling hot code takes memory once. Faults while it does so still count.
            await LoadAsync(seconds / 2);
            var cpuBefore = service.TotalProcessorTime;
            _designMs.Clear();
            (_refused, _abandoned) = (0, 0);
            var (elapsed, memory) = await LoadAsync(seconds);
            Print(elapsed.TotalSeconds, service.TotalProcessorTime - cpuBefore, memory);

            async Task<(TimeSpan Elapsed, List<double> Megabytes)> LoadAsync(int forSeconds)
            {
                var clock = Stopwatch.StartNew();
                var clients = Task.WhenAll(Enumerable.Range(0, Clients).Select(async seed =>
                {
                    for (var random = new Random(seed); clock.Elapsed.TotalSeconds < forSeconds;)
                        await SendAsync(http, random, vineyards[random.Next(vineyards.Count)], hillside);
                }));
                List<double> megabytes = [];
                for (; clock.Elapsed.TotalSeconds < forSeconds; await Task.Delay(100))
                {
                    service.Refresh();
                    megabytes.Add(service.WorkingSet64 / (double)(1 << 20));
                }
                await clients;
                return (clock.Elapsed, megabytes);
            }
        }
        finally
        {
            service.Kill();
        }
        if (_faults + _wrong > 0)
            throw new InvalidOperationException("The service failed, or gave a wrong answer.");
    }

    private async Task SendAsync(HttpClient http, Random random, (string Case, byte[] Design) vineyard, string hillside)
    {
        int draw = random.Next(100);
        if (draw < 80)
        {
            long start = Stopwatch.GetTimestamp();
            using var response = await http.PostAsync(Designs, Body(vineyard.Case));
            byte[] design = await response.Content.ReadAsByteArrayAsync();
            if (Judge(response, response.StatusCode == HttpStatusCode.OK && design.SequenceEqual(vineyard.Design)))
                _designMs.Enqueue(Stopwatch.GetElapsedTime(start).TotalMilliseconds);
        }
        else if (draw < 90)
        {
            string[] bad = [vineyard.Case.Replace(" m\n", "\n"), vineyard.Case[..200], "{\"format\": [", hillside[..^100]];
            using var response = await http.PostAsync(Designs, Body(bad[draw % bad.Length]));
            if (Judge(response, response.StatusCode == HttpStatusCode.BadRequest))
                Interlocked.Increment(ref _refused);
        }
        else
        {
            await AbandonAsync(http, random, draw == 99 ? hillside : vineyard.Case);
        }
    }

    // The client leaves after up to a typical wait, and so at every stage: reading, queueing, working or answering.
    private async Task AbandonAsync(HttpClient http, Random random, string farm)
    {
        using var patience = new CancellationTokenSource(TimeSpan.FromMilliseconds(random.Next(1, 300)));
        using var request = new HttpRequestMessage(HttpMethod.Post, Designs) { Content = Body(farm) };
        if (random.Next(2) == 0)
            request.Headers.Accept.ParseAdd("text/event-stream");
        try
        {
            using var response = await http.SendAsync(request, patience.Token);
            Judge(response, response.StatusCode is HttpStatusCode.OK or HttpStatusCode.TooManyRequests);
        }
        catch (OperationCanceledException)
        {
            Interlocked.Increment(ref _abandoned);
        }
    }

    private bool Judge(HttpResponseMessage response, bool isRight)
    {
        if (!isRight)
            Interlocked.Increment(ref (int)response.StatusCode >= 500 ? ref _faults : ref _wrong);
        return isRight;
    }

    private void Print(double seconds, TimeSpan cpu, List<double> megabytes)
    {
        double[] waits = [.. _designMs.Order().DefaultIfEmpty()];
        var quarters = megabytes.Chunk((megabytes.Count + 3) / 4).Select(quarter => $"{quarter.Average():0}");
        Console.WriteLine($"""
            | {Clients} clients for {seconds:0} s, after half as long to warm up, on {Environment.ProcessorCount} cores | |
            |---|--:|
            | vineyard designs a second | {_designMs.Count / seconds:0} |
            | wait for a design, median and 99th percentile (ms) | {waits[waits.Length / 2]:0}, {waits[waits.Length * 99 / 100]:0} |
            | the service's CPU time for each design, all else included (ms) | {cpu.TotalMilliseconds / _designMs.Count:0.0} |
            | bad requests refused | {_refused:N0} |
            | requests abandoned | {_abandoned:N0} |
            | 5xx or logged faults | {_faults} |
            | wrong answers | {_wrong} |
            | resident memory in each quarter of the run (MB) | {string.Join(", ", quarters)} |
            """);
    }
}
