"""A centrifugal pump's characteristic: head and efficiency against flow, at one speed."""

from collections.abc import Callable, Sequence
from dataclasses import replace
from functools import cached_property
from typing import Annotated, Self

import numpy as np

from ._checks import (
    Array,
    Bools,
    Floats,
    InputError,
    NonNegative,
    Positive,
    Range,
    record,
    require,
    require_single,
)
from .basics import water_power
from .constants import WATER_DENSITY

__all__ = ["PumpCurve"]

Column = Annotated[Array, Range(0)]
FractionColumn = Annotated[Array, Range(0, 1, hint="a fraction, not a percentage")]
Curve = Callable[[Floats], Floats]


@record
class PumpCurve:
    """A table of flow (m³/s), head (m) and, if known, efficiency, in any row order.

    Between its points the curve is a monotone cubic (PCHIP), which may rise before it falls but never overshoots.
    Beyond them it carries on along its end tangent, and `covers` says so.

    >>> pump = PumpCurve(flow=[0, 0.01, 0.02, 0.03], head=[30, 29, 25, 18], efficiency=[0, 0.55, 0.78, 0.7])
    >>> round(pump.head_at(0.015), 2), pump.best_flow, pump.covers(0.035)
    (27.44, 0.02, False)
    """

    flow: Column
    head: Column
    efficiency: FractionColumn | None = None

    def __post_init__(self) -> None:
        if np.ndim(self.flow) != 1 or len(self.flow) < 2:
            raise InputError(f"flow has {np.size(self.flow)} value(s), but a curve needs one row of at least 2.")
        order = np.argsort(self.flow)
        for name in ("flow", "head", "efficiency"):
            if (column := getattr(self, name)) is None:
                continue
            if np.shape(column) != order.shape:
                raise InputError(f"{name} has {np.size(column)} value(s), but must have one per flow: {order.size}.")
            object.__setattr__(self, name, column[order])
            getattr(self, name).flags.writeable = False
        require(np.diff(self.flow) > 0, "flow holds {:g} twice, but each row needs its own flow.", self.flow[1:])
        require(self.head.max() > 0, "head is 0 in every row, but must be greater than 0 in some.")

    @classmethod
    def from_coefficients(
        cls, head: Sequence[float], *, efficiency: Sequence[float] | None = None, max_flow: float | None = None
    ) -> Self:
        """The curve H = c₀ + c₁Q + c₂Q² + …, from no flow to `max_flow` or to where the head or efficiency ends.

        The polynomials are tabulated finely enough to match them to about a millionth of their greatest value.

        >>> round(PumpCurve.from_coefficients([22.9, 10.7, -111]).head_at(0.2), 3)
        20.6
        """
        given = {"head": head} if efficiency is None else {"head": head, "efficiency": efficiency}
        laws = {name: np.polynomial.Polynomial(Range().check(name, terms)) for name, terms in given.items()}
        require(laws["head"](0) > 0, "head starts at {:g} m, but must be greater than 0 at no flow.", laws["head"](0))
        zeros = np.concatenate([law.roots() for law in laws.values()]).astype(complex)
        ends = [float(zero.real) for zero in zeros if zero.imag == 0 and zero.real > 1e-12]
        if max_flow is not None:
            ends.append(Range(0, open_low=True).check("max_flow", max_flow))
        if not ends:
            raise InputError(f"head has the coefficients {list(head)}, which never fall to 0: give max_flow.")
        flow = np.linspace(0, min(ends), 801)
        return cls(flow=flow, **{name: np.maximum(law(flow), 0) for name, law in laws.items()})

    def covers(self, flow: NonNegative) -> Bools:
        """Whether a flow lies within the table. Outside it, every result is an extrapolation."""
        return (flow >= self.flow[0] * (1 - 1e-9)) & (flow <= self.flow[-1] * (1 + 1e-9))

    def head_at(self, flow: NonNegative) -> Floats:
        """Head, in m."""
        return self._head(flow)

    def efficiency_at(self, flow: NonNegative) -> Floats:
        """Water power over shaft power."""
        return np.clip(self._efficiency(flow), 0, 1)

    def shaft_power_at(self, flow: NonNegative, *, density: Positive = WATER_DENSITY) -> Floats:
        """Shaft power, in W: P = ρgQH/η. At shut-off that is 0/0, and its limit is taken."""
        flow = np.maximum(flow, 1e-9 * self.flow[-1])
        efficiency, head = self.efficiency_at(flow), self.head_at(flow)
        message = "flow is {:g} m³/s, but must be one at which head and efficiency are above 0 to tell the power."
        require((efficiency > 0) & (head > 0), message, flow)
        return water_power(flow=flow, head=head, density=density) / efficiency

    @property
    def best_flow(self) -> float:
        """Flow at the best efficiency point, in m³/s; midway, if several rows share the top efficiency."""
        top = self.flow[self._known_efficiency == self._known_efficiency.max()]
        return float(top[0] + top[-1]) / 2

    def at_speed(self, relative_speed: Positive) -> Self:
        """The same pump at `relative_speed` times its speed: Q ∝ N and H ∝ N², at unchanged efficiency."""
        require_single(relative_speed=relative_speed)
        return replace(self, flow=self.flow * relative_speed, head=self.head * relative_speed**2)

    @property
    def _known_efficiency(self) -> Array:
        if self.efficiency is None:
            raise InputError("efficiency was not given for this pump curve, so it has no power or best point.")
        return self.efficiency

    @cached_property
    def _head(self) -> Curve:
        return _through(self.flow, self.head)

    @cached_property
    def _efficiency(self) -> Curve:
        return _through(self.flow, self._known_efficiency)


def _through(x: Array, y: Array) -> Curve:
    from scipy.interpolate import PchipInterpolator

    cubic = PchipInterpolator(x, y)

    def curve(at: Floats) -> Floats:
        if isinstance(at, float) and x[0] <= at <= x[-1]:
            return float(cubic(at))
        within = np.minimum(np.maximum(at, x[0]), x[-1])
        return np.asarray(cubic(within) + cubic(within, 1) * (at - within))

    return curve
