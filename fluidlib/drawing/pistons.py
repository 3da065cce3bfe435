"""Cylinders and their cranks: the reciprocating pump and the compressor."""

import numpy as np

from ..compressors import Compressor
from ..constants import ZERO_CELSIUS
from ..explorer import Sketch, readable
from ..indicator import Diagram
from ..reciprocating import piston_travel
from ._parts import SMALL, check_valve, dimension, pipes, tank, turn, turning_arrow

__all__ = ["compressor", "compressor_sketch", "pump", "pump_sketch"]


def _crank(sketch: Sketch, pin: complex, centre: complex, radius: float, crank_deg: float) -> None:
    """A clockwise crank, and its rod to a pin on the left. The rod gives a little, as the motion is harmonic."""
    crank_pin = centre + radius * turn(180 - crank_deg)
    sketch.circle(centre, radius, None, "steel", dash="dashed")
    turning_arrow(sketch, centre, radius + 3, 115, 65)
    for colour, extra in (("ink", 2.4), ("steel", 0)):
        sketch.path([centre, crank_pin], colour, width=10 + extra)
    for colour, extra in (("ink", 2.4), ("metal", 0)):
        sketch.path([pin, crank_pin], colour, width=6 + extra)
    for joint in (centre, crank_pin, pin):
        sketch.circle(joint, 1.1, "white")


def pump_sketch() -> Sketch:
    return Sketch("A reciprocating pump with its crank, valves and pipes", x=(0, 108), y=(0, 84))


def pump(sketch: Sketch, diagram: Diagram, crank_deg: float) -> None:
    """The pump at one crank angle. The water levels move with the lifts, but are not to scale."""
    axis, stroke, half = 43.0, 20.0, 7.0
    face = 19 + stroke * float(piston_travel(crank_deg))
    double, outwards = diagram.pump.double_acting, crank_deg % 360 < 180
    sump = float(np.interp(diagram.suction_lift, [0, 8], [15, 6]))
    outlet = float(np.interp(diagram.delivery_lift, [0, 40], [73, 80]))

    tank(sketch, 3, 34, 1, sump, 17)
    tank(sketch, 3, 34, 69, outlet, 82)
    routes = [[(15, 5), (15, 68)]]
    if double:
        routes.append([(15, 23), (47, 23), (47, 63), (15, 63)])
    pipes(sketch, routes, 4.6)
    sketch.path([(15, 67), (15, 70.5)], "water", width=4.6 * sketch.scale)
    sketch.path([(15, 3.5), (15, 5)], "water", width=4.6 * sketch.scale)
    sketch.box((11, axis - half), (51, axis + half), "water" if double else "white", None)
    sketch.box((11, axis - half), (face, axis + half), "water", None)
    for edge in (axis - half, axis + half):
        stops = [(11, 12.5), (17.5, 44.5), (49.5, 51)] if double else [(11, 12.5), (17.5, 51)]
        for start, end in stops:
            sketch.path([(start, edge), (end, edge)], width=3)
    for end in (11, 51) if double else (11,):
        sketch.path([(end, axis - half), (end, axis + half)], width=3)

    for x, rod_side in ((15, False), (47, True))[: 1 + double]:
        sucking = outwards != rod_side
        check_valve(sketch, complex(x, axis - half - 6.5), 1j, 4.6, is_open=sucking)
        check_valve(sketch, complex(x, axis + half + 3), 1j, 4.6, is_open=not sucking)
        if diagram.head_abs(crank_deg, rod_side=rod_side) < diagram.separation_head_abs:
            edge = face + 4 if rod_side else face - 3
            sketch.box((edge, axis - half + 0.4), (edge + 3, axis + half - 0.4), "white", "danger")
            sketch.text((88, 76), "A cavity opens\nat the piston", "danger")
    rush = 9 * abs(np.sin(np.radians(crank_deg)))
    for y, flowing in ((20, outwards or double), (56, not outwards or double)):
        sketch.arrow((8.5, y), (8.5, y + rush * flowing), "flow")

    crosshead = complex(face + 36, axis)
    sketch.box((face + 4, axis - 0.8), crosshead + 0.8j, "steel")
    sketch.box((face, axis - half + 0.4), (face + 4, axis + half - 0.4), "steel")
    for guide in (axis - 2.9, axis + 2.9):
        sketch.path([(53, guide), (78, guide)], "grey")
    sketch.box(crosshead - 2.5 - 2.4j, crosshead + 2.5 + 2.4j)
    _crank(sketch, crosshead, complex(95, axis), stroke / 2, crank_deg)

    sketch.callout((17.5, 55), (20.5, 55.5), "delivery valve", anchor="start")
    sketch.callout((17.5, 30), (20.5, 30.5), "suction valve", anchor="start")
    sketch.text((36, sump), f"sump, {diagram.suction_lift:g} m below", "grey", anchor="start", size=SMALL)
    sketch.text((36, 71), f"outlet, {diagram.delivery_lift:g} m above", "grey", anchor="start", size=SMALL)
    sketch.text((95, 28), "crank", "grey", size=SMALL)
    names = ("Outward", "Inward") if double else ("Suction", "Delivery")
    sketch.text((89, 19), f"{names[not outwards]} stroke", size=16)


