"""A design's checks and figures, in words, each with its working."""

import numpy as np

from ..._core.numbers import readable
from ...constants import GRAVITY
from .._studio import Check, Verdict, money
from . import costs, rules
from .day import DRIVE_EFFICIENCY, GOOD_RANGE, MOTOR_EFFICIENCY, SPELL, VARIABLE
from .design import Design, clock
from .site import NIGHT_HOURS, RESERVE, TANK_DEPTH, YEARS
from .trip import VALVE_DELAY

_PIPES, _POINT, _HAMMER = "23_pipe_systems", "24_operating_point", "27_water_hammer"
_IDLE = "No water flows, so there is nothing to judge."


def verdict(design: Design) -> Verdict:
    checks = []
    for name, (judge, lectures) in _CHECKS.items():
        passed, summary, *working = judge(design) if design.delivers or judge is _demand else (False, _IDLE)
        checks.append(Check(name, bool(passed), summary, working, lectures))
    cost, built = design.cost, sum(design.capital.values())
    if cost is None:
        return Verdict(None, checks, [("Lifetime cost", "–"), ("Capital", money(built))])
    prices, (night, day), station = design.prices, design.energy, design.station
    figures = [
        ("Lifetime cost", money(cost)),
        ("Capital", money(built)),
        ("Energy, discounted", money(design.discounted["night"] + design.discounted["day"])),
        ("Electricity a day", f"{readable(night + day)} kWh"),
        ("For each m³", f"{readable((night + day) / station.site.daily_volume)} kWh"),
    ]
    bill, annuity = 365 * costs.daily_bill(prices, night, day), costs.annuity(prices["discount_rate"])
    drives = f" and drives of {DRIVE_EFFICIENCY:.0%}" * (station.control == VARIABLE)
    working = [
        "Capital: "
        + " + ".join(f"{name} {money(part)}" for name, part in design.capital.items())
        + f" = {money(built)}.",
        f"With motors of {MOTOR_EFFICIENCY:.0%}{drives}, a year's electricity is 365 × ({readable(night)} kWh × "
        f"{prices['price_night']:g} + {readable(day)} kWh × {prices['price_day']:g}) = {money(float(bill))}.",
        f"Over {YEARS} years at {prices['discount_rate']:g}%, with upkeep: {money(built)} + {annuity:.2f} × "
        f"({money(float(bill))} + {money(design.discounted['upkeep'] / annuity)}) = {money(cost)}.",
    ]
    return Verdict(cost, checks, figures, working)


Finding = tuple[bool | np.bool_, str, *tuple[str, ...]]  # whether it passes, the summary, and the working


def _litres(flow: float) -> str:
    return f"{readable(1e3 * float(flow))} L/s"


def _pumps(count: int) -> str:
    return f"{count} pump{'s' * (count != 1)}"


