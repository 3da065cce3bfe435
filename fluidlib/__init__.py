"""Calculations for hydraulic machines, in SI units: one small module per machine or topic.

>>> import fluidlib
>>> round(fluidlib.pelton.wheel_efficiency(0.5, deflection_deg=165), 3)
0.983
"""

from importlib import import_module
from importlib.util import find_spec
from typing import TYPE_CHECKING, Any

from ._core.errors import InputError
from ._core.solver import solve

if TYPE_CHECKING:
    from .datafiles import read_flow_record, read_pump_curve

__all__ = ["InputError", "read_flow_record", "read_pump_curve", "solve"]


def __getattr__(name: str) -> Any:
    """Load a submodule or a reader on first use, so that ``import fluidlib`` stays quick."""
    if name in ("read_flow_record", "read_pump_curve"):
        return getattr(import_module(f"{__name__}.datafiles"), name)
    if name.isidentifier() and find_spec(f"{__name__}.{name}"):
        return import_module(f"{__name__}.{name}")
    raise AttributeError(f"module {__name__!r} has no attribute {name!r}")
