import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st
from pytest import approx

from fluidlib import InputError, solve
from fluidlib import displacement_pumps as pumps


def test_gear_pump_agrees_with_the_pitch_circle_rule():
    # 12 teeth of module 4 mm, each standing one module either side of the pitch circle: V = 2π m² z w.
    V = pumps.gear_displacement(tip_diameter=0.056, root_diameter=0.040, width=0.02)
    assert approx(2 * np.pi * 0.004**2 * 12 * 0.02) == V


def test_vane_pump_at_full_eccentricity_carries_the_whole_crescent():
    V = pumps.vane_displacement(ring_diameter=0.08, rotor_diameter=0.064, eccentricity=0.008, width=0.02)
    assert approx(np.pi * (0.04**2 - 0.032**2) * 0.02) == V


def test_balanced_vane_pump_makes_two_strokes_a_turn():
    # Each stroke: a vane stands 5 mm further out, 20 mm wide, and moves at a mean radius of 37.5 mm.
    V = pumps.balanced_vane_displacement(major_diameter=0.08, minor_diameter=0.07, width=0.02)
    assert approx(2 * 0.005 * 0.02 * 2 * np.pi * 0.0375) == V


def test_piston_pumps_sweep_area_times_stroke():
    area, sizes = 7 * np.pi * 0.01**2, dict(pistons=7, bore=0.02)
    assert pumps.swash_plate_displacement(pitch_diameter=0.06, angle_deg=45, **sizes) == approx(area * 0.06)
    assert pumps.bent_axis_displacement(pitch_diameter=0.06, angle_deg=30, **sizes) == approx(area * 0.03)
    assert pumps.radial_piston_displacement(eccentricity=0.004, **sizes) == approx(area * 0.008)


def test_a_pump_worked_by_hand():
    pump = pumps.Pump(
        displacement=20e-6, speed_rpm=1500, pressure=1e7, leakage_coefficient=5e-12, mechanical_efficiency=0.8
    )
    got = pump.flow, pump.volumetric_efficiency, pump.shaft_power, pump.torque, pump.overall_efficiency
    assert got == approx((4.5e-4, 0.9, 6250, 6250 / (50 * np.pi), 0.72))


@given(st.floats(0, 1e-4), st.floats(10, 3000), st.floats(0, 4e7), st.floats(0, 2e-11), st.floats(0.5, 1))
def test_shaft_power_is_all_accounted_for(V, N, p, C, eta):
    pump = pumps.Pump(displacement=V, speed_rpm=N, pressure=p, leakage_coefficient=C, mechanical_efficiency=eta)
    assert pump.shaft_power == approx(pump.hydraulic_power + pump.leakage_loss + pump.friction_loss)
    assert 0 <= pump.flow <= pump.swept_flow


def test_a_slow_worn_pump_delivers_nothing():
    pump = pumps.Pump(displacement=20e-6, speed_rpm=60, pressure=1e7, leakage_coefficient=5e-12)
    assert (pump.delivers, pump.flow, pump.pressure_reached) == (False, 0, approx(4e6))


def test_swash_angle_and_eccentricity_for_a_flow():
    V = solve(pumps.Pump, 40 / 6e4, output="flow", speed_rpm=1500, pressure=0)
    assert approx(40e-3 / 1500) == V
    angle = solve(pumps.swash_plate_displacement, V, pistons=9, bore=0.015, pitch_diameter=0.06)
    assert np.tan(np.radians(angle)) == approx(V / (9 * np.pi * 0.0075**2 * 0.06))
    e = solve(pumps.vane_displacement, V, ring_diameter=0.08, rotor_diameter=0.064, width=0.02)
    assert e == approx(2 * V / (np.pi * 0.144 * 0.02))


def test_impossible_geometry_is_named():
    with pytest.raises(InputError, match=r"eccentricity is 0\.01 m.*0\.008"):
        pumps.vane_displacement(ring_diameter=0.08, rotor_diameter=0.064, eccentricity=0.01, width=0.02)
    with pytest.raises(InputError, match="root_diameter"):
        pumps.gear_displacement(tip_diameter=0.04, root_diameter=0.05, width=0.02)
    with pytest.raises(InputError, match=r"angle_deg.*at most 45"):
        pumps.swash_plate_displacement(pistons=7, bore=0.02, pitch_diameter=0.06, angle_deg=80)
