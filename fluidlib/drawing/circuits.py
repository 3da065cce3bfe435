"""Named fluid-power circuits in ISO 1219 symbols, each showing its own balance. The unit is the pixel."""

from typing import Any

from ..circuits import Balance
from ..constants import OIL_TEMPERATURE_LIMIT, ZERO_CELSIUS
from ..directional_valves import paths
from ..explorer import Sketch
from . import bars, symbols
from ._parts import SMALL, turning_arrow
from .symbols import joint, line, litres, pilot, reading, tank

__all__ = [
    "accumulator",
    "brake",
    "counterbalance",
    "directional",
    "panel",
    "power",
    "reducing",
    "relief",
    "sequence",
    "speed_control",
    "unloading",
]

HEIGHT = 380
# One case of a balance. Its fields are then plain numbers, though their types allow arrays.
Case = Any


def panel(title: str, width: float) -> Sketch:
    return Sketch(title, x=(0, width), y=(0, HEIGHT), height=HEIGHT)


def _kilowatts(watts: float) -> str:
    return f"{abs(watts) / 1e3:.2f} kW"


def power(sketch: Sketch, balance: Balance) -> None:
    """A bar along the foot of a sketch: where the power of the pump, and of a load that drives, is going."""
    case: Case = balance
    stored = getattr(case, "charging_power", None)
    title, narrow = f"Pump {_kilowatts(case.pump_power)}", sketch.width < 400
    if case.load_power < -5:
        title += f" + load {abs(case.load_power) / 1e3:.2f}"
    if stored is not None and stored < -5:
        title += f" + store {abs(stored) / 1e3:.2f}"
    uses = [("load", max(case.load_power, 0), "power")]
    if stored is None:
        uses += [("valve", case.valve_loss, "grey"), ("relief", case.relief_loss, "loss")]
    else:
        uses += [("stored", max(stored, 0), "pressure"), ("heat", case.heat, "loss")]
    parts = [(name + ("\n" if narrow else " ") + _kilowatts(watts), watts, colour) for name, watts, colour in uses]
    bars.split(sketch, title + (" to:" if narrow else " goes to:"), parts, y=40 if narrow else 24)


def _pump(sketch: Sketch, foot: complex, pressure: float, flow: float) -> complex:
    """A pump standing over its tank. Returns the tee above it."""
    tee = foot + 68j
    line(sketch, [foot, foot + 20j], 0, flow)
    line(sketch, [foot + 44j, tee], pressure, flow)
    tank(sketch, foot)
    symbols.pump(sketch, foot + 32j)
    joint(sketch, tee)
    return tee


def _spill(
    sketch: Sketch, tee: complex, kind: str, pressure: float, flow: float, side: int, opening: float | None = None
) -> complex:
    """A pressure valve from a pump's tee to the tank. Returns the port for a remote pilot."""
    centre = tee + side * 62 - 36j
    line(sketch, [tee, centre + 36j, centre + 15j], pressure, flow, at=0.35)
    line(sketch, [centre - 15j, centre - 32j], 0, flow)
    tank(sketch, centre - 32j)
    words = f"open\n{litres(flow)}" if flow else "shut"
    colour = "loss" if flow and kind == "relief" else "ink" if flow else "grey"
    sketch.text(centre + side * 38, f"{kind}\n{words}", colour, anchor="start" if side > 0 else "end", size=SMALL)
    return symbols.pressure_valve(
        sketch, centre, -1j, kind, opening=bool(flow) if opening is None else opening, side=side
    )


def _supply(sketch: Sketch, foot: complex, case: Case, side: int = 1, opening: float | None = None) -> complex:
    tee = _pump(sketch, foot, case.pump_pressure, case.pump_flow)
    _spill(sketch, tee, "relief", case.pump_pressure, case.relief_flow, side, opening)
    return tee


