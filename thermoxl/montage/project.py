"""What holds for a whole assignment: its settings, its own codes and its own materials."""

from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass, field
from math import nan
from typing import Any

from thermoxl.cases.choices import LANGUAGES
from thermoxl.cases.materials import ZONES, Material, Materials
from thermoxl.cases.parameters import PARAMETERS
from thermoxl.cases.text import Language, Text, Typed, same
from thermoxl.functions.declaration import canonical_name
from thermoxl.norms import DEFAULT_EDITION, edition_of
from thermoxl.notation.codes import Lexicon, index_of
from thermoxl.notation.intake import Unreadable, read_cases
from thermoxl.notation.numbers import read_number
from thermoxl.notation.text import NotationError, as_text, is_blank, key
from thermoxl.sheets.grid import Grid, Tab, column_letter
from thermoxl.wording import InputError, both

SETTINGS_SHEET, CODES_SHEET = Text("Настройки", "Settings"), Text("Коды", "Codes")
MATERIALS_SHEET, LISTS_SHEET = Text("Материалы", "Materials"), Text("Справка", "Reference")
_SETTINGS_NAMES = (*SETTINGS_SHEET, "Параметры")
_NAME_HEADINGS = frozenset(map(key, ("параметр", "настройка", "имя", "parameter", "setting", "name")))

STAMP = {
    "project": Text("Объект", "Project"),
    "designation": Text("Обозначение документа", "Document number"),
    "organization": Text("Организация", "Organization"),
    "stage": Text("Стадия", "Stage"),
    "author": Text("Разработал", "Prepared by"),
    "checker": Text("Проверил", "Checked by"),
    "inspector": Text("Нормоконтроль", "Standards check"),
    "approver": Text("Утвердил", "Approved by"),
}
_STAMP_INDEX = {key(spelling): name for name, title in STAMP.items() for spelling in (name, *title)}

# A project's material: each column's title, and the bounds of a figure.
MATERIAL_COLUMNS: dict[str, tuple[Text, tuple[float, float] | None]] = {
    "id": (Text("Код", "Id"), None),
    "name": (Text("Наименование", "Name"), None),
    "conductivity": (
        Text("Теплопроводность при 0 °C, Вт/(м·К)", "Conductivity at 0 °C, W/(m·K)"),
        (0.001, 2),
    ),
    "slope": (Text("Прирост теплопроводности на 1 °C", "Rise of conductivity per °C"), (0, 0.005)),
    "t_min": (Text("Температура от, °C", "Temperature from, °C"), (-273, 2000)),
    "t_max": (Text("Температура до, °C", "Temperature to, °C"), (-273, 2000)),
    "kc": (Text("Коэффициент уплотнения", "Compaction coefficient"), (1, 10)),
    "density": (Text("Плотность, кг/м³", "Density, kg/m³"), (1, 3000)),
    "zone": (Text("Зона", "Zone"), None),
    "standard": (Text("ГОСТ или ТУ", "Standard"), None),
}
_MATERIAL_INDEX = {key(spelling): name for name, (title, _) in MATERIAL_COLUMNS.items() for spelling in (name, *title)}
_COLDEST_LAYER = -180.0


@dataclass
class Project:
    """`settings` are as typed, already checked. `codes` lists (parameter, own code, what it means)."""

    lexicon: Lexicon
    settings: dict[str, Any] = field(default_factory=dict)
    stamp: dict[str, str] = field(default_factory=dict)
    codes: list[tuple[str, str, str]] = field(default_factory=list)

    @property
    def language(self) -> Language | None:
        """Of the workbook to write, if the settings say."""
        if "lang" not in self.settings:
            return None
        return "ru" if LANGUAGES[self.lexicon.read("lang", self.settings["lang"])].id == "ru" else "en"


def is_project_sheet(name: str) -> bool:
    return key(name) in map(key, (*_SETTINGS_NAMES, *CODES_SHEET, *MATERIALS_SHEET, *LISTS_SHEET))


def read_project(tabs: Sequence[Tab], overrides: Mapping[str, Any]) -> Project:
    """`overrides` beat the settings sheet. A fault here touches every row, so it stops the job."""

    def grids(names: Sequence[str]) -> list[Grid]:
        return [tab.read() for tab in tabs if key(tab.name) in map(key, names)]

    own = [material for grid in grids(MATERIALS_SHEET) for material in _read_materials(grid)]
    materials = Materials([*DEFAULT_EDITION.materials.items, *own])
    entries = [entry for grid in grids(_SETTINGS_NAMES) for entry in _setting_entries(grid)]
    entries += [entry for grid in grids(CODES_SHEET) for entry in _code_entries(grid)]
    entries += [(same(f"--set {name}"), name, value) for name, value in overrides.items()]

    project = Project(Lexicon(materials))
    places: dict[str, Text] = {}
    codes: dict[str, dict[str, int]] = {}
    for place, name, value in entries:
        try:
            _take_setting(project, codes, places, place, name, value)
        except InputError as error:
            raise _at(place, both(error.code, **error.figures)) from None
    project.lexicon = Lexicon(materials, codes)
    for name, value in project.settings.items():
        _check_setting(project.lexicon, places[name], name, value)
    return project


def _at(place: Text, reason: Text) -> InputError:
    return InputError("at-place", place=place, reason=reason)


def _cell(grid: Grid, row: int, column: int) -> Text:
    return both("place-cell", sheet=Typed(grid.name), cell=f"{column_letter(column)}{row + 1}")


