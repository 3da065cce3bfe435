import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st
from pytest import approx

from fluidlib import InputError, flow_valves, oil, solve
from fluidlib.speed_control import bleed_off, meter_in, meter_out

A, RING = 40e-4, 30e-4
PARTS = dict(pump_flow=4e-4, relief_pressure=60e5, bore=np.sqrt(4 * A / np.pi), rod_diameter=np.sqrt(40e-4 / np.pi))


def through(area, drop):
    return 0.62 * area * np.sqrt(2 * drop / 870)


def test_each_circuit_worked_by_hand():
    parts = dict(load=8e3, throttle_area=2e-6, **PARTS)
    assert meter_in(**parts).speed == approx(through(2e-6, 40e5) / A)
    assert meter_out(**parts).speed == approx(through(2e-6, 16e3 / RING) / RING)
    assert bleed_off(**parts).speed == approx((4e-4 - through(2e-6, 20e5)) / A)


@given(
    st.sampled_from([meter_in, meter_out, bleed_off]), st.floats(-3e4, 3e4), st.floats(1e-7, 3e-5),
    st.sampled_from([None, 7e5]),
)  # fmt: skip
def test_flow_force_and_power_balance(circuit, load, area, compensator):
    s = circuit(load=load, throttle_area=area, compensator_drop=compensator, **PARTS)
    assert s.cap_flow + s.relief_flow + s.valve_flow * (circuit is bleed_off) == approx(4e-4)
    assert s.pump_power == approx(s.load_power + s.heat, abs=1e-9)
    assert s.relief_flow == 0 or s.pump_pressure == 60e5
    surplus = s.cap_pressure * A - s.rod_pressure * RING - load
    assert {"moving": abs(surplus) < 1e-6, "runaway": surplus > 0, "stalled": surplus < 1e-6}[s.state]


def test_only_meter_out_holds_an_overrunning_load_and_it_intensifies():
    parts = dict(load=-6e3, throttle_area=1e-6, **PARTS)
    assert [circuit(**parts).state for circuit in (meter_in, meter_out, bleed_off)] == ["runaway", "moving", "runaway"]
    assert meter_out(**parts).rod_pressure == approx(100e5)
    assert meter_out(**parts | {"throttle_area": 2e-5}).state == "runaway"


@pytest.mark.parametrize("circuit", [meter_in, meter_out, bleed_off])
def test_compensation_holds_the_speed_until_the_stall(circuit):
    stroke = circuit(load=[4e3, 20e3, 25e3], throttle_area=4e-6, compensator_drop=7e5, **PARTS)
    assert stroke.speed[0] == approx(stroke.speed[1])
    assert stroke.state.tolist() == ["moving", "moving", "stalled"]


def test_valve_coefficient_is_the_orifice_law():
    kv = flow_valves.flow_coefficient(3e-6)
    assert flow_valves.valve_flow(flow_coefficient=kv, pressure_drop=1e5, density=1000) == approx(kv)
    assert flow_valves.valve_flow(flow_coefficient=kv, pressure_drop=30e5) == approx(through(3e-6, 30e5))


def test_size_of_a_valve():
    assert solve(meter_in, 0.05, output="speed", load=8e3, **PARTS) == approx(0.05 * A / through(1, 40e5))
    kv = solve(flow_valves.valve_flow, 1.2 / 3600, pressure_drop=5e5)
    assert 3600 * kv == approx(1.2 * np.sqrt(0.87 / 5))


def test_wasted_power_warms_the_oil():
    assert oil.temperature_rise(50e5) * 870 * 1900 * 4e-4 == approx(2000)
    assert oil.tank_temperature(2000, cooling=40, air_temperature=300) == approx(350)


def test_bad_input_is_named():
    with pytest.raises(InputError, match=r"throttle_area is 0.*greater than 0"):
        meter_in(load=0, throttle_area=0, **PARTS)
    with pytest.raises(InputError, match=r"discharge_coefficient is 62.*at most 1"):
        flow_valves.orifice_flow(area=1e-6, pressure_drop=1e5, discharge_coefficient=62)
