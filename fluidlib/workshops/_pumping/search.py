"""The cheapest design that passes, among all that the page's controls offer.

Each station has a bound that its cost cannot be under. They are tried from the lowest bound, until that is no better
than the best so far. A larger flywheel is taken never to make a trip worse.
"""

import heapq
from bisect import bisect_left
from collections.abc import Iterator, Mapping
from dataclasses import dataclass
from itertools import product

import numpy as np

from ..._core.checks import Array
from ...constants import GRAVITY, WATER_DENSITY
from . import costs, rules
from .catalogue import CLASSES, SIZES, Pump, listed_main
from .day import (
    CONTROLS,
    DRIVE_EFFICIENCY,
    GOOD_RANGE,
    MOTOR_EFFICIENCY,
    ON_OFF,
    SPELL,
    THROTTLE,
    VARIABLE,
    Day,
    Station,
    spell_volumes,
)
from .site import HOUR, RESERVE, TANK_DEPTH, Site
from .trip import surge

MOST_PUMPS, MOST_STAGES = 6, 10
NIGHTS = np.arange(10, 91, 2)  # per cent
FLYWHEELS = np.arange(0, 60.1, 0.5)  # s


@dataclass(frozen=True)
class Found:
    cost: float
    choices: dict[str, str | float]


def search(site: Site, prices: costs.Prices, pumps: Mapping[str, Pump]) -> Found | None:
    nights, best = _possible_nights(site), None
    # Each of these passes, unless its trip is too much. Their days would take tens of MB, and so are not kept.
    waiting: list[tuple[float, int, int, Station, dict[str, str | float]]] = []
    for order, (bound, station, choices) in enumerate(_stations(site, prices, pumps, nights)):
        while waiting and waiting[0][0] <= bound:
            cost, _, night, built, made = heapq.heappop(waiting)
            best = _with_flywheel(prices, built, night, Found(cost, made | {"night": night}), best)
        if station is None or (best and bound >= best.cost):
            break
        if rules.outage(station).passed:
            day = Day(station, nights / 100)
            pump = station.pump
            machines = costs.station_cost(prices, pump.rated_power, pump.stages, station.count, station.control)
            bill = costs.daily_bill(prices, *day.energy)
            totals = np.asarray(
                costs.lifetime(prices, main=costs.main_cost(prices, station.main), machines=machines, bill=bill)
            )
            for row in np.flatnonzero(np.all([*rules.Running(day).passes.values()], axis=0)).tolist():
                heapq.heappush(waiting, (totals[row], order, int(nights[row]), station, choices))
    return best


def _with_flywheel(prices: costs.Prices, station: Station, night: int, bare: Found, best: Found | None) -> Found | None:
    """A design with the least flywheel that saves it, if that is cheaper than the best."""
    a_second = costs.lifetime(prices, machines=costs.flywheel_cost(prices, station.pump.rated_power, station.count, 1))
    sizes = FLYWHEELS[bare.cost + a_second * FLYWHEELS < (best.cost if best else np.inf)].tolist()
    if not sizes:
        return best
    day = Day(station, np.array([night / 100]))

    def saves(seconds: float) -> bool:
        return rules.survives(station, surge(day, seconds))

    if not saves(sizes[-1]):
        return best
    seconds = sizes[bisect_left(sizes, True, hi=len(sizes) - 1, key=saves)]
    return Found(float(bare.cost + a_second * seconds), bare.choices | {"flywheel": seconds})


def _possible_nights(site: Site) -> Array:
    """Whatever the pumps, the tank must hold the swing between the spells' ends."""
    gains = spell_volumes(site, NIGHTS / 100) - HOUR * site.demand.reshape(-1, SPELL).sum(axis=1)
    return NIGHTS[np.ptp(np.cumsum(gains, axis=1), axis=1) <= 1.005 * site.tank_area * (TANK_DEPTH - RESERVE)]


def _stations(
    site: Site, prices: costs.Prices, pumps: Mapping[str, Pump], nights: Array
) -> Iterator[tuple[float, Station | None, dict[str, str | float]]]:
    """Those that may pass, each after its bound, and at last an infinite bound with no station.

    No pump is better than at its best point, and no spell loses less head than when its flow is steady.
    """
    names = [*product(SIZES, CLASSES)]
    mains = [listed_main(*name, site.length) for name in names]
    volumes = spell_volumes(site, nights / 100)[:, [0, -1]]  # a night's spell, and a day's
    steady = volumes / (SPELL * HOUR)
    heads = site.tank_floor + RESERVE + np.array([main.loss(steady) for main in mains])  # by main, share and spell
    areas, rated = np.array([(main.area, main.rated / (WATER_DENSITY * GRAVITY)) for main in mains]).T[..., None]
    top, fastest = heads.max(axis=2), steady.max(axis=1)
    fit = (fastest <= rules.PIPE_SPEEDS[1] * areas) & (top - site.suction_lift <= rated)
    tariff = volumes * WATER_DENSITY * GRAVITY / 3.6e6 * [2 * prices["price_night"], 4 * prices["price_day"]]
    laid = np.array([costs.main_cost(prices, main) for main in mains])
    least_head = site.tank_floor + TANK_DEPTH + np.array([main.loss(site.mean_flow) for main in mains])
    counts, kinds, found = np.arange(2.0, MOST_PUMPS + 1)[:, None], [], []
    for (name, one), stages in product(pumps.items(), range(1, MOST_STAGES + 1)):
        good = one.best_flow * np.linspace(*GOOD_RANGE, 31)
        lifts = stages * one.head_at(good)
        able = fit & (top <= (lifts - one.suction_loss(good)).max())
        if not able.any():
            continue
        pump = one.staged(stages)
        efficiency = 1.001 * MOTOR_EFFICIENCY * np.max(WATER_DENSITY * GRAVITY * good * lifts / pump.power_at(good))
        # With one out, each of the others must give at least its part of the mean flow.
        beyond = np.maximum.accumulate(pump.head[::-1])[::-1]
        spared = np.interp(site.mean_flow / (counts - 1), pump.flow, beyond) >= least_head
        for control in CONTROLS:
            given = heads + one.suction_loss(good[0]) * (control != VARIABLE)
            given = np.maximum(given, lifts.min()) if control != VARIABLE else given / DRIVE_EFFICIENCY
            allowed = able & (fastest <= 1.001 * good[-1] * counts[..., None])
            if control != ON_OFF:
                allowed &= fastest >= 0.999 * rules.PIPE_SPEEDS[0] * areas
            if control == THROTTLE:
                allowed &= steady.min(axis=1) >= 0.999 * good[0]
            bills = np.where(allowed, np.sum(given * tariff, axis=2) / efficiency, np.inf).min(axis=2, initial=np.inf)
            machines = costs.station_cost(prices, pump.rated_power, stages, counts, control)
            bounds = np.asarray(costs.lifetime(prices, main=laid, machines=machines, bill=bills))
            kinds.append((name, pump, control))
            found.append(np.where(spared, bounds, np.inf))
    every = np.reshape(found, (len(kinds), len(counts), len(mains)))
    for place in np.argsort(every, axis=None, kind="stable")[: np.isfinite(every).sum()]:
        kind, row, at = np.unravel_index(place, every.shape)
        (name, pump, control), count = kinds[kind], int(counts[row, 0])
        choices: dict[str, str | float] = dict(
            pump=name, stages=pump.stages, count=count, control=control, size=names[at][0], rating=names[at][1]
        )
        yield every.flat[place], Station(site, pump, count, mains[at], control), choices
    yield np.inf, None, {}
