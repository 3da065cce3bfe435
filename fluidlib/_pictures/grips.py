"""Where a control can be taken hold of in a picture, and where a place on a plot lies."""

from collections.abc import Mapping
from typing import Any

import numpy as np

from .layout import Picture, to_pixels
from .panels import Mark, Panel


def track(panel: Panel, picture: Picture, grip: str) -> list[list[float]] | None:
    """Pixels x and y, and the control's value, at places along the grip of this name."""
    mark = next((mark for mark in panel.marks if mark.kind == "grip" and mark.side == grip), None)
    return _rows(panel, picture, mark.points, mark.values) if mark else None


def rings(panel: Panel, values: Mapping[str, float]) -> list[Mark]:
    """Unseen marks that keep labels clear of each grip's handle, given its control's value."""
    held: Any = (mark for mark in panel.marks if mark.kind == "grip" and mark.side in values)
    return [Mark("ring", np.interp([values[mark.side]], mark.values, mark.points), fit=False) for mark in held]


def along_an_axis(plot: Panel, picture: Picture, value: float) -> list[list[float]] | None:
    """The same for the point of a plot that stands at this value of x, or else of y."""
    points = [complex(mark.points[0]) for mark in plot.marks if mark.kind == "point" and mark.keep and not mark.right]
    for across, axis in zip((True, False), picture.scales or (), strict=False):
        for here in points:
            if axis and abs((here.real if across else here.imag) - value) < 1e-9:
                values = np.geomspace(*axis.span, 40) if axis.log else np.array(axis.span)
                return _rows(plot, picture, values + 1j * here.imag if across else here.real + 1j * values, values)
    return None


def _rows(panel: Panel, picture: Picture, places: Any, values: Any) -> list[list[float]]:
    rows = np.empty((len(places), 3))
    rows[:, :2], rows[:, 2] = to_pixels(panel, picture, places).view(float).reshape(-1, 2).round(1), values
    return list(rows.tolist())


def chart(picture: Picture) -> dict[str, Any] | None:
    """What the browser needs to turn a pixel of a plot into its numbers, and back."""
    if not picture.scales:
        return None
    return {"area": picture.area, "axes": [[*axis.span, axis.log, axis.title] for axis in picture.scales[:2] if axis]}