def _load(sketch: Sketch, place: complex, force: float, way: int = -1) -> None:
    """An arrow over a rod. A positive force acts along `way`."""
    if force:
        step = 20 * way * (1 if force > 0 else -1)
        sketch.arrow(place - step, place + step, "force")
    sketch.text(place + 16j, f"{abs(force) / 1e3:.3g} kN", "force", size=SMALL)


def _pusher(
    sketch: Sketch, port: complex, length: float, travel: float, pressure: float, flow: float, load: float, name: str
) -> None:
    """A cylinder above its cap port, whose rod end is open to the tank."""
    vent = port + length - 12
    line(sketch, [vent, vent - 24j], 0, flow)
    tank(sketch, vent - 24j)
    symbols.cylinder(sketch, port - 6 + 16j, length, travel, cap_pressure=pressure)
    sketch.text(port - 6 + 46j, name, "danger" if "stalled" in name else "ink", anchor="start", size=SMALL)
    _load(sketch, port + length + 30 + 34j, load)


def directional(
    sketch: Sketch, stroke: Case, *, valve: str, position: str, spool: float, travel: float, load: float,
    actuator: str = "Solenoid", rod_share: float = 0.5,
) -> None:  # fmt: skip
    """A pump, a directional valve and a cylinder, in a panel 380 wide."""
    centre, single, joined = 195 + 178j, valve == "3/2", paths(valve, position)
    at = {name: centre + place for name, place in symbols.ports(valve).items()}
    tee = _supply(sketch, complex(at["P"].real, 8), stroke, -1)
    line(sketch, [tee, at["P"]], stroke.pump_pressure, stroke.valve_flow, at=0.3)
    symbols.gauge(sketch, tee, stroke.pump_pressure / 160e5, 1)
    reading(sketch, tee - 22 + 24j, stroke.pump_pressure, stroke.pump_flow, anchor="end", stacked=False)
    out_of_cap, out_of_rod = -stroke.cap_flow * ("AT" in joined), stroke.rod_flow * ("BT" in joined)
    returned = out_of_cap + out_of_rod + stroke.valve_flow * ("PT" in joined)
    for name, flow in {"T": out_of_cap, "S": out_of_rod}.items() if "S" in at else [("T", returned)]:
        line(sketch, [at[name], at[name] - 32j], 0, flow)
        tank(sketch, at[name] - 32j, 8)
    reading(sketch, 228 + 126j, 0, returned, stacked=False)
    sketch.text(at["P"] + (-10 - 12j if "S" not in at else -9 - 50j), "P", "grey", size=SMALL)
    sketch.text(at.get("S", at["T"]) + 12 - 12j, "T", "grey", size=SMALL)

    lines = [("A", 66, -1, stroke.cap_pressure, stroke.cap_flow), ("B", 232, 1, stroke.rod_pressure, -stroke.rod_flow)]
    for name, x, side, pressure, flow in lines[: 2 - single]:
        port = complex(x if side < 0 else 204, 302)
        bend = [complex(x, 232), complex(x, 286), complex(port.real, 286)]
        line(sketch, [at[name], complex(at[name].real, 232), *bend, port], pressure, flow)
        reading(sketch, complex(x + 10, 262), pressure, flow)
        sketch.text(at[name] + side * 10 + 13j, name, "grey", size=SMALL)
    symbols.directional_valve(sketch, centre, valve, spool=spool, actuator=actuator)
    pressures = {"cap_pressure": stroke.cap_pressure, "rod_pressure": stroke.rod_pressure}
    symbols.cylinder(sketch, 60 + 318j, 150, travel, spring=single, rod_share=0.8 * rod_share, **pressures)
    if "PA" in joined or "PB" in joined:
        _load(sketch, 290 + 345j, load, -1 if "PA" in joined else 1)
    words = stroke.state if stroke.state != "moving" else "extending" if stroke.speed > 0 else "retracting"
    sketch.text(135 + 355j, words.capitalize(), "danger" if words == "stalled" else "ink", size=16)


