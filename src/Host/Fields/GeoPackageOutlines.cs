using DripOpt.Host.Input;

namespace DripOpt.Host.Fields;

/// <summary>The tables of features in a GeoPackage (OGC 12-128). Each is a layer, with a coordinate system of its own.</summary>
internal sealed class GeoPackageOutlines(InputFile file, SqliteFile database)
{
    private const int MostLayers = 200, HeaderBytes = 8;

    private readonly FeatureBuilder _shapes = new(file);
    private int _cells;

    public static List<OutlineFile> Read(InputFile file, LayerChoice layers)
    {
        if (file.Companion(".gpkg-wal") is { Bytes.Length: > 0 })
            throw file.Error(null, "is open in another program, and its latest edits may not be in it yet. "
                + "Close it there, or export a copy.");
        try
        {
            using var database = new SqliteFile(file);
            return new GeoPackageOutlines(file, database).Layers(layers);
        }
        catch (InvalidDataException)
        {
            throw file.Error(null, "is a damaged GeoPackage, or is cut short. Export it again.");
        }
    }

    private List<OutlineFile> Layers(LayerChoice layers)
    {
        if (!IsTable("gpkg_contents"))
            throw FileKinds.Unread(file, "an SQLite or SpatiaLite database", FileKinds.AsShapes);
        var tables = !IsTable("gpkg_geometry_columns")
            ? [] : database.Rows("select table_name, column_name, srs_id from gpkg_geometry_columns")
            .Select(row => (Name: row.Text(0), Column: row.Text(1), System: row.Text(2))).Take(MostLayers + 1).ToList();
        if (tables.Count == 0)
            throw FileKinds.Unread(file, "a GeoPackage of rasters or plain tables, with no shapes", FileKinds.AsGrid);
        if (tables.Count > MostLayers)
            throw file.Error(null, $"has more than {MostLayers} layers, which is the limit. Export only the farm's.");

        // If no table has the name, it may be in a column of layers, as in a converted drawing.
        var named = tables.FindAll(table => layers.Wants(table.Name));
        return [.. (named.Count > 0 ? named : tables).Select(table =>
            new OutlineFile(Features(table.Name, table.Column), ProjectionOf(table.Name, table.System)) { NeedsSystem = true })];
    }

    private bool IsTable(string name) =>
        database.Rows("select 1 from sqlite_master where type = 'table' and rootpage > 0 and name = ?1 collate nocase", name).Any();

    private List<OutlineFeature> Features(string table, string geometry)
    {
        if (!IsTable(table))
            throw file.Error(null,
                $"has the layer {Wording.Quote(table)} as a view, which is not read. Export that layer, or name another.");

        // This list leaves out the columns that are worked out by a formula.
        string[] columns = [.. database.Rows("select name from pragma_table_info(?1)", table).Select(row => row.Text(0))];
        int shape = Array.FindIndex(columns, column => column.Equals(geometry, StringComparison.OrdinalIgnoreCase));
        if (shape < 0)
            throw new InvalidDataException();
        var features = new List<OutlineFeature>();
        foreach (var row in database.Rows($"select {string.Join(", ", columns.Select(SqliteFile.Quoted))} "
            + $"from {SqliteFile.Quoted(table)}"))
        {
            if ((_cells += columns.Length) > InputLimits.TableCells)
                throw _shapes.TooMany($"{InputLimits.TableCells:N0} cells in its tables");
            AddGeometry(row.Bytes(shape), _shapes);
            var attributes = columns.Select((column, index) => (column, Value: row.Text(index, InputLimits.TextLength)));
            features.Add(_shapes.Take([.. attributes.Where(one => one.Value.Length > 0)], table));
        }
        return features;
    }

    /// <summary>Well-known binary, after a header whose flags say whether it is empty, and how many numbers its box has.</summary>
    public static void AddGeometry(byte[] blob, FeatureBuilder shapes)
    {
        if (blob.Length == 0)
            return;
        if (blob is not [(byte)'G', (byte)'P', _, var flags, ..])
            throw new InvalidDataException();
        int start = HeaderBytes + sizeof(double) * (flags >> 1 & 7) switch { 0 => 0, 1 => 4, 2 or 3 => 6, _ => 8 };
        if ((flags & 0x10) == 0)
            new WellKnownBinary(blob.AsMemory(Math.Min(start, blob.Length)), shapes).Read();
    }

    private Projection? ProjectionOf(string table, string system)
    {
        var (authority, code, definition) = database
            .Rows("select organization, organization_coordsys_id, definition from gpkg_spatial_ref_sys where srs_id = cast(?1 as integer)",
                system)
            .Select(row => (row.Text(0), row.Text(1), row.Text(2))).FirstOrDefault(("", "", ""));

        // The standard keeps 0 and -1 for systems that are not defined, and GDAL writes a local one for the same.
        if (system is "0" or "-1" || definition.StartsWith("LOCAL_CS[\"Undefined", StringComparison.Ordinal))
            return null;
        return Projection.FromText($"{authority}:{code}") ?? Projection.FromText(definition) ?? throw file.Error(null,
            $"has its layer {Wording.Quote(table)} in a coordinate system that dripopt cannot use. {Projection.Cure}");
    }
}
