"""Machines on test, with their pipes, meters and brakes. One sketch unit is one pixel.

`shares` says how far along its scale each instrument stands: p, pv, h, N and S.
"""

from collections.abc import Mapping
from dataclasses import replace

import numpy as np

from .._pictures.panels import Sketch
from ..francis import Turbine
from ..reciprocating import Pump
from . import impellers, pistons, rotors
from . import kaplan as axial
from . import pelton as wheel
from ._parts import SMALL, arc, dimension, gate_valve, note, pipes, tank, turn, turning_arrow
from .gauges import needle

__all__ = ["rig_sketch"]

Shares = Mapping[str, float]
_MAIN = 312j  # the height of the pipe along the top


def rig_sketch() -> Sketch:
    return Sketch("The machine on its rig, with the place of each instrument", x=(0, 510), y=(0, 350))


def pelton(sketch: Sketch, shares: Shares, load: float, spear: float) -> None:
    part, origin, scale = wheel.machine_sketch(), 58 + 4j, 2.8
    wheel.machine(part, speed_ratio=shares["N"], opening=spear / 100, push=0)
    jet = origin + 25j * scale
    _supply(sketch, shares, [complex(14, jet.imag), jet + 6], 14)
    _brake(sketch, shares, origin + (66 + 47j) * scale, load, way=-1)
    _inset(sketch, part, origin, scale, "spear", "nozzle", "braking jet", "tail race")
    _gauge(sketch, 21 + 170j, 50 + 170j, shares["p"], "p")
    dimension(sketch, 50 + 154j, complex(50, jet.imag), "z", "grey")


def francis(sketch: Sketch, shares: Shares, turbine: Turbine, load: float) -> None:
    part, eye, scale = rotors.radial_turbine_sketch(), 205 + 158j, 0.58
    rotors.radial_turbine(part, turbine)
    inlet = eye + (-163 + 147j) * scale
    _supply(sketch, shares, [complex(14, inlet.imag), inlet], 20)
    _draft_tube(sketch, eye, 16, 26)
    _brake(sketch, shares, eye, load)
    _inset(sketch, part, eye, scale)
    sketch.callout(eye + 62 * turn(35), (292, 246), "guide vanes", anchor="start")
    _gauge_pair(sketch, shares, complex(62, inlet.imag - 10), 62 + 200j, 182 + 58j, 140 + 58j)


def kaplan(sketch: Sketch, shares: Shares, load: float, guide: float, blades: float) -> None:
    hub, radius = 205 + 135j, 48
    inlet = hub + radius * (-2.1 + 0.96j)
    _supply(sketch, shares, [complex(14, inlet.imag), inlet], 20)
    _draft_tube(sketch, hub - 0.9j * radius, 1.13 * radius, 70)
    _brake(sketch, shares, hub + 1.6j * radius, load)
    part = sketch.blank()
    axial.section(part, hub, radius, 0.45)
    _inset(sketch, part, 0, 1)
    sketch.box(hub - 6 + 1.45j * radius, hub + 6 + 1.75j * radius, "steel")
    _gauge_pair(sketch, shares, complex(62, inlet.imag - 10), 62 + 140j, 147 + 70j, 112 + 70j)
    for centre, angle, fill, name in (
        (318 + 112j, 0.42 * guide, "force", "vane"),
        (318 + 62j, 22 + blades, "steel", "blade"),
    ):
        sketch.path([centre - 26, centre + 26], "grey", width=1, dash="dotted")
        way = 180 - angle if name == "vane" else angle
        sketch.shape(centre + rotors.blade_section(way, way, 50, 0.14), fill)
        note(sketch, centre - 24j, name)


def centrifugal(sketch: Sketch, shares: Shares, valve: float, motor: float) -> None:
    eye = 165 + 140j
    tank(sketch, 8, 120, 4, 40, 52)
    _motor(sketch, shares, eye)
    pipes(
        sketch, [[eye + 60 + 57.5j, 262 + 197.5j, 262 + 240j, 70 + 240j, 70 + _MAIN, 440 + _MAIN]], 19, open_ends=True
    )
    impellers.in_casing(part := sketch.blank(), eye, 46)
    _inset(sketch, part, 0, 1)
    pipes(sketch, [[30 + 16j, 30 + 140j, eye - 8]], 16, open_ends=True)
    gate_valve(sketch, 130 + _MAIN, valve / 100)
    note(sketch, 130 + 287j, "valve")
    _venturi(sketch, 310 + _MAIN, 1, shares["h"], 19)
    for tail, way in ((30 + 65j, 1j), (390 + _MAIN, 1)):
        sketch.arrow(tail, tail + 50 * way * shares["h"] ** 0.5, "flow")
    note(sketch, 425 + 334j, "back to the sump")
    note(sketch, 80 + 18j, "sump", "ink")
    _gauge(sketch, 60 + 270j, 36 + 270j, shares["p"], "p")
    _gauge(sketch, 70 + 148j, 70 + 174j, shares["pv"], "p_{v}")
    sketch.path([30 + 174j, 52 + 174j], "grey", width=1, dash="dotted")
    dimension(sketch, 36 + 254j, 36 + 174j, "z", "grey", "left")


