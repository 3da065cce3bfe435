"""The bench, used as a student uses it: by mouse, by finger and by the keys."""

import csv
import io
import json
import re
from xml.etree import ElementTree

import pytest
from playwright.sync_api import expect

from fluidlib.workbench import Circuit
from tools.faults import serious_findings
from tools.tour import as_a_phone

from .hosts import any_host, either_app, hosts

LARGE = {"name": "large.json", "mimeType": "application/json", "buffer": b" " * 600_000}


class Hands:
    def __init__(self, page, screen=None):
        self.page, self.screen, self.root = page, screen, page.locator(".fl-bench")
        expect(self.root).to_have_attribute("data-state", "ready", timeout=60_000)
        self.says = self.root.locator(".fl-bench-says")

    def press(self, *names):
        for name in names:
            self.root.get_by_role("button", name=name, exact=True).click()

    def choose(self, slot):
        self.root.get_by_label("Circuit or mission").select_option(slot)

    def middle(self, selector):
        self.root.locator(".fl-sheet").scroll_into_view_if_needed()
        box = self.root.locator(selector).first.bounding_box()
        return box["x"] + box["width"] / 2, box["y"] + box["height"] / 2

    def stroke(self, *points):
        """A tap, or a drag through these points."""
        if self.screen:
            for kind, touches in [
                ("touchStart", points[:1]),
                *(("touchMove", [each]) for each in points[1:]),
                ("touchEnd", []),
            ]:
                self.screen.send(
                    "Input.dispatchTouchEvent", {"type": kind, "touchPoints": [{"x": x, "y": y} for x, y in touches]}
                )
        else:
            self.page.mouse.move(*points[0])
            self.page.mouse.down()
            for point in points[1:]:
                self.page.mouse.move(*point)
            self.page.mouse.up()

    def tap(self, selector):
        self.stroke(self.middle(selector))

    def add(self, kind, **figures):
        self.press("Add a part", kind)
        self.set(**figures)

    def set(self, **figures):
        for label, text in figures.items():
            box = self.root.get_by_label(re.compile(f"^{label.replace('_', ' ')}")).first
            if not box.is_visible():
                self.root.get_by_text("More figures").click()
            before = self.saved()
            box.fill(text)
            box.press("Enter")
            self.page.wait_for_function(f"(before) => ({SAVED})() !== before", arg=before)

    def join(self, *pairs):
        for first, second in map(str.split, pairs):
            self.tap(f"[data-port='{first}']")
            expect(self.says).to_contain_text("Joining")
            self.tap(f"[data-port='{second}']")
            assert [first, second] in self.circuit()["lines"]

    def saved(self):
        return self.page.evaluate(SAVED)

    def circuit(self):
        slot = self.root.get_by_label("Circuit or mission").input_value()
        return next(value for key, value in json.loads(self.saved()) if f"circuit {slot}" in key)["value"]["circuit"]

    def download(self, name):
        if not self.root.get_by_role("button", name=name).is_visible():
            self.press("File")
        with self.page.expect_download() as download:
            self.press(name)
        return download.value.path().read_bytes()


SAVED = """() => JSON.stringify(Object.entries(localStorage).filter(([key]) => key.includes('"circuit ')).sort()
  .map(([key, text]) => [key, JSON.parse(text)]))"""


@pytest.fixture
def hands(page, visit):
    visit("workbench.ipynb")
    return Hands(page)


def regenerative(hands):
    hands.add("Pump")
    hands.add("Relief valve")
    hands.add("Cylinder", Rod="4.5 cm")
    hands.join("R1.in P1.out", "C1.cap P1.out", "C1.rod C1.cap")
    hands.press("Run")
    # Only the rod's volume is filled: 20 L/min, less 1% of slip at 33 bar, over π × 45²/4 mm² is 207 mm/s.
    expect(hands.says).to_contain_text("C1 goes out at 207 mm/s")


