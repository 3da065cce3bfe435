import math

import pytest
from hypothesis import given
from hypothesis import strategies as st
from pytest import approx

from fluidlib import InputError, basics, kaplan, rotors, solve

TEXTBOOK = 0.005
RUNNER = kaplan.Runner(net_head=20, flow=75, speed_rpm=180, tip_diameter=3.5, hub_ratio=0.45)
RUNNERS = st.builds(
    kaplan.Runner, net_head=st.floats(3, 60), flow=st.floats(5, 300), speed_rpm=st.floats(50, 400),
    tip_diameter=st.floats(1, 8), hub_ratio=st.floats(0.3, 0.7), hydraulic_efficiency=st.floats(0.7, 1),
)  # fmt: skip


def test_speed_and_blade_angles_from_the_angle_at_the_tip():
    flow = solve(basics.water_power, 11772e3 / 0.84, head=20)
    known = dict(net_head=20, flow=flow, tip_diameter=3.5, hub_ratio=1.75 / 3.5, hydraulic_efficiency=0.88)
    runner = kaplan.Runner(**known, speed_rpm=solve(kaplan.Runner, 35, output="inlet.absolute_angle_deg", **known))
    inlet = runner.inlet
    got = flow, runner.flow_speed, inlet.whirl, inlet.blade_speed, runner.speed_rpm
    assert got == approx((71.4286, 9.89885, 14.137, 12.213, 66.6434), rel=TEXTBOOK)
    angles = 180 - inlet.relative_angle_deg, runner.outlet.relative_angle_deg
    assert angles == approx((79.0009, 39.0253), rel=TEXTBOOK)


def test_diameter_for_a_flow():
    assert solve(kaplan.annulus_flow, 71.4286, hub_ratio=0.5, flow_speed=9.89885) == approx(3.5, rel=1e-5)


@given(RUNNERS, st.floats(0, 1))
def test_every_radius_does_the_same_work_on_a_flatter_blade(runner, share):
    diameter = runner.hub_diameter + share * (runner.tip_diameter - runner.hub_diameter)
    inlet, outlet = runner.inlet_at(diameter), runner.outlet_at(diameter)
    assert 9810 * runner.flow * rotors.euler_head(inlet, outlet) == approx(runner.power)
    assert inlet.relative_angle_deg >= runner.inlet.relative_angle_deg - 1e-9


@given(RUNNERS, st.floats(0.2, 1.3))
def test_swivelling_blades_never_do_worse(runner, load):
    fixed, turned = (runner.part_load_efficiency(load, adjustable=adjustable) for adjustable in (False, True))
    assert 0 <= fixed <= turned <= runner.hydraulic_efficiency + 1e-12
    assert runner.part_load_efficiency(1, adjustable=False) == approx(runner.hydraulic_efficiency)
    design = runner.outlet_at(runner.mean_diameter).relative_angle_deg
    assert runner.part_load_outlet(load, adjustable=False).relative_angle_deg == approx(design)


def test_ratios():
    spouting = math.sqrt(19.62 * 20)
    assert (RUNNER.speed_ratio, RUNNER.flow_ratio) == approx((32.987 / spouting, 9.7747 / spouting), rel=1e-4)
    assert RUNNER.exit_head == approx(9.7747**2 / 19.62, rel=1e-4)


def test_places_and_loads_out_of_range_are_refused():
    with pytest.raises(InputError, match=r"diameter is 1 m.*1.575 m.*3.5 m"):
        RUNNER.inlet_at(1)
    with pytest.raises(InputError, match=r"load is 50.*at most 1.3"):
        RUNNER.part_load_efficiency(50, adjustable=True)
    with pytest.raises(InputError, match=r"hub_ratio is 1.*less than 1"):
        kaplan.annulus_flow(tip_diameter=3, hub_ratio=1, flow_speed=5)
