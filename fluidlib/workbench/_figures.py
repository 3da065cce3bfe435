"""A part's figures. They are held in SI units; each knows the unit in which people give it, and its range."""

from dataclasses import dataclass
from numbers import Real
from typing import Any, cast

from .._core.errors import InputError

SCALES = {
    "": 1.0, "%": 0.01, "s": 1.0, "bar": 1e5, "L/min": 1e-3 / 60, "L": 1e-3, "cm³": 1e-6, "mm": 1e-3, "mm²": 1e-6,
    "kg": 1.0, "kN": 1e3, "N/mm": 1e3, "N s/m": 1.0, "N m": 1.0, "N m s": 1.0, "kg m²": 1.0,
}  # fmt: skip


@dataclass(frozen=True)
class Figure:
    """A number from `low` to `high`, or one of some `options`. A loss has the `ideal` value that makes it nil."""

    words: str
    default: float | str
    unit: str = ""
    low: float = 0
    high: float = 0
    ideal: float | None = None
    options: tuple[str, ...] = ()

    def checked(self, value: Any, whose: str) -> Any:
        if self.options:
            if isinstance(value, bool) and "yes" in self.options:
                value = "yes" if value else "no"
            if value not in self.options:
                raise InputError(f"{whose} is {brief(value)}, but must be one of: {', '.join(self.options)}.")
            return value
        value, scale = finite(value, whose), SCALES[self.unit]
        if not self.low - 1e-9 * abs(self.low) <= value <= self.high * (1 + 1e-9):
            given = f"{value:g} in SI units, which is {value / scale:g} {self.unit}" if scale != 1 else f"{value:g}"
            limits = f"{self.low / scale:g} to {self.high / scale:g} {self.unit}".strip()
            raise InputError(f"{whose} is {given}, but must be from {limits}.")
        return value


def number(words: str, default: float, unit: str, low: float, high: float, *, ideal: float | None = None) -> Any:
    """Declare a figure in a part's class, in `unit`."""
    scale = SCALES[unit]
    return Figure(words, default * scale, unit, low * scale, high * scale, None if ideal is None else ideal * scale)


def loss(words: str, default: float, unit: str, high: float) -> Any:
    return number(words, default, unit, 0, high, ideal=0)


def choice(words: str, *options: str) -> Any:
    return Figure(words, options[0], options=options)


def finite(value: Any, whose: str) -> float:
    if isinstance(value, bool) or not isinstance(value, Real) or not -1e100 < cast(float, value) < 1e100:
        raise InputError(f"{whose} is {brief(value)}, but must be a number.")
    return float(value)


def brief(value: object) -> str:
    """Something that a user gave, short enough for a message."""
    text = repr(value)
    return text if len(text) <= 40 else f"{text[:39]}…"
