"""The pumping studio's briefs, its search, and the Python of its page."""

import base64
from collections import Counter
from dataclasses import astuple
from itertools import product, takewhile

import numpy as np
import pytest

from fluidlib.workshops import PumpingStudio
from fluidlib.workshops._pumping import catalogue, checks, day, rules, search
from fluidlib.workshops._pumping.design import Design
from fluidlib.workshops._pumping.site import site_of
from tests.workshops.test_pumping import agrees_with_epanet
from tools.course import NOTEBOOKS, names_of, read

PAGE = NOTEBOOKS / "design_pumping.ipynb"
CURVE = b"Q (L/s),H (m),Efficiency (%),NPSH (m)\n0,80,0,1\n20,78,55,1.5\n40,72,78,2.5\n60,58,72,4.5\n"


@pytest.fixture(scope="module")
def page():
    names = names_of(PAGE)
    return names["studio"], names["station"]


def best_of(page, brief):
    """The search's design, set on the page's own controls."""
    studio, explorer = page
    values = explorer.values | {"brief": brief}
    pumps = {name: studio._pump(name) for name in catalogue.IMPELLERS}
    found = search.search(site_of(brief), studio._prices(values), pumps)
    assert found, brief
    return found, explorer.move(brief=brief, **found.choices)


def test_a_brief_never_changes(page):
    """These are as they were first released."""
    assert astuple(site_of(1)) == (5700, 1.05, 2280, 65, 1800, 1460, 53.5, -1, 100, 10)
    assert astuple(site_of(9999)) == (6100, 0.8, 3540, 63, 2750, 2590, 59, 1, 0, 20)
    prices = page[0]._prices(page[1].values | {"brief": 9999})
    assert list(prices.values()) == [0.22, 0.11, 8.0, 180, 42000, 160, 24, 6.0]


def test_the_search_has_just_the_pages_choices(page):
    controls = page[1].controls
    assert controls["pump"].options[:-1] == list(catalogue.IMPELLERS) and controls["control"].options == list(
        day.CONTROLS
    )
    assert controls["size"].options == list(catalogue.SIZES) and controls["rating"].options == list(catalogue.CLASSES)
    assert (controls["count"].high, controls["stages"].high) == (search.MOST_PUMPS, search.MOST_STAGES)
    for name, values in dict(night=search.NIGHTS, flywheel=search.FLYWHEELS).items():
        slider = controls[name]
        assert values.tolist() == np.arange(slider.low, slider.high + 0.01, slider.step).tolist()


def test_the_printed_catalogue_is_the_models():
    text = "\n".join(cell.source for cell in read(PAGE).cells)
    for name in catalogue.IMPELLERS:
        pump = catalogue.listed_pump(name)
        flow, head = pump.best_flow, pump.head_at(pump.best_flow)
        assert (
            f"| {name} | {1e3 * flow:.1f} | {head:.1f} | {981e3 * flow * head / pump.rated_power:.0f} | {pump.npsh_at(flow):.1f} |"
            in text
        )
    assert "| 320 mm | 50.0 | 33.0 | 80 | 4.0 |" in text  # as in the lectures


@pytest.mark.parametrize(
    "briefs", [range(2, 4), pytest.param(range(7, 10_000, 50), marks=pytest.mark.everywhere)], ids=str
)
def test_every_brief_has_its_own_best_design_away_from_the_ends(page, briefs, tmp_path):
    studio, explorer = page
    winners = []
    for brief in briefs:
        found, shown = best_of(page, brief)
        assert not shown.warning and studio.design(explorer.values).cost == pytest.approx(found.cost), brief
        for name in ("pump", "stages", "count", "night", "flywheel", "size", "rating"):
            ends = list(catalogue.IMPELLERS) if name == "pump" else explorer.controls[name].ends
            assert found.choices[name] not in (ends[0], ends[-1]), (brief, name)
        agrees_with_epanet(studio.design(explorer.values), tmp_path)
        winners.append(tuple(found.choices[name] for name in ("pump", "stages", "count", "control", "size")))
    assert Counter(winners).most_common(1)[0][1] < max(2, len(briefs) / 10)


@pytest.mark.everywhere
@pytest.mark.parametrize(("brief", "reach"), [(3, 1), (4, 1), (11, 2)])
def test_trying_every_design_near_the_best_finds_none_cheaper(page, brief, reach):
    studio, explorer = page
    found, _ = best_of(page, brief)
    site, prices, best = site_of(brief), studio._prices(explorer.values), found.choices

    def near(options, name):
        at = list(options).index(best[name])
        return list(options)[max(at - reach, 0) : at + reach + 1]

    pumps = product(near(catalogue.IMPELLERS, "pump"), near(range(1, 11), "stages"), near(range(1, 7), "count"))
    mains = product(near(catalogue.SIZES, "size"), near(catalogue.CLASSES, "rating"))
    passing = []
    for (pump, stages, count), main, control in product(pumps, mains, day.CONTROLS):
        station = day.Station(
            site, catalogue.listed_pump(pump).staged(stages), count, catalogue.listed_main(*main, site.length), control
        )
        if rules.outage(station).passed:
            nights = search.NIGHTS[
                np.all([*rules.Running(day.Day(station, search.NIGHTS / 100)).passes.values()], axis=0)
            ]
            for night in nights:
                designs = (Design(station, night / 100, seconds, prices) for seconds in search.FLYWHEELS)
                cheap = takewhile(lambda made: made.cost < 1.0001 * found.cost, designs)
                passing += [made.cost for made in cheap if not checks.verdict(made).failed]
    assert min(passing) == pytest.approx(found.cost, rel=1e-5)


def test_an_uploaded_pump_is_tried_at_once_and_goes_with_the_link():
    names = names_of(PAGE)
    studio, explorer = names["studio"], names["station"]

    def upload(name, data):
        studio.upload._answer(None, {"open": name, "base64": base64.b64encode(data).decode()}, None)
        return studio.upload._view

    assert not upload("mine.csv", CURVE)["problem"] and explorer.values["pump"] == "My own pump"
    assert studio.design(explorer.values).station.pump.head[0] == pytest.approx(3 * 80)
    refused = upload("bare.csv", b"Q (L/s),H (m)\n0,30\n10,20")
    assert "bare.csv: It has no efficiency" in refused["problem"] and refused["using"] == "mine.csv"

    other = PumpingStudio()
    other._accept(studio._data)
    other._lent = studio._data
    assert other.design(explorer.values).energy == studio.design(explorer.values).energy
