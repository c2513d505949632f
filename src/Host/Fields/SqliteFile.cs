using System.Runtime.InteropServices;
using DripOpt.Host.Input;
using SQLitePCL;

namespace DripOpt.Host.Fields;

/// <summary>An SQLite database, opened read-only on its bytes in memory. No file is touched, and no view is run.</summary>
internal sealed class SqliteFile : IDisposable
{
    // The header's two bytes that ask for a write-ahead log, which a database in memory cannot have.
    private const int VersionsOffset = 18;

    // In thousands of SQLite's own steps: more than a scan of the most shapes that are read takes, and well under a second.
    private const int MostWork = 5000;

    private const int MostValueBytes = 16 * InputLimits.Megabyte, MostDefinitionBytes = 100_000;
    private const int EnableViews = 1015, TrustSchema = 1017;

    private readonly InputFile _file;
    private readonly sqlite3 _database;
    private readonly GCHandle _pinned;
    private int _work;

    /// <exception cref="InvalidDataException">From any member, if the file is damaged.</exception>
    public SqliteFile(InputFile file)
    {
        Batteries_V2.Init();
        _file = file;
        var bytes = file.Bytes;
        Check(raw.sqlite3_open(":memory:", out _database));
        if (!MemoryMarshal.TryGetArray(bytes, out var whole) || bytes.Span[VersionsOffset..] is not [1, 1, ..])
        {
            whole = bytes.ToArray();
            whole.AsSpan(VersionsOffset, 2).Fill(1);
        }
        _pinned = GCHandle.Alloc(whole.Array, GCHandleType.Pinned);
        raw.sqlite3_db_config(_database, EnableViews, 0, out _);
        raw.sqlite3_db_config(_database, TrustSchema, 0, out _);
        raw.sqlite3_limit(_database, raw.SQLITE_LIMIT_LENGTH, MostValueBytes);
        raw.sqlite3_limit(_database, raw.SQLITE_LIMIT_SQL_LENGTH, MostDefinitionBytes);
        raw.sqlite3_progress_handler(_database, 1000, _ => ++_work > MostWork ? 1 : 0, null);
        raw.sqlite3_deserialize(_database, "main", _pinned.AddrOfPinnedObject() + whole.Offset, bytes.Length, bytes.Length,
            raw.SQLITE_DESERIALIZE_READONLY);
    }

    public static bool Is(InputFile file) => file.Bytes.Length > 100 && file.Bytes.Span.StartsWith("SQLite format 3\0"u8);

    public static string Quoted(string name) => $"\"{name.Replace("\"", "\"\"")}\"";

    public void Dispose()
    {
        _database.Dispose();
        _pinned.Free();
    }

    /// <summary>Each row lasts until the next is asked for.</summary>
    public IEnumerable<Row> Rows(string query, string? argument = null)
    {
        int outcome = raw.sqlite3_prepare_v2(_database, query, out var statement);
        using (statement)
        {
            Check(outcome);
            if (argument is not null)
                Check(raw.sqlite3_bind_text(statement, 1, argument));
            while ((outcome = raw.sqlite3_step(statement)) == raw.SQLITE_ROW)
                yield return new(statement);
            Check(outcome);
        }
    }

    private void Check(int outcome)
    {
        if (outcome is raw.SQLITE_TOOBIG or raw.SQLITE_INTERRUPT)
            throw _file.Error(null, $"has a value of more than {MostValueBytes / InputLimits.Megabyte} MB, or a table too large to read, "
                + $"which is the limit. Export only the farm.");
        if (outcome is not (raw.SQLITE_OK or raw.SQLITE_DONE))
            throw new InvalidDataException();
    }

    internal readonly struct Row(sqlite3_stmt statement)
    {
        /// <summary>Empty for null, a blob, or a text of more than so many bytes.</summary>
        public string Text(int column, int mostBytes = MostDefinitionBytes) =>
            raw.sqlite3_column_type(statement, column) == raw.SQLITE_BLOB || raw.sqlite3_column_bytes(statement, column) > mostBytes ? ""
            : raw.sqlite3_column_text(statement, column).utf8_to_string() ?? "";

        public byte[] Bytes(int column) => raw.sqlite3_column_blob(statement, column).ToArray();
    }
}
