"""A scheme's checks and its cost, in words, with their working."""

import numpy as np

from ... import economics
from ..._core.numbers import readable
from ...draft_tube import VAPOUR_HEAD
from ...pelton_design import JET_RATIOS
from .._studio import Check, Verdict, money
from .briefs import YEARS
from .scheme import (
    BYPASS_TIME,
    CLEARANCE,
    DEAD_TIME,
    DEEPEST,
    FITTINGS,
    GENERATOR,
    KINDS,
    MOST_HEAD_RISE,
    MOST_SPEED,
    MOST_SPEED_RISE,
    STEEL_STRESS,
    SWITCHGEAR,
    Numbers,
    Scheme,
)

Words = tuple[str, list[str]]  # the summary and the working


def n(value: Numbers, digits: int = 3) -> str:
    return readable(float(value), digits, trim=True)


def against(value: Numbers, *limits: Numbers) -> str:
    """To three figures, or as many more as it takes to tell a value from its limits."""
    return next((n(value, d) for d in range(3, 7) if all(n(value, d) != n(limit, d) for limit in limits)), n(value))


def _penstock(s: Scheme) -> Words:
    working = [
        f"V = 4Q/πD² = 4 × {n(s.flow, 4)}/(π × {n(s.bore, 4)}²) = {n(s.velocity)} m/s, and at most {n(MOST_SPEED)} is allowed.",
        f"h_{{f}} = (fL/D + ΣK) V²/2g = ({n(s.darcy_factor)} × {n(s.site.length, 5)}/{n(s.bore, 4)} + {n(FITTINGS)}) "
        f"× {n(s.velocity)}²/19.62 = {n(s.loss)} m, with f from Colebrook's equation for steel.",
    ]
    if s.fall <= 0:
        return "The jets are above the intake, so no water can reach them. Lower the setting.", working
    if s.velocity > MOST_SPEED:
        return (
            f"It would run at {against(s.velocity, MOST_SPEED)} m/s, and scour. Widen it, or take less water.",
            working,
        )
    if not s.carries:
        return "It would lose over a third of the head, so less water would give more power. Widen it.", working
    jets = f" − {n(s.setting)}" if s.fall != s.site.gross_head else ""
    working.append(
        f"H = H_{{g}}{jets and ' − H_{s}'} − h_{{f}} = {n(s.site.gross_head, 4)}{jets} − {n(s.loss)} = {n(s.net_head, 4)} m."
    )
    return (
        f"At {n(s.velocity)} m/s it loses {n(100 * s.loss / s.fall, 2)}% of the head, and a third is the limit.",
        working,
    )


def _specific_speed(s: Scheme) -> Words:
    slowest, fastest, lowest, highest = s.band
    speed, head, power = against(s.specific_speed, slowest, fastest), n(s.net_head, 4), n(s.shaft_power / 1e3, 4)
    working = [
        f"For each set, P = ηρgQH = {n(s.full_efficiency)} × 9.81 × {n(s.flow / s.units, 4)} × {head} = {power} kW, "
        f"and N = 60f/p = 3000/{n(s.pole_pairs)} = {n(s.speed_rpm, 4)} rpm.",
        f"N_{{s}} = N√P/H^1.25 = {n(s.speed_rpm, 4)} × √{power}/{head}^1.25 = {speed}. "
        f"This kind is built for net heads of {n(lowest)} to {n(highest)} m.",
    ]
    band = f"the band of {'this' if s.kind == 'Pelton' else 'a'} {s.kind}, {n(slowest)} to {n(fastest)}"
    if s.kind == "Pelton":
        wheel, ratio = s.wheel, against(s.wheel.jet_ratio, *JET_RATIOS)
        working.append(
            f"D = 60 × 0.46√(2gH)/πN = {n(wheel.wheel_diameter)} m, and d = √(4Q/πnV₁) = {n(wheel.jet_diameter)} m, "
            f"so the jet ratio is D/d = {ratio}. It must be from {JET_RATIOS[0]} to {JET_RATIOS[1]}."
        )
    if not lowest <= s.net_head <= highest:
        head = against(s.net_head, lowest, highest)
        return f"A {s.kind} is built for {n(lowest)} to {n(highest)} m of head, and this has {head}.", working
    if not slowest <= s.specific_speed <= fastest:
        cure = "Turn it faster" if s.specific_speed < slowest else "Turn it more slowly, or use more sets"
        return f"N_{{s}} = {speed} is outside {band}. {cure}.", working
    if not s.suits:
        cure = "Turn it more slowly, or add jets" if s.wheel.jet_ratio < JET_RATIOS[0] else "Turn it faster"
        return f"The wheel is {ratio} jets across, and should be {JET_RATIOS[0]} to {JET_RATIOS[1]}. {cure}.", working
    return f"N_{{s}} = {speed} is within {band}.", working


