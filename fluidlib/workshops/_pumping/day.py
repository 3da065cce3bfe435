"""A day of a pumping station that fills a tank, from which a town draws.

The day is six spells of four hours. The two at night share out the `night` part of the day's water, and the other
four the rest. So the day repeats, and the tank starts at the level from which it just fills at its highest.
"""

from dataclasses import dataclass
from functools import cached_property
from itertools import accumulate
from typing import Any

import numpy as np
from numpy.typing import NDArray

from ..._core.checks import Array, Floats
from .catalogue import Main, Pump
from .site import HOUR, NIGHT_HOURS, RESERVE, TANK_DEPTH, Site

ON_OFF, THROTTLE, VARIABLE = CONTROLS = ("On-off", "Throttle", "Variable speed")
MOTOR_EFFICIENCY, DRIVE_EFFICIENCY = 0.93, 0.97
GOOD_RANGE = (0.8, 1.1)  # of the best flow
SPELL = 4  # hours

_STARTS = np.arange(0, 24, SPELL)
_LEVELS = np.linspace(0, TANK_DEPTH, 11)


@dataclass(frozen=True, eq=False)
class Station:
    """`count` like pumps in parallel, each with its own suction line, on one main."""

    site: Site
    pump: Pump
    count: int
    main: Main
    control: str

    def flat_out(self, running: NDArray[np.int_] | int, level: Floats) -> Array:
        """The main's flow with so many pumps at full speed and no throttle, at a depth of water in the tank."""
        place = np.clip(level, 0, TANK_DEPTH * (1 - 1e-12)) / _LEVELS[1]
        below = np.asarray(place).astype(int)
        low, high = self._crossings[running, below], self._crossings[running, below + 1]
        return np.asarray(low + (place - below) * (high - low))

    def needed(self, flow: Floats, running: Floats | NDArray[np.int_], level: Floats) -> Array:
        """The system's head: the lift to the tank's surface, the main's loss, and that of one suction line."""
        return self.site.tank_floor + level + self.main.loss(flow) + self.pump.suction_loss(flow / running)

    def pumps_for(self, flow: Array) -> NDArray[np.int_]:
        """The fewest that can average each flow against a full tank, and keep within the good range at a low one.

        If no number can, it is all of them. `flow` has a last axis of length 1.
        """
        running, most = np.arange(1, self.count + 1), GOOD_RANGE[1] * self.pump.best_flow
        each = self.flat_out(running, RESERVE) / running if self.control == ON_OFF else flow / running
        if self.control == VARIABLE:  # on the parabola through the duty
            each = each * np.sqrt(self.pump.head_at(most) / self.needed(flow, running, RESERVE))
        enough = (self.flat_out(running, TANK_DEPTH) >= flow) & (each <= most) | (running == self.count)
        return np.asarray(1 + enough.argmax(axis=-1, keepdims=True))

    def grade_line(self, flow: Floats, level: Floats, along: Floats) -> Array:
        """The height to which water would rise from the main, with its losses spread evenly along it."""
        return self.site.tank_floor + level + self.main.loss(flow) * (1 - along / self.site.length)

    @cached_property
    def _crossings(self) -> Array:
        """By pumps running and by level. A pump whose head at shut-off is under the lift cannot open its check valve."""
        flow, table = self.pump.flow[::-1], np.zeros((self.count + 1, len(_LEVELS)))
        for running in range(1, self.count + 1):
            spare = np.maximum.accumulate(self.pump.head[::-1] - self.needed(running * flow, running, 0))
            table[running] = running * np.interp(_LEVELS, spare, flow, right=0)
        return table * (self.pump.head[0] > self.site.tank_floor + _LEVELS)


def spell_volumes(site: Site, night: Array) -> Array:
    """What each spell is to pump, in m³, with a row for each share."""
    shares = np.where(_STARTS < NIGHT_HOURS, night[:, None] / NIGHT_HOURS, (1 - night[:, None]) / (24 - NIGHT_HOURS))
    return site.daily_volume * SPELL * shares


