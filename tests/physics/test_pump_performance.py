import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st
from pytest import approx

from fluidlib import InputError, solve
from fluidlib.impeller import Impeller, wiesner_slip_factor
from fluidlib.pump_performance import LossModel, ViscosityCorrection, head_from_gauges, overall_efficiency

RIG = dict(flow=0.085, suction_diameter=0.2, delivery_diameter=0.15, suction_pressure=-33900)


def test_head_and_efficiency_from_gauges():
    head = head_from_gauges(delivery_pressure=207000, **RIG)
    efficiency = overall_efficiency(flow=0.085, head=head, shaft_power=35000)
    assert (head, 35000 * efficiency, efficiency) == approx((25.3627, 21148.7, 0.604248), rel=0.005)
    assert solve(head_from_gauges, 25.3627, **RIG) == approx(207000, rel=1e-4)


def test_the_work_done_is_that_of_an_impeller_with_slip():
    shape = dict(outlet_diameter=0.32, outlet_width=0.02, outlet_angle_deg=25, speed_rpm=1450)
    slipping = Impeller(flow=0.04, slip_factor=wiesner_slip_factor(vanes=5, outlet_angle_deg=25), **shape)
    pump = LossModel(vanes=5, **shape)
    assert pump.euler_head(0.04) - pump.slip_head == approx(slipping.euler_head)
    assert pump.shock_loss(pump.design_flow) == approx(0)


@given(vanes=st.integers(2, 16), angle=st.floats(12, 90), speed=st.floats(200, 3000), backwards=st.booleans())
def test_efficiency_and_the_affinity_laws(vanes, angle, speed, backwards):
    shape, flows = dict(vanes=vanes, outlet_angle_deg=angle, backwards=backwards), np.linspace(0, 0.2, 21)
    pump, ratio = LossModel(speed_rpm=speed, **shape), speed / 1450
    assert np.all((pump.efficiency(flows) >= 0) & (pump.efficiency(flows) < 1))
    assert pump.head(ratio * flows) == approx(ratio**2 * LossModel(**shape).head(flows), abs=1e-8)


def test_a_reversed_impeller_gives_less_for_more():
    right, wrong = LossModel(), LossModel(backwards=True)
    assert 0 < wrong.head(0.04) < right.head(0.04)
    assert wrong.shaft_power(0.04) > right.shaft_power(0.04)


def test_viscosity_costs_efficiency_before_head():
    point = dict(best_flow=0.05, best_head=33, speed_rpm=1450)
    thin, thick, tar = (ViscosityCorrection(kinematic_viscosity=nu, **point) for nu in (1e-6, 2e-4, 1e-2))
    assert (thin.flow_factor, thin.efficiency_factor, thin.head_factor(0.05)) == (1, 1, 1)
    assert thick.efficiency_factor < thick.flow_factor == approx(thick.head_factor(0.05))
    assert (thick.head_factor(0), thick.extrapolated, tar.extrapolated) == (1, False, True)


def test_bad_input():
    with pytest.raises(InputError, match="shaft_power is 35 W"):
        overall_efficiency(flow=0.085, head=25, shaft_power=35)
    with pytest.raises(InputError, match="vanes is 90"):
        LossModel(vanes=90)