def _setting(s: Scheme) -> Words:
    if s.kind == "Pelton":
        least = s.site.flood + CLEARANCE
        working = [
            f"A Pelton wheel has no draft tube to cavitate, but must turn in air: H_{{s}} ≥ {n(s.site.flood)} m of flood "
            f"+ {CLEARANCE} m = {n(least)} m. The drop below its jets is lost."
        ]
        if s.setting <= 0:
            return f"The wheel is under water, and cannot run. Raise it to {n(least)} m.", working
        return (
            f"The jets are {n(s.setting, 6)} m above the tail water, and must be {n(least)} m up to clear a flood.",
            working,
        )
    share, critical = n(s.specific_speed / 380.78), n(s.critical_thoma_number)
    fit = f"0.625 × {share}²" if s.kind == "Francis" else f"0.28 + {share}³/7.5"
    highest = against(s.highest_setting, s.setting, -DEEPEST)
    working = [
        f"With N_{{s}}/380.78 = {share}, σ_{{c}} = {fit} = {critical}.",
        f"The highest setting is H_{{atm}} − H_{{v}} − σ_{{c}}H = {n(s.atmosphere, 4)} − {VAPOUR_HEAD} − {critical} × "
        f"{n(s.net_head, 4)} = {highest} m. No runner is dug in deeper than {DEEPEST} m.",
    ]
    if s.highest_setting < -DEEPEST:
        return (
            f"It cavitates above {highest} m, and −{DEEPEST} m is as deep as can be dug. Turn it more slowly.",
            working,
        )
    if s.setting < -DEEPEST:
        return f"The runner is at {n(s.setting, 6)} m, and −{DEEPEST} m is as deep as can be dug.", working
    return f"The runner is at {n(s.setting, 6)} m, and cavitates above {highest} m.", working


def _part_load(s: Scheme) -> Words:
    least, (running, spare), site = KINDS[s.kind].least_load, s.days, s.site
    served = against(100 * running / spare, 100 * site.service) if spare else "0"
    working = [
        f"A {s.kind} is not run below {least:.0%} of its flow, where η = {n(100 * s.efficiency_at(np.array([least]))[0])}%. "
        f"So the least is {least} × {n(s.flow, 4)}/{n(s.units)} = {n(s.least_flow)} m³/s.",
        f"The river has more than {n(site.reserve)} + {n(s.least_flow)} m³/s on {n(100 * running)}% of all days, and more "
        f"than {n(site.reserve)} m³/s on {n(100 * spare)}%. The first is {served}% of the second.",
    ]
    cure = "" if s.serves else " Use smaller sets."
    return f"It runs on {served}% of the days that have water to spare, and must on {site.service:.0%}.{cure}", working


def _way(s: Scheme) -> str:
    return "deflector" if s.kind == "Pelton" else "relief valve"


def _speed_rise(s: Scheme) -> Words:
    rise, time = against(100 * s.speed_rise, 100 * MOST_SPEED_RISE), s.site.starting_time
    inertia = time * s.shaft_power / (s.speed_rpm * np.pi / 30) ** 2
    working = [
        f"T_{{m}} = {n(time)} s, so each set has I = T_{{m}}P/ω² = {n(inertia)} kg m². "
        f"T_{{w}} = LV/gH = {n(s.site.length, 5)} × {n(s.velocity)}/(9.81 × {n(s.net_head, 4)}) = "
        f"{n(s.site.length * s.velocity / (9.81 * s.net_head))} s.",
        f"The opening y waits {DEAD_TIME} s and shuts in {n(s.closing_time, 4)} s. With v² the head over H, and runaway at "
        f"R = {KINDS[s.kind].runaway}, T_{{m}} dn/dt = yv(Rv − n)/(R − 1) is followed in time to n = {n(1 + s.speed_rise, 4)}.",
    ]
    cure = " Close faster." if s.passed["Water hammer"] or s.bypass else f" Widen the penstock, or fit a {_way(s)}."
    cure *= not s.passed["Speed rise"]
    return f"With its load lost it gains {rise}% in speed, and {MOST_SPEED_RISE:.0%} is allowed.{cure}", working


def _hammer(s: Scheme) -> Words:
    rise, stop = (
        against(100 * s.head_rise / s.net_head, 100 * MOST_HEAD_RISE),
        BYPASS_TIME if s.bypass else s.closing_time,
    )
    way = _way(s)
    working = [
        f"a = 1/√[ρ(1/K + D/Ee)] = 1/√[1000 × (1/2.2×10⁹ + {n(s.bore, 4)}/(210×10⁹ × {n(s.wall, 4)}))] = "
        f"{n(s.wave_speed)} m/s, so 2L/a = {n(2 * s.site.length / s.wave_speed)} s.",
        f"The penstock is shut in {n(stop, 4)} s{f', behind the {way}' * s.bypass}. Following the waves gives ΔH = "
        f"{n(s.head_rise)} m, which is {rise}% of H. Stopped at once, it would be aV/g = {n(s.wave_speed * s.velocity / 9.81)} m.",
    ]
    cure = " Close more slowly" if s.passed["Speed rise"] else " Widen the penstock"
    cure = " Widen the penstock." if s.bypass else f"{cure}, or fit a {way}."
    cure *= not s.passed["Water hammer"]
    return f"The head rises by {rise}%, and {MOST_HEAD_RISE:.0%} is allowed.{cure}", working