def relief(sketch: Sketch, case: Case, *, load: float) -> None:
    """A pump and one cylinder, in a panel 270 wide."""
    tee = _supply(sketch, 48 + 40j, case, opening=case.relief_flow / case.pump_flow)
    symbols.gauge(sketch, tee, case.pump_pressure / 250e5, -1)
    line(sketch, [tee, 48 + 270j], case.pump_pressure, case.main_flow)
    reading(sketch, tee + 10 + 20j, case.pump_pressure, case.pump_flow, stacked=False)
    reading(sketch, 58 + 215j, case.pump_pressure, case.main_flow)
    name = "moving" if case.main_flow else "stalled"
    _pusher(sketch, 48 + 270j, 120, 0.5, case.pump_pressure, case.main_flow, load, name)


def _branched(sketch: Sketch, case: Case, kind: str, opening: float, state: str, onward_flow: float) -> None:
    tee, fork, valve = _supply(sketch, 178 + 78j, case, -1), 178 + 192j, 300 + 228j
    line(sketch, [tee, fork], case.pump_pressure, case.main_flow + case.branch_flow)
    line(sketch, [fork, 36 + 192j, 36 + 304j], case.pump_pressure, case.main_flow)
    line(sketch, [fork, 300 + 192j, valve - 15j], case.pump_pressure, case.branch_flow)
    line(sketch, [valve + 15j, 300 + 304j], case.branch_pressure, onward_flow, at=0.6)
    joint(sketch, fork)
    symbols.pressure_valve(sketch, valve, 1j, kind, opening=opening, side=-1)
    reading(sketch, tee + 12 + 8j, case.pump_pressure, case.pump_flow, stacked=False)
    reading(sketch, 46 + 235j, case.pump_pressure, case.main_flow)
    reading(sketch, 290 + 282j, case.branch_pressure, onward_flow, anchor="end")
    sketch.text(valve + 62 - 4j, f"{kind} valve:\n{state}", anchor="start", size=SMALL)
    power(sketch, case)


def reducing(sketch: Sketch, case: Case, *, load: float, clamp_force: float) -> None:
    """A press at full pressure and a clamp at less, in a panel 510 wide, as are the next four."""
    working = case.state == "reducing"
    _branched(
        sketch,
        case,
        "reducing",
        0.1 if working else 1,
        f"nearly shut,\ndrains {litres(case.branch_flow)}" if working else "wide open",
        0,
    )
    name = "press" if case.main_flow else "press, stalled"
    _pusher(sketch, 36 + 304j, 100, 0.5, case.pump_pressure, case.main_flow, load, name)
    _pusher(sketch, 300 + 304j, 100, 0.8, case.branch_pressure, 0, clamp_force, "clamp, closed")
    sketch.box(458 + 302j, 485 + 330j, "ground")


def sequence(sketch: Sketch, case: Case, *, clamp_load: float, work_load: float) -> None:
    """A clamp that should close before a drill feeds."""
    opening = 0.6 if case.valve_loss > 0 else float(case.branch_pressure > 0 or case.branch_flow > 0)
    state = "shut" if opening == 0 else "wide open" if opening == 1 else "throttling"
    _branched(sketch, case, "sequence", opening, state, case.branch_flow)
    _pusher(sketch, 36 + 304j, 100, case.clamp_travel, case.pump_pressure, case.main_flow, clamp_load, "1  clamp")
    _pusher(sketch, 300 + 304j, 100, case.work_travel, case.branch_pressure, case.branch_flow, work_load, "2  drill")


