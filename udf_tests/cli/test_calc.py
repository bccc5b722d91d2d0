import json

import pytest

from thermoxl.functions.catalogue import FUNCTIONS


@pytest.mark.parametrize(
    ("formula", "expected"),
    [
        ("INS_THICKNESS(108, 150)", "50"),
        ("=ins_thickness(108;150)", "50"),
        ('NORM_Q("Ду100"; 150,0; "О"; "t_ambient"; 5)', "95"),
        ("NORM_Q(108, 100, О, t_ambient, -5)", "68.64"),
        ('NORM_Q(108, 100, , {"location", "О"; "t_annual", 0}, "t_annual", 5)', "66"),
        ('КС("basalt-superfine")', "1.5"),
        ('INS_KC("М1-100")', "1.2"),
        ("NORM_Q({57;108}, {100,150})", "39\t60\n57\t87"),
        ("NORM_Q({57:108}; {100;150})", "39\t60\n57\t87"),
        ("INS_PRODUCT_THICKNESS(flat, INS_THICKNESS(108, 150))", "60"),
        ('INS_THICKNESS(108, 150, , , , "vibration", FALSE)', "50"),
    ],
)
def test_formula(run, formula, expected):
    assert run("calc", formula) == (0, expected + "\n", "")


@pytest.mark.parametrize("function", FUNCTIONS.values(), ids=FUNCTIONS)
@pytest.mark.parametrize("options", [(), ("--json",), ("--lang", "ru")])
def test_each_function_runs_its_example(run, function, options):
    status, out, _ = run("calc", function.example, *options)
    assert status == 0
    assert json.loads(out)["value"] if "--json" in options else out.strip()


@pytest.mark.parametrize(
    ("formula", "expected"),
    [
        ("INS_THICKNESS(108, 720)", "720 °C is above"),
        ("INS_THICKNESS(108, TRUE)", "not a number"),
        ("INS_THICKNESS(B2, C2)", "“B2” is not a size"),
        ("INS_THICKNESS(108, 150", "unfinished"),
        ("INS_THICKNESS(108, 150) * 2", "position"),
        ("INS_THICKNESS({1,2;3}, 150)", "position"),
        ('INS_THICKNESS(108, 150, , , , "wind")', "no partner"),
        ("SUM(1, 2)", "no function “SUM”"),
        ("__import__('os').getcwd()", "position"),
        ("KC(" * 50 + ")" * 50, "nested"),
        ("", "unfinished"),
    ],
)
def test_refused_formula(run, formula, expected):
    status, out, err = run("calc", formula)
    assert (status, out) == (2, "")
    assert expected in err


def test_a_refused_element_stays_refused_through_a_nested_call(run):
    status, out, err = run("calc", 'INS_THICKNESS(108, 150, , , , "q_norm", NORM_Q(108, {150, 720}))')
    assert (status, out) == (1, "50\t#VALUE!\n")
    assert err.startswith("[2] q_norm")


def test_a_warning_goes_to_standard_error(run):
    status, out, err = run("calc", 'INS_THICKNESS(18, 6, , "Т")', "--lang", "ru")
    assert (status, out) == (0, "60\n")
    assert "принята предельная толщина 60 мм" in err
