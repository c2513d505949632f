"""Writes systems.tsv: where GDAL puts a point of each coordinate system, with the system as each kind of file states it.

make_systems.py FOLDER [N] also takes every Nth projected system of the EPSG dataset, and every dialect for each.
"""
import base64
import sys

from osgeo import gdal, osr

from make import system

# Grids of places where drip is common, each with a farm's longitude and latitude.
FARMED = {
    2227: (-120.5, 37.2), 2228: (-119.5, 36.3), 6418: (-122.6, 38.5), 3310: (-119.2, 35.5), 2223: (-112.0, 33.0), 2279: (-98.0, 26.3),
    2236: (-80.6, 27.4), 2286: (-119.8, 46.3), 26911: (-115.5, 32.9), 26745: (-119.1, 34.3), 6372: (-107.5, 24.7), 32719: (-70.8, -34.2),
    24879: (-70.8, -30.0), 5344: (-68.6, -33.0), 22192: (-68.5, -31.6), 24878: (-75.7, -14.1), 31983: (-47.0, -19.0),
    29194: (-40.5, -9.4), 3115: (-76.3, 3.6), 25830: (-2.7, 36.8), 23030: (-4.0, 38.0), 3763: (-7.7, 38.4), 20790: (-7.9, 38.0),
    2154: (4.8, 43.9), 27573: (3.2, 43.4), 3004: (16.5, 41.0), 2100: (22.4, 39.6), 23700: (19.7, 46.9), 3844: (27.8, 44.2),
    2056: (7.3, 46.2), 28992: (4.2, 52.0), 27700: (0.5, 51.2), 5514: (16.7, 48.8), 31467: (8.2, 49.4), 3035: (14.5, 36.9),
    5255: (32.8, 37.8), 2039: (34.6, 31.3), 28191: (35.4, 31.9), 22992: (30.3, 30.5), 26191: (-6.3, 32.4), 26192: (-9.0, 30.4),
    22391: (10.0, 36.5), 20438: (44.0, 26.3), 32643: (75.6, 21.0), 7755: (74.0, 19.9), 24378: (76.0, 30.5), 4538: (86.0, 44.3),
    28412: (69.3, 41.0), 3375: (101.4, 4.5), 2048: (19.0, -33.7), 22287: (27.6, -25.6), 21037: (36.4, -0.8), 28354: (142.1, -34.2),
    7855: (146.0, -34.3), 3111: (145.4, -36.4), 3577: (140.6, -34.3), 2193: (173.9, -41.5), 3857: (-7.7, 38.4), 4230: (-4.0, 38.0),
    4121: (22.4, 39.6), 4807: (3.2, 43.4),
}


def geotiff(reference, flavour):
    """A one-cell file. Without its codes and names, a system has to be written by its parameters, if it has any keys."""
    if flavour == "STANDARD" and "Krovak" not in reference.ExportToWkt():
        bare = osr.SpatialReference(reference.ExportToWkt(["FORMAT=WKT1_SIMPLE"]))
        bare.SetAttrValue("PROJCS" if reference.IsProjected() else "GEOGCS", "site")
        reference = bare
    grid = gdal.GetDriverByName("GTiff").Create("/vsimem/a.tif", 1, 1, 1, gdal.GDT_Int16, [f"GEOTIFF_KEYS_FLAVOR={flavour}"])
    grid.SetSpatialRef(reference)
    grid = None
    return base64.b64encode(gdal.VSIFReadL(1, 1 << 16, gdal.VSIFOpenL("/vsimem/a.tif", "rb"))).decode()


DIALECTS = {
    "code": lambda reference: f"EPSG:{reference.GetAuthorityCode(None)}",
    "esri": lambda reference: reference.ExportToWkt(["FORMAT=WKT1_ESRI"]),
    "wkt1": lambda reference: reference.ExportToWkt(["FORMAT=WKT1_GDAL"]),
    "wkt2": lambda reference: reference.ExportToWkt(["FORMAT=WKT2_2019"]),
    "tiff-keys": lambda reference: geotiff(reference, "STANDARD"),
    "tiff-esri": lambda reference: geotiff(reference, "ESRI_PE"),
}


def rows(group, code, place, dialects):
    reference = system(f"EPSG:{code}")
    x, y, _ = osr.CoordinateTransformation(system("EPSG:4326"), reference).TransformPoint(*place)
    for dialect in dialects:
        try:
            yield f"{group}\t{code}\t{dialect}\t{place[0]}\t{place[1]}\t{x:.12g}\t{y:.12g}\t{DIALECTS[dialect](reference)}\n"
        except RuntimeError:
            assert group != "farmed"


gdal.PushErrorHandler("CPLQuietErrorHandler")
osr.UseExceptions()
every = int(sys.argv[2]) if len(sys.argv) > 2 else 0
with open(f"{sys.argv[1]}/systems.tsv", "w", encoding="utf-8") as table:
    for index, (code, place) in enumerate(FARMED.items()):
        table.writelines(rows("farmed", code, place, DIALECTS if every else ["code", "esri", [*DIALECTS][2 + index % 4]]))
    listed = [one for one in osr.GetCRSInfoListFromDatabase("EPSG") if one.type == osr.OSR_CRS_TYPE_PROJECTED and not one.deprecated]
    for one in listed[::every] if every else []:
        width = (one.east_lon_degree - one.west_lon_degree) % 360
        place = (one.west_lon_degree + 0.45 * width + 180) % 360 - 180, 0.45 * one.south_lat_degree + 0.55 * one.north_lat_degree
        if -60 < place[1] < 72:
            try:
                table.writelines(list(rows("other", one.code, place, DIALECTS)))
            except (RuntimeError, TypeError):
                print(f"GDAL cannot place EPSG:{one.code}.")
