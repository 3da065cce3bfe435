"""Every root of a function of one variable over a grid."""

from collections.abc import Callable

import numpy as np

from ._checks import Array


def roots(function: Callable[[float], float], grid: Array, values: Array) -> list[float]:
    """The zeros of a function, ascending, given its values on an ascending grid (NaN where it has none).

    A pair of roots can hide between two grid points, so each dip towards zero is searched to its bottom.
    A jump across zero is not a root.
    """
    from scipy.optimize import brentq, minimize_scalar

    found = [float(x) for x in grid[values == 0]]
    signs, sizes = np.sign(values), np.abs(values)
    brackets = [(grid[i], grid[i + 1]) for i in np.flatnonzero(signs[:-1] * signs[1:] < 0)]

    deeper = (sizes[1:-1] < sizes[:-2] * (1 - 1e-9)) & (sizes[1:-1] <= sizes[2:])
    for i in 1 + np.flatnonzero(deeper & (signs[:-2] == signs[1:-1]) & (signs[1:-1] == signs[2:])):
        left, right = grid[i - 1], grid[i + 1]
        bottom = minimize_scalar(
            lambda x, sign=signs[i]: sign * function(x), bounds=(left, right), options={"xatol": 1e-9 * (right - left)}
        )
        if abs(bottom.fun) <= 1e-10 * max(sizes[i - 1], sizes[i + 1]):
            found.append(float(bottom.x))
        elif bottom.fun < 0:
            brackets += [(left, bottom.x), (bottom.x, right)]

    for left, right in brackets:
        at_left, at_right = function(left), function(right)
        if at_left * at_right >= 0:  # the root is a grid point, to within rounding
            found.append(float(left if abs(at_left) < abs(at_right) else right))
            continue
        root = brentq(function, left, right, xtol=1e-14 * (right - left))
        if abs(function(root)) <= 1e-4 * max(abs(at_left), abs(at_right)):
            found.append(float(root))
    return sorted(set(found))
