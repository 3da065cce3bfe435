"""What a station costs to build and to run, in dollars. Every price and rule here is illustrative."""

from collections.abc import Mapping
from functools import lru_cache

from ..._core.checks import Floats
from ...economics import annuity_factor
from .._studio import Price
from .catalogue import Main
from .day import THROTTLE, VARIABLE
from .site import YEARS

Prices = Mapping[str, float]

PRICES = {
    "price_day": Price("Electricity by day", "USD/kWh", (0.13, 0.3, 0.01), 5),
    "price_night": Price("Electricity at night", "USD/kWh", (0.05, 0.12, 0.01), 5),
    "price_pipe": Price("PVC pipe", "USD/kg", (4, 10, 0.5), 100),
    "price_laying": Price("Laying a 250 mm main", "USD/m", (80, 220, 5), 5000),
    "price_pump": Price("A 30 kW pump, installed", "USD", (20_000, 50_000, 1000), 1e6),
    "price_drive": Price("Variable-speed drive", "USD/kW", (60, 260, 10), 5000),
    "price_flywheel": Price("Flywheel", "USD/kJ", (10, 30, 1), 1000),
    "discount_rate": Price("Discount rate", "%", (3, 10, 0.5), 30),
}
UPKEEP = 0.03  # of the machines' price, each year
VALVE = 0.1  # a throttle's price, as a share of the 30 kW pump's


def main_cost(prices: Prices, main: Main) -> float:
    """Its plastic, and a trench of which half the cost grows with the pipe."""
    return prices["price_pipe"] * main.mass + prices["price_laying"] * (0.5 + 0.5 * main.outside / 0.25) * main.length


def station_cost(prices: Prices, power: float, stages: int, count: Floats, control: str) -> Floats:
    """Pumps of a rated `power` in W, with their drives or their one valve."""
    pump = prices["price_pump"] * (power / 30e3) ** 0.6 * (0.9 + 0.1 * stages)
    drive = prices["price_drive"] * power / 1e3 * (control == VARIABLE)
    return count * (pump + drive) + VALVE * prices["price_pump"] * (control == THROTTLE)


def flywheel_cost(prices: Prices, power: float, count: int, seconds: float) -> float:
    """Each pump's stores ½Iω² = ½PT."""
    return count * prices["price_flywheel"] * power * seconds / 2e3


def daily_bill(prices: Prices, night: Floats, day: Floats) -> Floats:
    """For so many kWh."""
    return prices["price_night"] * night + prices["price_day"] * day


def lifetime(prices: Prices, *, main: Floats = 0, machines: Floats = 0, bill: Floats = 0) -> Floats:
    """The capital, with the machines' upkeep and a daily `bill` discounted over the scheme's life."""
    return main + machines + annuity(prices["discount_rate"]) * (UPKEEP * machines + 365 * bill)


@lru_cache(maxsize=4)
def annuity(per_cent: float) -> float:
    return float(annuity_factor(rate=per_cent / 100, years=YEARS))
