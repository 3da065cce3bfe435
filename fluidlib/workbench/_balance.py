"""One implicit step: the pressures at which the flows balance at every junction, by Newton's method.

Each junction holds a little oil, which gives as it is squeezed. So trapped oil and a blocked pump need no special case,
and the matrix is never singular. Below the vapour pressure a junction holds vapour instead.
"""

from operator import itemgetter
from typing import Any

import numpy as np

from ._network import Array, Network
from ._parts.base import VAPOUR, VOID_PER_PASCAL, Part

PORT_VOLUME = 25e-6  # m³ of oil in the line at each port
# A junction balances to within this, and what is worth 200 Pa or a ten-thousandth of its flows, whichever is less.
# What is left is made up in the next steps, so that no oil is lost. Made up at once, it would upset the step after.
TOLERANCE = 2e-10  # m³/s
_MADE_UP = 0.5  # of what is left, in each step
_MOST_ITERATIONS, _MOST_CUTS = 30, 40


class Balance:
    def __init__(self, network: Network, bulk_modulus: float) -> None:
        self._size = size = network.tank
        self._modulus = bulk_modulus
        places = [network.junctions_of(part) for part in network.active]
        self._parts = [(part, _picker(at)) for part, at in zip(network.active, places, strict=True)]
        self._laws = [(part.flows, pick) for part, pick in self._parts]
        self._beginners, self._leapers, self._enders = (
            [(part, pick) for part, pick in self._parts if getattr(type(part), hook) is not getattr(Part, hook)]
            for hook in ("begin", "leaps", "end")
        )
        self._holders = [(part, at) for part, at in zip(network.active, places, strict=True) if part.volumes()]
        self.junctions = np.array([junction for at in places for junction in at])  # of each active port
        self._cells = np.array([row * (size + 1) + column for at in places for row in at for column in at])
        self._line_volumes = (PORT_VOLUME * np.bincount([*network.junction.values()], minlength=size + 1)).tolist()
        self.pressures: Array = np.zeros(size + 1)
        for part, at in zip(network.active, places, strict=True):
            for junction, pressure in zip(at, part.bears(), strict=False):
                self.pressures[junction] = max(self.pressures[junction], pressure)
        self.pressures[size] = 0
        for part, pick in self._parts:
            part.settle(*pick(self.pressures.tolist()))
        self.flows: Array = np.zeros(len(self.junctions))
        self._left: Array = np.zeros(size + 1)  # m³
        self._trend = self._last_trend = np.zeros(size + 1)
        self._tolerance: Any = TOLERANCE
        self.trials = 0
        self.worst = 0  # the junction that was furthest from balance when a step failed

    def step(self, step: float) -> bool:
        """Take a step if it converges, and otherwise change nothing."""
        old, size = self.pressures, self._size
        before, volumes = old.tolist(), self._line_volumes.copy()
        for part, pick in self._beginners:
            part.begin(step, *pick(before))
        for part, at in self._holders:
            for junction, volume in zip(at, part.volumes(), strict=False):
                volumes[junction] += volume
        give, boil = np.array(volumes) / (self._modulus * step), VOID_PER_PASCAL / step
        carried = self._left * (_MADE_UP / step)
        was_void = np.minimum(old - VAPOUR, 0) if min(before) < VAPOUR else None

        def imbalance(pressures: Array) -> tuple[Array, Array, list[float], bool]:
            self.trials += 1
            flows: list[float] = []
            slopes: list[float] = []
            at = pressures.tolist()
            for law, pick in self._laws:
                flow, slope = law(*pick(at))
                flows += flow
                slopes += slope
            into = np.array(flows)
            excess = np.bincount(self.junctions, into, size + 1) + give * (pressures - old) + carried
            if (boils := min(at) < VAPOUR) or was_void is not None:
                excess += boil * (np.minimum(pressures - VAPOUR, 0) - (0 if was_void is None else was_void))
            excess[size] = 0
            return excess, into, slopes, boils

        pressures = old + self._trend * step
        excess, flows, slopes, boils = imbalance(pressures)
        for _ in range(_MOST_ITERATIONS):
            if (np.abs(excess) < self._tolerance).all():
                return self._take(step, pressures, flows, excess)
            matrix = np.bincount(self._cells, slopes, (size + 1) ** 2)
            matrix[:: size + 2] += give + boil * (pressures < VAPOUR) if boils else give
            passing = np.bincount(self.junctions, np.abs(flows), size + 1)
            self._tolerance = TOLERANCE + np.minimum(200 * np.abs(matrix[:: size + 2]), 1e-4 * passing)
            change = np.zeros(size + 1)
            try:
                change[:size] = np.linalg.solve(matrix.reshape(size + 1, -1)[:size, :size], -excess[:size])
            except np.linalg.LinAlgError:  # a pilot's slope has cancelled the rest, which a shorter step mends
                break
            # A whole step of Newton's can leap from a valve's shut side to its open side and back for ever.
            # So cut it back until the imbalance has little part along it.
            pull, square, low, high, share = excess @ change, excess @ excess, 0.0, 1.0, 1.0
            for _ in range(_MOST_CUTS):
                excess, flows, slopes, boils = imbalance(trial := pressures + share * change)
                if excess @ excess < 0.25 * square:
                    break
                along = excess @ change / pull
                if abs(along) < 0.5 or (along > 0 and share == 1):
                    break
                low, high = (share, high) if along > 0 else (low, share)
                share = (low + high) / 2 if low else high / 8
            pressures = trial
        self.worst = int(np.nan_to_num(np.abs(excess), nan=np.inf).argmax())
        return False

    def _take(self, step: float, pressures: Array, flows: Array, excess: Array) -> bool:
        after = pressures.tolist()
        if any([part.leaps(step, *pick(after)) for part, pick in self._leapers]):
            return False
        for part, pick in self._enders:
            part.end(step, *pick(after))
        # A pressure that has changed smoothly for two steps is taken to go on along its parabola.
        trend = (pressures - self.pressures) / step
        bend = trend - self._last_trend
        self._trend, self._last_trend = (trend + bend) * (np.abs(bend) < 0.3 * np.abs(trend)), trend
        self.pressures, self.flows, self._left = pressures, flows, excess * step + (1 - _MADE_UP) * self._left
        return True


def _picker(junctions: list[int]) -> Any:
    return itemgetter(*junctions) if len(junctions) > 1 else itemgetter(slice(junctions[0], junctions[0] + 1))
