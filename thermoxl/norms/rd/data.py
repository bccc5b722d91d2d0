"""The tables of РД ЭО 0586-2004, loaded from `tables/`."""

from pathlib import Path

import numpy as np

from thermoxl.cases import choices
from thermoxl.cases.choices import Option
from thermoxl.cases.materials import Material, Materials
from thermoxl.cases.text import Text
from thermoxl.norms.tables import Grid, figure, figures, read_rows

FOLDER = Path(__file__).parent / "tables"


def table(name: str) -> list[dict[str, str]]:
    return read_rows(FOLDER / f"{name}.csv")


def _keyed(name: str) -> dict[str, dict[str, str]]:
    return {next(iter(row.values())): row for row in table(name)}


def _in_order_of(options: tuple[Option, ...], rows: dict[str, dict[str, str]]) -> list[dict[str, str]]:
    return [rows[option.id] for option in options]


ERRATA = table("errata")


def grid(name: str) -> Grid:
    repairs = [(row["row"], row["column"], row["used"]) for row in ERRATA if row["table"] == name]
    return Grid.read(FOLDER / f"{name}.csv", repairs)


def _material(row: dict[str, str]) -> Material:
    return Material(
        id=row["id"],
        title=Text(row["ru"], row["en"]),
        conductivity=figure(row["conductivity"]),
        slope=figure(row["slope"]),
        density=figure(row["density"]),
        t_min=figure(row["t_min"]),
        t_max=figure(row["t_max"]),
        zone=row["zone"],
        zone_below=figure(row["zone_below"]),
        compaction=row["compaction"],
        base=row["base"],
        table=row["table"],
        standard=row["standard"],
        aliases=row["aliases"],
    )


MATERIALS = Materials(map(_material, table("v1-g1-materials")))

_locations = _in_order_of(choices.LOCATIONS, _keyed("a2-locations"))
_settings = np.array([row["setting"] for row in _locations])
ROOM, TUNNEL, BURIED = _settings == "room", _settings == "tunnel", _settings == "buried"
CONTROLLED = figures(_locations, "controlled") == 1
AIR = figures(_locations, "air")
SURFACE_TO_100 = figures(_locations, "surface_to_100")
SURFACE_ABOVE_100 = figures(_locations, "surface_above_100")
SURFACE_AIR = figures(_locations, "surface_air")
INSULATE_ABOVE = figures(_locations, "insulate_above")

_covers = _keyed("d1-covers")
# "Any metal" is resolved to a listed cover before these columns are read.
_cover_rows = _in_order_of(choices.COVERS, _covers | {"metal": _covers["galvanized-steel"]})
COVER_STANDARDS = tuple(row["standard"] for row in _cover_rows)
SHEET_MIN, SHEET_MAX = figures(_cover_rows, "sheet_min"), figures(_cover_rows, "sheet_max")
COVER_OUTDOORS = figures(_cover_rows, "outdoors") == 1
COVER_CONTAINMENT = figures(_cover_rows, "containment") == 1

HEAT_COST = figures(_in_order_of(choices.REACTORS, _keyed("i1-reactors")), "heat_cost")
K_RED = {laying: float(row["k_red"]) for laying, row in _keyed("6-supports").items()}
ALPHA = {
    case: {field: figure(cell) for field, cell in row.items() if field != "case"}
    for case, row in _keyed("n-alpha").items()
}
CONTROLLED_ZONE_BOUNDS = {name: float(row["value"]) for name, row in _keyed("4-controlled-zone").items()}
