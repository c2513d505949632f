"""Writes one farm in many kinds of file with GDAL, and lists in files.tsv how a case names each and what it should give.

make_files.py FOLDER [all]: with "all", also the kinds that are too many or too large to keep.
"""
import glob
import itertools
import os
import struct
import sys
import zipfile

from osgeo import gdal, ogr, osr

from make import ANNEX, CALIFORNIA, HOLE, SHELL, local, system

os.chdir(sys.argv[1])
ALL = len(sys.argv) > 2
UTM, FEET, OLD = "EPSG:32610", "EPSG:2228", "EPSG:26711"
FOOT = 1200 / 3937
listed = open("files.tsv", "w", encoding="utf-8")


def expect(kind, file, field="", site="", says=""):
    """An outline gives the land of make.py, and terrain its ground; either with a warning that has some words, or with none."""
    print(kind, file, field, site, says, sep="\t", file=listed)


def height(x, y):
    return 100 + 0.03 * x - 0.02 * y + x * y / 10000


def ring(points):
    return "(" + ",".join(" ".join(map(str, point)) for point in points + points[:1]) + ")"


LAND = f"MULTIPOLYGON(({ring(SHELL)},{ring(HOLE)}),({ring(ANNEX)}))"


def shapes(name, driver, code, layers, options=(), layer_options=(), kind=None):
    """Each layer is a list of well-known text in metres from the farm's corner, with attributes."""
    data = ogr.GetDriverByName(driver).CreateDataSource(name, list(options))
    for title, features in layers.items():
        own = code[title] if isinstance(code, dict) else code
        move = osr.CoordinateTransformation(local(CALIFORNIA), system(own.split("+")[0])) if own else None
        if driver == "DXF":
            layer = data.GetLayer(0) or data.CreateLayer("entities")
        else:
            layer = data.CreateLayer(title, system(own), kind or ogr.wkbUnknown, list(layer_options))
            for heading, value in features[0][1].items():
                layer.CreateField(ogr.FieldDefn(heading, ogr.OFTString if isinstance(value, str) else ogr.OFTReal))
        for text, attributes in features:
            feature, shape = ogr.Feature(layer.GetLayerDefn()), ogr.CreateGeometryFromWkt(text)
            if move:
                shape.Transform(move)
            feature.SetGeometry(ogr.ForceTo(shape, kind) if kind else shape)
            for heading, value in ({"Layer": title} if driver == "DXF" else attributes).items():
                feature.SetField(heading, value)
            layer.CreateFeature(feature)


def zipped(name, pattern):
    """A GeoPackage is mostly empty pages."""
    parts = sorted(glob.glob(pattern))
    with zipfile.ZipFile(name, "w", zipfile.ZIP_DEFLATED) as archive:
        for part in parts:
            archive.write(part)
            os.remove(part)
    return name


