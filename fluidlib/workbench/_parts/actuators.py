"""Cylinders and motors. Within a step the balance of forces gives the speed from the pressures, and so the flows."""

from collections.abc import Mapping, Sequence
from math import inf, pi
from typing import Any

from ..._core.errors import InputError
from ...constants import GRAVITY
from .._figures import loss, number
from .base import LEAK_PRESSURE, Flows, Part, primed, to_case

_FALLING_STEP = 0.002  # s: a load that gathers speed under its own weight is followed closely


class Actuator(Part):
    """m (v − v₀)/h = drive − steady load − b v − whatever resists the motion, which holds it until it is overcome."""

    use = "load"
    _gathering = False
    _momentum_speed = 0.0

    def _set(self, step: float, inertia: float, damping: float, steady: float, forward: float, backward: float) -> None:
        self._ease = 1 / (inertia / step + damping)
        push = inertia * self._momentum_speed / step - steady
        self._forward, self._backward = forward - push, -backward - push

    def _speed(self, drive: float) -> tuple[float, float]:
        """The speed under a force or a torque from the oil, and its slope."""
        if drive > self._forward:
            return (drive - self._forward) * self._ease, self._ease
        if drive < self._backward:
            return (drive - self._backward) * self._ease, self._ease
        return 0.0, 0.0

    def _moved(self, speed: float, steady: float) -> None:
        self._gathering = speed * steady < 0 and speed * (speed - self._momentum_speed) > 0.002 * speed * speed + 1e-5
        self.rate = self._momentum_speed = speed

    def longest_step(self) -> float:
        return _FALLING_STEP if self._gathering else inf


class Cylinder(Actuator):
    """Double acting. Its state is its travel, from 0 to the stroke. A weight brings its own mass."""

    kind, tag = "cylinder", "C"
    ports: tuple[str, ...] = ("cap", "rod")
    bore: float = number("Bore", 63, "mm", 8, 1000)
    rod_diameter: float = number("Rod", 36, "mm", 0, 1000)
    stroke: float = number("Stroke", 400, "mm", 1, 20_000)
    load: float = number("Load that resists it going out", 5, "kN", 0, 50_000)
    return_load: float = number("Load that resists it coming in", 0, "kN", 0, 50_000)
    weight: float = number("Weight that pushes it in; negative pulls it out", 0, "kN", -50_000, 50_000)
    work_load: float = number("Further load, once it meets the work", 0, "kN", 0, 50_000)
    work_from: float = number("It meets the work at", 0, "mm", 0, 20_000)
    start: float = number("Travel at the start", 0, "mm", 0, 20_000)
    spring_force: float = number("Return spring, when right in", 0, "kN", 0, 1000)
    spring_rate: float = number("Its rate", 0, "N/mm", 0, 100_000)
    mass: float = number("Moving mass, besides the weight's", 10, "kg", 0, 1e6, ideal=0)
    friction: float = loss("Friction of the seals", 0.2, "kN", 1000)
    damping: float = loss("Viscous drag", 500, "N s/m", 1e8)
    leakage: float = loss("Leak past the piston at 100 bar", 0, "L/min", 2000)

    def __init__(self, name: str, figures: Mapping[str, Any]) -> None:
        super().__init__(name, figures)
        self.state = self.start

    def prepare(self) -> None:
        if self.rod_diameter >= self.bore:
            sizes = f"{1e3 * self.rod_diameter:g} mm, but must be less than its bore, {1e3 * self.bore:g} mm"
            raise InputError(f"{self.name}'s rod is {sizes}.")
        if self.start > self.stroke:
            sizes = f"{1e3 * self.start:g} mm, but must be within its stroke, {1e3 * self.stroke:g} mm"
            raise InputError(f"{self.name}'s travel at the start is {sizes}.")
        self._cap = pi / 4 * self.bore**2
        self._ring = self._cap - pi / 4 * self.rod_diameter**2
        self._mass, self._leak = max(self.mass, 0.1) + abs(self.weight) / GRAVITY, self.leakage / LEAK_PRESSURE
        self.state = min(self.state, self.stroke)

    def ways(self) -> list[tuple[str, str]]:
        return [("cap", "rod"), ("rod", "cap")] if "rod" in self.ports else []

    def bears(self) -> Sequence[float]:
        """A weight rests on the oil, unless it rests on a stop."""
        push = self.weight + self.spring_force + self.spring_rate * self.state
        return push / self._cap * (self.state > 0), -push / self._ring * (self.state < self.stroke)

    def volumes(self) -> Sequence[float]:
        return self._cap * self.state, self._ring * (self.stroke - self.state)

    def begin(self, step: float, *pressures: float) -> None:
        travel, steady = self.state, self.weight + self.spring_force + self.spring_rate * self.state
        drag = self.damping + self.spring_rate * step
        self._set(step, self._mass, drag, steady, self.load + self.friction, self.return_load + self.friction)
        self._least, self._most = -travel / step, (self.stroke - travel) / step
        self._to_work = max(self.work_from - travel, 0.0) / step

    def _within_stops(self, cap: float, rod: float) -> tuple[float, float]:
        speed, slope = self._speed(cap * self._cap - rod * self._ring)
        if speed > self._to_work and self.work_load:
            speed -= self.work_load * self._ease
            if speed < self._to_work:
                speed, slope = self._to_work, 0.0
        if speed >= self._most:
            return self._most, 0.0
        return (speed, slope) if speed > self._least else (self._least, 0.0)

    def flows(self, cap: float, rod: float = 0.0) -> Flows:
        (speed, slope), large, small, leak = self._within_stops(cap, rod), self._cap, self._ring, self._leak
        past, across = leak * (cap - rod), -slope * large * small - leak
        slopes = slope * large * large + leak, across, across, slope * small * small + leak
        return (speed * large + past, -speed * small - past), slopes

    def end(self, step: float, *pressures: float) -> None:
        cap, rod, *_ = *pressures, 0.0
        speed = self._within_stops(cap, rod)[0]
        self._moved(speed, self.weight)
        self.waste = self.friction * abs(speed) + self.damping * speed**2 + self._leak * (cap - rod) ** 2
        self.state += speed * step
        if speed in (self._least, self._most):
            self.state, self._momentum_speed = 0.0 if speed == self._least else self.stroke, 0.0


