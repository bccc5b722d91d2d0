"""The layer's mean temperature (table В.1), α (appendix Н) and K_red (table 6)."""

import numpy as np

from thermoxl.cases import choices
from thermoxl.cases.columns import Cases
from thermoxl.cases.journal import Pick
from thermoxl.cases.shape import Shape
from thermoxl.cases.text import Text
from thermoxl.norms.edition import Air, Film
from thermoxl.norms.rd.data import ALPHA, K_RED
from thermoxl.physics import Array, Mask, some

ASSUMED_SURFACE = 45.0
_SMALL_BORE = 150
_WINDS = np.array([5.0, 10.0, 15.0])
_WINDY = {case: np.array([ALPHA[case][f"wind_{wind:g}"] for wind in _WINDS]) for case in ("horizontal", "vertical")}
_EMISSIVITY = (Text("с высоким", "high"), Text("с малым", "low"))
_POSTURE = (
    Text("горизонтальный трубопровод", "horizontal pipe"),
    Text("вертикальный трубопровод, оборудование или плоская стенка", "vertical pipe, equipment or flat wall"),
)

_SUPPORT_ROWS = {"movable": "steel-movable-over-150", "hanging": "steel-hanging"}
_BY_SUPPORTS = np.array([K_RED[_SUPPORT_ROWS.get(option.id, option.id)] for option in choices.SUPPORTS])
_SUPPORT_TITLES = [option.title for option in choices.SUPPORTS]
_MOVABLE, _NONMETAL = (choices.position(choices.SUPPORTS, id) for id in ("movable", "nonmetal"))


def mean_temperature(cases: Cases, t: Array, air: Air, rows: Mask) -> Array:
    """Note 1 to table В.1."""
    t_mean = (t + ASSUMED_SURFACE) / 2
    if some(air.winter):
        t_mean = np.where(air.winter, t / 2, t_mean)
        cases.journal.step("mean-winter", rows & air.winter, t=t, result=t_mean)
        rows = rows & ~air.winter
    cases.journal.step("mean", rows, t=t, result=t_mean)
    return t_mean


def _by_cover(cases: Cases, case: str) -> Array:
    return np.where(cases.metal_cover, ALPHA[case]["low"], ALPHA[case]["high"])


def alpha(cases: Cases, shape: Shape, film: Film, flat: Mask, rows: Mask) -> Array:
    """`flat` marks the rows sized by formula (1), which take the coefficient of a flat wall."""
    journal = cases.journal
    emissivity = Pick(_EMISSIVITY, cases.metal_cover)
    if film is not Film.FLUX:
        case = "surface" if film is Film.SURFACE else "condensation"
        value = _by_cover(cases, case)
        journal.step(
            "alpha-surface" if film is Film.SURFACE else "alpha-dew",
            rows,
            emissivity=emissivity,
            result=value,
        )
        return value

    vertical = flat | shape.equipment | shape.vertical
    if "length_vertical" in cases:
        journal.step("alpha-vertical-run", rows & shape.vertical & ~shape.upright & ~shape.equipment & ~flat)
    posture = Pick(_POSTURE, vertical)
    value = np.where(vertical, _by_cover(cases, "vertical"), _by_cover(cases, "horizontal"))
    outdoors = rows & cases.outdoors
    journal.step("alpha-indoors", rows ^ outdoors, posture=posture, emissivity=emissivity, result=value)
    if some(outdoors):
        wind = cases.number("wind", outdoors)
        if "wind" in cases:
            held = np.clip(wind, _WINDS[0], _WINDS[-1])
            journal.warn("wind-held", outdoors & (held != wind), "wind", wind=wind, held=held)
        upright, level = (
            np.interp(wind, _WINDS, _WINDY["vertical"]),
            np.interp(wind, _WINDS, _WINDY["horizontal"]),
        )
        value = np.where(outdoors, np.where(vertical, upright, level), value)
        journal.step("alpha-outdoors", outdoors, posture=posture, wind=wind, result=value)
    return value


def k_red(cases: Cases, shape: Shape, rows: Mask) -> Array:
    journal = cases.journal
    standing = shape.equipment | shape.plane
    piping = rows & ~standing
    supports = cases.choice("supports", piping)
    if some(shape.nonmetal):
        supports = np.where(shape.nonmetal & (supports < _NONMETAL), _NONMETAL, supports)
    small = (supports == _MOVABLE) & (shape.bore <= _SMALL_BORE)
    value = np.where(small, K_RED["steel-movable-to-150"], _BY_SUPPORTS[supports])
    value = np.where(standing, K_RED["equipment"], value)
    journal.step("k-red-pipe", piping, supports=Pick(_SUPPORT_TITLES, supports), bore=shape.bore, result=value)
    journal.step("k-red-equipment", rows & standing, result=value)
    return value
