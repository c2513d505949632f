"""Usage: compare.py FOLDER metric|us OUTLINE. Asserts that outside readers find the design in each deliverable."""
import collections
import json
import math
import sys
import zipfile
from xml.etree import ElementTree

from ezdxf import recover
from osgeo import ogr, osr

NAME = "=1+1 <script> مزرعة"
PIPES = ["main", "submain", "auxiliary", "manifold", "lateral"]
OFFICE, TABLE = ("{urn:oasis:names:tc:opendocument:xmlns:%s:1.0}" % name for name in ("office", "table"))

ogr.UseExceptions()
folder, units, outline_path = sys.argv[1:]
unit_m = 0.3048 if units == "us" else 1
with open(f"{folder}/design.json", encoding="utf-8") as file:
    design = json.load(file)
laid_m = collections.Counter()
for line in design["materials"]:
    if line["item"] in PIPES:
        laid_m[line["item"]] += line["quantity"]
products = {line["product"] for line in design["materials"] if line.get("product")}


def near(found, expected, what, share=1e-4):
    assert math.isclose(found, expected, rel_tol=share, abs_tol=0.02), f"{what}: found {found}, expected {expected}"


def check_dxf():
    drawing, audit = recover.readfile(f"{folder}/plan.dxf")
    assert not audit.errors and not audit.fixes, [entry.message for entry in audit.errors + audit.fixes]
    space = drawing.modelspace()
    assert {entity.dxf.layer for entity in space} <= {layer.dxf.name for layer in drawing.layers}
    for kind in PIPES:
        paths = [[line.dxf.start, line.dxf.end] if line.dxftype() == "LINE" else list(line.points())
                 for line in space.query(f'*[layer=="{kind.upper()}"]')]
        near(unit_m * sum(a.distance(b) for path in paths for a, b in zip(path, path[1:])), laid_m[kind], f"DXF {kind}")
    texts = {text.dxf.text for text in space.query("TEXT")}
    assert {NAME, "N", "1", str(design["layout"]["subunits"])} <= texts, texts
    assert len({solid.dxf.layer for solid in space.query("SOLID") if solid.dxf.layer.startswith("SHIFT-")}) == design["layout"]["shifts"]
    source = ogr.Open(f"{folder}/plan.dxf")
    assert source.GetLayer(0).GetFeatureCount() == len(space)


def shapes(path, kind_of):
    """Each feature's kind and its shape in metres, by GDAL's own projection."""
    source = ogr.Open(path)
    for layer in source:
        for feature in layer:
            shape = feature.GetGeometryRef().Clone()
            shape.Transform(to_metres)
            yield kind_of(layer, feature), shape


def check_map(name, kind_of):
    found = collections.defaultdict(list)
    for kind, shape in shapes(f"{folder}/{name}", kind_of):
        assert shape.IsValid(), f"{name}: an invalid {kind}"
        found[kind].append(shape)
    outline = next(shapes(outline_path, lambda *_: "field"))[1]
    assert found["field"][0].SymDifference(outline).Area() < 1e-3 * outline.Area(), f"{name}: the field has moved"
    assert len(found["subunit"]) == len(found["valve"]) == design["layout"]["subunits"] and len(found["source"]) == 1
    assert all(outline.Contains(laterals) for laterals in found["lateral"]), f"{name}: a lateral leaves the field"
    for kind in PIPES:
        near(sum(shape.Length() for shape in found[kind]), laid_m[kind], f"{name} {kind}")


def sheets(name):
    """The cells of each sheet as LibreOffice saved them: (text or number, formula)."""
    def cell(element):
        value = element.get(OFFICE + "value")
        return "".join(element.itertext()) if value is None else float(value), element.get(TABLE + "formula")

    content = ElementTree.fromstring(zipfile.ZipFile(f"{folder}/office/{name}.ods").read("content.xml"))
    return {table.get(TABLE + "name"): [
        [cell(element) for element in row for _ in range(min(20, int(element.get(TABLE + "number-columns-repeated", 1))))]
        for row in table.iter(TABLE + "table-row")] for table in content.iter(TABLE + "table")}


def check_spreadsheets():
    book = sheets("design")
    assert list(book) == ["Materials", "Pipes", "Shifts", "Valves", "Inputs", "Order", "Commissioning"], list(book)
    totals = {row[0][0]: row[5] for row in book["Materials"]}
    for name in ("Capital", "Total"):
        assert totals[name][1], f"{name} is no formula"
        near(totals[name][0], design["cost"][name.lower()], name, share=1e-9)
    assert "=1+1" in products and {(name, None) for name in products} <= {row[1] for row in book["Materials"]}
    assert book["Inputs"][1][4] == (NAME, None)
    for kind in PIPES:
        near(unit_m * sum(row[6][0] for row in book["Pipes"] if row[0][0] == kind), laid_m[kind], f"workbook {kind}")

    rows = [row for row in sheets("materials")["materials"][1:] if row[0][0]]
    assert not any(formula for row in rows for _, formula in row)
    assert {row[1][0].lstrip("'") for row in rows if row[1][0]} == products
    near(sum(row[2][0] * row[4][0] for row in rows), design["cost"]["capital"], "materials.csv", share=1e-9)

    rows = [row for row in sheets("order")["order"][1:] if row[0][0]]
    assert not any(formula for row in rows for _, formula in row)
    pipes = [row[2][0].lstrip("'") for row in rows if row[0][0] == "pipe"]
    assert sorted(pipes) == sorted(set(pipes)) and "=1+1" in pipes, pipes
    near(sum(row[6][0] or 0 for row in rows), design["cost"]["capital"], "order.csv", share=1e-5)


outline_source = ogr.Open(outline_path)
west, _, south, _ = outline_source.GetLayer(0).GetExtent()
globe, plane = osr.SpatialReference(), osr.SpatialReference()
globe.SetFromUserInput("OGC:CRS84")
plane.ImportFromProj4(f"+proj=tmerc +lon_0={west} +lat_0={south} +datum=WGS84")
to_metres = osr.CoordinateTransformation(globe, plane)

check_dxf()
check_map("plan.geojson", lambda _, feature: feature["kind"])
check_map("plan.kml", lambda layer, _: layer.GetName().lower())
check_spreadsheets()
print(f"{units}: ezdxf, GDAL and LibreOffice find the design in every file")
