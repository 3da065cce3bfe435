"""The pieces from which the examples and the missions are put together, with their places on the grid."""

from typing import Any

from ._circuit import Circuit

BAR, LITRES_A_MINUTE = 1e5, 1e-3 / 60
DOWNWARDS, RIGHTWARDS = 6, 1  # turns of a valve, by the way from `in` to `out`


def pumped(flow: float = 20, *, ideal: bool = False) -> Circuit:
    """Pump P1, of so many L/min, drawing from a tank."""
    circuit = Circuit(ideal=ideal)
    circuit.add("pump", "P1", at=(0, 0), flow=flow * LITRES_A_MINUTE)
    circuit.join("P1.in", "tank")
    return circuit


def power_unit(flow: float = 20, setting: float = 100, *, ideal: bool = False) -> Circuit:
    """The same with relief valve R1, set at so many bar, and gauge G1."""
    circuit = pumped(flow, ideal=ideal)
    circuit.add("relief valve", "R1", at=(8, 0), setting=setting * BAR)
    circuit.add("gauge", "G1", at=(-4, -4))
    circuit.join("P1.out", "R1.in", "G1")
    circuit.join("R1.out", "tank")
    return circuit


def add_valve(circuit: Circuit, kind: str = "4/3 valve", **figures: Any) -> None:
    """Directional valve V1, above the pump."""
    circuit.add(kind, "V1", at=(1, -9), **figures)
    circuit.join("P1.out", "V1.P")
    circuit.join("V1.T", "tank")


def out_and_back(circuit: Circuit, out: float, back: float, rest: float | None = None) -> None:
    """Have the clock shift V1."""
    circuit.shift("V1", "a", at=out)
    if rest is not None:
        circuit.shift("V1", "rest", at=rest)
    circuit.shift("V1", "b", at=back)