def unloading(sketch: Sketch, case: Case, *, load: float) -> None:
    """A small pump and a large one, which a check valve parts when the large one is unloaded."""
    small, fork, joining = _supply(sketch, 178 + 78j, case, -1), 178 + 225j, case.large_flow - case.branch_flow
    large = _pump(sketch, 320 + 78j, case.branch_pressure, case.large_flow)
    line(sketch, [large, 320 + 185j], case.branch_pressure, joining)
    line(sketch, [320 + 185j, 320 + 225j, fork], case.pump_pressure, joining)
    symbols.check_valve(sketch, 320 + 188j, 1j, is_open=joining > 0)
    port = _spill(sketch, large, "unloading", case.branch_pressure, case.branch_flow, 1)
    pilot(sketch, [port, port - 12, complex(port.real - 12, 225), 320 + 225j])
    line(sketch, [small, fork], case.pump_pressure, case.main_flow - joining)
    line(sketch, [fork, 178 + 304j], case.pump_pressure, case.main_flow)
    for place in (fork, 320 + 225j):
        joint(sketch, place)
    reading(sketch, small - 10 + 22j, case.pump_pressure, case.pump_flow, anchor="end", stacked=False)
    reading(sketch, large + 44 + 18j, case.branch_pressure, case.large_flow, stacked=False)
    reading(sketch, 168 + 265j, case.pump_pressure, case.main_flow, anchor="end", stacked=False)
    sketch.text(198 + 110j, "small\npump", "grey", anchor="start", size=SMALL)
    sketch.text(300 + 110j, "large\npump", "grey", anchor="end", size=SMALL)
    sketch.text(304 + 190j, "check valve:\n" + ("open" if joining else "shut"), anchor="end", size=SMALL)
    name = "press, stalled" if not case.main_flow else "press, fast" if joining else "press, slow"
    _pusher(sketch, 178 + 304j, 130, 0.5, case.pump_pressure, case.main_flow, load, name)
    power(sketch, case)


def counterbalance(sketch: Sketch, case: Case, *, weight: float) -> None:
    """A weight being lowered. The check valve is for raising it again."""
    tee, valve, away = _supply(sketch, 178 + 78j, case, -1), 295 + 190j, case.state == "runaway"
    line(sketch, [tee, 178 + 364j, 424 + 364j], case.cap_pressure, case.cap_flow)
    line(sketch, [424 + 266j, 295 + 266j, valve + 15j], case.rod_pressure, case.rod_flow)
    line(sketch, [valve - 15j, 295 + 100j], 0, case.rod_flow, at=0.75)
    line(sketch, [295 + 236j, 240 + 236j, 240 + 190j], case.rod_pressure)
    line(sketch, [240 + 190j, 240 + 148j, 295 + 148j])
    symbols.check_valve(sketch, 240 + 190j, 1j, is_open=False)
    for place in (295 + 236j, 295 + 148j):
        joint(sketch, place)
    tank(sketch, 295 + 100j)
    symbols.pressure_valve(sketch, valve, -1j, "counterbalance", opening=1 if away else 0.6 * (case.rod_flow > 0))
    pressures = {"cap_pressure": case.cap_pressure, "rod_pressure": case.rod_pressure}
    tip = symbols.cylinder(sketch, 440 + 370j, 110, 0.85 if away else 0.35, way=-1j, filled=0.35, **pressures)
    sketch.box(tip - 32, tip + 32 - 30j, "ground")
    sketch.text(tip - 15j, f"{weight / 1e3:.3g} kN", "force", size=SMALL)
    if case.speed:
        sketch.arrow(tip + 46 + 20j, tip + 46 - (45j if away else 15j), "danger" if away else "velocity")
    reading(sketch, 190 + 346j, case.cap_pressure, case.cap_flow, stacked=False)
    reading(sketch, 290 + 283j, case.rod_pressure, case.rod_flow, stacked=False)
    state = {"moving": "holding back", "stalled": "shut", "runaway": "forced open: runaway"}[case.state]
    sketch.text(315 + 110j, f"counterbalance valve:\n{state}", "danger" if away else "ink", anchor="start", size=SMALL)
    power(sketch, case)


