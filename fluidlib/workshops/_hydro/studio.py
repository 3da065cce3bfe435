"""The hydro studio's brief, its checks and its search, as the shared cards want them."""

from dataclasses import replace
from functools import lru_cache
from typing import Any

from .._studio import Studio, Values, Verdict
from .._studio.terms import Lines
from .briefs import NAME, PRICES, RIVERS, Site, site_of
from .record import RecordCard
from .river import River
from .scheme import Scheme
from .search import cheapest
from .verdict import n, verdict_on

OWN = "My record"


@lru_cache(maxsize=8)
def _scheme(site: Site, prices: tuple[tuple[str, float], ...], **choices: Any) -> Scheme:
    return Scheme(site, dict(prices), **choices)


class HydroStudio(Studio):
    """The brief of a hydro scheme. Its `desk` has the checks, and its `upload` card takes a user's own river."""

    _NAME, _TITLE, _COST = NAME, "A hydro scheme", "cost of a kWh"
    _PRICES, _GIVENS, _VIEWS = PRICES, ("river", "head", "length"), ("day",)

    def __init__(self) -> None:
        super().__init__()
        self.upload = RecordCard(self._take)

    def scheme(self, values: Values) -> Scheme:
        """The design that the explorer's controls describe."""
        return _scheme(
            self._site(values), tuple(self._prices(values).items()), wall=values["wall"] / 1e3, units=int(values["sets"]),
            jets=int(values["jets"]) if values["kind"] == "Pelton" else 1,
            **{name: values[name] for name in ("kind", "bypass", "flow", "bore", "pole_pairs", "setting", "closing_time")},
        )  # fmt: skip

    def _site(self, values: Values) -> Site:
        brief, river = int(values["brief"]), values["river"]
        if river != OWN:
            return site_of(brief, river if river in RIVERS else None)
        site = site_of(brief, "Flashy", self._data and River.of_data(self._data))
        return replace(site, gross_head=values["head"], length=max(values["length"], values["head"]))

    def _brief(self, values: Values) -> Lines:
        site, river = self._site(values), values["river"]
        kind = next((f", {name.lower()}" for name, (known, *_) in RIVERS.items() if known is site.river), "")
        note = (
            "" if river not in RIVERS or site == site_of(int(values["brief"])) else " It is not this brief's own river."
        )
        if river == OWN and not self._data:
            note = " It stands in until you upload a record, below."
        return [
            ("River.", f"{site.river.name}{kind}: {n(site.river.mean)} m³/s on average.{note}"),
            (
                "Site.",
                f"Gross head {n(site.gross_head, 4)} m, penstock {n(site.length, 5)} m, altitude {n(site.altitude, 4)} m. "
                f"Floods lift the tail water {n(site.flood)} m. A set's starting time is {n(site.starting_time)} s.",
            ),
            (
                "Task.",
                f"Leave {n(site.reserve)} m³/s in the river, run on {site.service:.0%} of the days that have more, "
                "pass every check, and make a kWh as cheaply as you can.",
            ),
        ]

    def _assess(self, values: Values) -> Verdict:
        return verdict_on(self.scheme(values))

    def _search(self, values: Values) -> float | None:
        best = cheapest(self._site(values), self._prices(values))
        return float(best.cost) if best else None

    def _accept(self, data: Any) -> None:
        River.of_data(data)

    def _take(self, river: River | None) -> None:
        """A record that has just been read comes before a link's."""
        self._lent, chosen = None, self._fed.values["river"]
        self._use(
            river and river.data, river=OWN if river else self._fed.controls["river"].start if chosen == OWN else chosen
        )

    def _publish(self) -> None:
        super()._publish()
        self.upload._view = self._data and self._data["name"]
