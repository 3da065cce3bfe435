"""Money over time: what a yearly sum is worth today, and what a scheme costs over its life.

Sums are in any one currency, at today's prices, and a yearly sum falls due at the end of each year.
"""

from typing import Annotated

import numpy as np

from ._core.checks import checked
from ._core.ranges import Fraction, OrZero, Ratio

__all__ = ["annuity_factor", "levelised_cost", "lifetime_cost"]

Rate = Annotated[Fraction, "r, the discount rate for a year, net of inflation"]
Years = Annotated[Ratio, "n, the scheme's life in years"]
Capital = Annotated[OrZero[Ratio], "C, the money that is spent at the start"]
YearlyCost = Annotated[OrZero[Ratio], "c, the money that is spent in each year"]
YearlyOutput = Annotated[Ratio, "E, what is made in each year, in the unit whose cost is wanted"]


@checked
def annuity_factor(*, rate: Rate, years: Years) -> Ratio:
    """What 1 a year is worth today: A = [1 − (1 + r)⁻ⁿ]/r, which is n if nothing is discounted.

    >>> round(annuity_factor(rate=0.06, years=30), 2), annuity_factor(rate=0, years=30)
    (13.76, 30.0)
    """
    rate = np.maximum(rate, 2.0**-100)
    return -np.expm1(-years * np.log1p(rate)) / rate


@checked
def lifetime_cost(*, capital: Capital, yearly_cost: YearlyCost, rate: Rate, years: Years) -> Ratio:
    """All that a scheme will cost, as a sum today: C + Ac, with A the `annuity_factor`.

    >>> round(lifetime_cost(capital=500e3, yearly_cost=40e3, rate=0.06, years=30), -3)
    1051000.0
    """
    return capital + yearly_cost * annuity_factor(rate=rate, years=years)


@checked
def levelised_cost(
    *, capital: Capital, yearly_cost: YearlyCost, yearly_output: YearlyOutput, rate: Rate, years: Years
) -> Ratio:
    """The price for each unit of output that just pays for a scheme: (C/A + c)/E, with A the `annuity_factor`.

    >>> round(levelised_cost(capital=3e6, yearly_cost=60e3, yearly_output=4e6, rate=0.06, years=30), 4)  # for a kWh
    0.0695
    """
    return (capital / annuity_factor(rate=rate, years=years) + yearly_cost) / yearly_output
