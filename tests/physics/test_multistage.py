import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st
from pytest import approx
from scipy.optimize import minimize

from fluidlib import InputError, compressors, solve
from fluidlib.multistage import Train, best_pressures_abs, stages_needed

TEXTBOOK = 0.005


def test_two_stages_from_measured_temperatures():
    indices = [
        solve(compressors.delivery_temperature, hot, pressure_ratio=ratio, suction_temperature=303.15)
        for hot, ratio in ((363.15, 3), (353.15, 7 / 3))
    ]
    train = Train(pressures_abs=[1e5, 3e5, 7e5], suction_temperature=303.15, polytropic_index=indices)
    cylinders = train.cylinders(mass_flow=101300 * 15 / 3600 / (287 * 293.15), speed_rpm=1300, stroke=0.06)
    expected = [
        (1.19671, 0.924783, 0.000217838, 104758, 0.00022873, 9.13336e-05, 1.08919e-05, 2.7277e-05),
        (1.21978, 0.949851, 7.06963e-05, 79643.1, 7.42311e-05, 3.70605e-05, 3.53482e-06, 7.08014e-06),
    ]
    for stage, cylinder, figures in zip(train.stages, cylinders, expected, strict=True):
        got = stage.polytropic_index, cylinder.volumetric_efficiency, cylinder.swept_volume, stage.specific_work
        assert (*got, *cylinder.corners[0]) == approx(figures, rel=TEXTBOOK)
        assert cylinder.mass_flow == approx(0.0050168, rel=TEXTBOOK)
        assert cylinder.free_air_delivery(pressure_abs=101300, temperature=293.15) == approx(15 / 3600)
    assert train.specific_work == approx(184401, rel=TEXTBOOK)


@pytest.mark.parametrize(("stages", "loss", "cooling"), [(2, 0, 1), (3, 0, 1), (4, 0, 1), (3, 0.05, 1), (2, 0.05, 0.7)])
def test_equal_ratios_minimise_the_work_by_search(stages, loss, cooling):
    def work(logs):
        levels = 1e5 * np.exp(np.r_[0, logs, np.log(60)])
        return Train(pressures_abs=levels, cooler_pressure_loss=loss, cooler_effectiveness=cooling).specific_work

    start = 0.9 * np.linspace(0, np.log(60), stages + 1)[1:-1]
    found = 1e5 * np.exp(minimize(work, start, method="Nelder-Mead", options={"xatol": 1e-6}).x)
    best = best_pressures_abs(
        suction_pressure_abs=1e5, delivery_pressure_abs=60e5, stages=stages, cooler_pressure_loss=loss
    )
    assert best == approx([1e5, *found, 60e5], rel=1e-4)


@given(st.lists(st.floats(1.1, 6), min_size=1, max_size=5), st.floats(1, 1.4), st.floats(0, 1), st.floats(0, 0.1))
def test_work_becomes_heat_or_warm_air(ratios, index, cooling, loss):
    levels = 1e5 * np.cumprod([1, *ratios])
    train = Train(pressures_abs=levels, polytropic_index=index, cooler_effectiveness=cooling, cooler_pressure_loss=loss)
    assert train.specific_work == approx(
        train.heat_rejected + 1004.5 * (train.stages[-1].delivery_temperature - 288.15)
    )


def test_stages_with_no_cooling_are_one_stage():
    train = Train(pressures_abs=[1e5, 2e5, 5e5, 16e5], cooler_effectiveness=0)
    assert train.specific_work == approx(1.3 / 0.3 * 287 * 288.15 * (16 ** (0.3 / 1.3) - 1))


@given(st.floats(2, 400), st.floats(360, 480))
def test_the_stage_count_is_the_fewest_that_stay_cool(ratio, limit):
    count = stages_needed(ratio, suction_temperature=300, max_temperature=limit, polytropic_index=1.3)
    hottest = [300 * ratio ** (0.3 / 1.3 / stages) for stages in range(1, count + 1)]
    assert hottest[-1] <= limit + 1e-6
    assert all(temperature > limit for temperature in hottest[:-1])


def test_impossible_trains():
    with pytest.raises(InputError, match="falls from 500000 to 300000"):
        Train(pressures_abs=[1e5, 5e5, 3e5])
    with pytest.raises(InputError, match="polytropic_index has 3 values"):
        Train(pressures_abs=[1e5, 3e5, 9e5], polytropic_index=[1.2, 1.3, 1.4])
    with pytest.raises(InputError, match="nothing is delivered"):
        Train(pressures_abs=[1e5, 99e5]).cylinders(mass_flow=0.1, speed_rpm=500, stroke=0.1)
