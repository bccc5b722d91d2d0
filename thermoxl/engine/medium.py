"""Properties of the medium: as given, or looked up for water and steam."""

import numpy as np

from thermoxl.cases.choices import Medium
from thermoxl.cases.columns import Cases
from thermoxl.physics import Array, Mask, some, water

_SATURATED_WITHIN = 5.0  # K between the stated temperature and the boiling point


def is_medium(cases: Cases, medium: int, rows: Mask) -> Mask:
    named: Mask = rows & (cases.choice("medium", rows & cases.has("medium")) == medium)
    return named


def liquid(cases: Cases, name: str, t: Array, t_hottest: Array, rows: Mask) -> Array:
    """`density` or `heat_capacity` at `t`. Water must stay liquid up to `t_hottest`."""
    wet = cases.without(name, is_medium(cases, Medium.WATER, rows)) & ~np.isnan(t) & cases.journal.ok
    stated = cases.number(name, rows)
    if not some(wet):
        return stated
    pressure = cases.number("pressure", wet)
    boiling = water.boiling_point(pressure, wet)
    cases.journal.refuse(
        "water-boils",
        wet & (t_hottest >= boiling),
        "pressure",
        t=t_hottest,
        pressure=pressure,
        boiling=boiling,
    )
    found = (water.density if name == "density" else water.heat_capacity)(pressure, t, wet)
    frozen = np.fmin(cases.t, cases.given("t_end")) < water.FREEZING_POINT
    cases.journal.refuse("not-liquid-water", wet & (frozen | np.isnan(found)), "medium")
    cases.journal.step("water-density" if name == "density" else "water-heat-capacity", wet, t=t, result=found)
    return np.where(wet, found, stated)


def freezing(cases: Cases, rows: Mask) -> tuple[Array, Array]:
    """The freezing point and the heat of fusion."""
    wet = is_medium(cases, Medium.WATER, rows)
    cases.journal.step("water-freezes", cases.without("t_freeze", wet), result=water.FREEZING_POINT)
    cases.journal.step("water-fusion", cases.without("latent_heat", wet), result=water.HEAT_OF_FUSION)
    return (
        cases.override("t_freeze", np.where(wet, water.FREEZING_POINT, np.nan)),
        cases.override("latent_heat", np.where(wet, water.HEAT_OF_FUSION, np.nan)),
    )


def condensing(cases: Cases, rows: Mask) -> Array:
    """The heat of condensation: of steam at the row's temperature, unless given."""
    journal = cases.journal
    steam = cases.without("latent_heat", rows) & journal.ok
    found = water.heat_of_condensation(cases.t, steam)
    journal.refuse("not-saturated-steam", steam & ~(found > 0), "t", t=cases.t)
    if "pressure" in cases:
        pressure = cases.number("pressure", steam)
        boiling = water.boiling_point(pressure, steam)
        apart = steam & (np.abs(cases.t - boiling) > _SATURATED_WITHIN)
        journal.refuse("steam-not-at-boiling", apart, "pressure", t=cases.t, pressure=pressure, boiling=boiling)
    journal.step("steam-latent", steam, t=cases.t, result=found)
    return cases.override("latent_heat", found)


def enthalpy_drop(cases: Cases, t_end: Array, rows: Mask) -> Array:
    """kJ/kg that superheated steam gives up between the row's temperature and `t_end`."""
    journal = cases.journal
    rows = rows & journal.ok
    pressure = cases.given("pressure")
    boiling = water.boiling_point(pressure, rows)
    coolest = np.minimum(cases.t, t_end)
    wet = rows & (coolest <= boiling) & (pressure < water.CRITICAL_PRESSURE)
    journal.refuse("steam-not-superheated", wet, "t_end", t=coolest, pressure=pressure, boiling=boiling)
    start, end = water.enthalpy(pressure, cases.t, rows), water.enthalpy(pressure, t_end, rows)
    journal.refuse("steam-beyond-tables", rows & np.isnan(start - end), "pressure", pressure=pressure)
    journal.step("steam-enthalpy", rows, pressure=pressure, start=start, end=end, result=start - end)
    return start - end
