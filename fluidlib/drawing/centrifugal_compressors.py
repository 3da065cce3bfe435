"""A centrifugal compressor seen from its eye, and what its speed does. The unit of the sketch is the pixel."""

from dataclasses import replace

import numpy as np

from .._pictures.panels import Plot, Sketch
from ._flow import spiral
from ._parts import SMALL, Case, arc, turn
from .impellers import volute, wheel

__all__ = ["against_speed", "stage", "stage_sketch"]

_CENTRE, _ROW = 150 + 215j, 72  # of the impeller; and the height at which the guide vanes are hinged


def stage_sketch() -> Sketch:
    return Sketch("The impeller, diffuser and inlet guide vanes of a centrifugal compressor", x=(0, 310), y=(0, 350))


def stage(sketch: Sketch, machine: Case) -> None:
    """Radial vanes in a diffuser whose vanes suit the outlet triangle. Below, the guide vanes, unrolled."""
    radius, eye = 42 + 40 * machine.outlet_diameter, machine.eye_diameter / machine.outlet_diameter
    ring, outlet, metre = 1.34 * radius, machine.outlet, 2 * radius / machine.outlet_diameter
    sketch.slowed = 2000
    volute(sketch, _CENTRE, ring, metre * machine.flow_speed)
    sketch.circle(_CENTRE, ring, "gas", None)
    out = np.array([1.08, 1.2, 1.34])
    vane = radius * out * np.exp(-1j * np.log(out) * min(outlet.whirl / outlet.flow_speed, 4) * [1, 0.9, 0.8])
    for angle in range(0, 360, 40):
        sketch.path(_CENTRE + vane * turn(angle), width=2.5)
    wheel(sketch, _CENTRE, radius, vanes=17, eye=eye, inlet_deg=90, outlet_deg=90, speed_rpm=machine.speed_rpm)
    radii = np.r_[np.linspace(eye, 1, 9), out]
    slipped = radii * (1 - (1 - machine.slip_factor) * radii**8)
    whirl = np.where(radii <= 1, outlet.blade_speed * slipped, outlet.whirl / radii**2)
    route = spiral(sketch, _CENTRE, radius * radii, machine.flow_speed, whirl, speed_rpm=machine.speed_rpm, metre=metre)
    route.flows(sketch, copies=7, around=_CENTRE, gap=30)
    sketch.callout(_CENTRE + 0.6 * eye * radius * turn(150), 6 + 335j, "eye", anchor="start")
    sketch.callout(_CENTRE + 0.88 * radius * turn(-10), 306 + 215j, "impeller", anchor="end")
    sketch.callout(_CENTRE + 1.2 * radius * turn(-40), 306 + 135j, "diffuser", anchor="end")

    way = -1j * turn(machine.prewhirl_deg)
    for x in (30, 66, 102, 138):
        hinge = complex(x, _ROW)
        sketch.path([hinge + 16j, hinge, hinge + (54 if x == 138 else 40) * way], width=3.5)
        if x < 138:
            speeds = metre * np.array([machine.flow_speed, machine.inlet.absolute_speed])
            sketch.stream([hinge + 18 + 26j, hinge + 18, hinge + 18 + 56 * way], speeds)
    sketch.path([138 + 1j * _ROW, 138 + 4j], "grey", width=1, dash="dotted")
    sketch.grip("guide", np.linspace(0, 40, 6), arc(138 + 1j * _ROW, 54, -90, -50))
    sketch.text(306 + 70j, "guide vanes\nbefore the eye", "grey", anchor="end", size=SMALL)
    sketch.arrow(226 + 14j, 286 + 14j, "blade", "u_{1}")


def against_speed(plot: Plot, machine: Case) -> None:
    """The pressure ratio and both Mach numbers, from 8000 to 24 000 rpm, with the present speed marked."""
    speeds = np.r_[np.linspace(8, 24, 17), machine.speed_rpm / 1e3]
    swept = replace(machine, speed_rpm=1e3 * speeds)
    ratio, inlet, outlet = swept.pressure_ratio, swept.inlet_relative_mach, swept.outlet_mach
    plot.line([8, 24], [1, 1], "danger", "sonic", guide=True, dash="dotted", right=True, at=0.1)
    plot.line(speeds[:-1], outlet[:-1], "velocity", "M_{2}", dash="dotted", right=True, at=0.4)
    plot.line(
        speeds[:-1], inlet[:-1], "relative", "M_{r1}", dash="dashed", right=True, fit=False, at=0.25, side="below"
    )
    plot.line(speeds[:-1], ratio[:-1], "ink", "r", fit=False, at=0.2, side="below")
    plot.point(speeds[-1], inlet[-1], "relative", right=True)
    plot.point(speeds[-1], ratio[-1], "ink")
    plot.grip("speed", [8e3, 24e3], [(8, ratio[-1]), (24, ratio[-1])])
