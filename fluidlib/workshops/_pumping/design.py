"""One design, worked right through: its day, its trip and its cost."""

from dataclasses import dataclass
from functools import cached_property

import numpy as np

from . import costs, rules
from .day import GOOD_RANGE, Day, Station
from .trip import Surge, surge


@dataclass(frozen=True)
class Moment:
    """How things stand at one time. `head` is the pumps', and the electric `power` is None beyond their known curve."""

    hours: float
    level: float
    flow: float
    running: int
    speed: float
    head: float
    needed: float
    power: float | None
    clock: str


def clock(hours: float) -> str:
    return "{:02}:{:02}".format(*divmod(round(60 * hours), 60))


@dataclass(frozen=True, eq=False)
class Design:
    """`night` is the share of the water that is pumped at night, and `flywheel` is in seconds of run-down time."""

    station: Station
    night: float
    flywheel: float
    prices: costs.Prices

    good_range = GOOD_RANGE

    def at(self, hours: float) -> Moment:
        day, (least, most) = self.day, self.station.pump.known
        steps = np.flatnonzero(day.lengths[0] > 1e-9)
        step = steps[max(int(np.searchsorted(day.hours[0, steps], hours, side="right")) - 1, 0)]
        flow, running, speed, head, needed, power, duty = (
            each[0, step].item()
            for each in (day.flow, day.running, day.speed, day.head, day.needed, day.electric_power, day.duty)
        )
        level, known = float(np.interp(hours, day.hours[0], day.levels[0])), not running or least <= duty <= most
        return Moment(hours, level, flow, running, speed, head, needed, power if known else None, clock(hours))

    @cached_property
    def day(self) -> Day:
        return Day(self.station, np.array([self.night]))

    @cached_property
    def running(self) -> rules.Running:
        return rules.Running(self.day)

    @property
    def delivers(self) -> bool:
        return bool(self.running.speed[0] > 0.01)

    @cached_property
    def surge(self) -> Surge | None:
        return surge(self.day, self.flywheel) if self.delivers else None

    @cached_property
    def energy(self) -> tuple[float, float]:
        """Electricity by night and by day, in kWh."""
        night, day = self.day.energy
        return float(night[0]), float(day[0])

    @cached_property
    def capital(self) -> dict[str, float]:
        pump, count = self.station.pump, self.station.count
        return {
            "main": costs.main_cost(self.prices, self.station.main),
            "pumps": float(costs.station_cost(self.prices, pump.rated_power, pump.stages, count, self.station.control)),
            "flywheels": costs.flywheel_cost(self.prices, pump.rated_power, count, self.flywheel),
        }

    @cached_property
    def discounted(self) -> dict[str, float]:
        """What the years of running are worth today."""
        prices, (night, day) = self.prices, self.energy
        machines = self.capital["pumps"] + self.capital["flywheels"]
        return {
            "night": float(costs.lifetime(prices, bill=costs.daily_bill(prices, night, 0))),
            "day": float(costs.lifetime(prices, bill=costs.daily_bill(prices, 0, day))),
            "upkeep": float(costs.lifetime(prices, machines=machines)) - machines,
        }

    @property
    def cost(self) -> float | None:
        """None if the town does not get its water, or if the pump's curve does not tell its power."""
        served = (
            self.running.short[0] < rules.SHORTFALL * self.station.site.daily_volume
            and self.running.lowest_level[0] > 0
        )
        return sum(self.capital.values()) + sum(self.discounted.values()) if served and self.running.known[0] else None
