"""A run-of-river scheme on one day, and its river through the year. The sketch is in pixels."""

import numpy as np

from .._core.numbers import readable
from .._pictures.axes import Axis
from .._pictures.panels import Plot, Sketch
from ._parts import SMALL, Case, pipes

__all__ = ["draw", "panels"]

_POND, _TAIL = 262.0, 62.0  # the two levels between which the gross head is measured
_SETTING = 3.2  # pixels to a metre of setting, which has a scale of its own
_METRE = 100  # and to a metre that the water travels
_DAYS = np.r_[0.2, 0.5, 1, np.arange(2, 101, 2)]


def panels() -> dict[str, Plot | Sketch]:
    months = Axis("Month", 0.5, 12.5, fixed=True, ticks=[(1, "Jan"), (4, "Apr"), (7, "Jul"), (10, "Oct")])
    return dict(
        scheme=Sketch("The scheme on the chosen day, not to scale", x=(0, 380), y=(0, 330), height=330),
        duration=Plot(
            "The flow-duration curve, and the part that is used",
            x=Axis("Days with at least this flow, %", 0, 100, fixed=True), y="River's flow, m³/s", width=390, height=330,
        ),
        months=Plot("Each month's mean flow", x=months, y="Mean flow, m³/s", width=230, height=330),
    )  # fmt: skip


def draw(scheme: Sketch, duration: Plot, months: Plot, design: Case, day: float) -> None:
    """`day` is the share of the days, in per cent, that have at least as much flow as the one that is shown."""
    site = design.site
    days = np.r_[day, _DAYS]
    if design.runs:  # the station stops at one place on the curve, which must not fall between two of its points
        days = np.r_[day, np.sort(np.r_[_DAYS, np.clip(100 * design.days[0] + np.array([-0.01, 0.01]), 0.2, 100)])]
    flows = site.river.flow_on(days / 100)
    power, taken, running = design.dispatch(flows - site.reserve) if design.runs else (0 * flows,) * 3
    _section(scheme, design, flows[0], taken[0], int(running[0]), power[0])
    _duration(duration, design, days, flows, taken)
    _months(months, design)


def _section(sketch: Sketch, design: Case, river: float, taken: float, running: int, power: float) -> None:
    sketch.slowed = 25
    level, bank = _TAIL + _SETTING * design.setting, _TAIL + _SETTING * design.site.flood
    level += 12 * (design.kind == "Pelton")  # its setting is that of the jet, at the foot of the wheel
    hubs = [complex(352 - min(38, 189 / max(design.units - 1, 1)) * place, level) for place in range(design.units)][
        ::-1
    ]
    pit, floor = hubs[0].real - 24, min(level - 22, 30)
    sketch.shape(
        [(0, 222), (84, 222), (pit - 22, bank), (pit, bank), (pit, floor), (380, floor), (380, 0), (0, 0)],
        "ground",
        None,
    )
    sketch.box((pit, floor), (380, _TAIL), "water", None)
    sketch.box((0, 222), (58, _POND), "water", None)
    sketch.shape([(58, 222), (58, _POND), (66, _POND), (84, 222)])

    top = max(level, bank) + 30
    route = [(50, 238), (92, 238), (pit - 4, top), (hubs[-1].real, top)]
    branches = [[complex(hub.real, top), hub + 10j] for hub in hubs]
    pipes(sketch, [route, *branches], float(np.clip(4 + 5 * np.sqrt(design.bore), 5, 14)))
    speed = design.velocity * taken / design.flow
    if running:
        sketch.stream([*route[:3], (hubs[running - 1].real, top)], _METRE * speed)
    for place, hub in enumerate(hubs):
        _set(sketch, design, hub, speed if place < running else 0)

    lost = design.loss * (taken / design.flow) ** 2 if running else 0
    end = complex(hubs[0].real, _POND - (_POND - _TAIL) * lost / design.site.gross_head)
    sketch.path([(58, _POND), (376, _POND)], "grey", width=1, dash="dotted")
    sketch.path([(0, _POND), (58, _POND), end], "head", width=2.8)
    sketch.path([(pit, _TAIL), (380, _TAIL)], "head", width=1)
    sketch.arrow((374, _TAIL), (374, _POND), width=1.1, both=True)
    sketch.text((378, _POND + 12), f"H_{{g}} = {readable(design.site.gross_head)} m", anchor="end")
    sketch.text((92, _POND + 12), "energy line", "head", anchor="start", size=SMALL)
    sketch.text((2, 316), f"River {readable(river)} m³/s, {readable(river - taken)} left in it", "flow", anchor="start")
    if running:
        state = f"{running} of {design.units} running" if design.units > 1 else "Running"
        words = f"{state}: {readable(taken)} m³/s gives {readable(power / 1e3)} kW"
    else:
        words = "Stopped: too little water" if design.runs else "It cannot run"
    sketch.text((2, 296), words, "power" if running else "danger", anchor="start")
    sketch.callout(complex(92, 238) * 0.6 + 0.4 * complex(pit - 4, top), (40, 150), "penstock")
    setting = f"H_{{s}} = {readable(design.setting, trim=True)} m"
    for row, words in enumerate([f"{design.units} × {design.kind}", f"{design.speed_rpm:.0f} rpm", setting]):
        sketch.text((4, 54 - 19 * row), words, anchor="start", size=SMALL)
    sketch.grip(
        "runner",
        [-12, 10],
        [complex(hubs[0].real - 26, level + _SETTING * (each - design.setting)) for each in (-12, 10)],
    )


