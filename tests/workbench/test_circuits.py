"""A circuit as data: what is refused and in what words, its file, and the bench's side in Python."""

import base64
import copy
import json
import random
import subprocess
import sys

import numpy as np
import pytest

from fluidlib import InputError
from fluidlib.app.tally import calls_in
from fluidlib.workbench import Circuit, CircuitError, bench
from fluidlib.workbench._bench import MISSIONS
from fluidlib.workbench._examples import EXAMPLES
from fluidlib.workbench._parts import KINDS
from tools.course import ROOT

from .test_solver import cylinder, wired
from .wired import BAR, LPM

# As the first release of the bench saves it, but for the figures that are left to their usual values.
FORMAT_1 = """{"format": 1, "parts": [
 {"name": "P1", "kind": "pump", "figures": {"flow": 0.0005, "slip": 0}, "shifts": [], "at": [0, 0], "turn": 0},
 {"name": "T1", "kind": "tank", "figures": {}, "shifts": [], "at": [0, 3], "turn": 0},
 {"name": "Spärr", "kind": "2/2 valve", "figures": {"drop": 0}, "shifts": [{"to": "a", "at": 0},
  {"to": "rest", "when": "C1", "above": 0.1, "delay": 0}], "at": [0, -6], "turn": 0},
 {"name": "R1", "kind": "relief valve", "figures": {"setting": 8000000}, "shifts": [], "at": [8, 0], "turn": 6},
 {"name": "C1", "kind": "single-acting cylinder", "figures": {"bore": 0.08}, "shifts": [], "at": [3, -12], "turn": 0}],
 "lines": [["P1.in", "T1.port"], ["R1.out", "T1.port"], ["P1.out", "R1.in"], ["P1.out", "Spärr.P"], ["Spärr.A", "C1.cap"]]}"""


def refusal(circuit, seconds=8):
    with pytest.raises(CircuitError) as caught:
        circuit.run(seconds)
    return str(caught.value), caught.value.parts


def test_an_open_port_is_named():
    assert refusal(wired("P.out C.cap", C="cylinder")) == (
        "Oil would pour out: C's port rod is open. Join or plug each port.",
        ("C",),
    )


def without_relief(wiring, **parts):
    circuit = Circuit()
    for name, kind in ({"P": "pump"} | parts).items():
        circuit.add(kind, name)
    for ports in wiring.split(","):
        circuit.join(*ports.split())
    return circuit


def test_a_pump_with_no_way_to_the_tank_is_refused_or_bursts_its_line():
    words, parts = refusal(without_relief("P.out R.out, tank P.in R.in", R="relief valve"))
    assert words.startswith("P has no way to the tank") and parts == ("P",)
    words, parts = refusal(without_relief("P.out C.cap, tank P.in C.rod", C="cylinder"))
    assert (
        words.startswith("The line at C and P burst after 3.9")
        and "needs a relief valve" in words
        and set(parts) == {"P", "C"}
    )
    assert refusal(without_relief("P.in X, P.out tank", X="plug"))[0].startswith("P has no oil to draw")


def test_trapped_oil_bursts_a_line_too():
    words, parts = refusal(wired("P.out C.cap, C.rod X", C=cylinder(rod_diameter=0.06), X="plug"))
    assert "trapped" in words and parts == ("C",)


def test_too_much_is_refused_at_once():
    circuit = wired("")
    assert refusal(circuit, 601)[0] == "seconds is 601, but must be from 0.0001 to 600."
    with pytest.raises(CircuitError, match="60,000 at most"):
        circuit.run(600, step=1e-3)
    for number in range(200 - 4):
        circuit.add("gauge", f"G{number}")
    with pytest.raises(CircuitError, match="200 parts at most"):
        circuit.add("gauge", "One more")
    assert refusal(Circuit())[0].startswith("There is nothing to run")


@pytest.mark.parametrize(
    ("slip", "words"),
    [
        (
            lambda c: c.add("pump", "Q", flow=20),
            "Q's flow is 20 in SI units, which is 1.2e.06 L/min, but must be from -600 to 600",
        ),
        (lambda c: c.change("R", setting=100), "which is 0.001 bar"),
        (lambda c: c.change("R", setting=float("nan")), "R's setting is nan, but must be a number"),
        (lambda c: c.change("R", seting=1e7), "Did you mean setting"),
        (lambda c: c.change("C", rod_diameter=0.07), "C's rod is 70 mm, but must be less than its bore, 63 mm"),
        (lambda c: c.add("ram", "X"), "no kind of part called 'ram'"),
        (lambda c: c.add("gauge", "C"), "Two parts are called C"),
        (lambda c: c.join("C.head", "P.out"), "C has: C.cap, C.rod"),
        (lambda c: c.join("P.out", "P.out"), "two different ports"),
        (lambda c: c.shift("R", "a", at=1), "only a directional valve"),
        (lambda c: c.shift("V", "b", at=1), "V has no position 'b'"),
        (lambda c: c.shift("V", "a", when="C"), "either `at`, or `when`"),
        (lambda c: c.shift("V", "a", when="R", above=1), "a cylinder or a gauge"),
    ],
)
def test_bad_input_is_named_and_changes_nothing(slip, words):
    circuit = wired("", C="cylinder", V="4/2 valve")
    before = circuit.to_json()
    with pytest.raises(InputError, match=words):
        slip(circuit)
    assert circuit.to_json() == before


