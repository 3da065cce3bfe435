import math

import pytest
from hypothesis import given
from hypothesis import strategies as st
from pytest import approx

from fluidlib import InputError, rotors, solve

WHIRLS = st.floats(-30, 30)
ROTORS = st.builds(
    rotors.Rotor, inlet_diameter=st.floats(0.1, 3), outlet_diameter=st.floats(0.1, 3), speed_rpm=st.floats(0, 1500),
    flow=st.floats(0, 20), inlet_whirl=WHIRLS, outlet_whirl=WHIRLS, flow_speed=st.floats(0.1, 15),
)  # fmt: skip
SHAPE = dict(inlet_diameter=0.2, outlet_diameter=0.4, speed_rpm=1200, flow=0.1, inlet_whirl=0)


def test_a_pump_has_a_negative_euler_head():
    assert rotors.Rotor(**SHAPE, outlet_whirl=17.2107).euler_head == approx(-44.093, rel=1e-4)


def test_whirl_for_a_head():
    assert solve(rotors.Rotor, -44.093, output="euler_head", **SHAPE) == approx(17.2107, rel=1e-4)


@given(ROTORS)
def test_power_is_torque_times_speed(rotor):
    assert rotor.power == approx(rotor.torque * rotor.speed_rpm * math.pi / 30, abs=1e-4)


@given(ROTORS)
def test_speed_and_pressure_make_up_the_euler_head(rotor):
    assert rotor.kinetic_head + rotor.pressure_head == approx(rotor.euler_head, abs=1e-8)


@given(ROTORS)
def test_triangles_close(rotor):
    for edge in (rotor.inlet, rotor.outlet):
        alpha, beta = math.radians(edge.absolute_angle_deg), math.radians(edge.relative_angle_deg)
        along = edge.absolute_speed * math.cos(alpha) + edge.relative_speed * math.cos(beta)
        assert along == approx(edge.blade_speed, abs=1e-9)
        assert edge.absolute_speed * math.sin(alpha) == approx(edge.relative_speed * math.sin(beta))


def test_a_negative_diameter_is_refused():
    with pytest.raises(InputError, match=r"outlet_diameter is -1.*greater than 0"):
        rotors.Rotor(**SHAPE | dict(outlet_diameter=-1), outlet_whirl=0)
