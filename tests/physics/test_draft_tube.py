import math

import pytest
from fluids.fittings import diffuser_conical
from hypothesis import given
from hypothesis import strategies as st
from pytest import approx

from fluidlib import InputError, draft_tube, pipes, solve

CONE = dict(flow=2 * math.pi, inlet_diameter=1, outlet_diameter=2, head_loss=0.3)  # from 8 m/s to 2 m/s
WON = 60 / 19.62 - 0.3


def test_pressure_and_efficiency():
    tube = draft_tube.Tube(**CONE, setting=4)
    assert (tube.inlet_head_abs, tube.efficiency) == approx((6.3 - WON, WON * 19.62 / 64))
    assert draft_tube.Tube(**CONE, setting=[7.2, 7.4]).cavitates.tolist() == [False, True]


def test_highest_settings():
    assert solve(draft_tube.Tube, 2.5, output="inlet_head_abs", **CONE) == approx(7.8 - WON)
    assert solve(draft_tube.thoma_number, 0.2, net_head=60) == approx(10.06 - 12)


@pytest.mark.parametrize("length", [0.5, 3, 10])
def test_cone_loss_without_friction_is_cranes(length):
    loss = draft_tube.cone_loss(flow=2 * math.pi, inlet_diameter=1, outlet_diameter=2, length=length, darcy_factor=0)
    assert loss == approx(diffuser_conical(1, 2, l=length, method="Crane") * 64 / 19.62)


def test_a_cone_that_does_not_widen_is_a_pipe():
    loss = draft_tube.cone_loss(flow=5, inlet_diameter=1, outlet_diameter=1, length=6)
    assert loss == approx(pipes.Pipe(length=6, diameter=1, darcy_factor=0.015).head_loss(5))


@given(st.floats(1, 20), st.floats(1, 4), st.floats(-3, 6), st.floats(6, 12))
def test_the_outlet_is_at_the_pressure_of_the_tail_water(flow, outlet, setting, length):
    shape = dict(flow=flow, inlet_diameter=1, outlet_diameter=outlet)
    tube = draft_tube.Tube(**shape, setting=setting, head_loss=draft_tube.cone_loss(**shape, length=length))
    assert tube.head_abs([0, 1], length=length) == approx([tube.inlet_head_abs, 10.3 + length - setting])
    assert tube.efficiency < 1


def test_critical_numbers_follow_the_handbook_table():
    # The table's specific speeds are in rpm, hp and ft, and are 3.81 times smaller than ours.
    francis = draft_tube.critical_thoma_number([3.81 * speed for speed in (20, 40, 60, 80)])
    assert francis == approx([0.025, 0.1, 0.23, 0.4], rel=0.03)
    assert draft_tube.critical_thoma_number([381, 3.81 * 150], axial=True) == approx([0.43, 0.73], rel=0.05)


def test_impossible_tubes_are_refused():
    with pytest.raises(InputError, match=r"outlet_diameter is 0.5 m, but must be at least the inlet_diameter, 1 m"):
        draft_tube.Tube(**CONE | dict(outlet_diameter=0.5), setting=2)
    with pytest.raises(InputError, match=r"length is 3 m.*setting, 4 m"):
        draft_tube.Tube(**CONE, setting=4).head_abs(0.5, length=3)
