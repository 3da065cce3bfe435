"""The pumping studio's physics, against EPANET, the lectures' own models, and sums that are written apart here."""

import json
from dataclasses import replace
from itertools import product

import numpy as np
import pytest
from epanet import toolkit as en

from fluidlib import InputError, matching, npsh, pipes, water, water_hammer
from fluidlib.pump_curves import PumpCurve
from fluidlib.pump_performance import EXAMPLE_PUMP
from fluidlib.workshops._pumping import checks, costs, rules
from fluidlib.workshops._pumping.catalogue import Pump, listed_main, listed_pump
from fluidlib.workshops._pumping.day import Station
from fluidlib.workshops._pumping.design import Design
from fluidlib.workshops._pumping.own_pump import pump_from, table_of
from fluidlib.workshops._pumping.site import Site

SITE = Site(
    daily_volume=4000, peakiness=1, tank_volume=2200, tank_floor=60, length=2000, summit_at=1750, summit=50,
    suction_lift=1, altitude=500, celsius=20,
)  # fmt: skip
PRICES = dict(
    price_day=0.2, price_night=0.08, price_pipe=5, price_laying=100, price_pump=30_000, price_drive=100,
    price_flywheel=20, discount_rate=5,
)  # fmt: skip


def design(
    control="On-off", pump="320 mm", stages=2, count=3, night=0.44, size="355 mm", rating="PN 12.5", flywheel=30, **site
):
    site = replace(SITE, **site)
    pump = listed_pump(pump) if isinstance(pump, str) else pump
    station = Station(site, pump.staged(stages), count, listed_main(size, rating, site.length), control)
    return Design(station, night, flywheel, PRICES)


def failed(made):
    return {check.name for check in checks.verdict(made).failed}


def epanet_day(made, folder):
    """EPANET is told only the plant and what is switched when. It finds the flows, the levels and the power.

    It gives the water pumped in m³, the electricity by night and by day in kWh, and the tank's level at each hour.
    """
    station, day = made.station, made.day
    site, pump, count = station.site, station.pump, station.count
    falling = np.flatnonzero((pump.flow > pump.flow[pump.head.argmax()]) & (pump.flow < 1.9 * pump.best_flow))[::4]
    efficiency = 981e3 * pump.flow * pump.head / pump.power
    suction = 3 + 0.02 * 10 / pump.suction_bore
    numbers, controls = range(count), []
    for step in np.flatnonzero(day.lengths[0] > 1e-6):
        when = f"AT TIME {day.hours[0, step]:.6f}"
        for n in numbers:
            controls.append(f"LINK P{n} {day.speed[0, step] if n < day.running[0, step] else 'CLOSED'} {when}")
        controls.append(f"LINK V {1e3 * day.flow[0, step] if station.control == 'Throttle' else 'OPEN'} {when}")
    sections = dict(
        JUNCTIONS=[*(f"S{n} 0" for n in numbers), "A 0", "B 0", f"Town 0 {1e3 * site.mean_flow} Rhythm"],
        RESERVOIRS=["Sump 0"],
        TANKS=[f"Tank {site.tank_floor} {day.levels[0, 0]} 0 9 {(4 * site.tank_volume / 5 / np.pi) ** 0.5}"],
        PIPES=[
            *(f"L{n} Sump S{n} 0.001 {1e3 * pump.suction_bore} 0.001 {suction}" for n in numbers),
            f"Main B Tank {site.length} {1e3 * station.main.bore} 0.0015 10",
            "Out Tank Town 1 1000 0.001",
        ],
        PUMPS=[f"P{n} S{n} A HEAD H" for n in numbers],
        VALVES=["V A B 1000 FCV 1000"],
        PATTERNS=[f"Rhythm {share}" for share in site.demand / site.mean_flow],
        CURVES=[
            f"{name} {1e3 * pump.flow[at]} {y[at]}"
            for name, y in dict(H=pump.head, E=efficiency).items()
            for at in falling
        ],
        ENERGY=[f"PUMP P{n} EFFIC E" for n in numbers],
        CONTROLS=controls,
        TIMES=["DURATION 24", "HYDRAULIC TIMESTEP 0:05", "PATTERN TIMESTEP 1:00"],
        OPTIONS=["UNITS LPS", "HEADLOSS D-W", "ACCURACY 1e-6"],
    )
    (path := folder / "day.inp").write_text(
        "".join(f"[{name}]\n" + "\n".join(rows) + "\n" for name, rows in sections.items())
    )
    project = en.createproject()
    en.open(project, str(path), str(folder / "day.rpt"), "")
    en.openH(project)
    en.initH(project, 0)
    pumped, energy, levels, step = 0, [0, 0], [], 1
    while step:
        now = en.runH(project)
        flow = en.getlinkvalue(project, en.getlinkindex(project, "Main"), en.FLOW)
        shaft = sum(en.getlinkvalue(project, en.getlinkindex(project, f"P{n}"), en.ENERGY) for n in numbers)
        if now % 3600 == 0:
            levels.append(en.getnodevalue(project, en.getnodeindex(project, "Tank"), en.HEAD) - site.tank_floor)
        step = en.nextH(project)
        pumped += flow * step / 1e3
        energy[now >= 8 * 3600] += shaft * step / 3600 / 0.93 / (0.97 if station.control == "Variable speed" else 1)
    en.close(project)
    en.deleteproject(project)
    return pumped, energy, levels


