"""The circuits of lectures 51 to 55, as the bench opens them, within 1% of those lectures' own models."""

import re
from itertools import product

import numpy as np
import pytest

from fluidlib import accumulators, directional_valves, motors, pressure_valves, speed_control, transmissions
from fluidlib.displacement_pumps import swash_plate_displacement
from fluidlib.workbench import Circuit
from fluidlib.workbench._examples import EXAMPLES
from tools.course import chosen, read

from .wired import BAR, LPM

SIZES = dict(bore=0.063, rod_diameter=0.036)
LEAK = LPM / (100 * BAR)
# Where the model gives nil, within this much: the least that the bench would show.
PRESSURE, FLOW, SPEED, POWER = 0.05 * BAR, 0.005 * LPM, 1e-5, 2


def near(expected, nil):
    return pytest.approx(expected, rel=0.01, abs=nil)


def example(name, **changes):
    circuit = EXAMPLES[name]()
    for part, figures in changes.items():
        circuit.change(part, **figures)
    return circuit


def assert_balance(run, model):
    assert run.pressure("P1.out")[-1] == near(model.pump_pressure, PRESSURE)
    assert run.flow("R1.in")[-1] == near(model.relief_flow, FLOW)
    assert run.pump_power()[-1] == near(model.pump_power, POWER)


def assert_stroke(run, model):
    assert_balance(run, model)
    assert run.speed("C1")[-1] == near(model.speed, SPEED)
    assert run.pressure("C1.cap")[-1] == near(model.cap_pressure, PRESSURE)
    assert run.pressure("C1.rod")[-1] == near(model.rod_pressure, PRESSURE)


def test_every_lectures_circuit_is_linked_from_its_lecture():
    text = "".join(cell.source for path in chosen(["51", "52", "53", "54", "55"]) for cell in read(path).cells)
    assert sorted(re.findall(r"workbench\.ipynb#example=(\w+)", text)) == sorted(EXAMPLES.keys() - {"first"})


@pytest.mark.parametrize(
    ("centre", "to", "load"),
    [
        *product(["closed"], ["a", "b"], [0, 10e3, 25e3, 35e3]),
        *product(["closed", "open", "tandem", "float"], ["rest"], [10e3]),
    ],
)
def test_directional(centre, to, load):
    circuit = example("directional", V1=dict(centre=centre), C1=dict(load=load, return_load=load))
    circuit.shift("V1", to, at=0)
    parts = dict(pump_flow=15 * LPM, relief_pressure=100 * BAR, load=load, path_area=35e-6, **SIZES)
    model = directional_valves.circuit(
        valve=f"4/3 {centre}", position={"a": "extend", "b": "retract"}.get(to, "centre"), **parts
    )
    assert_stroke(circuit.run(1), model)


@pytest.mark.parametrize(("to", "position"), [("a", "extend"), ("rest", "retract")])
def test_a_single_acting_cylinder_on_a_three_port_valve(to, position):
    circuit = Circuit(ideal=True)
    circuit.add("pump", "P1", flow=15 * LPM)
    circuit.add("relief valve", "R1")
    circuit.add("3/2 valve", "V1", rated_flow=0.62 * 35e-6 * (2 * BAR / 870) ** 0.5, drop=BAR)
    circuit.add("single-acting cylinder", "C1", load=10e3, start=0.3)
    for ports in ("P1.out R1.in V1.P", "V1.A C1.cap", "tank P1.in R1.out V1.T"):
        circuit.join(*ports.split())
    circuit.shift("V1", to, at=0)
    parts = dict(pump_flow=15 * LPM, relief_pressure=100 * BAR, load=10e3, path_area=35e-6, spring_force=600, **SIZES)
    run, model = circuit.run(1), directional_valves.circuit(valve="3/2", position=position, **parts)
    assert_balance(run, model)
    assert run.speed("C1")[-1] == near(model.speed, SPEED)


@pytest.mark.parametrize("load", [8e3, 15e3, 30e3])
def test_regeneration(load):
    parts = dict(pump_flow=20 * LPM, relief_pressure=100 * BAR, load=load, bore=0.08, rod_diameter=0.045)
    model = directional_valves.circuit(valve="4/3 regenerative", position="centre", **parts)
    assert_stroke(example("regeneration", C1=dict(load=load)).run(1), model)


