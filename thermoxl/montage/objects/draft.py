"""An assignment's columns while they are being interpreted, with where each value was typed."""

from typing import Any

from thermoxl.cases.parameters import PARAMETERS
from thermoxl.montage.assignment import Assignment
from thermoxl.montage.project import Project
from thermoxl.notation.headings import in_our_unit
from thermoxl.notation.intake import Unreadable
from thermoxl.notation.text import is_blank


class Draft:
    """`columns` will go to `read_cases`. `sources` maps (object, parameter) to the column that gave
    the value, where that is not the parameter's own. `warnings` maps (code, parameter) to each
    object's figure.
    """

    def __init__(self, assignment: Assignment, project: Project) -> None:
        self.assignment, self.lexicon, self.settings = assignment, project.lexicon, project.settings
        self.size = len(assignment.rows)
        self.columns = {name: self.converted(name) for name in assignment.cells if name in PARAMETERS}
        self.sources: dict[tuple[int, str], str] = {}
        self.warnings: dict[tuple[str, str], dict[int, Any]] = {}

    def converted(self, name: str) -> list[Any]:
        return in_our_unit(name, self.assignment.cells[name], self.assignment.table.heading(name).unit)

    def column(self, name: str) -> list[Any]:
        if name not in self.columns:
            self.columns[name] = [None] * self.size
        return self.columns[name]

    def imply(self, name: str, index: int, value: Any, source: str) -> None:
        """Give a value that another column implies, unless the parameter's own column has one."""
        column = self.column(name)
        if is_blank(column[index]):
            column[index], self.sources[index, name] = value, source

    def warn(self, code: str, about: str, index: int, value: Any = "") -> None:
        self.warnings.setdefault((code, about), {})[index] = value

    def unknown(self, name: str) -> dict[int, Any]:
        """By object, the words in a column that are not on the parameter's list."""
        column = self.columns.get(name, [])
        typed = {cell for cell in set(column) if not is_blank(cell) and not isinstance(cell, Unreadable)}
        strange = {cell for cell in typed if self.lexicon.find(name, cell) is None}
        return {index: cell for index, cell in enumerate(column) if cell in strange} if strange else {}

    def choices(self, name: str) -> list[int | None]:
        """Each object's position in the parameter's list, by its cell or else the settings."""
        cells = [
            self.settings.get(name) if is_blank(cell) else cell for cell in self.columns.get(name) or [None] * self.size
        ]
        found = {cell: self.lexicon.find(name, cell) for cell in set(cells) if cell is not None}
        return [found.get(cell) for cell in cells]
