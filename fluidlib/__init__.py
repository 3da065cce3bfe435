"""Calculations for hydraulic machines, in SI units: one small module per machine or topic.

>>> import fluidlib
>>> round(fluidlib.pelton.wheel_efficiency(0.5, deflection_deg=165), 3)
0.983
"""

from importlib import import_module
from importlib.util import find_spec
from types import ModuleType

from ._checks import InputError
from ._solver import solve

__all__ = ["InputError", "solve"]


def __getattr__(name: str) -> ModuleType:
    """Load a submodule on first use, so that ``import fluidlib`` stays quick."""
    if name.isidentifier() and find_spec(f"{__name__}.{name}"):
        return import_module(f"{__name__}.{name}")
    raise AttributeError(f"module {__name__!r} has no attribute {name!r}")