def brake(sketch: Sketch, case: Case, *, torque: float) -> None:
    """A motor, and a valve that feels both its outlet and, through the long pilot line, its inlet."""
    tee, motor, valve = _supply(sketch, 178 + 78j, case, -1), 285 + 300j, 385 + 205j
    line(sketch, [tee, 178 + 300j, motor], case.pump_pressure, case.motor_flow, at=0.65)
    line(sketch, [motor, 385 + 300j, valve + 15j], case.outlet_pressure, case.motor_flow, at=0.65)
    line(sketch, [valve - 15j, 385 + 110j], 0, case.motor_flow)
    tank(sketch, 385 + 110j)
    symbols.motor(sketch, motor)
    opening = {"open": 1, "braking": 0.45, "stalled": float(case.outlet_pressure == 0), "runaway": 1}[case.state]
    port = symbols.pressure_valve(sketch, valve, -1j, "brake", opening=opening)
    pilot(sketch, [port, complex(178, port.imag)])
    joint(sketch, complex(178, port.imag))
    reading(sketch, 168 + 270j, case.pump_pressure, case.motor_flow, anchor="end")
    reading(sketch, 395 + 270j, case.outlet_pressure, case.motor_flow)
    away = case.state == "runaway"
    state = "forced open" if away else {1: "wide open", 0: "shut", 0.45: "throttling"}[opening]
    sketch.text(valve + 40, f"brake valve:\n{state}", "danger" if away else "ink", anchor="start", size=SMALL)
    if case.motor_flow:
        turning_arrow(sketch, motor + 12j, 28, 135, 45, "danger" if away else "blade")
    words = "runs away" if away else f"at {case.speed_rpm:.0f} rpm" if case.motor_flow else "stalled"
    sketch.text(motor - 34j, f"motor {words}", "ink" if "rpm" in words else "danger", size=SMALL)
    sketch.text(motor + 60j, f"load {'drives' if torque < 0 else 'resists'} with {abs(torque):.0f} N m", "force")
    power(sketch, case)


def speed_control(
    sketch: Sketch, stroke: Case, method: str, *, load: float, travel: float, temperature: float, compensated: bool
) -> None:
    """One of "Meter-in", "Meter-out" and "Bleed-off", 250 wide. Oil has filled the share `travel` of the stroke."""
    tee, port, vent = _supply(sketch, 28 + 90j, stroke), 28 + 288j, 120 + 288j
    fork, away = 28 + 218j, stroke.state == "runaway"
    line(sketch, [tee, fork], stroke.pump_pressure, stroke.pump_flow - stroke.relief_flow, at=0.4)
    line(sketch, [fork, port], stroke.cap_pressure, stroke.cap_flow, at=0.65)
    drain = vent - (92j if method == "Meter-out" else 42j)
    if method == "Meter-out":
        line(sketch, [vent, vent - 52j], stroke.rod_pressure, stroke.rod_flow, at=0.35)
        line(sketch, [vent - 52j, drain], 0, stroke.rod_flow, at=0.72)
    else:
        line(sketch, [vent, drain], 0, stroke.rod_flow)
    tank(sketch, drain)
    if method == "Bleed-off":
        line(sketch, [fork, fork + 22], stroke.pump_pressure, stroke.valve_flow)
        line(sketch, [fork + 22, fork + 42], stroke.pump_pressure, stroke.valve_flow)
        line(sketch, [fork + 42, fork + 86, fork + 86 - 20j], 0, stroke.valve_flow, at=0.75)
        tank(sketch, fork + 86 - 20j)
        joint(sketch, fork)
        sketch.text(fork + 102 - 10j, litres(stroke.valve_flow), anchor="start", size=SMALL)
    place, way = {"Meter-in": (fork, 1j), "Meter-out": (vent - 52j, -1j), "Bleed-off": (fork + 40, 1)}[method]
    symbols.throttle(sketch, place, way, compensated=compensated)

    intensified = stroke.rod_pressure > stroke.pump_pressure > 0 and stroke.relief_flow > 0
    reading(sketch, tee + 12 + 16j, stroke.pump_pressure, stroke.pump_flow, stacked=False)
    reading(sketch, port + 10 - 24j, stroke.cap_pressure, stroke.cap_flow)
    reading(sketch, vent + 22 - 24j, stroke.rod_pressure, stroke.rod_flow, alarm=intensified)
    pressures = {"cap_pressure": stroke.cap_pressure, "rod_pressure": stroke.rod_pressure}
    reached = min(1, travel + away * (0.15 + 4 * travel**2))  # illustrative: the real rate depends on the mass
    symbols.cylinder(sketch, port - 6 + 16j, 104, reached, filled=travel, **pressures)
    _load(sketch, 205 + 321j, load)
    hot = temperature > OIL_TEMPERATURE_LIMIT
    words = {"runaway": "runs away", "stalled": "stalled"}.get(stroke.state, f"{1e3 * stroke.speed:.0f} mm/s")
    sketch.text(
        8 + 366j, f"{method}: {words}", "ink" if stroke.state == "moving" else "danger", anchor="start", size=17
    )
    words = f"oil {temperature - ZERO_CELSIUS:.0f} °C" + ", too hot" * int(hot)
    sketch.text(8 + 342j, words, "danger" if hot else "temperature", anchor="start", size=SMALL)
    power(sketch, stroke)


