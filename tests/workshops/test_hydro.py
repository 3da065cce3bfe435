"""The hydro studio's physics, briefs and search."""

import math
from collections import Counter
from dataclasses import replace
from hashlib import sha256

import numpy as np
import pytest
from fluids.friction import Colebrook
from scipy.optimize import brentq, differential_evolution

from fluidlib import InputError
from fluidlib.workshops._hydro import gauged
from fluidlib.workshops._hydro.briefs import PRICES, Site, site_of
from fluidlib.workshops._hydro.river import River
from fluidlib.workshops._hydro.scheme import Scheme
from fluidlib.workshops._hydro.search import cheapest
from fluidlib.workshops._hydro.verdict import verdict_on
from fluidlib.workshops._studio import drawn
from tools.course import NOTEBOOKS, explorers_of

DATES = np.arange("2001-01-01", "2009-01-01", dtype="datetime64[D]")
SITE = Site(gauged.FLASHY, 100, 400, altitude=0, flood=2, reserve=0.1, service=0.6, starting_time=8)
CHOICES = dict(
    kind="Francis", bypass=False, flow=4, bore=1.5, wall=0.008, units=2, jets=1, pole_pairs=4, setting=1, closing_time=6
)


def prices_of(brief):
    return {name: drawn(price.steps, "hydro", brief, name) for name, price in PRICES.items()}


def scheme(site=SITE, **choices):
    return Scheme(site, prices_of(1), **CHOICES | choices)


def record(character):
    chance, season = np.random.default_rng(3), np.sin(2 * np.pi * np.arange(len(DATES)) / 365.25)
    noise = chance.normal(size=len(DATES))
    return {
        "seasonal": np.round(0.8 + 14 * np.maximum(season, 0) ** 6 * np.exp(0.3 * noise), 1),
        "flashy": np.exp(0.5 + 0.5 * season + 1.2 * noise),
        "dries up": np.maximum(np.exp(1 + season + 0.8 * noise) - 1.5, 0),
    }[character]


def loss(flow, bore, length):
    speed = flow / (math.pi * bore**2 / 4)
    return (Colebrook(speed * bore / 1e-6, 0.045e-3 / bore, tol=-1) * length / bore + 1) * speed**2 / 19.62


def efficiency(kind, load, head):
    """RETScreen's curves, with lecture 18's peaks. The Pelton has two jets."""
    if kind == "Francis":
        speed = 600 / math.sqrt(head)
        best = 0.65 * speed**0.05
        if load < best:
            return 0.934 * (1 - 1.25 * (1 - load / best) ** (3.94 - 0.0195 * speed))
        return 0.934 * (1 - 0.0072 * speed**0.4 * ((load - best) / (1 - best)) ** 2)
    shapes = {"Pelton": (0.894, 0.664, 1.36, 6.4), "Kaplan": (0.92, 0.75, 3.5, 6), "Propeller": (0.92, 1, 1.25, 1.13)}
    peak, best, depth, power = shapes[kind]
    return peak * (1 - depth * abs(1 - load / best) ** power)


def day_by_day(flows, site, kind, flow, bore, units, setting):
    """kWh a year, with the friction factor of each day's own flow."""
    fall, least = (
        site.gross_head - setting * (kind == "Pelton"),
        dict(Pelton=0.15, Francis=0.4, Kaplan=0.25, Propeller=0.65),
    )
    rated, total = fall - loss(flow, bore, site.length), 0
    for river in flows:
        powers = [0]
        for running in range(1, units + 1):
            taken = min(river - site.reserve, running * flow / units)
            if (load := taken / (running * flow / units)) >= least[kind]:
                powers.append(
                    0.96 * efficiency(kind, load, rated) * 9.81 * taken * (fall - loss(taken, bore, site.length))
                )
        total += 24 * max(powers)
    return total * 365.25 / len(flows)


