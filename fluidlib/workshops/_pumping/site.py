"""What a brief gives: a town, its tank, and the route up to it. Heights are in m above the sump's surface."""

from dataclasses import dataclass
from functools import cached_property, lru_cache

import numpy as np

from ... import water
from ..._core.checks import Array
from ...constants import ZERO_CELSIUS
from .._studio import drawn

NAME = "pumping"
HOUR, DAY = 3600, 86400
NIGHT_HOURS = 8  # from midnight
TANK_DEPTH = 5.0
RESERVE = 1.0  # of the tank's depth, kept for fires
YEARS = 30

# Illustrative: each hour's demand over the day's mean, from midnight.
_RHYTHM = np.array([
    0.35, 0.3, 0.25, 0.25, 0.3, 0.55, 1.1, 1.6, 1.65, 1.4, 1.2, 1.15,
    1.2, 1.1, 1.0, 1.0, 1.1, 1.35, 1.6, 1.55, 1.35, 1.1, 0.9, 0.65,
])  # fmt: skip


@dataclass(frozen=True)
class Site:
    daily_volume: float  # m³
    peakiness: float  # how many times the usual rhythm's swing
    tank_volume: float
    tank_floor: float
    length: float  # of the main
    summit_at: float  # distance along it
    summit: float
    suction_lift: float
    altitude: float
    celsius: float

    night_hours, tank_depth, reserve = NIGHT_HOURS, TANK_DEPTH, RESERVE

    @cached_property
    def demand(self) -> Array:
        """The town's flow in each hour, in m³/s."""
        return self.mean_flow * (1 + self.peakiness * (_RHYTHM / _RHYTHM.mean() - 1))

    @property
    def mean_flow(self) -> float:
        return self.daily_volume / DAY

    @property
    def tank_area(self) -> float:
        return self.tank_volume / TANK_DEPTH

    @cached_property
    def route(self) -> tuple[Array, Array]:
        """Distances and the main's heights: over a plain, up the hill, and through a dip to the foot of the tower."""
        before, after, rise = self.summit_at, self.length - self.summit_at, self.summit - self.suction_lift
        along = np.r_[before * np.array([0, 0.35, 0.6, 0.8, 0.93, 1]), before + after * np.array([0.15, 0.55, 1])]
        dip = min(0.4 * rise, 0.1 * after) * np.array([0.2, 1, 0.7])
        return along, np.r_[self.suction_lift + rise * np.array([0, 0.05, 0.22, 0.58, 0.88, 1]), self.summit - dip]

    @cached_property
    def water(self) -> dict[str, float]:
        """What `npsh.available` needs to know of it."""
        temperature = self.celsius + ZERO_CELSIUS
        return dict(
            vapour_pressure=float(water.vapour_pressure(temperature)),
            density=float(water.density(temperature)),
            surface_pressure_abs=float(water.atmospheric_pressure(self.altitude)),
        )


@lru_cache(maxsize=8)
def site_of(brief: int) -> Site:
    """A brief's site. These figures, and the rhythm above, are what a brief's number means: they never change."""

    def draw(name: str, low: float, high: float, step: float) -> float:
        return drawn((low, high, step), NAME, brief, name)

    volume, floor = draw("demand", 1600, 6400, 100), draw("floor", 52, 90, 1)
    length, clearance = draw("length", 1200, 3000, 50), draw("clearance", 2.5, 16, 0.5)
    # A higher summit stands nearer to the tank, whose surface holds the head up. Otherwise no flywheel could save it.
    beyond = min(draw("beyond", 12, 19, 1) * (clearance + 6) * 70 / floor, 0.4 * length)
    return Site(
        daily_volume=volume,
        peakiness=draw("peakiness", 0.7, 1.2, 0.05),
        tank_volume=10 * round(volume * draw("storage", 0.38, 0.72, 0.02) / 10),
        tank_floor=floor,
        length=length,
        summit_at=length - 10 * round(beyond / 10),
        summit=floor - clearance,
        suction_lift=draw("suction", -1, 2.5, 0.5),
        altitude=draw("altitude", 0, 1000, 50),
        celsius=draw("temperature", 10, 25, 1),
    )
