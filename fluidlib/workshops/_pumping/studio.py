"""The page's side of the pumping studio: its brief in words, and the design that its controls stand for."""

from functools import lru_cache
from typing import Any

from .._studio import Studio, Values, Verdict
from .._studio.terms import Lines
from . import checks, costs
from .catalogue import IMPELLERS, Pump, listed_main, listed_pump
from .day import Station
from .design import Design
from .own_pump import OwnPump, pump_from
from .search import search
from .site import NAME, NIGHT_HOURS, TANK_DEPTH, YEARS, site_of

OWN = "My own pump"
_CHOICES = ("pump", "stages", "count", "control", "night", "size", "rating", "flywheel")


class PumpingStudio(Studio):
    """The brief for a pumping main. `upload` is the card for a user's own pump."""

    _NAME, _TITLE, _COST, _PRICES = NAME, "A pumping main", "lifetime cost", costs.PRICES
    _VIEWS = ("time",)

    def __init__(self) -> None:
        self.upload = OwnPump(self._take)
        self._sample = self.upload.table
        self._own_pump: tuple[Any, Pump] = self._sample, pump_from(self._sample)
        super().__init__()

    def design(self, values: Values) -> Design:
        """The controls' choices, worked through on the brief's site."""
        pump, *others = (values[name] for name in _CHOICES)
        return _design(int(values["brief"]), tuple(self._prices(values).items()), self._pump(pump), *others)

    def _brief(self, values: Values) -> Lines:
        site = site_of(int(values["brief"]))
        side = "above" if site.suction_lift >= 0 else "below"
        town = f"uses {site.daily_volume:g} m³ a day, or {1e3 * site.mean_flow:.1f} L/s."
        tank = f"holds {site.tank_volume:g} m³ in {TANK_DEPTH:g} m of depth. Its floor is {site.tank_floor:g} m above the sump."
        route = f"is {site.length:g} m long, with a summit {site.summit:g} m up at {site.summit_at:g} m."
        pumps = (
            f"stand {abs(site.suction_lift):g} m {side} the sump, at an altitude of {site.altitude:g} m. "
            f"The water is at {site.celsius:g} °C."
        )
        aim = f"is the least cost over {YEARS} years, with cheap power from midnight to {NIGHT_HOURS:02}:00."
        lines = [("The town", town), ("The tank", tank), ("The route", route), ("The pumps", pumps), ("The aim", aim)]
        if values["pump"] == OWN or self._data != self._sample:
            pump, name = self._pump(OWN), self._data["name"][:60]
            best = f"{1e3 * pump.best_flow:.1f} L/s and {float(pump.head_at(pump.best_flow)):.1f} m"
            lines.append((OWN, f"is “{name.replace('_{', '_ {').replace('^{', '^ {')}”, which is best at {best}."))
        return lines

    def _assess(self, values: Values) -> Verdict:
        return checks.verdict(self.design(values))

    def _search(self, values: Values) -> float | None:
        uploaded = [OWN] if self._data != self._sample else []
        pumps = {name: self._pump(name) for name in (*IMPELLERS, *uploaded)}
        found = search(site_of(int(values["brief"])), self._prices(values), pumps)
        return found.cost if found else None

    @property
    def _data(self) -> Any:
        """The sample stands in for a pump of one's own, and goes into a link too, so that its reader's is not used."""
        return super()._data or self._sample

    def _accept(self, data: Any) -> None:
        pump_from(data)

    def _take(self, table: dict[str, Any] | None) -> None:
        """A pump that has just been read is the one to try, in place of any that a link lent."""
        self._lent = None
        self._use(table, **{"pump": OWN} if table else {})

    def _publish(self) -> None:
        super()._publish()
        self.upload.name(self._data["name"])

    def _pump(self, name: str) -> Pump:
        if name != OWN:
            return listed_pump(name)
        if self._own_pump[0] != (table := self._data):
            self._own_pump = table, pump_from(table)
        return self._own_pump[1]


@lru_cache(maxsize=8)  # so that moving the time alone solves nothing
def _design(
    brief: int, prices: tuple[tuple[str, float], ...], pump: Pump, stages: int, count: int, control: str, night: float,
    size: str, rating: str, flywheel: float,
) -> Design:  # fmt: skip
    site = site_of(brief)
    station = Station(site, pump.staged(int(stages)), int(count), listed_main(size, rating, site.length), control)
    return Design(station, night / 100, flywheel, dict(prices))
