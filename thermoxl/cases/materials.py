"""Insulation materials, and a list of them as columns."""

from collections.abc import Iterable
from functools import cached_property
from typing import Any, NamedTuple

import numpy as np
from numpy.typing import NDArray

from thermoxl.cases.choices import Option
from thermoxl.cases.text import Text

ZONES = (
    Option("free", "зона свободного доступа", "free-access zone", "ЗСД|свободная"),
    Option("controlled", "зона контролируемого доступа", "controlled zone", "ЗКД|контролируемая"),
    Option("both", "обе зоны", "both zones", "обе|любая|any"),
    Option("ductless", "бесканальная прокладка", "ductless laying"),
)


class Material(NamedTuple):
    """λ = conductivity + slope·t_m. NaN marks a figure that the source does not give.

    `table` is empty for a project's own material, which brings its `kc`; a listed one names its
    `compaction` group instead.
    """

    id: str
    title: Text
    conductivity: float
    slope: float
    density: float
    t_min: float
    t_max: float
    zone: str
    zone_below: float = np.nan
    compaction: str = ""
    kc: float = np.nan
    base: str = ""
    table: str = ""
    standard: str = ""
    aliases: str = ""


class Materials:
    """The materials that a calculation may use. A case's `material` is a position here."""

    def __init__(self, materials: Iterable[Material]) -> None:
        self.items = tuple(materials)
        self.titles = tuple(material.title for material in self.items)
        self.position = {material.id: index for index, material in enumerate(self.items)}
        self._columns: dict[tuple[str, str | None], NDArray[Any]] = {}

    @cached_property
    def options(self) -> tuple[Option, ...]:
        return tuple(Option(material.id, *material.title, material.aliases) for material in self.items)

    def column(self, field: str, equals: str | None = None) -> NDArray[Any]:
        """A field of every material; with `equals`, whether the field has that value."""
        if (field, equals) not in self._columns:
            values = np.array([getattr(material, field) for material in self.items])
            self._columns[field, equals] = values if equals is None else values == equals
        return self._columns[field, equals]
