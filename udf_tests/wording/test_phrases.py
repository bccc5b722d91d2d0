import ast
import pickle
import re
import string
import tomllib
from collections import Counter

import pytest

from thermoxl import InputError
from thermoxl.wording import Words, number, system_language
from udf_tests.support import ROOT

PACKAGE = ROOT / "thermoxl"
PHRASES = {code: phrase for code, phrase in Words("en").phrases.items() if code != "clauses"}
SAYERS = {"words", "both", "InputError", "NotationError", "Unreadable", "step", "warn", "_warn", "refuse", "reject"}


def fields(template):
    return {field for _, field, _, _ in string.Formatter().parse(template) if field}


def said():
    """(the function, the code) of every call that names a phrase."""
    for path in PACKAGE.rglob("*.py"):
        for node in ast.walk(ast.parse(path.read_text(encoding="utf-8"))):
            if isinstance(node, ast.Call) and node.args:
                name = getattr(node.func, "attr", getattr(node.func, "id", ""))
                first = node.args[0]
                for code in (first.body, first.orelse) if isinstance(first, ast.IfExp) else (first,):
                    if name in SAYERS and isinstance(code, ast.Constant) and path.name != "names.py":
                        yield name, code.value


def test_both_languages_take_the_same_figures():
    assert [code for code, phrase in PHRASES.items() if fields(phrase["ru"]) != fields(phrase["en"])] == []


def test_no_code_stands_in_two_files():
    codes = Counter(
        code for path in PACKAGE.rglob("*.toml") for code in tomllib.loads(path.read_text(encoding="utf-8"))
    )
    assert [code for code, count in codes.items() if count > 1] == []


def test_every_code_in_the_source_has_its_phrase_and_every_step_its_clause():
    calls = set(said())
    assert len(calls) > 200
    assert {code for _, code in calls} - PHRASES.keys() == set()
    steps = {code for name, code in calls if name == "step" and not code.startswith("part-")}
    cited = {code for code, phrase in PHRASES.items() if "{clause}" in phrase["en"]}
    assert [code for code in steps | cited if not Words("en").clause(code)] == []


def test_no_phrase_is_left_unused():
    source = "".join(path.read_text(encoding="utf-8") for path in PACKAGE.rglob("*.py"))
    families = tuple(re.findall(r"""f["']([a-z-]+-)\{""", source))
    assert [code for code in PHRASES if f'"{code}"' not in source and not code.startswith(families)] == []


@pytest.mark.parametrize(
    ("value", "text"), [(0.00017, "0,00017"), (0.00001234567, "0,000012346"), (98978.4, "98978"), (-0.0, "0")]
)
def test_numbers_have_five_digits_and_no_exponent(value, text):
    assert number(value, "ru") == text


@pytest.mark.parametrize(("locale", "language"), [("ru_RU.UTF-8", "ru"), ("C.UTF-8", "en"), ("de_DE", "en")])
def test_default_language_is_the_systems(monkeypatch, locale, language):
    monkeypatch.delenv("THERMOXL_LANG")
    monkeypatch.setenv("LC_ALL", locale)
    assert system_language() == language


def test_an_error_survives_a_process_pool():
    assert str(pickle.loads(pickle.dumps(InputError("parameter-twice", name="wind")))).startswith("The parameter wind")
