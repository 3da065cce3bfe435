"""What must follow from the balances alone. Expected values are derived here, or come from SciPy."""

from math import pi, sqrt

import numpy as np
import pytest
from scipy.integrate import solve_ivp

from fluidlib.workbench import Circuit, CircuitError
from fluidlib.workbench._parts.base import VAPOUR, VOID_PER_PASCAL
from tools.stiff import by_scipy, machine

from .wired import BAR, LPM, any_circuit

A, RING, Q = pi / 4 * 0.063**2, pi / 4 * (0.063**2 - 0.036**2), 20 * LPM
PER_AREA = 0.62 * sqrt(2 / 870)


def wired(wiring, *, ideal=True, **parts):
    """With pump P and relief valve R, at their usual 20 L/min and 100 bar, unless they are given."""
    circuit = Circuit(ideal=ideal)
    for name, given in ({"P": "pump", "R": "relief valve"} | parts).items():
        kind, figures = (given, {}) if isinstance(given, str) else given
        circuit.add(kind, name, **figures)
    for ports in f"tank P.in R.out, P.out R.in, {wiring}".strip(", ").split(","):
        circuit.join(*ports.split())
    return circuit


def cylinder(**figures):
    return "cylinder", figures


def close(expected, within=0.005):
    return pytest.approx(expected, rel=within)


def test_the_lighter_load_moves_first():
    run = wired(
        "P.out Heavy.cap Light.cap, tank Heavy.rod Light.rod", Heavy=cylinder(load=15e3), Light=cylinder(load=5e3)
    ).run(9)
    assert run.time_to("Light", 0.4) == close(A * 0.4 / Q, 0.01) and run.position("Heavy", at=3.6) == 0
    assert run.pressure("P.out", at=[2, 5, 8.5]) == close([5e3 / A, 15e3 / A, 100 * BAR])


def test_cylinders_in_series():
    run = wired("P.out C.cap, C.rod D.cap, D.rod tank", C=cylinder(load=8e3), D=cylinder(load=6e3)).run(1)
    assert run.speed("D")[-1] == close(Q / A * RING / A)
    assert run.pressure("P.out")[-1] == close((8e3 + 6e3 / A * RING) / A)


def test_an_intensifier():
    """A large piston's rod end, blocked, holds the pump's pressure times the ratio of the areas, and the weight's."""
    run = wired("P.out C.cap, C.rod X", C=cylinder(load=0, weight=-5e3), X="plug").run(1)
    assert run.pressure("C.rod")[-1] == close((100 * BAR * A + 5e3) / RING)


def test_a_load_on_trapped_oil_sinks_only_by_a_leak():
    def held(**more):
        return wired("C.cap X, C.rod tank", C=cylinder(weight=20e3, start=0.3, **more), X="plug").run(10)

    run, pressure = held(), 20e3 / A
    assert run.pressure("C.cap") == close(pressure) and run.position("C") == close(0.3, 1e-6)
    assert held(leakage=0.1 * LPM).speed("C")[-1] == close(-0.1 * LPM * pressure / (100 * BAR) / A)


def test_a_runaway_falls_as_gravity_says_and_its_void_must_then_be_filled():
    run = wired("P.out C.cap, C.rod tank", C=cylinder(load=0, weight=-10e3)).run(5)
    falling = (10e3 + VAPOUR * A) / (10e3 / 9.81)
    assert run.position("C", at=0.26) == close(falling * 0.26**2 / 2, 0.02)
    assert run.speed("C", at=0.24) - run.speed("C", at=0.14) == close(falling * 0.1)
    assert run.pressure("C.cap", at=[0.2, 3.6]) == close(-BAR, 0.01)
    assert run.time[run.pressure("C.cap") > 90 * BAR][0] == close(A * 0.4 / Q, 0.02)


def test_a_starved_pump_gives_only_what_it_can_draw():
    circuit = Circuit(ideal=True)
    circuit.add("pump", "P")
    circuit.add("throttle", "F", area=10e-6)
    circuit.join("F.out", "P.in")
    circuit.join("tank", "F.in", "P.out")
    run = circuit.run(10)
    assert -run.flow("P.out")[-1] == close(PER_AREA * 10e-6 * sqrt(BAR), 0.01) and "cavitates" in run.sentence


def test_a_compensated_pump_holds_its_setting_and_wastes_nothing():
    parts = dict(
        P=("compensated pump", dict(setting=80 * BAR)), F=("throttle", dict(area=1e-6)), C=cylinder(stroke=0.05)
    )
    run = wired("P.out F.in, F.out C.cap, C.rod tank", **parts).run(5)
    assert run.pressure("P.out", at=[1, 5]) == close(80 * BAR)
    assert -run.flow("P.out", at=1) == close(PER_AREA * 1e-6 * sqrt(80 * BAR - 5e3 / A))
    assert abs(run.pump_power(at=5)) < 1 and "holds 80 bar" in run.sentence


