"""Scope (§1), the design air (§5.6), and the surface limits (§4.3.7, §4.4.7, table 7)."""

import numpy as np

from thermoxl.cases import choices
from thermoxl.cases.choices import Purpose
from thermoxl.cases.columns import Cases
from thermoxl.cases.journal import Pick
from thermoxl.norms.edition import Air, Season
from thermoxl.norms.rd import data
from thermoxl.physics import Array, Mask, some

T_LOWEST, T_HIGHEST = -180.0, 650.0
HOT_FROM = 20.0  # §4.1.11
_OUTDOOR_METAL, _OUTDOOR_OTHER, _OUT_OF_REACH = 55.0, 60.0, 75.0
_LEAST_SURFACE_RISE = 5.0
LEAST_HUMIDITY = 60.0
_DEW_AIR_LOWEST, _DEW_AIR_HIGHEST = 5.0, 50.0

DEW_DROP = data.grid("7-dew-drop")
_LOCATION_IDS = [location.id for location in choices.LOCATIONS]
_LIMITED = ~np.isnan(data.SURFACE_TO_100) | (np.arange(len(choices.LOCATIONS)) == choices.OUTDOORS)


def admit(cases: Cases) -> None:
    """Refuse what the edition, or this version of it, does not cover."""
    journal = cases.journal
    if "location" in cases:
        place = Pick(_LOCATION_IDS, cases.location)
        journal.refuse("buried", data.BURIED[cases.location], "location", location=place)
    for name in ("t", "t_max", "t_end"):
        if name in cases:
            t = cases.given(name)
            journal.refuse("above-scope", t > T_HIGHEST, name, t=t, bound=T_HIGHEST)
            journal.refuse("below-scope", t < T_LOWEST, name, t=t, bound=T_LOWEST)


def air(cases: Cases, season: Season, own: Mask, rows: Mask) -> Air:
    """The air of a criterion. `own` marks the rows whose own purpose it is."""
    t = indoor_air(cases, rows)
    if season is Season.SURFACE:
        floor = data.SURFACE_AIR[cases.location]
        raised = rows & (t < floor)
        cases.journal.step("air-surface-floor", raised, air=t, result=floor)
        t = np.where(raised, floor, t)
    outdoors = rows & cases.outdoors
    if not some(outdoors):
        return Air(t, cases.nowhere)
    outside = _outdoor_air(cases, season, own, outdoors)
    return Air(np.where(outdoors, outside.t, t), outside.winter)


def indoor_air(cases: Cases, rows: Mask) -> Array:
    """Right for every row that is not outdoors; `rows` only says which of them record it."""
    journal = cases.journal
    t = data.AIR[cases.location]
    unstated = cases.without("t_ambient", rows)
    room = unstated & data.ROOM[cases.location]
    journal.step("air-tunnel", unstated & data.TUNNEL[cases.location], result=t)
    journal.step("air-room", cases.without("t_indoor", room), result=t)
    if "t_indoor" in cases:
        t = np.where(data.ROOM[cases.location], cases.override("t_indoor", t), t)
        journal.step("air-project-room", room & cases.has("t_indoor"), result=t)
    if "t_ambient" in cases:
        inside = rows & ~cases.outdoors
        t = cases.override("t_ambient", t)
        journal.step("air-given-indoors", inside & cases.has("t_ambient"), result=t)
    return t


