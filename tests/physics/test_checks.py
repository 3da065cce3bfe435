import subprocess
import sys

import numpy as np
import pytest

from fluidlib import InputError, basics, pelton, reciprocating


@pytest.mark.parametrize(
    "bad", [-0.2, 0, float("nan"), float("inf"), [0.1, -0.2], "0.2", None, True, [[1], [1, 2]], 1j]
)
def test_an_impossible_value_names_the_argument_and_its_range(bad):
    with pytest.raises(InputError, match=r"bore is .*, but must be a finite number greater than 0"):
        reciprocating.Pump(bore=bad, stroke=0.3, speed_rpm=40)


def test_the_offending_element_is_the_one_named():
    with pytest.raises(ValueError, match=r"velocity_coefficient is 98, .* at most 1 \(a fraction, not a percentage\)"):
        pelton.jet_speed(100, velocity_coefficient=[0.97, 98])


@pytest.mark.parametrize(("name", "bad"), [("cylinders", 1.5), ("double_acting", "no"), ("double_acting", 2)])
def test_counts_and_switches(name, bad):
    with pytest.raises(InputError, match=name):
        reciprocating.Pump(bore=0.1, stroke=0.3, speed_rpm=40, **{name: bad})


def test_numbers_give_numbers_and_arrays_broadcast():
    assert type(pelton.jet_speed(np.float32(50))) is float
    powers = basics.water_power(flow=[[1], [2]], head=[10, 20, 30])
    np.testing.assert_allclose(powers, 9810 * np.outer([1, 2], [10, 20, 30]))


def test_the_physics_loads_nothing_heavy():
    script = """
import pkgutil, sys, fluidlib
for module in pkgutil.iter_modules(fluidlib.__path__):
    if not module.ispkg:
        getattr(fluidlib, module.name)
print(sorted({"scipy", "matplotlib", "ipywidgets", "pint", "IPython"} & set(sys.modules)))
"""
    assert subprocess.check_output([sys.executable, "-c", script], text=True).strip() == "[]"
