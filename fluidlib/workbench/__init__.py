"""Build any hydraulic circuit, and run it: `Circuit` from Python, or `bench()` by hand."""

from ._circuit import Circuit
from ._errors import CircuitError
from ._run import Run

__all__ = ["Circuit", "CircuitError", "Run"]