@pytest.mark.parametrize("character", ["seasonal", "flashy", "dries up"])
@pytest.mark.parametrize(
    ("kind", "flow", "bore", "units"),
    [("Pelton", 2, 0.8, 1), ("Francis", 5, 1.3, 3), ("Kaplan", 12, 2, 2), ("Propeller", 4, 1.2, 2)],
)
def test_the_years_energy_is_that_of_the_days_one_by_one(character, kind, flow, bore, units):
    flows = record(character)
    site = replace(SITE, river=River.of_record("", DATES, flows), reserve=0.37)
    choices = dict(kind=kind, flow=flow, bore=bore, units=units, setting=3)
    design, expected = scheme(site, jets=2, **choices), day_by_day(flows.tolist(), site, **choices)
    assert design.energy == pytest.approx(expected, rel=0.01)
    head = 100 - 3 * (kind == "Pelton") - loss(flow, bore, 400)
    full = 0.96 * efficiency(kind, 1, head) * 9.81 * flow * head
    assert design.capacity_factor == pytest.approx(expected / (8766 * full), rel=0.01)


@pytest.mark.parametrize(
    ("river", "figures"),
    [
        (gauged.SNOWMELT, [0.967428, 2.71842, 0.396436, 0.206713]),
        (gauged.FLASHY, [3.43089, 8.27135, 1.96802, 0.14157]),
        (gauged.SPRING_FED, [20.9698, 35.9624, 13.677, 7.84377]),
    ],
    ids=["snowmelt", "flashy", "spring-fed"],
)
def test_each_river_has_its_gauges_mean_and_percentiles(river, figures):
    """These were worked out apart, from the agency's files."""
    assert [river.mean, *river.flow_on([0.1, 0.5, 0.95])] == pytest.approx(figures, rel=5e-4)
    assert np.mean(river.monthly) == pytest.approx(river.mean, rel=0.01)
    assert River.of_data(river.data) == river


def test_a_record_gives_each_months_mean_and_must_have_every_month():
    months = np.array([date.month for date in DATES.tolist()], float)
    assert River.of_record("", DATES, months).monthly == tuple(range(1, 13))
    with pytest.raises(InputError, match="has 0 from March"):
        River.of_record("", DATES[months != 3], months[months != 3])
    with pytest.raises(InputError, match="mean flow is 0"):
        River.of_record("", DATES, 0 * months)


def test_the_cost_is_that_of_the_pages_tables():
    prices = dict(zip(PRICES, [2, 100, 5, 0.7, 300, 2, 6], strict=True))
    design, head = replace(scheme(bypass=True), prices=prices), 100 - loss(4, 1.5, 400)
    power = efficiency("Francis", 1, head) * 9.81e-3 * 2 * head
    capital = 2e6 * (9.81e-3 * 3.4309 * 100) ** 0.7 + 100e3 * 4**0.7 + 5 * 7850 * 400 * math.pi * (0.758**2 - 0.75**2)
    capital += 2 * 0.7e6 * (0.3 + 1.1 * ((1000 / 750) ** 0.4 + (750 / 3000) ** 2) * power**0.7) + 300 * (60 + 32) * 1
    assert design.capital == pytest.approx(capital, rel=1e-9)
    worth = sum((design.cost * design.energy - 0.02 * capital) / 1.06**year for year in range(1, 41))
    assert worth == pytest.approx(capital, rel=1e-9)


@pytest.mark.parametrize("bypass", [False, True])
def test_a_set_is_the_same_machine_as_in_the_lectures(bypass):
    wall = brentq(lambda wall: scheme(wall=wall).wave_speed - 1200, 0.005, 0.1)  # lecture 19 has 1200 m/s, under 100 m
    design = scheme(replace(SITE, gross_head=100 + loss(4, 1.5, 400)), wall=wall, bypass=bypass)
    power = design.shaft_power / 1e6
    chosen = explorers_of("17")["site"].move(net_head=100, power=power, speed_rpm=750).readouts
    assert (design.specific_speed, "Francis") == (
        pytest.approx(chosen["Specific speed N_{s}"].value),
        chosen["Machine"].value,
    )
    assert design.highest_setting == pytest.approx(chosen["Highest setting"].value + 101_325 / 9810 - 10.3)
    inertia = 8 * 5e6 / (500 * math.pi / 30) ** 2 / 1e3
    same = dict(kind="Francis", power=5, pole_pairs=6, inertia=inertia, length=400, velocity=design.velocity)
    tripped = explorers_of("19")["rejection"].move(**same, closing_time=6, bypass=bypass).readouts
    assert 100 * design.speed_rise == pytest.approx(tripped["Speed rise"].value)
    assert design.head_rise == pytest.approx(tripped["Head rise"].value)


