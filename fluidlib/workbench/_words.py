"""Where the power goes, and one sentence on what a circuit is doing."""

from math import pi

import numpy as np

from .._core.numbers import readable
from ._network import Array, Network, listed
from ._parts.actuators import Cylinder
from ._parts.base import VAPOUR, VOID_PER_PASCAL, Part
from ._parts.supply import Pump
from ._simulation import Sample

USES = ("pump", "load", "stored", "relief", "valves", "waste")
_CREEP, _TRICKLE, _BUBBLE = 2e-5, 0.1 / 6e4, 2e-6  # m/s, m³/s and m³: anything less is not worth a word


def accounts(network: Network) -> Array:
    """What multiplies the ports' powers to give each use's. The pump's comes out negative."""
    return np.array([[network.owner[port].use == use for port in network.active_ports] for use in USES], dtype=float)


def power_uses(table: Array, powers: Array, waste: Array) -> Array:
    """In W, in the order of `USES`: what the pumps give, and then what each use takes. A column is one sample."""
    uses = table @ powers
    uses[0], uses[1], uses[5] = -uses[0], uses[1] - waste, waste
    return uses


def sentence(network: Network, sample: Sample) -> tuple[str, bool]:
    """The words, and whether they are a warning."""
    flows = dict(zip(network.active_ports, sample.flows.tolist(), strict=True))
    parts = list(zip(network.active, sample.states, sample.rates, strict=True))

    def bars(part: Part) -> list[float]:
        return [sample.pressures[junction] / 1e5 for junction in network.junctions_of(part)]

    for part, _, rate in parts:
        drawn = bars(part)[part.flow < 0] if isinstance(part, Pump) else min(bars(part)) if part.use == "load" else 0
        if (VAPOUR - 1e5 * drawn) * VOID_PER_PASCAL > _BUBBLE:
            if part.use == "pump":
                return f"{part.name} cannot draw enough oil: its inlet is at vapour pressure, and it cavitates.", True
            if abs(rate) > 10 * _CREEP:
                return (
                    f"{part.name}'s load outruns the oil, and pulls the line behind it down to vapour pressure.",
                    True,
                )
            return f"A line at {part.name} holds vapour, and must fill before the oil can push.", True

    spilling = [part for part, *_ in parts if part.use == "relief" and flows[f"{part.name}.in"] > _TRICKLE]
    said = [words for part, state, rate in parts if (words := _motion(part, state, rate, bars(part), bool(spilling)))]
    said = said[:3]
    for part in spilling[:2]:
        flow, (inlet, outlet) = flows[f"{part.name}.in"], bars(part)
        heat = readable(flow * (inlet - outlet) * 100, 2)
        said.append(
            f"{part.name} spills {readable(6e4 * flow, 3)} L/min at {inlet:.0f} bar, which is {heat} kW of heat"
        )
    if not said:
        pumps = [part for part, *_ in parts if part.use == "pump"]
        doing = {True: "sends its oil back to the tank at", False: "gives next to no oil, and holds"}
        each = [
            f"{p.name} {doing[abs(flows[f'{p.name}.out']) > 5 * _TRICKLE]} {readable(max(bars(p)), 2)} bar"
            for p in pumps
        ]
        return f"Nothing moves{': ' + listed(each[:3]) if each else ''}.", False
    return f"{'; '.join(said)}.", False


def _motion(part: Part, state: float, rate: float, bars: list[float], spilling: bool) -> str:
    name = part.name
    if isinstance(part, Cylinder):
        if abs(rate) > _CREEP:
            verb = "creeps" if abs(rate) < 1e-3 else "goes" if rate > 0 else "comes"
            return f"{name} {verb} {'out' if rate > 0 else 'in'} at {readable(1e3 * abs(rate), 3)} mm/s"
        if state >= part.stroke:
            return f"{name} is right out" if spilling else ""
        return (
            f"{name} stands at {1e3 * state:.0f} mm, with {max(bars):.0f} bar on it" if state and max(bars) > 5 else ""
        )
    if part.kind == "motor" and abs(rate) > 0.01:
        return f"{name} turns {'forwards' if rate > 0 else 'backwards'} at {readable(abs(rate) * 30 / pi, 3)} rpm"
    if part.kind == "accumulator" and abs(rate) > 2 * _TRICKLE:
        return f"{name} {'takes in' if rate > 0 else 'gives'} {readable(6e4 * abs(rate), 3)} L/min at {bars[0]:.0f} bar"
    return ""
