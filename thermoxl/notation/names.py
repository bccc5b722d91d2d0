"""What an object's name says of it: its number in the list, its kind, and whether it vibrates."""

import re
from functools import lru_cache
from typing import NamedTuple

from thermoxl.cases.choices import Kind
from thermoxl.notation.text import fold, words

NUMBERING = re.compile(r"^\s*(\d{1,4}(?:\.\d{1,4})*)\.?\s+(?=\D)")

# Whole words in the nominative, so that «напор насоса» names no pump. A star takes any ending.
_NOUNS = {
    Kind.PIPE: "труба трубы трубопровод* *паропровод* *конденсатопровод* водопровод* маслопровод* газопровод* "
    "мазутопровод* теплопровод* линия коллектор отвод отводы тройник переход патрубок штуцер стояк участок "
    "pipe pipes piping pipeline line header elbow tee reducer",
    Kind.VALVE: "задвижка задвижки вентиль вентили клапан клапаны кран краны затвор затворы арматура регулятор "
    "конденсатоотводчик valve valves",
    Kind.FLANGE: "фланец фланцы фланцевое фланцевые фланцевая flange flanges flanged",
    Kind.DUCT: "газоход* воздуховод* воздухопровод* короб дымоход duct ducts flue",
    Kind.FLAT: "стенка стена плоская плоские крышка кровля днище flat",
    Kind.EQUIPMENT: "бак баки емкость емкости резервуар сосуд аппарат фильтр фильтры *генератор барабан колонна "
    "теплообменник теплообменники *подогреватель *охладитель деаэратор сепаратор расширитель испаритель "
    "конденсатор ресивер бойлер котел реактор оборудование tank vessel drum filter exchanger heater cooler "
    "deaerator separator generator condenser receiver boiler column",
}
_MACHINES = "*насос *насосы *турбина *вентилятор *вентиляторы дымосос pump pumps turbine turbines fan fans"
_LINKS = frozenset(words("от до к из в на с со для за перед после через у to from of for at after before in"))


def _pattern(nouns: str) -> re.Pattern[str]:
    return re.compile("|".join(fold(noun).replace("*", ".*") for noun in nouns.split()))


_KINDS = [(kind, _pattern(nouns)) for kind, nouns in _NOUNS.items()]
_MACHINE = _pattern(_MACHINES)


class Noun(NamedTuple):
    kind: int
    vibrates: bool = False


@lru_cache(maxsize=4096)
def _noun(word: str) -> Noun | None:
    if len(word) > 40:
        return None
    if _MACHINE.fullmatch(word):
        return Noun(Kind.EQUIPMENT, True)
    return next((Noun(kind) for kind, pattern in _KINDS if pattern.fullmatch(word)), None)


def noun_of(name: str) -> Noun | None:
    """The object that the name's first line is about, reading no further than a preposition.

    That is the first such word in Russian («Кран бака») and the last in English ("Tank drain valve").
    """
    line = name.strip().split("\n", 1)[0]
    found = []
    for index, word in enumerate(words(line)):
        if word in _LINKS and index:
            break
        if noun := _noun(word):
            found.append(noun)
    if not found:
        return None
    return found[0] if re.search("[а-яА-Я]{4}", line) else found[-1]


_ONE_OBJECT = frozenset(words("труба задвижка вентиль клапан кран затвор фланец отвод тройник pipe valve flange"))


def names_one_object(text: str) -> bool:
    """Whether a row with nothing but this text is an object with no data, rather than a section's title."""
    first = words(NUMBERING.sub("", text, count=1))[:1]
    return bool(first) and first[0] in _ONE_OBJECT and any(map(str.isdigit, NUMBERING.sub("", text, count=1)))
