"""A pumping station, its main and its tank: the route, a day's running, the duty points and the cost."""

import numpy as np

from .._core.checks import Array
from .._core.numbers import readable
from .._pictures.axes import Axis
from .._pictures.panels import Plot, Sketch
from . import bars
from ._parts import SMALL, Case, pipes, tank
from .impellers import SPEED_RPM, wheel

__all__ = ["costs", "curves", "day", "panels", "route"]

_LEFT, _RIGHT, _SUMP, _TOP = (
    92.0,
    452.0,
    66.0,
    238.0,
)  # pixels: the main's ends, and the sump's level and the highest head


def panels() -> dict[str, Sketch | Plot]:
    """The four pictures of the pumping studio."""
    hours = Axis("Time of day, h", 0, 24, ticks=range(0, 25, 4))
    return dict(
        route=Sketch("The route, with its grade line", x=(0, 510), y=(0, 250), height=250),
        day=Plot(
            "A day's running", x=hours, y="Flow, L/s", right=("Depth in the tank, m", 0, 6), width=480, height=250
        ),
        curves=Plot("The duty points", x="Flow in the main Q, L/s", y="Head into the main, m", width=510, height=230),
        costs=Sketch("Capital against discounted running cost", x=(0, 480), y=(0, 230), height=230),
    )


def route(sketch: Sketch, design: Case, now: Case) -> None:
    """Heights to one scale and distances to another. The band is what the head sweeps after a trip, if the column holds."""
    station, surge, site = design.station, design.surge, design.station.site
    ceiling = 20 * np.ceil(1.55 * (site.tank_floor + site.tank_depth) / 20)
    grade = station.grade_line(now.flow, now.level, np.array([0, site.length]))
    ceiling *= 2 ** max(np.ceil(np.log2(grade[0] / ceiling)), 0)

    def at(along: Array | float, height: Array | float) -> Array:
        rise = (_TOP - _SUMP) * np.minimum(height, ceiling) / ceiling
        return np.asarray(_LEFT + (_RIGHT - _LEFT) * np.asarray(along) / site.length + 1j * (_SUMP + rise))

    ground, floor, full = at(*site.route), *(at(0, site.tank_floor + depth).imag for depth in (0, site.tank_depth))
    foot, bed = ground[-1], _SUMP - 14
    sketch.shape([*(ground - 4j), foot + 50 - 4j, complex(_RIGHT + 50, bed), complex(_LEFT, bed)], "ground", None)
    sketch.path([(46, _SUMP), (46, _TOP)], "grey", width=1)
    for height, unit in ((0, ""), (ceiling / 2, "\nm"), (ceiling, "")):
        y = float(at(0, height).imag)
        sketch.path([(42, y), (46, y)], "grey", width=1)
        sketch.text((40, y), f"{height:g}{unit}", "grey", anchor="end", size=SMALL)
    if surge and not surge.parts:
        lowest, highest = at(surge.along, surge.lowest), at(surge.along, surge.highest)
        sketch.shape(np.r_[lowest, highest[::-1]], "acceleration", None, opacity=0.09)
        sketch.path(lowest, "acceleration", width=1.2, dash="dashed")
        sketch.label(lowest[1] + 20, "swing after a trip", "acceleration", side="below right", size=SMALL)
    tank(sketch, 51, 81, bed, _SUMP, _SUMP + 7)
    for leg in (-8, 28):
        sketch.path([foot + leg - 4j, complex(_RIGHT + leg, floor)], "steel", width=2)
    sketch.box((_RIGHT - 12, floor), (_RIGHT + 32, at(0, site.tank_floor + now.level).imag), "water", None)
    sketch.path([(_RIGHT - 12, full + 2), (_RIGHT - 12, floor), (_RIGHT + 32, floor), (_RIGHT + 32, full + 2)])
    line = [complex(76, bed + 4), complex(76, ground[0].imag), *ground, complex(_RIGHT, floor)]
    pipes(sketch, [line], 2.5 + 9 * station.main.bore)
    sketch.slowed = 20
    if now.flow > 0:
        sketch.stream(line, 500 * now.flow / station.main.area, width=2.6)
    sketch.circle(ground[0], 7)
    sketch.path(at(np.array([0, site.length]), grade), "head", width=2.2)
    sketch.label(
        at(0.12 * site.length, grade[0] + 0.12 * (grade[1] - grade[0])).item(),
        "grade line",
        "head",
        side="above right",
        size=SMALL,
    )
    summit = at(site.summit_at, site.summit).item()
    if surge and surge.parts:
        sketch.circle(
            at(*(each[np.argmax(surge.ground - surge.lowest)] for each in (surge.along, surge.ground))).item(),
            8,
            None,
            "danger",
        )
        sketch.text((_RIGHT + 45, _TOP), "a trip parts the column", "danger", anchor="end", size=SMALL)
    if summit.imag > _SUMP + 45:
        sketch.text((summit.real - 16, bed + 14), "summit", "grey", size=SMALL)
        sketch.path([summit - 7j, complex(summit.real, bed + 24)], "grey", width=1, dash="dotted")
    sketch.text((_RIGHT + 12, full + 13), "tank", "grey", size=SMALL)
    sketch.text((_RIGHT, bed - 11), f"{site.length:g} m", "grey", size=SMALL)
    for number in range(station.count):
        on = number < now.running
        wheel(
            sketch,
            complex(60 + 31 * number, 24),
            13,
            fill="metal" if on else "white",
            speed_rpm=SPEED_RPM * now.speed if on else None,
        )
    words = f"{now.running} of {station.count} running" + f" at {now.speed:.0%}" * (now.speed < 0.995)
    sketch.text((54 + 31 * station.count, 22), f"{now.clock}, {words}", anchor="start", size=SMALL)


