"""A circuit's equations written again as ordinary differential ones, for SciPy; and a machine of 30 parts to try.

Nothing here comes from the workbench's solver: it reads only a circuit's file. Dry friction is smoothed, an end stop is
a stiff spring, and valves shift by the clock alone.
"""

import json
from collections.abc import Callable
from itertools import pairwise
from math import pi, sqrt, tanh
from typing import Any

import numpy as np
from scipy.integrate import solve_ivp

from fluidlib.workbench import Circuit

BAR, LPM, ATMOSPHERE, MODULUS = 1e5, 1e-3 / 60, 101_325, 1.4e9
CENTRES = {
    "closed": [],
    "open": ["PT", "AT", "BT"],
    "tandem": ["PT"],
    "float": ["AT", "BT"],
    "regenerative": ["PA", "BP"],
}
List = list[float]
Term = Callable[[List, List, List, List], None]  # of the state: adds to the inflows, the volumes and the other rates


def machine() -> Circuit:
    """Two pumps and an accumulator drive a clamp and a drill in sequence, a lift and a conveyor, for 12 s."""
    circuit = Circuit()
    parts: list[tuple[str, str, dict[str, Any]]] = [
        ("pump", "Small", dict(flow=12 * LPM)),
        ("pump", "Large", dict(flow=24 * LPM)),
        ("check valve", "K1", {}),
        ("check valve", "K2", {}),
        ("unloading valve", "U", dict(setting=90 * BAR)),
        ("relief valve", "R", dict(setting=120 * BAR)),
        ("accumulator", "Store", dict(size=2e-3, precharge=60 * BAR)),
        ("4/3 valve", "V1", dict(centre="float")),
        ("reducing valve", "D", dict(setting=45 * BAR)),
        ("pilot check valve", "Lock", {}),
        ("cylinder", "Clamp", dict(bore=0.05, rod_diameter=0.028, stroke=0.15, load=4e3)),
        ("sequence valve", "S", dict(setting=60 * BAR)),
        ("flow valve", "Feed", dict(flow=8 * LPM)),
        ("cylinder", "Drill", dict(stroke=0.2, load=1e3, work_load=12e3, work_from=0.08)),
        ("4/3 valve", "V2", dict(centre="float")),
        ("counterbalance valve", "B", dict(setting=60 * BAR)),
        ("throttle", "F1", dict(area=3e-6, check=True)),
        ("cylinder", "Lift", dict(load=0, weight=10e3, stroke=0.3)),
        ("3/2 valve", "V3", {}),
        ("throttle", "F2", dict(area=2e-6)),
        ("motor", "Conveyor", dict(load=25)),
        ("gauge", "G", {}),
    ]
    for kind, name, figures in parts:
        circuit.add(kind, name, **figures)
    junctions = """Large.out K1.in U.in, Small.out K2.in, K2.out K1.out U.pilot R.in Store G V1.P V2.P V3.P,
        V1.A D.in S.in, D.out Lock.in, Lock.out Clamp.cap, V1.B Lock.pilot Clamp.rod Drill.rod, S.out Feed.in,
        Feed.out Drill.cap, V2.A F1.in, F1.out B.out, B.in Lift.cap, V2.B Lift.rod, V3.A F2.in,
        F2.out Conveyor.A, tank Small.in Large.in U.out R.out V1.T V2.T V3.T Conveyor.B"""
    for ports in junctions.split(","):
        circuit.join(*ports.split())
    for valve, to, at in [("V1", "a", 0.5), ("V2", "a", 3), ("V3", "a", 5), ("V1", "b", 7), ("V2", "b", 8.5)]:
        circuit.shift(valve, to, at=at)
    return circuit


def _root(drop: float) -> float:
    return float(drop / (drop * drop + 9e6) ** 0.25)


