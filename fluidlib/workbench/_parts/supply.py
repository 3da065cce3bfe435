"""Where the oil comes from and where it is kept; and the fittings that only watch it."""

from math import inf, sqrt

from ...constants import ATMOSPHERIC_PRESSURE
from .._figures import loss, number
from .base import LEAK_PRESSURE, LEAST_DROP, Flows, Part, conductance, primed, root, through, to_case


class Tank(Part):
    """Open to the air. All of a circuit's tanks are one."""

    kind, tag, ports = "tank", "T", ("port",)


class Plug(Part):
    """Blocks a port that is not used."""

    kind, tag, ports = "plug", "X", ("port",)


class Gauge(Part):
    """Shows a pressure, and can shift a valve as a pressure switch does."""

    kind, tag, ports = "gauge", "G", ("port",)


class FlowMeter(Part):
    """Shows the flow from `in` to `out`, and loses nothing."""

    kind, tag = "flow meter", "Q"

    def flows(self, inlet: float, outlet: float) -> Flows:
        flow, slope = root(inlet - outlet)
        return through(_WIDE * flow, _WIDE * slope)


_WIDE = conductance(5e-3, 0)


class Pump(Part):
    """Gives its flow at whatever pressure that takes, less what leaks to its case. A negative flow reverses it."""

    kind, tag, use = "pump", "P", "pump"
    flow: float = number("Flow", 20, "L/min", -600, 600)
    slip: float = loss("Flow lost at 100 bar", 3, "%", 100)

    def prepare(self) -> None:
        self._leak = self.slip * abs(self.flow) / LEAK_PRESSURE

    def ways(self) -> list[tuple[str, str]]:
        return [("in", "out") if self.flow >= 0 else ("out", "in")]

    def begin(self, step: float, *pressures: float) -> None:
        self._swept = self.flow * primed(pressures[self.flow < 0])

    def flows(self, inlet: float, outlet: float) -> Flows:
        (first, second), slopes = to_case(self._leak, inlet, outlet)
        return (first + self._swept, second - self._swept), slopes


class CompensatedPump(Pump):
    """Shortens its stroke as its outlet nears the setting, and gives nothing at it."""

    kind = "compensated pump"
    flow: float = number("Greatest flow", 30, "L/min", 0.1, 600)
    setting: float = number("Setting", 100, "bar", 1, 600)
    override: float = loss("Fall of pressure at full flow", 5, "bar", 200)

    def flows(self, inlet: float, outlet: float) -> Flows:
        (first, second), (a, b, c, d) = to_case(self._leak, inlet, outlet)
        band = max(self.override, 5 * LEAST_DROP)
        self.state = stroke = min(max((self.setting - outlet) / band, 0.0), 1.0)
        flow, slope = self._swept * stroke, self._swept / band * (0 < stroke < 1)
        return (first + flow, second - flow), (a, b - slope, c, d + slope)


class Accumulator(Part):
    """Gas fills the shell at the precharge, and follows p Vⁿ = constant. Its state is the oil that it holds."""

    kind, tag, use, ports = "accumulator", "A", "stored", ("port",)
    size: float = number("Size of the shell", 4, "L", 0.05, 500)
    precharge: float = number("Precharge, gauge", 50, "bar", 0, 600)
    polytropic_index: float = number("Gas index n", 1.4, "", 1, 2)
    start_pressure: float = number("Pressure at the start", 0, "bar", 0, 600)
    _quickening = 0.0

    def bears(self) -> tuple[float]:
        return (self.start_pressure,)

    def settle(self, *pressures: float) -> None:
        self.state = self._oil(*pressures)

    def leaps(self, step: float, *pressures: float) -> bool:
        """Its last oil must not leave in the step in which the pressure collapses, or would seem to do no work."""
        if self.state > 1e-6 * self.size and pressures[0] < 0.98 * self.precharge - 1e3:
            return step > 1e-6
        return step > 1e-6 and abs(self._oil(*pressures) - self.state) > 0.01 * (self.size - self.state)

    def _oil(self, pressure: float) -> float:
        ratio = (self.precharge + ATMOSPHERIC_PRESSURE) / (max(pressure, self.precharge) + ATMOSPHERIC_PRESSURE)
        return float(self.size * (1 - ratio ** (1 / self.polytropic_index)))

    def longest_step(self) -> float:
        """A steady flow is followed exactly by any step. One that changes is followed to about 0.3%."""
        return sqrt(1e-4 * self.size / self._quickening) if self._quickening else inf

    def begin(self, step: float, *pressures: float) -> None:
        self._step = step

    def flows(self, pressure: float) -> Flows:
        oil = self._oil(pressure)
        give = (self.size - oil) / (self.polytropic_index * (pressure + ATMOSPHERIC_PRESSURE)) if oil else 0.0
        return ((oil - self.state) / self._step,), (give / self._step,)

    def end(self, step: float, *pressures: float) -> None:
        oil = self._oil(*pressures)
        rate = (oil - self.state) / step
        self.state, self.rate, self._quickening = oil, rate, abs(rate - self.rate) / step