def day(plot: Plot, design: Case, now: Case) -> None:
    """What is pumped and what is used, and the tank that makes up the difference."""
    day, site, steps = design.day, design.station.site, design.day.lengths[0] > 1e-9
    ends = np.c_[day.hours[0, :-1], day.hours[0, 1:]][steps].ravel()
    plot.upright((0, site.night_hours), "grey", "cheap", at=0.95)
    plot.include(0, 3.2e3 * site.mean_flow)
    plot.line(np.repeat(range(25), 2)[1:-1], 1e3 * np.repeat(site.demand, 2), "system", "town", guide=True, at=0.8)
    plot.line(ends, 1e3 * np.repeat(day.flow[0, steps], 2), "flow", "pumped", at=0.1)
    plot.line(
        [0, 24], [site.reserve] * 2, "grey", "reserve", dash="dotted", guide=True, right=True, at=0.92, side="below"
    )
    plot.line(day.hours[0], day.levels[0], "head", "tank", dash="dashed", right=True, at=0.45)
    plot.point(now.hours, now.level, "head", right=True)


def curves(plot: Plot, design: Case, now: Case) -> None:
    """Each pump's head is less its suction line's loss, so that one system curve serves any number of them."""
    day, station, on = design.day, design.station, design.day.on[0]
    pump, site = station.pump, station.site
    flows = np.linspace(0, min(pump.known[1], max(1.7 * pump.best_flow, day.duty.max())), 25)
    good = np.minimum(pump.best_flow * np.linspace(*design.good_range, 6), pump.known[1])
    heads, good_heads = (pump.head_at(each) - pump.suction_loss(each) for each in (flows, good))
    flows, heads = flows[heads >= 0], heads[heads >= 0]
    counts = sorted({*day.running[0, on].tolist()})
    for count in counts:
        plot.line(
            1e3 * count * good,
            good_heads,
            "efficiency",
            "good range" * (count == counts[-1]),
            side="above right",
            fit=False,
        )
        name = f"{count} pump{'s' * (count > 1)}"
        plot.line(1e3 * count * flows, heads, "head", name, guide=True, at=0.9, side="below left")
    reach = max(counts[-1] * flows[-1], 2.5 * site.mean_flow)
    plot.include(1e3 * reach, 1.15 * max(pump.head.max(), site.tank_floor + site.tank_depth))
    wide = np.linspace(0, 1.9 * reach, 40)
    plot.line(1e3 * wide, station.grade_line(wide, now.level, 0), "system", "system", fit=False, at=0.85)
    if now.speed < 0.995:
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


def costs(sketch: Sketch, design: Case) -> None:
    """Two bars to one scale."""
    capital, running = design.capital, design.discounted if design.cost else {}
    longest = max(sum(capital.values()), sum(running.values()))

    def bar(title: str, parts: dict[str, float], colours: tuple[str, ...], y: float) -> None:
        keyed = [
            (f"{name}\n{_dollars(part)}", part, colour)
            for (name, part), colour in zip(parts.items(), colours, strict=True)
        ]
        bars.split(
            sketch, f"{title}: {_dollars(sum(parts.values()))}", keyed, y=y, length=sum(parts.values()) / longest
        )

    bar("Capital", capital, ("grey", "head", "acceleration"), 172)
    if running:
        bar("Running, discounted to today", running, ("flow", "power", "system"), 62)
    else:
        words = "No running cost is shown until the town is served\nby pumps that stay on their known curve."
        sketch.text((8, 82), words, "grey", anchor="start")


def _dollars(amount: float) -> str:
    return f"${readable(amount / 1e6)} million" if amount >= 999_500 else f"${readable(amount)}"
