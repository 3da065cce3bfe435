"""A circuit running on the bench: it is asked for a stretch of time, and gives the frames that the page plays."""

import base64
from collections.abc import Mapping, Sequence
from typing import Any

import numpy as np

from .._core.errors import InputError
from ._circuit import Circuit
from ._errors import CircuitError
from ._parts.directional import Directional
from ._simulation import Sample, Simulation
from ._words import accounts, power_uses, sentence

FRAME, MOST_FRAMES = 0.02, 100


class Session:
    """A frame is the time; each junction's bar; each line's L/min; each part's state, then its rate; each use's kW."""

    def __init__(self, circuit: Circuit) -> None:
        self._circuit, self._simulation = circuit, Simulation(circuit)
        self._network = network = self._simulation.network
        self._accounts, self._in_lines = accounts(network), 6e4 * network.in_lines

    def layout(self) -> dict[str, Any]:
        network = self._network
        return dict(
            junctions=network.junction, count=network.tank + 1, lines=network.lines,
            parts=[part.name for part in network.active], first=self._frames([self._simulation.at_rest()]),
        )  # fmt: skip

    def advance(self, count: int, hand: Mapping[str, str], figures: Mapping[str, Mapping[str, Any]]) -> dict[str, Any]:
        """First valves are shifted by `hand`, and `figures` changed. If the circuit fails, the frames up to then are given."""
        for name, changed in figures.items():
            self._circuit.change(name, **changed)
            self._simulation.parts[name].adjust(self._circuit._parts[name]["figures"])
        for name, position in hand.items():
            valve = self._simulation.parts.get(name)
            if not isinstance(valve, Directional) or position not in valve.positions:
                raise InputError("That valve has no such position.")
            valve.shift(position)
        samples: list[Sample] = []
        try:
            for _ in range(min(max(count, 1), MOST_FRAMES)):
                samples.append(self._simulation.advance(FRAME))
            words, warns = sentence(self._network, samples[-1])
            news: dict[str, Any] = dict(sentence=words, warns=warns)
        except CircuitError as error:
            news = dict(error=str(error), parts=error.parts)
        return news | {"frames": self._frames(samples)}

    def _frames(self, samples: Sequence[Sample]) -> str:
        """Their 32-bit floats in base 64, since writing them as decimals would take a fifth of a browser's time."""
        if not samples:
            return ""
        time, pressures, flows, powers, states, rates, waste = map(np.array, [*zip(*samples, strict=True)][:-1])
        uses = power_uses(self._accounts, powers.T, waste).T
        table = np.column_stack([time, pressures / 1e5, flows @ self._in_lines.T, states, rates, uses / 1e3])
        return base64.b64encode(table.round(6).astype("<f4").tobytes()).decode()
