"""Relations that every machine uses."""

import numpy as np

from ._checks import Floats, NonNegative, Positive, Real, checked
from .constants import GRAVITY, WATER_DENSITY

__all__ = ["angular_speed", "circle_area", "rim_speed", "velocity_head", "water_power"]


@checked
def circle_area(diameter: NonNegative) -> Floats:
    """Area of a bore, a jet or a pipe, in m²: A = π D²/4.

    >>> round(circle_area(0.2), 5)
    0.03142
    """
    return np.pi / 4 * diameter**2


@checked
def angular_speed(speed_rpm: NonNegative) -> Floats:
    """Speed of a shaft in rad/s: ω = 2π N/60.

    >>> round(angular_speed(45), 3)
    4.712
    """
    return 2 * np.pi * speed_rpm / 60


@checked
def rim_speed(*, diameter: Positive, speed_rpm: NonNegative) -> Floats:
    """Speed of a blade or bucket, in m/s: u = π D N/60.

    >>> round(rim_speed(diameter=1.0, speed_rpm=1000), 2)
    52.36
    """
    return angular_speed(speed_rpm) * diameter / 2


@checked
def velocity_head(velocity: Real) -> Floats:
    """Kinetic energy per unit weight, in m: V²/2g.

    >>> round(velocity_head(3.0), 3)
    0.459
    """
    return velocity**2 / (2 * GRAVITY)


@checked
def water_power(*, flow: NonNegative, head: Real, density: Positive = WATER_DENSITY) -> Floats:
    """Power that a flow gains or gives up across a head, in W: P = ρ g Q H.

    >>> round(water_power(flow=0.1, head=700))
    686700
    """
    return density * GRAVITY * flow * head
