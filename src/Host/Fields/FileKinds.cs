using System.Text;
using DripOpt.Host.Input;

namespace DripOpt.Host.Fields;

/// <summary>Names the sound files that dripopt does not read, each with the way to one that it does.</summary>
internal static class FileKinds
{
    public const string AsShapes = "Open it in a GIS such as QGIS, and export the layer as a GeoPackage or GeoJSON.";
    public const string AsGrid = "If it holds heights, open it in a GIS such as QGIS, and export it as a GeoTIFF.";

    private const string AsDrawing = "Save it from the CAD program as a text (ASCII) DXF.";
    private const string AsData = "Ask for the survey itself, as DXF, GeoPackage, GeoTIFF or a table of points.";
    private const string AsZip = "Unpack it, and name the file inside.";
    private const int HeadBytes = 8192;

    // A mark is what the file starts with, or after a star what its XML or JSON has near the start.
    private static readonly (string What, string Cure, string[] Marks, string[] Extensions)[] Kinds =
    [
        ("an AutoCAD DWG drawing", AsDrawing, ["AC10"], [".dwg"]),
        ("a binary DXF drawing", AsDrawing, ["AutoCAD Binary DXF"], []),
        ("a MicroStation drawing", AsDrawing, [], [".dgn"]),
        ("a LandXML file", "Export its contours, points or parcels from the CAD program as DXF.", ["*<LandXML"], []),
        ("a lidar point cloud", "Make a terrain model of its ground points in a GIS such as QGIS, and export that as a GeoTIFF.",
            ["LASF"], [".las", ".laz", ".e57"]),
        ("a PDF document", AsData, ["%PDF"], []),
        ("a picture", AsData, ["\u0089PNG", "\u00ff\u00d8\u00ff", "GIF8", "*<svg"], []),
        ("a GPX file", AsShapes, ["*<gpx"], []),
        ("an OpenStreetMap file", AsShapes, ["*<osm "], [".pbf"]),
        ("a TopoJSON file", AsShapes, ["*\"type\":\"Topology\"", "*\"type\": \"Topology\""], [".topojson"]),
        ("an Esri JSON file", AsShapes, ["*\"esriGeometryPol", "*\"esriGeometryPoint"], []),
        ("a GeoJSON sequence", AsShapes, ["\u001e{"], [".geojsonl", ".geojsons", ".ndjson"]),
        ("a FlatGeobuf file", AsShapes, ["fgb\u0003"], []),
        ("a GeoParquet file", AsShapes, ["PAR1"], []),
        ("a MapInfo file", AsShapes, ["!table"], [".mif", ".mid", ".map"]),
        ("an Esri geodatabase", AsShapes, [], [".gdb", ".gdbtable", ".mdb"]),
        ("an ISOXML task file", "Export the field's boundary from the farm software as a shapefile or KML.", ["*<ISO11783"], []),
        ("a GIS project or style, and not the data itself", AsShapes, ["*<qgis"], [".qgs", ".qgz", ".aprx", ".mxd", ".lyr", ".lyrx"]),
        ("an Erdas Imagine raster", AsGrid, ["EHFA_HEADER"], []),
        ("a NetCDF or HDF file", AsGrid, ["CDF\u0001", "CDF\u0002", "\u0089HDF"], []),
        ("a JPEG 2000, ECW or MrSID raster", AsGrid, [], [".jp2", ".ecw", ".sid"]),
        ("a Surfer grid", AsGrid, ["DSAA", "DSBB", "DSRB"], []),
        ("a GRASS grid", AsGrid, ["north:"], []),
        ("a GDAL virtual raster", AsGrid, ["*<VRTDataset"], []),
        ("an SRTM, DTED or USGS elevation tile", AsGrid, ["UHL1"], [".hgt", ".dem"]),
        ("a binary grid", AsGrid, [], [".bil", ".bsq", ".bip", ".flt", ".hdr", ".adf", ".sdat", ".sgrd", ".rst"]),
        ("a 7z, RAR or gzip archive", AsZip, ["7z\u00bc\u00af", "Rar!", "\u001f\u008b"], []),
        ("a part of a shapefile that holds no shapes", "Name the .shp beside it.", [], [".shx", ".dbf", ".prj", ".cpg"]),
        ("an XML schema", "Name the .gml beside it.", [], [".xsd", ".gfs"]),
    ];

    /// <summary>The start of a file, a letter to a byte, without a byte-order mark.</summary>
    public static string Head(InputFile file)
    {
        var bytes = file.Bytes.Span[..Math.Min(HeadBytes, file.Bytes.Length)];
        return bytes is [0xFF, 0xFE, ..] or [0xFE, 0xFF, ..] ? Encoding.Latin1.GetString(bytes[2..]).Replace("\0", "")
            : Encoding.Latin1.GetString(bytes.StartsWith(Encoding.UTF8.Preamble) ? bytes[Encoding.UTF8.Preamble.Length..] : bytes);
    }

    /// <summary>The error for a file of one of these kinds; null for any other.</summary>
    public static InputException? Refusal(InputFile file)
    {
        string head = Head(file);
        var (what, cure, _, _) =
            Kinds.FirstOrDefault(kind => kind.Marks.Any(Has), Array.Find(Kinds, kind => kind.Extensions.Contains(file.Extension)));
        return what is null ? null : Unread(file, what, cure);

        bool Has(string mark) => mark[0] != '*' ? head.StartsWith(mark, StringComparison.Ordinal)
            : head.TrimStart().StartsWith(mark[1] == '<' ? '<' : '{') && head.Contains(mark[1..], StringComparison.Ordinal)
                && !head.Contains("FeatureCollection", StringComparison.Ordinal);
    }

    public static InputException Unread(InputFile file, string what, string cure) =>
        file.Error(null, $"is {what}, which dripopt does not read. {cure}");
}
