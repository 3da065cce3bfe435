"""Settings outlast a reload and Back, and work outlasts the tab."""

import base64
import json

from playwright.sync_api import expect

from tools.browser import OPENED, open_in_lab, type_in
from tools.static import hosting, python_is

from .hosts import hosts
from .test_rigs import choose, record

PELTON = "12_pelton_efficiency.ipynb"
PUMP = b"Q (L/s),H (m)\n0,60\n200,56\n400,48\n600,32\n"


def box(explorer, control):
    return explorer.locator(f"[data-control={control}] [type=text]")


def press(place, name):
    place.get_by_role("button", name=name, exact=True).click()


def opened(page):
    page.wait_for_function(OPENED, timeout=60_000)


@hosts("site", slower=["voila"])
def test_settings_and_the_task_outlast_back_and_a_reload_and_a_problem_outlasts_the_visit(page, visit, host):
    explorers = visit(f"{PELTON}?net_head=400")
    pelton, turbine, practice = explorers.first, explorers.last, page.locator(".fl-practice")
    type_in(pelton, "speed_ratio", "0.3")
    press(pelton, "Keep this case")
    type_in(pelton, "speed_ratio", "0.7")
    turbine.get_by_role("button", name="Challenge").click()
    expect(turbine.locator(".fl-task")).to_have_attribute("data-stage", "try")
    press(practice, "A wheel for a power")
    expect(practice.locator(".fl-wording")).to_contain_text("must")
    practice.locator(".fl-answer input").first.fill("-1 m")
    practice.locator(".fl-answer input").first.press("Enter")
    expect(practice.locator(".fl-answer .fl-feedback").first).to_have_attribute("data-kind", "wrong")
    press(practice, "Hint: next step")
    expect(practice.locator(".fl-draw")).to_be_visible()
    seen = [each.text_content() for each in (pelton.locator(".fl-readouts"), practice.locator(".fl-stage"))]

    def as_it_was():
        expect(pelton.locator(".fl-readouts")).to_have_text(seen[0], timeout=60_000)
        expect(box(pelton, "speed_ratio")).to_have_value("0.7")
        expect(turbine.locator(".fl-task")).to_have_attribute("data-stage", "try")
        expect(practice.locator(".fl-stage")).to_have_text(seen[1])
        expect(practice.locator(".fl-answer input").first).to_have_value("-1 m")

    page.get_by_role("link", name="All lectures").click()
    expect(page.locator(".course-progress")).to_contain_text("Delete my work")
    page.go_back()
    as_it_was()
    if host == "site":  # under Voila, Back is a reload already
        page.reload()
        as_it_was()
        page.get_by_role("link", name="All lectures").click()
        expect(page.locator(".course-progress")).to_be_visible()
        visit(f"{PELTON}?net_head=400")
        expect(pelton.locator(".fl-cases")).to_be_empty()
        expect(box(pelton, "speed_ratio")).not_to_have_value("0.7")
        expect(turbine.locator(".fl-task")).to_have_attribute("data-stage", "idle")
        press(practice, "Power from a jet")
        expect(practice.locator(".fl-working li")).to_have_count(0)
        practice.get_by_role("button", name="A wheel for a power").click()  # its name now says that it was missed
        expect(practice.locator(".fl-stage")).to_have_text(seen[1])


