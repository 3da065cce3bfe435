"""What a design must do. The page's checks and the search both judge by these."""

from dataclasses import dataclass
from functools import cached_property, lru_cache

import numpy as np
from numpy.typing import NDArray

from ... import npsh
from ..._core.checks import Array, Floats
from ...constants import GRAVITY, WATER_DENSITY
from .day import GOOD_RANGE, ON_OFF, Day, Station
from .site import HOUR, RESERVE, TANK_DEPTH, Site
from .trip import Surge

SHORTFALL = 1e-4  # of the day's water, which is no more than rounding
NPSH_MARGIN = 0.5  # m
PIPE_SPEEDS = (0.6, 3.0)  # m/s, at the day's greatest flow
SUMMIT_HEAD = 5.0  # m
DEEPEST_VACUUM = 5.0  # m


def npsh_available(station: Station, each: Floats) -> Array:
    """With this flow through one pump."""
    return _npsh_at_rest(station.site) - station.pump.suction_loss(each)


@lru_cache(maxsize=8)
def _npsh_at_rest(site: Site) -> float:
    return float(npsh.available(lift=site.suction_lift, loss=0, **site.water))


def rated_head(station: Station) -> float:
    return station.main.rated / (WATER_DENSITY * GRAVITY)


@dataclass(frozen=True)
class Outage:
    """With one pump out, so many others are `running` whenever there is room in the tank."""

    running: int
    flow: float  # against a full tank
    drawn_down: float  # m³; infinite if they cannot keep up over the day
    npsh_margin: float
    passed: bool


def outage(station: Station) -> Outage:
    """With the fewest that will do, or else with all that are left. The town may use the reserve.

    A valve or a drive holds each pump within its good range. Its NPSH required is still taken at full speed.
    """
    site, pump, found = station.site, station.pump, Outage(0, 0, np.inf, np.nan, False)
    for running in range(1, station.count):
        held = np.inf if station.control == ON_OFF else running * GOOD_RANGE[1] * pump.best_flow
        flow = min(float(station.flat_out(running, TANK_DEPTH)), held)
        owed = np.cumsum(np.r_[0, site.demand, site.demand] - np.r_[0, [flow] * 48]) * HOUR
        drawn_down = float(np.max(owed - np.minimum.accumulate(owed))) if flow >= site.mean_flow else np.inf
        each = min(float(station.flat_out(running, max(TANK_DEPTH - drawn_down / site.tank_area, 0))), held) / running
        margin = float(npsh_available(station, each) - pump.npsh_at(each))
        found = Outage(running, flow, drawn_down, margin, drawn_down <= site.tank_volume and margin >= NPSH_MARGIN)
        if found.passed:
            break
    return found


class Running:
    """The figures by which a day is judged, with one for each of its rows."""

    def __init__(self, day: Day) -> None:
        self.day, station = day, day.station
        site, pump = station.site, station.pump
        self.short = day.short.sum(axis=1)
        self.lowest_level = day.levels.min(axis=1)
        self.npsh_available = npsh_available(station, day.duty * day.speed)
        self.npsh_required = day.speed**2 * pump.npsh_at(day.duty)
        self.npsh_margin = day.least(self.npsh_available - self.npsh_required)
        self.duties = day.least(day.duty), day.most(day.duty)
        self.known = (self.duties[0] >= pump.known[0]) & (self.duties[1] <= pump.known[1])
        self.speed = day.most(day.flow) / station.main.area
        lower = np.minimum(day.levels[:, 1:], day.levels[:, :-1])
        self.summit_heads = (
            np.where(day.lengths > 1e-9, station.grade_line(day.flow, lower, site.summit_at), np.inf) - site.summit
        )
        self.pressure_head = day.most(station.grade_line(day.flow, day.level, 0)) - site.suction_lift

    @cached_property
    def passes(self) -> dict[str, NDArray[np.bool_]]:
        station = self.day.station
        least, most = (duty / station.pump.best_flow for duty in self.duties)
        return dict(
            demand=(self.short < SHORTFALL * station.site.daily_volume) & (self.lowest_level >= RESERVE),
            npsh=self.npsh_margin >= NPSH_MARGIN,
            efficiency=self.known & (least >= GOOD_RANGE[0]) & (most <= GOOD_RANGE[1]),
            speed=(self.speed >= PIPE_SPEEDS[0]) & (self.speed <= PIPE_SPEEDS[1]),
            summit=self.summit_heads.min(axis=1) >= SUMMIT_HEAD,
            pressure=self.pressure_head <= rated_head(station),
        )


def survives(station: Station, surge: Surge) -> bool:
    return not surge.parts and surge.vacuum <= DEEPEST_VACUUM and surge.pressure_head <= rated_head(station)
