"""Velocity triangles to scale, in the convention of `fluidlib.triangles`."""

from ..explorer import Sketch
from ..explorer._panels import Place, Side, as_complex
from ..triangles import Triangle
from ._parts import angle_mark

__all__ = ["velocity_triangle"]


def velocity_triangle(
    sketch: Sketch, triangle: Triangle, origin: Place, scale: float, station: int, *,
    downwards: bool = False, angles: bool = True,
) -> None:  # fmt: skip
    """Draw V = u + V_r from `origin`, at `scale` sketch units per m/s, with the blade moving to the right.

    `station` is the subscript: 1 at inlet, 2 at outlet. A flat triangle is drawn as two rows, so that all shows.
    """
    pixel, sense = 1 / sketch.scale, -1 if downwards else 1
    start = as_complex(origin)
    blade = start + scale * float(triangle.blade_speed)
    water = start + scale * complex(triangle.whirl, sense * triangle.flow_speed)
    flat = abs((water - start).imag) < 2 * pixel
    shift = 9j * sense * pixel * flat
    base: Side = "above" if downwards else "below"
    apex: Side = "below" if downwards else "above"

    if angles and not flat:
        sketch.path([start, complex(water.real, start.imag), water], "grey", width=1, dash="dotted")
        if triangle.blade_speed * scale > 60 * pixel:
            radius = 22 * pixel
            alpha, beta = sense * float(triangle.absolute_angle_deg), sense * float(triangle.relative_angle_deg)
            if abs(water - start) > 1.5 * radius:
                angle_mark(sketch, start, radius, 0, alpha, f"α_{{{station}}}", "velocity")
            if abs(water - blade) > 1.5 * radius:
                angle_mark(sketch, blade, radius, 180, 180 - beta, f"β_{{{station}}}", "relative")
    sketch.arrow(start, blade, "blade", f"u_{{{station}}}", side=base)
    sketch.arrow(start + shift, water + shift, "velocity", f"V_{{{station}}}", side=apex)
    back = shift * 2 * (water.real < blade.real)
    sketch.arrow(blade + back, water + back, "relative", f"V_{{r{station}}}", side=base if flat and not back else apex)
