"""Each mission has two different circuits that pass, and a tempting one that fails for its own reason."""

import numpy as np
import pytest

from fluidlib import InputError
from fluidlib.workbench import Circuit, CircuitError, fault, mission
from fluidlib.workbench._faults import FAULTS
from fluidlib.workbench._jobs import JOBS

from .wired import BAR, LPM

MISSIONS = {each.name: each for each in JOBS}
FAULTY = {each.name: each for each in FAULTS}


def built(name, wiring, relief=100, shifts=(), **parts):
    """A mission's start with these parts, each a kind and figures. Junctions are cut at commas; P1 gets a relief valve."""
    circuit = MISSIONS[name].start.copy()
    for part, given in parts.items():
        kind, figures = (given, {}) if isinstance(given, str) else given
        circuit.add(kind, part, **figures)
    circuit.add("relief valve", "R", setting=relief * BAR)
    for ports in f"P1.out R.in, R.out tank, {wiring}".split(","):
        circuit.join(*ports.split())
    for valve, to, when in shifts:
        circuit.shift(valve, to, **when if isinstance(when, dict) else {"at": when})
    return circuit


def centre(name):
    return "4/3 valve", {"centre": name}


def throttle(area, check=True):
    return "throttle", {"area": area * 1e-6, "check": check}


def flow_valve(speed, area):
    return "flow valve", {"flow": speed * area}


def set_at(kind, setting, **more):
    return f"{kind} valve", {"setting": setting * BAR, **more}


def pump(flow):
    return "pump", {"flow": flow * LPM}


def out(name, place):
    return {"when": name, "above": place}


PISTON, RING = np.pi / 4 * 0.063**2, np.pi / 4 * (0.063**2 - 0.036**2)
FED = "P1.out V.P, V.T tank"
PLAIN = f"{FED}, V.A C1.cap, V.B C1.rod"
METER_IN = f"{FED}, V.A F.in, F.out C1.cap, V.B C1.rod"
METER_OUT = f"{FED}, V.A C1.cap, C1.rod F.in, F.out V.B"
DIRECT = "P1.out C1.cap, C1.rod tank"
GO = [("V", "a", 0)]
RETURN = [*GO, ("V", "rest", out("C1", 0.4))]
FEED = [*GO, ("V", "rest", out("C1", 0.3))]
REST = [*GO, ("V", "rest", 4.5), ("V", "b", 10)]
BYPASS = [*REST, ("W", "a", 4.5), ("W", "rest", 10)]
HI_LO = dict(relief=220, P1=pump(8), P2=pump(40), K="check valve")
LIFT = [*GO, ("V", "rest", out("C1", 0.3)), ("V", "b", 20)]
DRILL = "P1.out Clamp.cap {}, F.out Drill.cap, tank Clamp.rod Drill.rod"
CLAMP = "P1.out Press.cap {}, tank Press.rod Clamp.rod"
PRESS = "P1.in tank, P2.in tank, P2.out K.in {}, K.out P1.out Press.cap, Press.rod tank"
STORE = "P1.out A V.P, V.A C1.cap, C1.rod tank"
BOTH = "tank Left.rod Right.rod"

