using System.Text;
using DripOpt.Host.Input;

namespace DripOpt.Host.Tests.Input;

/// <summary>Seeded damage to a sample file. A parser may take the result or refuse it, but must neither crash nor hang.</summary>
internal static class Mutations
{
    private static readonly string[] Tokens =
    [
        "", "0", "-1", "1e999", "1e-320", "99999999999999999999", "2147483648", "0.5", "NaN", ".inf", "null", "true", "~", "\"",
            "'", ",", ";", ":", ": ",
        "[", "]", "{", "}", "[]", "{}", "&a ", "*a", "<<: ", "!!x ", "- ", "? ", "#", "---\n", "\n", "\t", "\0", "\\", "\\ud800",
            "%", "<", ">", "€", "١٢", "😀",
    ];

    /// <param name="count">DRIPOPT_MUTATIONS overrides it, for a longer run.</param>
    /// <param name="parse">It may throw only <see cref="InputException"/>.</param>
    public static async Task SurvivesAsync(string name, byte[] sample, Action<InputFile> parse, int count = 400)
    {
        count = int.TryParse(Environment.GetEnvironmentVariable("DRIPOPT_MUTATIONS"), out int asked) ? asked : count;
        parse(new(name, sample));
        var random = new Random(sample.Length);
        int refused = 0;
        byte[] damaged = sample;
        try
        {
            await Task.Run(() =>
            {
                for (int i = 0; i < count; i++)
                {
                    damaged = Enumerable.Range(0, random.Next(1, 4)).Aggregate(sample, (bytes, _) => Mutate(bytes, random));
                    try
                    {
                        parse(new(name, damaged));
                    }
                    catch (InputException bad) when (bad.Errors.Count > 0 && bad.Errors.All(error => error.Message.Length > 0))
                    {
                        refused++;
                    }
                }
            }).WaitAsync(TimeSpan.FromSeconds(120 + count / 10));
        }
        catch (Exception fault)
        {
            string kept = Path.Combine(Path.GetTempPath(), $"dripopt-damaged-{Path.GetFileName(name)}");
            await File.WriteAllBytesAsync(kept, damaged);
            Assert.Fail($"{kept} gave {fault}");
        }
        Assert.True(refused > 0, "No damaged file was refused, so the damage does not reach the parser.");
    }

    private static byte[] Mutate(byte[] bytes, Random random)
    {
        // A quarter of the changes fall near the start, where headers are.
        int at = random.Next(1 + (random.Next(4) == 0 ? Math.Min(bytes.Length, 300) : bytes.Length));
        int end = Math.Min(bytes.Length, at + random.Next(1, 40));
        byte[] token = Encoding.UTF8.GetBytes(Tokens[random.Next(Tokens.Length)]);

        // A binary file keeps its offsets most of the time, so that the damage gets past them.
        if (bytes.Contains((byte)0) && random.Next(4) > 0)
            return Overwrite(bytes, at, random);
        switch (random.Next(12))
        {
            case 0:
                return [.. bytes[..at], .. bytes[end..]];
            case 1:
                return [.. bytes[..end], .. bytes[at..]];
            case 2:
                return Overwrite(bytes, at, random);
            case 3:
                return [.. bytes[..at], .. token, .. bytes[at..]];
            case 4:
                return random.Next(3) == 0 ? bytes[..at] : Replace(bytes, at, b => b != '\n', []);
            case 5 or 6:
                return Replace(bytes, at, b => char.IsAsciiLetterOrDigit((char)b), token);
            default:
                // Numbers are changed most often: the syntax survives, so the damage gets further in.
                while (at < bytes.Length && !char.IsAsciiDigit((char)bytes[at]))
                    at++;
                return Replace(bytes, at, b => char.IsAsciiDigit((char)b)
                    || b == '.', Encoding.UTF8.GetBytes(Tokens[random.Next(12)]));
        }
    }

    private static byte[] Overwrite(byte[] bytes, int at, Random random) =>
        [.. bytes[..at], (byte)(random.Next(3) == 0 ? random.GetItems([0, 0x7F, 0xFF], 1)[0] : random.Next(256)),
            .. bytes[Math.Min(at + 1, bytes.Length)..]];

    private static byte[] Replace(byte[] bytes, int at, Func<byte, bool> inRun, byte[] token)
    {
        int start = at, end = at;
        while (start > 0 && inRun(bytes[start - 1]))
            start--;
        while (end < bytes.Length && inRun(bytes[end]))
            end++;
        return [.. bytes[..start], .. token, .. bytes[end..]];
    }
}
