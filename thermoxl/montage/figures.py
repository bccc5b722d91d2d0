"""Columns of results as plain lists, with None where a row has no figure."""

from collections.abc import Sequence

import numpy as np

from thermoxl.cases.choices import Option
from thermoxl.physics import Array, Codes, Mask


def numbers(values: Array, rows: Mask) -> list[float | None]:
    known = (rows & np.isfinite(values)).tolist()
    return [value if has else None for value, has in zip(values.tolist(), known, strict=True)]


def texts(options: Sequence[str], codes: Codes | Mask, rows: Mask) -> list[str | None]:
    return [options[code] if has else None for code, has in zip(codes.tolist(), rows.tolist(), strict=True)]


def ids(options: Sequence[Option], codes: Codes, rows: Mask) -> list[str | None]:
    return texts([option.id for option in options], codes, rows)