def test_a_sudden_closure_gives_joukowskys_rise_and_its_stress():
    design = scheme(replace(SITE, length=2000), closing_time=1)
    rise = 4 / (math.pi * 0.75**2) / 9.81 / math.sqrt(1000 * (1 / 2.2e9 + 1.5 / (210e9 * 0.008)))
    assert (design.head_rise, design.stress) == pytest.approx((rise, 9810 * (100 - 1 + rise) * 1.5 / 0.016))


@pytest.mark.parametrize(
    ("change", "failed", "words"),
    [
        ({}, [], ""),
        (dict(pole_pairs=12), ["Specific speed"], "Turn it faster"),  # 250 × √1760/98.7^1.25 = 34
        (
            dict(kind="Kaplan", pole_pairs=1, closing_time=4.8),
            ["Specific speed", "Cavitation and setting"],
            "2 to 80 m",
        ),
        (dict(kind="Pelton", jets=2, pole_pairs=11, setting=3, closing_time=5), ["Specific speed"], "jets across"),
        (dict(setting=6.5), ["Cavitation and setting"], "cavitates above 5.7"),  # 10.09 − 0.625 × (101/380.78)² × 98.7
        (dict(setting=-8.1), ["Cavitation and setting"], "as deep as can be dug"),
        (
            dict(kind="Pelton", jets=4, pole_pairs=12, setting=2.9, closing_time=5),
            ["Cavitation and setting"],
            "must be 3 m up",
        ),
        (dict(units=1, pole_pairs=6), ["Part load"], "smaller sets"),  # 1.7 m³/s is passed on 55% of the days
        (dict(closing_time=12), ["Speed rise"], "Close faster"),
        (dict(closing_time=3, wall=0.012), ["Water hammer"], "Close more slowly"),  # even LV/gt is 31 m
        (dict(closing_time=3, bypass=True), [], ""),
        (dict(wall=0.005), ["Wall stress"], "160 is allowed"),  # 146 MPa before any rise
        (dict(wall=0.0066), ["Wall stress"], "keep its shape"),
    ],
)
def test_each_check_fails_for_its_own_cause(change, failed, words):
    verdict = verdict_on(scheme(**change))
    assert [check.name for check in verdict.failed] == failed
    assert all(words in check.summary for check in verdict.failed[:1])
    assert all(check.working for check in verdict.checks)
    assert all((NOTEBOOKS / f"{name}.ipynb").is_file() for check in verdict.checks for name in check.lectures)


@pytest.mark.parametrize(
    ("site", "change", "words"),
    [
        (SITE, dict(bore=0.7), "scour"),  # 10.4 m/s
        (replace(SITE, length=4000), dict(bore=0.9), "over a third"),
        (SITE, dict(kind="Pelton", setting=-1), "under water"),
        (replace(SITE, gross_head=8), dict(kind="Pelton", setting=9), "above the intake"),
    ],
)
def test_a_scheme_that_cannot_run_has_no_figures(site, change, words):
    verdict = verdict_on(scheme(site, **change))
    assert (verdict.cost, verdict.figures) == (None, [])
    assert words in next(check.summary for check in verdict.failed if check.working)


