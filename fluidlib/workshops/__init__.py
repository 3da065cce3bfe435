"""The workshops: pages in which the numbers are the user's own."""

from importlib import import_module
from typing import Any

__all__ = ["RIGS", "HydroStudio", "Logbook", "PumpData", "PumpingStudio"]

_HOMES = {
    "RIGS": "_rigs",
    "HydroStudio": "_hydro",
    "Logbook": "_logbook",
    "PumpData": "_pump_data",
    "PumpingStudio": "_pumping",
}


def __getattr__(name: str) -> Any:
    """Load a workshop on first use, so that no page pays for another's imports."""
    if name in _HOMES:
        return getattr(import_module(f"{__name__}.{_HOMES[name]}"), name)
    raise AttributeError(f"module {__name__!r} has no attribute {name!r}")