def _demand(design: Design) -> Finding:
    day, running, station = design.day, design.running, design.station
    site, lowest, short = station.site, running.lowest_level[0], running.short[0]
    rates = [
        share * site.mean_flow * 24 / hours
        for share, hours in ((design.night, NIGHT_HOURS), (1 - design.night, 24 - NIGHT_HOURS))
    ]
    asked = f"The pumps must average {_litres(rates[0])} at night and {_litres(rates[1])} by day."
    if not design.delivers:
        shut_off = station.pump.head[0]
        if shut_off > site.tank_floor + TANK_DEPTH:
            return False, "The pumps give only a trickle in this main.", asked
        return (
            False,
            f"The pumps give {shut_off:.1f} m at shut-off, but a full tank is {site.tank_floor + TANK_DEPTH:g} m up.",
            asked,
        )
    most = f"Against a full tank, {_pumps(station.count)} can give {_litres(float(station.flat_out(station.count, TANK_DEPTH)))}."
    if short >= rules.SHORTFALL * site.daily_volume:
        by_day = day.short[0, NIGHT_HOURS // SPELL :].sum()
        when = "at night" if by_day < 0.01 * short else "by day" if by_day > 0.99 * short else "by night and day"
        return False, f"Flat out, the pumps fall {readable(short)} m³ short {when}.", f"{asked} {most}"
    at = clock(day.hours[0, day.levels[0].argmin()])
    fall = f"The tank falls to {lowest:.2f} m at {at}" if lowest > 0 else f"The tank is dry at {at}"
    used = f"From its highest it gives up {readable((TANK_DEPTH - lowest) * site.tank_area)} m³." * bool(lowest > 0)
    return running.passes["demand"][0], f"{fall}, and must keep {RESERVE:g} m.", f"{asked} {most} {used}".strip()


def _npsh(design: Design) -> Finding:
    day, running, station = design.day, design.running, design.station
    margins = np.where(day.on, running.npsh_available - running.npsh_required, np.inf)[0]
    if np.isnan(margins).any():
        return (
            False,
            "The pump's file does not give the NPSH that it requires at this flow, so it cannot be shown to be safe.",
        )
    step = margins.argmin()
    each, offered = day.duty[0, step] * day.speed[0, step], running.npsh_available[0, step]
    loss, lift = float(station.pump.suction_loss(each)), station.site.suction_lift
    return (
        running.passes["npsh"][0],
        f"The least margin is {_signed(margins[step])} m, and must be at least {rules.NPSH_MARGIN:g} m.",
        f"With {_litres(each)} in a {1e3 * station.pump.suction_bore:.0f} mm suction line, "
        f"NPSH_{{A}} = (p_{{0}} − p_{{v}})/ρg − h_{{s}} "
        f"− h_{{L}} = {offered + loss + lift:.2f} {'−' if lift >= 0 else '+'} {abs(lift):g} − {loss:.2f} = {_signed(offered)} m. "
        f"The pump requires {running.npsh_required[0, step]:.2f} m.",
    )


def _signed(metres: float) -> str:
    return f"{metres:.2f}".replace("-", "−")


def _efficiency(design: Design) -> Finding:
    day, running, pump = design.day, design.running, design.station.pump
    least, most = (f"{duty[0] / pump.best_flow:.1%}" for duty in running.duties)
    shares = least if least == most else f"{least} to {most}"
    low, high = GOOD_RANGE
    beyond = " That is beyond the flows that its file gives." * (not running.known[0])
    speeds = f"{day.least(day.speed)[0]:.0%} to {day.most(day.speed)[0]:.0%} of full speed"
    slowed = f" It turns at {speeds}, and its best flow falls in step." * (design.station.control == VARIABLE)
    each = day.duty * day.speed
    return (
        running.passes["efficiency"][0],
        f"Each pump runs at {shares} of its best flow, and must stay within {low:.0%} to {high:.0%}.{beyond}",
        f"It gives {_litres(day.least(each)[0])} to {_litres(day.most(each)[0])}, and is best at {_litres(pump.best_flow)} "
        f"and {readable(float(pump.head_at(pump.best_flow)))} m.{slowed}",
    )


def _speed(design: Design) -> Finding:
    speed, main, (low, high) = design.running.speed[0], design.station.main, rules.PIPE_SPEEDS
    return (
        design.running.passes["speed"][0],
        f"The water reaches {speed:.2f} m/s. It needs {low:g} to sweep out air and silt, and must stay under {high:g}.",
        f"The bore is {1e3 * main.outside:.0f} − 2 × {1e3 * main.wall:.1f} = {1e3 * main.bore:.1f} mm, so V = Q/A = "
        f"{readable(speed * main.area)}/{readable(main.area)} = {speed:.2f} m/s. "
        f"That loses {readable(float(main.loss(speed * main.area)))} m.",
    )


def _summit(design: Design) -> Finding:
    day, site, heads = design.day, design.station.site, design.running.summit_heads[0]
    step = int(heads.argmin())
    end = step + int(day.levels[0, step : step + 2].argmin())
    surface = site.tank_floor + day.levels[0, end]
    return (
        design.running.passes["summit"][0],
        f"The least pressure head there is {heads[step]:.2f} m, and must be {rules.SUMMIT_HEAD:g} m to hold the air valve shut.",
        f"At {clock(day.hours[0, end])}, the tank's surface + the loss beyond the summit − its height = {surface:.2f} + "
        f"{abs(heads[step] + site.summit - surface):.2f} − {site.summit:g} = {heads[step]:.2f} m.",
    )


def _vacuum(design: Design) -> Finding:
    surge = design.surge
    assert surge
    trip, at = surge.trip, surge.worst
    where = "at the summit" if surge.along[at] == design.station.site.summit_at else f"{surge.along[at]:.0f} m along"
    limit = f"{rules.DEEPEST_VACUUM:g} m of vacuum is allowed"
    if surge.parts:
        summary = f"The column parts {where}. Only {limit}: slow the run-down, or the water."
    else:
        summary = (
            f"The deepest vacuum is {surge.vacuum:.2f} m, {where}; {limit}."
            if surge.vacuum > 0
            else f"The pressure stays above the atmosphere's; {limit}."
        )
    return (
        not surge.parts and surge.vacuum <= rules.DEEPEST_VACUUM,
        summary,
        f"From V = {trip.velocity:.2f} m/s, with a = {trip.wave_speed:.0f} m/s, a sudden stop would drop the head by aV/g = "
        f"{trip.wave_speed * trip.velocity / GRAVITY:.1f} m. Here T_{{m}} = {trip.run_down_time:.1f} s "
        f"and 2L/a = {trip.critical_time:.1f} s."
        + f" The waves take the head {where} down to {surge.lowest[at]:.1f} m, where the main is at {surge.ground[at]:.1f} m."
        * (not surge.parts),
    )


def _class(design: Design) -> Finding:
    surge = design.surge
    assert surge
    steady, rated = design.running.pressure_head[0], rules.rated_head(design.station)
    holds = f"PN {design.station.main.rated / 1e5:g} holds {rated:.1f} m"
    running = f"Running, the pressure head at the pumps reaches {steady:.1f} m."
    if surge.parts:
        unknown = "A parted column rejoins with an unknown blow."
        return (
            False,
            f"{unknown} Mend the downsurge first." if steady <= rated else f"{running[:-1]}, but {holds}.",
            running,
        )
    return (
        design.running.passes["pressure"][0] and surge.pressure_head <= rated,
        f"The greatest pressure head is {max(steady, surge.pressure_head):.1f} m, and {holds}.",
        f"{running} After a trip, with a check valve that shuts in {VALVE_DELAY:g} s, "
        f"the rebound reaches {surge.pressure_head:.1f} m.",
    )


def _outage(design: Design) -> Finding:
    site, out = design.station.site, rules.outage(design.station)
    if not out.running:
        return False, "There is no other pump."
    mean = _litres(site.mean_flow)
    gives = f"{_pumps(out.running)} can give {_litres(out.flow)} against a full tank, and the town's mean is {mean}."
    if out.drawn_down == np.inf:
        return False, gives
    holds = f"the tank gives up {readable(out.drawn_down)} of its {site.tank_volume:g} m³"
    if np.isnan(out.npsh_margin):
        return False, "The pump's file does not give the NPSH that it would then require.", gives
    return (
        out.passed,
        f"With {_pumps(out.running)} running, {holds}, and the NPSH margin is {_signed(out.npsh_margin)} m.",
        gives,
    )


_CHECKS = {
    "Demand": (_demand, [_POINT]),
    "NPSH": (_npsh, ["26_cavitation"]),
    "Best efficiency": (_efficiency, ["21_pump_curves", _POINT]),
    "Pipe speed": (_speed, [_PIPES]),
    "Summit": (_summit, [_PIPES]),
    "Downsurge": (_vacuum, [_HAMMER]),
    "Pipe class": (_class, [_HAMMER]),
    "One pump out": (_outage, ["25_series_parallel"]),
}
