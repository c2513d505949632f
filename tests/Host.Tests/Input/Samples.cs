using System.IO.Compression;
using System.Text;
using System.Text.Json;
using System.Text.Json.Nodes;
using DripOpt.Host.Cases;
using DripOpt.Host.Input;
using DripOpt.Host.Output;

namespace DripOpt.Host.Tests.Input;

/// <summary>Files to read, and ways to look at what was read.</summary>
internal static class Samples
{
    public const string Fittings = """
        name,kind,pipes,price
        Tee 63,tee,PVC 63 PN6; PVC 63 PN10,2.4
        Plug,End plug,,0.12
        Valve 2",valve,,135
        """;

    public const string Pumps = """
        name,flow (m3/h),head (m),efficiency (%),price,variable speed
        مضخة 40,0,55,0,1850,yes
        ,40,44,70,,
        ,20,52,62,,
        Fixed,0,42,50,1200,no
        Fixed,50,30,68,1200,no
        """;

    public const string Emitters = """
        name,flow (L/h),pressure (bar),k,x,cv (%),kd,spacing (cm),price (each),inside diameter (mm),price (per m),pressure rating (bar)
        Button 2,2,1,,0.46,4,0.3,,0.06,,,
        Line 16,,,0.5,0.5,3.5,0.25,50,,14.2,0.285,2.5
        """;

    public static string Vineyard { get; } = File.ReadAllText(Repository.PathOf("cases/vineyard.yaml"));

    public static string Pipes { get; } = File.ReadAllText(Repository.PathOf("cases/pipes-metric.csv"));

    /// <summary>The vineyard with all four lists inline.</summary>
    public static string Catalogued { get; } = Vineyard + "catalog:\n" + string.Concat(
        new[] { ("pipes", Pipes), ("fittings", Fittings), ("pumps", Pumps),
            ("emitters", Emitters) }.Select(list => Inline(list.Item1, list.Item2)));

    public static string Inline(string key, string csv) =>
        $"  {key}:\n    fileName: {key}.csv\n    text: "
            + $"|\n{string.Concat(csv.TrimEnd().Split('\n').Select(line => $"      {line}\n"))}";

    /// <summary>A replacement that must find its text, so that no test passes by changing nothing.</summary>
    public static string Edit(this string text, string old, string replacement)
    {
        Assert.Contains(old, text, StringComparison.Ordinal);
        return text.Replace(old, replacement, StringComparison.Ordinal);
    }

    public static IReadOnlyList<InputError> Errors(Action read) => Assert.Throws<InputException>(read).Errors;

    public static InputError Error(Action read) => Assert.Single(Errors(read));

    public static string PortableJson(this LoadedCase loaded) => Encoding.UTF8.GetString(JsonText.Write(loaded.Portable.WriteTo).Span);

    public static byte[] Zipped(IEnumerable<(string Name, byte[] Bytes)> files)
    {
        using var bytes = new MemoryStream();
        using (var archive = new ZipArchive(bytes, ZipArchiveMode.Create))
        {
            foreach (var (name, content) in files)
            {
                var entry = archive.CreateEntry(name, CompressionLevel.Fastest);
                entry.LastWriteTime = new(2020, 1, 1, 0, 0, 0, TimeSpan.Zero);
                using var stream = entry.Open();
                stream.Write(content);
            }
        }
        return bytes.ToArray();
    }

    /// <summary>Compares records through their lists, which record equality does not.</summary>
    public static void AssertAlike<T>(T expected, T actual, double tolerance = 0) =>
        AssertAlike(JsonSerializer.SerializeToNode(expected), JsonSerializer.SerializeToNode(actual), tolerance, "");

    private static void AssertAlike(JsonNode? expected, JsonNode? actual, double tolerance, string path)
    {
        if (expected is JsonObject map && actual is JsonObject)
        {
            foreach (var (name, value) in map)
                AssertAlike(value, actual[name], tolerance, $"{path}.{name}");
        }
        else if (expected is JsonArray list && actual is JsonArray other && list.Count == other.Count)
        {
            for (int i = 0; i < list.Count; i++)
                AssertAlike(list[i], other[i], tolerance, $"{path}[{i}]");
        }
        else if (expected?.GetValueKind() == JsonValueKind.Number && actual?.GetValueKind() == JsonValueKind.Number)
        {
            Assert.True(Math.Abs((double)expected - (double)actual) <= tolerance * Math.Abs((double)expected),
                $"{path}: {actual}, not {expected}");
        }
        else
        {
            Assert.True(JsonNode.DeepEquals(expected, actual), $"{path}: {actual}, not {expected}");
        }
    }
}
