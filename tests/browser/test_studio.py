import re

from playwright.sync_api import expect

from tools.browser import type_in

from .hosts import any_host

DESIGN = dict(flow=16, bore=3.2, wall=12, sets=2, setting=-2, closing_time=4.6)
WORDS = "<b>Cheap</b> at $1 or $2, x_{1}. " * 40

# Both at once, as on a slow phone: the second is sent before Python has answered the first.
BRIEF_AND_KIND = """() => {
  for (const [selector, value] of [[".fl-brief input", "5"], ["[data-control=kind] select", "Kaplan"]]) {
    const box = Object.assign(document.querySelector(selector), { value });
    for (const type of ["input", "change"]) box.dispatchEvent(new Event(type));
  }
}"""


@any_host
def test_a_design_is_passed_kept_reported_and_found_again(page, visit, host, everywhere):
    explorer = visit("design_hydro.ipynb")
    desk, readouts, brief = (
        page.locator(".fl-studio-desk"),
        explorer.locator(".fl-readouts"),
        page.get_by_label("Brief number"),
    )
    words = desk.locator("textarea")
    expect(words).to_be_enabled(timeout=90_000)
    page.evaluate(BRIEF_AND_KIND)
    expect(page.locator(".fl-brief")).to_contain_text("North Fork River")
    for control, value in DESIGN.items():
        type_in(explorer, control, str(value))
    expect(desk.locator(".fl-gap")).to_contain_text("% above the least")
    passing = readouts.text_content()
    desk.get_by_role("button", name="Keep this design").click()
    words.fill(WORDS)

    desk.get_by_role("button", name="Show the report").click()
    report = page.get_by_role("dialog", name="Report")
    expect(report).to_contain_text(WORDS.strip())
    assert report.locator(".fl-leaf").evaluate_all("all => all.map((it) => it.scrollHeight <= it.clientHeight)") == [
        True,
        True,
    ]
    for paper in ("Letter", "A4")[: 1 + everywhere]:
        assert len(re.findall(rb"/Type /Page\b", page.pdf(format=paper))) == 2
    link = report.get_by_role("link").get_attribute("href")
    report.get_by_role("button", name="Close").click()

    explorer.get_by_role("button", name="Reset").click()
    expect(desk.locator(".fl-gap")).to_contain_text("Once every check passes")
    expect(brief).to_have_value("5")
    desk.get_by_role("button", name="Open Design 1").click()
    expect(desk.locator(".fl-gap")).to_contain_text("% above the least")
    words.fill("Second")
    words.press("Enter")
    page.keyboard.insert_text("thoughts.")
    assert "thoughts." in page.evaluate("JSON.stringify(localStorage)")
    if not everywhere:  # coming back, and following the link, take two more visits
        return

    if host == "site":
        visit("17_turbine_selection.ipynb")
    visit("design_hydro.ipynb")
    expect(readouts).to_have_text(passing)
    expect(words).to_have_value("Second\nthoughts.")
    expect(desk.get_by_role("columnheader", name="Design 1")).to_be_attached()
    if host == "site":
        visit(link[link.index("design_hydro") :])
    else:
        page.goto(link)
    expect(words).to_have_value(WORDS)
    expect(readouts).to_have_text(passing)
    assert "thoughts." in page.evaluate("JSON.stringify(localStorage)")
    if host == "lab":  # the link has opened it as an app
        page.go_back()
        page.wait_for_function("window.jupyterapp", timeout=60_000)
        page.evaluate("jupyterapp.restored.then(() => {})")
