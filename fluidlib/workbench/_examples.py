"""Circuits to open on the bench. Those of the lectures have their figures, and lose only what the lectures' models do."""

from collections.abc import Callable
from math import pi

from ..displacement_pumps import swash_plate_displacement
from ..flow_valves import orifice_drop, orifice_flow
from ..pressure_valves import ReliefValve
from ._circuit import Circuit
from ._machines import BAR, DOWNWARDS, LITRES_A_MINUTE, RIGHTWARDS, add_valve, out_and_back, power_unit, pumped

_PISTON, _RING = pi / 4 * 0.063**2, pi / 4 * (0.063**2 - 0.036**2)  # of the usual cylinder


def first() -> Circuit:
    """A cylinder, out and back"""
    circuit = power_unit()
    add_valve(circuit, centre="tandem")
    circuit.add("cylinder", "C1", at=(1, -16), load=15e3)
    circuit.join("V1.A", "C1.cap")
    circuit.join("V1.B", "C1.rod")
    out_and_back(circuit, 0.5, 6.5, rest=5.5)
    circuit.shift("V1", "rest", at=9.5)
    return circuit


def directional() -> Circuit:
    """A directional valve"""
    circuit = power_unit(15, ideal=True)
    add_valve(circuit, drop=orifice_drop(area=35e-6, flow=60 * LITRES_A_MINUTE))
    circuit.add("cylinder", "C1", at=(1, -16), load=10e3, return_load=10e3, start=0.2)
    circuit.join("V1.A", "C1.cap")
    circuit.join("V1.B", "C1.rod")
    circuit.shift("V1", "a", at=0)
    return circuit


def regeneration() -> Circuit:
    """Regeneration"""
    circuit = power_unit(ideal=True)
    add_valve(circuit, centre="regenerative")
    circuit.add("cylinder", "C1", at=(1, -16), bore=0.08, rod_diameter=0.045, stroke=1.25, load=8e3, return_load=8e3)
    circuit.join("V1.A", "C1.cap")
    circuit.join("V1.B", "C1.rod")
    return circuit


def _pushing(circuit: Circuit, name: str, at: tuple[int, int], fed_by: str, **figures: float) -> Circuit:
    circuit.add("cylinder", name, at=at, **figures)  # type: ignore[arg-type]
    circuit.join(fed_by, f"{name}.cap")
    circuit.join(f"{name}.rod", "tank")
    return circuit


def relief() -> Circuit:
    """A relief valve"""
    circuit, rated = power_unit(40, ideal=True), 60 * LITRES_A_MINUTE
    poppet = ReliefValve(cracking_pressure=100 * BAR, seat_diameter=0.008, spring_rate=400e3)
    circuit.change("R1", rated_flow=rated, override=poppet.pressure(rated) - 100 * BAR)
    return _pushing(circuit, "C1", (3, -9), "P1.out", load=35e3)


def reducing() -> Circuit:
    """A reducing valve"""
    circuit = _pushing(power_unit(20, 120, ideal=True), "Press", (3, -9), "P1.out", load=28e3)
    circuit.add("reducing valve", "D1", at=(16, -9), setting=55 * BAR, check=False, drain_flow=0.5 * LITRES_A_MINUTE)
    circuit.join("P1.out", "D1.in")
    return _pushing(circuit, "Clamp", (9, -17), "D1.out", stroke=0.1, start=0.1, load=0)


def unloading() -> Circuit:
    """Two pumps and an unloading valve"""
    circuit = _pushing(
        power_unit(5, 120, ideal=True), "C1", (3, -14), "P1.out", load=2e3, work_load=26e3, work_from=0.3
    )
    circuit.add("pump", "P2", at=(-12, 0), flow=30 * LITRES_A_MINUTE)
    circuit.add("check valve", "K1", at=(-12, -7))
    circuit.add("unloading valve", "U1", at=(-18, 0), turn=2, setting=55 * BAR)
    circuit.join("tank", "P2.in", "U1.out")
    circuit.join("P2.out", "K1.in", "U1.in")
    circuit.join("K1.out", "P1.out", "U1.pilot")
    return circuit


def sequence() -> Circuit:
    """A sequence valve"""
    circuit = _pushing(power_unit(20, 120, ideal=True), "Clamp", (3, -9), "P1.out", load=10e3, stroke=0.2)
    circuit.add("sequence valve", "S1", at=(16, -9), setting=55 * BAR, check=False)
    circuit.join("P1.out", "S1.in")
    return _pushing(circuit, "Drill", (9, -17), "S1.out", load=5e3, stroke=0.2)


def counterbalance() -> Circuit:
    """A counterbalance valve"""
    circuit = power_unit(20, 120, ideal=True)
    circuit.add("cylinder", "C1", at=(3, -15), load=0, weight=-8e3)
    circuit.add("counterbalance valve", "B1", at=(6, -9), setting=55 * BAR)
    circuit.join("P1.out", "C1.cap")
    circuit.join("C1.rod", "B1.in")
    circuit.join("B1.out", "tank")
    return circuit


def brake() -> Circuit:
    """A brake valve"""
    circuit = power_unit(20, 120, ideal=True)
    circuit.add("motor", "M1", at=(2, -14), turn=RIGHTWARDS + 4, load=0, weight=-35)
    circuit.add("counterbalance valve", "B1", at=(9, -9), setting=55 * BAR, pilot_ratio=8)
    circuit.join("P1.out", "M1.A", "B1.pilot")
    circuit.join("M1.B", "B1.in")
    circuit.join("B1.out", "tank")
    return circuit


