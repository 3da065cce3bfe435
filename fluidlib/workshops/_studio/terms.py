"""What a studio's page says of its brief and of a design."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from typing import Any

from ..._core.numbers import readable
from ..._problems.problem import pick

Values = Mapping[str, Any]
Lines = Sequence[tuple[str, str]]  # each a label and its words


def drawn(steps: tuple[float, float, float], *keys: object) -> float:
    """A number within ``(low, high, step)`` that the keys alone decide, on any machine and in any version."""
    low, high, step = steps
    return round(low + step * pick(round((high - low) / step) + 1, *keys), 9)


def money(dollars: float) -> str:
    """A sum to three figures. A page that typesets mathematics has its own use for the dollar's sign."""
    return f"USD {readable(dollars / 1e6)} million" if abs(dollars) >= 999_500 else f"USD {readable(dollars)}"


@dataclass(frozen=True)
class Price:
    """An illustrative price, which each brief draws from `steps`. A student may set another, up to `most`."""

    label: str
    unit: str
    steps: tuple[float, float, float]
    most: float


@dataclass(frozen=True)
class Check:
    """One condition on a design. `summary` sets the figure against its limit, in a sentence with no name in front."""

    name: str
    passed: bool
    summary: str
    working: Sequence[str]
    lectures: Sequence[str]  # the notebooks' names


@dataclass(frozen=True)
class Verdict:
    """A design's `cost`, or None if it cannot run; its checks; the `figures` that designs are compared by, and the
    `working` of those."""

    cost: float | None
    checks: Sequence[Check]
    figures: Lines
    working: Sequence[str] = ()

    @property
    def failed(self) -> list[Check]:
        return [check for check in self.checks if not check.passed]
