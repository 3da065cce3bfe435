import math

import pytest
from hypothesis import given
from hypothesis import strategies as st
from pytest import approx

from fluidlib import InputError, solve
from fluidlib import pump_similarity as similarity
from fluidlib.pump_curves import PumpCurve
from fluidlib.pump_sets import stage_count
from fluidlib.pump_similarity import Duty


def close(value):
    return approx(value, rel=0.005)


def rating(duty):
    return dict(speed_rpm=duty.speed_rpm, flow=duty.flow, head=duty.head)


def test_stages_similar_to_a_known_pump():
    known = Duty(flow=3, head=30, speed_rpm=2000, diameter=0.3)
    shape = similarity.specific_speed_rpm(**rating(known))
    head = solve(similarity.specific_speed_rpm, shape, speed_rpm=1500, flow=5)
    diameter = solve(known.scaled, head, output="head", speed_rpm=1500)
    assert (shape, head, 200 / head, diameter) == close((270.24, 28.7366, 6.95976, 0.391487))
    assert stage_count(total_head=200, stage_head=head) == 7


def test_another_impeller_in_the_same_casing():
    old = Duty(flow=0.075, head=35, speed_rpm=1200, diameter=0.33, efficiency=0.88)
    new = old.trimmed(0.4)
    assert (old.shaft_power, new.flow, new.head, new.shaft_power) == close((29262.8, 0.0909091, 51.4233, 52113.9))


def test_specific_speed_from_a_table():
    pump = PumpCurve(
        flow=[q / 60 for q in (0, 9, 17.5, 26.5, 35, 44, 53, 62, 70.5)],
        head=[120, 119.4, 118.8, 117.3, 111.7, 98.8, 75.3, 42.6, 0],
        efficiency=[0, 0.41, 0.6, 0.74, 0.83, 0.83, 0.74, 0.51, 0],
    )
    flow, head = pump.best_flow, pump.head_at(pump.best_flow)
    assert (flow, head) == approx((0.658333, 106.32), rel=0.02)
    assert similarity.specific_speed_rev(speed_rpm=1500, flow=flow, head=head) == approx(0.110522, rel=0.03)


def test_prototype_from_its_model():
    model = Duty(flow=0.1, head=40, speed_rpm=3600, diameter=1, efficiency=0.88)
    speed = solve(model.scaled, 50, output="head", unknown="speed_rpm", diameter=15)
    full = model.scaled(15, speed_rpm=speed)
    assert (speed, full.flow, full.shaft_power) == close((268.328, 25.1558, 14021500))


def test_a_larger_slower_pump():
    small = Duty(flow=3.2, head=25, speed_rpm=1500, diameter=0.5, efficiency=0.82)
    big = small.scaled(0.8, speed_rpm=1200)
    assert (small.shaft_power, big.flow, big.head, big.shaft_power) == close((957073, 10.4858, 40.96, 5138250))
    assert [similarity.specific_speed_rev(**rating(duty)) for duty in (small, big)] == close([0.721619] * 2)
    assert similarity.specific_speed_rad(**rating(big)) == close(2 * math.pi * 0.721619)
    assert similarity.impeller_type(similarity.specific_speed_rpm(**rating(big))) == "axial"


@given(diameter=st.floats(0.05, 5), speed=st.floats(50, 5000), density=st.floats(600, 1800))
def test_similar_pumps_share_their_coefficients(diameter, speed, density):
    model = Duty(flow=0.05, head=33, speed_rpm=1450, diameter=0.32, efficiency=0.8)
    other = model.scaled(diameter, speed_rpm=speed, density=density)
    for name in ("flow_coefficient", "head_coefficient", "power_coefficient"):
        assert getattr(other, name) == approx(getattr(model, name))
    assert other.shaft_power == approx(model.power_coefficient * density * (speed / 60) ** 3 * diameter**5)
    assert similarity.specific_speed_rpm(**rating(other)) == approx(similarity.specific_speed_rpm(**rating(model)))


def test_a_whole_curve_follows_the_three_laws():
    pump = PumpCurve(flow=[0, 0.01, 0.02], head=[30, 28, 20], power=[2e3, 4e3, 5e3], npsh_required=[1, 2, 3])
    for changed, flow, head, npsh in [
        (pump.at_speed(0.9), 0.9, 0.81, 3 * 0.81),
        (pump.scaled(0.9), 0.729, 0.81, 3 * 0.81),
        (pump.trimmed(0.9), 0.9, 0.81, 2.8),
    ]:
        assert changed.head_at(0.02 * flow) == approx(20 * head)
        assert changed.shaft_power_at(0.02 * flow) == approx(5e3 * flow * head)
        assert changed.efficiency_at(0.02 * flow) == approx(9810 * 0.02 * 20 / 5e3)
        assert changed.npsh_required_at(0.02 * flow) == approx(npsh)
        assert changed.best_flow == approx(0.02 * flow)


def test_bad_input():
    with pytest.raises(InputError, match="head is 0"):
        similarity.specific_speed_rpm(speed_rpm=1450, flow=0.1, head=0)
    with pytest.raises(InputError, match="power is 4 W"):
        PumpCurve(flow=[0, 0.01], head=[30, 28], power=[2, 4])
    with pytest.raises(InputError, match="npsh_required was not given"):
        PumpCurve(flow=[0, 0.01], head=[30, 28]).npsh_required_at(0)