def _throttled(flow: float, drop: float, at: tuple[int, int], turn: int) -> Circuit:
    """With its throttle sized for a flow at a drop, which gives 50 mm/s."""
    circuit = power_unit(20, 70, ideal=True)
    circuit.add("cylinder", "C1", at=(3, -15), load=10e3)
    circuit.add("throttle", "F1", at=at, turn=turn, area=flow / orifice_flow(area=1.0, pressure_drop=drop))
    return circuit


def meter_in() -> Circuit:
    """Meter-in"""
    circuit = _throttled(0.05 * _PISTON, 70 * BAR - 10e3 / _PISTON, (0, -9), 0)
    circuit.join("P1.out", "F1.in")
    circuit.join("F1.out", "C1.cap")
    circuit.join("C1.rod", "tank")
    return circuit


def meter_out() -> Circuit:
    """Meter-out"""
    circuit = _throttled(0.05 * _RING, (70 * BAR * _PISTON - 10e3) / _RING, (6, -9), DOWNWARDS)
    circuit.join("P1.out", "C1.cap")
    circuit.join("C1.rod", "F1.in")
    circuit.join("F1.out", "tank")
    return circuit


def bleed_off() -> Circuit:
    """Bleed-off"""
    circuit = _throttled(20 * LITRES_A_MINUTE - 0.05 * _PISTON, 10e3 / _PISTON, (16, 0), DOWNWARDS)
    circuit.join("P1.out", "C1.cap", "F1.in")
    circuit.join("tank", "F1.out", "C1.rod")
    return circuit


def accumulator() -> Circuit:
    """An accumulator and a winch"""
    circuit = power_unit(10, 200, ideal=True)
    circuit.add("accumulator", "A1", at=(-11, -5), size=0.01, precharge=90 * BAR, start_pressure=200 * BAR)
    add_valve(circuit, "3/2 valve", period=30)
    circuit.add("flow valve", "F1", at=(0, -15), flow=60 * LITRES_A_MINUTE, check=False)
    circuit.add("motor", "Winch", at=(8, -17), turn=DOWNWARDS, displacement=100e-6, load=100 * BAR * 100e-6 / (2 * pi))
    circuit.change("Winch", inertia=0)
    circuit.join("P1.out", "A1")
    circuit.join("V1.A", "F1.in")
    circuit.join("F1.out", "Winch.A")
    circuit.join("Winch.B", "tank")
    circuit.shift("V1", "a", at=0)
    circuit.shift("V1", "rest", at=4)
    return circuit


def _swept(angle_deg: float) -> float:
    return float(swash_plate_displacement(pistons=9, bore=0.02, pitch_diameter=0.08, angle_deg=angle_deg))


def _drive(circuit: Circuit, at: tuple[int, int], pump_deg: float, motor_deg: float, torque: float) -> None:
    flow, leak = _swept(pump_deg) * 1500 / 60, 1.5 * LITRES_A_MINUTE
    circuit.change("P1", flow=flow, slip=leak / flow)
    circuit.add("motor", "M1", at=at, turn=DOWNWARDS, displacement=_swept(motor_deg), load=torque, leakage=leak)
    circuit.change("M1", mechanical_efficiency=0.92)
    circuit.join("P1.out", "M1.A")


def transmission() -> Circuit:
    """A pump driving a motor"""
    circuit = power_unit(setting=300, ideal=True)
    _drive(circuit, (16, 0), 9, 16, 120)
    circuit.join("M1.B", "tank")
    return circuit


def motor() -> Circuit:
    """A motor that leaks"""
    circuit = pumped(60, ideal=True)
    circuit.add("motor", "M1", at=(9, 0), turn=DOWNWARDS, displacement=80e-6, load=150, mechanical_efficiency=0.9)
    circuit.change("M1", leakage=2 * LITRES_A_MINUTE)
    circuit.add("relief valve", "R1", at=(-7, 0), turn=2, setting=400 * BAR)
    circuit.join("P1.out", "M1.A", "R1.in")
    circuit.join("tank", "M1.B", "R1.out")
    return circuit


def closed_circuit() -> Circuit:
    """A closed circuit"""
    circuit = Circuit(ideal=True)
    circuit.add("pump", "P1", at=(0, 0))
    _drive(circuit, (24, 0), 12, 18, 180)
    circuit.add("check valve", "K1", at=(-5, -2), turn=RIGHTWARDS)
    circuit.add("check valve", "K2", at=(-5, 2), turn=RIGHTWARDS)
    circuit.add("pump", "Charge", at=(-9, 7), flow=16 * LITRES_A_MINUTE)
    circuit.add("relief valve", "R3", at=(0, 7), setting=20 * BAR)
    circuit.add("relief valve", "R1", at=(8, 0), setting=300 * BAR)
    circuit.add("relief valve", "R2", at=(16, 0), turn=0, setting=300 * BAR)
    circuit.join("M1.A", "K1.out", "R1.in", "R2.out")
    circuit.join("K2.out", "P1.in", "M1.B", "R1.out", "R2.in")
    circuit.join("Charge.out", "K1.in", "K2.in", "R3.in")
    circuit.join("tank", "Charge.in", "R3.out")
    return circuit


_ALL = [
    first, directional, regeneration, relief, reducing, unloading, sequence, counterbalance, brake, meter_in, meter_out,
    bleed_off, accumulator, transmission, motor, closed_circuit,
]  # fmt: skip
EXAMPLES: dict[str, Callable[[], Circuit]] = {
    make.__name__: make for make in _ALL
}  # links name them; each's title is its docstring
