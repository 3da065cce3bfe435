import re

from playwright.sync_api import expect

from tools.browser import type_in

from .hosts import any_host

NAME = "<i>x_{1}.csv"
# One stage of the catalogue's 340 mm pump, read off to three figures.
CURVE = "Q (L/s),H (m),Eff (%),NPSH (m)\n0,44.5,0,1.7\n24,44.5,59,2.1\n48,40.7,78,3.5\n60,37.3,80,4.5\n72,32.9,78,5.8\n96,21.2,61,8.9"


@any_host
def test_a_students_own_pump_is_used_and_goes_with_the_report(page, visit, host, everywhere):
    explorer = visit("design_pumping.ipynb")
    desk, card, readouts = (
        page.locator(".fl-studio-desk"),
        page.locator(".fl-pump-data"),
        explorer.locator(".fl-readouts"),
    )
    expect(desk.locator("textarea")).to_be_enabled(timeout=90_000)
    card.locator("input[type=file]").set_input_files({"name": NAME, "mimeType": "text/csv", "buffer": CURVE.encode()})
    expect(explorer.locator("[data-control=pump] select")).to_have_value("My own pump")
    type_in(explorer, "stages", "2")
    if everywhere:  # the search takes some seconds
        explorer.get_by_role("button", name="On-off").click()
        for control, value in dict(size="355 mm", rating="PN 12.5").items():
            explorer.locator(f"[data-control={control}] select").select_option(value)
        for control, value in dict(count=3, night=46, flywheel=35).items():
            type_in(explorer, control, str(value))
        expect(desk.locator(".fl-gap")).to_contain_text("% above the least", timeout=30_000)
    own = readouts.text_content()

    desk.get_by_role("button", name="Show the report").click()
    report = page.get_by_role("dialog", name="Report")
    expect(report).to_contain_text("<i>x")
    assert len(re.findall(rb"/Type /Page\b", page.pdf(format="A4"))) == 2
    link = report.get_by_role("link").get_attribute("href")
    report.get_by_role("button", name="Close").click()

    card.get_by_role("button", name="Forget my pump").click()
    expect(readouts).not_to_have_text(own)
    if host != "lab":  # there the link opens the app, which is Voila's case
        visit(link[link.index("design_pumping") :]) if host == "site" else page.goto(link)
        expect(readouts).to_have_text(own, timeout=30_000)
        expect(card.get_by_role("status").first).to_contain_text(NAME)