@pytest.mark.parametrize("encoding", ["utf-8", "utf-8-sig", "utf-16"])
def test_a_file_of_format_1_opens(encoding):
    circuit = Circuit.from_json(FORMAT_1.replace("\n", "\r\n").encode(encoding))
    assert Circuit.from_json(circuit.to_json()).to_json() == circuit.to_json()
    run = circuit.run(2)
    assert run.speed("C1", at=0.5) == pytest.approx(0.0005 / (3.14159 * 0.04**2), rel=0.005)
    assert run.position("C1", at=2) == pytest.approx(0.1, abs=0.001)


def test_a_damaged_file_is_refused_in_words_or_opens_whole():
    chance, whole = random.Random(1), json.loads(FORMAT_1)
    for _ in range(600):
        data = holder = copy.deepcopy(whole)
        while isinstance(
            holder[key := chance.choice([*holder] if isinstance(holder, dict) else range(len(holder)))], dict | list
        ):
            if not holder[key] or chance.random() < 0.2:
                break
            holder = holder[key]
        holder[key] = chance.choice(
            [None, True, -1, 1e308, 10**400, float("nan"), "", "tank", "C1", [], [[]], {}, {"self": 1}, "x" * 999]
        )
        try:
            Circuit.from_json(json.dumps(data)).run(0.04)
        except InputError as error:
            assert len(str(error)) < 500
    for text, words in [
        (FORMAT_1[:-9], "cut short"),
        ("[" * 99_999, "cut short"),
        ('{"format": 2}', "newer version"),
        ("{}", "does not hold"),
    ]:
        with pytest.raises(InputError, match=words):
            Circuit.from_json(text)


def test_the_solver_needs_no_widget():
    script = "import sys, fluidlib.workbench as w; w.Circuit; sys.exit(bool({'anywidget', 'scipy'} & {*sys.modules}))"
    subprocess.run([sys.executable, "-c", script], check=True, cwd=ROOT)


def test_every_kind_and_figure_is_in_the_manual():
    manual = (ROOT / "docs" / "workbench.md").read_text(encoding="utf-8")
    for kind, part in KINDS.items():
        assert f"`{kind}`" in manual and all(f"`{figure}`" in manual for figure in part.figures), kind


class Page:
    """The messages that the bench's script sends."""

    def __init__(self):
        self.widget, self.replies = bench(), []
        self.widget.send = self.replies.append

    def ask(self, **request):
        self.widget._answer(None, request, [])
        return json.loads(json.dumps(self.replies.pop(), allow_nan=False))

    def advance(self, count, hand=None, figures=None):
        reply = self.ask(do="advance", run=1, count=count, hand=hand or {}, figures=figures or {})
        return reply | {"floats": np.frombuffer(base64.b64decode(reply.get("frames", "")), "<f4").tolist()}


def test_a_run_on_the_bench_takes_the_hand_and_new_figures_and_accounts_for_the_power():
    page = Page()
    layout = page.ask(do="start", run=1, circuit=EXAMPLES["first"]()._data())
    reply = page.advance(20, hand={"V1": "a"}, figures={"P1": {"flow": 10 * LPM, "slip": 0}})
    pumped, work, stored, relief, valves, waste = reply["floats"][-6:]
    # 10 L/min, less 0.05 that leaks along the spool from P and A at 49 bar, over π × 63²/4 mm²
    assert reply["sentence"] == "C1 goes out at 53.2 mm/s." and work == pytest.approx(15 * 0.0532, rel=0.002)
    assert pumped == pytest.approx(work + stored + relief + valves + waste, rel=1e-3)
    last = np.reshape(reply["floats"], (20, -1))[-1]
    assert pumped == pytest.approx(last[1 + layout["junctions"]["P1.out"]] * BAR * 10 * LPM / 1e3, rel=1e-3)


def test_a_burst_gives_the_frames_up_to_it():
    page = Page()
    page.ask(do="start", run=1, circuit=without_relief("P.out C.cap, tank P.in C.rod", C="cylinder")._data())
    first = page.advance(100)
    assert "error" not in first
    reply = page.advance(100)
    assert reply["floats"][-len(first["floats"]) // 100] > 3.8 and "burst" in reply["error"] and "P" in reply["parts"]


def test_a_file_that_breaks_a_missions_rules_does_not_open_in_it():
    content = base64.b64encode(FORMAT_1.encode()).decode()
    assert len(Page().ask(do="open", base64=content)["circuit"]["parts"]) == 5
    assert "This mission needs" in Page().ask(do="open", base64=content, mission="push_out")["error"]


def test_the_page_is_not_told_where_a_fault_is():
    plan = json.dumps(bench()._plan)
    assert not any(mission.why in plan for mission in MISSIONS if hasattr(mission, "why"))


def test_the_index_counts_a_benchs_missions():
    assert len(calls_in("page", ["workbench.bench()"]).missions) == len(MISSIONS) >= 18
    assert calls_in("page", ["mine = [a, b]", "bench(missions=mine)"]).missions == ["page"] * 2
