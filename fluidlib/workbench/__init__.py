"""Build any hydraulic circuit, and run it: `Circuit` from Python, or `bench()` by hand."""

from typing import TYPE_CHECKING, Any

from ._circuit import Circuit
from ._errors import CircuitError
from ._mission import fault, mission
from ._run import Run

if TYPE_CHECKING:
    from ._bench import bench

__all__ = ["Circuit", "CircuitError", "Run", "bench", "fault", "mission"]


def __getattr__(name: str) -> Any:
    """The solver needs no widget, so the bench is loaded on first use."""
    if name == "bench":
        from ._bench import bench

        return bench
    raise AttributeError(f"module {__name__!r} has no attribute {name!r}")
