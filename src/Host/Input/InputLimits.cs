namespace DripOpt.Host.Input;

/// <summary>The most that any reader takes. Each is above any real farm's needs, and low enough to be refused at once.</summary>
internal static class InputLimits
{
    public const int Megabyte = 1 << 20;

    public const int FileBytes = 32 * Megabyte;

    /// <summary>Of text in another encoding than UTF-8, which takes several copies to read.</summary>
    public const int RecodedBytes = 8 * Megabyte;

    /// <summary>YAML is for typing, and slow to parse; JSON may be as large as any file.</summary>
    public const int YamlBytes = 2 * Megabyte;

    public const int YamlValues = 50_000;
    public const int YamlAliases = 200;
    public const int JsonValues = 2_000_000;
    public const int Depth = 32;

    public const int ZipBytes = 32 * Megabyte;
    public const int ZipEntries = 1000;

    public const int TableBytes = 16 * Megabyte;
    public const int TableRows = 200_000;
    public const int TableColumns = 200;
    public const int TableCells = 1_000_000;

    /// <summary>Formulas in a workbook that were saved without their values.</summary>
    public const int UnsavedFormulas = 50_000;

    /// <summary>Of a name or any other single value.</summary>
    public const int TextLength = 200;

    /// <summary>More errors than this are counted, not listed.</summary>
    public const int Errors = 100;
}
