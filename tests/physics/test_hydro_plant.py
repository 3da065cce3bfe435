import math

import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st
from pytest import approx

from fluidlib import InputError, solve
from fluidlib.hydro_plant import Plant

SITE = dict(gross_head=200, penstock_length=981, darcy_factor=0.02)  # at 1 m of bore, h_f = V²
SHARES = st.floats(0.5, 1)


def test_heads_and_powers():
    plant = Plant(
        **SITE, penstock_diameter=1, flow=math.pi, volumetric_efficiency=0.98, hydraulic_efficiency=0.9,
        mechanical_efficiency=0.95,
    )  # fmt: skip
    assert (plant.penstock_loss, plant.net_head, plant.euler_head) == approx((16, 184, 165.6))
    assert plant.shaft_power == approx(0.8379 * 9810 * math.pi * 184)
    assert plant.plant_efficiency == approx(0.8379 * 0.92)


@given(st.floats(0.01, 7), st.floats(0, 5), SHARES, SHARES, SHARES)
def test_the_energy_line_balances(flow, fittings, volumetric, hydraulic, mechanical):
    plant = Plant(
        **SITE, penstock_diameter=1, flow=flow, loss_coefficient=fittings, volumetric_efficiency=volumetric,
        hydraulic_efficiency=hydraulic, mechanical_efficiency=mechanical,
    )  # fmt: skip
    in_runner = volumetric * flow * (plant.net_head - plant.euler_head)
    lost = 9810 * (flow * plant.penstock_loss + in_runner) + plant.leakage_power + (1 - mechanical) * plant.runner_power
    assert plant.shaft_power + lost == approx(plant.gross_power)
    assert 0 < plant.plant_efficiency <= plant.overall_efficiency <= 1


def test_power_peaks_where_a_third_is_lost():
    plant = Plant(**SITE, penstock_diameter=1, flow=np.linspace(0, 11, 5001))
    assert plant.penstock_loss[plant.shaft_power.argmax()] == approx(200 / 3, rel=1e-3)


def test_penstock_for_a_net_head():
    assert solve(Plant, 184, output="net_head", flow=math.pi, **SITE) == approx(1)


def test_two_flows_give_one_power():
    wanted = 9810 * math.pi * 184
    with pytest.raises(InputError, match="More than one flow"):
        solve(Plant, wanted, output="shaft_power", penstock_diameter=1, **SITE)
    assert solve(Plant, wanted, output="shaft_power", between=(0, 6), penstock_diameter=1, **SITE) == approx(math.pi)


def test_impossible_plants_are_refused():
    with pytest.raises(InputError, match=r"flow is 12 .* gross_head, 200 m"):
        Plant(**SITE, penstock_diameter=1, flow=12)
    with pytest.raises(InputError, match=r"hydraulic_efficiency is 90.*at most 1"):
        Plant(**SITE, penstock_diameter=1, flow=1, hydraulic_efficiency=90)