class Equations:
    """The state is each junction's pressure, the tank's nil, and then each actuator's position and speed."""

    def __init__(self, circuit: Circuit) -> None:
        data = json.loads(circuit.to_json())
        self.parts = {part["name"]: part for part in data["parts"]}
        groups = [{f"{name}.port" for name, part in self.parts.items() if part["kind"] == "tank"}]
        for line in map(set, data["lines"]):
            groups.append(line)
            touched = [group for group in groups if group & line]
            touched[0].update(*touched[1:])
            groups = [group for group in groups if not any(group is other for other in touched[1:])]
        self.node = {port: index for index, group in enumerate(reversed(groups)) for port in group}
        self.volumes = [25e-6 * len(group) for group in reversed(groups)]
        self.start, self.scales = [0.0] * len(groups), [100 * BAR] * len(groups)
        self.slot: dict[str, int] = {}
        self.positions = dict.fromkeys(self.parts, "rest")
        self.terms = [
            term for name, part in self.parts.items() if (term := self._term(name, part["kind"], part["figures"]))
        ]

    def rates(self, _time: float, state: Any) -> List:
        y, count = state.tolist(), len(self.volumes)
        inflow, volumes, rates = [0.0] * count, self.volumes.copy(), [0.0] * len(state)
        y[count - 1] = 0.0
        for term in self.terms:
            term(y, inflow, volumes, rates)
        rates[: count - 1] = [MODULUS * flow / volume for flow, volume in zip(inflow[:-1], volumes, strict=False)]
        return rates

    def solve(self, times: Any, method: str, tolerance: float) -> Any:
        """The state at each of these times, a column for each."""
        shifts = sorted((rule["at"], name, rule["to"]) for name, part in self.parts.items() for rule in part["shifts"])
        state, found, self.positions = np.array(self.start), [], dict.fromkeys(self.parts, "rest")
        for begin, end in pairwise(sorted({0, times[-1], *(at for at, *_ in shifts if at < times[-1])})):
            self.positions |= {name: to for at, name, to in shifts if at == begin}
            wanted = times[(times > begin) & (times <= end)]
            limits = dict(rtol=tolerance, atol=0.01 * tolerance * np.array(self.scales))
            solved = solve_ivp(self.rates, (begin, end), state, method, np.union1d(wanted, [end]), **limits)
            if not solved.success:
                raise ArithmeticError(solved.message)
            state = solved.y[:, -1]
            found.append(solved.y[:, : len(wanted)])
        return np.hstack(found)

    def _term(self, name: str, kind: str, f: dict[str, Any]) -> Term | None:
        at = {port.partition(".")[2]: node for port, node in self.node.items() if port.startswith(f"{name}.")}
        if kind in ("cylinder", "motor"):
            self.slot[name] = len(self.start)
            self.start += [f.get("start", 0), 0]
            self.scales += [f["stroke"], 0.1] if kind == "cylinder" else [100, 100]
            return (_cylinder if kind == "cylinder" else _motor)(f, self.slot[name], *(at[p] for p in sorted(at)))
        if kind == "accumulator":
            return _accumulator(f, at["port"])
        if kind == "pump":
            return _pump(f, at["in"], at["out"])
        if "/" in kind:
            return _spool(f, at, lambda: self.positions[name])
        return _valve(kind, f, at["in"], at["out"], at.get("pilot", at["in"])) if "in" in at else None


def _pump(f: dict[str, Any], inlet: int, outlet: int) -> Term:
    flow, slip = f["flow"], f["slip"] / (100 * BAR)

    def term(y: List, inflow: List, _volumes: List, _rates: List) -> None:
        inflow[inlet] -= flow
        inflow[outlet] += flow * (1 - slip * (y[outlet] - y[inlet]))

    return term


def _accumulator(f: dict[str, Any], port: int) -> Term:
    size, charge, n = f["size"], f["precharge"] + ATMOSPHERE, f["polytropic_index"]

    def term(y: List, _inflow: List, volumes: List, _rates: List) -> None:
        if (p := y[port] + ATMOSPHERE) > charge:
            volumes[port] += MODULUS * size * (charge / p) ** (1 / n) / (n * p)

    return term


def _spool(f: dict[str, Any], at: dict[str, int], position: Callable[[], str]) -> Term:
    wide, leak, tank = f["rated_flow"] / sqrt(f["drop"]), f["leakage"] / (100 * BAR), at["T"]
    ways = {"a": ["PA", "BT"], "b": ["PB", "AT"], "rest": CENTRES[f["centre"]] if "centre" in f else ["PB", "AT"]}
    paths = {key: [(at[a], at[b]) for a, b in map(list, pairs) if a in at and b in at] for key, pairs in ways.items()}

    def term(y: List, inflow: List, _volumes: List, _rates: List) -> None:
        for first, second in paths[position()]:
            flow = wide * _root(y[first] - y[second])
            inflow[first] -= flow
            inflow[second] += flow
        for port in at.values():
            inflow[port] -= leak * (y[port] - y[tank])

    return term