@hosts("site", slower=["voila", "lab"])
def test_a_drag_a_preset_and_reset_are_each_one_step_to_undo(page, visit):
    pelton = visit(PELTON).first
    ratio = box(pelton, "speed_ratio")
    start = ratio.input_value(timeout=60_000)
    type_in(pelton, "speed_ratio", "0.3")
    press(pelton, "Keep this case")
    slider = pelton.locator("[data-control=speed_ratio] [type=range]")
    slider.hover()
    page.mouse.down()
    page.mouse.move(1300, slider.bounding_box()["y"], steps=6)
    page.mouse.up()
    press(pelton, "Ideal bucket")
    press(pelton, "Reset")
    press(pelton, "Undo")
    expect(pelton.locator(".fl-cases")).to_contain_text("Kept A")
    expect(pelton.locator(".fl-readouts b").first).to_have_text("100")
    for keys, value in (("z", "1"), ("z", "0.3"), ("Shift+z", "1"), ("z", "0.3"), ("z", "0.3"), ("z", start)):
        page.keyboard.press(f"Control+{keys}")
        expect(ratio).to_have_value(value)
    expect(pelton.get_by_role("button", name="Undo")).to_be_disabled()

    type_in(pelton, "speed_ratio", "0.9")
    page.keyboard.press("Control+z")  # still in the box
    expect(ratio).to_have_value(start)


@hosts("site", slower=["voila"])
def test_a_pump_and_its_pipe_are_there_after_back_and_the_pump_on_another_day(page, visit):
    duty, using = visit("your_pump.ipynb").first, page.locator(".fl-pump-data [role=status]")
    type_in(duty, "bore", "600")
    page.locator("[type=file]").set_input_files({"name": "big.csv", "mimeType": "text/csv", "buffer": PUMP})
    expect(using).to_have_text("Using: big.csv")
    type_in(duty, "static_head", "41")
    seen = duty.locator(".fl-readouts").text_content()
    page.get_by_role("link", name="Pipe systems").click()
    expect(page.locator("h1")).to_contain_text("Pipe systems")
    page.go_back()
    expect(using).to_have_text("Using: big.csv", timeout=60_000)
    expect(duty.locator(".fl-readouts")).to_have_text(seen)

    visit("your_pump.ipynb?speed=99")
    expect(using).to_have_text("Using: big.csv")
    expect(box(duty, "bore")).not_to_have_value("150")
    press(page, "Forget my pump")
    expect(using).to_have_text("Using: Illustrative sample")
    assert page.evaluate("Object.keys(localStorage)") == []


def test_rows_keep_their_numbers_through_careless_reloads_on_a_host_that_redirects(page, course_site):
    rows, notice = page.locator("tbody th"), page.locator(".fl-logbook .fl-row .fl-feedback")
    with hosting(course_site) as host:
        host.bare = True
        page.goto(host.page("index.ipynb"))
        page.get_by_role("link", name="Test rigs").click()
        expect(page.locator(".fl-logbook")).to_be_visible()
        opened(page)
        choose(page, "Centrifugal pump")
        for row, valve in enumerate((20, 50, 80), 1):
            record(page, row, valve=valve)
        page.get_by_role("button", name="Delete row 1").click()
        expect(rows).to_have_text(["2", "3"])
        page.locator(".fl-answer input").first.fill("4.2")
        assert page.url.endswith(".html")

        host.gate.clear()
        page.reload()
        assert page.url.endswith("/test_rigs")
        expect(page.locator("[data-control=rig] select")).to_have_value("Centrifugal pump")
        page.locator("[data-control=rig] select").select_option("Kaplan turbine")
        page.reload()
        press(page, "Record")
        page.locator("[data-control=rig] select").select_option("Centrifugal pump")
        host.gate.set()
        python_is(page, "ready")
        expect(rows).to_have_text(["2", "3"])
        expect(page.locator(".fl-answer input").first).to_have_value("4.2")
        expect(page.locator(".fl-elsewhere")).to_contain_text("Kaplan turbine (1)")

        page.once("dialog", lambda question: question.accept())
        press(page, "Clear the table")
        expect(notice).to_have_text("The table is cleared.")
        expect(rows).to_have_count(0)
        expect(page.locator(".fl-elsewhere")).to_contain_text("Kaplan turbine (1)")


