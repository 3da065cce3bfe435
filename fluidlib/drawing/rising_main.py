"""A pumping station, its main and its tank: the route, a day's running, the duty points and the cost."""

from collections.abc import Callable
from typing import Any

import numpy as np

from .._core.numbers import readable
from .._pictures.axes import Axis
from .._pictures.panels import Plot, Sketch
from . import bars
from ._parts import SMALL, Case, pipes, tank
from .impellers import SPEED_RPM, wheel

__all__ = ["curves", "day", "panels", "route"]

# In pixels: the main's ends, the sump's surface, and the greatest head that is drawn.
_LEFT, _RIGHT, _SUMP, _TOP = 84.0, 362.0, 184.0, 320.0
_BED = _SUMP - 14
_FLOW = "Flow Q, L/s"

Placer = Callable[[Any, Any], Any]  # from distances and heights to the sketch


def panels() -> dict[str, Sketch | Plot]:
    """The pictures of the pumping studio."""
    hours = Axis("Time of day, h", 0, 24, ticks=range(0, 25, 4))
    depth = Axis("Depth in the tank, m", -7, 6, ticks=range(6), fixed=True)  # it keeps to the upper half
    return dict(
        route=Sketch("The route with its grade line, and the lifetime cost", x=(0, 400), y=(0, 338), height=338),
        day=Plot("A day's running", x=hours, y="Flow, L/s", right=depth, width=340, height=338),
        curves=Plot("The duty points", x=_FLOW, y="Head into the main, m", width=290, height=338),
    )


def route(sketch: Sketch, design: Case, now: Case) -> None:
    """Heights to one scale and distances to another, over the pumps and the cost."""
    station, site = design.station, design.station.site
    ends = np.array([0, site.length])
    grade = station.grade_line(now.flow, now.level, ends)
    ceiling = 20 * np.ceil(1.5 * (site.tank_floor + site.tank_depth) / 20)
    highest = station.grade_line(design.day.flow.max(), site.tank_depth, 0)
    ceiling *= 2 ** max(np.ceil(np.log2(highest / ceiling)), 0)

    def at(along: Any, height: Any) -> Any:
        rise = (_TOP - _SUMP) * np.minimum(height, ceiling) / ceiling
        return _LEFT + (_RIGHT - _LEFT) * along / site.length + 1j * (_SUMP + rise)

    sketch.path([(40, _SUMP), (40, _TOP)], "grey", width=1)
    for height, unit in ((0, ""), (ceiling / 2, "\nm"), (ceiling, "")):
        y = at(0, height).imag
        sketch.path([(36, y), (40, y)], "grey", width=1)
        sketch.text((34, y), f"{height:g}{unit}", "grey", anchor="end", size=SMALL)
    sketch.slowed = 20
    _main(sketch, at, station, now)
    if design.surge:
        before = station.grade_line(design.day.flow.max(), design.surge.trip.lift - site.tank_floor, design.surge.along)
        _trip(sketch, at, design.surge, before)
    line = at(ends, grade)
    sketch.path(line, "head", width=2.2)
    sketch.label(0.85 * line[0] + 0.15 * line[1], "grade line", "head", side="above right", size=SMALL)
    for number in range(station.count):
        fill, rpm = ("metal", SPEED_RPM * now.speed) if number < now.running else ("white", None)
        wheel(sketch, complex(20 + 27 * number, _BED - 27), 12, fill=fill, speed_rpm=rpm)
    words = f"{now.clock}, {now.running} of {station.count} running" + f" at {now.speed:.0%}" * (now.speed < 0.995)
    sketch.text((14 + 27 * station.count, _BED - 28), words, anchor="start", size=SMALL)
    _costs(sketch, design)


def _main(sketch: Sketch, at: Placer, station: Case, now: Case) -> None:
    site = station.site
    ground, summit = at(*site.route), at(site.summit_at, site.summit)
    floor, level, full = (at(0, site.tank_floor + depth).imag for depth in (0, now.level, site.tank_depth))
    sketch.shape([*(ground - 4j), ground[-1] + 36 - 4j, (_RIGHT + 36, _BED), (_LEFT, _BED)], "ground", None)
    tank(sketch, 45, 73, _BED, _SUMP, _SUMP + 7)
    for leg in (-9, 24):
        sketch.path([ground[-1] + leg - 4j, (_RIGHT + leg, floor)], "steel", width=2)
    left, right = _RIGHT - 12, _RIGHT + 28
    sketch.box((left, floor), (right, level), "water", None)
    sketch.path([(left, full + 2), (left, floor), (right, floor), (right, full + 2)])
    line = [complex(68, _BED + 4), complex(68, ground[0].imag), *ground, complex(_RIGHT, floor - 2)]
    pipes(sketch, [line], 2.5 + 7 * station.main.bore)
    if now.flow > 0:
        sketch.stream(line, 500 * now.flow / station.main.area, width=2.6)
    sketch.circle(ground[0], 6)
    if summit.imag > _SUMP + 38:
        sketch.text((summit.real - 18, _BED + 14), "summit", "grey", size=SMALL)
        sketch.path([summit - 7j, (summit.real, _BED + 24)], "grey", width=1, dash="dotted")
    sketch.text((_RIGHT + 10, full + 13), "tank", "grey", size=SMALL)
    sketch.text((_RIGHT, _BED - 10), f"{site.length:g} m", "grey", size=SMALL)


