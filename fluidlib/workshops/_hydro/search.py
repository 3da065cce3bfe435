"""The cheapest design that passes: a coarse grid over every kind of station, and then finer ones round the best few.

The closing time, the setting and the wall follow from the other choices, since each is best at its own limit.
"""

from collections.abc import Iterator, Mapping
from dataclasses import replace
from functools import reduce
from itertools import product

import numpy as np

from ...turbine_selection import HEADS
from .briefs import Site
from .scheme import CLEARANCE, DEEPEST, KINDS, MOST_SPEED_RISE, STEEL_STRESS, Numbers, Scheme

# The ends of the page's controls, in SI.
FLOWS, BORES, WALLS, CLOSING_TIMES = (0.02, 500), (0.1, 12), (0.002, 0.06), (1, 20)
MOST_UNITS, MOST_JETS, MOST_POLE_PAIRS = 8, 6, 40

_NUMBERS = ("flow", "bore", "wall", "units", "jets", "pole_pairs", "setting", "closing_time")
_SPEEDS = np.geomspace(0.8, 8, 10)  # m/s, in the penstock
_FINER = np.linspace(-1, 1, 9)


def cheapest(site: Site, prices: Mapping[str, float]) -> Scheme | None:
    """None if no design is found that passes."""
    leads = sorted(_leads(site, prices), key=lambda lead: lead[0])
    near = [lead for cost, lead in leads[:10] if cost < 1.06 * leads[0][0]]
    better = sorted((_refined(lead, 0.22, 0.3) for lead in near), key=_costs)
    best = min((_refined(_refined(each, 0.06, 0.08), 0.015, 0.02) for each in better[:3]), key=_costs, default=None)
    return best if best and _costs(best) < np.inf else None


def _leads(site: Site, prices: Mapping[str, float]) -> Iterator[tuple[float, Scheme]]:
    """The best few stations of each coarse grid, with their rough costs."""
    for grid in _grids(site, prices):
        costs = _costs(grid)
        stations = costs.min(axis=(0, 1))
        for place in zip(*np.unravel_index(np.argsort(stations, axis=None)[:6], stations.shape), strict=True):
            if stations[place] < np.inf:
                sizes = costs[(..., *place)]
                yield sizes.min(), _one(grid, costs, (*np.unravel_index(sizes.argmin(), sizes.shape), *place))


def _grids(site: Site, prices: Mapping[str, float]) -> Iterator[Scheme]:
    """Flow, bore, sets and pole pairs along four axes: for each turbine, with and without a way round its runner."""
    flows = min(site.river.mean, FLOWS[1]) * np.geomspace(0.04, 4, 28)
    flow = np.unique(np.clip(flows, *FLOWS)).reshape(-1, 1, 1, 1)
    bore = _bore(flow, _SPEEDS.reshape(-1, 1, 1))
    units, pole_pairs = np.arange(1, MOST_UNITS + 1).reshape(-1, 1), np.arange(1, MOST_POLE_PAIRS + 1)
    for kind, bypass in product(KINDS, (False, True)):
        lowest, highest = HEADS[{"Pelton": "Single-jet Pelton", "Propeller": "Kaplan"}.get(kind, kind)]
        if lowest < site.gross_head < 1.5 * highest:
            grid = _completed(Scheme(site, prices, kind, bypass, flow, bore, 0.01, units, 1, pole_pairs, 0, 1, True))
            yield from (replace(grid, jets=jets) for jets in range(1, MOST_JETS + 1 if kind == "Pelton" else 2))


def _refined(lead: Scheme, flows: float, speeds: float) -> Scheme:
    """The best of the same station within these shares of its flow, and of its penstock's speed."""
    flow = _rounded(np.clip(lead.flow * np.exp(flows * _FINER), *FLOWS))[:, None]
    grid = _completed(replace(lead, flow=flow, bore=_bore(flow, lead.velocity * np.exp(speeds * _FINER))))
    costs = _costs(grid)
    best = _one(grid, costs, np.unravel_index(costs.argmin(), costs.shape))
    return best if costs.min() < _costs(lead) else lead


def _completed(grid: Scheme) -> Scheme:
    """With the slowest closure, the least digging and the thinnest wall that pass, each on a step of its control."""
    grid = replace(grid, setting=round(grid.site.flood + CLEARANCE, 1))
    passing, failing = (np.full(np.shape(grid.bore), 10 * end) for end in CLOSING_TIMES)
    for _ in range(8):
        middle = (passing + failing) // 2
        passes = replace(grid, closing_time=middle / 10).speed_rise <= MOST_SPEED_RISE
        passing, failing = np.where(passes, middle, passing), np.where(passes, failing, middle)
    grid = replace(grid, closing_time=passing / 10, wall=grid.thinnest_wall)
    if grid.kind != "Pelton":
        setting = np.clip(np.floor(10 * grid.highest_setting) / 10, -DEEPEST, grid.site.flood)
        grid = replace(grid, setting=setting)
    # One wall serves all the stations of a size. Its thickness changes the wave's speed, and so the rise that it must hold.
    stations = tuple(range(2, np.ndim(grid.setting)))
    deepest = replace(grid, setting=np.min(grid.setting, axis=stations, keepdims=True))
    for _ in range(4):
        needed = np.minimum(np.ceil(1e4 * deepest.wall * deepest.stress / STEEL_STRESS) / 1e4, WALLS[1])
        if np.all(needed <= deepest.wall):
            break
        deepest = replace(deepest, wall=np.maximum(needed, deepest.wall))
    return replace(grid, wall=deepest.wall)


def _costs(grid: Scheme) -> Numbers:
    return np.where(reduce(np.logical_and, grid.passed.values()), grid.cost, np.inf)


def _one(grid: Scheme, costs: Numbers, place: tuple[Numbers, ...]) -> Scheme:
    return replace(
        grid,
        rough=False,
        **{name: np.broadcast_to(getattr(grid, name), costs.shape)[place].item() for name in _NUMBERS},
    )


def _bore(flow: Numbers, speed: Numbers) -> Numbers:
    return _rounded(np.clip(np.sqrt(4 * flow / (np.pi * speed)), *BORES))


def _rounded(values: Numbers) -> Numbers:
    """To three figures, as the sliders have them."""
    scale = 10 ** (2 - np.floor(np.log10(values)))
    return np.round(values * scale) / scale