# By mission: two sound circuits; then the tempting one, and the start of the condition that it fails.
CASES = {
    "push_out": [
        dict(wiring=DIRECT, relief=70),
        dict(wiring=PLAIN, relief=65, V="4/2 valve", shifts=GO),
        dict(wiring=DIRECT), "Highest pressure",
    ],
    "out_and_back": [
        dict(wiring=PLAIN, V="4/2 valve", shifts=RETURN),
        dict(wiring=PLAIN, V=centre("closed"), shifts=[*GO, ("V", "b", 4.5)]),
        dict(wiring=f"{FED}, V.A C1.cap, C1.rod tank", V="3/2 valve", shifts=RETURN), "Home again",
    ],
    "rest_without_heat": [
        dict(wiring=PLAIN, V=centre("tandem"), shifts=REST),
        dict(wiring=f"{PLAIN}, P1.out W.P, W.A tank", V=centre("closed"), W="2/2 valve", shifts=BYPASS),
        dict(wiring=PLAIN, V=centre("closed"), shifts=REST), "The pump's mean power",
    ],
    "lift_and_hold": [
        dict(wiring=f"{FED}, V.A K.in, K.out C1.cap, V.B C1.rod K.pilot", V=centre("float"), K="pilot check valve", shifts=LIFT),
        dict(wiring=f"{FED}, V.A B.out, B.in C1.cap, V.B C1.rod", V=centre("open"), B=set_at("counterbalance", 65), shifts=LIFT),
        dict(wiring=PLAIN, V=centre("closed"), shifts=LIFT), "Its movement",
    ],
    "slow_feed": [
        dict(wiring=METER_IN, V="4/2 valve", F=throttle(1.15), shifts=FEED),
        dict(wiring=METER_OUT, V="4/2 valve", F=flow_valve(0.03, RING), shifts=FEED),
        dict(wiring=METER_IN, V="4/2 valve", F=throttle(1.15, check=False), shifts=FEED), "Time to come home",
    ],
    "steady_feed": [
        dict(wiring="P1.out F.in, F.out C1.cap, C1.rod tank", F=flow_valve(0.025, PISTON)),
        dict(wiring="P1.out C1.cap, C1.rod F.in, F.out tank", F=flow_valve(0.025, RING)),
        dict(wiring="P1.out F.in, F.out C1.cap, C1.rod tank", F=throttle(0.85)), "Speed in the work",
    ],
    "lower_gently": [
        dict(wiring="P1.out C1.cap, C1.rod B.in, B.out tank", B=set_at("counterbalance", 70)),
        dict(wiring="P1.out C1.cap, C1.rod F.in, F.out tank", relief=30, F=throttle(1.5)),
        dict(wiring="P1.out F.in, F.out C1.cap, C1.rod tank", F=throttle(2)), "Lowest pressure",
    ],
    "regenerate": [
        dict(wiring=PLAIN, V=centre("regenerative"), shifts=[("V", "b", out("C1", 0.4))]),
        dict(wiring="P1.out V.P C1.rod, V.T tank, V.A C1.cap", V="3/2 valve", shifts=RETURN),
        dict(wiring=PLAIN, V="4/2 valve", shifts=RETURN, relief=250), "Right out",
    ],
    "shuttle": [
        dict(wiring=PLAIN, V="4/2 valve", shifts=[("V", "a", {"when": "C1", "below": 0}), ("V", "rest", out("C1", 0.2))]),
        dict(wiring=PLAIN, V=("4/3 valve", {"period": 3.6}), shifts=[*GO, ("V", "b", 2.1)]),
        dict(wiring=PLAIN, V="4/2 valve", shifts=[*GO, ("V", "rest", out("C1", 0.2))]), "Whole trips",
    ],
    "clamp_then_drill": [
        dict(wiring=DRILL.format("S.in, S.out F.in"), S=set_at("sequence", 50), F=flow_valve(0.02, PISTON)),
        dict(wiring=DRILL.format("V.P, V.A F.in"), V="2/2 valve", F=flow_valve(0.02, PISTON), shifts=[("V", "a", out("Clamp", 0.1))]),
        dict(wiring=DRILL.format("F.in"), F=flow_valve(0.02, PISTON)), "The drill's travel",
    ],
    "gentle_clamp": [
        dict(wiring=CLAMP.format("D.in, D.out Clamp.cap"), D=set_at("reducing", 30)),
        dict(wiring=CLAMP.format("F.in, F.out Clamp.cap Q.in, Q.out tank"), F=throttle(1), Q=set_at("relief", 30)),
        dict(wiring=CLAMP.format("Clamp.cap Q.in, Q.out tank"), Q=set_at("relief", 30)), "The press is through",
    ],
    "keep_in_step": [
        dict(wiring="P1.out Left.cap, Left.rod Right.cap, Right.rod tank"),
        dict(
            wiring=f"P1.out F.in G.in, F.out Left.cap, G.out Right.cap, {BOTH}",
            F=flow_valve(0.04, np.pi / 4 * 0.08**2), G=flow_valve(0.04, np.pi / 4 * 0.064**2),
        ),
        dict(wiring=f"P1.out Left.cap Right.cap, {BOTH}"), "Greatest difference",
    ],
    "two_speed_press": [
        dict(wiring=PRESS.format("U.in, U.out tank, U.pilot P1.out"), **HI_LO, U=set_at("unloading", 30)),
        dict(wiring=PRESS.format("V.P, V.A tank"), **HI_LO, V="2/2 valve", shifts=[("V", "a", out("Press", 0.269))]),
        dict(wiring="P1.in tank, P1.out Press.cap, Press.rod tank", relief=220, P1=pump(48)), "The pumps' greatest power",
    ],
    "sudden_job": [
        dict(wiring=f"{STORE}, V.T tank", relief=150, V="3/2 valve", A="accumulator", shifts=[("V", "a", 20)]),
        dict(wiring=STORE, relief=90, V="2/2 valve", A=("accumulator", {"size": 0.01, "precharge": 6e6}), shifts=[("V", "a", 20)]),
        dict(wiring=STORE, V="2/2 valve", A=("accumulator", {"precharge": 120 * BAR}), shifts=[("V", "a", 20)]), "Right out",
    ],
    "brake_the_winch": [
        dict(wiring="P1.out Winch.A B.pilot, Winch.B B.in, B.out tank", B=set_at("counterbalance", 110, pilot_ratio=4)),
        dict(wiring="P1.out Winch.A, Winch.B F.in, F.out tank", F=throttle(3.6)),
        dict(wiring="P1.out Winch.A, Winch.B tank"), "Speed from 2 s on",
    ],
}  # fmt: skip


def failures(name, case):
    return [words for met, words in MISSIONS[name].judge(built(name, **case)) if not met]


@pytest.mark.parametrize("name", MISSIONS)
def test_two_different_circuits_pass_and_a_tempting_one_fails_for_its_reason(name):
    first, second, tempting, reason = CASES[name]
    assert failures(name, first) == failures(name, second) == []
    assert any(words.startswith(reason) for words in failures(name, tempting))


