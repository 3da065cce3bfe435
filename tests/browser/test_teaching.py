"""An instructor's day: the projector, links, pictures for slides, and a class joining."""

import csv
import io
import struct
from xml.etree import ElementTree

import pytest
from playwright.sync_api import expect

from tools.browser import PHONE, PROJECTOR, SERVE, open_lecture, running, settle
from tools.faults import serious_findings

from .hosts import either_app, hosts

LECTURE = "12_pelton_efficiency.ipynb"


def press(explorer, name):
    explorer.get_by_role("button", name=name, exact=True).click()
    settle(explorer)


def efficiency(explorer):
    return explorer.locator(".fl-readouts b").first


def link_from(explorer):
    press(explorer, "Copy link")
    expect(explorer.locator(".fl-tray [role=status]")).to_have_text("Copied.")
    return explorer.get_by_label("Link to these settings").input_value()


def download(explorer, name):
    with explorer.page.expect_download() as coming:
        explorer.locator(".fl-tray").get_by_role("button", name=name).last.click()
    return coming.value.suggested_filename, coming.value.path().read_bytes()


@either_app
def test_presenting_holds_the_results_back_until_asked(page, visit):
    page.set_viewport_size(PROJECTOR)
    pelton = visit(f"{LECTURE}?deflection_deg=180&retention=1&speed_ratio=0.25").first
    press(pelton, "Present")
    assert pelton.locator(".fl-layout").bounding_box() == {"x": 0, "y": 0, "width": 1280, "height": 720}
    expect(pelton.locator(".fl-pictures")).to_contain_text("75.0%")
    assert serious_findings(page) == []

    press(pelton, "Hide readouts")
    pelton.get_by_role("slider").first.press("ArrowRight")
    pelton.get_by_role("slider").first.press("ArrowLeft")
    settle(pelton)
    expect(efficiency(pelton)).to_be_hidden()
    expect(pelton.locator(".fl-sentence")).to_be_hidden()
    expect(pelton.locator(".fl-pictures")).not_to_contain_text("75")
    expect(pelton.locator(".fl-pictures")).to_contain_text("u = V1/2")

    together = pelton.locator(".fl-panel").last.bounding_box()["height"]
    pelton.get_by_role("button", name="Picture 2 alone").click()
    assert pelton.locator(".fl-panel:visible").bounding_box()["height"] > 1.2 * together
    press(pelton, "Show readouts")
    expect(efficiency(pelton)).to_be_visible()
    expect(pelton.locator(".fl-pictures")).to_contain_text("75.0%")

    press(pelton, "Hide readouts")
    page.keyboard.press("Escape")
    expect(pelton.get_by_role("button", name="Present")).to_be_focused()
    expect(efficiency(pelton)).to_be_visible()
    expect(pelton.locator(".fl-panel:visible")).to_have_count(2)


@either_app
def test_presenting_takes_the_whole_screen_and_gives_it_back(page, app):
    pelton = open_lecture(page, app.page(LECTURE)).first  # a kept tab may still be giving up the last test's
    press(pelton, "Present")
    expect(page.locator(":fullscreen dialog:modal .fl-layout")).to_have_count(1)
    press(pelton, "Close")
    expect(page.locator(":fullscreen, dialog.fl-presenting")).to_have_count(0)


@either_app
def test_a_copied_link_opens_the_lecture_as_it_was(page, visit, app):
    page.context.grant_permissions(["clipboard-read", "clipboard-write"])
    pelton, turbine = visit(LECTURE).all()
    press(pelton, "Ideal bucket")
    link = link_from(pelton)
    assert link == app.page(
        f"{LECTURE}?speed_ratio=0.5&deflection_deg=180&retention=1&view=Ground&net_head=300&flow=0.5&diameter=1.2"
    )
    assert page.evaluate("navigator.clipboard.readText()") == link

    turbine.get_by_role("slider").first.press("End")
    settle(turbine)
    before = page.locator(".fl-readouts").all_text_contents()
    # A classroom's plain http has no clipboard.
    page.evaluate("Object.defineProperty(navigator, 'clipboard', { value: undefined, configurable: true }), 0")
    link = link_from(turbine)
    page.evaluate("delete navigator.clipboard")
    visit(link.removeprefix(app.page("")))
    assert page.locator(".fl-readouts").all_text_contents() == before
    expect(turbine).to_be_in_viewport()
    expect(page.locator(".fl-link-faults:visible")).to_have_count(0)