def accumulator(sketch: Sketch, case: Case, *, weighted: bool) -> None:
    """A pump and an accumulator driving a winch through a flow regulator and a 3/2 valve, in a panel 310 wide."""
    tee, fork, valve, motor = _supply(sketch, 100 + 8j, case), 100 + 128j, 112 + 244j, 100 + 330j
    pressure, flow = case.pump_pressure, case.load_flow
    sketch.path([tee, fork], "pressure", width=2.6 if case.pump_flow > case.relief_flow else 1.3)
    symbols.check_valve(sketch, 100 + 100j, 1j, is_open=case.pump_flow > case.relief_flow)
    line(sketch, [fork, 270 + 128j, 270 + 148j], pressure, case.charging_flow)
    symbols.accumulator(sketch, 270 + 148j, weighted=weighted)
    line(sketch, [fork, fork + 22j], pressure, flow)
    line(sketch, [fork + 22j, fork + 36j], pressure, flow)
    line(sketch, [fork + 36j, valve - 12 - 22j], case.load_pressure if flow else pressure, flow, at=0.72)
    symbols.throttle(sketch, fork + 36j, 1j, compensated=True)
    joint(sketch, fork)
    symbols.gauge(sketch, fork, pressure / 300e5, -1)
    line(sketch, [valve + 12 - 22j, valve + 12 - 42j])
    tank(sketch, valve + 12 - 42j, 8)
    line(sketch, [valve - 12 + 22j, motor - 18j], case.load_pressure, flow)
    line(sketch, [motor, motor + 38j, motor + 70 + 38j, motor + 70 + 10j], 0, flow)
    tank(sketch, motor + 70 + 10j)
    symbols.directional_valve(sketch, valve, "3/2", spool=1 if flow else -1)
    symbols.motor(sketch, motor, 1j)
    reading(sketch, 80 + 55j, pressure, case.pump_flow, anchor="end")
    reading(sketch, 132 + 146j, pressure, case.charging_flow, stacked=False)
    reading(sketch, 112 + 290j, case.load_pressure, flow, stacked=False)
    state = "starved" if case.state == "empty" else "hoisting" if flow else "at rest"
    sketch.text(195 + 340j, f"winch {state}", "danger" if case.state == "empty" else "ink", anchor="start")
    sketch.text(78 + 175j, "flow\nregulator", "grey", anchor="end", size=SMALL)
    sketch.text(270 + 218j, case.state, "danger" if case.state == "empty" else "ink", size=SMALL)
