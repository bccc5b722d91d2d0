"""Water and steam by IAPWS-IF97, in °C, MPa and kJ. NaN marks a state outside the formulation."""

from collections.abc import Callable

import numpy as np
import seuif97

from thermoxl.physics import Array, Mask

FREEZING_POINT = 0.0
HEAT_OF_FUSION = 335.0  # kJ/kg, the customary design figure; IF97 does not cover ice
CRITICAL_PRESSURE = 22.064
CRITICAL_TEMPERATURE = 373.946

_DENSITY, _HEAT_CAPACITY = 2, 8  # seuif97's property numbers


def _look_up(function: Callable[..., float], rows: Mask, *arguments: Array | float) -> Array:
    """seuif97 takes one state at a time, and answers a negative code outside its range."""
    columns = [np.broadcast_to(argument, rows.shape)[rows].tolist() for argument in arguments]
    values = np.full(rows.shape, np.nan)
    values[rows] = list(map(function, *columns))
    return np.where(values < -100, np.nan, values)


def boiling_point(pressure: Array, rows: Mask) -> Array:
    """The saturation temperature; above the critical pressure, the critical temperature."""
    boiling = _look_up(seuif97.px2t, rows & (pressure < CRITICAL_PRESSURE), pressure, 0.0)
    return np.where(pressure >= CRITICAL_PRESSURE, CRITICAL_TEMPERATURE, boiling)


def heat_of_condensation(t: Array, rows: Mask) -> Array:
    rows = rows & (t < CRITICAL_TEMPERATURE)
    return _look_up(seuif97.tx2h, rows, t, 1.0) - _look_up(seuif97.tx2h, rows, t, 0.0)


def enthalpy(pressure: Array, t: Array, rows: Mask) -> Array:
    return _look_up(seuif97.pt2h, rows, pressure, t)


def _liquid(number: int, pressure: Array, t: Array, rows: Mask) -> Array:
    unknown = np.isnan(pressure)
    saturated = _look_up(lambda t: seuif97.tx(t, 0.0, number), rows & unknown, t)
    compressed = _look_up(lambda p, t: seuif97.pt(p, t, number), rows & ~unknown, pressure, t)
    return np.where(unknown, saturated, compressed)


def density(pressure: Array, t: Array, rows: Mask) -> Array:
    """Of liquid water in kg/m³; on the saturation line where `pressure` is NaN."""
    return _liquid(_DENSITY, pressure, t, rows)


def heat_capacity(pressure: Array, t: Array, rows: Mask) -> Array:
    """Of liquid water in kJ/(kg·K); on the saturation line where `pressure` is NaN."""
    return _liquid(_HEAT_CAPACITY, pressure, t, rows)
