"""Pieces that many drawings share."""

import cmath
import math
from collections.abc import Sequence
from typing import Any

import numpy as np
from numpy.typing import NDArray

from .._pictures.panels import Places, Side, Sketch, as_complex
from .._pictures.text import SMALL as SMALL

Points = NDArray[np.complex128]
# One case of a model. Its fields are then plain numbers, though their types allow arrays.
Case = Any


def turn(degrees: float) -> complex:
    """The unit step at an angle anticlockwise from the x axis; multiplying by it turns a place about the origin."""
    return cmath.rect(1, math.radians(degrees))


def arc(centre: complex, radius: float, start_deg: float, end_deg: float) -> Points:
    legs = 1 + int(abs(end_deg - start_deg) / 10)
    step = 1j * math.radians(end_deg - start_deg) / legs
    return np.asarray(centre + radius * turn(start_deg) * np.exp(step * np.arange(legs + 1)))


def angle_mark(
    sketch: Sketch, corner: complex, radius: float, start_deg: float, end_deg: float, words: str, colour: str = "ink"
) -> None:
    sketch.path(arc(corner, radius, start_deg, end_deg), colour, width=1)
    sketch.label(corner + (radius + 9 / sketch.scale) * turn((start_deg + end_deg) / 2), words, colour, side="centre")


def turning_arrow(
    sketch: Sketch, centre: complex, radius: float, start_deg: float, end_deg: float, colour: str = "blade"
) -> None:
    longest_deg = math.degrees(11 / sketch.scale / radius)
    head_deg = min(max(end_deg - start_deg, -longest_deg), longest_deg)
    sweep = arc(centre, radius, start_deg, end_deg - head_deg)
    sketch.path(sweep, colour, width=2.5)
    sketch.arrow(sweep[-1], centre + radius * turn(end_deg), colour)


def dimension(
    sketch: Sketch, start: complex, end: complex, words: str, colour: str = "ink", side: Side = "right"
) -> None:
    sketch.arrow(start, end, colour, words, side=side, width=1.1, both=True)


def pipes(
    sketch: Sketch, routes: Sequence[Places], bore: float, fill: str = "water", *, open_ends: bool = False
) -> None:
    """Pipes along their centre lines. All walls are drawn before any filling, so that branches join."""
    width = round(bore * sketch.scale, 1)
    for route in routes:
        sketch.path(route, width=width + 2.4)
    for route in routes:
        places = [as_complex(place) for place in route]
        for end, inner in ((0, 1), (-1, -2)) if open_ends else ():  # the filling runs on through the round cap
            if step := places[end] - places[inner]:
                places[end] += step / abs(step) * (0.5 * bore + 1 / sketch.scale)
        sketch.path(places, fill, width=width)


def tank(
    sketch: Sketch, left: float, right: float, floor: float, level: float, rim: float, fill: str = "water"
) -> None:
    """An open tank, with the usual triangle on its free surface."""
    sketch.box((left, floor), (right, level), fill, None)
    sketch.path([(left, level), (right, level)], "head", width=1)
    sketch.path([(left, rim), (left, floor), (right, floor), (right, rim)])
    sketch.shape(complex(left, level) + np.array([16, 12 + 7j, 20 + 7j]) / sketch.scale, "white", "head")


def check_valve(sketch: Sketch, seat: complex, way: complex, size: float, *, is_open: bool) -> None:
    """A ball on a seat in a passage `size` wide, which lets flow pass along the unit step `way`."""
    lip = np.array([0.17j, 0.58j - 0.3, 0.58j + 0.3, 0.17j])
    sketch.shape(seat + way * size * np.r_[lip, -lip], "ink", None)
    sketch.circle(seat + way * size * (0.85 if is_open else 0.24), 0.3 * size, "white" if is_open else "ink")


def gate_valve(sketch: Sketch, seat: complex, opening: float) -> None:
    """A valve in a level pipe, whose gate drops as it shuts."""
    pixel = 1 / sketch.scale
    sketch.shape(seat + pixel * np.array([-13 + 11j, 13 - 11j, 13 + 11j, -13 - 11j]), "white")
    gate = seat + pixel * (18 * opening - 9) * 1j
    sketch.box(gate - 2.5 * pixel, gate + (2.5 + 17j) * pixel, "loss")
    sketch.path(gate + pixel * np.array([17j, 23j, 23j - 8, 23j + 8]))


def share_bar(sketch: Sketch, start: complex, end: complex, depth: float, parts: Sequence[tuple[float, str]]) -> None:
    """A bar from `start` to `end`, divided in proportion to each (amount, colour)."""
    total = sum(amount for amount, _ in parts)
    if total <= 0 or start == end:
        return
    across, at = 1j * depth * (end - start) / abs(end - start), start
    for amount, colour in parts:
        step = (end - start) * amount / total
        if amount:
            sketch.shape([at, at + step, at + step + across, at + across], colour, "white", opacity=0.85)
        at += step


def note(sketch: Sketch, place: complex, words: str, colour: str = "grey") -> None:
    sketch.text(place, words, colour, size=SMALL)
