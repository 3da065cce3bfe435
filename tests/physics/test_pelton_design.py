import math
from dataclasses import replace

import pytest
from hypothesis import given
from hypothesis import strategies as st
from pytest import approx

from fluidlib import InputError, pipes, solve
from fluidlib.pelton_design import Design, Nozzle

TEXTBOOK = 0.005
DUTY = dict(
    shaft_power=11772e3, net_head=380, overall_efficiency=0.86, velocity_coefficient=0.985, speed_coefficient=0.45
)
PENSTOCK = dict(gross_head=300, penstock_length=1000, penstock_diameter=0.4, darcy_factor=0.02)


def test_wheel_with_jets_a_sixth_of_its_diameter():
    design = Design(**DUTY, speed_rpm=750)
    got = design.jet_speed, design.bucket_speed, design.flow, design.wheel_diameter, design.wheel_diameter / 6
    assert got == approx((85.0506, 38.8556, 3.67197, 0.98945, 0.164908), rel=TEXTBOOK)
    assert (design.flow_per_jet(6), design.jets_needed(6)) == approx((1.81657, 2.02137), rel=TEXTBOOK)
    assert round(design.jets_needed(6)) == 2
    assert replace(design, jets=2).buckets == 18


@pytest.mark.parametrize(
    ("change", "words"),
    [(dict(speed_rpm=1500), "below 10"), (dict(speed_rpm=250), "above 24"), (dict(jets=7, speed_rpm=900), "6 jets"),
     (dict(speed_coefficient=0.5), "K_u")],
)  # fmt: skip
def test_each_broken_rule_is_named(change, words):
    (rule,) = Design(**dict(shaft_power=5e6, net_head=500, speed_rpm=600, jets=2) | change).broken_rules
    assert words in rule


@given(st.floats(1e4, 1e8), st.floats(50, 1500), st.integers(1, 6))
def test_the_jets_carry_the_power(power, head, jets):
    design = Design(shaft_power=power, net_head=head, speed_rpm=500, jets=jets)
    assert 0.86 * 9810 * head * jets * math.pi / 4 * design.jet_diameter**2 * design.jet_speed == approx(power)
    assert design.jets_needed(design.jet_ratio) == approx(jets)


def test_speed_for_a_jet_ratio():
    # Two jets are √(2.02137/2) times as wide as the 0.164908 m jet of the wheel above, and D goes as 1/N.
    wanted = 750 * 0.98945 / (12 * 0.164908 * math.sqrt(2.02137 / 2))
    assert solve(Design, 12, output="jet_ratio", jets=2, **DUTY) == approx(wanted, rel=1e-4)


@given(st.floats(0.005, 0.4), st.floats(100, 5000), st.floats(0.9, 1))
def test_no_nozzle_beats_the_one_that_loses_a_third(diameter, length, coefficient):
    nozzle = Nozzle(**PENSTOCK | dict(penstock_length=length), jet_diameter=diameter, velocity_coefficient=coefficient)
    best = replace(nozzle, jet_diameter=nozzle.best_jet_diameter)
    assert nozzle.penstock_loss == approx(
        pipes.Pipe(length=length, diameter=0.4, darcy_factor=0.02).head_loss(nozzle.flow)
    )
    assert best.penstock_loss == approx(100)
    assert nozzle.jet_power <= best.jet_power * (1 + 1e-12)


def test_a_very_short_penstock_is_best_left_open():
    assert Nozzle(**PENSTOCK | dict(penstock_length=2), jet_diameter=0.1).best_jet_diameter == 0.4


def test_jet_for_a_net_head():
    assert solve(Nozzle, 200, output="net_head", velocity_coefficient=1, **PENSTOCK) == approx(0.4 * 0.01**0.25)


def test_impossible_designs_are_refused():
    with pytest.raises(InputError, match=r"overall_efficiency is 0.99, but must be at most 0.963"):
        Design(**DUTY | dict(overall_efficiency=0.99), speed_rpm=750)
    with pytest.raises(InputError, match=r"jets is 1.5.*whole"):
        Design(**DUTY, speed_rpm=750, jets=1.5)
    with pytest.raises(InputError, match=r"jet_diameter is 0.5 m.*0.4 m"):
        Nozzle(**PENSTOCK, jet_diameter=0.5)
