"""Check, flow and pressure valves. Each has a main way from `in` to `out`, and may have a check valve beside it."""

from math import inf, sqrt

from ...flow_valves import orifice_flow
from .._figures import choice, loss, number
from .base import LEAK_PRESSURE, LEAST_DROP, Flows, Part, conductance, root, through

_BYPASS = "Free flow back, through a check"


class Valve(Part):
    rated_flow: float = number("Rated flow", 60, "L/min", 1, 2000)
    drop: float = loss("Drop when wide open, at that flow", 3, "bar", 100)
    cracking: float = loss("Cracking pressure of the check", 0.5, "bar", 100)
    leakage: float = loss("Leak at 100 bar", 0, "L/min", 2000)
    check: str
    free = 0  # the way in which its check lets oil by: 1 from `in` to `out`, −1 back, 0 if it has none

    def prepare(self) -> None:
        self._wide, self._leak = conductance(self.rated_flow, self.drop), self.leakage / LEAK_PRESSURE
        if "check" in self.figures:
            self.free = -(self.check == "yes")
        self._beside = float(self.free), float(self.cracking), self._leak, self._wide

    def beside(self, drop: float) -> tuple[float, float]:
        """The flow through the check and the leak, and its slope."""
        free, cracking, leak, wide = self._beside
        if free * drop <= cracking:
            return leak * drop, leak
        flow, slope = root(free * drop - cracking)
        return leak * drop + free * wide * flow, leak + wide * slope


class Check(Valve):
    """Passes oil from `in` to `out` alone."""

    kind, tag, free = "check valve", "K", 1

    def ways(self) -> list[tuple[str, str]]:
        return [("in", "out")]

    def flows(self, inlet: float, outlet: float) -> Flows:
        self.state = float(inlet - outlet > self.cracking)
        return through(*self.beside(inlet - outlet))


class Throttle(Valve):
    """A sharp-edged opening, as in `flow_valves.orifice_flow`."""

    kind, tag = "throttle", "F"
    area: float = number("Open area", 2, "mm²", 0, 2000)
    check: str = choice(_BYPASS, "no", "yes")

    def prepare(self) -> None:
        super().prepare()
        self._open = float(orifice_flow(area=self.area, pressure_drop=1.0))

    def flows(self, inlet: float, outlet: float) -> Flows:
        (flow, slope), (more, its_slope) = root(inlet - outlet), self.beside(inlet - outlet)
        return through(self._open * flow + more, self._open * slope + its_slope)


class FlowValve(Valve):
    """Pressure compensated: it holds its flow at any drop above its margin, and is a throttle below it and backwards."""

    kind, tag = "flow valve", "F"
    flow: float = number("Flow", 5, "L/min", 0.01, 600)
    check: str = choice(_BYPASS, "yes", "no")
    margin: float = loss("Least drop at which it holds", 7, "bar", 100)

    def prepare(self) -> None:
        super().prepare()
        self._open = self.flow / root(max(self.margin, 5 * LEAST_DROP))[0]

    def flows(self, inlet: float, outlet: float) -> Flows:
        (flow, slope), (more, its_slope) = root(inlet - outlet), self.beside(inlet - outlet)
        if self._open * flow > self.flow:
            return through(self.flow + more, its_slope)
        return through(self._open * flow + more, self._open * slope + its_slope)


class Poppet(Valve):
    """Opens in proportion to what the pressures on it have over its spring. Its state is how far, from 0 to 1."""

    def senses(self) -> tuple[float, float, float, float]:
        """How much the inlet, the outlet and the pilot each count in opening it, and the spring against them."""
        raise NotImplementedError

    def gain(self) -> float:
        """The conductance that each pascal of that excess opens."""
        raise NotImplementedError

    def prepare(self) -> None:
        super().prepare()
        self._senses, self._gain = self.senses(), self.gain()

    def flows(self, inlet: float, outlet: float, pilot: float | None = None) -> Flows:
        by_inlet, by_outlet, by_pilot, spring = self._senses
        excess = by_inlet * inlet + by_outlet * outlet + by_pilot * (pilot or 0.0) - spring
        flow, slope = self.beside(inlet - outlet)
        if excess > 0.0:
            (per_opening, its_slope), gain, wide = root(inlet - outlet), self._gain, self._wide
            opening, pull = (gain * excess, gain * per_opening) if gain * excess < wide else (wide, 0.0)
            flow, slope, self.state = flow + opening * per_opening, slope + opening * its_slope, opening / wide
            a, b, c = pull * by_inlet + slope, pull * by_outlet - slope, pull * by_pilot
        else:
            a, b, c, self.state = slope, -slope, 0.0, 0.0
        if pilot is None:
            return (flow, -flow), (a, b, -a, -b)
        return (flow, -flow, 0.0), (a, b, c, -a, -b, -c, 0.0, 0.0, 0.0)


