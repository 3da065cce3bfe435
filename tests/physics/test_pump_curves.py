import numpy as np
import pytest
from pytest import approx

from fluidlib import InputError
from fluidlib.pump_curves import PumpCurve


def test_rows_may_come_in_any_order():
    pump = PumpCurve(flow=[0.02, 0, 0.01], head=[20, 30, 28], efficiency=[0.7, 0, 0.5])
    assert (list(pump.flow), list(pump.head), list(pump.efficiency)) == ([0, 0.01, 0.02], [30, 28, 20], [0, 0.5, 0.7])


def test_coefficients_are_followed_closely():
    flows = np.linspace(0, 0.5, 997)
    exact = 22.9 + 10.7 * flows - 111 * flows**2
    assert PumpCurve.from_coefficients([22.9, 10.7, -111]).head_at(flows) == approx(exact, abs=5e-5)


def test_beyond_the_table_the_curve_carries_on_and_says_so():
    pump = PumpCurve(flow=[1, 2, 3], head=[30, 20, 10])
    assert pump.head_at([0, 3.5]) == approx([40, 5])
    assert list(pump.covers([0, 1, 3, 3.5])) == [False, True, True, False]


def test_power_at_shut_off_is_the_limit():
    # With η = 40Q near no flow, ρgQH/η tends to ρgH/40.
    pump = PumpCurve(flow=[0, 0.005, 0.01], head=[30, 29, 27], efficiency=[0, 0.2, 0.4])
    assert pump.shaft_power_at(0) == approx(9810 * 30 / 40)


@pytest.mark.parametrize(
    ("columns", "words"),
    [
        (dict(flow=[0], head=[1]), "at least 2"),
        (dict(flow=[0, 1], head=[3, 2, 1]), "head has 3"),
        (dict(flow=[0, 1, 1], head=[3, 2, 1]), "flow holds 1 twice"),
        (dict(flow=[0, 1], head=[3, 2], efficiency=[0, 80]), "efficiency is 80"),
    ],
)
def test_bad_tables(columns, words):
    with pytest.raises(InputError, match=words):
        PumpCurve(**columns)
