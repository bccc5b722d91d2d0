"""The РД's look-ups and rules. Expected figures are read or worked by hand from its tables."""

import pytest
from pytest import approx

import thermoxl
from thermoxl import InputError, ins_alpha, ins_design, ins_k_red, ins_lambda, ins_thickness, kc, norm_q


def result_of(clause, text, *case, **options):
    """The results of an explanation's steps that cite `clause` and mention `text`."""
    lines = thermoxl.ins_explain(*case, **options)
    return [line.result for line in lines if clause in line.clause and text in line.step]


@pytest.mark.parametrize(
    ("case", "options", "expected"),
    [
        ((108, 150), {}, 87),
        ((108, 150, "О"), {}, 95),
        ((120.5, 175), {}, (87 + 112 + 99 + 132) / 4),
        ((108, 150, "Т"), {}, 87 * 0.85),
        ((108, -20, "Т"), {}, 20),
        ((1020, 100), {}, 351),
        ((1021, 100), {}, 86),
        ((601, -40, "О"), {}, 23),
        ((582, -40), {}, 62 + (62 - 58)),
        ((10, 100), {}, 19 - (21 - 19)),
        ((108, 100, "О"), {"t_ambient": -5}, 66 * 1.04),
        ((108, 50, "О"), {"t_ambient": -25}, 38 * 1.06),
        ((108, 150), {"t_ambient": 35}, 87 * (1.06 + 1.03 + 1.05 + 1.02) / 4),
        ((108, 150), {"reactor": "В-320"}, 87 * (0.96 - 0.9 * 0.02)),
        ((108, -20), {"heat_cost": 0.5}, 20 * 1.22),
        (("flat", 100), {"reactor": "ЭГП-6"}, 86 * 0.86),
        ((108, 40), {}, 28 * 15 / 25),
        ((108, 5), {}, 15 - 2),
        ((108, 12, "О"), {"t_ambient": 15}, 6 * 3 / 15),
        ((32, 600), {}, 234),
        ((426, 400), {}, 561),
        ((377, 600), {}, 860),
    ],
)
def test_norm_flux(case, options, expected):
    assert norm_q(*case, **options) == approx(expected)


@pytest.mark.parametrize(("case", "options"), [((108, 22), {}), ((108, 10, "О"), {}), ((108, 35, "Т"), {})])
def test_no_norm_where_heat_flows_the_other_way(case, options):
    with pytest.raises(InputError, match="no norm"):
        norm_q(*case, **options)


@pytest.mark.parametrize(
    ("case", "options", "expected"),
    [
        ((35, 580), {}, "23 is printed, 234 is used"),
        ((400, 420), {}, "461 is printed, 561 is used"),
        ((377, 650), {}, "doubtful 934"),
        ((10, 100), {}, "extended from its last two rows"),
        ((108, 150, None, "П", "ПК"), {}, "no colder than the air"),
        ((108, 90, None, "П", "ЗПТ"), {"t_end": 80, "flow": 900, "length": 90, "medium": "вода"}, "the other way"),
        ((108, 150), {"region": "Урал"}, "plays no part"),
        ((219, 300), {"t_surface": 70}, "above the 45 °C allowed here"),
        ((219, 300, None, "О"), {"t_surface": 70}, "above the 55 °C allowed here"),
        ((219, 300), {"containment": True}, "§4.4 is not applied"),
        ((108, 150), {"t_ambient": -28}, "not outdoors"),
        ((108, 150), {"thickness": 30}, "plays no part"),
        ((108, 40), {}, "no column for 40"),
        ((108, 45), {}, "§4.1.10 requires no insulation"),
        ((108, 60, None, "О"), {}, "§4.1.10 requires no insulation"),
        ((108, 10, None, "О"), {}, "not checked against freezing"),
        ((108, 150), {"traced": True}, "heating zone"),
        ((108, 150, "mineral-mat-100"), {"vibration": True}, "§4.2.4"),
        ((108, 150, "mineral-mat-100", "ПОП"), {}, "free-access zone"),
        ((108, 310, "glass-superfine", "НП"), {}, "only below 300"),
        ((108, 100, "polyurethane-foam"), {}, "only for ductless"),
        ((108, 100, "cord"), {}, "up to 89 mm"),
        ((108, -45), {}, "§4.3.9"),
        ((108, 5), {"humidity": 40}, "counts as 60"),
        ((108, 150, None, "О"), {"wind": 2}, "5 m/s is used in place of 2"),
        ((108, 150, None, "О"), {"cover": "roofing-steel"}, "§4.2.7"),
        ((108, 150, None, "НП"), {"cover": "galvanized-steel", "containment": True}, "§4.4.6"),
        ((108, 90), {"t_ambient": 33}, "raised to 38 °C, and the surface is at 37."),
        ((18, 6, None, "Т"), {}, "held to its limit of 60 mm"),
        ((108, 10, None, "П", "ТБ"), {"t_ambient": 35}, "НП would ask for 60 mm"),
    ],
)
def test_warning(case, options, expected):
    assert expected in ins_design(*case, **options).warnings


