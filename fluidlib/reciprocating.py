"""The reciprocating pump: what it sweeps, and what its pulsing flow does in a pipe.

The piston moves in simple harmonic motion. The crank angle is 0 when the piston is at the cylinder's closed end;
that end sucks from 0 to 180° and delivers from 180 to 360°.
"""

import numpy as np

from ._checks import Count, Floats, NonNegative, Positive, Real, checked, record, require
from .basics import angular_speed, circle_area
from .constants import GRAVITY
from .pipes import Pipe

__all__ = ["Pump", "piston_travel"]


@checked
def piston_travel(crank_deg: Real, *, stroke: Positive = 1) -> Floats:
    """Distance of the piston from the closed end: x = r (1 − cos θ), with r half the stroke.

    >>> piston_travel([0, 90, 180], stroke=0.3)
    array([0.  , 0.15, 0.3 ])
    """
    return stroke / 2 * (1 - np.cos(np.radians(crank_deg)))


@record
class Pump:
    """One or more like cylinders on a crankshaft. The rod takes area only from a double-acting piston's back.

    >>> pump = Pump(bore=0.2, stroke=0.4, speed_rpm=50)
    >>> round(pump.swept_flow, 5), round(pump.slip(0.01), 3)
    (0.01047, 0.045)
    """

    bore: Positive
    stroke: Positive
    speed_rpm: Positive
    double_acting: bool = False
    rod_diameter: NonNegative = 0
    cylinders: Count = 1

    def __post_init__(self) -> None:
        message = "rod_diameter is {:g} m, but must be less than the bore, {:g} m."
        require(self.rod_diameter < self.bore, message, self.rod_diameter, self.bore)

    def piston_area(self, *, rod_side: bool = False) -> Floats:
        """Area of one face of the piston, in m²."""
        require(self.double_acting or not rod_side, "rod_side is True, but only a double-acting pump works there.")
        return circle_area(self.bore) - rod_side * circle_area(self.rod_diameter)

    @property
    def swept_flow(self) -> Floats:
        """The theoretical flow, in m³/s: Q_t = ALN/60 for each working face."""
        area = self.piston_area() + (self.piston_area(rod_side=True) if self.double_acting else 0)
        return self.cylinders * area * self.stroke * self.speed_rpm / 60

    def slip(self, delivered_flow: NonNegative) -> Floats:
        """Share of the swept flow that is not delivered: 1 − Q/Q_t. It is negative if the pump delivers more."""
        return 1 - delivered_flow / self.swept_flow

    def acceleration_head(self, pipe: Pipe, stroke_deg: Real = 0, *, rod_side: bool = False) -> Floats:
        """Head that accelerates the water in a pipe fed by one cylinder, in m: h_a = (l/g)(A/a) ω²r cos θ.

        θ is counted from the start of the stroke, where the head is greatest.
        """
        peak = self._peak_flow(rod_side) / pipe.area * angular_speed(self.speed_rpm)
        return pipe.length / GRAVITY * peak * np.cos(np.radians(stroke_deg))

    def friction_head(self, pipe: Pipe, stroke_deg: Real = 90, *, rod_side: bool = False) -> Floats:
        """Head lost in a pipe fed by one cylinder, in m: h_f = (fl/2gd) [(A/a) ωr sin θ]².

        θ is counted from the start of the stroke. The friction factor is held at its mid-stroke value.
        """
        return pipe.head_loss(self._peak_flow(rod_side)) * np.sin(np.radians(stroke_deg)) ** 2

    def _peak_flow(self, rod_side: bool) -> Floats:
        return self.piston_area(rod_side=rod_side) * angular_speed(self.speed_rpm) * self.stroke / 2