def _wall(s: Scheme) -> Words:
    stress, thinnest = against(s.stress / 1e6, STEEL_STRESS / 1e6), n(1e3 * s.thinnest_wall)
    setting = f"{'+' if s.setting < 0 else '−'} {n(abs(s.setting))}"
    working = [
        f"p = ρg(H_{{g}} − H_{{s}} + ΔH) = 9.81 × ({n(s.site.gross_head, 4)} {setting} + {n(s.head_rise)}) = "
        f"{n(s.pressure / 1e3, 4)} kPa.",
        f"σ = pD/2e = {n(s.pressure / 1e3, 4)} × {n(s.bore, 4)}/(2 × {n(1e3 * s.wall, 4)}) = {stress} MPa. "
        f"To be handled, the wall needs 3 mm + D/400 = {thinnest} mm.",
    ]
    if s.stress <= STEEL_STRESS and not s.passed["Wall stress"]:
        return f"The wall is strong enough, but a pipe of this bore needs {thinnest} mm to keep its shape.", working
    return f"The steel carries {stress} MPa, and {n(STEEL_STRESS / 1e6)} is allowed.", working


_CHECKS = {
    "Penstock": (_penstock, ["11_hydro_plant"]),
    "Specific speed": (_specific_speed, ["17_turbine_selection"]),
    "Cavitation and setting": (_setting, ["16_draft_tube"]),
    "Part load": (_part_load, ["18_turbine_characteristics"]),
    "Speed rise": (_speed_rise, ["19_governing"]),
    "Water hammer": (_hammer, ["27_water_hammer"]),
    "Wall stress": (_wall, ["27_water_hammer"]),
}


def _costing(s: Scheme) -> list[str]:
    prices, costs = s.prices, {name: money(cost) for name, cost in s.costs.items()}
    annuity = economics.annuity_factor(rate=prices["discount_rate"] / 100, years=YEARS)
    return [
        f"Weir, road and line: {n(prices['price_works'])} × {n(s.river_power / 1e6)}^0.7 = {costs['works']}. "
        f"Intake: {n(prices['price_intake'])} × {n(s.flow)}^0.7 = {costs['intake']}. "
        f"Penstock: {n(s.steel)} kg, {costs['penstock']}.",
        f"Sets: {n(s.units)} × {n(prices['price_set'])} × ({SWITCHGEAR} + {n(s.set_factor)} × {n(s.shaft_power / 1e6)}^0.7) "
        f"= {costs['sets']}. "
        f"Digging: {n(s.dug)} m³, {costs['digging']}. In all, C = {money(s.capital)}.",
        f"E = Σ {GENERATOR} ηρgQH × hours, along the flow-duration curve, is {n(s.energy / 1e3, 4)} MWh. Over {YEARS} years at "
        f"{n(prices['discount_rate'])}%, A = [1 − (1 + r)⁻ⁿ]/r = {n(annuity, 4)}.",
        f"A kWh costs C (1/A + upkeep)/E = {n(s.capital, 4)} × (1/{n(annuity, 4)} + {n(prices['upkeep'] / 100)})/"
        f"{n(s.energy, 4)} = USD {n(s.cost, 4)}.",
    ]


def verdict_on(s: Scheme) -> Verdict:
    checks, drowned = [], s.kind == "Pelton" and s.setting <= 0
    for name, (words, lectures) in _CHECKS.items():
        lectures = [*lectures, "13_pelton_design"] if (words, s.kind) == (_specific_speed, "Pelton") else lectures
        if s.runs:
            checks.append(Check(name, bool(s.passed[name]), *words(s), lectures))
        elif words is _penstock or (words is _setting and drowned):
            checks.append(Check(name, words is _penstock and bool(s.carries), *words(s), lectures))
        else:
            checks.append(Check(name, False, "This cannot be worked out until the scheme can run.", [], lectures))
    if not (s.runs and np.isfinite(s.cost)):
        return Verdict(None, checks, [])
    figures = [
        ("Cost of a kWh", f"{readable(100 * s.cost, 4)} cents"),
        ("Energy a year", f"{readable(s.energy / 1e3)} MWh"),
        ("Capacity", f"{readable(s.capacity / 1e3)} kW"),
        ("Capacity factor", f"{readable(100 * s.capacity_factor)}%"),
        ("Capital", money(s.capital)),
        ("Net head H", f"{readable(s.net_head)} m"),
        ("Speed N", f"{n(s.speed_rpm, 4)} rpm"),
    ]
    return Verdict(float(s.cost), checks, figures, _costing(s))
