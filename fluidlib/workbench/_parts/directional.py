"""Directional valves. Position "a" joins P to A, "b" joins P to B, and the springs give "rest"."""

from itertools import combinations

from .._figures import choice, loss, number
from .base import LEAK_PRESSURE, Flows, Part, conductance, root

CENTRES = {
    "closed": (), "open": ("PT", "AT", "BT"), "tandem": ("PT",), "float": ("AT", "BT"), "regenerative": ("PA", "BP"),
}  # fmt: skip
PLACES = {"a": 1.0, "rest": 0.0, "b": -1.0}


class Directional(Part):
    """Its state is its place in `PLACES`. It shifts at once. Oil leaks along the spool, to T."""

    tag = "V"
    main: tuple[str, ...] = ("P", "T", "A", "B")
    positions: tuple[str, ...] = ("a", "rest")
    pilot: str = choice("Pilot lines", "none", "against a spring", "with a detent")
    pilot_pressure: float = number("Pilot pressure that shifts it", 10, "bar", 0.5, 600)
    period: float = number("Its clock repeats every, or 0 for never", 0, "s", 0, 600)
    rated_flow: float = number("Rated flow", 60, "L/min", 1, 2000)
    drop: float = loss("Drop in each path, at that flow", 3, "bar", 100)
    leakage: float = loss("Leak at 100 bar", 0.05, "L/min", 2000)
    position = "rest"

    def joins(self, position: str) -> tuple[str, ...]:
        """The pairs of ports that it joins."""
        raise NotImplementedError

    def prepare(self) -> None:
        ends = 0 if self.pilot == "none" else 2 if "b" in self.positions or self.pilot == "with a detent" else 1
        self.ports = (*self.main, *"XY"[:ends])
        self._wide = conductance(self.rated_flow, self.drop)
        count, drain, leak = len(self.ports), 1, self.leakage / LEAK_PRESSURE
        self._leaks = [(port, drain, leak) for port in range(len(self.main)) if port != drain and leak]
        self._slopes = [0.0] * count**2
        for first, second, _ in self._leaks:
            _add(self._slopes, count, first, second, leak)
        self.shift(self.position)

    def shift(self, position: str) -> None:
        self.position, self.state = position, PLACES[position]
        self._paths = [(self.ports.index(pair[0]), self.ports.index(pair[1])) for pair in self.joins(position)]

    def ways(self) -> list[tuple[str, str]]:
        joined = {frozenset(pair) for position in self.positions for pair in self.joins(position)}
        return [way for pair in combinations(self.main, 2) if frozenset(pair) in joined for way in (pair, pair[::-1])]

    def flows(self, *pressures: float) -> Flows:
        count, wide = len(pressures), self._wide
        flows, slopes = [0.0] * count, self._slopes.copy()
        for first, second, leak in self._leaks:
            flow = leak * (pressures[first] - pressures[second])
            flows[first] += flow
            flows[second] -= flow
        for first, second in self._paths:
            flow, slope = root(pressures[first] - pressures[second])
            flows[first] += wide * flow
            flows[second] -= wide * flow
            _add(slopes, count, first, second, wide * slope)
        return flows, slopes

    def end(self, step: float, *pressures: float) -> None:
        """X pushes it towards "a" and Y away. A spring brings it back once the push has fallen by a fifth."""
        if self.pilot != "none":
            towards, away, *_ = *pressures[len(self.main) :], 0.0
            push = (towards - away) / self.pilot_pressure
            if abs(push) >= 1:
                self.shift(self.positions[0 if push > 0 else -1])
            elif self.pilot == "against a spring" and push * self.state < 0.8:
                self.shift("rest")


def _add(slopes: list[float], count: int, first: int, second: int, slope: float) -> None:
    slopes[first * count + first] += slope
    slopes[first * count + second] -= slope
    slopes[second * count + first] -= slope
    slopes[second * count + second] += slope


class TwoTwo(Directional):
    """Joins P to A, or blocks both."""

    kind, main = "2/2 valve", ("P", "A")
    normally: str = choice("At rest", "closed", "open")

    def joins(self, position: str) -> tuple[str, ...]:
        return ("PA",) if (position == "a") == (self.normally == "closed") else ()


class ThreeTwo(Directional):
    """At rest it joins A to T."""

    kind, main = "3/2 valve", ("P", "T", "A")

    def joins(self, position: str) -> tuple[str, ...]:
        return ("PA",) if position == "a" else ("AT",)


class FourTwo(Directional):
    """At rest it joins P to B, and A to T."""

    kind = "4/2 valve"

    def joins(self, position: str) -> tuple[str, ...]:
        return ("PA", "BT") if position == "a" else ("PB", "AT")


class FourThree(FourTwo):
    """At rest it is in its centre."""

    kind, positions = "4/3 valve", ("a", "rest", "b")
    centre: str = choice("Centre", *CENTRES)

    def joins(self, position: str) -> tuple[str, ...]:
        return CENTRES[self.centre] if position == "rest" else super().joins(position)
