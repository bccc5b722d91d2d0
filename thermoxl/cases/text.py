"""A phrase in both of the product's languages."""

import re
from functools import cache
from typing import Literal, NamedTuple

Language = Literal["ru", "en"]


class Text(NamedTuple):
    ru: str
    en: str

    def of(self, language: Language) -> str:
        return self.ru if language == "ru" else self.en


def same(text: str) -> Text:
    """A phrase that needs no translation."""
    return Text(text, text)


class Typed(str):
    """What the user typed, to be quoted in a message."""


_RUSSIAN_UNITS = {
    "mm": "мм", "m": "м", "s": "с", "h": "ч", "kg": "кг", "kJ": "кДж", "W": "Вт", "K": "К", "MPa": "МПа",
    "years": "лет", "pcs": "шт.",
}  # fmt: skip


@cache
def unit_title(unit: str) -> Text:
    """A unit written in Latin symbols, in both languages."""
    return Text(re.sub("[A-Za-z]+", lambda symbol: _RUSSIAN_UNITS.get(symbol[0], symbol[0]), unit), unit)