@pytest.mark.parametrize("brief", [1, 2, 5, 17, 404, 9999])
def test_a_brief_follows_from_its_number_alone(brief):
    """Briefs are handed out by number, so nothing here may ever be changed."""

    def draw(key, low, count, step):
        return low + step * (int(sha256(f"hydro|{brief}|{key}".encode()).hexdigest()[:16], 16) % count)

    river, heads, slopes, heights = [
        (gauged.SNOWMELT, (160, 73, 5), (2.5, 36, 0.1), (2000, 15, 50)),
        (gauged.FLASHY, (56, 53, 2), (2.5, 46, 0.1), (250, 21, 10)),
        (gauged.SPRING_FED, (14, 53, 0.5), (4, 41, 0.1), (150, 11, 10)),
    ][draw("river", 0, 3, 1)]
    site, head = site_of(brief), draw("head", *heads)
    assert (site.river, site.gross_head, site.altitude) == (river, head, draw("altitude", *heights))
    assert site.length == pytest.approx(head * draw("length", *slopes), abs=2.501) and site.length % 5 == 0
    assert site.reserve == pytest.approx(draw("reserve", 0.6, 9, 0.05) * river.duration[-11], rel=0.005)
    rest = [draw("flood", 1.5, 26, 0.1), draw("service", 0.5, 26, 0.01), draw("starting time", 6, 9, 0.5)]
    assert [site.flood, site.service, site.starting_time] == pytest.approx(rest)
    steps = [(2, 17, 0.1), (60, 17, 5), (3, 9, 0.5), (0.5, 9, 0.05), (150, 31, 10), (1.5, 16, 0.1), (4, 11, 0.5)]
    assert prices_of(brief) == pytest.approx(
        {name: draw(name, *each) for name, each in zip(PRICES, steps, strict=True)}
    )


def controls_of(design):
    jets = f", {design.jets} jet{'s' * (design.jets > 1)}" * (design.kind == "Pelton")
    same = {name: getattr(design, name) for name in ("flow", "bore", "pole_pairs", "setting", "closing_time", "bypass")}
    return same | dict(kind=design.kind + jets, wall=round(1e3 * design.wall, 1), sets=design.units)


@pytest.mark.parametrize("briefs", [(3, 14, 9), pytest.param(range(101, 221), marks=pytest.mark.everywhere)], ids=len)
def test_every_brief_has_its_own_best_design_within_the_controls(briefs):
    page, best = (
        explorers_of("design_hydro")["scheme"],
        {brief: cheapest(site_of(brief), prices_of(brief)) for brief in briefs},
    )
    for brief, design in best.items():
        values = controls_of(design)
        shown = page.move(brief=brief, **values).readouts
        assert (shown["Checks passed"].value, shown["Cost of a kWh"].value) == (
            "7 of 7",
            pytest.approx(100 * design.cost),
        )
        assert [
            name
            for name, value in values.items()
            if name not in ("kind", "bypass") and value in page.controls[name].ends
        ] == []
    stations = Counter((design.kind, design.units, design.pole_pairs) for design in best.values())
    assert max(stations.values()) <= len(best) / 3
    for design in list(best.values())[:12]:
        elsewhere = ((verdict_on(replace(design, site=own.site, prices=own.prices)), own) for own in best.values())
        assert sum(not verdict.failed and verdict.cost < 1.01 * own.cost for verdict, own in elsewhere) <= len(best) / 3


@pytest.mark.everywhere
@pytest.mark.parametrize("brief", [3, 14, 9])
def test_another_optimiser_finds_nothing_much_cheaper(brief):
    """It is told nothing of how the wall, the setting and the closing time follow from the rest."""
    site, prices = site_of(brief), prices_of(brief)
    best = cheapest(site, prices)

    def cost(each, bypass):
        flow, speed, *rest = each
        design = Scheme(site, prices, best.kind, bypass, flow, np.sqrt(4 * flow / (np.pi * speed)), *rest)
        return np.minimum(design.cost, 1) + sum(~passed for passed in design.passed.values())

    bounds = [
        (0.3 * site.river.mean, 4 * site.river.mean),
        (1, 7),
        (0.003, 0.03),
        (1, 6),
        (1, 6),
        (1, 12),
        (-8, 6),
        (1, 14),
    ]
    options = dict(integrality=[0, 0, 0, 1, 1, 1, 0, 0], vectorized=True, updating="deferred", polish=False, seed=1)
    found = min(
        differential_evolution(cost, bounds, (bypass,), tol=1e-4, maxiter=250, **options).fun
        for bypass in (False, True)
    )
    assert found == pytest.approx(best.cost, rel=0.005)
