import ht
import numpy as np
import pytest
from hypothesis import given

from thermoxl.physics import conduction
from thermoxl.physics.conduction import Conductivity
from udf_tests.support import between


def one(value):
    return np.array([value])


@given(between(10, 1900), between(1, 300), between(30, 650), between(4, 50))
def test_flux_with_a_rising_conductivity_is_what_ht_gives_at_the_mean_temperature(d, thickness, t, alpha):
    d, thickness, flat = d / 1000, thickness / 1000, one(False)
    film = conduction.film_resistance(one(d + 2 * thickness), one(alpha), flat)
    layer = conduction.shape_factor(one(d), one(thickness), flat)
    q = conduction.flux(one(t), one(20.0), Conductivity(one(0.04), one(0.0002)), layer, one(0.0), film)[0]

    t_surface = 20 + q * film[0]
    conductivity = 0.04 + 0.0002 * (t + t_surface) / 2
    assert q == pytest.approx(ht.cylindrical_heat_transfer(t, 20, 1e15, alpha, d, [thickness], [conductivity])["Q"])


@given(between(0.1, 500))
def test_log_ratio_solves_its_equation(product):
    log_ratio = conduction.log_ratio_for_product(one(product), one(True))[0]
    assert np.exp(log_ratio) * log_ratio == pytest.approx(product)


def test_below_the_critical_diameter_the_thicker_of_two_layers_is_chosen():
    # 6 mm under λ 0.1 and α 5: the critical diameter is 40 mm, and the bare pipe's resistance is 10.6.
    law = Conductivity(one(0.1), one(0.0))
    outer, _ = conduction.settle_layer(one(0.006), one(100.0), one(20.0), law, one(5.0), one(0.0), one(6.0), one(False))
    assert outer[0] > 0.04
    assert np.log(outer[0] / 0.006) / (2 * np.pi * 0.1) + 1 / (5 * np.pi * outer[0]) == pytest.approx(6)