def _outdoor_air(cases: Cases, season: Season, own: Mask, rows: Mask) -> Air:
    journal = cases.journal
    stated = cases.has("t_ambient")
    if season is Season.SURFACE:
        summer = cases.number("t_summer", rows)
        t = np.fmax(summer, cases.number("t_ambient", rows))
        journal.step("air-summer", rows & ~stated, result=t)
        journal.step("air-warmer", rows & stated, summer=summer, air=cases.given("t_ambient"), result=t)
        return Air(t, cases.nowhere)

    given = rows & own & stated
    unstated = rows & ~given
    winter = summer_rows = cases.nowhere
    if season is Season.SUMMER:
        summer_rows = rows
    elif season is Season.PROCESS:
        # The direction of the change decides, so that water at 10 °C that must not cool takes winter.
        by_change = (cases.purpose >= Purpose.FLOW_COOLING) & (cases.purpose <= Purpose.STORE_WARMING)
        summer_rows = rows & by_change & (cases.given("t_end") > cases.t)
        winter = rows & (cases.purpose > Purpose.HEAT_FLOW) & ~summer_rows
    annual = unstated & ~winter & ~summer_rows
    t = cases.number("t_annual", annual)
    journal.step("air-annual", annual, result=t)
    if season is not Season.ANNUAL:
        t = np.where(summer_rows, cases.number("t_summer", summer_rows & unstated), t)
        t = np.where(winter, cases.number("t_winter", winter & unstated), t)
        journal.step("air-summer", summer_rows & unstated, result=t)
        journal.step("air-winter", winter & unstated & ~np.isnan(t), result=t)
    if some(given):
        t = np.where(given, cases.number("t_ambient", given), t)
        journal.step("air-given-outdoors", given, result=t)
    return Air(t, winter)


def surface_limited(cases: Cases) -> Mask:
    """Rows whose surface temperature is checked whatever their purpose."""
    limited: Mask = _LIMITED[cases.location]
    return limited


def surface_limit(cases: Cases, t_air: Array, rows: Mask) -> tuple[Array, Mask]:
    """The hottest allowed surface, as given or by the norm, and the rows where it had to be raised above the norm's."""
    journal = cases.journal
    limited = _LIMITED[cases.location]
    location = np.where(limited, cases.location, choices.INDOORS)
    listed = np.where(cases.t_max > 100, data.SURFACE_ABOVE_100[location], data.SURFACE_TO_100[location])
    outdoors = rows & cases.outdoors
    if some(outdoors):
        in_reach = np.where(cases.metal_cover, _OUTDOOR_METAL, _OUTDOOR_OTHER)
        outside = np.where(cases.flag("accessible", outdoors), in_reach, _OUT_OF_REACH)
        listed = np.where(outdoors, outside, listed)
        journal.step("surface-limit-outdoors", outdoors, result=listed)
    unstated = cases.without("t_surface", rows)
    journal.step("surface-limit-indoors", rows & limited & ~outdoors, result=listed)
    journal.step("surface-limit-borrowed", unstated & ~limited, result=listed)
    limit = np.maximum(listed, t_air + _LEAST_SURFACE_RISE)
    raised = unstated & (limit > listed)
    journal.step("surface-limit-raised", raised, air=t_air, result=limit)
    if "t_surface" in cases:
        limit = cases.override("t_surface", limit)
        journal.step("surface-limit-given", rows ^ unstated, result=limit)
        laxer = (rows ^ unstated) & limited & (np.minimum(limit, cases.t_max) > listed)
        journal.warn("surface-above-norm", laxer, "t_surface", t_surface=limit, bound=listed)
    return limit, raised & (cases.t_max > listed)


def dew_drop(cases: Cases, t_air: Array, rows: Mask) -> Array:
    """How far below the air a surface may be and stay dry."""
    journal = cases.journal
    stated = cases.number("humidity", rows)
    humidity = np.maximum(stated, LEAST_HUMIDITY)
    wettest = DEW_DROP.columns.last
    journal.warn("humidity-raised", rows & (stated < humidity), "humidity", humidity=stated)
    journal.refuse("humidity-beyond", rows & (humidity > wettest), "humidity", humidity=stated, bound=wettest)
    off_table = rows & ((t_air < DEW_DROP.rows.first) | (t_air > DEW_DROP.rows.last))
    if some(off_table):
        beyond = off_table & ((t_air < _DEW_AIR_LOWEST) | (t_air > _DEW_AIR_HIGHEST))
        journal.refuse("dew-air-beyond", beyond, "t_ambient", air=t_air)
        journal.warn("dew-air-extended", off_table, "t_ambient", air=t_air)
    drop = DEW_DROP.at(t_air, humidity)
    journal.step("dew-drop", rows, air=t_air, humidity=humidity, result=drop)
    return drop