@pytest.mark.parametrize("case", [(108, 150), (38, 550, None, "НП"), (478, 400, None, "Т"), (426, 350, None, "Т")])
def test_a_sound_case_beside_a_misprint_has_no_word_of_it(case):
    assert "printed" not in ins_design(*case).warnings


def test_past_the_limit_the_thickness_stays_and_a_material_that_fits_is_named():
    design = ins_design(108, 450)
    assert design.thickness > 160 >= ins_thickness(108, 450, "basalt-superfine")
    assert "over the limit of 160 mm (table 2)" in design.warnings
    assert "(basalt-superfine)" in design.warnings
    assert "no mat" in ins_design(108, 640).warnings
    assert "limit" not in ins_design(108, 640, None, "О").warnings


def test_coefficients():
    assert list(ins_k_red([159, 168.3, 194, 3000])) == [1.2, 1.2, 1.15, 1.15]
    assert list(ins_k_red(108, ["hanging", "nonmetal-base", "nonmetal-deck"])) == [1.05, 1.2, 2.0]
    assert ins_k_red(108, wall=6, wall_conductivity=0.4) == 1.7
    assert ins_k_red(108, wall=6, wall_conductivity=50) == 1.2
    assert ins_k_red(800, kind="equipment") == ins_k_red("flat") == 1.1
    assert ins_k_red("1100x500") == 1.15
    assert list(ins_alpha("П", ["НП", "ТБ", "ПК"])) == [7, 6, 4]
    assert list(ins_alpha("П", ["НП", "ТБ", "ПК"], cover="plaster", orientation="vertical")) == [12, 11, 7]
    assert list(ins_alpha("О", wind=[5, 7.5, 15])) == [20, 23, 35]
    assert list(ins_alpha("О", d=[1020, 1220], t=100)) == [26, 35]
    assert ins_lambda("mineral-mat-100", 155) == approx(0.043 + 0.00022 * 100)
    assert ins_lambda("glass-superfine", 200, "О", "ЗСТ", t_end=190) == approx(0.033 + 0.00023 * 100)


def test_compaction():
    assert list(kc(["mineral-mat-100", "basalt-superfine", "cord", "polyurethane-foam"])) == [1.2, 1.5, 1, 1]
    assert kc("basalt-superfine", [720, 820], product_density=19) == approx([3.2, 2.0])
    assert kc("basalt-superfine", 108, product_density=37.5) == approx((3.2 + 1.5) / 2)
    assert thermoxl.ins_product_thickness(108, 50, "basalt-superfine") == approx(50 * 1.5 * 158 / 208)
    assert thermoxl.ins_product_thickness(57, 50) == 50  # the factor of (22) is below one
    assert thermoxl.ins_product_thickness("flat", 50) == approx(60)
    with pytest.raises(InputError, match="19…56"):
        kc("basalt-superfine", 108, product_density=80)
    with pytest.raises(InputError, match="depends on the diameter"):
        kc("basalt-superfine", product_density=30)


def test_default_material_follows_the_zone_and_vibration():
    basalt = thermoxl.ins_thickness_raw(108, 150, "basalt-superfine")
    assert thermoxl.ins_thickness_raw(108, 150, None, "НП") == basalt
    assert thermoxl.ins_thickness_raw(108, 150, vibration=True) == basalt
    assert thermoxl.ins_thickness_raw(108, 150) > basalt


