import math

import pytest
from hypothesis import given
from hypothesis import strategies as st
from pytest import approx

from fluidlib import InputError, pipes, solve
from fluidlib.pipes import Pipe, System


def test_laminar_loss_is_hagen_and_poiseuille():
    pipe = Pipe(length=30, diameter=0.05, roughness=1e-3, kinematic_viscosity=2e-4, loss_coefficient=3)
    assert pipes.regime(pipe.reynolds(0.002)) == "laminar"
    assert pipe.wall_loss(0.002) == approx(128 * 2e-4 * 30 * 0.002 / (math.pi * 9.81 * 0.05**4))


@given(coefficient=st.floats(0, 30), flow=st.floats(1e-4, 0.1))
def test_both_ways_of_counting_fittings_agree(coefficient, flow):
    bare = dict(length=50, diameter=0.1, roughness=pipes.ROUGHNESS["steel"])
    length = pipes.equivalent_length(coefficient, diameter=0.1, darcy_factor=Pipe(**bare).darcy_factor_at(flow))
    by_length, by_coefficient = Pipe(equivalent_length=length, **bare), Pipe(loss_coefficient=coefficient, **bare)
    assert by_length.head_loss(flow) == approx(by_coefficient.head_loss(flow))


def test_a_pressurised_tank_is_a_higher_one():
    assert System(static_head=5, pressure_rise=98100, density=800).head(0) == approx(17.5)


def test_bore_for_a_permitted_loss():
    bore = solve(lambda diameter: Pipe(length=200, diameter=diameter, darcy_factor=0.02).head_loss(0.03), 5)
    assert bore == approx((8 * 0.02 * 200 * 0.03**2 / (math.pi**2 * 9.81 * 5)) ** 0.2)


def test_bad_input():
    with pytest.raises(InputError, match="equivalent_length is -1"):
        Pipe(length=1, diameter=0.1, equivalent_length=-1)