def two_pump_press(hands):
    hands.add("Pump", Flow="5")
    hands.add("Relief valve")
    hands.add("Pump", Flow="30")
    hands.add("Check valve")
    hands.add("Unloading valve")
    hands.add("Cylinder", Further_load="20", It_meets="200")
    hands.join("R1.in P1.out", "K1.in P2.out", "K1.out P1.out", "U1.in P2.out", "U1.pilot P1.out", "C1.cap P1.out")
    hands.tap("[data-port='C1.rod']")
    hands.press("To a tank")
    hands.press("Run")
    expect(hands.says).to_contain_text("C1 goes out at 186 mm/s")  # both pumps, less 0.5% of slip
    expect(hands.says).to_contain_text("C1 goes out at 26.1 mm/s")  # the small one, less 2.4%


def sequence(hands):
    hands.add("Pump")
    hands.add("Relief valve")
    hands.add("Cylinder", Load_that_resists_it_going="12", Stroke="200")
    hands.add("Sequence valve")
    hands.add("Cylinder")
    hands.join("R1.in P1.out", "C1.cap P1.out", "S1.in P1.out", "S1.out C2.cap", "C1.rod T1.port", "C2.rod T2.port")
    hands.press("Run")
    expect(hands.says).to_contain_text("C1 goes out")  # though its load is the heavier
    expect(hands.says).to_contain_text("C2 goes out")


slow = pytest.mark.everywhere


@pytest.mark.parametrize(
    ("build", "phone"),
    [(regenerative, True), pytest.param(regenerative, False, marks=slow)]
    + [pytest.param(build, phone, marks=slow) for build in (two_pump_press, sequence) for phone in (False, True)],
)
def test_a_circuit_is_built_from_an_empty_bench(page, hands, build, phone):
    hands.press("File", "Empty the bench")
    if not phone:
        return build(hands)
    with as_a_phone(page) as hands.screen:
        build(hands)
        assert serious_findings(page, ".fl-bench") == []
        assert page.evaluate("document.documentElement.scrollWidth <= innerWidth")


@any_host
def test_a_run_follows_the_hand_and_is_probed_and_exported(page, hands):
    hands.choose("example directional")
    hands.press("Run")
    expect(hands.says).to_contain_text("C1 goes out at 80.2 mm/s")  # 15 L/min over π × 63²/4 mm²
    x, y = hands.middle("[data-part=V1] [data-live=spool] > g:nth-child(3)")
    hands.stroke((x, y))
    expect(hands.says).to_contain_text("C1 comes in at 119 mm/s")
    hands.tap("[data-line*='V1.P'][data-line*='P1.out']:not([data-line*=' '])")
    expect(hands.root.locator(".fl-readings")).to_contain_text(re.compile(r"1: P1 out → V1 P [\d.]+ bar, 15.0 L/min"))
    hands.press("rest")
    expect(hands.says).to_contain_text("R1 spills 15.0 L/min at 100 bar, which is 2.5 kW of heat")
    hands.tap("[data-part=R1] rect")
    hands.set(Setting="6 MPa")  # while it runs
    expect(hands.root.locator(".fl-power")).to_contain_text("Relief valves 1.5 kW")
    hands.press("Pause")

    heading, *rows = csv.reader(io.StringIO(hands.download("Readings as CSV").decode("utf-8-sig")))
    assert heading[0] == "Time (s)" and heading[-1] == "Travel at C1 (mm)"
    assert float(rows[0][-1]) == 200 and float(rows[-1][heading.index("Pressure at G1 (bar)")]) == pytest.approx(
        60, abs=0.1
    )
    assert "60 bar" in "".join(ElementTree.fromstring(hands.download("Picture, SVG")).itertext())
    assert hands.download("Picture, PNG").startswith(b"\x89PNG")
    assert Circuit.from_json(hands.download("Save as a file")).run(4).pressure("G1", at=4) == pytest.approx(
        60e5, rel=1e-3
    )