def outlines():
    land = {"fields": [(LAND, {"name": "Top"})]}
    road = [("LINESTRING(-10 -10,270 -10)", {"name": "Road"})]
    yard = [("POLYGON((300 0,340 0,340 40,300 0))", {"name": "Yard"})]
    shapes("layers.gpkg", "GPKG", {"roads": "EPSG:4326", "fields": FEET, "yards": UTM}, {"roads": road, **land, "yards": yard})
    zipped("layers.gpkg.zip", "layers.gpkg")
    expect("outline", "layers.gpkg.zip", "layer: Fields")
    expect("outline", "layers.gpkg.zip", "feature: Top")
    expect("refused outline", "layers.gpkg.zip", says='Set field.feature to 2 ("Top") or 3 ("Yard")')
    expect("refused outline", "layers.gpkg.zip", "layer: feilds", says='has nothing on a layer "feilds". Name "fields"')
    shapes("curved.gpkg", "GPKG", OLD, land, layer_options=["SPATIAL_INDEX=NO"], kind=ogr.wkbMultiSurfaceZM)
    expect("outline", zipped("curved.gpkg.zip", "curved.gpkg"), says="is shifted to WGS 84, to within about")

    for (version, names), code in itertools.product(
            [("GML2", "SHORT"), ("GML3", "SHORT"), ("GML3", "OGC_URL"), ("GML3.2", "OGC_URN")], ["EPSG:4326", FEET,
                "EPSG:4269"][:3 if ALL else 1]):
        name = f"{version}-{names}-{code[5:]}.gml".lower()
        shapes(name, "GML", code, land, [f"FORMAT={version}", f"SRSNAME_FORMAT={names}", "XSISCHEMA=OFF"])
        expect("outline", name)
    shapes("surface.gml", "GML", UTM, {**land, "roads": road}, ["XSISCHEMA=OFF"])
    expect("outline", "surface.gml")

    shapes("grid.dxf", "DXF", FEET, {"FIELDS": [(f"POLYGON({ring(SHELL)},{ring(HOLE)},{ring(ANNEX)})", {})], "YARDS": yard, "ROADS": road})
    zipped("grid.dxf.zip", "grid.dxf")
    expect("outline", "grid.dxf.zip", "layer: fields", f'coordinates: "{FEET}"')
    expect("refused outline", "grid.dxf.zip", "", f'coordinates: "{FEET}"', '1 (on the layer "FIELDS") or 2 (on the layer "YARDS")')
    shapes("two", "ESRI Shapefile", UTM, {"fields": [(LAND, {"CUARTEL": "Alto"})], "yards": yard})
    expect("outline", zipped("two.zip", "two/*"), "layer: fields")
    expect("outline", "two.zip", "feature: alto")
    os.rmdir("two")

    for driver, name, says in [("FlatGeobuf", "a.fgb", "FlatGeobuf"), ("MapInfo File", "a.tab", "MapInfo"),
        ("SQLite", "a.sqlite", "SQLite"),
                               ("GeoJSONSeq", "a.geojsons", "GeoJSON sequence"), ("OpenFileGDB", "a.gdb", "geodatabase"),
                               ("GPX", "a.gpx", "GPX")][:None if ALL else 1]:
        shapes(name, driver, "EPSG:4326", {"roads": road}, kind=ogr.wkbLineString)
        expect("refused outline", zipped("a.gdb.zip", "a.gdb/*") if name == "a.gdb" else name, says=says)


def raster(code, cell, kind=gdal.GDT_Float32, stored=lambda metres: metres):
    """In memory, reaching 40 m beyond the land."""
    flat = system(code.split("+")[0] if code.startswith("EPSG") else code)
    there, back = osr.CoordinateTransformation(local(CALIFORNIA), flat), osr.CoordinateTransformation(flat, local(CALIFORNIA))
    (west, north, _), (east, south, _) = there.TransformPoints([(-40, 190), (300, -40)])
    columns, rows = int((east - west) / cell), int((north - south) / cell)
    grid = gdal.GetDriverByName("MEM").Create("", columns, rows, 1, kind)
    grid.SetGeoTransform((west, cell, 0, north, 0, -cell))
    grid.SetSpatialRef(system(code))
    centres = back.TransformPoints([(west + (i + 0.5) * cell, north - (j + 0.5) * cell) for j in range(rows) for i in range(columns)])
    values = [stored(height(x, y)) for x, y, _ in centres]
    grid.GetRasterBand(1).WriteRaster(0, 0, columns, rows, struct.pack(f"{len(values)}d", *values), buf_type=gdal.GDT_Float64)
    return grid


def save(name, grid, *options, site="", says="", kind="terrain", scale=None, offset=None, unit=None, driver="GTiff"):
    band = grid.GetRasterBand(1)
    for value, setter in (scale, band.SetScale), (offset, band.SetOffset), (unit, band.SetUnitType):
        if value:
            setter(value)
    gdal.GetDriverByName(driver).CreateCopy(name, grid, options=list(options))
    expect(kind, name, site=site, says=says)


