"""What shifts the directional valves between steps: the clock, a cylinder at a mark, a pressure at a gauge."""

import heapq
from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass
from itertools import count
from math import inf
from typing import Any

from ._network import Network
from ._parts.actuators import Cylinder
from ._parts.base import Part
from ._parts.directional import Directional

_SOON = 1e-9  # s, or m


@dataclass
class _Watch:
    """It acts when `sign` × (the reading − the mark) stops being negative."""

    valve: Directional
    to: str
    part: Part
    junction: int
    sign: int
    mark: float
    delay: float
    met: bool = False


class Shifts:
    def __init__(self, network: Network, rules: Mapping[str, Sequence[Mapping[str, Any]]]) -> None:
        self._order = count()  # of two shifts at one time, the later given wins
        self._due: list[tuple[float, int, Directional, str, bool]] = []
        self._watches: list[_Watch] = []
        for name, valve in network.parts.items():
            for rule in rules[name] if isinstance(valve, Directional) else ():
                assert isinstance(valve, Directional)
                if "at" in rule:
                    self._queue(rule["at"] + rule["delay"], valve, rule["to"], repeats=True)
                else:
                    part, sign = network.parts[rule["when"]], 1 if "above" in rule else -1
                    mark, junction = rule["above" if sign > 0 else "below"], network.junctions_of(part)[0]
                    self._watches.append(_Watch(valve, rule["to"], part, junction, sign, mark, rule["delay"]))

    def _queue(self, time: float, valve: Directional, to: str, *, repeats: bool = False) -> None:
        heapq.heappush(self._due, (time, next(self._order), valve, to, repeats))

    def act(self, time: float, pressures: Any) -> None:
        for watch in self._watches:
            reading = watch.part.state if isinstance(watch.part, Cylinder) else pressures[watch.junction]
            was, watch.met = watch.met, watch.sign * (reading - watch.mark) > -_SOON
            if watch.met and not was:
                self._queue(time + watch.delay, watch.valve, watch.to)
        while self._due and self._due[0][0] <= time + _SOON:
            due, _, valve, to, repeats = heapq.heappop(self._due)
            valve.shift(to)
            if repeats and valve.period:
                self._queue(due + max(valve.period, 0.02), valve, to, repeats=True)

    def longest_step(self, time: float) -> float:
        """So that a step ends on the next shift that can be foreseen."""
        return min(self._due[0][0] - time if self._due else inf, *self._arrivals(), inf)

    def _arrivals(self) -> Iterator[float]:
        for watch in self._watches:
            if not watch.met and watch.sign * watch.part.rate > 0:
                yield max((watch.mark - watch.part.state) / watch.part.rate, 1e-3)
