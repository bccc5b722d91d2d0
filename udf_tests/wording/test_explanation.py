import math
import re

import pytest
from hypothesis import given

import thermoxl
from thermoxl.norms.tables import read_rows
from udf_tests.support import ROOT, cases


def on_a_calculator(numbers):
    text = numbers.replace(",", ".").replace(";", ",").replace("·", "*").replace("−", "-").replace("²", "**2")
    text = re.sub(r"\|(.*?)\|", r"abs(\1)", text).replace("⌈", "ceil(").replace("⌉", ")")
    return eval(text, {"π": math.pi, "ln": math.log, "exp": math.exp, "ceil": math.ceil})


def worked_steps(case):
    return [line for line in thermoxl.ins_explain(**case)[1:] if line.clause and line.numbers]


@pytest.mark.parametrize("method", ["norm", "exact"])
@pytest.mark.parametrize("language", ["ru", "en"])
def test_every_step_of_the_reference_cases_works_out(language, method):
    for row in read_rows(ROOT / "udf_tests/data/rd-reference-cases.csv"):
        case = {name: row[name] for name in ("d", "t", "material", "location", "purpose", "t_ambient")}
        case |= dict(option.split("=") for option in row["options"].split())
        steps = worked_steps(case | {"lang": language, "method": method})
        assert len(steps) > 10
        for line in steps:
            assert on_a_calculator(line.numbers) == pytest.approx(line.result, rel=5e-4, abs=1e-3), line


@given(cases())
def test_every_step_of_any_case_works_out(case):
    for line in worked_steps(case):
        # A difference of two five-digit figures can keep fewer digits.
        assert on_a_calculator(line.numbers) == pytest.approx(line.result, rel=0.01, abs=0.02), line


def test_inputs_say_where_they_came_from():
    lines = {line.formula: line for line in thermoxl.ins_explain(108, 150, None, "О", wind=5) if not line.clause}
    assert (lines["wind"].numbers, lines["wind"].result) == ("argument", 5)
    assert (lines["t_annual"].numbers, lines["t_annual"].result) == ("default", 5)
    assert "humidity" not in lines


def test_a_refused_input_is_explained_and_does_not_raise():
    assert "720 °C выше 650 °C" in str(thermoxl.ins_explain(108, 720, lang="ru"))
