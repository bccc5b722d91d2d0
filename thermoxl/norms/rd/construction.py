"""The construction around the layer: §4.3.8–4.3.27 and §4.4."""

import numpy as np

from thermoxl.cases import choices
from thermoxl.cases.choices import Wall
from thermoxl.cases.columns import Cases
from thermoxl.cases.journal import Pick
from thermoxl.cases.shape import Shape
from thermoxl.norms.edition import FASTENERS, Construction, Fasteners
from thermoxl.norms.rd import data
from thermoxl.norms.rd.surroundings import DEW_DROP, HOT_FROM, LEAST_HUMIDITY, indoor_air
from thermoxl.norms.tables import figures
from thermoxl.physics import Array, Codes, Mask

_ONE_LAYER_LOWEST, _ONE_LAYER_HIGHEST = -60.0, 250.0  # §4.3.8
_BARRIER_BELOW = 12.0  # §4.3.10
_SHORT_LIFE = 8
_CARBON_LOWEST, _CARBON_HIGHEST = -40.0, 400.0  # §4.3.20

_SHEETS, _BARRIERS = data.table("3-cover-sheet"), data.table("1-vapour-barrier")[::-1]
_SHEET_UP_TO, _SHEET = figures(_SHEETS, "up_to"), figures(_SHEETS, "sheet")
_BARRIER_FROM, _BARRIER_SHORT, _BARRIER_LONG = (
    figures(_BARRIERS, field) for field in ("down_to", "8_years", "12_years")
)
_GALVANIZED, _STAINLESS = (choices.position(choices.COVERS, id) for id in ("galvanized-steel", "stainless-steel"))
_COVER_TITLES = [cover.title for cover in choices.COVERS]


def construction(cases: Cases, shape: Shape, thickness: Array) -> Construction:
    controlled = data.CONTROLLED[cases.location]
    layered = (cases.t_max > _ONE_LAYER_HIGHEST) | (cases.t < _ONE_LAYER_LOWEST)
    cases.journal.step("layers-required", layered)
    cover = _cover(cases, controlled)
    removable = shape.fitting | cases.raised("removable")
    cases.journal.step("removable", removable)
    cases.journal.step("controlled-zone", controlled)
    piping = ~shape.equipment & ~shape.plane & ~shape.fitting
    return Construction(
        min_layers=np.where(layered, 2.0, 1.0),
        cover=cover,
        sheet=_sheet(cases, shape, cover, thickness),
        barrier=_barrier(cases),
        banded=cases.t < HOT_FROM,  # §4.3.26
        sealed=cases.t < _ONE_LAYER_LOWEST,  # note 1 to table 1
        removable=removable,
        controlled=controlled,
        fasteners=_fasteners(cases, shape),
        # §4.3.19
        shelves=shape.equipment | (piping & (shape.d >= 57) & (thickness >= 40)),
        rings=shape.equipment | (piping & (shape.d >= 630) & (thickness >= 80)),
        brackets=np.where(piping & (shape.d >= 108), np.where(shape.d >= 350, 3.0, 1.0), 0.0),
    )


def _cover(cases: Cases, controlled: Mask) -> Codes:
    journal = cases.journal
    contained = cases.raised("containment")
    unnamed = cases.cover == choices.ANY_METAL
    cover = np.where(unnamed, np.where(controlled | contained, _STAINLESS, _GALVANIZED), cases.cover)
    title = Pick(_COVER_TITLES, cover)
    journal.step("cover-default", unnamed, result=title)
    journal.warn("cover-outdoors", cases.outdoors & ~data.COVER_OUTDOORS[cover], "cover", cover=title)
    journal.warn("cover-containment", contained & ~data.COVER_CONTAINMENT[cover], "cover", cover=title)
    journal.warn("cover-coating", contained & data.COVER_CONTAINMENT[cover] & (cover != _STAINLESS), "cover")
    journal.warn("cover-decontamination", controlled & ~contained & ~cases.metal_cover, "cover", cover=title)
    return cover


def _sheet(cases: Cases, shape: Shape, cover: Codes, thickness: Array) -> Array:
    """Table 3, within the thicknesses that table Д.1 lists for the cover. NaN for a cover of no metal."""
    outer = np.where(shape.faceted, np.inf, shape.d + 2 * thickness)
    listed = _SHEET[_SHEET_UP_TO[:-1].searchsorted(outer)]
    thinnest, thickest = data.SHEET_MIN[cover], data.SHEET_MAX[cover]
    sheet = np.minimum(np.maximum(listed, thinnest), thickest)
    journal, metal = cases.journal, cases.metal_cover
    journal.step("sheet", metal & ~shape.faceted, outer=outer, result=listed)
    journal.step("sheet-flat", metal & shape.faceted, result=listed)
    journal.step("sheet-thinnest", sheet > listed, result=sheet)
    journal.warn("sheet-unavailable", sheet < listed, "cover", listed=listed, sheet=sheet)
    return sheet


def _barrier(cases: Cases) -> Array:
    """Layers of vapour barrier: always below 12 °C indoors, and above that where the bare surface would sweat."""
    journal, t = cases.journal, cases.t
    indoors = ~cases.outdoors
    air = indoor_air(cases, cases.nowhere)
    humidity = np.maximum(cases.number("humidity", cases.nowhere), LEAST_HUMIDITY)
    dew_point = air - DEW_DROP.at(air, humidity)
    decided = cases.without("vapour_barrier", cases.everywhere)
    cold = indoors & (t < _BARRIER_BELOW)
    doubtful = indoors & ~cold & (t < air)
    required = cold | (doubtful & (t < dew_point))
    journal.step("barrier-cold", decided & cold)
    journal.step("barrier-wet", decided & doubtful & required, t=t, result=dew_point)
    journal.step("barrier-dry", decided & doubtful & ~required, t=t, result=dew_point)
    journal.warn("barrier-outdoors", decided & cases.outdoors & (t < 0), "vapour_barrier", t=t)
    needed = np.where(decided, required, cases.raised("vapour_barrier"))
    journal.warn("barrier-declined", required & ~needed, "vapour_barrier")
    life = cases.number("service_life", needed)
    band = np.maximum(_BARRIER_FROM.searchsorted(t, side="right") - 1, 0)
    layers = np.where(needed, np.where(life <= _SHORT_LIFE, _BARRIER_SHORT[band], _BARRIER_LONG[band]), 0.0)
    journal.step("barrier-layers", needed, t=t, life=life, result=layers)
    return layers


def _fasteners(cases: Cases, shape: Shape) -> Codes:
    wall = cases.choice("wall_material", cases.everywhere)
    frost = cases.outdoors & (np.fmin(cases.given("t_winter"), cases.given("t_ambient")) < _CARBON_LOWEST)
    extreme = (cases.t < _CARBON_LOWEST) | (cases.t_max > _CARBON_HIGHEST)
    alike = ~shape.nonmetal & (extreme | (wall == Wall.OTHER))
    stainless = frost | (wall == Wall.STAINLESS) | (shape.nonmetal & extreme)
    fasteners = np.where(stainless, Fasteners.STAINLESS, np.where(alike, Fasteners.AS_OBJECT, Fasteners.CARBON))
    cases.journal.step("fasteners", cases.everywhere, result=Pick(FASTENERS, fasteners))
    return fasteners