@pytest.mark.parametrize("load", [15e3, 31.5e3, 35e3, 55e3])
def test_relief(load):
    valve = pressure_valves.ReliefValve(cracking_pressure=100 * BAR, seat_diameter=0.008, spring_rate=400e3)
    run, model = (
        example("relief", C1=dict(load=load)).run(1),
        pressure_valves.relief(valve=valve, load=load, bore=0.063, pump_flow=40 * LPM),
    )
    assert_balance(run, model)
    assert run.flow("C1.cap")[-1] == near(model.main_flow, FLOW)


PUMPED = dict(setting=55 * BAR, pump_flow=20 * LPM, relief_pressure=120 * BAR)


@pytest.mark.parametrize("load", [10e3, 28e3, 45e3])
def test_reducing(load):
    run = example("reducing", Press=dict(load=load)).run(1)
    model = pressure_valves.reducing(load=load, bore=0.063, drain_flow=0.5 * LPM, **PUMPED)
    assert_balance(run, model)
    assert run.pressure("Clamp.cap")[-1] == near(model.branch_pressure, PRESSURE)
    assert run.flow("Press.cap")[-1] == near(model.main_flow, FLOW)


@pytest.mark.parametrize("load", [10e3, 28e3, 45e3])
def test_unloading(load):
    run = example("unloading", C1=dict(load=load, work_load=0)).run(1)
    pumps = dict(small_flow=5 * LPM, large_flow=30 * LPM, relief_pressure=120 * BAR)
    model = pressure_valves.unloading(setting=55 * BAR, load=load, bore=0.063, **pumps)
    assert_balance(run, model)
    assert run.flow("C1.cap")[-1] == near(model.main_flow, FLOW)
    assert run.flow("U1.in")[-1] == near(model.branch_flow, FLOW)


@pytest.mark.parametrize("setting", [25 * BAR, 55 * BAR, 110 * BAR])
def test_sequence(setting):
    run, times = example("sequence", S1=dict(setting=setting)).run(5), np.array([0.5, 1.5, 2.5, 3.5, 4.5])
    parts = dict(clamp_load=10e3, work_load=5e3, bore=0.063, stroke=0.2) | PUMPED | dict(setting=setting)
    model = pressure_valves.sequence(time=times, **parts)
    assert run.pressure("P1.out", at=times) == near(model.pump_pressure, PRESSURE)
    assert run.position("Clamp", at=times) / 0.2 == pytest.approx(model.clamp_travel, abs=0.01)
    assert run.position("Drill", at=times) / 0.2 == pytest.approx(model.work_travel, abs=0.01)


@pytest.mark.parametrize("weight", [0, 8e3, 11e3, 18e3])
def test_counterbalance(weight):
    circuit, model = (
        example("counterbalance", C1=dict(weight=-weight)),
        pressure_valves.counterbalance(weight=weight, **SIZES, **PUMPED),
    )
    if model.state == "runaway":
        assert "outruns the oil" in circuit.run(0.3).sentence
    else:
        assert_stroke(circuit.run(2), model)


@pytest.mark.parametrize("torque", [100, 40, 3, -35, -60])
def test_brake(torque):
    run = example("brake", M1=dict(load=max(torque, 0), weight=min(torque, 0))).run(2)
    model = pressure_valves.brake(torque=torque, displacement=50e-6, **PUMPED)
    if model.state == "runaway":
        assert "outruns the oil" in run.sentence
    else:
        assert_balance(run, model)
        assert run.speed_rpm("M1")[-1] == near(model.speed_rpm, 0.1)
        assert run.pressure("M1.B")[-1] == near(model.outlet_pressure, PRESSURE)


@pytest.mark.parametrize(
    ("name", "load"), [*product(["meter_in", "meter_out", "bleed_off"], [10e3, 2e3, 18e3, 25e3, -10e3])]
)
def test_speed_control(name, load):
    circuit = example(name, C1=dict(load=max(load, 0), weight=min(load, 0)))
    area = circuit._parts["F1"]["figures"]["area"]
    model = getattr(speed_control, name)(
        load=load, throttle_area=area, pump_flow=20 * LPM, relief_pressure=70 * BAR, **SIZES
    )
    if model.state == "runaway":
        assert "outruns the oil" in circuit.run(0.15).sentence
    else:
        assert_stroke(circuit.run(2), model)
    assert load != 10e3 or model.speed == pytest.approx(0.05)