@either_app
def test_work_outlasts_a_reload_a_link_and_a_damaged_file(page, hands):
    start = hands.middle("[data-part=R1] rect")
    hands.stroke(start, (start[0] + 30, start[1]), (start[0] + 60, start[1]))
    hands.root.get_by_label("Name", exact=True).fill("<b>=R")
    page.keyboard.press("Enter")
    mine = hands.circuit()
    assert mine["parts"][2]["at"][0] > 8 and ["P1.out", "<b>=R.in"] in mine["lines"]
    expect(hands.root.locator(".fl-labels")).to_contain_text("<b>=R")

    whole = json.dumps(mine).encode()
    cases = [(whole[:-30], "cut short"), (whole.replace(b'"cylinder"', b'"ram"'), "no kind of part called 'ram'")]
    for file, words in [*(({**LARGE, "buffer": data}, words) for data, words in cases), (LARGE, "too large")]:
        hands.root.locator("[type=file]").set_input_files(file)
        expect(hands.says).to_contain_text(words)
    hands.press("File", "Copy a link")
    expect(hands.says).to_contain_text("link")
    fragment = hands.root.get_by_label("Link to this circuit").input_value().partition("#")[2]
    page.evaluate("(hash) => (location.hash = hash)", fragment[:-20])
    expect(hands.says).to_contain_text("Could not open the link")
    assert hands.circuit() == mine

    hands.press("Empty the bench")
    page.reload()
    expect(hands.says).to_contain_text("The bench is empty", timeout=60_000)
    hands.press("Undo")
    assert hands.circuit() == mine
    hands.press("Redo")
    page.evaluate("(hash) => (location.hash = hash)", fragment)
    expect(hands.root.locator(".fl-labels")).to_contain_text("<b>=R", timeout=60_000)
    assert json.loads(hands.download("Save as a file")) == mine
    hands.choose("own")
    expect(hands.says).to_contain_text("The bench is empty")


@either_app
def test_a_mission_is_done_by_the_keys_and_a_fault_is_found_and_both_count(page, hands, app):
    hands.choose("mission push_out")
    hands.press("Test my circuit")
    expect(hands.root.locator(".fl-verdict")).to_contain_text("Oil would pour out")
    expect(hands.root.locator(".fl-blamed")).to_have_count(2)
    hands.add("Relief valve")
    for key in ("r", "ArrowRight", "Control+z", "Enter"):
        page.keyboard.press(key)
    assert hands.circuit()["parts"][3]["turn"] == 7
    hands.root.get_by_text("Lines").press("Enter")
    hands.root.get_by_label("Join R1 in to").select_option("P1.out")
    hands.root.locator("[data-part=C1]").focus()
    page.keyboard.press("Delete")
    expect(hands.says).to_contain_text("must stay")
    hands.root.get_by_label("Join C1 cap to").select_option("P1.out")
    hands.root.get_by_label("Join C1 rod to").select_option("tank")
    hands.press("Test my circuit")
    expect(hands.root.locator(".fl-unmet")).to_contain_text("✗ Highest pressure anywhere: 102 bar (at most 80 bar)")
    hands.root.locator("[data-part=R1]").focus()
    hands.set(Setting="70")
    hands.press("Test my circuit")
    expect(hands.root.locator(".fl-verdict")).to_contain_text("Mission done.")

    hands.choose("mission weak_press")
    hands.press("Run")
    hands.tap("[data-line='P1.out,R1.in']")
    expect(hands.root.locator(".fl-readings b").nth(1)).to_have_text(re.compile(r"bar, [1-9][\d.]+ L/min"))
    expect(hands.root.locator(".fl-power")).to_be_hidden()
    for part, words in [("P1", "P1 is sound"), ("R1", "Fault found.")]:
        hands.root.locator(f"[data-part={part}]").focus()
        hands.press(f"Blame {part}")
        expect(hands.root.locator(".fl-verdict")).to_contain_text(words)
    page.get_by_role("link", name="All lectures").click()
    expect(page.locator(".course-card[href*=workbench]")).to_contain_text("2 of 22 missions")


@hosts("site", slower=["voila", "lab"])
def test_a_lectures_circuit_opens_in_the_workbench(page, visit, host):
    visit("53_speed_control.ipynb")
    page.get_by_role("link", name="meter-out", exact=True).click()
    if host == "lab":
        expect(page.locator(".lm-TabBar-tab.jp-mod-current").first).to_contain_text("workbench")
        page.evaluate(
            "jupyterapp.shell.currentWidget.sessionContext.ready.then(() => jupyterapp.commands.execute('notebook:run-all-cells'))"
        )
    hands = Hands(page)
    expect(hands.root.get_by_label("Circuit or mission")).to_have_value("example meter_out")
    hands.press("Run")
    expect(hands.says).to_contain_text("C1 goes out at 50.0 mm/s")
