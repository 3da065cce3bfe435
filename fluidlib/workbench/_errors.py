"""What is raised for a circuit that cannot work."""

from collections.abc import Iterable

from .._core.errors import InputError


class CircuitError(InputError):
    """A circuit that cannot work. The message says why, and `parts` names the parts to look at."""

    __module__ = "fluidlib.workbench"

    def __init__(self, message: str, parts: Iterable[str] = ()) -> None:
        super().__init__(message)
        self.parts = tuple(parts)
