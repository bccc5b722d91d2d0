"""Column headings to parameters, and to the other columns that a list may have."""

import re
from collections.abc import Sequence
from typing import NamedTuple

from thermoxl.cases.text import Text
from thermoxl.notation.codes import find_parameter
from thermoxl.notation.text import fold, key
from thermoxl.notation.units import is_unit

# Columns that are not parameters: their title, and other spellings.
TEXT_COLUMNS = {
    "name": (
        Text("Наименование", "Name"),
        "наименование изолируемых объектов|объект|линия|item|description|line|tag",
    ),
    "position": (Text("Позиция", "Position"), "поз|№|№ п/п|п/п|номер|no|#|pos|item no"),
    "section": (Text("Раздел", "Section"), "система|system"),
    "conditions": (Text("Место, назначение, воздух", "Location, purpose, air"), "условия|conditions"),
    "dn": (Text("Условный проход", "Nominal bore"), "ду|dy|dу|dn|условный диаметр|диаметр условный"),
    "inches": (Text("Размер в дюймах", "Size in inches"), "nps"),
    "drawing": (Text("Чертёж", "Drawing"), "обозначение технологического чертежа"),
    "grade": (Text("Марка материала", "Material grade"), "обозначение марки материала|марка стали|grade"),
    "file": (Text("Файл", "File"), "обозначение файла"),
    "note": (Text("Примечание", "Note"), "примечания|прим|статус|notes|remark|remarks|comment|status"),
}
_TEXT_INDEX = {
    key(spelling): name
    for name, (title, aliases) in TEXT_COLUMNS.items()
    for spelling in (name, *title, *aliases.split("|"))
}

_TEMPERATURE = "температ|^темп|temp|^t(сред|теплон|раб|расч|возд|окр|amb|oper)"
_AIR = "возд|окр|ambient|amb$|air"
_NOT_MEDIUM = "поверх|стенк|грунт|обрат|замерз|точк|лет|зим|среднегод|миним|surface|wall|soil|return|freez|dew|min"
_LOCATION = "мест.*(полож|установ|проклад)|прокладк|размещен|location"
_INSULATION = "изоляци|insul"
# For the main columns only: the stems that a heading must all have, and those it must not. First match wins.
_RULES = [
    (name, [re.compile(fold(stem)) for stem in stems], re.compile(fold(barred or "(?!)")))
    for name, stems, barred in (
        ("conditions", (_LOCATION, "назнач|purpose|" + _AIR), ""),
        (
            "name",
            ("^наименование|name$|description",),
            "материал|сред|веществ|теплонос|файл|material|fluid|file",
        ),
        ("t_ambient", (_TEMPERATURE, _AIR), _NOT_MEDIUM),
        ("t_max", (_TEMPERATURE, "макс|max"), _NOT_MEDIUM),
        ("t_end", (_TEMPERATURE, "конеч|вконце|выход|outlet|final"), _NOT_MEDIUM),
        ("t", (_TEMPERATURE,), _NOT_MEDIUM),
        ("inches", ("диам|размер|diam|size|nps", "дюйм|inch|in$|nps"), _INSULATION),
        (
            "dn",
            ("условн|номинальн|nominal|(диаметр|diameter|size)(ду|dy|dn)$",),
            "давлен|обознач|толщ|pressure|thick",
        ),
        ("d", ("диаметр|diameter|типоразмер",), "внутр|inner|inside|" + _INSULATION),
        ("length_vertical", ("длин|участ|length", "верт|vertical"), ""),
        ("length_horizontal", ("длин|участ|length", "гориз|horizontal"), ""),
        ("length", ("длина|протяженн|length",), "отвод|эквив|арматур|фланц|valve|flange|equiv"),
        ("quantity", ("^колич|^колво",), "сло|опор|отвод|арматур|фланц|стык|конденс"),
        ("cover", ("покрыт|покров|cladding|jacket",), "толщ|площ|поверх|антикор|thick|area"),
        (
            "wall_material",
            ("материал|material", "труб|объект|оборуд|стенк|корпус|pipe|object|wall"),
            "изоляци|марк",
        ),
        ("material", ("материал|material|тип|марка|type", _INSULATION), "толщ|плотн|thick"),
        ("location", (_LOCATION,), ""),
        ("purpose", ("назначениеизол|назначениетепл",), ""),
    )
]
_OPERATING, _DESIGN = re.compile(fold("раб|oper")), re.compile(fold("расч|design"))
_UNIT = re.compile(
    r"(?P<rest>.*?)\s*(?:,\s*(?P<a>[^,]+)|\((?P<b>.+)\)|\[(?P<c>.+)\]|\s(?P<d>[^\s]*[°º˚℃/][^\s]*|мм|mm))"
)


class Heading(NamedTuple):
    """`unit` is as typed. Of two columns with one `name`, the higher `rank` is read."""

    name: str
    unit: str
    rank: int


def _split_unit(text: str) -> tuple[str, str]:
    text = " ".join(text.split())
    if is_unit(text) and not _exactly(text):
        return "", text
    match = _UNIT.fullmatch(text)
    unit = match and (match["a"] or match["b"] or match["c"] or match["d"])
    return (match["rest"], unit) if match and unit and is_unit(unit) else (text, "")


def _exactly(text: str) -> str | None:
    if key(text) in _TEXT_INDEX:
        return _TEXT_INDEX[key(text)]
    parameter = find_parameter(text)
    return parameter.name if parameter else None


def read_heading(parts: Sequence[str]) -> Heading | None:
    """`parts` are the header's rows over one column, top first."""
    split = [_split_unit(part) for part in parts if len(part) < 300]
    texts = [text for text, _ in split if text]
    unit = next((unit for _, unit in reversed(split) if unit), "")
    if not texts:
        return None
    whole = " ".join(texts)
    if name := _exactly(whole):
        return Heading(name, unit, 3)
    # «Расход (flow)», «Опоры / Supports», «Ветер v»
    halves = re.fullmatch(r"(.+?)\s*(?:\((\w+)\)|\s/\s(.+)|\s[A-Za-zα-ω]\w?)", whole)
    if halves and (name := _exactly(halves[1])) and _exactly(halves[2] or halves[3] or name) == name:
        return Heading(name, unit, 3)
    folded = key(whole)
    for name, stems, barred in _RULES:
        if all(stem.search(folded) for stem in stems) and not barred.search(folded):
            return Heading(name, unit, 2 if _OPERATING.search(folded) else 0 if _DESIGN.search(folded) else 1)
    if len(texts) > 1 and (name := _exactly(texts[-1])) and name not in ("t", "d"):
        return Heading(name, unit, 1)
    return None
