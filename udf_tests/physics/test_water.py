import numpy as np
import pytest

from thermoxl.physics import water

ROW = np.array([True])


def test_verification_values_of_iapws_if97():
    # The formulation publishes these for checking programs.
    pressure, t = np.array([3.0]), np.array([300 - 273.15])
    assert water.density(pressure, t, ROW)[0] == pytest.approx(1 / 0.100215168e-2)
    assert water.heat_capacity(pressure, t, ROW)[0] == pytest.approx(4.17301218)
    assert water.enthalpy(np.array([30.0]), np.array([700 - 273.15]), ROW)[0] == pytest.approx(2631.49474)
    assert water.boiling_point(np.array([1.0]), ROW)[0] == pytest.approx(453.035632 - 273.15)


def test_a_state_outside_the_formulation_is_nan_and_not_an_error_code():
    assert np.isnan(water.density(np.array([np.nan]), np.array([-20.0]), ROW)[0])
    assert np.isnan(water.heat_of_condensation(np.array([400.0]), ROW)[0])
