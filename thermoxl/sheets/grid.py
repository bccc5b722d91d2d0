"""A spreadsheet or a delimited text file, as grids of cells."""

import csv
import io
import re
from collections import Counter
from collections.abc import Callable
from dataclasses import dataclass, field
from functools import cache, partial
from pathlib import Path
from typing import Any, NamedTuple

import python_calamine as calamine

from thermoxl.cases.text import Text, Typed
from thermoxl.notation.intake import Unreadable
from thermoxl.notation.numbers import AMBIGUOUS
from thermoxl.sheets.marks import XlsxMarks
from thermoxl.wording import InputError, both, fault_at

Merge = tuple[tuple[int, int], tuple[int, int]]
_ZIP, _OLE = b"PK\x03\x04", b"\xd0\xcf\x11\xe0"
_SPREADSHEETS = (".xlsx", ".xlsm", ".xlsb", ".xls", ".ods")
_ENCRYPTED = "EncryptedPackage".encode("utf-16-le")
_MOST_CELLS = 60_000_000


@dataclass
class Grid:
    """Rows of equal length from cell A1, with "" for a blank. Rows and columns count from 0."""

    name: str
    rows: list[list[Any]]
    merges: list[Merge] = field(default_factory=list)
    hidden: set[int] = field(default_factory=set)
    struck: set[tuple[int, int]] = field(default_factory=set)

    def place(self, row: int, column: int) -> Text:
        return both("place-cell", sheet=Typed(self.name), cell=f"{column_letter(column)}{row + 1}")

    def fault(self, row: int, column: int, code: str, /, **figures: Any) -> InputError:
        return fault_at(self.place(row, column), code, **figures)


class Tab(NamedTuple):
    """A sheet that is read only when asked for."""

    name: str
    visible: bool
    read: Callable[[], Grid]


def column_letter(column: int) -> str:
    return (column_letter(column // 26 - 1) if column >= 26 else "") + chr(ord("A") + column % 26)


def open_tabs(path: Path) -> list[Tab]:
    """The file's sheets. Its content decides the format, not its extension."""
    shown = Typed(path.name)
    try:
        data = path.read_bytes()
    except FileNotFoundError:
        raise InputError("file-missing", file=Typed(str(path))) from None
    except OSError as error:
        raise InputError("file-unreadable", file=shown, reason=error.strerror) from None
    if not data.strip():
        raise InputError("file-empty", file=shown)
    if not data.startswith((_ZIP, _OLE)):
        grid = _read_text(data, path)
        return [Tab(grid.name, True, lambda: grid)]
    if data.startswith(_OLE) and _ENCRYPTED in data:
        raise InputError("file-protected", file=shown)
    book = _guarded(lambda: calamine.CalamineWorkbook.from_filelike(io.BytesIO(data)), shown)
    marks = _guarded(lambda: XlsxMarks.of(data), shown)
    return [
        Tab(
            sheet.name,
            sheet.visible == calamine.SheetVisibleEnum.Visible,
            cache(partial(_guarded, partial(_read_sheet, book, marks, sheet.name), shown)),
        )
        for sheet in book.sheets_metadata
        if sheet.typ == calamine.SheetTypeEnum.WorkSheet
    ]


def _guarded(read: Callable[[], Any], file: Typed) -> Any:
    try:
        return read()
    except (InputError, KeyboardInterrupt, MemoryError):
        raise
    except calamine.PasswordError:
        raise InputError("file-protected", file=file) from None
    except BaseException as error:  # a panic in calamine's Rust is not an Exception
        raise InputError("file-damaged", file=file) from error


def _read_sheet(book: calamine.CalamineWorkbook, marks: XlsxMarks | None, name: str) -> Grid:
    found = marks.scan(name) if marks else None
    if found and found.rows * found.columns > _MOST_CELLS:
        raise InputError("sheet-too-large", sheet=Typed(name), row=found.rows, column=column_letter(found.columns - 1))
    sheet = book.get_sheet_by_name(name)
    grid = Grid(name, sheet.to_python(skip_empty_area=False), sheet.merged_cell_ranges or [])
    if found:
        grid.hidden, grid.struck = found.hidden, found.struck
        for row, column in found.percent:  # as it shows, so that 0.8 is not taken for 0.8 %
            if row < len(grid.rows) and column < len(grid.rows[row]) and type(grid.rows[row][column]) in (int, float):
                grid.rows[row][column] = f"{grid.rows[row][column] * 100:.12g}%"
        if found.bad_cells:
            height = max(row for row, _ in found.bad_cells) + 1
            grid.rows += [[] for _ in range(height - len(grid.rows))]
            _pad(grid.rows, max(column for _, column in found.bad_cells) + 1)
        for (row, column), error in found.bad_cells.items():
            grid.rows[row][column] = Unreadable("cell-error", error) if error else Unreadable("cell-no-value")
    return grid


def _pad(rows: list[list[Any]], least: int = 0) -> None:
    width = max([least, *map(len, rows)])
    for row in rows:
        row += [""] * (width - len(row))


def _decode(data: bytes) -> str:
    if data.startswith((b"\xff\xfe", b"\xfe\xff")):
        return data.decode("utf-16", errors="replace")
    head = data[:400]
    if head.count(0) > len(head) // 8:
        return data.decode("utf-16-le" if head[1::2].count(0) > head[::2].count(0) else "utf-16-be", errors="replace")
    try:
        return data.decode("utf-8-sig")
    except UnicodeDecodeError:
        mended = data.decode("utf-8-sig", errors="replace")
        if 10 * mended.count("\ufffd") < len(data) - len(mended):  # UTF-8 with a stray byte
            return mended
        # Read in the right code page, Russian text has the most of its commonest letters.
        sample = data[:20_000]
        best = max(
            ("cp1251", "cp866", "koi8-r"),
            key=lambda page: sum(map(sample.decode(page, "replace").count, "оеаинтр")),
        )
        return data.decode(best, errors="replace")


def _delimiter(text: str) -> str:
    """The separator that splits the most lines alike. The comma comes last: it is also a decimal mark."""

    def regularity(delimiter: str) -> int:
        try:
            lengths = Counter(
                len(row) for row in csv.reader(io.StringIO(text[:50_000], newline=""), delimiter=delimiter)
            )
        except csv.Error:
            return 0
        return max((count for length, count in lengths.items() if length > 1), default=0)

    return max(";\t|,", key=regularity)


def _read_text(data: bytes, path: Path) -> Grid:
    text = _decode(data)
    if "\x00" in text or (path.suffix.lower() in _SPREADSHEETS and text.lstrip().startswith("<")):
        raise InputError("file-damaged", file=Typed(path.name))
    declared = re.match(r"sep=(.)\r?\n", text)
    text = text[declared.end() :] if declared else text
    delimiter = declared[1] if declared else _delimiter(text)
    reader = csv.reader(io.StringIO(text, newline=""), delimiter=delimiter, strict=False)
    try:
        rows: list[list[Any]] = list(reader)
    except csv.Error:
        raise InputError("text-broken", file=Typed(path.name), line=reader.line_num) from None
    swallowed = next(
        (
            at
            for at, row in enumerate(rows)
            for cell in row
            if cell.count(delimiter) > 3 and "\n" in cell and cell.endswith("\n")
        ),
        None,
    )
    if swallowed is not None:
        raise InputError("text-broken", file=Typed(path.name), line=swallowed + 1)
    if delimiter == ";":  # the separator of locales whose decimal mark is the comma
        rows = [[cell + "0" if AMBIGUOUS.fullmatch(cell) else cell for cell in row] for row in rows]
    _pad(rows)
    return Grid(path.stem, rows)
