"""The site that a brief's number gives. What is drawn here must never change: briefs are handed out by number."""

from dataclasses import dataclass

from ..._problems.problem import pick
from .._studio import Price, drawn
from .gauged import FLASHY, SNOWMELT, SPRING_FED
from .river import River

NAME = "hydro"
YEARS = 40

PRICES = {
    "price_works": Price("Weir, road and line", "million USD at 1 MW", (2, 3.6, 0.1), 100),
    "price_intake": Price("Intake", "thousand USD at 1 m³/s", (60, 140, 5), 10_000),
    "price_steel": Price("Penstock steel, laid", "USD/kg", (3, 7, 0.5), 100),
    "price_set": Price("Turbine and generator", "million USD at 1 MW", (0.5, 0.9, 0.05), 100),
    "price_digging": Price("Digging", "USD/m³", (150, 450, 10), 10_000),
    "upkeep": Price("Upkeep", "% of capital a year", (1.5, 3, 0.1), 50),
    "discount_rate": Price("Discount rate", "% a year", (4, 9, 0.5), 50),
}

# Each river, with the (low, high, step) of a site's gross head, of its penstock's length over that, and of its altitude.
RIVERS = {
    "Snowmelt": (SNOWMELT, (160, 520, 5), (2.5, 6, 0.1), (2000, 2700, 50)),
    "Flashy": (FLASHY, (56, 160, 2), (2.5, 7, 0.1), (250, 450, 10)),
    "Spring-fed": (SPRING_FED, (14, 40, 0.5), (4, 8, 0.1), (150, 250, 10)),
}


@dataclass(frozen=True)
class Site:
    """In SI. The `flood` is the tail water's greatest rise, and so the height of the bank above it.

    The `reserve` stays in the river. Of the days that have more, the station must run on the share `service`.
    """

    river: River
    gross_head: float
    length: float
    altitude: float
    flood: float
    reserve: float
    service: float
    starting_time: float


def site_of(brief: int, kind: str | None = None, own: River | None = None) -> Site:
    """The brief's site, on its own river unless another `kind` is named. A user's `own` river takes that one's place."""
    river, heads, slopes, altitudes = RIVERS[kind or list(RIVERS)[pick(3, NAME, brief, "river")]]
    river, head = own or river, drawn(heads, NAME, brief, "head")
    reserve = drawn((0.6, 1, 0.05), NAME, brief, "reserve") * float(river.flow_on(0.95))
    return Site(
        river=river,
        gross_head=head,
        length=5 * int(head * drawn(slopes, NAME, brief, "length") / 5 + 0.501),
        altitude=drawn(altitudes, NAME, brief, "altitude"),
        flood=drawn((1.5, 4, 0.1), NAME, brief, "flood"),
        reserve=float(f"{reserve * (1 + 1e-9):.3g}"),  # a tie goes up on any machine
        service=drawn((0.5, 0.75, 0.01), NAME, brief, "service"),
        starting_time=drawn((6, 10, 0.5), NAME, brief, "starting time"),
    )
