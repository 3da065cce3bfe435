"""What every part is, and the law of an opening."""

from collections.abc import Callable, Mapping, Sequence
from math import inf, sqrt
from typing import Any, ClassVar

from ...constants import ATMOSPHERIC_PRESSURE
from .._figures import Figure

Flows = tuple[
    Sequence[float], Sequence[float]
]  # into each port; and their slopes with each port's pressure, row by row

VAPOUR = 1e3 - ATMOSPHERIC_PRESSURE  # Pa, gauge: oil boils at next to no absolute pressure
VOID_PER_PASCAL = 1e-4  # m³: below VAPOUR a junction holds vapour, at next to no further fall of pressure
LEAK_PRESSURE = 100e5  # Pa, at which a leak is given
LEAST_DROP = 200.0  # Pa. A loss or an override that is nil is taken as this, so that no slope is infinite
_CORNER = 3e3  # Pa, below which an opening's flow turns from the square root of the drop to the drop itself
_LINE_FULL = 0.25e-3  # m³: with this much vapour at its inlet, a pump or a motor has no oil left to pass


class Part:
    """One part in a run. Its figures are declared in its class, and become its attributes.

    In each step the solver calls `begin`, then `flows` with the ports' pressures until they balance, then `end`.
    """

    kind: ClassVar[str]
    tag: ClassVar[str]  # how the bench begins its name
    use: ClassVar[str] = "valves"  # its share in the account of power
    figures: ClassVar[dict[str, Figure]] = {}
    ports: tuple[str, ...] = ("in", "out")
    flows: Callable[..., Flows]
    state = 0.0  # what moves: a position, an angle, a volume, an opening
    rate = 0.0  # a piston's or a shaft's speed
    waste = 0.0  # W, of what it takes from the oil, that does not reach its load

    def __init_subclass__(cls) -> None:
        own = {name: value for name, value in vars(cls).items() if isinstance(value, Figure)}
        cls.figures = own | {name: value for name, value in cls.figures.items() if name not in own}

    def __init__(self, name: str, figures: Mapping[str, Any]) -> None:
        self.name = name
        self.adjust(figures)

    def adjust(self, figures: Mapping[str, Any]) -> None:
        for name, value in figures.items():  # touching vars(self) would slow every later look at an attribute
            setattr(self, name, value)
        self.prepare()

    def prepare(self) -> None:
        """Work out what follows from the figures, and refuse those that disagree."""

    def ways(self) -> list[tuple[str, str]]:
        """From which port to which oil could ever pass, or push other oil. "tank" is a drain of its own."""
        return [("in", "out"), ("out", "in")] if "out" in self.ports else []

    def volumes(self) -> Sequence[float]:
        """Oil that it holds at each port, beyond that in the lines."""
        return ()

    def bears(self) -> Sequence[float]:
        """The pressure that it puts on the oil at each port before a run begins."""
        return ()

    def settle(self, *pressures: float) -> None:
        """A run begins at these pressures."""

    def leaps(self, step: float, *pressures: float) -> bool:
        """Whether a step that ends at these has taken it too far at once."""
        return False

    def longest_step(self) -> float:
        return inf

    def begin(self, step: float, *pressures: float) -> None:
        """A step is to be tried, from these pressures."""

    def end(self, step: float, *pressures: float) -> None:
        """It has been taken, to these."""


def root(drop: float) -> tuple[float, float]:
    """√drop, with the drop's sign and its corner at zero rounded; and its slope."""
    square = drop * drop + _CORNER * _CORNER
    scale = 1.0 / sqrt(sqrt(square))
    return drop * scale, scale * (1.0 - 0.5 * drop * drop / square)


def conductance(flow: float, drop: float) -> float:
    """c in Q = c √Δp, for an opening that passes this flow at this drop."""
    return flow / sqrt(max(drop, LEAST_DROP))


def through(flow: float, slope: float) -> Flows:
    """For two ports, and a flow from the first to the second that depends on the drop between them."""
    return (flow, -flow), (slope, -slope, -slope, slope)


def primed(inlet: float) -> float:
    """The share of its swept volume that a pump or a motor fills with oil."""
    return 1.0 if inlet >= VAPOUR else max(0.0, 1 - (VAPOUR - inlet) * VOID_PER_PASCAL / _LINE_FULL)


def to_case(leak: float, first: float, second: float) -> Flows:
    """A pump's or a motor's leak: from its higher port to the tank, in proportion to the difference."""
    if first > second:
        return (leak * (first - second), 0.0), (leak, -leak, 0.0, 0.0)
    return (0.0, leak * (second - first)), (0.0, 0.0, -leak, leak)