class SingleActing(Cylinder):
    """Its rod end is open to the air, and a spring or its weight brings it back."""

    kind, ports = "single-acting cylinder", ("cap",)
    spring_force: float = number("Return spring, when right in", 0.6, "kN", 0, 1000)

    def flows(self, cap: float, rod: float = 0.0) -> Flows:
        flows, slopes = super().flows(cap)
        return flows[:1], slopes[:1]


class Motor(Actuator):
    """Turns forwards as oil goes from A to B. Its state is its angle, and it leaks to its case as a pump does."""

    kind, tag, ports = "motor", "M", ("A", "B")
    displacement: float = number("Displacement", 50, "cm³", 1, 20_000)
    load: float = number("Torque that resists it, either way", 30, "N m", 0, 1e6)
    weight: float = number("Torque that turns it back; negative overruns", 0, "N m", -1e6, 1e6)
    inertia: float = number("Moment of inertia", 0.02, "kg m²", 0, 1e5)
    mechanical_efficiency: float = number("Mechanical efficiency", 92, "%", 10, 100, ideal=100)
    damping: float = loss("Viscous drag", 0.01, "N m s", 1e5)
    leakage: float = loss("Leak at 100 bar", 0.5, "L/min", 2000)

    def prepare(self) -> None:
        self._per_radian, self._leak = self.displacement / (2 * pi), self.leakage / LEAK_PRESSURE
        share, weight = self.mechanical_efficiency, abs(self.weight)
        # The oil must give T/η to drive a torque T, and need hold only ηT when that drives the motor.
        lifting, lowering = (self.load * (1 / share - 1) + weight * more for more in (1 / share - 1, 1 - share))
        self._friction = (lifting, lowering) if self.weight > 0 else (lowering, lifting)

    def ways(self) -> list[tuple[str, str]]:
        return [("A", "B"), ("B", "A")]

    def bears(self) -> Sequence[float]:
        return self.weight / self._per_radian, -self.weight / self._per_radian

    def begin(self, step: float, *pressures: float) -> None:
        forward, backward = self._friction
        self._set(step, max(self.inertia, 1e-5), self.damping, self.weight, self.load + forward, self.load + backward)
        self._swept = self._per_radian * (primed(pressures[self.rate < 0]) if self.rate else 1.0)

    def flows(self, first: float, second: float) -> Flows:
        (speed, slope), swept = self._speed(self._swept * (first - second)), self._swept
        (at_first, at_second), (a, b, c, d) = to_case(self._leak, first, second)
        slope *= swept * swept
        return (at_first + speed * swept, at_second - speed * swept), (a + slope, b - slope, c - slope, d + slope)

    def end(self, step: float, *pressures: float) -> None:
        drop = pressures[0] - pressures[1]
        speed = self._speed(self._swept * drop)[0]
        self._moved(speed, self.weight)
        rubbed = self._friction[speed < 0] * abs(speed) + self.damping * speed**2
        self.waste = rubbed + self._leak * abs(drop) * max(pressures)
        self.state += speed * step
