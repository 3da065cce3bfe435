"""The reciprocating pump: what it sweeps, and what its pulsing flow does in a pipe.

The crank angle is 0 when the piston is at the cylinder's closed end; that end sucks from 0 to 180° and delivers from
180 to 360°. The piston moves harmonically unless a `rod_ratio`, connecting rod over crank radius, is given.
"""

from typing import Annotated

import numpy as np

from ._checks import Absolute, Count, Floats, NonNegative, Positive, Range, Real, checked, record, require
from .basics import angular_speed, circle_area
from .constants import ATMOSPHERIC_HEAD, GRAVITY
from .pipes import Pipe

__all__ = ["Pump", "column_head_abs", "piston_travel"]

RodRatio = Annotated[Floats, Range(1, open_low=True, hint="the connecting rod's length over the crank's radius")]


@checked
def piston_travel(crank_deg: Real, *, stroke: Positive = 1, rod_ratio: RodRatio | None = None) -> Floats:
    """Distance of the piston from the closed end: x = r (1 − cos θ + n − √(n² − sin²θ)), with r half the stroke.

    >>> piston_travel([0, 90, 180], stroke=0.3)
    array([0.  , 0.15, 0.3 ])
    """
    angle = np.radians(crank_deg)
    slant = 0 if rod_ratio is None else rod_ratio - np.sqrt(rod_ratio**2 - np.sin(angle) ** 2)
    return stroke / 2 * (1 - np.cos(angle) + slant)


@checked
def column_head_abs(
    length_to_outlet: NonNegative,
    *,
    rise_to_outlet: Real,
    retardation: Real,
    atmospheric_head: Absolute = ATMOSPHERIC_HEAD,
) -> Floats:
    """Head at a section of a delivery pipe as its water comes to rest, in m: H_atm + Δz − (l/g) × retardation.

    The section bears the weight of the water beyond it, and has to hold that water back.

    >>> round(column_head_abs(20, rise_to_outlet=4, retardation=4.905), 2)
    4.3
    """
    return atmospheric_head + rise_to_outlet - length_to_outlet * retardation / GRAVITY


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

    def discharge_coefficient(self, delivered_flow: NonNegative) -> Floats:
        """C_d = Q/Q_t."""
        return delivered_flow / self.swept_flow

    def slip(self, delivered_flow: NonNegative) -> Floats:
        """Share of the swept flow that is not delivered: 1 − C_d. It is negative if the pump delivers more."""
        return 1 - self.discharge_coefficient(delivered_flow)

    def discharge(self, crank_deg: Real) -> Floats:
        """Flow swept into the delivery pipe at one instant, in m³/s, with the cranks spaced so as to smooth it most."""
        spacing = (180 if self.double_acting else 360) / self.cylinders
        back = self._peak_flow(True) if self.double_acting else 0
        speeds = (np.sin(np.radians(crank_deg - crank * spacing)) for crank in range(self.cylinders))
        return sum(self._peak_flow(False) * np.maximum(-speed, 0) + back * np.maximum(speed, 0) for speed in speeds)

    def pipe_velocity(self, pipe: Pipe, stroke_deg: Real = 90, *, rod_ratio: RodRatio | None = None) -> Floats:
        """Velocity in a pipe fed by one cylinder, in m/s: v = (A/a) ωr sin θ, from the start of the stroke.

        Here and below, a `rod_ratio` is for the stroke that starts at the closed end.
        """
        return self._peak_flow(False) / pipe.area * _speed(stroke_deg, rod_ratio)

    def acceleration_head(
        self, pipe: Pipe, stroke_deg: Real = 0, *, rod_side: bool = False, rod_ratio: RodRatio | None = None
    ) -> Floats:
        """Head that accelerates the water in that pipe, in m: h_a = (l/g)(A/a) ω²r cos θ."""
        peak = self._peak_flow(rod_side) / pipe.area * angular_speed(self.speed_rpm)
        return pipe.length / GRAVITY * peak * _acceleration(stroke_deg, rod_ratio)

    def friction_head(
        self, pipe: Pipe, stroke_deg: Real = 90, *, rod_side: bool = False, rod_ratio: RodRatio | None = None
    ) -> Floats:
        """Head lost in that pipe, in m: h_f = (fl/2gd) [(A/a) ωr sin θ]², with f held at its mid-stroke value."""
        return pipe.head_loss(self._peak_flow(rod_side)) * _speed(stroke_deg, rod_ratio) ** 2

    def _peak_flow(self, rod_side: bool) -> Floats:
        return self.piston_area(rod_side=rod_side) * angular_speed(self.speed_rpm) * self.stroke / 2


def _speed(crank_deg: Floats, n: Floats | None) -> Floats:
    """The piston's speed over ωr."""
    sin, cos = np.sin(np.radians(crank_deg)), np.cos(np.radians(crank_deg))
    return sin if n is None else sin * (1 + cos / np.sqrt(n**2 - sin**2))


def _acceleration(crank_deg: Floats, n: Floats | None) -> Floats:
    """The piston's acceleration over ω²r."""
    sin, cos = np.sin(np.radians(crank_deg)), np.cos(np.radians(crank_deg))
    return cos if n is None else cos + (n**2 * (cos**2 - sin**2) + sin**4) / (n**2 - sin**2) ** 1.5