@either_app
def test_a_bad_link_is_reported_as_text(visit):
    query = "speed_ratio=7&retention=1&<img src=x onerror=alert(1)>=1&flow=<b>$x$</b>_{2}"
    pelton = visit(f"{LECTURE}?{query}").first
    report = pelton.locator(".fl-link-faults")
    expect(report.locator("li")).to_contain_text(["is 7, but must be", "'<b>$x$</b>_{2}'", "'<img src'"])
    expect(report.locator("li *")).to_have_count(0)
    expect(pelton.locator("[data-control=retention] [type=text]")).to_have_value("1")


@either_app
def test_pictures_and_curves_are_saved(visit):
    pelton = visit(f"{LECTURE}?deflection_deg=180&retention=1").first
    press(pelton, "Save")
    name, svg = download(pelton, "SVG")
    drawing = ElementTree.fromstring(svg)
    assert name == "efficiency.svg"
    assert "84.0%" in drawing.itertext()  # 4x(1 − x) at 0.3

    _, png = download(pelton, "PNG")
    assert struct.unpack(">4s12xII", png[:24]) == (b"\x89PNG", 4 * int(drawing.get("width")), 4 * 350)
    assert len(png) > 50_000, "a blank picture is far smaller"

    _, table = download(pelton, "CSV")
    heading, *rows = csv.reader(io.StringIO(table.decode("utf-8-sig")))
    assert heading == ["Curve", "Speed ratio u/V_1", "Efficiency on the jet, %"]
    assert len(rows) > 50
    assert all(float(y) == pytest.approx(400 * float(x) * (1 - float(x)), abs=1e-3) for _, x, y in rows)


@pytest.fixture
def dark(page):
    def theme(name):
        page.evaluate("(theme) => jupyterapp.commands.execute('apputils:change-theme', { theme })", name)
        expect(page.locator("body")).to_have_attribute("data-jp-theme-name", name, timeout=60_000)
        expect(page.locator("#jupyterlab-splash")).to_have_count(0, timeout=60_000)

    theme("JupyterLab Dark")
    yield
    theme("JupyterLab Light")


@hosts(slower=["lab"])
def test_in_jupyterlabs_dark_theme_all_of_it_works_and_can_be_read(page, visit, lab, dark):
    pelton = visit(LECTURE).first
    pelton.wait_for(timeout=60_000)
    expect(page.locator("body")).to_have_attribute("data-jp-theme-light", "false")
    press(pelton, "Ideal bucket")
    assert serious_findings(page, ".fl-card") == []

    press(pelton, "Present")
    assert pelton.locator(".fl-layout").bounding_box()["width"] == page.viewport_size["width"]
    press(pelton, "Close")
    press(pelton, "Save")
    assert b"Speed ratio" in download(pelton, "CSV")[1]
    link = link_from(pelton)
    assert link.startswith(lab.page(f"{LECTURE}?speed_ratio=0.5&"))


def test_a_student_joins_by_phone_and_drags_with_a_thumb(browser):
    phone = browser.new_page(viewport=PHONE, has_touch=True, is_mobile=True)
    with running([*SERVE, "--token", "swordfish", "--max-open", "1"]) as room:
        phone.goto(room.page(f"{LECTURE}?speed_ratio=0.1"))
        for token in ("herring", "swordfish"):
            assert room.kernels() == []
            assert serious_findings(phone) == []
            phone.get_by_label("Type the token").fill(token)
            phone.get_by_role("button", name="Join").click()
        pelton = phone.locator(".fl-explorer").first
        expect(pelton.locator("[type=text]").first).to_have_value("0.1", timeout=60_000)

        slider = pelton.get_by_role("slider").first
        slider.scroll_into_view_if_needed()
        box, screen = slider.bounding_box(), phone.context.new_cdp_session(phone)
        assert box["height"] >= 32
        for kind, share in (("Start", 0.14), ("Move", 0.4), ("Move", 0.7), ("Move", 1.1)):
            finger = {"x": box["x"] + share * box["width"], "y": box["y"] + box["height"] / 2}
            screen.send("Input.dispatchTouchEvent", {"type": f"touch{kind}", "touchPoints": [finger]})
        expect(pelton.locator(".fl-sentence")).to_contain_text("Runaway")

        latecomer = browser.new_page(viewport=PHONE)
        latecomer.goto(room.page(f"{LECTURE}?token=swordfish"))
        expect(latecomer.locator("h1")).to_have_text("The class is full")
        latecomer.goto(f"{room.url}/join")
        expect(latecomer.locator("main")).to_contain_text("swordfish")
        assert latecomer.locator("img").evaluate("(image) => image.naturalWidth")
        for each in (phone, latecomer):
            each.context.close()
