import pytest
from hypothesis import given
from hypothesis import strategies as st
from pytest import approx

from fluidlib import InputError, solve
from fluidlib.turbine_selection import Duty, machine_for, moody_efficiency, specific_speed

TEXTBOOK = 0.005
DUTY = Duty(net_head=25, flow=9, speed_rpm=200, overall_efficiency=0.9)
DUTIES = st.builds(
    Duty, net_head=st.floats(2, 1500), flow=st.floats(0.01, 500), speed_rpm=st.floats(50, 1500),
    overall_efficiency=st.floats(0.5, 1),
)  # fmt: skip


def test_power_and_kind_of_a_medium_head_turbine():
    assert (DUTY.shaft_power, DUTY.specific_speed) == approx((1986520, 159.46), rel=TEXTBOOK)
    assert machine_for(DUTY.specific_speed) == "Francis"
    assert DUTY.dimensionless_specific_speed == approx(159.46 / 166, rel=TEXTBOOK)
    assert (DUTY.unit_speed, DUTY.unit_flow, DUTY.unit_power) == approx((40, 1.8, 1986525 / 125))


def test_bands():
    kinds = [machine_for(speed) for speed in (8, 20, 40, 240, 260, 900)]
    assert kinds == [None, "Single-jet Pelton", "Multi-jet Pelton", "Francis", "Kaplan", None]


@given(DUTIES, st.floats(1, 1000), st.floats(0.05, 20))
def test_similar_machines_share_their_specific_speed(duty, head, scale):
    assert duty.similar(net_head=head, scale=scale).specific_speed == approx(duty.specific_speed)


@given(DUTIES, st.floats(1, 1000))
def test_one_machine_keeps_its_unit_quantities(duty, head):
    other = duty.similar(net_head=head)
    assert (other.unit_speed, other.unit_flow, other.unit_power) == approx(
        (duty.unit_speed, duty.unit_flow, duty.unit_power)
    )


@given(st.floats(0.5, 1), st.floats(1, 100))
def test_stepping_up_never_passes_one(efficiency, scale):
    assert efficiency - 1e-12 <= moody_efficiency(efficiency, scale=scale) <= 1


def test_prototype_from_its_model():
    full = DUTY.similar(net_head=100, scale=32, step_up=True)
    assert (full.speed_rpm, full.flow, full.overall_efficiency) == approx((12.5, 18 * 1024, 0.95))


def test_scale_and_speed_for_a_duty():
    assert solve(DUTY.similar, 72 * 1986525, unknown="scale", output="shaft_power", net_head=100) == approx(3)
    assert solve(specific_speed, 159.46, shaft_power=1986525, net_head=25) == approx(200, rel=1e-4)


def test_impossible_duties_are_refused():
    with pytest.raises(InputError, match=r"net_head is 0.*greater than 0"):
        DUTY.similar(net_head=0)
    with pytest.raises(InputError, match=r"model_efficiency is 88.*a fraction"):
        moody_efficiency(88, scale=5)
