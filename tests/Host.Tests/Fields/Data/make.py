"""Writes these files with GDAL, so that they owe nothing to dripopt. Run it in this folder with python3-gdal installed."""
import glob
import os
import struct
import zipfile

from osgeo import gdal, ogr, osr

gdal.UseExceptions()
SHELL = [(0, 0), (200, 0), (200, 80), (120, 80), (120, 150), (0, 150)]
HOLE = [(40, 40), (40, 60), (70, 60), (70, 40)]
ANNEX = [(220, 0), (260, 0), (260, 50), (220, 50)]


def system(name):
    reference = osr.SpatialReference()
    reference.SetFromUserInput(name)
    reference.SetAxisMappingStrategy(osr.OAMS_TRADITIONAL_GIS_ORDER)
    return reference


def local(place):
    return system(f"+proj=aeqd +lon_0={place[0]} +lat_0={place[1]} +datum=WGS84")


CALIFORNIA, OTAGO, PROVENCE, FIJI = (-120.4, 36.9), (169.2, -45.0), (5.1, 43.9), (179.999, -16.8)


def outline(name, driver, code, place=CALIFORNIA):
    def ring(points):
        return "(" + ",".join(f"{x} {y}" for x, y in points + points[:1]) + ")"

    shape = ogr.CreateGeometryFromWkt(f"MULTIPOLYGON(({ring(SHELL)},{ring(HOLE)}),({ring(ANNEX)}))")
    shape.Transform(osr.CoordinateTransformation(local(place), system(code)))
    data = ogr.GetDriverByName(driver).CreateDataSource(name)
    layer = data.CreateLayer("field", system(code), ogr.wkbMultiPolygon)
    feature = ogr.Feature(layer.GetLayerDefn())
    feature.SetGeometry(shape)
    layer.CreateFeature(feature)


def terrain(name, code, cell, kind=gdal.GDT_Float32, options=(), scale=1, unit=None, point=False, driver="GTiff"):
    there, back = (osr.CoordinateTransformation(*pair) for pair in [(local(CALIFORNIA), system(code)), (system(code), local(CALIFORNIA))])
    west, north, _ = there.TransformPoint(-30, 180)
    columns, rows = 36, 26
    grid = gdal.GetDriverByName("MEM").Create("", columns, rows, 1, kind)
    grid.SetGeoTransform((west, cell, 0, north, 0, -cell))
    grid.SetSpatialRef(system(code))
    centres = [back.TransformPoint(west + (i + 0.5) * cell, north - (j + 0.5) * cell) for j in range(rows) for i in range(columns)]
    heights = [(100 + 0.03 * x - 0.02 * y + x * y / 10000) / scale / (0.3048 if unit else 1) for x, y, _ in centres]
    heights[0] = -9999
    band = grid.GetRasterBand(1)
    band.WriteRaster(0, 0, columns, rows, struct.pack(f"{len(heights)}d", *heights), buf_type=gdal.GDT_Float64)
    band.SetNoDataValue(-9999)
    if scale != 1:
        band.SetScale(scale)
    if unit:
        band.SetUnitType(unit)
    if point:
        grid.SetMetadataItem("AREA_OR_POINT", "Point")
    gdal.GetDriverByName(driver).CreateCopy(name, grid, options=list(options))


if __name__ == "__main__":
    for old in set(glob.glob("*.*")) - set(glob.glob("*.py")):
        os.remove(old)
    outline("field.geojson", "GeoJSON", "EPSG:4326")
    outline("utm.geojson", "GeoJSON", "EPSG:32610")
    outline("lambert.geojson", "GeoJSON", "EPSG:2154", PROVENCE)
    outline("fiji.geojson", "GeoJSON", "EPSG:4326", FIJI)
    outline("field.kml", "KML", "EPSG:4326")
    outline("field.kmz", "LIBKML", "EPSG:4326")
    for name, code, place in [("feet", 2228, CALIFORNIA), ("albers", 3310, CALIFORNIA), ("web", 3857, CALIFORNIA), ("nztm", 2193, OTAGO)]:
        outline(f"{name}.shp", "ESRI Shapefile", f"EPSG:{code}", place)
    with zipfile.ZipFile("feet.zip", "w", zipfile.ZIP_DEFLATED) as archive:
        for part in sorted(glob.glob("feet.[sdp]*")):
            archive.write(part, f"survey/{part}")
    terrain("utm.tif", "EPSG:32610", 10)
    terrain("tiled.tif", "EPSG:26910", 10, options=["TILED=YES", "BLOCKXSIZE=16", "BLOCKYSIZE=16", "COMPRESS=DEFLATE", "PREDICTOR=3"])
    terrain("degrees.tif", "EPSG:4326", 0.0001, gdal.GDT_Int16, ["COMPRESS=LZW", "PREDICTOR=2", "ENDIANNESS=BIG", "BLOCKYSIZE=7"], 0.01,
        point=True)
    terrain("feet.tif", "EPSG:32610", 10, gdal.GDT_Float64, ["BIGTIFF=YES", "COMPRESS=DEFLATE"], unit="ft")
    terrain("stateplane.tif", "EPSG:2228", 33)
    terrain("utm.asc", "EPSG:32610", 10, options=["DECIMAL_PRECISION=3"], driver="AAIGrid")
    for spare in glob.glob("*.dbf") + glob.glob("*.shx") + glob.glob("*.xml"):
        os.remove(spare)