@pytest.mark.parametrize(
    ("t", "location", "options", "air", "limit"),
    [
        (101, "П", {}, 25, 45),
        (100, "П", {}, 25, 35),
        (90, "П", {"t_max": 150, "t_ambient": 18}, 18, 45),
        (150, "ППП", {"t_ambient": 18}, 25, 45),
        (150, "ПОП", {}, 25, 60),
        (150, "Т", {}, 40, 45),
        (150, "О", {"t_ambient": -30}, 25, 55),
        (150, "О", {"t_ambient": 32, "cover": "plaster"}, 32, 60),
        (150, "О", {"accessible": False, "t_summer": 28}, 28, 75),
        (150, "НП", {"t_surface": 70}, 25, 70),
    ],
)
def test_surface_criterion_takes_its_air_and_limit(t, location, options, air, limit):
    t_max, alpha = options.get("t_max", t), 11 if "cover" in options else 6
    expected = 1000 * 0.05 * (t_max - limit) / (alpha * (limit - air))  # (17)
    assert thermoxl.ins_thickness_raw("flat", t, None, location, "ТБ", conductivity=0.05, **options) == approx(expected)


def test_outdoors_each_check_takes_its_own_air():
    options = {"t_ambient": -28, "t_annual": 2, "t_summer": 27, "medium": "water", "length": 500, "flow": 2000}
    lines = thermoxl.ins_explain(108, 90, None, "О", "ЗСТ", t_end=85, **options)
    airs = [(line.result, line.step) for line in lines if line.formula == "t_e"][:3]
    assert [air for air, _ in airs] == [-28, 2, 27]
    assert "own purpose" in airs[0][1]
    assert "annual mean" in airs[1][1]
    assert "warmer of summer" in airs[2][1]


@pytest.mark.parametrize(
    ("t", "options", "expected"), [(250, {}, 1), (251, {}, 2), (-60, {}, 1), (-61, {}, 2), (200, {"t_max": 300}, 2)]
)
def test_layers(t, options, expected):
    design = ins_design(57, t, None, "О", **options)
    layers = [int(layer) for layer in design.layers.split("+")]
    assert (len(layers), sum(layers)) == (expected, design.thickness)


@pytest.mark.parametrize(
    ("t", "options", "expected"),
    [
        (11, {"t_ambient": 15}, [2]),
        (11, {"service_life": 8}, [1]),
        (-61, {"service_life": 8}, [2]),
        (15, {}, [2]),  # the dew point is 25 − 8.7
        (17, {}, []),
        (5, {"location": "О"}, []),
        (5, {"location": "О", "vapour_barrier": True}, [2]),
    ],
)
def test_vapour_barrier(t, options, expected):
    assert result_of("table 1", "Layers of vapour", 108, t, **options) == expected


@pytest.mark.parametrize(("d", "sheet"), [(290, 0.5), (291, 0.7), (540, 0.7), (541, 0.8), (1541, 1.0), ("flat", 1.0)])
def test_cover_sheet_goes_by_the_diameter_over_30_mm(d, sheet):
    assert result_of("table 3", "Sheet", d, 60, None, "О", "ТБ") == [sheet]


@pytest.mark.parametrize(
    ("t", "options", "expected"),
    [
        (400, {}, "carbon steel"),
        (401, {}, "object's own"),
        (-41, {}, "object's own"),
        (100, {"wall_material": "12Х18Н10Т"}, "stainless"),
        (100, {"location": "О", "t_winter": -41}, "stainless"),
        (100, {"t_winter": -41}, "carbon steel"),
    ],
)
def test_fasteners(t, options, expected):
    assert expected in result_of("§4.3.20", "", 108, t, **options)[0]


@pytest.mark.parametrize(
    ("d", "t", "options", "expected"),
    [
        (57, 200, {}, {"shelves": 3}),
        (48, 200, {}, {}),
        (108, 60, {}, {"brackets": 21}),  # 30 mm needs no shelves
        (377, 200, {}, {"shelves": 3, "brackets": 63}),
        (630, 200, {}, {"shelves": 3, "rings": 6, "brackets": 63}),
        (630, 120, {}, {"shelves": 3, "brackets": 63}),  # 50 mm needs no rings
        (800, 60, {"kind": "equipment"}, {"shelves": 3, "rings": 6}),
    ],
)
def test_devices_on_ten_metres_up_and_twenty_and_a_half_along(d, t, options, expected):
    lines = thermoxl.ins_explain(d, t, length_vertical=10, length_horizontal=20.5, **options)
    assert {line.step.split()[1]: line.result for line in lines if line.clause == "§4.3.19"} == expected
