import math

import pytest
from hypothesis import given
from hypothesis import strategies as st
from pytest import approx

from fluidlib import InputError, npsh, solve
from fluidlib.npsh import Suction
from fluidlib.pump_curves import PumpCurve

STRAINER = dict(loss_coefficient=15, surface_pressure_abs=101000, vapour_pressure=2340)
SPARE = (101000 - 2340) / 9810


def test_available_above_an_open_sump():
    assert npsh.available(surface_pressure_abs=98600, vapour_pressure=3500, lift=3, loss=1.5) == approx(
        5.19419, rel=0.005
    )


def test_highest_setting():
    known = dict(flow=0.015, diameter=0.1, npsh_required=5, **STRAINER)
    line = Suction(lift=0, **known)
    assert (line.pipe.velocity(0.015), line.loss, line.greatest_lift) == approx((1.90986, 2.78866, 2.26843), rel=0.005)
    assert solve(Suction, 0, output="margin", **known) == approx(2.26843, rel=0.005)


def test_smallest_suction_pipe():
    bore = solve(Suction, 0.5, output="margin", flow=0.015, lift=2, npsh_required=5, **STRAINER)
    assert bore == approx((8 * 15 * 0.015**2 / (math.pi**2 * 9.81 * (SPARE - 7.5))) ** 0.25)


def test_greatest_flow_when_the_need_grows_with_it():
    pump = PumpCurve(flow=[0, 0.03], head=[30, 20], npsh_required=[1, 7])
    flow = solve(
        lambda q: Suction(flow=q, diameter=0.1, lift=2, npsh_required=pump.npsh_required_at(q), **STRAINER).margin, 0
    )
    assert 15 * (flow / (math.pi * 0.05**2)) ** 2 / 19.62 + 1 + 200 * flow == approx(SPARE - 2)


@given(flow=st.floats(0, 0.03), lift=st.floats(-10, 10), density=st.floats(700, 1200))
def test_npsh_is_total_head_at_the_flange_less_vapour_head(flow, lift, density):
    line = Suction(
        flow=flow, diameter=0.1, lift=lift, npsh_required=3, length=8, darcy_factor=0.02, density=density, **STRAINER
    )
    at_flange = (line.inlet_pressure_abs - 2340) / (density * 9.81) + line.pipe.velocity(flow) ** 2 / 19.62
    assert line.npsh_available == approx(at_flange, abs=1e-9)
    assert line.cavitates == (line.npsh_available < 3)


def test_a_boiling_tank_gives_only_its_height():
    assert npsh.available(surface_pressure_abs=2e5, vapour_pressure=2e5, lift=-4, loss=0.5) == 3.5


@pytest.mark.parametrize(("pressure", "words"), [(0, "absolute, not gauge"), (101, "at least vapour_pressure")])
def test_bad_input(pressure, words):
    with pytest.raises(InputError, match=words):
        npsh.available(surface_pressure_abs=pressure, vapour_pressure=2340, lift=1, loss=1)
