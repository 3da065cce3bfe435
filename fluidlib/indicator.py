"""The indicator diagram: head in the cylinder of a reciprocating pump, round one turn of the crank."""

from dataclasses import replace
from functools import cached_property

import numpy as np

from ._checks import Absolute, Bools, Floats, NonNegative, Positive, Real, record, require
from .basics import water_power
from .constants import ATMOSPHERIC_HEAD, GRAVITY, SEPARATION_HEAD, WATER_DENSITY
from .pipes import Pipe
from .reciprocating import Pump

__all__ = ["Diagram"]

# The peak acceleration and friction heads of the pipe that pulses, and the steady friction beyond an air vessel.
_Peaks = tuple[Floats, Floats, Floats]


@record
class Diagram:
    """A one-cylinder pump between its two pipes. Heads are in metres of the liquid pumped.

    Lifts are measured from the cylinder's axis: down to the sump, up to the outlet. Switch `acceleration` or
    `friction` off to see the other alone. The outlet's velocity head is left out; give the delivery pipe a
    `loss_coefficient` of 1 to count it. A head below `separation_head_abs` is what an unbroken column would need.

    `suction_vessel` and `delivery_vessel` fit an ideal air vessel, that many metres of pipe from the cylinder.
    Beyond it the flow is steady, and the pipe's fittings are counted there.

    >>> pipe = Pipe(length=5, diameter=0.1)
    >>> diagram = Diagram(pump=Pump(bore=0.15, stroke=0.35, speed_rpm=35), suction_lift=3, suction_pipe=pipe,
    ...                   delivery_lift=20, delivery_pipe=pipe)
    >>> diagram.suction_head_abs([0, 90, 180]).round(2), diagram.separates
    (array([ 4.6,  7.3, 10. ]), False)
    """

    pump: Pump
    suction_lift: Real
    suction_pipe: Pipe
    delivery_lift: Real
    delivery_pipe: Pipe
    suction_vessel: NonNegative | None = None
    delivery_vessel: NonNegative | None = None
    acceleration: bool = True
    friction: bool = True
    atmospheric_head: Absolute = ATMOSPHERIC_HEAD
    separation_head_abs: NonNegative = SEPARATION_HEAD
    density: Positive = WATER_DENSITY

    def __post_init__(self) -> None:
        message = "cylinders is {}, but must be 1: cylinders that share a pipe smooth each other's flow."
        require(self.pump.cylinders == 1, message, self.pump.cylinders)
        message = "suction_lift + delivery_lift is {:g} m, but must be at least 0, or water runs through by itself."
        require(self.static_head >= 0, message, self.static_head)
        for side, pipe, vessel in (
            ("suction", self.suction_pipe, self.suction_vessel),
            ("delivery", self.delivery_pipe, self.delivery_vessel),
        ):
            if vessel is not None:
                message = f"{side}_vessel is {{:g}} m from the cylinder, but must be within its pipe of {{:g}} m."
                require(vessel <= pipe.length, message, vessel, pipe.length)

    @property
    def static_head(self) -> Floats:
        """The whole lift, h_s + h_d."""
        return self.suction_lift + self.delivery_lift

    def suction_head_abs(self, stroke_deg: Real, *, rod_side: bool = False) -> Floats:
        """Head in the cylinder, 0 to 180° into the suction stroke: H_atm − h_s − h_as − h_fs."""
        return self.atmospheric_head - self.suction_lift - self._pipe_head(self._suction, stroke_deg, rod_side)

    def delivery_head_abs(self, stroke_deg: Real, *, rod_side: bool = False) -> Floats:
        """Head in the cylinder, 0 to 180° into the delivery stroke: H_atm + h_d + h_ad + h_fd."""
        return self.atmospheric_head + self.delivery_lift + self._pipe_head(self._delivery, stroke_deg, rod_side)

    def head_abs(self, crank_deg: Real, *, rod_side: bool = False) -> Floats:
        """Head in the cylinder at any crank angle. The rod side delivers while the closed end sucks."""
        angle = (crank_deg + 180 * rod_side) % 360
        sucking = self.suction_head_abs(angle, rod_side=rod_side)
        return np.where(angle < 180, sucking, self.delivery_head_abs(angle - 180, rod_side=rod_side))

    def head_across_piston(self, crank_deg: Real) -> Floats:
        """In a double-acting pump, the head on the delivering face less that on the sucking face at that instant."""
        difference = self.head_abs(crank_deg, rod_side=True) - self.head_abs(crank_deg)
        return np.where(crank_deg % 360 < 180, difference, -difference)

    def mean_head(self, *, rod_side: bool = False) -> Floats:
        """The diagram's area over its length: h_s + h_d + ⅔ (h_fs + h_fd), with friction at its peak.

        The steady friction beyond an air vessel counts in full.
        """
        sides = (self._face(side, rod_side) for side in (self._suction, self._delivery))
        return self.static_head + sum(2 / 3 * pulsing + steady for _, pulsing, steady in sides)

    @property
    def work_per_turn(self) -> Floats:
        """Work done on the liquid in one turn of the crank, in J: ρgA times the diagram's area, for each face."""
        load = sum(self.pump.piston_area(rod_side=side) * self.mean_head(rod_side=side) for side in self._faces)
        return self.density * GRAVITY * load * self.pump.stroke

    @property
    def indicated_power(self) -> Floats:
        """That work per second, in W. It is on the swept flow, whatever slips."""
        return self.work_per_turn * self.pump.speed_rpm / 60

    @property
    def friction_power(self) -> Floats:
        """The part of the indicated power that pipe friction takes, in W."""
        lifting = water_power(flow=self.pump.swept_flow, head=self.static_head, density=self.density)
        return np.maximum(self.indicated_power - lifting, 0)

    @property
    def lowest_suction_deg(self) -> Floats:
        """Where in the suction stroke the head is least: at its start, unless peak friction exceeds half of h_a."""
        acceleration, friction, _ = self._suction[0]
        later = 2 * friction > acceleration
        return np.degrees(np.arccos(np.where(later, acceleration / np.where(later, 2 * friction, 1), 1)))

    @property
    def lowest_suction_head_abs(self) -> Floats:
        """The least head in the cylinder during suction."""
        return self.suction_head_abs(self.lowest_suction_deg)

    @property
    def lowest_head_abs(self) -> Floats:
        """The least head in the cylinder: that during suction, or that at the end of delivery."""
        return np.minimum(self.lowest_suction_head_abs, self.delivery_head_abs(180))

    @property
    def separates(self) -> Bools:
        """Whether the liquid parts from the piston at some point in the turn."""
        return self.lowest_head_abs < self.separation_head_abs

    @property
    def negative_slip(self) -> Bools:
        """Whether a slowing column has the head to open the other valve and carry liquid straight through."""
        suction, delivery = (acceleration - steady for acceleration, _, steady in (self._suction[0], self._delivery[0]))
        return np.maximum(suction, delivery) > self.static_head

    @property
    def max_suction_lift(self) -> Floats:
        """The lift, in m, at which separation begins at this speed. If negative, the pump must stand below its sump."""
        return self.suction_lift + self.lowest_suction_head_abs - self.separation_head_abs

    @property
    def suction_limit_rpm(self) -> Floats:
        """The speed at which separation begins during suction: 0 if the lift alone is too great."""
        return self._limit(self.atmospheric_head - self.suction_lift, self.lowest_suction_head_abs)

    @property
    def delivery_limit_rpm(self) -> Floats:
        """The speed at which separation begins in the cylinder at the end of delivery: infinite if it never does."""
        return self._limit(self.atmospheric_head + self.delivery_lift, self.delivery_head_abs(180))

    @property
    def max_speed_rpm(self) -> Floats:
        """The lower of those two speeds."""
        return np.minimum(self.suction_limit_rpm, self.delivery_limit_rpm)

    def _limit(self, at_rest: Floats, lowest: Floats) -> Floats:
        """Every head that motion takes goes as N², while the friction factor is held at its present value."""
        spare, used = at_rest - self.separation_head_abs, at_rest - lowest
        squared = np.where(used > 0, spare / np.where(used > 0, used, 1), np.inf)
        return self.pump.speed_rpm * np.sqrt(np.where(spare > 0, squared, 0))

    @cached_property
    def _suction(self) -> list[_Peaks]:
        """For the closed end and, if it works, the rod side."""
        return [self._peaks(self.suction_pipe, self.suction_vessel, face) for face in self._faces]

    @cached_property
    def _delivery(self) -> list[_Peaks]:
        return [self._peaks(self.delivery_pipe, self.delivery_vessel, face) for face in self._faces]

    @property
    def _faces(self) -> tuple[bool, ...]:
        return (False, True) if self.pump.double_acting else (False,)

    def _peaks(self, pipe: Pipe, vessel: Floats | None, rod_side: bool) -> _Peaks:
        steady: Floats = 0.0
        if vessel is not None:
            steady = replace(pipe, length=pipe.length - vessel).head_loss(self.pump.swept_flow)
            pipe = replace(pipe, length=vessel, loss_coefficient=0)
        return (
            self.acceleration * self.pump.acceleration_head(pipe, rod_side=rod_side),
            self.friction * self.pump.friction_head(pipe, rod_side=rod_side),
            self.friction * steady,
        )

    def _face(self, side: list[_Peaks], rod_side: bool) -> _Peaks:
        require(rod_side in self._faces, "rod_side is True, but only a double-acting pump works there.")
        return side[rod_side]

    def _pipe_head(self, side: list[_Peaks], stroke_deg: Floats, rod_side: bool) -> Floats:
        acceleration, friction, steady = self._face(side, rod_side)
        return acceleration * np.cos(np.radians(stroke_deg)) + friction * np.sin(np.radians(stroke_deg)) ** 2 + steady
