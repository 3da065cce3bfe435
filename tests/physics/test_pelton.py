from dataclasses import replace

import pytest
from hypothesis import given
from hypothesis import strategies as st
from pytest import approx
from scipy.optimize import brentq, minimize_scalar

from fluidlib import InputError, basics, pelton

TEXTBOOK = 0.005


@st.composite
def wheels(draw):
    head, coefficient = draw(st.floats(10, 1500)), draw(st.floats(0.9, 1))
    return pelton.Wheel(
        net_head=head,
        flow=draw(st.floats(0.01, 10)),
        bucket_speed=draw(st.floats(0, 1)) * pelton.jet_speed(head, velocity_coefficient=coefficient),
        deflection_deg=draw(st.floats(90, 180)),
        velocity_retention=draw(st.floats(0.5, 1)),
        velocity_coefficient=coefficient,
        windage=draw(st.floats(0.001, 0.1)),
    )


def test_slow_wheel_on_a_low_head():
    wheel = pelton.Wheel(net_head=30, flow=0.7, bucket_speed=10, deflection_deg=160, velocity_coefficient=0.98)
    got = wheel.jet_speed, wheel.inlet.relative_speed, -wheel.outlet.whirl, wheel.power, wheel.efficiency_on_jet
    assert got == approx((23.7759, 13.7759, 2.94507, 187047, 0.945386), rel=TEXTBOOK)


def test_wheel_of_known_size_on_a_high_head():
    speed = basics.rim_speed(diameter=1, speed_rpm=1000)
    wheel = pelton.Wheel(net_head=700, flow=0.1, bucket_speed=speed, deflection_deg=180 - 15, velocity_coefficient=1)
    got = speed, wheel.jet_speed, -wheel.outlet.whirl, wheel.water_power, wheel.efficiency_on_jet
    assert got == approx((52.3599, 117.192, 10.2633, 686700, 0.971829), rel=TEXTBOOK)
    assert wheel.speed_rpm(1) == approx(1000)
    assert wheel.torque(1) * basics.angular_speed(1000) == approx(wheel.power)


@given(wheels())
def test_every_watt_is_accounted_for(wheel):
    parts = wheel.shaft_power + wheel.windage_loss + wheel.exit_loss + wheel.bucket_loss + wheel.nozzle_loss
    assert parts == approx(1000 * 9.81 * wheel.flow * wheel.net_head)
    assert -1e-12 <= wheel.efficiency_on_head <= wheel.efficiency_on_jet + 1e-12 <= 1 + 2e-12


@given(wheels())
def test_the_triangles_agree_with_the_parabola(wheel):
    bucket = dict(deflection_deg=wheel.deflection_deg, velocity_retention=wheel.velocity_retention)
    assert wheel.efficiency_on_jet == approx(pelton.wheel_efficiency(wheel.speed_ratio, **bucket), abs=1e-12)
    assert wheel.outlet.relative_speed == approx(wheel.velocity_retention * wheel.inlet.relative_speed, abs=1e-9)


@given(wheels())
def test_best_and_runaway_speeds_by_search(wheel):
    def at(ratio):
        return replace(wheel, bucket_speed=ratio * wheel.jet_speed)

    assert minimize_scalar(lambda x: -at(x).power, bounds=(0, 1)).x == approx(0.5, abs=1e-4)
    assert minimize_scalar(lambda x: -at(x).shaft_power, bounds=(0, 1)).x == approx(wheel.best_speed_ratio, abs=1e-4)
    assert brentq(lambda x: at(x).shaft_power, 0.1, 1) == approx(wheel.runaway_speed_ratio)


def test_a_bucket_cannot_outrun_its_jet():
    with pytest.raises(InputError, match=r"bucket_speed is 30 m/s.*23.77"):
        pelton.Wheel(net_head=30, flow=1, bucket_speed=30)
