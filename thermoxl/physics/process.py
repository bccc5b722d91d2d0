"""The thermal resistance that a process needs between its medium and the air.

Seconds, joules, kilograms and metres throughout. Supports are not allowed for here.
"""

import numpy as np

from thermoxl.physics import Array


def for_heat_flow(drop: Array, extent: Array, heat_flow: Array) -> Array:
    """Resistance that holds the heat flow through `extent` (m or m²) to `heat_flow` (W)."""
    return np.abs(drop) * extent / heat_flow


def for_storage(t: Array, t_end: Array, t_air: Array, seconds: Array, area: Array, capacity: Array) -> Array:
    """Area resistance at which a store of `capacity` (J/K) takes `seconds` to go from `t` to `t_end`."""
    return ((t + t_end) / 2 - t_air) * seconds * area / (capacity * (t - t_end))


def for_flow_logarithmic(ratio: Array, length: Array, capacity_rate: Array) -> Array:
    """Linear resistance at which a flow's excess over the air falls `ratio` times along `length`."""
    return length / (capacity_rate * np.log(ratio))


def for_standstill(t: Array, t_freeze: Array, t_air: Array, seconds: Array, capacity: Array, latent: Array) -> Array:
    """Linear resistance at which a still liquid takes `seconds` to cool and give up `latent` (J/m)."""
    cooling = 2 * (t - t_freeze) * capacity / (t + t_freeze - 2 * t_air)
    return seconds / (cooling + latent / (t_freeze - t_air))


def for_inner_wall(t: Array, t_inner: Array, t_air: Array, inner_film: Array) -> Array:
    """Resistance outside a wall that keeps its inner face at `t_inner`."""
    return inner_film * (t_inner - t_air) / (t - t_inner)
