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
LEAST_HEAD, LEAST_LENGTH = 3, 30  # m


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
        kind, _, jets = values["kind"].partition(", ")
        return _scheme(
            self._site(values), tuple(self._prices(values).items()), kind=kind, jets=int(jets[:1] or 1),
            wall=values["wall"] / 1e3, units=int(values["sets"]),
            **{name: values[name] for name in ("bypass", "flow", "bore", "pole_pairs", "setting", "closing_time")},
        )  # fmt: skip

    def _site(self, values: Values) -> Site:
        """A penstock keeps its slope if only the head is given, and is never shorter than that."""
        river = values["river"]
        own = River.of_data(self._data) if river == OWN and self._data else None
        site = site_of(int(values["brief"]), river if river in RIVERS else None, own)
        head = max(values["head"], LEAST_HEAD) if values["head"] else site.gross_head
        length = values["length"] or round(site.length * head / site.gross_head)
        return replace(site, gross_head=head, length=max(length, head, LEAST_LENGTH))

    def _brief(self, values: Values) -> Lines:
        site = self._site(values)
        name = site.river.name.replace("_{", "_\u2060{")  # a file's name has no subscripts
        kind = next((f", {kind.lower()}" for kind, (river, *_) in RIVERS.items() if river is site.river), "")
        notes = ["No record has been uploaded, so this is the brief's river."] * (
            values["river"] == OWN and not self._data
        )
        notes += ["This is not the brief's own site."] * (site != site_of(int(values["brief"])))
        return [
            ("River.", f"{name}{kind}: {n(site.river.mean)} m³/s on average."),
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
            *(("Note.", note) for note in notes),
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
        self.upload._view = self._data and River.of_data(self._data).name