@hosts("site")
def test_what_the_last_release_kept_in_the_tab_is_carried_over(page, visit, site):
    def arrive(name, state=None, **session):
        """As by a reload into this release."""
        script = """([url, fluidlib, session]) => {
          Object.assign(sessionStorage, session);
          history.pushState({ fluidlib }, "", url);
          dispatchEvent(new PopStateEvent("popstate"));
        }"""
        page.evaluate(script, [site.page(name), {"format": 1, "scrollY": 0, **(state or {})}, session])

    case = visit(PELTON).first.evaluate("(root) => root.values()") | {"speed_ratio": 0.11}
    entry = {"rig": "Centrifugal pump", "seed": 1, "setting": {"valve": 50, "motor": 2900}, "known": ["Flow"]}
    arrive("test_rigs.ipynb", **{"fluidlib logbook /some/where/test_rigs": json.dumps([entry])})
    expect(page.get_by_text("Your rows are back: 1 on the Centrifugal pump.")).to_be_visible()

    step = {"open": "old.csv", "base64": base64.b64encode(PUMP).decode()}
    arrive("your_pump.ipynb", {"pump data": [step, {"do": "size"}]})
    expect(page.get_by_text("old.csv", exact=True)).to_be_visible()

    problem = {"which": {"lecture": PELTON[:-6], "number": 1}, "how": {"seed": 5}, "typed": ["42 kW"]}
    code = {"fluidlib code /some/where/12_pelton_efficiency.html 2": '{"format": 1, "source": "# mine"}'}
    arrive(PELTON, {"explorer efficiency": [case], f"practice {PELTON[:-6]}": problem}, **code)
    expect(page.locator(".fl-cases").first).to_contain_text("0.11")
    expect(page.locator(".fl-answer input").first).to_have_value("42 kW")
    page.get_by_role("button", name="Show the code").first.click()
    expect(page.get_by_label("The explorer's code")).to_have_value("# mine")
    kept = " ".join(page.evaluate("Object.values(localStorage)"))
    assert all(words in kept for words in ("Centrifugal pump", "old.csv", "42 kW", "# mine"))


@hosts("site")
def test_a_row_recorded_in_another_tab_is_not_overwritten(page, visit):
    visit("test_rigs.ipynb")
    record(page, 1, load=10)
    another = """() => {
      const key = Object.keys(localStorage).find((each) => each.endsWith('"logbook bench"]')), book = JSON.parse(localStorage[key]);
      book.value.push({ ...book.value[0], number: 2, setting: { ...book.value[0].setting, load: 15 } });
      localStorage[key] = JSON.stringify(book);
    }"""
    page.evaluate(another)
    record(page, 3, load=20)
    expect(page.locator("tbody th")).to_have_text(["1", "2", "3"])


@hosts("site")
def test_the_chosen_lectures_and_their_problem_are_kept(page, visit):
    visit("practice.ipynb")
    page.get_by_text("Choose the lectures").click()
    press(page, "Part 4")
    wording = page.locator(".fl-wording").text_content()
    visit("practice.ipynb?again")
    expect(page.locator(".fl-lectures :checked")).to_have_count(3)
    expect(page.locator(".fl-wording")).to_have_text(wording)


@hosts(slower=["lab"])
def test_jupyterlab_keeps_the_task_through_a_reload_and_starts_afresh_when_the_cell_is_run(page, app):
    open_in_lab(page, app.url, PELTON, token="test")
    pelton = page.locator(".fl-explorer").first
    pelton.get_by_role("button", name="Challenge").click(timeout=60_000)
    type_in(pelton, "speed_ratio", "0.3")
    page.evaluate("jupyterapp.commands.execute('docmanager:save')")
    page.reload()
    expect(pelton.locator(".fl-task")).to_have_attribute("data-stage", "try", timeout=60_000)
    expect(box(pelton, "speed_ratio")).to_have_value("0.3")
    page.evaluate("jupyterapp.commands.execute('notebook:run-all-cells')")
    expect(pelton.locator(".fl-task")).to_have_attribute("data-stage", "idle", timeout=60_000)