def reciprocating(sketch: Sketch, shares: Shares, pump: Pump, valve: float) -> None:
    part, origin, scale = pistons.pump_sketch(), 50 + 2j, 2.7
    pistons.cylinders(part, pump, 60)
    part.marks = [mark for mark in part.marks if mark.points.imag.min() < 66]  # its delivery tank is not wanted
    riser = origin.real + 15 * scale
    _motor(sketch, shares, origin + (95 + 43j) * scale)
    tank(sketch, 250, 330, 215, 217 + 68 * min(shares["h"], 1), 290)
    pipes(sketch, [[riser + 235j, 160 + 235j, 160 + 205j], [178 + 64j, 200 + 64j]], 5)
    pipes(sketch, [[riser + 180j, riser + _MAIN, 295 + _MAIN, 295 + 298j], [riser + 200j, 120 + 200j]], 12)
    _inset(sketch, part, origin, scale, "sump", "crank")
    sketch.path([riser + 176j, riser + 200j], "water", width=12)
    sketch.box(152 + 226j, 168 + 244j, "steel")
    sketch.text(172 + 235j, "relief\nvalve", "grey", anchor="start", size=SMALL)
    for foot in (125 + 194j, 200 + 58j):
        dome = foot + np.r_[-9, arc(20j, 9, 180, 0), 9]
        sketch.shape(dome, "gas")
        sketch.box(foot - 9, foot + 9 + 13j, "water")
    sketch.text(214 + 66j, "air vessel", "grey", anchor="start", size=SMALL)
    gate_valve(sketch, 170 + _MAIN, valve / 100)
    note(sketch, 170 + 287j, "valve")
    sketch.text(336 + 296j, "collecting tank, h", "flow", anchor="start", size=SMALL)
    _gauge(sketch, riser - 6 + 262j, 48 + 262j, shares["p"], "p")
    _gauge(sketch, riser - 6 + 62j, 40 + 62j, shares["pv"], "p_{v}")
    sketch.path([14 + 262j, 32 + 262j], "grey", width=1, dash="dotted")
    sketch.path([14 + 62j, 24 + 62j], "grey", width=1, dash="dotted")
    dimension(sketch, 14 + 262j, 14 + 62j, "z", "grey")


def _inset(sketch: Sketch, part: Sketch, origin: complex, scale: float, *words: str) -> None:
    """Copy another sketch at a smaller size and opaque, with only some of its words.

    It stands still, since its speeds are those of its lecture's machine and not the rig's.
    """
    for mark in part.marks:
        if mark.kind != "stream" and (not mark.words or mark.words in words):
            points, width = origin + scale * mark.points, round(max(mark.width * scale / part.scale, 1), 1)
            sketch.marks.append(replace(mark, points=points, width=width, opacity=1, motion=None))


def _gauge(sketch: Sketch, tap: complex, centre: complex, share: float, symbol: str, colour: str = "pressure") -> None:
    sketch.path([tap, centre], width=2)
    sketch.circle(centre, 14, "white")
    sketch.path([centre, centre + 12 * needle(share)], colour, width=2)
    sketch.text(centre + (26j if tap.imag <= centre.imag else -24j), symbol, colour)


def _gauge_pair(sketch: Sketch, shares: Shares, tap: complex, high: complex, low_tap: complex, low: complex) -> None:
    _gauge(sketch, tap, high, shares["p"], "p")
    _gauge(sketch, low_tap, low, shares["pv"], "p_{v}")
    for centre in (high, low):
        sketch.path([complex(30, centre.imag), centre - 16], "grey", width=1, dash="dotted")
    dimension(sketch, complex(34, high.imag), complex(34, low.imag), "z", "grey", "left")


