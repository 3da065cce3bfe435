"""The velocity triangle, with the one sign and angle convention of the course."""

import numpy as np

from ._checks import Floats, NonNegative, Real, record

__all__ = ["Triangle"]


@record
class Triangle:
    """Velocities at one edge of a rotor, in m/s: the water's is the blade's plus the relative one.

    `whirl` is the part of the absolute velocity along the blade's motion, negative when it opposes it.
    `flow_speed` is the part at right angles to it.

    >>> edge = Triangle(blade_speed=7, whirl=3, flow_speed=4)
    >>> edge.absolute_speed, round(edge.absolute_angle_deg, 1), edge.relative_angle_deg
    (5.0, 53.1, 45.0)
    """

    blade_speed: NonNegative
    whirl: Real
    flow_speed: NonNegative

    @property
    def absolute_speed(self) -> Floats:
        """V, as seen from the ground."""
        return np.hypot(self.whirl, self.flow_speed)

    @property
    def relative_speed(self) -> Floats:
        """V_r, as seen from the blade."""
        return np.hypot(self.blade_speed - self.whirl, self.flow_speed)

    @property
    def absolute_angle_deg(self) -> Floats:
        """α, between V and the direction in which the blade moves: 0 to 180°."""
        return np.degrees(np.arctan2(self.flow_speed, self.whirl))

    @property
    def relative_angle_deg(self) -> Floats:
        """β, between V_r and the direction from which the blade comes: 0 to 180°."""
        return np.degrees(np.arctan2(self.flow_speed, self.blade_speed - self.whirl))
