"""The power fails at the day's greatest flow: the lecture's `PumpTrip`, laid over this route."""

from dataclasses import dataclass
from functools import lru_cache

import numpy as np

from ..._core.checks import Array
from ...constants import ATMOSPHERIC_HEAD, SEPARATION_HEAD
from ...water_hammer import PumpTrip
from .day import Day
from .site import Site

BARE_RUN_DOWN = 0.7  # s, of a pump and its motor at the best efficiency
VALVE_DELAY = 0.1  # s, of a quick check valve
PARTING = ATMOSPHERIC_HEAD - SEPARATION_HEAD  # the vacuum, in m, at which the column parts


@dataclass(frozen=True)
class Surge:
    """The `lowest` and `highest` heads at distances `along` the main, whose own heights are `ground`."""

    trip: PumpTrip
    along: Array
    ground: Array
    lowest: Array
    highest: Array

    @property
    def worst(self) -> int:
        """Which of the places has the least pressure."""
        return int(np.argmax(self.ground - self.lowest))

    @property
    def vacuum(self) -> float:
        """The deepest, in m; negative if the pressure stays above the atmosphere's."""
        return float((self.ground - self.lowest)[self.worst])

    @property
    def parts(self) -> bool:
        """If so, the waves that follow are not the real ones."""
        return self.vacuum >= PARTING or self.trip.separates

    @property
    def pressure_head(self) -> float:
        """The greatest, in m."""
        return float(np.max(self.highest - self.ground))


def surge(day: Day, flywheel: float) -> Surge:
    """`flywheel` is the time that it adds to T_m = Iω²/P at the pump's best point."""
    station, step = day.station, int(np.argmax(np.round(day.flow[0] * day.on[0], 9)))
    inertia = (BARE_RUN_DOWN + flywheel) * station.pump.rated_power * day.speed[0, step] ** 2
    velocity, lift = day.flow[0, step] / station.main.area, station.site.tank_floor + day.level[0, step]
    return _surge(station.site, station.main.wave_speed, velocity, lift, inertia / day.shaft_power[0, step])


@lru_cache(maxsize=8)
def _surge(site: Site, wave_speed: float, velocity: float, lift: float, run_down_time: float) -> Surge:
    trip = PumpTrip(
        length=site.length, wave_speed=wave_speed, velocity=velocity, lift=lift, run_down_time=run_down_time,
        valve_delay=VALVE_DELAY, climb=0,
    )  # fmt: skip
    along = np.union1d(site.route[0], np.linspace(0, site.length, 13))
    # The extremes come at the corners of the waves, so look whenever a corner passes, going out or coming back.
    left, delay = trip._run[0], along[:, None] / wave_speed
    times = np.c_[left + delay, left + trip.critical_time - delay]
    leaving, returning = trip._waves(np.minimum(times, min(left[-1], trip.separation_time)), along[:, None])
    heads = np.asarray(lift + leaving - returning)
    return Surge(trip, along, np.interp(along, *site.route), heads.min(axis=1), heads.max(axis=1))
