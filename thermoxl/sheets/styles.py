"""Cell formats, and how many lines a text takes in a column."""

from functools import lru_cache
from typing import Any

FONT = "Arial"
FONT_SIZE = 9
LINE_POINTS = 11.6
_BASE = {"font_name": FONT, "font_size": FONT_SIZE, "valign": "top", "border": 1, "text_wrap": True}


def _figure(pattern: str) -> dict[str, Any]:
    padded = ";".join(f"{part}_ " for part in pattern.split(";"))
    return {"num_format": padded, "align": "right", "text_wrap": False}


_STYLES: dict[str, dict[str, Any]] = {
    "text": {"align": "left"},
    "typed": {"align": "left", "num_format": "@"},
    "centre": {"align": "center"},
    "link": {"align": "center", "font_color": "#0B4FA8", "underline": 1},
    "number": {"align": "right"},
    **{f"{places}": _figure("0." + "0" * places) for places in (1, 2, 3, 4)},
    "0": _figure("0"),
    # A total of nothing is a dash: its quantity is missing, not zero.
    **{
        f"sum{places}": _figure(f'{pattern};-{pattern};"–"')
        for places, pattern in ((0, "0"), (2, "0.00"), (3, "0.000"))
    },
    "title": {"bold": True, "font_size": 12, "border": 0, "valign": "vcenter", "text_wrap": False},
    "caption": {"border": 0, "align": "left"},
}
_TONES: dict[str, dict[str, Any]] = {
    "": {},
    "header": {"bold": True, "align": "center", "valign": "vcenter", "bg_color": "#E7ECF2"},
    "section": {"bold": True, "bg_color": "#F2F4F7"},
    "total": {"bold": True},
    "stamp": {"valign": "vcenter"},
    "warning": {"bg_color": "#FFF6D6"},
    "error": {"bg_color": "#FBDADA"},
    "skipped": {"font_color": "#666666", "italic": True},
}
BOLD_TONES = frozenset(tone for tone, properties in _TONES.items() if properties.get("bold"))


class Styles:
    """A workbook's formats, by a column's style and a row's tone."""

    def __init__(self, workbook: Any) -> None:
        self._workbook = workbook
        self._formats: dict[tuple[str, str], Any] = {}

    def __call__(self, style: str, tone: str = "") -> Any:
        if (style, tone) not in self._formats:
            self._formats[style, tone] = self._workbook.add_format(_BASE | _STYLES[style] | _TONES[tone])
        return self._formats[style, tone]


def pixels(width: float) -> float:
    """A column's width, given in characters, at 96 dpi."""
    return 7 * width + 5


# Widths of Arial's letters in pixels at 9 pt, rounded up: a row too tall is better than a line cut off.
_NARROW, _WIDE = frozenset(" .,:;!|il()[]/-'·"), frozenset("жмфшщыюmwЖМФШЩЫЮMW№—%")


def _letter_pixels(letter: str) -> float:
    if letter in _NARROW:
        return 3.8
    if letter in _WIDE:
        return 10.4
    if letter == "1":
        return 6.8
    return 8.6 if letter.isupper() else 6.9


@lru_cache(maxsize=1 << 14)
def _word_pixels(word: str) -> float:
    return sum(map(_letter_pixels, word))


def wrap(text: str, room: float) -> list[list[str]]:
    """The words of each line that `text` takes in `room` pixels. A word too long takes several lines."""
    lines: list[list[str]] = []
    for paragraph in text.split("\n"):
        lines.append([])
        used = 0.0
        for word in paragraph.split(" "):
            width = _word_pixels(word)
            if used and used + width > room:
                lines.append([])
                used = 0.0
            lines[-1].append(word)
            lines += [[] for _ in range(int(width // room))]
            used += width % room + 3.6
    return lines


@lru_cache(maxsize=1 << 14)
def count_lines(text: str, room: float) -> int:
    if len(text) * 10.4 < room and "\n" not in text:
        return 1
    return len(wrap(text, room))
