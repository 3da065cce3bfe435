import numpy as np
import pytest
from fluids.atmosphere import ATMOSPHERE_1976
from pytest import approx

from fluidlib import InputError, solve, water


@pytest.mark.parametrize(
    ("celsius", "vapour_kpa", "density", "viscosity_mpa_s"),
    [
        (0.01, 0.6117, 999.8, 1.792),
        (20, 2.339, 998.2, 1.002),
        (50, 12.35, 988.0, 0.547),
        (80, 47.41, 971.8, 0.354),
        (100, 101.42, 958.4, 0.282),
        (150, 476.2, 917.0, 0.183),
    ],
)
def test_steam_table_values(celsius, vapour_kpa, density, viscosity_mpa_s):
    kelvin = celsius + 273.15
    assert water.vapour_pressure(kelvin) == approx(1e3 * vapour_kpa, rel=5e-4)
    assert water.density(kelvin) == approx(density, rel=5e-4)
    assert water.kinematic_viscosity(kelvin) == approx(1e-3 * viscosity_mpa_s / density, rel=5e-3)


def test_water_is_densest_near_four_degrees():
    celsius = np.arange(0, 11)
    assert water.density(celsius + 273.15).argmax() == 4


@pytest.mark.parametrize("altitude", [-400, 0, 1500, 4000])
def test_the_standard_atmosphere(altitude):
    assert water.atmospheric_pressure(altitude) == approx(ATMOSPHERE_1976(altitude).P, rel=1e-3)


def test_boiling_point_on_a_mountain():
    assert solve(water.vapour_pressure, water.atmospheric_pressure(3000)) == approx(273.15 + 90, abs=0.1)


def test_celsius_for_kelvin_is_refused():
    with pytest.raises(InputError, match=r"temperature is 20.*kelvin"):
        water.vapour_pressure(20)