def test_an_accumulator_empties_through_a_throttle_as_scipy_says():
    circuit = Circuit()
    circuit.add("accumulator", "A", start_pressure=200 * BAR)
    circuit.add("throttle", "F", area=10e-6)
    circuit.join("A", "F.in")
    circuit.join("F.out", "tank")
    run, full = circuit.run(3), 4e-3 * (1 - (51.01325 / 201.01325) ** (1 / 1.4))

    def rate(_, oil):
        return -PER_AREA * 10e-6 * np.sqrt(51.01325 * BAR * (4e-3 / (4e-3 - oil)) ** 1.4 - 1.01325 * BAR)

    expected = solve_ivp(rate, (0, 2), [full], t_eval=[0.5, 1, 2], rtol=1e-9, atol=1e-12).y[0]
    assert run.oil_volume("A", at=[0.5, 1, 2]) == pytest.approx(expected, abs=0.005 * full)


def test_an_unloading_valve_with_a_differential_cuts_a_pump_out_and_in():
    parts = dict(U=("unloading valve", dict(setting=80 * BAR, differential=0.2)), K="check valve", A="accumulator")
    run = wired(
        "P.out K.in U.in, K.out A U.pilot F.in, tank U.out F.out", F=("flow valve", dict(flow=4 * LPM)), **parts
    ).run(40)
    later = run.time > 6
    assert (run.pressure("A")[later].min(), run.pressure("A")[later].max()) == close((64 * BAR, 80 * BAR))
    cuts = np.flatnonzero(np.diff((run.pressure("P.out") > 10 * BAR).astype(int)) < 0)
    assert np.mean(run.pressure("P.out")[cuts[0] : cuts[-1]] > 10 * BAR) == close(4 / 20, 0.03)


def test_a_pilot_check_opens_at_its_ratio():
    def lowered(pilot):
        ram = "single-acting cylinder", dict(weight=90 * BAR * A, spring_force=0, start=0.3)
        parts = dict(R=("relief valve", dict(setting=pilot)), K="pilot check valve", V="3/2 valve", C=ram)
        circuit = wired("P.out V.P, V.A K.pilot, K.out C.cap, tank K.in V.T", **parts)
        circuit.shift("V", "a", at=1)
        return circuit.run(2).position("C")[-1] < 0.29

    assert not lowered(29.5 * BAR) and lowered(30.5 * BAR)


@pytest.mark.parametrize("ideal", [True, False])
def test_a_pilot_check_on_a_rod_end_must_open_against_what_its_own_pilot_adds(ideal):
    """3 p = (W + p A)/a gives 39.6 bar."""

    def lowered(pilot):
        parts = dict(R=("relief valve", dict(setting=pilot, override=0)), K="pilot check valve")
        circuit = wired(
            "P.out C.cap K.pilot, K.out C.rod, K.in tank",
            ideal=ideal,
            C=cylinder(load=0, weight=-60 * BAR * RING),
            **parts,
        )
        circuit.change("P", flow=2 * LPM)  # so gently that the load does not bounce
        return circuit.run(2).position("C")[-1] > 0.01

    assert not lowered(33 * BAR) and lowered(41 * BAR)


def test_oil_gives_as_its_bulk_modulus_says():
    run = wired("P.out C.cap, C.rod tank", C=cylinder(start=0.4), P=("pump", dict(flow=LPM))).run(0.4)
    assert run.pressure("C.cap")[-1] == close(1.4e9 * LPM * 0.4 / (A * 0.4 + 3 * 25e-6))


def test_valves_shift_by_marks_so_that_a_cycle_runs_by_itself():
    """A+ B+ A− B−, on the pump's whole flow."""
    parts = dict(V="4/3 valve", W="4/3 valve", C=cylinder(stroke=0.1), D=cylinder(stroke=0.2))
    circuit = wired("P.out V.P W.P, tank V.T W.T, V.A C.cap, V.B C.rod, W.A D.cap, W.B D.rod", **parts)
    circuit.shift("V", "a", when="D", below=0)
    circuit.shift("W", "a", when="C", above=0.1)
    circuit.shift("V", "b", when="D", above=0.2)
    circuit.shift("W", "b", when="C", below=0, delay=0.5)
    circuit.shift("W", "rest", at=0.01)
    run, period = circuit.run(16), 0.3 * (A + RING) / Q + 0.5
    assert run.time_to("D", 0.1, after=10) - run.time_to("D", 0.1) == close(2 * period, 0.01)


