"""A circuit as it runs. It keeps no past: each call of `advance` gives one sample."""

from typing import NamedTuple

import numpy as np

from ._balance import Balance
from ._circuit import Circuit
from ._errors import CircuitError
from ._network import Array, Network, listed
from ._parts.base import Part
from ._shifts import Shifts

BURST_PRESSURE = 700e5  # Pa
_SHORTEST_PLANNED, _SHORTEST = 2e-3, 1e-9  # s
_TRIALS_A_SECOND, _TRIALS_IN_HAND = 5000, 20_000  # an ordinary second takes about 100


class Sample(NamedTuple):
    """Pressures and states are those at its `time`. Flows, rates and powers are means since the sample before."""

    time: float
    pressures: Array  # at each junction
    flows: Array  # into each active port
    powers: Array  # the same, times its pressure
    states: list[float]  # of each active part
    rates: list[float]
    waste: float
    between: list[list[float]]  # the time and the states at the end of each shorter step within it


class Simulation:
    def __init__(self, circuit: Circuit, bulk_modulus: float = 1.4e9) -> None:
        self.parts = {name: circuit._built(name) for name in circuit._parts}
        self.network = Network(self.parts, list(circuit._lines))
        self._balance = Balance(self.network, bulk_modulus)
        self._shifts = Shifts(self.network, {name: entry["shifts"] for name, entry in circuit._parts.items()})
        self._paced = [part for part in self.network.active if type(part).longest_step is not Part.longest_step]
        self._allowed = float(_TRIALS_IN_HAND)
        self.time = 0.0
        self._shifts.act(0, self._balance.pressures)

    def at_rest(self) -> Sample:
        balance, parts = self._balance, self.network.active
        return Sample(
            0, balance.pressures, balance.flows, balance.flows, [p.state for p in parts], [0.0] * len(parts), 0, []
        )

    def advance(self, interval: float) -> Sample:
        balance, parts, end = self._balance, self.network.active, self.time + interval
        before = [part.state for part in self._paced]
        self._allowed = min(self._allowed, balance.trials + _TRIALS_IN_HAND) + max(_TRIALS_A_SECOND * interval, 20)
        flows = powers = np.zeros(len(balance.flows))
        waste, longest, between = 0.0, interval, []
        while (left := end - self.time) > 1e-12:
            planned = max(min([part.longest_step() for part in self._paced], default=left), _SHORTEST_PLANNED)
            step = min(longest, planned, max(self._shifts.longest_step(self.time), 1e-5))
            step = left if step > left - 1e-6 and (step < longest or longest >= left - 1e-9) else min(step, left / 2)
            converged = balance.step(step)
            if balance.trials > self._allowed or (not converged and step < _SHORTEST):
                raise self._chatter()
            longest = 4 * longest if converged else step / 8
            if converged:
                self.time += step
                share = step / interval
                flows = flows + share * balance.flows
                powers = powers + share * balance.flows * balance.pressures[balance.junctions]
                waste += share * sum([part.waste for part in self._paced])
                if balance.pressures.max() > BURST_PRESSURE:
                    raise self._burst()
                self._shifts.act(self.time, balance.pressures)
                if step < left:
                    between.append([self.time, *(part.state for part in parts)])
        self.time = end
        moved = {part: (part.state - start) / interval for part, start in zip(self._paced, before, strict=True)}
        states, rates = [part.state for part in parts], [moved.get(part, 0.0) for part in parts]
        return Sample(end, balance.pressures, flows, powers, states, rates, waste, between)

    def _burst(self) -> CircuitError:
        network, pressures = self.network, self._balance.pressures
        over = [
            part for at in np.flatnonzero(pressures > 0.9 * pressures.max()).tolist() for part in network.parts_at(at)
        ]
        pumps = [part.name for part in dict.fromkeys(over) if part.kind == "pump"]
        there = network.parts_at(int(pressures.argmax()))
        names = [part.name for part in there if hasattr(part, "flows")][:4]
        if pumps:
            why = f"The oil from {listed(pumps)} had no way to the tank: it needs a relief valve."
        elif any(part.use == "load" for part in there):
            why = "Its oil was trapped, and the load or the pressure on the other side squeezed it."
        else:
            why = "Nothing let its oil out."
        words = f"The line at {listed(names)} burst after {self.time:.2f} s, at {BURST_PRESSURE / 1e5:.0f} bar. {why}"
        return CircuitError(words, dict.fromkeys(pumps + names))

    def _chatter(self) -> CircuitError:
        names = [part.name for part in self.network.parts_at(self._balance.worst) if hasattr(part, "flows")][:4]
        advice = "A valve may be undoing the pressure that opens it. Give it some override, or feed its pilot from elsewhere."
        return CircuitError(
            f"After {self.time:.2f} s the oil at {listed(names)} chatters too fast to follow. {advice}", names
        )
