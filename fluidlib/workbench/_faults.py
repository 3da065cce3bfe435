"""The course's machines with a hidden fault. Each runs its cycle by itself."""

from ._circuit import Circuit
from ._machines import BAR, DOWNWARDS, LITRES_A_MINUTE, add_valve, out_and_back, power_unit
from ._mission import fault


def _driven(name: str, centre: str = "tandem", height: int = 21, **figures: float) -> Circuit:
    circuit = power_unit(20, 120)
    add_valve(circuit, centre=centre)
    circuit.add("cylinder", name, at=(1, -height), **figures)  # type: ignore[arg-type]
    return circuit


def _press() -> Circuit:
    circuit = _driven("Press", height=16, stroke=0.3, load=2e3, work_load=28e3, work_from=0.2)
    circuit.join("V1.A", "Press.cap")
    circuit.join("V1.B", "Press.rod")
    circuit.change("V1", period=12)
    out_and_back(circuit, 0.5, 8)
    circuit.shift("V1", "rest", at=11)
    return circuit


def _hoist() -> Circuit:
    circuit = _driven("Hoist", "float", load=0, weight=-12e3, start=0.4)
    circuit.add("pilot check valve", "K1", at=(4, -15))
    circuit.join("V1.A", "Hoist.cap", "K1.pilot")
    circuit.join("V1.B", "K1.in")
    circuit.join("K1.out", "Hoist.rod")
    circuit.shift("V1", "b", at=0.5)
    circuit.shift("V1", "rest", when="Hoist", below=0.05)
    return circuit


def _feed() -> Circuit:
    circuit = _driven("Table", stroke=0.2, load=8e3)
    circuit.add("throttle", "F1", at=(4, -15), turn=DOWNWARDS, area=1e-6, check=True)
    circuit.join("V1.A", "Table.cap")
    circuit.join("Table.rod", "F1.in")
    circuit.join("F1.out", "V1.B")
    circuit.shift("V1", "a", when="Table", below=0, delay=0.5)
    circuit.shift("V1", "b", when="Table", above=0.2, delay=0.5)
    return circuit


def _drill() -> Circuit:
    circuit = _driven("Clamp", bore=0.05, rod_diameter=0.028, stroke=0.2, load=6e3, height=16)
    circuit.add("sequence valve", "S1", at=(-8, -16), setting=60 * BAR)
    circuit.add("cylinder", "Drill", at=(1, -24), stroke=0.2, load=2e3)
    circuit.join("V1.A", "Clamp.cap", "S1.in")
    circuit.join("S1.out", "Drill.cap")
    circuit.join("V1.B", "Clamp.rod", "Drill.rod")
    circuit.change("V1", period=9)
    out_and_back(circuit, 0.5, 5.5)
    circuit.shift("V1", "rest", at=8.5)
    return circuit


def _ejector() -> Circuit:
    circuit = power_unit(6, 150)
    circuit.add("accumulator", "A1", at=(-11, -5), precharge=70 * BAR, size=3e-3)
    add_valve(circuit, "4/2 valve", period=15)
    circuit.add("throttle", "F1", at=(-2, -15), area=12e-6, check=True)
    circuit.add("cylinder", "Ejector", at=(1, -21), bore=0.05, rod_diameter=0.036, stroke=0.3, load=12e3)
    circuit.join("P1.out", "A1")
    circuit.join("V1.A", "F1.in")
    circuit.join("F1.out", "Ejector.cap")
    circuit.join("V1.B", "Ejector.rod")
    circuit.shift("V1", "a", at=12)
    circuit.shift("V1", "rest", at=14)
    return circuit


def _two_pumps() -> Circuit:
    circuit = _press()
    circuit.change("P1", flow=5 * LITRES_A_MINUTE)
    circuit.add("pump", "P2", at=(-12, 2), flow=30 * LITRES_A_MINUTE)
    circuit.add("check valve", "K1", at=(-12, -5))
    circuit.add("unloading valve", "U1", at=(-18, 2), turn=2, setting=40 * BAR)
    circuit.join("tank", "P2.in", "U1.out")
    circuit.join("P2.out", "K1.in", "U1.in")
    circuit.join("K1.out", "P1.out", "U1.pilot")
    return circuit


FAULTS = [
    fault(
        "weak_press", "The press has lost its strength",
        "It used to close in 3 s. Now it is slow, it stops at the work, and the oil runs hot.",
        machine=_press(), part="R1", leakage=30 * LITRES_A_MINUTE,
        why="R1 is stuck open, on a chip of dirt. It passes oil far below its setting, so the pressure can never reach it.",
    ),
    fault(
        "slow_under_load", "The press slows at the work",
        "It closes as fast as ever, or nearly, but once it meets the work it crawls.",
        machine=_press(), part="P1", slip=0.7,
        why="P1 is worn. Its own delivery falls as the pressure rises, and nothing further on is losing oil.",
    ),
    fault(
        "sinking_hoist", "The hoist will not hold",
        "It lifts its load, which hangs on the rod. But once the valve has centred, the load sinks.",
        machine=_hoist(), part="Hoist", leakage=1.5 * LITRES_A_MINUTE,
        why="The piston's seal leaks. The load sinks although no oil leaves the rod end's port: it crosses the piston.",
    ),
    fault(
        "slow_return", "The table is slow to come back",
        "It feeds out as it should. It used to come back in little over a second, and now takes four.",
        machine=_feed(), part="F1", check="no",
        why="F1's check is stuck shut. The returning oil must cross the throttle, which takes nearly all the pump's pressure.",
    ),
    fault(
        "early_drill", "The drill does not wait",
        "The drill should start once the clamp has shut. Now it starts first.",
        machine=_drill(), part="S1", setting=12 * BAR,
        why="S1's spring has broken. It opens at 12 bar, which is less than the clamp needs, instead of 60.",
    ),
    fault(
        "feeble_ejector", "The ejector falls short",
        "It should shoot right out at 12 s, and every 15 s after. Now it starts well, and then only creeps.",
        machine=_ejector(), part="A1", precharge=145 * BAR,
        why="A1 has been given too much gas. It takes no oil until 145 bar, so it has almost none to give.",
    ),
    fault(
        "stalled_two_pumps", "Two pumps, and no squeeze",
        "The press closes quickly, but stalls at the work with about 40 bar on the gauge.",
        machine=_two_pumps(), part="K1", leakage=40 * LITRES_A_MINUTE,
        why="K1 does not seat. Once U1 opens, the small pump's oil runs back through K1 and escapes with the large pump's.",
    ),
]  # fmt: skip
