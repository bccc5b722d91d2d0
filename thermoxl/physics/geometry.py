"""Perimeters, areas and volumes around round and rectangular sections, in metres."""

from typing import NamedTuple

import numpy as np

from thermoxl.physics import Array


class Section(NamedTuple):
    """A cross-section as it grows under a layer.

    `corner` is the growth of the perimeter per metre of thickness: 2π for a circle, 8 for a
    rectangle, and 0 for a flat wall, which is a strip one metre wide.
    """

    perimeter: Array
    area: Array
    corner: Array

    def perimeter_at(self, thickness: Array) -> Array:
        return self.perimeter + self.corner * thickness

    def ring(self, thickness: Array) -> Array:
        """Cross-section of the layer itself."""
        return (self.perimeter + self.corner * thickness / 2) * thickness

    def surface(self, thickness: Array, length: Array, ends: Array) -> Array:
        """Outer surface of a layer along `length` and over `ends` flat ends."""
        side = self.perimeter_at(thickness) * (length + ends * thickness)
        return side + ends * (self.area + self.ring(thickness))

    def volume(self, thickness: Array, length: Array, ends: Array) -> Array:
        """Volume of that layer."""
        ring = self.ring(thickness)
        return ring * length + ends * (self.area + ring) * thickness


def circle_area(diameter: Array) -> Array:
    return np.pi / 4 * diameter**2
