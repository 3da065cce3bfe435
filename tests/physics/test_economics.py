import pytest

from fluidlib import InputError, economics, solve


@pytest.mark.parametrize("rate", [0, 1e-12, 0.035, 0.2, 1])
def test_each_sum_is_that_of_the_years_one_by_one(rate):
    today = sum(1 / (1 + rate) ** year for year in range(1, 26))
    terms = dict(capital=900, yearly_cost=40, rate=rate, years=25)
    assert economics.annuity_factor(rate=rate, years=25) == pytest.approx(today, rel=1e-12)
    assert economics.lifetime_cost(**terms) == pytest.approx(900 + 40 * today, rel=1e-12)


def test_the_levelised_cost_just_pays_off_the_debt():
    price, debt = economics.levelised_cost(capital=900, yearly_cost=40, yearly_output=300, rate=0.07, years=20), 900
    for _ in range(20):
        debt = 1.07 * debt + 40 - 300 * price
    assert debt == pytest.approx(0, abs=1e-8)


def test_the_rate_can_be_the_unknown_and_is_no_percentage():
    assert solve(economics.annuity_factor, 1 / 1.1 + 1 / 1.21, years=2) == pytest.approx(0.1)
    with pytest.raises(InputError, match="not a percentage"):
        economics.annuity_factor(rate=6, years=30)