@pytest.mark.parametrize("name", MISSIONS)
def test_a_circuit_in_which_nothing_moves_is_judged_and_fails(name):
    circuit = MISSIONS[name].start.copy()
    for part in [*circuit._parts]:
        for port in circuit._built(part).ports if circuit._parts[part]["kind"] != "tank" else ():
            circuit.join(f"{part}.{port}", "tank")
    assert not all(met for met, _ in MISSIONS[name].judge(circuit))


@pytest.mark.parametrize(
    ("cheat", "words"),
    [
        (lambda circuit: circuit.change("C1", load=0), "needs C1, a cylinder, with the figures"),
        (lambda circuit: circuit.add("pump", "More"), "More is a pump, and this mission lets you add none"),
        (lambda circuit: circuit.change("V", leakage=0), "V must keep its usual “Leak at 100 bar”"),
        (
            lambda circuit: circuit.change("A", start_pressure=100 * BAR),
            "A must keep its usual “Pressure at the start”",
        ),
    ],
)
def test_the_rules_are_kept(cheat, words):
    cheat(circuit := built("sudden_job", **CASES["sudden_job"][0]))
    with pytest.raises(CircuitError, match=words):
        MISSIONS["sudden_job"].judge(circuit)


def sinks(run):
    return run.position("Hoist", at=10) - run.position("Hoist", at=5)


def return_time(run):
    leaves = run.time_to("Table", 0.199, after=run.time_to("Table", 0.2))
    return run.time_to("Table", 0.001, after=leaves) - leaves


# What the brief says of the sound machine, what it says of the faulty one, and the reading that tells which part it is.
SYMPTOMS = {
    "weak_press": (
        lambda run: 3 < run.time_to("Press", 0.3) < 3.6,
        lambda run: run.position("Press").max() == pytest.approx(0.2),
        lambda run: run.flow("R1.in", at=6) > 15 * LPM and run.pressure("G1", at=6) < 80 * BAR,
    ),
    "slow_under_load": (
        lambda run: run.speed("Press", at=2.8) > 0.1,
        lambda run: run.speed("Press", at=1) > 0.1 and 0 < run.speed("Press", at=4) < 0.04,
        lambda run: -run.flow("P1.out", at=4) == pytest.approx(run.flow("Press.cap", at=4), rel=0.02),
    ),
    "sinking_hoist": (
        lambda run: abs(sinks(run)) < 1e-5,
        lambda run: sinks(run) > 0.02,
        lambda run: abs(run.flow("Hoist.rod", at=8)) < 0.001 * LPM,
    ),
    "slow_return": (
        lambda run: return_time(run) == pytest.approx(0.198 * RING / (20 * LPM), rel=0.02),
        lambda run: round(return_time(run)) == 4,
        lambda run: run.pressure("F1.out", at=7) - run.pressure("F1.in", at=7) > 100 * BAR,
    ),
    "early_drill": (
        lambda run: run.time_to("Clamp", 0.2) < run.time_to("Drill", 0.001),
        lambda run: run.time_to("Drill", 0.1) < run.time_to("Clamp", 0.001),
        lambda run: run.flow("S1.in", at=1) > 15 * LPM and run.pressure("S1.in", at=1) < 25 * BAR,
    ),
    "feeble_ejector": (
        lambda run: run.time_to("Ejector", 0.3) < 13,
        lambda run: run.position("Ejector").max() < 0.2,
        lambda run: run.flow("A1").sum() < 0.1e-3 / 0.02 and run.pressure("G1", at=3) > 145 * BAR,
    ),
    "stalled_two_pumps": (
        lambda run: run.time_to("Press", 0.3) < 8,
        lambda run: run.position("Press").max() == pytest.approx(0.2) and abs(run.pressure("G1", at=5) / BAR - 40) < 3,
        lambda run: run.flow("K1.out", at=5) > 4 * LPM,
    ),
}


@pytest.mark.parametrize("name", FAULTY)
def test_a_fault_shows_as_its_brief_says_and_gauges_find_it(name):
    case, (sound, symptom, telling) = FAULTY[name], SYMPTOMS[name]
    good, bad = case.start.run(14), case.faulty.run(14)
    assert sound(good) and not symptom(good)
    assert symptom(bad) and telling(bad)
    assert [part for part in case.start._parts if case.judge(part)[0][0]] == [case.part]


def test_a_slip_in_writing_a_mission_is_named():
    start = built("push_out", DIRECT)
    with pytest.raises(InputError, match="may_add has 'pumps'"):
        mission("T", "B", start=start, seconds=1, may_add=["pumps"])
    with pytest.raises(InputError, match="checks nothing"):
        mission("T", "B", start=start, seconds=1)(lambda run, check: None).judge(start)
    with pytest.raises(InputError, match="needs `least` or `most`"):
        mission("T", "B", start=start, seconds=1)(lambda run, check: check("Speed", 1)).judge(start)
    with pytest.raises(InputError, match="no part called 'C9'"):
        fault("f", "T", "B", machine=Circuit(), part="C9", why="", leakage=1)
