import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st
from pytest import approx

from fluidlib import InputError, impeller, solve
from fluidlib.impeller import Impeller

PUMP = dict(outlet_diameter=0.3, outlet_width=0.02, outlet_angle_deg=30, speed_rpm=1450, flow=0.05)


def close(value):
    return approx(value, rel=0.005)


def test_euler_head_from_both_vane_angles():
    shape = dict(inlet_diameter=0.2, outlet_diameter=0.4, outlet_width=0.05, outlet_angle_deg=30, speed_rpm=1200)
    pump = Impeller(flow=solve(Impeller, 20, output="inlet.relative_angle_deg", **shape), **shape)
    assert (pump.inlet.blade_speed, pump.outlet.blade_speed) == close((12.5664, 25.1327))
    assert (pump.outlet.flow_speed, pump.outlet.whirl, pump.euler_head) == close((4.57378, 17.2107, 44.093))


def test_vane_angle_from_a_measured_head():
    known = dict(flow=0.118, speed_rpm=1450, outlet_diameter=0.25, outlet_width=0.05, manometric_efficiency=0.75)
    angle = solve(Impeller, 25, output="manometric_head", **known)
    outlet = Impeller(outlet_angle_deg=angle, **known).outlet
    assert (outlet.blade_speed, outlet.flow_speed, outlet.whirl, angle) == close((18.9805, 3.00485, 17.2282, 59.7524))


def test_flow_against_a_head():
    known = dict(
        speed_rpm=1000, outlet_angle_deg=30, outlet_diameter=0.3, outlet_width=0.05, manometric_efficiency=0.95
    )
    flow = solve(Impeller, 14.5, output="manometric_head", **known)
    outlet = Impeller(flow=flow, **known).outlet
    assert (outlet.blade_speed, outlet.whirl, outlet.flow_speed, flow) == close((15.708, 9.53221, 3.56557, 0.168024))


def test_diameter_for_a_duty_with_blockage_slip_and_casing_recovery():
    known = dict(flow=0.05, speed_rpm=1450, outlet_width=0.02, outlet_angle_deg=30)
    diameter = solve(
        Impeller, 30, output="manometric_head", blockage=0.1, slip_factor=0.85, casing_recovery=0.5, **known
    )
    blade, through = np.pi * diameter * 1450 / 60, 0.05 / (0.9 * np.pi * diameter * 0.02)
    whirl = 0.85 * blade - through * 3**0.5
    assert blade * whirl / 9.81 - 0.5 * (whirl**2 + through**2) / 19.62 == approx(30)


def test_the_two_ways_of_stating_slip():
    ideal = Impeller(**PUMP).outlet
    assert Impeller(whirl_ratio=0.8, **PUMP).outlet.whirl == approx(0.8 * ideal.whirl)
    assert Impeller(slip_factor=0.8, **PUMP).outlet.whirl == approx(ideal.whirl - 0.2 * ideal.blade_speed)
    assert impeller.wiesner_slip_factor(vanes=10, outlet_angle_deg=90) == approx(0.8005, abs=1e-4)


def test_starting_speed():
    expected = 60 / np.pi * np.sqrt(2 * 9.81 * 30 / (0.36 - 0.09))
    assert impeller.starting_speed_rpm(head=30, inlet_diameter=0.3, outlet_diameter=0.6) == approx(expected)


@given(angle=st.floats(10, 170), flow=st.floats(0, 0.4), recovery=st.floats(0, 1), width=st.floats(0.02, 0.06))
def test_triangles_close_and_energy_balances(angle, flow, recovery, width):
    losses = dict(casing_recovery=recovery, volumetric_efficiency=0.97, mechanical_efficiency=0.95)
    pump = Impeller(**PUMP | dict(outlet_angle_deg=angle, flow=flow), inlet_diameter=0.12, inlet_width=width, **losses)
    inlet, outlet = pump.inlet, pump.outlet
    spin = outlet.blade_speed**2 - inlet.blade_speed**2
    diffusion = inlet.relative_speed**2 - outlet.relative_speed**2
    assert pump.pressure_head_rise == approx((spin + diffusion) / 19.62, abs=1e-8)
    assert 0 <= pump.overall_efficiency <= pump.hydraulic_efficiency <= 1
    if flow > 1e-6:
        assert outlet.relative_angle_deg == approx(angle)
    if pump.manometric_head > 0:
        assert pump.overall_efficiency * pump.shaft_power == approx(9810 * flow * pump.manometric_head)


@pytest.mark.parametrize(
    ("bad", "words"),
    [
        (dict(outlet_angle_deg=180), "outlet_angle_deg is 180"),
        (dict(inlet_diameter=0.4), "less than outlet_diameter"),
        (dict(inlet_width=0.04), "needs an inlet_diameter"),
        (dict(manometric_efficiency=75), "not a percentage"),
        (dict(manometric_efficiency=0.8, casing_recovery=0.5), "give one"),
    ],
)
def test_bad_input(bad, words):
    with pytest.raises(InputError, match=words):
        Impeller(**PUMP | bad)
