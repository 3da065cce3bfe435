"""The air vessel, which takes up a piston pump's pulses so that the pipe beyond it flows steadily.

`fluidlib.indicator.Diagram` gives the heads, the power and the safe speed of a pump that has them.
"""

from typing import Annotated

import numpy as np

from ._checks import Floats, Range, Real, record, require
from .compressors import Index
from .reciprocating import Pump, piston_travel

__all__ = ["Vessel"]

Swing = Annotated[Floats, Range(0, 1, open_low=True, hint="a fraction of the mean absolute pressure")]


@record
class Vessel:
    """An ideal vessel on the delivery side of one cylinder. One on the suction side does the reverse, 180° earlier.

    >>> vessel = Vessel(pump=Pump(bore=0.2, stroke=0.4, speed_rpm=50))
    >>> round(vessel.crossover_deg, 1), round(vessel.friction_work_saved, 3)
    (18.6, 0.848)
    """

    pump: Pump

    def __post_init__(self) -> None:
        require(self.pump.cylinders == 1, "cylinders is {}, but must be 1 for these formulas.", self.pump.cylinders)
        plain = not self.pump.double_acting or self.pump.rod_diameter == 0
        require(plain, "rod_diameter is {:g} m, but must be 0: these formulas ignore the rod.", self.pump.rod_diameter)

    def inflow(self, crank_deg: Real) -> Floats:
        """Flow into the vessel, in m³/s: what the piston delivers less the mean. It is negative as it empties."""
        return self.pump.discharge(crank_deg) - self.pump.swept_flow

    def stored_volume(self, crank_deg: Real) -> Floats:
        """Water in the vessel, in m³ above the middle of its swing."""
        cycle = 360 / self._strokes
        since = (crank_deg - 180) % cycle
        delivered = piston_travel(np.minimum(since, 180))
        return self._swept * (delivered - since / cycle - (1 - 180 / cycle) / 2)

    @property
    def crossover_deg(self) -> float:
        """How far into a stroke the piston's flow passes the mean. It falls below it as far before the end."""
        return float(np.degrees(np.arcsin(self._strokes / np.pi)))

    @property
    def volume_swing(self) -> Floats:
        """Most water less least, in m³: 0.551 AL single acting, 0.211 AL double acting."""
        return self.stored_volume(360 - self.crossover_deg) - self.stored_volume(180 + self.crossover_deg)

    def air_volume(self, pressure_swing: Swing, *, polytropic_index: Index = 1) -> Floats:
        """Mean air volume, in m³, that holds the pressure within a small swing, top to bottom: V = n ΔV/(Δp/p)."""
        return polytropic_index * self.volume_swing / pressure_swing

    @property
    def friction_work_saved(self) -> float:
        """Share of a pipe's friction work that a vessel beside the cylinder saves: 1 − (mean/peak velocity)²/⅔."""
        return 1 - 1.5 * (self._strokes / np.pi) ** 2

    @property
    def _strokes(self) -> int:
        return 1 + self.pump.double_acting

    @property
    def _swept(self) -> Floats:
        return self.pump.piston_area() * self.pump.stroke