def agrees_with_epanet(made, folder):
    pumped, energy, levels = epanet_day(made, folder)
    assert pumped == pytest.approx(made.station.site.daily_volume, rel=0.01)
    assert made.energy == pytest.approx(energy, rel=0.01)
    assert [made.at(hour).level for hour in range(25)] == pytest.approx(levels, abs=0.05)  # 1% of the tank


@pytest.mark.parametrize(
    "choices",
    [
        dict(),
        dict(pump="265 mm", stages=4, count=4, size="225 mm", night=0.5),
        dict(control="Throttle", stages=3, night=0.36),
        dict(control="Throttle", pump="250 mm", stages=4, count=4, night=0.5),
        dict(control="Variable speed", pump="340 mm", count=2),
        dict(control="Variable speed", pump="265 mm", stages=4, size="250 mm", night=0.54),
    ],
    ids=str,
)
def test_a_day_agrees_with_epanet(choices, tmp_path):
    agrees_with_epanet(design(**choices), tmp_path)


@pytest.mark.parametrize("control", ["On-off", "Throttle", "Variable speed"])
def test_each_duty_is_where_the_operating_point_lecture_puts_it(control):
    made = design(control, stages=3, size="250 mm")
    flows = np.linspace(0, 0.1, 401)
    for hours in (0.5, 8.5):
        now = made.at(hours)
        power = 3 * EXAMPLE_PUMP.shaft_power(flows)
        one = PumpCurve(flow=flows, head=3 * EXAMPLE_PUMP.head(flows), power=power)
        main = pipes.Pipe(length=2000, diameter=0.25 * (1 - 2 / 21), roughness=1.5e-6, loss_coefficient=10)
        suction = pipes.Pipe(length=10, diameter=0.15, darcy_factor=0.02, loss_coefficient=3)
        resistance = suction.head_loss(1) + main.head_loss(now.flow) / (now.flow / now.running) ** 2
        system, each = pipes.System(static_head=60 + now.level, resistance=resistance), now.flow / now.running
        find = {"Throttle": matching.throttled, "Variable speed": matching.speed_controlled}.get(control)
        point = find(one, system, flow=each) if find else matching.operating_point(one, system)
        losses = 0.93 * (0.97 if control == "Variable speed" else 1)
        found = (each, now.head, now.speed, now.power * losses / now.running)
        assert found == pytest.approx((point.flow, point.head, point.relative_speed, point.shaft_power), rel=5e-4)


def test_the_npsh_margin_is_the_cavitation_lectures():
    made = design("Throttle", stages=3, night=1 / 3)
    flow, kelvin = 4000 / 86400, 293.15
    line = npsh.Suction(
        flow=flow, diameter=0.15, lift=1, npsh_required=1.5 + 1000 * flow**2, length=10, darcy_factor=0.02,
        loss_coefficient=3, vapour_pressure=water.vapour_pressure(kelvin), density=water.density(kelvin),
        surface_pressure_abs=water.atmospheric_pressure(500),
    )  # fmt: skip
    assert made.running.npsh_margin[0] == pytest.approx(line.margin, abs=1e-3)