def _trip(sketch: Sketch, at: Placer, surge: Case, before: Case) -> None:
    """The band that the head sweeps from the grade line `before` it, or else where the column parts."""
    if surge.parts:
        sketch.circle(at(surge.along[surge.worst], surge.ground[surge.worst]), 8, None, "danger")
        sketch.text((_RIGHT + 34, _TOP + 6), "a trip parts the column", "danger", anchor="end", size=SMALL)
        return
    lowest, highest = at(surge.along, surge.lowest), at(surge.along, np.maximum(surge.highest, before))
    sketch.shape(np.r_[lowest, highest[::-1]], "acceleration", None, opacity=0.09)
    sketch.path(lowest, "acceleration", width=1.2, dash="dashed")
    sketch.text((_RIGHT + 34, _TOP + 6), "shaded: the swing after a trip", "acceleration", anchor="end", size=SMALL)


def _costs(sketch: Sketch, design: Case) -> None:
    """Two bars to one scale, in thousands."""
    capital, running = design.capital, design.discounted if design.cost else {}
    longest = max(sum(capital.values()), sum(running.values()))

    def bar(title: str, parts: dict[str, float], colours: tuple[str, ...], y: float) -> None:
        words, total = [f"{name} {readable(part / 1e3)}" for name, part in parts.items()], sum(parts.values())
        keyed = [*zip(words, parts.values(), colours, strict=True)]
        bars.split(sketch, f"{title}, in USD 1000s: {readable(total / 1e3)}", keyed, y=y, length=total / longest)

    bar("Capital", capital, ("grey", "head", "acceleration"), 85)
    if running:
        bar("Discounted energy and upkeep", running, ("flow", "power", "system"), 22)
    else:
        words = "No running cost is shown until the town is served\nby pumps that stay on their known curve."
        sketch.text((8, 42), words, "grey", anchor="start", size=SMALL)


def day(plot: Plot, design: Case, now: Case) -> None:
    """What is pumped and what is used, under the tank that makes up the difference."""
    day, site, steps = design.day, design.station.site, design.day.lengths[0] > 1e-9
    ends, hours = np.c_[day.hours[0, :-1], day.hours[0, 1:]][steps].ravel(), np.repeat(range(25), 2)
    used = 1e3 * np.r_[0, np.repeat(site.demand, 2), 0]
    plot.upright((0, site.night_hours), "grey", "cheap", at=0.97)
    plot.include(0, 1.9e3 * max(2.2 * site.mean_flow, day.flow.max()))
    plot.area(hours, used, "system")
    plot.line(hours[1:-1], used[1:-1], "system", "town", guide=True, at=0.8)
    plot.line(ends, 1e3 * np.repeat(day.flow[0, steps], 2), "flow", "pumped", at=0.04)
    plot.line([0, 24], [site.reserve] * 2, "grey", "reserve", dash="dotted", guide=True, right=True, at=0.5)
    plot.line(day.hours[0], day.levels[0], "head", "tank", right=True, at=0.55, side="above right")
    plot.point(now.hours, now.level, "head", right=True)


def curves(plot: Plot, design: Case, now: Case) -> None:
    """Each pump's head is less its suction line's loss, so that one system curve serves any number of them."""
    day, station, on = design.day, design.station, design.day.on[0]
    pump, site = station.pump, station.site
    flows = np.linspace(0, min(pump.known[1], max(1.7 * pump.best_flow, day.duty.max())), 25)
    good = np.minimum(pump.best_flow * np.linspace(design.good_range[0], design.good_range[1], 6), pump.known[1])
    heads, good_heads = (pump.head_at(each) - pump.suction_loss(each) for each in (flows, good))
    flows, heads = flows[heads >= 0], heads[heads >= 0]
    counts = sorted({*day.running[0, on].tolist()})
    plot.label((1e3 * counts[-1] * good[3], good_heads[3]), "good range", "efficiency", side="above right")
    for count in counts:
        plot.path(1e3 * count * good + 1j * good_heads, "efficiency", width=9, opacity=0.3)
        name = f"{count} pump{'s' * (count > 1)}"
        plot.line(1e3 * count * flows, heads, "head", name, guide=True, at=0.9, side="below left")
    reach = max(counts[-1] * flows[-1], 2.5 * site.mean_flow)
    gap = next(gap for lead in (1, 2, 5, 10) if (gap := lead * 10 ** np.floor(np.log10(300 * reach))) >= 300 * reach)
    plot.axes(x=Axis(_FLOW, ticks=[float(count * gap) for count in range(9)]))  # few enough for so narrow a plot
    plot.include(1e3 * reach, 1.15 * max(pump.head.max(), site.tank_floor + site.tank_depth))
    wide = np.linspace(0, 1.9 * reach, 40)
    plot.line(1e3 * wide, station.grade_line(wide, now.level, 0), "system", "system", fit=False, at=0.85)
    if now.speed < 0.995:
        plot.path(
            1e3 * now.running * now.speed * good + 1j * now.speed**2 * good_heads, "efficiency", width=9, opacity=0.3
        )
        slowed = 1e3 * now.running * now.speed * flows, now.speed**2 * heads
        plot.line(*slowed, "head", f"at {now.speed:.0%}", dash="dashed", guide=True, at=0.15, side="below")
    given = day.head[0] - pump.suction_loss(day.duty[0] * day.speed[0])
    for count in counts:  # the ends of the day's range
        steps = np.flatnonzero(on & (day.running[0] == count))
        for step in sorted({steps[day.duty[0, steps].argmin()], steps[day.duty[0, steps].argmax()]}):
            plot.point(1e3 * day.flow[0, step], given[step], "ink", guide=True)
    if now.running:
        head = now.head - float(pump.suction_loss(now.flow / now.running))
        if now.flow > 0 and (burnt := now.head - now.needed) > 0.5:
            plot.line([1e3 * now.flow] * 2, [head - burnt, head], "loss", "valve", side="left", at=0.5)
        plot.point(1e3 * now.flow, head, "ink", "now", side="below left")
