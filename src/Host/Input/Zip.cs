using System.IO.Compression;

namespace DripOpt.Host.Input;

/// <summary>Opens xlsx, KMZ and zip files in memory, within the limits. No entry's name is ever used as a path.</summary>
internal static class Zip
{
    public static bool IsZip(InputFile file) => file.Bytes.Span.StartsWith("PK\u0003\u0004"u8);

    /// <summary>Every file in the archive, named as it is there. Each finds its companions among the others.</summary>
    public static IReadOnlyList<InputFile> Expand(InputFile file)
    {
        // Listing the entries takes memory for each, so their signatures are counted first.
        if (file.Bytes.Span.Count("PK\u0001\u0002"u8) > InputLimits.ZipEntries)
            throw file.Error(null, $"holds more than {InputLimits.ZipEntries:N0} files, which is the limit.");
        try
        {
            using var archive = new ZipArchive(new MemoryStream(file.Bytes.ToArray()));
            if (archive.Entries.Sum(entry => (double)(ulong)entry.Length) > InputLimits.ZipBytes)
                throw TooLarge();
            var files = new List<InputFile>();
            int room = InputLimits.ZipBytes;
            foreach (var entry in archive.Entries.Where(entry => entry.Name.Length > 0))
            {
                using var stream = entry.Open();
                var bytes = FileSource.ReadAtMost(stream, room) ?? throw TooLarge();
                room -= bytes.Length;
                string name = entry.FullName;
                files.Add(new(name, bytes)
                {
                    FindCompanion = extension => files.Find(other =>
                        other.Name.Equals(Path.ChangeExtension(name, extension), StringComparison.OrdinalIgnoreCase)),
                });
            }
            return files;
        }
        catch (Exception bad) when (bad is InvalidDataException or IOException or ArgumentException or NotSupportedException)
        {
            throw file.Error(null, "is damaged, or locked with a password. Save it again.");
        }

        InputException TooLarge() =>
            file.Error(null, $"expands to more than {InputLimits.ZipBytes / InputLimits.Megabyte} MB, which is the limit. "
                + $"Save only the part that is needed.");
    }
}
