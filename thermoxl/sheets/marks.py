"""What calamine does not report of an xlsx sheet, and would pass for a blank or an ordinary row.

Error cells, formulas with no stored value, hidden rows, and struck and percent cells are found by searching
the sheet's XML, which costs a fraction of parsing it a second time.
"""

import io
import posixpath
import re
import zipfile
from typing import NamedTuple
from xml.etree import ElementTree

_TAG = rb"<(?:\w+:)?"
_CELL = _TAG + rb'c (?=[^>]*?\br="([A-Z]+)(\d+)")'
_ERROR = re.compile(_CELL + rb'[^>]*?\bt="e"[^>]*>.*?v>(#[^<]*)<', re.DOTALL)
_NO_VALUE = re.compile(
    _CELL + rb'(?![^>]*?\bt="str")[^>/]*>\s*' + _TAG + rb"f\b[^>]*?(?:/>|>[^<]*</[\w:]+>)\s*"
    rb"(?:<[\w:]*v\s*/>|<[\w:]*v></[\w:]*v>)?\s*</(?:\w+:)?c>"
)
_HIDDEN = re.compile(_TAG + rb'row (?=[^>]*?\br="(\d+)")[^>]*?\bhidden="(?:1|true)"')
_WIDE = re.compile(rb' r="([A-Z]{2,3})\d+"[^>/]*>')
_FILLED = re.compile(rb' r="[A-Z]+(\d+)"[^>/]*>')
_NARROW = 26
_BUILT_IN_PERCENT = {"9", "10"}


class Marks(NamedTuple):
    """Counted from 0. `bad_cells` holds an error's text, or "" for a formula with no value.

    `rows` and `columns` bound the filled area.
    """

    rows: int
    columns: int
    bad_cells: dict[tuple[int, int], str]
    hidden: set[int]
    struck: set[tuple[int, int]]
    percent: set[tuple[int, int]]


def column_number(letters: str) -> int:
    number = 0
    for letter in letters.upper():
        number = number * 26 + ord(letter) - ord("A") + 1
    return number - 1


def _place(letters: bytes, row: bytes) -> tuple[int, int]:
    return int(row) - 1, column_number(letters.decode())


def _styled(xml: bytes, styles: list[int]) -> set[tuple[int, int]]:
    if not styles:
        return set()
    pattern = _CELL + rb'[^>]*?\bs="(?:' + "|".join(map(str, styles)).encode() + rb')"[^>/]*>'
    return {_place(*cell) for cell in re.findall(pattern, xml)}


class XlsxMarks:
    def __init__(self, archive: zipfile.ZipFile) -> None:
        self._archive = archive
        targets = {link.get("Id"): link.get("Target", "") for link in self._xml("xl/_rels/workbook.xml.rels")}
        self._parts = {
            sheet.get("name"): posixpath.normpath(posixpath.join("/xl", targets[value])).lstrip("/")
            for sheet in self._xml("xl/workbook.xml").iterfind("{*}sheets/{*}sheet")
            for attribute, value in sheet.attrib.items()
            if attribute.endswith("}id")
        }
        self._struck_styles, self._percent_styles = self._find_styles()

    @classmethod
    def of(cls, data: bytes) -> "XlsxMarks | None":
        """None for any other format."""
        if not zipfile.is_zipfile(io.BytesIO(data)):
            return None
        archive = zipfile.ZipFile(io.BytesIO(data))
        return cls(archive) if "xl/workbook.xml" in archive.namelist() else None

    def _xml(self, part: str) -> ElementTree.Element:
        return ElementTree.fromstring(self._archive.read(part))

    def _find_styles(self) -> tuple[list[int], list[int]]:
        if "xl/styles.xml" not in self._archive.namelist():
            return [], []
        styles = self._xml("xl/styles.xml")
        struck = {
            str(index)
            for index, font in enumerate(styles.iterfind("{*}fonts/{*}font"))
            if any(strike.get("val", "1") in ("1", "true") for strike in font.iterfind("{*}strike"))
        }
        percent = _BUILT_IN_PERCENT | {
            number.get("numFmtId", "")
            for number in styles.iterfind("{*}numFmts/{*}numFmt")
            if "%" in re.sub(r'"[^"]*"|\\.', "", number.get("formatCode", ""))
        }
        cell_styles = list(enumerate(styles.iterfind("{*}cellXfs/{*}xf")))
        return (
            [index for index, style in cell_styles if style.get("fontId") in struck],
            [index for index, style in cell_styles if style.get("numFmtId") in percent],
        )

    def scan(self, sheet: str) -> Marks:
        xml = self._archive.read(self._parts[sheet])
        bad = {}
        if b't="e"' in xml:
            bad = {_place(column, row): text.decode() for column, row, text in _ERROR.findall(xml)}
        if re.search(rb"[<:]f[ >/]", xml):
            bad |= {_place(*cell): "" for cell in _NO_VALUE.findall(xml)}
        hidden = {int(row) - 1 for row in _HIDDEN.findall(xml)} if b'hidden="' in xml else set()
        struck, percent = _styled(xml, self._struck_styles), _styled(xml, self._percent_styles)
        last_value = max(xml.rfind(b"</v>"), xml.rfind(b"</is>"), 0)
        rows = _FILLED.findall(xml, max(last_value - 40_000, 0))
        columns = max((column_number(letters.decode()) + 1 for letters in set(_WIDE.findall(xml))), default=_NARROW)
        return Marks(int(rows[-1]) if rows else 0, columns, bad, hidden, struck, percent)