@pytest.mark.parametrize("load", [0, 18e3, 21e3])
def test_a_compensated_valve(load):
    circuit = Circuit(ideal=True)
    circuit.add("pump", "P1")
    circuit.add("relief valve", "R1", setting=70 * BAR)
    circuit.add("flow valve", "F1", flow=0.62 * 4e-6 * (2 * 7 * BAR / 870) ** 0.5, margin=7 * BAR)
    circuit.add("cylinder", "C1", load=load)
    for ports in ("P1.out R1.in F1.in", "F1.out C1.cap", "tank P1.in R1.out C1.rod"):
        circuit.join(*ports.split())
    parts = dict(throttle_area=4e-6, compensator_drop=7 * BAR, pump_flow=20 * LPM, relief_pressure=70 * BAR, **SIZES)
    assert_stroke(circuit.run(1), speed_control.meter_in(load=load, **parts))


@pytest.mark.parametrize("size", [0.01, 0.006])
def test_accumulator(size):
    run, times = example("accumulator", A1=dict(size=size)).run(36), np.array([1, 2, 3.5, 8, 14, 26, 32, 35])
    store = accumulators.GasLoaded(size=size, precharge_abs=90 * BAR + 101_325)
    duty = dict(
        pump_flow=10 * LPM,
        demand_flow=60 * LPM,
        burst_time=4,
        period=30,
        load_pressure=100 * BAR,
        relief_pressure=200 * BAR,
    )
    model = accumulators.circuit(accumulator=store, time=times, **duty)
    assert run.pressure("A1", at=times) == near(model.pump_pressure, 0)
    assert run.oil_volume("A1", at=times) == pytest.approx(model.oil_volume, abs=0.01 * model.oil_volume.max())
    assert run.flow("F1.in", at=times) == near(model.load_flow, FLOW)


def drive(pump_deg, motor_deg):
    pump, motor = (
        swash_plate_displacement(pistons=9, bore=0.02, pitch_diameter=0.08, angle_deg=abs(each))
        for each in (pump_deg, motor_deg)
    )
    leaks = dict(
        pump_leakage_coefficient=1.5 * LEAK, motor_leakage_coefficient=1.5 * LEAK, motor_mechanical_efficiency=0.92
    )
    return dict(
        pump_displacement=np.sign(pump_deg) * pump,
        motor_displacement=motor,
        pump_speed_rpm=1500,
        relief_setting=300 * BAR,
        **leaks,
    )


@pytest.mark.parametrize("torque", [120, 250, 400])
def test_transmission(torque):
    run, model = (
        example("transmission", M1=dict(load=torque)).run(1),
        transmissions.Transmission(torque=torque, **drive(9, 16)),
    )
    assert run.speed_rpm("M1")[-1] == near(model.motor_speed_rpm, 0.1)
    assert run.pressure("M1.A")[-1] == near(model.pressure_difference, 0)
    assert run.flow("R1.in")[-1] == near(model.relief_flow, FLOW)


def test_motor():
    run = example("motor").run(1)
    model = motors.Motor(
        displacement=80e-6, flow=60 * LPM, torque=150, leakage_coefficient=2 * LEAK, mechanical_efficiency=0.9
    )
    assert (run.speed_rpm("M1")[-1], run.pressure("M1.A")[-1]) == near((model.speed_rpm, model.pressure_drop), 0)


@pytest.mark.parametrize(("way", "torque"), [(1, 180), (-1, 180), (1, -200), (1, 400)])
def test_closed_circuit(way, torque):
    model = transmissions.ClosedCircuit(
        torque=torque, charge_flow=16 * LPM, charge_pressure=20 * BAR, **drive(12 * way, 18)
    )
    run = example(
        "closed_circuit", P1=dict(flow=way * model.swept_flow), M1=dict(load=max(torque, 0), weight=min(torque, 0))
    ).run(2)
    lines = [run.pressure(port)[-1] for port in ("M1.B", "M1.A")][:: 1 if way * torque > 0 else -1]
    assert lines == near([model.low_pressure, model.high_pressure], 0)
    assert run.speed_rpm("M1")[-1] == near(model.motor_speed_rpm, 0.1)
    assert run.flow("R3.in")[-1] == near(model.spare_flow, 0)
