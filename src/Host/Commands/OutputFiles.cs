using DripOpt.Host.Input;
using DripOpt.Host.Output;

namespace DripOpt.Host.Commands;

/// <summary>Writes files so that a failure leaves the earlier ones whole.</summary>
internal static class OutputFiles
{
    public static void Write(string path, ReadOnlyMemory<byte> content) =>
        Write(Path.GetDirectoryName(path) is { Length: > 0 } folder ? folder : ".", [new(Path.GetFileName(path), content)]);

    /// <summary>Every file is written in full under another name before any takes its own.</summary>
    public static void Write(string folder, IReadOnlyList<OutputFile> files)
    {
        var staged = new List<(string Draft, string Target)>();
        string target = folder;
        try
        {
            Directory.CreateDirectory(folder);
            foreach (var file in files)
            {
                target = Path.Combine(folder, file.Name);
                if (Directory.Exists(target))
                    throw new IOException("It is a folder.");
                staged.Add(($"{target}.{Path.GetRandomFileName()}.tmp", target));
                File.WriteAllBytes(staged[^1].Draft, file.Content.Span);
            }
            foreach (var file in staged)
                File.Move(file.Draft, target = file.Target, overwrite: true);
        }
        catch (Exception error) when (error is IOException or UnauthorizedAccessException or ArgumentException)
        {
            foreach (var (draft, _) in staged.Where(file => File.Exists(file.Draft)))
                File.Delete(draft);
            throw new InputException(target, null, "",
                $"cannot be written: {error.Message} Close it if it is open, or choose another place.");
        }
    }
}
