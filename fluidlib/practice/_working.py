"""A solution as it would stand on the board."""

import re

from .._checks import InputError
from .._numbers import readable

_EXPONENT = str.maketrans("⁻⁰¹²³⁴⁵⁶⁷⁸⁹", "-0123456789")


class Working:
    r"""A problem and its steps, which a notebook shows as Markdown when it is the last line of a cell.

    >>> board = Working("Find the area of a bore of 0.2 m.")
    >>> board.step("Area", r"A = \pi D^2/4 = \pi \times #^2/4 = #", 0.2, 0.0314159, unit="m²")
    >>> board
    Find the area of a bore of 0.2 m.
    Area: 0.03142 m²
    """

    def __init__(self, problem: str) -> None:
        self._problem = problem
        self._steps: list[tuple[str, str, str]] = []
        self._remark = ""

    def step(self, words: str, equation: str, *numbers: float, unit: str = "") -> None:
        """One line of LaTeX, in which each ``#`` takes the next number. The last number is the result."""
        first, *rest = equation.split("#")
        if len(rest) != len(numbers) or not numbers:
            raise InputError(f"The equation for “{words}” has {len(rest)} places for {len(numbers)} numbers.")
        texts = [readable(number, 4, trim=True) for number in numbers]
        terms = [f"({_latex(text)})" if text.startswith("−") or "×" in text else _latex(text) for text in texts[:-1]]
        filled = first + "".join(term + after for term, after in zip([*terms, _latex(texts[-1])], rest, strict=True))
        # One formula per equals sign, so that a long line can wrap on a phone.
        math = " ".join(f"${part}$" for part in re.split(r" (?== )", filled))
        self._steps.append((words, math + (f" {unit}" if unit != "°" else unit), f"{texts[-1]} {unit}".strip()))

    def conclude(self, remark: str) -> None:
        """What the answer means."""
        self._remark = remark

    def __repr__(self) -> str:
        return "\n".join([self._problem, *(f"{words}: {result}" for words, _, result in self._steps)])

    def _repr_markdown_(self) -> str:
        steps = (f"{row}. {words}:<br>{math}" for row, (words, math, _) in enumerate(self._steps, 1))
        return "\n\n".join([self._problem, "\n".join(steps), self._remark])


def _latex(number: str) -> str:
    mantissa, _, power = number.replace("−", "-").replace("\u202f", r"\,").partition("×10")
    return mantissa + (rf"\times 10^{{{power.translate(_EXPONENT)}}}" if power else "")
