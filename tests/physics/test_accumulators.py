import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st
from pytest import approx

from fluidlib import InputError, solve
from fluidlib.accumulators import DutyCycle, GasLoaded, WeightLoaded, circuit, usable_volume

PRESSURES = dict(load_pressure=100e5, relief_pressure=200e5)
STORES = st.one_of(
    st.builds(GasLoaded, size=st.floats(1e-3, 0.03), precharge_abs=st.floats(10e5, 250e5)),
    st.builds(WeightLoaded, ram_diameter=st.just(0.1), stroke=st.floats(0.1, 2), mass=st.floats(4e3, 2e4)),
)


def test_capacity_is_the_work_of_lifting_the_weight():
    ram = WeightLoaded(ram_diameter=0.3, stroke=6, mass=50e3)
    assert (ram.capacity, ram.pressure) == approx((50e3 * 9.81 * 6, 50e3 * 9.81 / (np.pi * 0.15**2)))


def test_slow_gas_obeys_boyle():
    # 12 L at 80 bar is 9.6 L at 100 bar and 4.8 L at 200 bar.
    given = dict(size=0.012, precharge_abs=80e5, low_pressure_abs=100e5, high_pressure_abs=200e5)
    assert usable_volume(polytropic_index=1, **given) == approx(4.8e-3)
    assert usable_volume(**given) < 4.8e-3


@given(st.floats(1e5, 300e5), st.floats(1, 1.6))
def test_the_best_precharge_is_the_lowest_working_pressure(precharge, n):
    given = dict(size=1, low_pressure_abs=100e5, high_pressure_abs=200e5, polytropic_index=n)
    assert usable_volume(precharge_abs=precharge, **given) <= 1 - 0.5 ** (1 / n) + 1e-12


@given(STORES, st.floats(3e-5, 2e-3), st.floats(2e-4, 2e-3), st.floats(1, 20))
def test_the_stored_oil_is_the_running_sum_of_the_flows(store, pump, demand, burst):
    step = 0.01
    times = np.arange(step / 2, 30, step)
    s = circuit(
        accumulator=store, time=times, pump_flow=pump, demand_flow=demand, burst_time=burst, period=30, **PRESSURES
    )
    one_step = 3 * step * max(pump, demand)
    assert abs(s.oil_volume - s.oil_volume[0] - step * np.cumsum(s.charging_flow)).max() < one_step
    assert abs(step * s.charging_flow.sum()) < one_step
    assert np.allclose(s.pump_power, s.load_power + s.heat + s.charging_power)


def test_no_shell_makes_up_for_a_pump_below_the_mean_demand():
    duty = DutyCycle(pump_flow=[0.9e-4, 1e-4], demand_flow=1e-3, burst_time=3, period=30, usable_volume=1)
    assert duty.mean_demand == approx(1e-4)
    assert duty.runs_empty.tolist() == [True, False]
    assert duty.supply_time == approx([27 * 0.9 / 9.1, 3])


def test_size_for_a_duty():
    needed = DutyCycle(pump_flow=10 / 6e4, demand_flow=60 / 6e4, burst_time=4, period=30).needed_volume
    size = solve(usable_volume, needed, precharge_abs=91e5, low_pressure_abs=101e5, high_pressure_abs=201e5)
    assert size == approx(50e-3 / 15 / ((91 / 101) ** (1 / 1.4) - (91 / 201) ** (1 / 1.4)))


def test_bad_input_is_named():
    with pytest.raises(InputError, match="low_pressure_abs"):
        usable_volume(size=1, precharge_abs=1e6, low_pressure_abs=3e6, high_pressure_abs=2e6)
    with pytest.raises(InputError, match="burst_time is 40"):
        DutyCycle(pump_flow=1, demand_flow=2, burst_time=40, period=30)
    with pytest.raises(InputError, match="oil_volume"):
        GasLoaded(size=0.01, precharge_abs=1e6).pressure_abs(0.01)