class PilotCheck(Poppet):
    """A check valve that its pilot opens for flow back. Pressure at `in` works against the pilot."""

    kind, tag, free, ports = "pilot check valve", "K", 1, ("in", "out", "pilot")
    pilot_ratio: float = number("Pilot ratio", 3, "", 1, 30)

    def senses(self) -> tuple[float, float, float, float]:
        return 1 - self.pilot_ratio, -1, self.pilot_ratio, self.cracking

    def gain(self) -> float:
        return self._wide / 2e5

    def flows(self, inlet: float, outlet: float, pilot: float | None = None) -> Flows:
        """Once open it would stay so, having let go the pressure that shut it. So it must open against that pressure."""
        by_inlet, _, by_pilot, spring = self._senses = self.senses()
        if outlet < self._holding:
            self._senses = by_inlet, 0, by_pilot, spring + self._holding
        return Poppet.flows(self, inlet, outlet, pilot)

    def leaps(self, step: float, *pressures: float) -> bool:
        return step > 1e-4 and self.state > 0 and self._holding > -inf

    def settle(self, *pressures: float) -> None:
        self._holding = pressures[1] if not self.state and pressures[1] > pressures[0] + 1e5 else -inf

    def end(self, step: float, *pressures: float) -> None:
        self.settle(*pressures)


class PressureValve(Poppet):
    """It cracks at its setting. Across its setting and its override together, it passes its rated flow."""

    setting: float = number("Setting", 50, "bar", 0.1, 600)
    override: float = loss("Override at the rated flow", 6, "bar", 300)

    def gain(self) -> float:
        return self.rated_flow / (max(self.override, 5 * LEAST_DROP) * sqrt(self.setting + self.override))


class Relief(PressureValve):
    """Opens when `in` is more than its setting above `out`."""

    kind, tag, use = "relief valve", "R", "relief"
    setting: float = number("Setting", 100, "bar", 0.1, 600)

    def ways(self) -> list[tuple[str, str]]:
        return [("in", "out")]

    def senses(self) -> tuple[float, float, float, float]:
        return 1.0, -1.0, 0.0, self.setting


class Sequence(PressureValve):
    """Opens when `in` reaches its setting. Its spring is drained to the tank, so `out` does not count."""

    kind, tag = "sequence valve", "S"
    setting: float = PressureValve.setting
    check: str = choice(_BYPASS, "yes", "no")

    def senses(self) -> tuple[float, float, float, float]:
        return 1.0, 0.0, 0.0, self.setting


class Reducing(PressureValve):
    """Open until `out` reaches its setting. While it holds that, its pilot stage loses a little to the tank."""

    kind, tag = "reducing valve", "D"
    setting: float = number("Setting", 30, "bar", 0.1, 600)
    check: str = choice(_BYPASS, "yes", "no")
    drain_flow: float = loss("Drain while it reduces", 0.5, "L/min", 20)

    def senses(self) -> tuple[float, float, float, float]:
        return 0.0, -1.0, 0.0, -self.setting

    def flows(self, inlet: float, outlet: float, pilot: float | None = None) -> Flows:
        (flow, _), (a, b, c, d) = super().flows(inlet, outlet)
        band = 0.02 * self.setting
        share = min(max((outlet - self.setting) / band + 2, 0.0), 1.0)
        return (flow, self.drain_flow * share - flow), (a, b, c, d + self.drain_flow / band * (0 < share < 1))


class Unloading(PressureValve):
    """Opened wide by its pilot. With a differential it then stays open until the pilot has fallen by that share."""

    kind, tag, ports = "unloading valve", "U", ("in", "out", "pilot")
    setting: float = PressureValve.setting
    differential: float = number("Shuts again after a fall of", 0, "%", 0, 90)
    override: float = loss("Further pressure to open it wide", 2, "bar", 300)
    _latched = False

    def senses(self) -> tuple[float, float, float, float]:
        return 0.0, 0.0, 1.0, self.setting * (1 - self.differential) - 2 * self._band if self._latched else self.setting

    @property
    def _band(self) -> float:
        return max(self.override, 5 * LEAST_DROP)

    def gain(self) -> float:
        return self._wide / self._band

    def end(self, step: float, *pressures: float) -> None:
        self._latched = self.differential > 0 and pressures[2] >= self.setting * (1 - self.differential * self._latched)
        self._senses = self.senses()


class Counterbalance(PressureValve):
    """Holds a load at `in` until that, and the pilot times its ratio, reach the setting. On a motor it is a brake valve."""

    kind, tag, free = "counterbalance valve", "B", -1
    setting: float = PressureValve.setting
    pilot_ratio: float = number("Pilot ratio, or 0 for no pilot", 0, "", 0, 30)

    def prepare(self) -> None:
        super().prepare()
        self.ports = ("in", "out", "pilot")[: 3 if self.pilot_ratio else 2]

    def senses(self) -> tuple[float, float, float, float]:
        return 1.0, 0.0, self.pilot_ratio, self.setting