def grids():
    feet, packed = lambda metres: metres / FOOT, lambda metres: round((metres - 90) / 0.002)
    deflate = "COMPRESS=DEFLATE"
    save("vertical-feet.tif", raster(f"{FEET}+6360", 60, stored=feet), deflate)
    save("vertical-metres.tif", raster(f"{FEET}+5703", 60), deflate)
    save("depths.tif", raster(f"{UTM}+5715", 20, stored=lambda metres: -metres), deflate)
    save("doubt.tif", raster(FEET, 60, stored=feet), deflate, site="heightUnit: ft")
    expect("refused terrain", "doubt.tif",
        says="has its x and y in feet, and does not say whether its heights are too. Set site.heightUnit")
    save("centimetres.tif", raster(UTM, 20, gdal.GDT_Int32, lambda metres: round(100 * metres)), deflate, unit="cm")
    save("packed.tif", raster(UTM, 20, gdal.GDT_UInt16, packed), deflate, scale=0.002, offset=90)
    save("packed-z.tif", raster(f"{UTM}+5703", 20, gdal.GDT_Int16, packed), deflate, scale=0.002, offset=90)
    save("packed.asc", raster(UTM, 20, gdal.GDT_Int16, packed), scale=0.002, offset=90, driver="AAIGrid")
    save("feet.asc", raster(f"{UTM}+6360", 20, stored=feet), "DECIMAL_PRECISION=2", driver="AAIGrid")
    save("baseline.tif", raster(OLD, 20, stored=feet), "PROFILE=BASELINE", unit="US survey foot", says="is shifted to WGS 84")
    save("old-degrees.tif", raster("EPSG:4267", 0.0002), deflate, says="is shifted to WGS 84")
    save("own-grid.tif", raster("+proj=lcc +lat_1=36 +lat_0=36 +lon_0=-120 +k_0=0.9995 +x_0=1e5 +datum=WGS84", 20), deflate)
    save("slope.tif", raster(UTM, 20), deflate, unit="degree", kind="refused terrain", says="no unit that dripopt knows")
    save("sinusoidal.tif", raster("+proj=sinu +lon_0=-120 +datum=WGS84", 20), deflate, kind="refused terrain", says="cannot use")
    save("zstd.tif", raster(UTM, 20), "COMPRESS=ZSTD", kind="refused terrain", says="is compressed with ZSTD")

    shapes("/vsimem/cut.geojson", "GeoJSON", UTM, {"cut": [(LAND, {})]})

    def clipped(cell, **how):
        return gdal.Warp("", raster(UTM, cell), format="MEM", cutlineDSName="/vsimem/cut.geojson", **how)

    for cell in [10, 0.5, 2, 5] if ALL else [10]:
        save(f"clip-{cell}.tif", clipped(cell, dstNodata=-9999), deflate)
        save(f"clip-nan-{cell}.tif", clipped(cell, dstNodata=float("nan")), deflate)
        save(f"clip-zero-{cell}.tif", clipped(cell), deflate, says="cells of 0 are taken as having no data")
        save(f"clip-alpha-{cell}.tif", clipped(cell, dstAlpha=True), deflate, "ALPHA=YES")
        save(f"clip-sparse-{cell}.tif", clipped(cell, dstNodata=0), "SPARSE_OK=YES", "TILED=YES", "BLOCKXSIZE=16", "BLOCKYSIZE=16",
            deflate)
        for inside in "YES", "NO":
            gdal.SetConfigOption("GDAL_TIFF_INTERNAL_MASK", inside)
            masked = gdal.Translate("", clipped(cell, dstAlpha=True, warpOptions=["INIT_DEST=50,0"]), format="MEM", bandList=[1],
                maskBand=2)
            save(f"clip-mask-{inside.lower()}-{cell}.tif", masked, deflate)
        undeclared = clipped(cell, dstNodata=-99)
        undeclared.GetRasterBand(1).DeleteNoDataValue()
        save(f"clip-99-{cell}.tif", undeclared, deflate, says="cells of -99 are taken")
    if not ALL:
        return
    for kind, compression, predictor, layout, order in itertools.product(
            ["Int16", "UInt16", "Int32", "UInt32", "Float32", "Float64"], ["NONE", "LZW", "DEFLATE", "PACKBITS"], [1, 2, 3],
            ["TILED=YES", "BLOCKYSIZE=5"], ["LITTLE", "BIG"]):
        # GDAL cannot read back what it writes with the third predictor, big end first.
        if predictor == 1 or (compression in ("LZW", "DEFLATE") and (predictor == 2 or ("Float" in kind and order == "LITTLE"))):
            refusal = {"kind": "refused terrain", "says": "predictor"} if (kind, predictor) == ("Float64", 2) else {}
            save(f"{kind}-{compression}-{predictor}-{layout[0]}-{order}.tif", raster(UTM, 20, gdal.GetDataTypeByName(kind), packed),
                 f"COMPRESS={compression}", f"PREDICTOR={predictor}", layout, f"ENDIANNESS={order}", scale=0.002, offset=90, **refusal)
    save("cog.tif", clipped(0.5, dstAlpha=True), driver="COG")
    for driver, name, says in [("HFA", "a.img", "Erdas"), ("netCDF", "a.nc", "NetCDF"), ("EHdr", "b.bil", "binary grid"),
        ("GSAG", "a.grd", "Surfer"),
                               ("GPKG", "tiles.gpkg", "GeoPackage of rasters"), ("VRT", "a.vrt", "virtual raster")]:
        save(name, raster(UTM, 20), driver=driver, kind="refused terrain", says=says)