def _set(sketch: Sketch, design: Case, hub: complex, speed: float) -> None:
    """One turbine, given the penstock's speed if it runs. A Pelton wheel's water falls free, with no draft tube."""
    running = bool(speed)
    pelton, low = design.kind == "Pelton", min(hub.imag - 19, _TAIL - 12)
    if not pelton:
        sketch.shape([hub - 5, hub + 5, complex(hub.real + 10, low), complex(hub.real - 10, low)], "water")
    if running:
        sketch.stream([hub - 13j, complex(hub.real, low)], _METRE * speed, gap=9)
    sketch.circle(hub, 13, "white" if pelton else "metal")
    blades = {"Pelton": 8, "Francis": 7}.get(design.kind, 4)
    blade = np.array([0, 9, 11 + 2j, 9] if pelton else [0, 6 + 2j, 11, 6 + 2j])
    with sketch.turning(hub, design.speed_rpm * running):
        sketch.path(
            hub + np.outer(np.exp(2j * np.pi * np.arange(blades) / blades), blade).ravel(),
            "blade" if running else "grey",
        )
    if running and not pelton and design.setting > design.highest_setting:
        for bubble in (-3 - 16j, 3 - 15j, -19j):
            sketch.circle(hub + bubble, 2.4, "white", "danger")


def _duration(plot: Plot, design: Case, days: Case, flows: Case, taken: Case) -> None:
    """The first of the `days` is the chosen one. Floods run off the top, so that the rest can be read."""
    site, river = design.site, design.site.river
    top = max(
        min(max(3 * river.mean, 1.15 * (design.flow + site.reserve)), river.duration[0]), 1.6 * river.flow_on(0.3)
    )
    plot.include(50, top)
    x, kept = days[1:], np.minimum(flows[1:], site.reserve)
    plot.area(np.r_[x, x[::-1]], np.r_[kept, 0 * x], "efficiency", opacity=0.3)
    plot.area(np.r_[x, x[::-1]], np.r_[kept + taken[1:], kept[::-1]], "power", opacity=0.25)
    if taken.any():
        plot.line(x, kept + taken[1:], "power", fit=False)
    plot.line(x, flows[1:], "flow", fit=False)
    key = [("— the river", "flow"), ("■ used", "power"), ("■ must stay", "efficiency")]
    for row, (words, colour) in enumerate(key):
        plot.text((98, (0.95 - 0.075 * row) * top), words, colour, anchor="end", size=SMALL)
    if flows[0] <= top:
        plot.point(days[0], flows[0], "flow")
    shown = np.unique(np.r_[np.geomspace(0.02, 500, 60), design.flow])
    shown = shown[shown + site.reserve < top]
    if len(shown) > 1 and design.flow in shown:
        plot.grip("design flow", shown, 4 + 1j * (shown + site.reserve))


def _months(plot: Plot, design: Case) -> None:
    site = design.site
    for month, flow in enumerate(site.river.monthly, 1):
        plot.box((month - 0.42, 0), (month + 0.42, flow), "water", None)
        plot.box((month - 0.42, 0), (month + 0.42, min(flow, site.reserve)), "efficiency", None, opacity=0.3)
    plot.include(6, 1.1 * max(site.river.monthly))
    plot.level(site.reserve + design.flow, "power", "full load", at=0.75)
