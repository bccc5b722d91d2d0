"""The default material, its compaction (table 9), and where each material may be used."""

import numpy as np

from thermoxl.cases.columns import OMITTED, Cases
from thermoxl.cases.journal import Pick
from thermoxl.cases.shape import Shape
from thermoxl.norms.rd import data
from thermoxl.norms.rd.coefficients import ASSUMED_SURFACE
from thermoxl.norms.rd.surroundings import HOT_FROM
from thermoxl.norms.tables import figures
from thermoxl.physics import Array, Codes, Mask, some

_FREE_DEFAULT, _CONTROLLED_DEFAULT = "mineral-mat-100", "basalt-superfine"
_LARGE_BORE = 800
_CORD_UP_TO = 89.0  # §4.2.5
_DENSEST, _DRY_CONDUCTIVITY = 200.0, 0.06  # §4.3.3, §4.3.9
_DEEP_COLD, _COLD_CONDUCTIVITY, _DEEP_COLD_CONDUCTIVITY = -40.0, 0.05, 0.04  # §4.3.9

_COMPACTION = data.table("9-compaction")
_SUPERFINE = [row for row in _COMPACTION if row["group"] == "superfine"]
_DENSITIES, _SMALL, _LARGE = (figures(_SUPERFINE, field) for field in ("density", "below_dn_800", "from_dn_800"))
_FIXED = {row["group"]: float(row["below_dn_800"]) for row in _COMPACTION if not row["density"]}


def material(cases: Cases) -> Codes:
    """The row's material, or the default for its zone."""
    chosen = cases.choice("material", cases.everywhere)
    omitted = chosen == OMITTED
    if not some(omitted):
        return chosen
    demanding = data.CONTROLLED[cases.location] | cases.raised("vibration")
    position = cases.materials.position
    chosen = np.where(omitted, np.where(demanding, position[_CONTROLLED_DEFAULT], position[_FREE_DEFAULT]), chosen)
    title = Pick(cases.materials.titles, chosen)
    cases.journal.step("material-default", omitted & ~demanding, result=title)
    cases.journal.step("material-default-basalt", omitted & demanding, result=title)
    return chosen


def compaction(cases: Cases, shape: Shape, material: Codes) -> Array:
    journal, column = cases.journal, cases.materials.column
    rows = cases.without("kc", cases.everywhere)
    kc: Array = column("kc")[material]
    journal.step("kc-own", rows & ~np.isnan(kc), result=kc)
    unlisted = np.isnan(kc) & column("compaction", "")[material]
    kc = np.where(unlisted, 1.0, kc)
    journal.step("kc-none", rows & unlisted, result=kc)
    for group, value in _FIXED.items():
        member = column("compaction", group)[material]
        kc = np.where(member, value, kc)
        journal.step("kc-fixed", rows & member, result=kc)

    superfine = rows & column("compaction", "superfine")[material]
    if some(superfine):
        density = cases.number("product_density", superfine)
        low, high = _DENSITIES
        beyond = superfine & ((density < low) | (density > high))
        journal.refuse("density-beyond", beyond, "product_density", density=density, low=low, high=high)
        journal.refuse("kc-needs-size", superfine & (density != high) & np.isnan(shape.d), "d")
        loosest = np.where(shape.faceted | (shape.bore >= _LARGE_BORE), _LARGE[0], _SMALL[0])
        densest = _SMALL[1]
        kc = np.where(superfine, densest + (loosest - densest) * (high - density) / (high - low), kc)
        journal.step(
            "kc-superfine",
            superfine,
            loosest=loosest,
            densest=densest,
            density=density,
            low=low,
            high=high,
            result=kc,
        )
    return cases.override("kc", kc)


def substitutes(cases: Cases) -> list[tuple[int, Mask]]:
    """Materials of table В.1 to offer past the limiting thickness, each with the rows that may use it.

    Slabs, board and cord are not offered, nor a material that repeats an earlier one's figures.
    """
    controlled = data.CONTROLLED[cases.location]
    offers: dict[tuple[str, ...], tuple[int, Mask]] = {}
    for index, item in enumerate(cases.materials.items):
        if item.compaction in ("superfine", "mineral-mat"):
            allowed = ~(cases.t_max >= item.zone_below) & ((cases.t >= 0) | (item.t_min < 0))
            if item.zone == "free":
                allowed &= ~controlled
            if item.base == "mineral":
                allowed &= ~cases.raised("vibration")
            key = tuple(map(str, (item.conductivity, item.slope, item.t_min, item.t_max, item.zone)))
            offers.setdefault(key, (index, allowed))
    return list(offers.values())


def remark_on_material(cases: Cases, shape: Shape, material: Codes) -> None:
    """Warn where §4.2–4.4 or tables В.1 and Г.1 do not allow the material."""
    journal, column = cases.journal, cases.materials.column
    title = Pick(cases.materials.titles, material)
    controlled = data.CONTROLLED[cases.location]
    ductless = column("zone", "ductless")[material]
    journal.warn("material-ductless-only", ductless, "material", material=title)
    journal.warn("material-free-zone", controlled & column("zone", "free")[material], "material", material=title)
    below = column("zone_below")[material]
    in_zone = controlled | column("zone", "both")[material]
    journal.warn("material-zone-temperature", in_zone & (cases.t_max >= below), "material", material=title, bound=below)
    shaken = cases.raised("vibration") & column("base", "mineral")[material]
    journal.warn("material-vibration", shaken, "material", material=title)
    wide = column("base", "cord")[material] & (shape.d > _CORD_UP_TO)
    journal.warn("cord-too-wide", wide, "material", bound=_CORD_UP_TO)
    unbounded = np.isnan(column("t_min")[material]) & (cases.t < 0)
    journal.warn("material-no-lower-bound", unbounded, "material", material=title, t=cases.t)

    base, slope, density = (column(field)[material] for field in ("conductivity", "slope", "density"))
    at_25 = cases.override("conductivity", base + slope * 25)
    own = column("table", "")[material] | cases.has("conductivity")
    bounds = data.CONTROLLED_ZONE_BOUNDS
    unfit = own & controlled & ((density > bounds["density"]) | (at_25 > bounds["conductivity_25"]))
    journal.warn(
        "material-table-4", unfit, "material", material=title, density=bounds["density"],
        conductivity=bounds["conductivity_25"],
    )  # fmt: skip
    unfit = own & ~controlled & (cases.t_max <= 300) & ((density > _DENSEST) | (at_25 > _DRY_CONDUCTIVITY))
    journal.warn(
        "material-too-heavy",
        unfit,
        "material",
        material=title,
        density=_DENSEST,
        conductivity=_DRY_CONDUCTIVITY,
    )
    in_place = np.round(cases.override("conductivity", base + slope * (cases.t + ASSUMED_SURFACE) / 2), 3)
    bound = np.where(cases.t < _DEEP_COLD, _DEEP_COLD_CONDUCTIVITY, _COLD_CONDUCTIVITY)
    too_high = (cases.t < HOT_FROM) & (in_place > bound) & ~ductless
    journal.warn("material-cold-conductivity", too_high, "material", conductivity=in_place, bound=bound)