def test_a_class_takes_the_design_stress_at_its_pressure():
    main = listed_main("315 mm", "PN 16", 1000)
    stress = water_hammer.hoop_stress(pressure=16e5, diameter=0.315 - main.wall, wall_thickness=main.wall)
    assert stress == pytest.approx(12.5e6)


def trip_by_characteristics(made, *, friction):
    """The least and greatest pressure heads along the main, on a grid, with the flow's own friction if asked."""
    trip, site, reaches = made.surge.trip, made.station.site, 400
    along, B = np.linspace(0, site.length, reaches + 1), trip.wave_speed / 9.81
    loss = float(made.station.main.loss(trip.velocity * made.station.main.area)) * friction
    H, V = trip.lift + loss * (1 - along / site.length), np.full(reaches + 1, trip.velocity)
    start, dt, turned, least, most = H[0], along[1] / trip.wave_speed, np.inf, H.copy(), H.copy()
    for time in np.arange(dt, trip.slam_time + 3 * trip.critical_time, dt):
        drag = loss / reaches * V * np.abs(V) / trip.velocity**2
        plus, minus = (H + B * V - drag)[:-1], (H - B * V + drag)[1:]
        H[1:-1], V[1:-1] = (plus[:-1] + minus[1:]) / 2, (plus[:-1] - minus[1:]) / (2 * B)
        V[-1] = (plus[-1] - H[-1]) / B
        spare, k = start * 4 / 3 / (1 + time / trip.run_down_time) ** 2 - minus[0], start / 3 / trip.velocity**2
        V[0] = np.sign(spare) * (np.sqrt(B**2 + 4 * k * abs(spare)) - B) / (2 * k)
        turned = min(turned, time) if V[0] < 0 else turned
        V[0] = max(V[0], 0) if time >= turned + 0.1 else V[0]
        H[0] = minus[0] + B * V[0]
        least, most = np.minimum(least, H), np.maximum(most, H)
    ground = np.interp(along, *site.route)
    return (least - ground).min(), (most - ground).max()


@pytest.mark.parametrize("flywheel", [12, 30])
def test_a_trip_agrees_with_a_grid_of_characteristics(flywheel):
    made = design(flywheel=flywheel)
    least, most = trip_by_characteristics(made, friction=False)
    assert (-made.surge.vacuum, made.surge.pressure_head) == pytest.approx((least, most), abs=0.3)


def test_leaving_friction_out_of_a_trip_errs_on_the_safe_side():
    narrow = (design(pump="265 mm", stages=4, count=4, size="250 mm", flywheel=seconds) for seconds in range(60))
    made = next(each for each in narrow if "Downsurge" not in failed(each))
    least, most = trip_by_characteristics(made, friction=True)
    assert made.flywheel > 0 and least > -made.surge.vacuum and most < made.surge.pressure_head


def test_the_run_down_time_is_the_stored_energy_over_half_the_power():
    made = design("Variable speed", pump="340 mm", count=2, flywheel=10)
    now, omega = made.at(0.5), 1450 * np.pi / 30
    inertia = 10.7 * made.station.pump.rated_power / omega**2
    shaft = now.power * 0.93 * 0.97 / now.running
    assert made.surge.trip.run_down_time == pytest.approx(inertia * (now.speed * omega) ** 2 / shaft)


def test_the_cost_is_the_sum_of_its_years():
    made = design("Variable speed", pump="320 mm", stages=3, count=2, size="315 mm", flywheel=10)
    kw, wall = 3 * EXAMPLE_PUMP.shaft_power(0.05) / 1e3, 0.315 / 21
    main = 2000 * (5 * 1400 * np.pi / 4 * (0.315**2 - (0.315 - 2 * wall) ** 2) + 100 * (0.5 + 315 / 500))
    machines = 2 * (30_000 * (kw / 30) ** 0.6 * 1.2 + 100 * kw + 20 * kw * 10 / 2)
    minutes = (np.arange(1440) + 0.5) / 60
    bill = sum(made.at(hours).power / 60e3 * (0.08 if hours < 8 else 0.2) for hours in minutes)
    years = sum((365 * bill + 0.03 * machines) / 1.05**year for year in range(1, 31))
    assert made.cost == pytest.approx(main + machines + years, rel=1e-6)


