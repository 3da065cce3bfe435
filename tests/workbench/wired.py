"""Circuits made by chance."""

import random

from fluidlib.workbench import Circuit
from fluidlib.workbench._parts import KINDS

BAR, LPM = 1e5, 1e-3 / 60
OPEN = [kind for kind in KINDS if kind not in ("tank", "plug", "gauge")]


def any_figures(kind, chance):
    def spread(low, high):
        return low * (high / low) ** chance.random()

    stroke, bore = spread(0.03, 1), spread(0.025, 0.16)
    offered = dict(
        flow=spread(2, 80) * LPM, setting=spread(10, 250) * BAR, area=spread(0.3, 30) * 1e-6, size=spread(0.3, 20) / 1e3,
        precharge=spread(5, 120) * BAR, start_pressure=chance.choice([0, 80 * BAR]), differential=chance.choice([0, 0.15]),
        pilot_ratio=chance.choice([3, 8]), displacement=spread(10, 300) * 1e-6, inertia=spread(0.001, 1),
    )  # fmt: skip
    if "cylinder" in kind:
        force = spread(2, 150) * BAR * bore**2
        offered |= dict(
            bore=bore, rod_diameter=bore * chance.uniform(0.3, 0.75), stroke=stroke, start=stroke * chance.choice([0, 0.5, 1]),
            load=force * chance.choice([0, 1]), weight=force * chance.choice([0, 0, 0.5, -0.5]), mass=spread(1, 500),
            work_load=force * chance.choice([0, 1]), work_from=stroke / 2, spring_rate=chance.choice([0, 2e4]),
        )  # fmt: skip
    if kind == "motor":
        torque = spread(2, 150) * BAR * offered["displacement"] / 6
        offered |= dict(load=torque * chance.choice([0, 1]), weight=torque * chance.choice([0, 0, 0.5, -0.5]))
    known = KINDS[kind].figures
    picks = {name: chance.choice(figure.options) for name, figure in known.items() if figure.options}
    return {name: value for name, value in offered.items() if name in known} | picks


def any_circuit(seed):
    """A pump with its relief valve, and up to ten other parts, each port at any of a few junctions or the tank."""
    chance = random.Random(seed)
    circuit = Circuit(ideal=chance.random() < 0.4)
    circuit.add("pump", "P", **any_figures("pump", chance))
    circuit.add("relief valve", "R", **any_figures("relief valve", chance))
    junctions = [["tank", "P.in", "R.out"], ["P.out", "R.in"], *([] for _ in range(chance.randint(1, 6)))]
    for number in range(chance.randint(2, 10)):
        circuit.add(
            kind := chance.choice([*OPEN, "cylinder", "4/3 valve"]), name := f"N{number}", **any_figures(kind, chance)
        )
        part = circuit._built(name)
        for port in part.ports:
            chance.choices(junctions, [2, 2, *[1] * (len(junctions) - 2)])[0].append(f"{name}.{port}")
        for _ in range(3 * hasattr(part, "positions")):
            circuit.shift(name, chance.choice(part.positions), at=chance.uniform(0, 2))
    for number, ports in enumerate(junctions):
        circuit.add("gauge", f"G{number}")
        if ports:
            circuit.join(*ports, f"G{number}")
    return circuit