def test_a_valve_shifts_by_a_gauge_and_by_its_pilot():
    parts = dict(
        V=("4/2 valve", dict(pilot="with a detent")),
        W="3/2 valve",
        C=cylinder(stroke=0.1),
        G="gauge",
        S=("sequence valve", dict(setting=60 * BAR)),
    )
    circuit = wired("P.out V.P W.P, V.A C.cap S.in G, V.B C.rod, W.A V.X, S.out V.Y, tank V.T W.T", **parts)
    circuit.shift("W", "a", at=0.5)
    circuit.shift("W", "rest", when="G", above=10 * BAR)
    run = circuit.run(3)
    assert run.position("C", at=0.48) == 0
    assert run.time_to("C", 0, after=1) == close(0.5 + 0.1 * (A + RING) / Q, 0.03)


def test_a_machine_of_thirty_parts_agrees_with_a_stiff_integration():
    run = machine().run(12)
    expected = by_scipy(machine(), run.time[1:], tolerance=1e-4)
    for name in ("Clamp", "Drill", "Lift"):
        assert run.position(name)[1:] == pytest.approx(expected[name], abs=0.01 * expected[name].max())
    assert run.speed_rpm("Conveyor").sum() * 0.02 * pi / 30 == close(expected["Conveyor"][-1])
    for port in ("G.port", "Large.out", "D.out", "Drill.cap"):  # but for the instants of a shift or a stop
        assert np.percentile(np.abs(run.pressure(port)[1:] - expected[port]), 90) < 0.01 * expected[port].max(), port
    aloft = expected["Lift"] > 0.01  # on its stop, the oil under it may have any pressure
    assert np.percentile(np.abs(run.pressure("Lift.cap")[1:] / expected["Lift.cap"] - 1)[aloft], 90) < 0.01


def assert_conserved(circuit):
    run, parts = circuit.run(2.5), {name: circuit._built(name) for name in circuit._parts}
    network, step = run._network, 0.02
    assert np.isfinite(run._pressures).all() and run.lowest_pressure().min() > -1.02 * BAR

    # Oil: what each junction is given is squeezed into it or fills its void, and a piston sweeps what it is given.
    for junction in range(network.tank):
        ports = [port for port, at in network.junction.items() if at == junction]
        given = -step * run._flows[:, [port in ports for port in network.active_ports]].sum()
        pressure = run.pressure(ports[0])
        room = 25e-6 * len(ports) + sum(
            pi / 4 * p.bore**2 * p.stroke for p in network.parts_at(junction) if "cylinder" in p.kind
        )
        void = VOID_PER_PASCAL * max(VAPOUR - pressure[-1], 0)
        assert abs(given + void) <= room * (np.abs(np.diff(pressure)).sum() + BAR) / 1.4e9 + 1e-7
        if not any("cylinder" in part.kind for part in network.parts_at(junction)):
            assert given + void == pytest.approx(25e-6 * len(ports) * (pressure[-1] - pressure[0]) / 1.4e9, abs=1e-8)

    # Energy: no valve gives any, and no load gets more than the oil has given it.
    for name, part in parts.items():
        taken = step * np.cumsum(run.power(name))
        slack = 0.5 + 1e-3 * np.abs(taken).max()
        if part.use in ("valves", "relief") and hasattr(part, "flows") and part.kind != "reducing valve":
            assert run.power(name).min() > -1e-6, name
        elif "cylinder" in part.kind:
            x = run.position(name)
            assert step * run._flows[:, network.active_ports.index(f"{name}.cap")].sum() == pytest.approx(
                pi / 4 * part.bore**2 * (x[-1] - x[0]), abs=1e-9
            )
            stored = (part.weight + part.spring_force) * (x - x[0]) + part.spring_rate * (x**2 - x[0] ** 2) / 2
            assert (taken > stored + part.load * np.cumsum(np.diff(x, prepend=x[0]).clip(0)) - slack).all(), name
        elif part.kind == "motor":
            turned = step * run.speed_rpm(name) * pi / 30
            assert (taken > np.cumsum(part.weight * turned + part.load * np.abs(turned)) - slack).all(), name
        elif part.kind == "accumulator":
            oil, gas = run.oil_volume(name), (part.precharge + 101_325) * part.size**1.4
            stored = gas / 0.4 * ((part.size - oil) ** -0.4 - (part.size - oil[0]) ** -0.4) - 101_325 * (oil - oil[0])
            assert (taken > stored - slack).all(), name
            assert taken[-1] == pytest.approx(stored[-1], abs=slack + 0.03 * step * np.abs(run.power(name)).sum())


@pytest.mark.parametrize(
    "seeds", [range(60), pytest.param(range(60, 1500), marks=pytest.mark.everywhere)], ids=["some", "many"]
)
def test_a_circuit_wired_by_chance_conserves_oil_and_energy_or_is_refused_with_a_reason(seeds):
    refused = 0
    for seed in seeds:
        circuit = any_circuit(seed)
        try:
            assert_conserved(circuit)
        except CircuitError as error:
            refused += 1
            assert error.parts and all(name in circuit._parts for name in error.parts) and error.parts[0] in str(error)
        except AssertionError as error:
            raise AssertionError(f"seed {seed}: {error}") from error
    assert refused < len(seeds) / 4
