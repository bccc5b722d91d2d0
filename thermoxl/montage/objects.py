"""An assignment's cells to cases: what the names, the sizes and the fourth column say."""

from collections.abc import Callable
from functools import cache
from typing import Any, TypeVar

import numpy as np

from thermoxl.cases.bore import bore_of, is_outer, outer_of
from thermoxl.cases.choices import KINDS, PURPOSES, WALLS, Kind, Purpose, Unit, Wall
from thermoxl.cases.columns import Cases
from thermoxl.cases.parameters import PARAMETERS
from thermoxl.cases.text import Typed
from thermoxl.montage.assignment import Assignment
from thermoxl.montage.project import Project
from thermoxl.notation.conditions import Conditions, read_conditions
from thermoxl.notation.intake import Unreadable, read_cases
from thermoxl.notation.names import NUMBERING, Noun, noun_of
from thermoxl.notation.numbers import read_number
from thermoxl.notation.sizes import BY_BORE_STANDARD, Size, read_bore, read_size, sizes_in
from thermoxl.notation.text import NotationError, as_text, is_blank, key
from thermoxl.notation.units import SAME, conversion

Value = TypeVar("Value")
_SAME_AS_ABOVE = key("то же")
_BORE_SLIP_UP_TO = 500


class Objects:
    """The objects of an assignment as `cases`, with where each value was typed.

    `unknown_location` holds the code of each object whose location is still to be chosen.
    """

    def __init__(self, assignment: Assignment, project: Project) -> None:
        self.assignment, self.lexicon = assignment, project.lexicon
        self.size = len(assignment.rows)
        self.names = [
            " ".join(filter(None, (as_text(position).strip(), as_text(name).strip())))
            for position, name in zip(assignment.column("position"), assignment.column("name"), strict=True)
        ]
        self.unknown_location: dict[int, str] = {}
        self.section_of = np.searchsorted([section.start for section in assignment.sections], range(self.size), "right")
        self._columns = {
            name: self._in_our_unit(name) for name in assignment.cells if name in PARAMETERS and name != "d"
        }
        self._sources: dict[tuple[int, str], str] = {}
        self._warnings: dict[tuple[str, str], dict[int, Any]] = {}

        self._read_conditions()
        self._read_wall_materials()
        self._read_sizes(self._read_kinds())
        for index, row in enumerate(assignment.rows):
            if row - 1 in assignment.table.grid.hidden:
                self._warn("row-hidden", "name", index, "")
        self.cases: Cases = read_cases(self._columns, self.size, self.lexicon, project.settings)
        for (code, about), values in self._warnings.items():
            self.warn(code, about, values)

    def warn(self, code: str, about: str, values: dict[int, Any], **figures: Any) -> None:
        """Warn of some objects, each with its own `value`."""
        rows, figure = np.zeros(self.size, dtype=bool), np.empty(self.size, dtype=object)
        for index, value in values.items():
            rows[index], figure[index] = True, Typed(value) if isinstance(value, str) else value
        self.cases.journal.warn(code, rows, about, value=figure, **figures)

    def column_of(self, index: int, name: str | None) -> int | None:
        """The column that holds, or would hold, an object's value of a parameter."""
        columns = self.assignment.table.columns
        name = self._sources.get((index, name or ""), name)
        stand_ins = {
            "location": ("conditions",), "purpose": ("conditions",), "t_ambient": ("conditions",),
            "d": ("dn", "inches", "name"), "quantity": ("length", "length_horizontal"),
        }  # fmt: skip
        return next((columns[other] for other in (name, *stand_ins.get(name or "", ())) if other in columns), None)

    def _warn(self, code: str, about: str, index: int, value: Any) -> None:
        self._warnings.setdefault((code, about), {})[index] = value

    def _column(self, name: str) -> list[Any]:
        return self._columns.setdefault(name, [None] * self.size)

    def _put(self, name: str, index: int, value: Any, source: str) -> None:
        """Give a value that another column implies, unless the parameter's own column has one."""
        column = self._column(name)
        if is_blank(column[index]):
            column[index] = value
            if source != "conditions" or name in self.assignment.cells:
                self._sources[index, name] = source

    def _in_our_unit(self, name: str) -> list[Any]:
        unit = PARAMETERS[name].unit
        convert = conversion(self.assignment.table.unit(name), unit) or SAME
        cells = self.assignment.cells[name]
        if convert == SAME:
            return [None if cell == "" else cell for cell in cells]
        return list(map(_reader(lambda cell: read_number(cell, unit, convert)), cells))

    def _read_conditions(self) -> None:
        """An unknown code does not stop a row: it is designed on the safe side, and marked."""
        lexicon, cells = self.lexicon, self.assignment.cells
        read = _reader(lambda cell: read_conditions(cell, lexicon))
        self._columns.pop("location", None)
        for source in ("location", "conditions"):
            for index, found in enumerate(map(read, cells.get(source, ()))):
                if isinstance(found, Unreadable):
                    self._column("location")[index], self._sources[index, "location"] = found, source
                elif found is not None:
                    self._spread(index, found, source)
        for name in ("location", "purpose"):
            column = self._columns.get(name, [])
            unknown = {code for code in set(column) if _is_code(code) and lexicon.find(name, code) is None}
            for index, code in enumerate(column) if unknown else ():
                if code in unknown and name == "location":
                    column[index], self.unknown_location[index] = "П", as_text(code)
                elif code in unknown:
                    column[index] = PURPOSES[Purpose.NORM].id
                    self._warn("unknown-purpose", "purpose", index, as_text(code))

    def _spread(self, index: int, found: Conditions, source: str) -> None:
        for name, value in zip(("location", "purpose", "t_ambient"), found, strict=True):
            if value is not None:
                if name == source:
                    self._column(name)[index] = value
                else:
                    self._put(name, index, value, source)

    def _read_wall_materials(self) -> None:
        column = self._columns.get("wall_material", [])
        unknown = {text for text in set(column) if _is_code(text) and self.lexicon.find("wall_material", text) is None}
        for index, text in enumerate(column) if unknown else ():
            if text in unknown:
                column[index] = WALLS[Wall.OTHER].id
                self._warn("unknown-wall", "wall_material", index, as_text(text))

    def _read_kinds(self) -> list[int | None]:
        """The kind column decides; then the name, unless the unit is against it; then the unit."""
        assignment, table = self.assignment, self.assignment.table
        find = cache(self.lexicon.find)
        implied_unit = find("unit", table.unit("quantity")) if "quantity" in table.columns else None
        kinds: list[int | None] = []
        noun: Noun | None = None
        for index, (name, stated, unit_cell) in enumerate(
            zip(assignment.column("name"), assignment.column("kind"), assignment.column("unit"), strict=True)
        ):
            name = NUMBERING.sub("", as_text(name))
            if not (name[:2].casefold() == "то" and key(name).startswith(_SAME_AS_ABOVE)):
                noun = noun_of(name)
            unit = implied_unit if is_blank(unit_cell) else find("unit", unit_cell)
            if is_blank(unit_cell) and implied_unit is not None:
                self._put("unit", index, table.unit("quantity"), "quantity")
            kind = noun.kind if noun else None
            if unit == Unit.METRE and kind != Kind.DUCT:
                kind = Kind.PIPE if kind == Kind.PIPE else None
            elif kind is None and unit is not None:
                sizeless = all(
                    is_blank(assignment.cells[size][index]) for size in ("d", "dn") if size in assignment.cells
                )
                kind = Kind.EQUIPMENT if unit == Unit.PIECE else Kind.FLAT if sizeless else None
            if not is_blank(stated):
                kind = find("kind", stated)
            elif kind is not None:
                self._put("kind", index, KINDS[kind].id, "name" if noun and noun.kind == kind else "unit")
            if noun and noun.vibrates and kind == Kind.EQUIPMENT:
                self._put("vibration", index, "yes", "name")
            kinds.append(kind)
        return kinds

    def _read_sizes(self, kinds: list[int | None]) -> None:
        assignment = self.assignment
        unit = conversion(assignment.table.unit("d"), "mm") if "d" in assignment.cells else None
        readers = {
            "d": _reader(lambda cell: read_size(cell, unit or SAME)),
            "dn": _reader(read_bore),
            "inches": _reader(lambda cell: read_size(as_text(cell).strip().rstrip('"”″') + '"')),
        }
        stated = [
            (name, list(map(read, assignment.cells[name])))
            for name, read in readers.items()
            if name in assignment.cells
        ]
        sizes: list[Any] = []
        last_pipe, walls = np.nan, assignment.column("wall")
        for index, (name, kind) in enumerate(zip(assignment.column("name"), kinds, strict=True)):
            source, size = next(((source, found[index]) for source, found in stated if found[index]), ("name", None))
            name, typed = as_text(name), size
            if not isinstance(size, Unreadable):
                size = self._with_name(index, size, name, kind) if name else size
            if isinstance(size, Size) and size.bare:
                size = self._bare(index, size, kind, last_pipe)
            if isinstance(size, Size) and kind in (None, Kind.PIPE):
                last_pipe = size.d
            if source != "d" and size is not None:
                self._sources[index, "d"] = source
            if isinstance(size, Size) and size.width > 0:
                self._sources[index, "width"] = self._sources[index, "height"] = source
            if isinstance(size, Size) and size.wall > 0 and is_blank(walls[index]):
                self._sources[index, "wall"] = source if isinstance(typed, Size) and typed.wall > 0 else "name"
            sizes.append(size)
        self._columns["d"] = sizes

    def _with_name(self, index: int, size: Size | None, name: str, kind: int | None) -> Size | Unreadable | None:
        """The name gives the size where the cell has none, and the wall where the cell has only the diameter."""
        try:
            named = sizes_in(name)
        except NotationError as error:
            return size or Unreadable(error.code, name)
        if size is None:
            if not named or kind == Kind.FLAT:
                return None
            size = named[0]
            if kind == Kind.EQUIPMENT and not np.isnan(size.width):
                return Unreadable("vessel-size-in-name", name)
            if kind == Kind.EQUIPMENT or any(other.d != size.d for other in named[1:]):
                self._warn("size-from-name", "name", index, name)
        elif named and kind != Kind.EQUIPMENT and size.d > 0:
            wall = next((other.wall for other in named if other.d == size.d and other.wall > 0), np.nan)
            title = sizes_in(name.split("\n", 1)[0])[:1]
            if size.bare and title and outer_of(size.d) == title[0].d and not is_outer(size.d):
                size = title[0]
            elif title and title[0].d > 0 and np.ptp(np.rint(bore_of(np.array([title[0].d, size.d])))) > 0:
                self._warn("size-differs", "d", index, title[0].d)
            if np.isnan(size.wall) and wall > 0:
                size = size._replace(wall=wall, bare=False)
        if BY_BORE_STANDARD.search(name) and size.wall > 0 and size.d <= 150 and outer_of(size.d):
            return Unreadable("size-by-bore-standard", name)
        return size

    def _bare(self, index: int, size: Size, kind: int | None, last_pipe: float) -> Size:
        """A lone 100 in a valve's row is its bore. In a pipe's row it is the outer diameter, and suspect."""
        outer = outer_of(size.d)
        if outer is None:
            return size
        if kind in (Kind.VALVE, Kind.FLANGE):
            return size if size.d == last_pipe and is_outer(size.d) else Size(outer)
        if kind in (None, Kind.PIPE) and size.d <= _BORE_SLIP_UP_TO and not is_outer(size.d):
            self._warn("size-looks-nominal", "d", index, size.d)
        return size


def _is_code(cell: Any) -> bool:
    return not is_blank(cell) and not isinstance(cell, Unreadable)


def _reader(read: Callable[[Any], Value]) -> Callable[[Any], Value | Unreadable | None]:
    """`read` for each distinct cell once: None for a blank, and an `Unreadable` in place of an exception."""
    known: dict[tuple[type, Any], Value | Unreadable | None] = {}

    def read_cell(cell: Any) -> Value | Unreadable | None:
        identity = (type(cell), cell)
        if identity not in known:
            try:
                known[identity] = None if is_blank(cell) else cell if isinstance(cell, Unreadable) else read(cell)
            except NotationError as error:
                known[identity] = Unreadable(error.code, as_text(cell))
        return known[identity]

    return read_cell