@pytest.mark.parametrize(
    ("change", "failures"),
    [
        (dict(), set()),
        (dict(tank_volume=900), {"Demand"}),
        (dict(suction_lift=5), {"NPSH", "One pump out"}),
        (dict(control="Throttle", stages=3, night=0.48), {"Best efficiency"}),
        (dict(size="500 mm", daily_volume=2500), {"Pipe speed"}),
        (dict(summit=58, summit_at=1950), {"Summit"}),
        (dict(flywheel=0), {"Downsurge", "Pipe class"}),
        (dict(rating="PN 6"), {"Pipe class"}),
        (dict(count=1, daily_volume=2500, size="315 mm"), {"One pump out"}),
    ],
    ids=lambda each: "+".join(sorted(each)),
)
def test_each_check_fails_for_its_own_cause(change, failures):
    assert failed(design(**change)) == failures


def test_one_pump_out_draws_the_tank_down_by_the_hours_in_which_demand_leads():
    station = design(count=2, pump="340 mm", suction_lift=-1).station
    out, level, lowest = rules.outage(station), 0, 0
    for demand in np.tile(SITE.demand, 3):
        level = min(level + 3600 * (out.flow - demand), 0)
        lowest = min(lowest, level)
    assert out.passed and 0 < out.drawn_down == pytest.approx(-lowest)


def test_a_tank_that_is_too_small_spills_and_runs_dry_and_has_no_cost():
    made = design("Throttle", stages=3, night=0.8, count=4, tank_volume=1000)
    assert made.at(6).level == 5 and made.at(9).level < 5 and made.at(23).level == 0 and made.cost is None


def test_every_corner_gives_a_verdict_that_a_page_can_show():
    for corner in product(
        ["On-off", "Variable speed"], ["220 mm", "380 mm"], [1, 10], [1, 6], [0.1, 0.9], ["110 mm", "500 mm"]
    ):
        words = json.dumps(vars(checks.verdict(design(*corner))), default=vars, allow_nan=False)
        assert "nan" not in words.split() and "inf" not in words.split(), corner


def own(**columns):
    flow = np.linspace(0, 0.09, 10)
    given = dict(efficiency=EXAMPLE_PUMP.efficiency(flow), npsh_required=1.5 + 1000 * flow**2) | columns
    table = table_of("Mine", PumpCurve(flow=flow, head=EXAMPLE_PUMP.head(flow), **given))
    return pump_from(json.loads(json.dumps(table)))


def test_a_table_of_the_catalogues_pump_does_what_that_does():
    assert design(pump=own()).cost == pytest.approx(design().cost, rel=3e-3)
    assert failed(design(pump=own(npsh_required=None))) == {"NPSH", "One pump out"}
    with pytest.raises(InputError, match="no efficiency or shaft power"):
        own(efficiency=None)


def test_a_duty_beyond_the_files_flows_is_not_costed():
    pump = Pump.of(PumpCurve(flow=[0, 0.02, 0.04], head=[40, 39, 37], efficiency=[0, 0.6, 0.78]))
    made = design(pump=pump, tank_floor=52, summit=40)
    assert made.cost is None and made.at(0.5).power is None and "Best efficiency" in failed(made)


@pytest.mark.parametrize(
    "table",
    [
        None,
        {"format": 2},
        {"format": 1, "name": "x"},
        {"format": 1, "name": "x", "flow": [0, 1], "head": [2, 1], "efficiency": [0, 0]},
    ],
)
def test_a_damaged_table_is_refused(table):
    with pytest.raises(InputError):
        pump_from(table)


def test_every_price_counts():
    made = design("Variable speed", pump="340 mm", count=2)
    for name in costs.PRICES:
        assert replace(made, prices=PRICES | {name: 2 * PRICES[name]}).cost != made.cost, name