class Day:
    """Each array has a row for each of the `night` shares, and a column for each step.

    A step ends on each hour, and where on-off pumps stop. `hours` and `levels` are at the steps' ends, from midnight,
    and all else is at their middles. `flow` is the main's, and `duty` that of the similar point on one pump's
    full-speed curve.
    """

    def __init__(self, station: Station, night: Array) -> None:
        self.station, self.night, site = station, night, station.site
        volumes = spell_volumes(site, night)
        steady = volumes[..., None] / (SPELL * HOUR)
        running = station.pumps_for(steady)
        shape = (*volumes.shape, SPELL + 1)
        on_the_hour = np.broadcast_to(np.arange(SPELL + 1.0), shape)
        level, stop = np.full(shape, TANK_DEPTH / 2), np.full_like(steady, SPELL)
        pumping = on_the_hour >= 0
        lengths = np.ones(shape)
        for _ in range(20):  # the flows depend a little on the levels, which they in turn decide
            flow = station.flat_out(running, level)
            if station.control == ON_OFF:
                mean = np.average(flow, axis=-1, weights=lengths * pumping + 1e-12, keepdims=True)
                stop = SPELL * steady / np.maximum(mean, steady + 1e-15)
            else:
                flow = np.minimum(flow, steady)
            edges = np.sort(np.concatenate([on_the_hour, stop], axis=-1))
            lengths, middles = np.diff(edges), (edges[..., 1:] + edges[..., :-1]) / 2
            pumping = middles <= stop
            flow = flow * pumping
            demand = site.demand[_STARTS[:, None] + np.minimum(middles, SPELL - 1).astype(int)]
            self.levels = _levels(((flow - demand) * lengths).reshape(len(night), -1) * HOUR / site.tank_area)
            before, level = level, ((self.levels[:, 1:] + self.levels[:, :-1]) / 2).reshape(shape)
            if np.abs(level - before).max() < 1e-4:
                break

        def by_step(values: NDArray[Any]) -> NDArray[Any]:
            return np.broadcast_to(values, shape).reshape(len(night), -1)

        self.flow, self.level, self.demand, self.lengths = map(by_step, (flow, level, demand, lengths))
        self.hours = np.c_[np.zeros(len(night)), by_step(_STARTS[:, None] + edges[..., 1:])]
        self.running = by_step(running * pumping)
        self.on = (self.running > 0) & (self.lengths > 1e-9)
        self.short = np.maximum(volumes - HOUR * np.sum(flow * lengths, axis=-1), 0)  # m³, in each spell
        self._run(by_step(running))

    def _run(self, running: Array) -> None:
        """Each pump's speed, head and power. Similar points lie on a parabola, along which Q/√H is the same."""
        station, pump, each = self.station, self.station.pump, self.flow / running
        self.needed = station.needed(self.flow, running, self.level)
        self.duty, self.speed = each, np.ones_like(each)
        efficiency = MOTOR_EFFICIENCY
        if station.control == VARIABLE:
            parabolas = np.maximum.accumulate(pump.flow / np.sqrt(pump.head))
            self.duty = np.maximum(np.interp(each / np.sqrt(self.needed), parabolas, pump.flow), each)
            self.speed = np.where(each > 0, each / np.maximum(self.duty, 1e-15), 1)
            efficiency *= DRIVE_EFFICIENCY
        self.head = self.speed**2 * pump.head_at(self.duty)
        self.shaft_power = self.speed**3 * pump.power_at(self.duty)
        self.electric_power = self.running * self.shaft_power / efficiency

    @property
    def energy(self) -> tuple[Array, Array]:
        """Electricity by night and by day, in kWh."""
        used, cheap = self.electric_power * self.lengths / 1e3, self.hours[:, :-1] + self.lengths / 2 < NIGHT_HOURS
        return np.sum(used * cheap, axis=1), np.sum(used * ~cheap, axis=1)

    def least(self, values: Array) -> Array:
        """While the pumps run."""
        return np.asarray(np.where(self.on, values, np.inf).min(axis=1))

    def most(self, values: Array) -> Array:
        return -self.least(-values)


def _levels(rises: Array) -> Array:
    """From each step's rise. If the tank cannot hold the swing, it spills when full, and the town goes short when it is dry."""
    levels = np.zeros((len(rises), rises.shape[1] + 1))
    levels[:, 1:] = np.cumsum(rises, axis=1)
    levels += TANK_DEPTH - levels.max(axis=1, keepdims=True)
    for row in np.flatnonzero(levels.min(axis=1) < 0):
        steps = [max(levels[row, 0], 0), *rises[row].tolist()]
        levels[row] = [*accumulate(steps, lambda level, rise: min(max(level + rise, 0), TANK_DEPTH))]
    return levels
