"""A finished run, to be read by the names of the circuit's parts and ports."""

from math import ceil, inf, pi
from typing import Any

import numpy as np

from .._core.errors import InputError
from ._circuit import Circuit
from ._errors import CircuitError
from ._figures import finite
from ._network import Array
from ._simulation import Sample, Simulation
from ._words import accounts, sentence

MOST_SECONDS, MOST_SAMPLES = 600, 60_000


def run_for(circuit: Circuit, seconds: float, step: float, bulk_modulus: float) -> "Run":
    limits = dict(seconds=(seconds, 1e-4, MOST_SECONDS), step=(step, 1e-5, 0.1), bulk_modulus=(bulk_modulus, 1e7, 1e12))
    for name, (value, low, high) in limits.items():
        if not low <= finite(value, name) <= high:
            raise CircuitError(f"{name} is {value:g}, but must be from {low:g} to {high:g}.")
    if (count := ceil(seconds / step - 1e-9)) > MOST_SAMPLES:
        raise CircuitError(f"That is {count:,} steps, but a run may have {MOST_SAMPLES:,} at most.")
    simulation = Simulation(circuit, bulk_modulus)
    samples = [simulation.at_rest(), *(simulation.advance(seconds / count) for _ in range(count))]
    return Run(circuit.copy(), simulation, samples)


class Run:
    """What `Circuit.run` gives. Each reading is an array beside `time`, or with `at` its value at a time or times.

    Flows, speeds and powers are means over the step that ends at each time. `sentence` says how the run ended.
    """

    def __init__(self, circuit: Circuit, simulation: Simulation, samples: list[Sample]) -> None:
        self._circuit, self._network = circuit, simulation.network
        columns = [np.array(column) for column in [*zip(*samples, strict=True)][:6]]
        times, self._pressures, self._flows, self._powers, self._states, self._rates = columns
        # A piston may touch its mark and turn back between two samples.
        self._path = np.array([row for each in samples for row in (*each.between, [each.time, *each.states])])
        self.time: Array = times
        self.sentence: str = sentence(self._network, samples[-1])[0]

    def pressure(self, port: str, at: Any = None) -> Any:
        """Gauge pressure at a port, such as "C1.cap", in Pa."""
        return self._read(self._pressures[:, self._network.junction[self._circuit._port(port)]], at)

    def flow(self, port: str, at: Any = None) -> Any:
        """Flow into a part through a port, in m³/s. What leaves is negative."""
        return self._read(self._flows @ self._network.into(self._circuit._port(port)), at)

    def position(self, cylinder: str, at: Any = None) -> Any:
        """A cylinder's travel, in m."""
        return self._read(self._states[:, self._column(cylinder, "cylinder")], at)

    def speed(self, cylinder: str, at: Any = None) -> Any:
        """A piston's speed, in m/s, positive as it goes out."""
        return self._read(self._rates[:, self._column(cylinder, "cylinder")], at)

    def speed_rpm(self, motor: str, at: Any = None) -> Any:
        """A motor's speed, positive as oil goes from A to B."""
        return self._read(self._rates[:, self._column(motor, "motor")] * 30 / pi, at)

    def oil_volume(self, accumulator: str, at: Any = None) -> Any:
        """Oil in an accumulator, in m³."""
        return self._read(self._states[:, self._column(accumulator, "accumulator")], at)

    def power(self, part: str, at: Any = None) -> Any:
        """Power that a part takes from the oil, in W. A pump's is negative."""
        self._circuit._entry(part)
        return self._read(self._powers @ [port.startswith(f"{part}.") for port in self._network.active_ports], at)

    def pump_power(self, at: Any = None) -> Any:
        """Power that all the pumps give to the oil, in W."""
        return self._read(-self._powers @ accounts(self._network)[0], at)

    def highest_pressure(self, at: Any = None) -> Any:
        """The highest gauge pressure anywhere in the circuit, in Pa."""
        return self._read(self._pressures.max(axis=1), at)

    def lowest_pressure(self, at: Any = None) -> Any:
        """The lowest, in Pa. At about −1 bar a line holds vapour."""
        return self._read(self._pressures.min(axis=1), at)

    def time_to(self, cylinder: str, position: float, *, after: float = 0) -> float:
        """When a cylinder first reaches a position, from either side, in s; or infinity if it never does."""
        later = self._path[self._path[:, 0] >= after]
        times, gaps = later[:, 0], later[:, 1 + self._column(cylinder, "cylinder")] - position
        for i in np.flatnonzero((gaps * gaps[:1] < 0) | (np.abs(gaps) < 1e-9))[:1]:
            return float(times[i] - (times[i] - times[i - 1]) * gaps[i] / (gaps[i] - gaps[i - 1]) if i else times[0])
        return inf

    def __repr__(self) -> str:
        return f"After {self.time[-1]:g} s: {self.sentence}"

    def _column(self, name: str, kind: str) -> int:
        if not (found := self._circuit._entry(name)["kind"]).endswith(kind):
            raise InputError(f"{name} is a {found}, but this reading is of a {kind}.")
        return self._network.active.index(self._network.parts[name])

    def _read(self, values: Array, at: Any) -> Any:
        if at is None:
            return values.copy()
        if not np.all((np.asarray(at) >= 0) & (np.asarray(at) <= self.time[-1] + 1e-6)):
            raise InputError(f"at is {at}, but the run is from 0 to {self.time[-1]:g} s.")
        found = np.interp(at, self.time, values)
        return found if np.ndim(found) else float(found)
