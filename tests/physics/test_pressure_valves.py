import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st
from pytest import approx

from fluidlib import InputError, solve
from fluidlib import pressure_valves as valves

# A piston of 40 cm² on a rod of 10 cm².
BORE, ROD = np.sqrt(160e-4 / np.pi), np.sqrt(40e-4 / np.pi)
SUPPLY = dict(pump_flow=4e-4, relief_pressure=120e5)
VALVE = valves.ReliefValve(cracking_pressure=100e5, seat_diameter=0.008, spring_rate=400e3)
settings, loads = st.floats(5e5, 200e5), st.floats(0, 6e4)


def test_poppet_worked_by_hand():
    lift = 20e5 * np.pi * 0.004**2 / 400e3
    assert VALVE.lift(120e5) == approx(lift)
    assert VALVE.flow(120e5) == approx(0.62 * np.pi * 0.008 * lift * np.sin(np.pi / 4) * np.sqrt(2 * 120e5 / 870))
    assert VALVE.flow(100e5) == 0


@given(st.floats(100e5, 2000e5))
def test_pressure_is_the_inverse_of_flow(pressure):
    assert VALVE.pressure(VALVE.flow(pressure)) == approx(pressure)


@given(loads)
def test_the_load_sets_the_pressure_until_the_valve_takes_all(load):
    state = valves.relief(valve=VALVE, load=load, bore=BORE, pump_flow=4e-4)
    assert state.main_flow + state.relief_flow == approx(4e-4)
    assert state.relief_flow == approx(VALVE.flow(state.pump_pressure))
    assert state.pump_pressure == approx(load / 40e-4) or state.state == "stalled"


@given(settings, loads, st.floats(0, 6))
def test_every_circuit_accounts_for_its_flow_and_power(setting, load, time):
    cylinder = dict(setting=setting, bore=BORE)
    reduced = valves.reducing(load=load, drain_flow=1e-5, **cylinder, **SUPPLY)
    paired = valves.unloading(load=load, small_flow=1e-4, large_flow=3e-4, relief_pressure=120e5, **cylinder)
    ordered = valves.sequence(time=time, clamp_load=load, work_load=8e3, stroke=0.2, **cylinder, **SUPPLY)
    lowered = valves.counterbalance(weight=load, rod_diameter=ROD, **cylinder, **SUPPLY)
    braked = valves.brake(setting=setting, torque=load / 250 - 120, displacement=50e-6, **SUPPLY)
    for state in (reduced, paired, ordered):
        assert state.main_flow + state.branch_flow + state.relief_flow == approx(4e-4)
    for state in (reduced, paired, ordered, lowered, braked):
        assert state.pump_power == approx(state.load_power + state.heat, abs=1e-9)
    if lowered.state != "runaway":
        assert lowered.cap_pressure * 40e-4 + load == approx(lowered.rod_pressure * 30e-4)
    if braked.state in ("open", "braking"):
        assert braked.load_power == approx((load / 250 - 120) * braked.speed_rpm * np.pi / 30, abs=1e-6)


def test_a_branch_at_a_lower_pressure():
    state = valves.reducing(setting=20e5, load=[4e3, 22e3], bore=BORE, **SUPPLY)
    assert (state.pump_pressure, state.branch_pressure) == (approx([10e5, 55e5]), approx([10e5, 20e5]))


def test_the_large_pump_idles_under_a_heavy_load():
    state = valves.unloading(
        setting=30e5, load=[8e3, 40e3], bore=BORE, small_flow=1e-4, large_flow=5e-4, relief_pressure=120e5
    )
    assert state.pump_power == approx([1200, 1000])


@pytest.mark.parametrize(("setting", "travels"), [(40e5, (0.5, 0)), (20e5, (0, 0.5))])
def test_a_low_sequence_setting_reverses_the_order(setting, travels):
    state = valves.sequence(time=1, setting=setting, clamp_load=12e3, work_load=4e3, bore=BORE, stroke=0.2, **SUPPLY)
    assert (state.clamp_travel, state.work_travel) == approx(travels)


def test_counterbalance_holds_up_to_setting_times_annulus():
    state = valves.counterbalance(setting=50e5, weight=[14.9e3, 15.1e3], bore=BORE, rod_diameter=ROD, **SUPPLY)
    assert state.state.tolist() == ["moving", "runaway"]


def test_brake_valve_costs_nothing_while_the_motor_drives():
    # 40 bar across the motor each way. Overrunning: p_out − p_in = 40 and p_out + 8 p_in = 85 bar.
    state = valves.brake(setting=85e5, torque=np.array([200, -200]) / (2 * np.pi), displacement=50e-6, **SUPPLY)
    assert (state.pump_pressure, state.outlet_pressure) == (approx([40e5, 5e5]), approx([0, 45e5]))


def test_seat_for_an_override():
    def flow(seat):
        return valves.ReliefValve(cracking_pressure=100e5, seat_diameter=seat, spring_rate=400e3).flow(110e5)

    per_cube = 0.62 * np.pi * np.sqrt(0.5) * (10e5 * np.pi / 4 / 400e3) * np.sqrt(2 * 110e5 / 870)
    assert solve(flow, 1e-3) == approx((1e-3 / per_cube) ** (1 / 3))


def test_bad_input_is_named():
    with pytest.raises(InputError, match=r"spring_rate is -1.*greater than 0"):
        valves.ReliefValve(cracking_pressure=1e6, seat_diameter=0.008, spring_rate=-1)
    with pytest.raises(InputError, match="drain_flow"):
        valves.reducing(setting=1e6, load=1e3, bore=BORE, drain_flow=1, **SUPPLY)