def _valve(kind: str, f: dict[str, Any], inlet: int, outlet: int, pilot: int) -> Term:
    wide, crack, setting = f["rated_flow"] / sqrt(f["drop"]), f["cracking"], f.get("setting", 0)
    ratio, area, held = f.get("pilot_ratio", 0), 0.62 * f.get("area", 0) * sqrt(2 / 870), f.get("flow", 0)
    gain = f["rated_flow"] / (f["override"] * sqrt(setting + f["override"])) if setting else 0
    openings: dict[str, Callable[[float, float, float], float]] = {
        "check valve": lambda a, b, x: 0,
        "throttle": lambda a, b, x: area,
        "flow valve": lambda a, b, x: held / sqrt(max(a - b, f["margin"])),
        "pilot check valve": lambda a, b, x: wide * (ratio * (x - a) + a - b - crack) / (2 * BAR),
        "relief valve": lambda a, b, x: gain * (a - b - setting),
        "sequence valve": lambda a, b, x: gain * (a - setting),
        "reducing valve": lambda a, b, x: gain * (setting - b),
        "unloading valve": lambda a, b, x: wide * (x - setting) / f["override"],
        "counterbalance valve": lambda a, b, x: gain * (a + ratio * x - setting),
    }
    opening, drain = openings[kind], f.get("drain_flow", 0)
    free = 1 if "check" in kind else -1 if f.get("check") == "yes" or kind == "counterbalance valve" else 0

    def term(y: List, inflow: List, _volumes: List, _rates: List) -> None:
        a, b = y[inlet], y[outlet]
        flow = min(opened, wide) * _root(a - b) if (opened := opening(a, b, y[pilot])) > 0 else 0
        if free * (a - b) > crack:
            flow += free * wide * _root(free * (a - b) - crack)
        inflow[inlet] -= flow
        inflow[outlet] += flow - (drain and drain * min(max(50 * b / setting - 48, 0), 1))

    return term


def _cylinder(f: dict[str, Any], slot: int, cap: int, rod: int) -> Term:
    large, stroke, mass = pi / 4 * f["bore"] ** 2, f["stroke"], f["mass"] + abs(f["weight"]) / 9.81
    small, weight, drag = large - pi / 4 * f["rod_diameter"] ** 2, f["weight"], f["damping"]
    out, back, work, work_from = (
        f["load"] + f["friction"],
        f["return_load"] + f["friction"],
        f["work_load"],
        f["work_from"],
    )

    def term(y: List, inflow: List, volumes: List, rates: List) -> None:
        x, v = y[slot], y[slot + 1]
        force = y[cap] * large - y[rod] * small - weight - drag * v
        force -= tanh(v / 1e-4) * (out + work * (x > work_from) if v > 0 else back)
        if into := min(x, 0) + max(x - stroke, 0):
            force -= 1e9 * into + 1e11 * abs(into) * v
        rates[slot], rates[slot + 1] = v, force / mass
        inflow[cap] -= large * v
        inflow[rod] += small * v
        volumes[cap] += large * max(x, 0)
        volumes[rod] += small * max(stroke - x, 0)

    return term


def _motor(f: dict[str, Any], slot: int, a: int, b: int) -> Term:
    swept, leak, load = f["displacement"] / (2 * pi), f["leakage"] / (100 * BAR), f["load"] / f["mechanical_efficiency"]
    drag, inertia = f["damping"], f["inertia"]

    def term(y: List, inflow: List, _volumes: List, rates: List) -> None:
        drop, speed = y[a] - y[b], y[slot + 1]
        rates[slot], rates[slot + 1] = speed, (swept * drop - drag * speed - load * tanh(speed / 0.02)) / inertia
        inflow[a] -= swept * speed + leak * max(drop, 0)
        inflow[b] += swept * speed - leak * max(-drop, 0)

    return term


def by_scipy(circuit: Circuit, times: Any, method: str = "LSODA", tolerance: float = 1e-6) -> dict[str, Any]:
    """Each cylinder's travel, each motor's angle and each port's pressure, at times after the start."""
    equations = Equations(circuit)
    states = equations.solve(times, method, tolerance)
    return {name: states[index] for name, index in (equations.slot | equations.node).items()}
