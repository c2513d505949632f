using System.Text.Json.Nodes;
using DripOpt.Host.Commands;

namespace DripOpt.Host.Tests;

/// <summary>A run of the dripopt command, inside the test process.</summary>
internal sealed record Cli(int Exit, string Out, string Error)
{
    public JsonNode Json => JsonNode.Parse(Out) ?? throw new InvalidOperationException("The command printed null.");

    public static async Task<Cli> RunAsync(params string[] args)
    {
        using StringWriter output = new(), error = new();
        int exit = await CommandLine.RunAsync(args, new Terminal(output, error));
        return new(exit, output.ToString(), error.ToString());
    }
}

/// <summary>A folder that lasts for one test.</summary>
internal sealed class Scratch : IDisposable
{
    public string Folder { get; } = Directory.CreateTempSubdirectory("dripopt-").FullName;

    public string PathOf(string name) => Path.Combine(Folder, name);

    public string Write(string name, string text)
    {
        File.WriteAllText(PathOf(name), text);
        return PathOf(name);
    }

    public void Dispose() => Directory.Delete(Folder, recursive: true);
}
