"""Writes Assets/epsg.tsv from the copy of the EPSG dataset that comes with PROJ: make_epsg.py /usr/share/proj/proj.db"""
import collections
import math
import pathlib
import sqlite3
import sys

database = sqlite3.connect(f"file:{sys.argv[1]}?mode=ro", uri=True)
database.row_factory = sqlite3.Row
lines = []


def rows(table, where="1"):
    return database.execute(f"select * from {table} where auth_name = 'EPSG' and {where} order by cast(code as integer)").fetchall()


def put(*cells):
    lines.append("\t".join(f"{cell + 0:.13g}" if isinstance(cell, float) else "" if cell is None else str(cell) for cell in cells))


UNITS = {unit["code"]: unit for unit in rows("unit_of_measure")}


def plain(value, unit):
    """In metres, degrees or as a ratio. Unit 9110 writes 12°30'15" as 12.3015."""
    if unit == 9110:
        whole, rest = f"{abs(value):.12f}".split(".")
        return math.copysign(int(whole) + int(rest[:2]) / 60 + float(f"{rest[2:4]}.{rest[4:]}") / 3600, value)
    size = UNITS[unit]["conv_factor"] or math.radians(1)
    return value * (math.degrees(size) if UNITS[unit]["type"] == "angle" else size)


# Nothing is farmed offshore, and the boxes of shifts made for oil fields often take in the coast.
BOXES = collections.defaultdict(list)
for use in database.execute("""select object_table_name, object_code, west_lon, south_lat, east_lon, north_lat from usage
        join extent on extent.auth_name = extent_auth_name and extent.code = extent_code
        where object_auth_name = 'EPSG' and west_lon is not null and extent.name not like '%- offshore%'"""):
    BOXES[use[0], use[1]].append(tuple(use[2:]))

AXES = collections.defaultdict(list)
for axis in sorted(rows("axis"), key=lambda axis: axis["coordinate_system_order"]):
    AXES[axis["coordinate_system_code"]].append(axis)


def axes(system):
    found = AXES[system["coordinate_system_code"]]
    return plain(1.0, found[0]["uom_code"]), "".join(axis["orientation"][0] for axis in found)


def box(table, code):
    return BOXES[table, code][0] if len(BOXES[table, code]) == 1 else ()


for unit in UNITS.values():
    if unit["type"] in ("length", "angle") and unit["conv_factor"]:
        put("unit", unit["code"], plain(1.0, unit["code"]))
for meridian in rows("prime_meridian"):
    put("meridian", meridian["code"], plain(meridian["longitude"], meridian["uom_code"]))
for shape in rows("ellipsoid"):
    radius, polar = shape["semi_major_axis"], shape["semi_minor_axis"]
    flattening = shape["inv_flattening"] or (radius / (radius - polar) if radius != polar else 0.0)
    put("ellipsoid", shape["code"], plain(radius, shape["uom_code"]), flattening)
for datum in rows("geodetic_datum"):
    put("datum", datum["code"], datum["name"], datum["ellipsoid_code"], datum["prime_meridian_code"])

GEODETIC = rows("geodetic_crs")
DATUM_OF = {system["code"]: system["datum_code"] for system in GEODETIC}
for system in GEODETIC:
    if system["type"].startswith("geographic"):
        put("geographic", system["code"], system["name"], system["datum_code"], *axes(system), *box("geodetic_crs", system["code"]))

# What files call a datum: its own names, then those of its systems. A name that two datums share is left out.
names = {}
for table in "geodetic_datum", "geodetic_crs":
    for deprecated in 0, 1:
        current = {row["code"]: row for row in rows(table, f"deprecated = {deprecated}")}
        aliases = database.execute("select code, alt_name from alias_name where auth_name = 'EPSG' and table_name = ?", [table])
        for called in [(code, row["name"].removesuffix(" ensemble")) for code, row in current.items()], aliases:
            found = collections.defaultdict(set)
            for code, name in called:
                if code in current:
                    bare = name.removeprefix("D_").removeprefix("GCS_").replace("+", "plus")
                    squashed = "".join(filter(str.isalnum, bare)).lower()
                    found[squashed].add(code if table == "geodetic_datum" else DATUM_OF[code])
            names = {name: min(codes) for name, codes in found.items() if len(codes) == 1} | names
for name, code in sorted(names.items()):
    put("name", name, code)