def surveys():
    def contours(unit=1, with_z=False, within=None):
        found = ogr.GetDriverByName("Memory").CreateDataSource("")
        layer = found.CreateLayer("contours")
        layer.CreateField(ogr.FieldDefn("level", ogr.OFTReal))
        grid = raster(local(CALIFORNIA).ExportToProj4(), 20)
        gdal.ContourGenerate(grid.GetRasterBand(1), 0.5, 0, [], 0, 0, layer, -1, 0)
        for feature in layer:
            line, level = feature.GetGeometryRef().Clone(), feature["level"] / unit
            line = line.Intersection(ogr.CreateGeometryFromWkt(within)) if within else line
            for piece in [] if line.IsEmpty() else ogr.ForceToMultiLineString(line):
                points = [(round(x, 2), round(y, 2), *[level][:with_z]) for x, y, *_ in piece.GetPoints()]
                yield "LINESTRING(" + ",".join(" ".join(map(str, point)) for point in points) + ")", level

    def spots(unit=1):
        return [(x, y, round(height(x, y) / unit, 3)) for x in range(-10, 290, 40) for y in range(-10, 190, 40)]

    drawn = [(text, {}) for text, _ in contours(with_z=True)]
    shapes("contours.dxf", "DXF", UTM, {"MAJOR": drawn[::2], "MINOR": drawn[1::2], "FIELDS": [(LAND, {})]})
    zipped("contours.dxf.zip", "contours.dxf")
    expect("terrain", "contours.dxf.zip", site=f'coordinates: "{UTM}", terrainLayer: "major, minor"')
    expect("terrain", "contours.dxf.zip", site=f'coordinates: "{UTM}"', says="heights are taken from 2 layers")
    expect("refused terrain", "contours.dxf.zip", says="name its system in site.coordinates")
    shapes("spots.dxf", "DXF", FEET, {"0": [(f"POINT({x} {y} {z})", {}) for x, y, z in spots(FOOT) + [(99, 99, 0)]]})
    zipped("spots.dxf.zip", "spots.dxf")
    expect("terrain", "spots.dxf.zip", site=f'coordinates: "{FEET}", drawingUnit: ft', says="heights of exactly 0, in 1 of its shapes")
    expect("refused terrain", "spots.dxf.zip", site=f'coordinates: "{FEET}"', says="Set site.heightUnit")
    shapes("contours.gpkg", "GPKG", UTM, {"contours": [(text, {"ELEV_FT": level}) for text, level in contours(FOOT)],
        "fields": [(LAND, {})]})
    expect("terrain", zipped("contours.gpkg.zip", "contours.gpkg"))
    shapes("cut.shp", "ESRI Shapefile", UTM, {"cut": [(text, {"NIVEAU": level}) for text, level in contours(within=LAND)]})
    expect("terrain", zipped("cut.zip", "cut.*"), site="heightAttribute: niveau")
    expect("refused terrain", "cut.zip", says='set site.heightAttribute to "NIVEAU"')
    for driver, name in [("ESRI Shapefile", "z.shp"), ("GeoJSON", "z.geojson"), ("GML", "z.gml"), ("KML", "z.kml"),
        ("GPKG", "z.gpkg")][:None if ALL else 1]:
        for prefix, features in ("points-", [(f"POINT({x} {y} {z})", {}) for x, y, z in spots()]), ("lines-", drawn):
            shapes(prefix + name, driver, "EPSG:4326", {"survey": features})
            expect("terrain", prefix + name)


outlines()
grids()
surveys()
for spare in glob.glob("*.shx") + glob.glob("*-z.dbf"):
    os.remove(spare)
