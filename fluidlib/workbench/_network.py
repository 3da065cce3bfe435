"""How a circuit is joined up: its junctions, the flow in each line, and the faults that its wiring alone shows."""

from collections import defaultdict
from collections.abc import Iterable, Mapping, Sequence

import numpy as np
from numpy.typing import NDArray

from ._errors import CircuitError
from ._parts.base import Part
from ._parts.supply import Pump, Tank

Array = NDArray[np.float64]


class Network:
    """Lines lose nothing, so ports that lines join are one junction. The last junction is the tank."""

    def __init__(self, parts: Mapping[str, Part], lines: Sequence[tuple[str, str]]) -> None:
        self.parts, self.lines = parts, lines
        self.owner = {f"{name}.{port}": part for name, part in parts.items() for port in part.ports}
        self.active = [part for part in parts.values() if hasattr(part, "flows")]
        self.active_ports = [port for port, part in self.owner.items() if hasattr(part, "flows")]
        self._beside: dict[str, list[tuple[str, int, int]]] = defaultdict(list)
        for line, (start, end) in enumerate(lines):
            self._beside[start].append((end, line, 1))
            self._beside[end].append((start, line, -1))
        self._refuse_open_ports()
        self._grow_trees()
        self._refuse_dead_ends()

    def junctions_of(self, part: Part) -> list[int]:
        return [self.junction[f"{part.name}.{port}"] for port in part.ports]

    def parts_at(self, junction: int) -> list[Part]:
        return list(dict.fromkeys(self.owner[port] for port, at in self.junction.items() if at == junction))

    def into(self, port: str) -> Array:
        """What multiplies the active ports' flows to give all that the lines bring to a port."""
        return np.asarray(-sum(way * self.in_lines[line] for _, line, way in self._beside[port]), dtype=float)

    def _refuse_open_ports(self) -> None:
        if not self.active:
            raise CircuitError("There is nothing to run yet. Begin with a pump, a relief valve and a cylinder.")
        for port in self._beside.keys() - self.owner.keys():
            raise CircuitError(f"A line leads to {port}, which that part no longer has.", [port.partition(".")[0]])
        loose = [port for port in self.active_ports if port not in self._beside]
        if loose:
            ports = listed([port.replace(".", "'s port ") for port in loose[:3]] + ["more"] * (len(loose) > 3))
            words = f"Oil would pour out: {ports} {'is' if len(loose) == 1 else 'are'} open. Join or plug each port."
            raise CircuitError(words, dict.fromkeys(self.owner[port].name for port in loose))

    def _grow_trees(self) -> None:
        """Each junction's lines are a tree, whose root takes what the oil's own give leaves over.

        The root is every tank, or else the port that holds most oil. A line that closes a loop carries nothing.
        """
        order = {"load": 0, "stored": 1, "pump": 2}
        tanks = [port for port, part in self.owner.items() if isinstance(part, Tank)]
        others = sorted(
            self.owner, key=lambda port: (port not in self.active_ports, order.get(self.owner[port].use, 3))
        )
        column = {port: index for index, port in enumerate(self.active_ports)}
        self.in_lines: Array = np.zeros((len(self.lines), len(column)))  # from the active ports' flows to the lines'
        self.junction: dict[str, int] = {}
        trees = 0
        for roots in (tanks, *([port] for port in others)):
            if roots and roots[0] in self.junction:
                continue
            paths: dict[str, list[tuple[int, int]]] = {port: [] for port in roots}
            for port in (found := list(roots)):
                for beyond, line, way in self._beside[port]:
                    if beyond not in paths:
                        paths[beyond] = [*paths[port], (line, way)]
                        found.append(beyond)
            for port in paths.keys() & column.keys():
                for line, way in paths[port]:
                    self.in_lines[line, column[port]] = way
            self.junction |= dict.fromkeys(paths, trees - 1)
            trees += 1
        self.tank = trees - 1
        self.junction = {port: at % trees for port, at in self.junction.items()}

    def _refuse_dead_ends(self) -> None:
        onward, back = defaultdict(set), defaultdict(set)
        for part in self.active:
            for start, end in part.ways():
                first, second = (self.junction[f"{part.name}.{port}"] for port in (start, end))
                onward[first].add(second)
                back[second].add(first)
        for pump in (part for part in self.active if isinstance(part, Pump) and part.flow):
            inlet, outlet = (self.junction[f"{pump.name}.{port}"] for port in pump.ways()[0])
            if pump.kind == "pump" and not {self.tank, inlet} & _reached(outlet, onward):
                advice = "Its oil must go somewhere: give it a relief valve, and check which way each valve faces."
                raise CircuitError(f"{pump.name} has no way to the tank. {advice}", [pump.name])
            if not {self.tank, outlet} & _reached(inlet, back):
                raise CircuitError(f"{pump.name} has no oil to draw: nothing leads to it from a tank.", [pump.name])


def _reached(start: int, ways: Mapping[int, set[int]]) -> set[int]:
    found = [start]
    for junction in found:
        found += ways[junction].difference(found)
    return set(found)


def listed(words: Iterable[str]) -> str:
    *first, last = words
    return f"{', '.join(first)} and {last}" if first else last