def helmert(row):
    """As a position vector transformation about the Earth's centre: metres, seconds of arc and parts per million."""
    sign = -1 if "Coordinate Frame" in row["method_name"] or "(CF" in row["method_name"] else 1
    move = [plain(row[f"t{axis}"], row["translation_uom_code"]) for axis in "xyz"]
    turn = [sign * plain(row[f"r{axis}"], row["rotation_uom_code"]) if row[f"r{axis}"] else 0.0 for axis in "xyz"]
    scale = plain(row["scale_difference"], row["scale_difference_uom_code"]) if row["scale_difference"] else 0.0
    if row["px"] is not None:
        (x, y, z), (a, b, c) = (row[f"p{axis}"] for axis in "xyz"), map(math.radians, turn)
        move = [move[0] - scale * x + c * y - b * z, move[1] - scale * y - c * x + a * z, move[2] - scale * z + b * x - a * y]
    return [round(value, 6) for value in [*move, *(3600 * angle for angle in turn), 1e6 * scale]]


SUPERSEDED = {row[0] for row in database.execute("""select superseded_code from supersession
    where superseded_auth_name = 'EPSG' and replacement_table_name = 'helmert_transformation' and same_source_target_crs""")}
STEPS = [row for row in rows("helmert_transformation", "not deprecated") if row["code"] not in SUPERSEDED]
WGS84 = 6326
shifts = collections.defaultdict(list)


def add_shifts(targets):
    """Gives each datum that has no shift yet those to some datums, each of which is within so many metres of WGS 84."""
    done = {WGS84, *(datum for datum, own in shifts.items() if own)}
    for row in STEPS:
        ends = DATUM_OF[row["source_crs_code"]], DATUM_OF[row["target_crs_code"]]
        for (source, target), sign in (ends, 1), (ends[::-1], -1):
            if target in targets and source not in done:
                values = [sign * value for value in helmert(row)]
                for area in BOXES["helmert_transformation", row["code"]]:
                    if not any(known[2:] == (*area, *values) for known in shifts[source]):
                        accuracy = 999.0 if row["accuracy"] is None else row["accuracy"] + targets[target]
                        shifts[source].append((row["code"], accuracy, *area, *values))


add_shifts({WGS84: 0})
add_shifts({datum: max(shift[1] for shift in own) for datum, own in shifts.items()
            if own and not any(value for shift in own for value in shift[6:])})
# A datum that counts longitude from another meridian shares the shifts of its twin at Greenwich.
for row in rows("other_transformation", "method_code = 9601 and not deprecated"):
    source, target = DATUM_OF[row["source_crs_code"]], DATUM_OF[row["target_crs_code"]]
    shifts[source] = shifts[source] or shifts[target]
for datum, own in sorted(shifts.items()):
    for shift in own:
        put("shift", datum, *shift)

# The parameters' codes, by column: the origin's latitude and longitude, scale, false easting and northing, two standard
# parallels, azimuth and skew.
COLUMNS = [(8801, 8811, 8821), (8802, 8812, 8822, 8833), (8805, 8815, 8819, 1038), (8806, 8816, 8826), (8807, 8817, 8827),
           (8823, 8818), (8824,), (8813, 1036), (8814,)]
for row in rows("conversion"):
    given = {row[f"param{n}_code"]: plain(row[f"param{n}_value"], row[f"param{n}_uom_code"])
             for n in range(1, 8) if row[f"param{n}_value"] is not None}
    values = [next((given[code] for code in codes if code in given), None) for codes in COLUMNS]
    put("conversion", row["code"], row["method_code"], *values)
for system in rows("projected_crs"):
    put("projected", system["code"], system["name"], system["geodetic_crs_code"], *axes(system), system["conversion_code"],
        *box("projected_crs", system["code"]))
for system in rows("vertical_crs"):
    size, direction = axes(system)
    put("vertical", system["code"], -size if direction == "d" else size)
for system in rows("compound_crs"):
    put("compound", system["code"], system["horiz_crs_code"], system["vertical_crs_code"])

version = dict(map(tuple, database.execute("select key, value from metadata")))
pathlib.Path(__file__).with_name("Assets").joinpath("epsg.tsv").write_text(
    f"# Drawn by make_epsg.py from the EPSG Geodetic Parameter Dataset {version['EPSG.VERSION']} ({version['EPSG.DATE']}), which is\n"
    "# owned by IOGP and used under its terms: https://epsg.org/terms-of-use.html. It comes by way of PROJ, as do Esri's names\n"
    "# for datums. Values are converted to metres and degrees. This extract is not the EPSG dataset, and has no warranty.\n"
    + "".join(line.rstrip("\t") + "\n" for line in lines), encoding="utf-8")