def _venturi(sketch: Sketch, throat: complex, way: int, share: float, bore: float) -> None:
    """In a level pipe whose flow is to the right if `way` is 1, with its manometer below."""
    edge = way * np.array([-42, -24, -6, 6, 52]) + 0.5j * bore * np.array([1, 1, 0.4, 0.4, 1])
    sketch.box(throat - 42 * way - 1j * bore, throat + 52 * way + 1j * bore, "white", None)
    sketch.shape(throat + np.r_[edge, edge[::-1].conj()], "water", None)
    wide, foot = throat - 32 * way, -46j
    pipes(sketch, [[wide - 0.5j * bore, wide + foot, throat + foot, throat - 0.2j * bore]], 4)
    rise = 15j * min(share, 1)
    sketch.path([wide - 29j - rise, wide + foot, throat + foot, throat - 29j + rise], "grey", width=4)
    for wall in (edge, edge.conj()):
        sketch.path(throat + wall, width=1.2)
    note(sketch, throat + 21j, "venturi")
    sketch.text(throat + 14 * way - 30j, "h", "flow")


def _supply(sketch: Sketch, shares: Shares, end: list[complex], bore: float) -> None:
    pipes(sketch, [[340 + _MAIN, 14 + _MAIN, *end]], bore)
    _venturi(sketch, 100 + _MAIN, -1, shares["h"], bore)
    sketch.arrow(320 + _MAIN, 270 + _MAIN, "flow")
    note(sketch, 300 + 333j, "supply")


def _draft_tube(sketch: Sketch, top: complex, half: float, half_at_foot: float) -> None:
    tank(sketch, 100, 290, 3, 26, 34)
    wall = np.array([half, half_at_foot + 1j * (14 - top.imag)])
    sketch.shape(top + np.r_[wall, -wall[::-1].conj()], "water", None)
    for side in (wall, -wall.conj()):
        sketch.path(top + side, width=2)
    sketch.text(296 + 14j, "tail race", "grey", anchor="start", size=SMALL)


def _shaft(sketch: Sketch, shares: Shares, start: complex, end: complex) -> None:
    """The shaft, turned into the page so that both its ends are seen, and its tachometer."""
    sketch.path([start, end], width=7.4)
    sketch.path([start, end], "steel", width=5)
    _gauge(sketch, complex(366, end.imag + 3), complex(366, end.imag + 30), shares["N"], "N", "blade")


def _balance(sketch: Sketch, centre: complex, share: float) -> None:
    sketch.circle(centre, 14, "white")
    sketch.path([centre, centre + 12 * needle(share)], "force", width=2)
    sketch.text(centre - 24, "S", "force")


def _brake(sketch: Sketch, shares: Shares, hub: complex, load: float, way: int = 1) -> None:
    """The drum turns clockwise if `way` is 1. The load hangs on its rising side, and the balance holds the other."""
    drum, radius = complex(434, hub.imag), 40
    _shaft(sketch, shares, hub, drum)
    sketch.circle(drum, radius - 2)
    sketch.circle(drum, 6, "steel")
    if shares["N"]:
        turning_arrow(sketch, drum, 23, 90 + 110 * way, 90 + way * (90 - 280 * shares["N"]))
    pan, anchor = complex(drum.real - way * radius, 34), complex(drum.real + way * radius, 12)
    sketch.path(np.r_[pan, arc(drum, radius, 180, 0)[::way], anchor], "force", width=3)
    sketch.box(pan - 17, pan + 17 - 3j, "ink")
    for kilograms in np.arange(0, load, 10):
        sketch.box(pan - 15 + 1j * kilograms, pan + 15 + 1j * min(kilograms + 10, load), "steel")
    sketch.text(pan - 16j, f"m = {load:g} kg", "force", size=SMALL)
    sketch.path([anchor - 16, anchor + 16], width=4)
    _balance(sketch, anchor + 44j, shares["S"])
    note(sketch, drum + 54j + 10, "rope brake")


def _motor(sketch: Sketch, shares: Shares, hub: complex) -> None:
    """The shaft turns clockwise, so the casing is pushed the other way, and its arm pulls up on the balance."""
    centre = complex(424, hub.imag)
    _shaft(sketch, shares, hub, centre)
    sketch.shape(centre + np.array([0, -26 - 56j, 26 - 56j]), "steel")
    sketch.box(centre - 4j, centre + 68 + 4j, "steel")
    sketch.circle(centre, 34)
    sketch.circle(centre, 6, "steel")
    turning_arrow(sketch, centre, 20, 200, 180 - 280 * shares["N"])
    hook = centre + 64
    sketch.path([hook, hook - 56j], width=2)
    sketch.path([centre - 40 - 57j, hook + 16 - 57j], width=4)
    _balance(sketch, hook - 30j, shares["S"])
    dimension(sketch, centre + 44j, hook + 44j, "L", "grey", "above")
    note(sketch, centre + 16 - 72j, "swinging motor")
