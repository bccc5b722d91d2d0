"""A call as a cell makes it: positional arguments, then name, value pairs or blocks of them."""

from collections.abc import Sequence
from typing import Any

import numpy as np

from thermoxl.cases.text import Typed
from thermoxl.functions.catalogue import FUNCTIONS
from thermoxl.functions.declaration import Function, add_argument
from thermoxl.notation.text import as_text, is_blank, key
from thermoxl.wording import InputError

MOST_PAIRS = 10
_BY_KEY = {key(name): function for function in FUNCTIONS.values() for name in (function.name, *function.aliases)}


def find_function(name: str) -> Function:
    """In any case, and with look-alike letters: КС typed in Cyrillic is KC."""
    if key(name) not in _BY_KEY:
        raise InputError("unknown-function", name=Typed(name), known=list(FUNCTIONS))
    return _BY_KEY[key(name)]


def bind(function: Function, values: Sequence[Any]) -> dict[str, Any]:
    """Name the values of a call. None is a skipped argument. A pair beats a block of settings."""
    names = function.arguments
    arguments = {name: value for name, value in zip(names, values, strict=False) if not is_blank(value)}
    rest = list(values[len(names) :])
    blocks: dict[str, Any] = {}
    pairs = 0
    while rest:
        name = rest.pop(0)
        if isinstance(name, np.ndarray) and name.ndim == 2 and name.shape[1] == 2:
            for setting, value in name.tolist():
                if not is_blank(setting):
                    add_argument(blocks, as_text(setting), None if is_blank(value) else value)
        elif name is not None:
            if not rest or not isinstance(name, str):
                raise InputError("unpaired-option", function=function.name, count=len(names), name=Typed(as_text(name)))
            add_argument(arguments, name, rest.pop(0))
            pairs += 1
    if pairs > MOST_PAIRS:
        raise InputError("too-many-pairs", function=function.name, most=MOST_PAIRS)
    return blocks | arguments