def _filled_rows(grid: Grid) -> Iterator[tuple[int, int, list[Any]]]:
    """Each row that has anything, from the first column that does: its number, that column, its cells."""
    rows = [(at, row) for at, row in enumerate(grid.rows) if not all(map(is_blank, row))]
    left = min((next(at for at, cell in enumerate(row) if not is_blank(cell)) for _, row in rows), default=0)
    return ((at, left, [*row[left:], "", ""]) for at, row in rows)


def _setting_entries(grid: Grid) -> Iterator[tuple[Text, str, Any]]:
    for row, left, (name, value, *_) in _filled_rows(grid):
        if not is_blank(value) and key(as_text(name)) not in _NAME_HEADINGS:
            yield _cell(grid, row, left + 1), as_text(name), value


def _code_entries(grid: Grid) -> Iterator[tuple[Text, str, Any]]:
    for row, left, (name, code, meaning, *_) in _filled_rows(grid):
        if key(as_text(name)) not in _NAME_HEADINGS and not (is_blank(code) and is_blank(meaning)):
            yield _cell(grid, row, left + 2), f"{as_text(name)}:{as_text(code)}", meaning


def _take_setting(
    project: Project,
    codes: dict[str, dict[str, int]],
    places: dict[str, Text],
    place: Text,
    name: str,
    value: Any,
) -> None:
    if isinstance(value, Unreadable):
        raise InputError(value.code, value=Typed(value))
    if key(name) in _STAMP_INDEX:
        project.stamp[_STAMP_INDEX[key(name)]] = as_text(value)
        return
    name, colon, code = name.partition(":")
    name = canonical_name(name.strip())
    if colon:
        options = project.lexicon.options(name)
        if not options or is_blank(code):
            raise InputError("code-malformed", name=name)
        meaning = project.lexicon.find(name, value)
        if meaning is None:
            raise InputError("unknown-option", value=Typed(as_text(value)), allowed=[option.id for option in options])
        codes.setdefault(name, {})[key(code)] = meaning
        project.codes.append((name, code.strip(), options[meaning].id))
    elif name in places and not place.en.startswith("--set"):
        raise InputError("parameter-twice", name=name)
    elif is_blank(value):
        project.settings.pop(name, None)
    else:
        project.settings[name], places[name] = value, place


def _check_setting(lexicon: Lexicon, place: Text, name: str, value: Any) -> None:
    cases = read_cases({name: [value]}, 1, lexicon)
    edition_of(cases)
    for entry in cases.journal.errors(0):
        reason = both("setting-bad", parameter=PARAMETERS[name].mention, reason=both(entry.code, **entry.figures_at(0)))
        raise _at(place, reason)


def _read_materials(grid: Grid) -> Iterator[Material]:
    """A sheet of this name that is not laid out as a list of materials is someone's own, and is left alone."""
    taken = set(index_of(DEFAULT_EDITION.materials.options))
    columns: dict[str, int] = {}
    for row, left, cells in _filled_rows(grid):
        if not {"id", "conductivity"} <= columns.keys():
            names = (_MATERIAL_INDEX.get(key(as_text(cell))) for cell in cells)
            columns = {name: at for at, name in enumerate(names) if name}
            continue
        places = {name: _cell(grid, row, left + columns.get(name, 0)) for name in MATERIAL_COLUMNS}
        material = _material({name: cells[at] for name, at in columns.items() if not is_blank(cells[at])}, places)
        for name, spelling in (("id", material.id), ("name", material.title.ru)):
            if key(spelling) in taken:
                raise _at(places[name], both("material-taken", value=Typed(spelling)))
        taken |= {key(material.id), key(material.title.ru)}
        yield material


def _material(cells: dict[str, Any], places: dict[str, Text]) -> Material:
    for name in ("id", "conductivity", "t_max"):
        if name not in cells:
            raise _at(places[name], both("material-needs", column=MATERIAL_COLUMNS[name][0]))
    figures = {"slope": 0.0, "t_min": nan, "kc": nan, "density": nan}
    for name, cell in cells.items():
        bounds = MATERIAL_COLUMNS[name][1]
        if bounds:
            try:
                figures[name] = read_number(cell)
            except NotationError as error:
                raise _at(places[name], both(error.code, value=Typed(as_text(cell)))) from None
            if not bounds[0] <= figures[name] <= bounds[1]:
                raise _at(
                    places[name],
                    both("out-of-bounds", value=figures[name], low=bounds[0], high=bounds[1], unit=""),
                )
    if figures["t_min"] >= figures["t_max"]:
        raise _at(places["t_min"], both("material-range", low=figures["t_min"], high=figures["t_max"]))
    coldest = figures["t_min"] if figures["t_min"] > _COLDEST_LAYER else _COLDEST_LAYER
    if figures["conductivity"] + figures["slope"] * (coldest - 90) / 2 <= 0:
        raise _at(places["slope"], both("material-steep", slope=figures["slope"], t=coldest))
    zone = index_of(ZONES).get(key(as_text(cells.get("zone", "free"))))
    if zone is None:
        raise _at(
            places["zone"],
            both("unknown-option", value=Typed(as_text(cells["zone"])), allowed=[z.id for z in ZONES]),
        )
    id = as_text(cells["id"]).strip()
    title, standard = as_text(cells.get("name", id)).strip(), as_text(cells.get("standard", ""))
    return Material(
        id, same(title), figures["conductivity"], figures["slope"], figures["density"], figures["t_min"],
        figures["t_max"], ZONES[zone].id, kc=figures["kc"], standard=standard,
    )  # fmt: skip
