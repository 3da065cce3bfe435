"""The page's side of the pumping studio: its brief in words, its controls' options, and its pictures."""

from functools import lru_cache
from typing import Any

from ...drawing import rising_main
from ...explorer import Show
from .._studio import Studio, Values, Verdict
from .._studio.terms import Lines
from . import checks, costs, rules
from .catalogue import CLASSES, IMPELLERS, SIZES, Pump, listed_main, listed_pump
from .day import CONTROLS, Station
from .design import Design
from .own_pump import OwnPump, pump_from
from .search import search
from .site import NAME, NIGHT_HOURS, RESERVE, TANK_DEPTH, YEARS, site_of

OWN = "My own pump"
_CHOICES = ("pump", "stages", "count", "control", "night", "size", "rating", "flywheel")


class PumpingStudio(Studio):
    """The brief for a pumping main. `upload` is the card for a user's own pump."""

    _NAME, _TITLE, _COST, _PRICES = NAME, "A pumping main", "lifetime cost", costs.PRICES
    _VIEWS = ("time",)

    PUMPS, SIZES, CLASSES, CONTROLS = (*IMPELLERS, OWN), tuple(SIZES), tuple(CLASSES), CONTROLS

    def __init__(self) -> None:
        self.upload = OwnPump(self._take)
        self._sample = self.upload.table
        self._own_pump: tuple[Any, Pump] = self._sample, pump_from(self._sample)
        super().__init__()

    def draw(self, show: Show, **values: Any) -> None:
        """Fill the panels `route`, `day`, `curves` and `costs`, the readouts and the sentence."""
        design, hours = self._design(values), values["time"]
        day, station = design.day, design.station
        now = rising_main.moment(day, hours)
        rising_main.route(show.route, station, now, design.surge, rules.grade_line)
        rising_main.day(show.day, day, now, night_hours=NIGHT_HOURS, reserve=RESERVE)
        rising_main.curves(show.curves, day, now, rules.GOOD_RANGE)
        cost = design.cost
        rising_main.costs(show.costs, design.capital, design.discounted if cost else {})
        known = now.running == 0 or station.pump.known[0] <= now.duty <= station.pump.known[1]
        show.value("Pumped now", 1e3 * now.flow, "L/s", "flow")
        show.value("Electric power", now.power / 1e3 if known else None, "kW", "power")
        show.value("Electricity a day", sum(design.energy) if cost else None, "kWh", "power")
        show.value("Lifetime cost", cost and cost / 1e6, "$ million", digits=4)
        self.judge(show, _verdict(design))

    def _brief(self, values: Values) -> Lines:
        site = site_of(int(values["brief"]))
        side = "above" if site.suction_lift >= 0 else "below"
        lines = [
            (
                "The town",
                f"uses {site.daily_volume:g} m³ a day: {1e3 * site.mean_flow:.1f} L/s on average, and "
                f"{1e3 * site.demand.max():.1f} L/s at its morning peak.",
            ),
            (
                "The tank",
                f"holds {site.tank_volume:g} m³ in a depth of {TANK_DEPTH:g} m, of which the last {RESERVE:g} m is kept for "
                f"fires. Its floor is {site.tank_floor:g} m above the sump's surface.",
            ),
            ("The route", f"is {site.length:g} m long, and crosses a summit {site.summit:g} m up, {site.summit_at:g} m along."),
            (
                "The pumps",
                f"stand {abs(site.suction_lift):g} m {side} the sump's surface, at an altitude of {site.altitude:g} m. "
                f"The water is at {site.celsius:g} °C.",
            ),
            ("The aim", f"is the least cost over {YEARS} years. Electricity is cheap from midnight to {NIGHT_HOURS:02}:00."),
        ]
        if values["pump"] == OWN or self._data:
            pump, name = self._pump(OWN), (self._data or self._sample)["name"][:60]
            best = f"{1e3 * pump.best_flow:.1f} L/s and {float(pump.head_at(pump.best_flow)):.1f} m"
            lines.append((OWN, f"is “{name.replace('_{', '_ {').replace('^{', '^ {')}”, which is best at {best}."))
        return lines

    def _assess(self, values: Values) -> Verdict:
        return _verdict(self._design(values))

    def _search(self, values: Values) -> float | None:
        pumps = {name: self._pump(name) for name in self.PUMPS}
        found = search(site_of(int(values["brief"])), self._prices(values), pumps)
        return found and found.cost

    def _accept(self, data: Any) -> None:
        pump_from(data)

    def _take(self, table: dict[str, Any] | None, new: bool) -> None:
        """A pump that has just been read is the one to try, in place of any that a link lent."""
        if new:
            self._lent = None
        self._use(table)
        if new and table and self._explorer:
            self._move({"pump": OWN})

    def _pump(self, name: str) -> Pump:
        if name != OWN:
            return listed_pump(name)
        if self._own_pump[0] != (table := self._data or self._sample):
            self._own_pump = table, pump_from(table)
        return self._own_pump[1]

    def _design(self, values: Values) -> Design:
        pump, *others = (values[name] for name in _CHOICES)
        return _design(int(values["brief"]), tuple(self._prices(values).items()), self._pump(pump), *others)


@lru_cache(maxsize=8)  # so that moving the time alone solves nothing
def _design(
    brief: int, prices: tuple[tuple[str, float], ...], pump: Pump, stages: int, count: int, control: str, night: float,
    size: str, rating: str, flywheel: float,
) -> Design:  # fmt: skip
    site = site_of(brief)
    station = Station(site, pump.staged(int(stages)), int(count), listed_main(size, rating, site.length), control)
    return Design(station, night / 100, flywheel, dict(prices))


_verdict = lru_cache(maxsize=8)(checks.verdict)
