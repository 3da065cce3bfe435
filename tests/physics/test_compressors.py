from dataclasses import replace

import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st
from pytest import approx

from fluidlib import InputError, compressors, solve
from fluidlib.compressors import Compressor

TEXTBOOK = 0.005
TURN = np.linspace(0, 360, 40001)

machines = st.builds(
    Compressor,
    bore=st.floats(0.05, 0.4),
    stroke=st.floats(0.05, 0.4),
    speed_rpm=st.floats(100, 1500),
    delivery_pressure_abs=st.floats(1.2e5, 8e5),
    clearance_ratio=st.just(0) | st.floats(0.01, 0.12),
    polytropic_index=st.floats(1, 1.4),
    suction_temperature=st.floats(260, 320),
)


def test_single_acting_machine():
    machine = Compressor(
        bore=0.2,
        stroke=0.3,
        speed_rpm=500,
        suction_pressure_abs=97e3,
        delivery_pressure_abs=550e3,
        suction_temperature=293.15,
        mechanical_efficiency=0.85,
    )
    flows = machine.free_air_delivery(), machine.volumetric_efficiency, machine.mass_flow, machine.delivery_temperature
    assert flows == approx((0.0635615, 0.860043, 0.0778771, 437.518), rel=TEXTBOOK)
    powers = machine.indicated_power, machine.isothermal_efficiency, machine.shaft_power
    assert powers == approx((13982.5, 0.81311, 16450), rel=TEXTBOOK)


def test_double_acting_machine_sized_for_a_duty():
    def sized(bore):
        duty = dict(suction_pressure_abs=95e3, delivery_pressure_abs=7e5, suction_temperature=305.15)
        return Compressor(bore=bore, stroke=1.1 * bore, speed_rpm=300, double_acting=True, **duty)

    machine = sized(solve(lambda bore: sized(bore).free_air_delivery(pressure_abs=101300), 14 / 60))
    got = machine.volumetric_efficiency, machine.swept_volume, machine.bore, machine.stroke, machine.indicated_power
    assert got == approx((0.817629, 0.0322256, 0.334123, 0.367535, 63507.1), rel=TEXTBOOK)


def test_index_from_two_temperatures():
    index = solve(compressors.delivery_temperature, 450, pressure_ratio=7, suction_temperature=295)
    assert (index - 1) / index == approx(np.log(450 / 295) / np.log(7))


@given(machines)
def test_the_area_of_the_diagram_is_the_work(machine):
    work = -np.trapezoid(machine.pressure_abs(TURN), machine.volume(TURN))
    assert machine.indicated_power == approx(work * machine.speed_rpm / 60, rel=1e-5)


@given(machines)
def test_mass_delivered_is_mass_drawn_in(machine):
    volumes, pressures = machine.corners
    delivered = pressures[1] * (volumes[1] - volumes[2]) / (287 * machine.delivery_temperature)
    assert machine.mass_flow == approx(delivered * machine.speed_rpm / 60)


@given(machines)
def test_with_no_cooling_the_work_all_warms_the_air(machine):
    machine = replace(machine, polytropic_index=1.4)
    warming = machine.mass_flow * 3.5 * 287 * (machine.delivery_temperature - machine.suction_temperature)
    assert (machine.indicated_power, machine.isentropic_efficiency) == approx((warming, 1))
    assert machine.isothermal_power < machine.indicated_power


@given(machines)
def test_clearance_changes_capacity_and_not_work_per_kilogram(machine):
    looser = replace(machine, clearance_ratio=machine.clearance_ratio + 0.01)
    assert looser.mass_flow < machine.mass_flow
    assert looser.indicated_power / looser.mass_flow == approx(machine.indicated_power / machine.mass_flow)


def test_past_its_limit_a_machine_delivers_nothing():
    limits = dict(clearance_ratio=0.125, polytropic_index=1.5)  # 9^1.5 = 27
    machine = Compressor(
        bore=0.1, stroke=0.1, speed_rpm=500, suction_pressure_abs=1e5, delivery_pressure_abs=30e5, **limits
    )
    assert (machine.delivers, machine.mass_flow, machine.indicated_power) == (False, 0, 0)
    assert machine.pressure_abs(TURN).max() == approx(27e5) == machine.peak_pressure_abs
    assert machine.pressure_abs(TURN) == approx(machine.pressure_abs(360 - TURN))


def test_delivery_below_suction_is_refused():
    with pytest.raises(InputError, match="delivery_pressure_abs is 6 Pa"):
        Compressor(bore=0.1, stroke=0.1, speed_rpm=500, delivery_pressure_abs=6)