def compressor_sketch() -> Sketch:
    return Sketch("A compressor cylinder, with the trapped gas and the fresh air in it", x=(0, 108), y=(0, 84))


def compressor(sketch: Sketch, machine: Compressor, crank_deg: float) -> None:
    """The cylinder at one crank angle, with the gas that never leaves drawn as if it did not mix."""
    axis, stroke, half, inner = 47.0, 30.0, 14.0, 25.0
    clearance = float(machine.clearance_ratio)
    head = inner - stroke * clearance
    face = inner + stroke * float(piston_travel(crank_deg))
    pressure, outwards = float(machine.pressure_abs(crank_deg)), crank_deg % 360 < 180
    trapped = stroke * clearance * float(machine.peak_pressure_abs / pressure) ** (1 / float(machine.polytropic_index))
    sucking = bool(machine.delivers and outwards and pressure <= machine.suction_pressure_abs)
    delivering = bool(machine.delivers and not outwards and pressure >= machine.delivery_pressure_abs)

    for y, way, is_open, words in ((axis - 8, 1, sucking, "in"), (axis + 8, -1, delivering, "out")):
        sketch.box((1, y - 3), (head, y + 3), "water" if is_open else "gas", None)
        for wall in (y - 3, y + 3):
            sketch.path([(1, wall), (head, wall)])
        check_valve(sketch, complex(head - 4.5 - 3.2 * way, y), way, 5.6, is_open=is_open)
        if is_open:
            sketch.arrow((5.5 - 4 * way, y), (5.5 + 4 * way, y), "flow")
        sketch.text((7, y - 6.5 * way), words, "grey", size=SMALL)
    sketch.box((head, axis - half), (face - trapped, axis + half), "water", None)
    sketch.box((face - trapped, axis - half), (face, axis + half), "loss", None, opacity=0.45)
    for side in (-1, 1):
        sketch.path([(head, axis + side * 11), (head, axis + side * half), (62, axis + side * half)], width=3)
        for fin in range(27, 60, 4):
            sketch.path([(fin, axis + side * half), (fin, axis + side * (half + 3))])
    sketch.path([(head, axis - 5), (head, axis + 5)], width=3)
    sketch.box((face, axis - half + 0.4), (face + 7, axis + half - 0.4), "steel")
    _crank(sketch, complex(face + 3.5, axis), complex(89, axis), stroke / 2, crank_deg)

    opens = inner + stroke * (1 - float(machine.volumetric_efficiency))
    sketch.box((inner, 22), (opens, 26), "loss", None, opacity=0.45)
    sketch.box((opens, 22), (inner + stroke, 26), "water", None)
    sketch.box((inner, 22), (inner + stroke, 26), None)
    dimension(sketch, complex(inner, 19), complex(inner + stroke, 19), "stroke", side="below")
    sketch.text((inner - 1.5, 24), f"lost {1 - machine.volumetric_efficiency:.0%}", "loss", anchor="end")
    sketch.text((inner + stroke + 1.5, 24), f"intake {machine.volumetric_efficiency:.0%}", "head", anchor="start")
    for x, fill, opacity, words in ((10, "loss", 0.45, "trapped clearance gas"), (62, "water", 1, "fresh air")):
        sketch.box((x, 4), (x + 4, 8), fill, None, opacity=opacity)
        sketch.text((x + 5.5, 6), words, "grey", anchor="start", size=SMALL)
    if outwards:
        process = "4 → 1  Suction" if sucking else "3 → 4  Re-expansion"
    else:
        process = "2 → 3  Delivery" if delivering else "1 → 2  Compression"
    sketch.text((40, 78), process, size=16)
    celsius = float(machine.temperature(crank_deg)) - ZERO_CELSIUS
    sketch.text((40, 71), f"{readable(pressure / 1e5)} bar, {celsius:.0f} °C", "pressure")
