import math

import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st
from pytest import approx

from fluidlib import InputError, basics, solve
from fluidlib.matching import operating_point, speed_controlled, throttled
from fluidlib.pipes import Pipe, System
from fluidlib.pump_curves import PumpCurve

SMALL = PumpCurve(
    flow=np.arange(0, 14, 2) / 1e3,
    head=[22, 24, 23.5, 21.5, 18.5, 14, 9.5],
    efficiency=[0, 0.31, 0.54, 0.72, 0.84, 0.84, 0.74],
)
DROOPING = PumpCurve.from_coefficients([30, 400, -10000])  # its peak is 34 m at 0.02 m³/s


def test_quadratic_pump_between_two_reservoirs():
    pipe = Pipe(length=70, diameter=0.3, darcy_factor=0.025, loss_coefficient=2.5)
    point = operating_point(PumpCurve.from_coefficients([22.9, 10.7, -111]), System(static_head=15, pipes=[pipe]))
    assert (pipe.head_loss(1), point.flow, point.head) == approx((85.0071, 0.229902, 19.493), rel=0.005)


def test_tabulated_pump_with_a_flooded_suction():
    pipe = Pipe(length=50, diameter=0.05, darcy_factor=0.04, loss_coefficient=0.8 + 0.85 + 1.2)
    system = System(static_head=5 - 2, pipes=[pipe])
    assert pipe.head_loss(1) == approx(566490, rel=0.005)
    assert system.head(SMALL.flow) == approx([3, 5.26596, 12.0638, 23.3936, 39.2553, 59.649, 84.5745], rel=0.005)
    point = operating_point(SMALL, system)
    assert (point.flow, point.head) == approx((0.00575969, 21.7928), rel=0.01)
    assert (point.efficiency, point.shaft_power) == approx((0.702, 1754.06), rel=0.02)


def test_large_tabulated_pump():
    pump = PumpCurve(
        flow=np.array([0, 9, 17.5, 26.5, 35, 44, 53, 62, 70.5]) / 60,
        head=[120, 119.4, 118.8, 117.3, 111.7, 98.8, 75.3, 42.6, 0],
        efficiency=[0, 0.41, 0.6, 0.74, 0.83, 0.83, 0.74, 0.51, 0],
    )
    resistance = solve(lambda resistance: System(resistance=resistance).head(0.5), 50.4)
    assert resistance == approx(201.6, rel=0.005)
    point = operating_point(pump, System(static_head=60, resistance=resistance))
    assert (point.flow, point.head) == approx((0.521332, 114.792), rel=0.01)
    assert (point.efficiency, point.shaft_power) == approx((0.804888, 729392), rel=0.02)
    assert (pump.best_flow, pump.head_at(pump.best_flow)) == approx((0.658333, 106.32), rel=0.02)


@given(st.floats(-2, 21), st.floats(10, 500), st.floats(0.03, 0.07))
def test_the_point_lies_on_both_curves(static, length, bore):
    system = System(static_head=static, pipes=[Pipe(length=length, diameter=bore, roughness=5e-5, loss_coefficient=5)])
    point = operating_point(SMALL, system)
    assert point.delivers
    assert point.head == approx(system.head(point.flow), abs=1e-8) == SMALL.head_at(point.flow)
    assert point.extrapolated == (point.flow > 0.012)


@pytest.mark.parametrize("static", [31, 33.9, 33.999])
def test_a_drooping_curve_crosses_twice(static):
    point, spread = operating_point(DROOPING, System(static_head=static)), math.sqrt((34 - static) / 10000)
    assert (point.unstable_flow, point.flow) == approx((0.02 - spread, 0.02 + spread), rel=1e-3)
    assert not point.starts


def test_no_crossing_is_a_pump_at_shut_off():
    point = operating_point(DROOPING, System(static_head=35))
    assert (point.delivers, point.flow, point.head, point.shaft_power) == (False, 0, 30, None)


@given(st.floats(0, 18), st.floats(0.3, 0.99))
def test_throttle_and_speed_control_reach_the_same_duty(static, share):
    system = System(static_head=static, resistance=2e5)
    flow = share * operating_point(SMALL, system).flow
    choked, slowed = throttled(SMALL, system, flow=flow), speed_controlled(SMALL, system, flow=flow)
    with_valve = System(static_head=static, resistance=2e5 + choked.valve_loss / flow**2)
    assert operating_point(SMALL, with_valve).flow == approx(flow)
    assert slowed.head == approx(system.head(flow))
    assert slowed.shaft_power < choked.shaft_power
    assert choked.shaft_power * choked.efficiency == approx(
        basics.water_power(flow=flow, head=slowed.head + choked.valve_loss)
    )


def test_with_no_static_head_power_goes_as_the_cube():
    system = System(resistance=3e5)
    full = operating_point(SMALL, system)
    half = speed_controlled(SMALL, system, flow=full.flow / 2)
    assert (half.relative_speed, half.shaft_power) == approx((0.5, full.shaft_power / 8))


def test_impossible_requests():
    with pytest.raises(InputError, match=r"flow is 0.01 m³/s.*valve open"):
        throttled(SMALL, System(static_head=20), flow=0.01)
    with pytest.raises(InputError, match="single number"):
        operating_point(SMALL, System(static_head=[1, 2]))
