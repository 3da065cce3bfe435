"""The static site in Firefox and in WebKit."""

import openpyxl
import pytest

from tools.course import FLAGSHIPS, read
from tools.drivers import ENTER, RIGHT, NoBrowser, firefox, webkit

READY = "document.documentElement.dataset.python === 'ready' && !document.querySelector('[data-state=drawing]')"
FOLLOW = """const link = Object.assign(document.createElement("a"), { href: arguments[0] });
document.querySelector("main").append(link), link.click()"""


@pytest.fixture(scope="module", params=[firefox, webkit], ids=lambda each: each.__name__)
def driver(request):
    try:
        with request.param() as started:
            yield started
    except NoBrowser as reason:
        pytest.skip(str(reason))


def visit(driver, url):
    """By a link, once the site is open, so that one Python serves."""
    if driver.wait("location.protocol") == "http:":
        driver.command("ExecuteScript", {"script": FOLLOW, "args": [url]})
        driver.wait("location.href === arguments[0]", url)
    else:
        driver.open(url)
    driver.wait(READY)


@pytest.mark.parametrize(
    "path",
    [pytest.param(path, marks=[pytest.mark.everywhere] * (i % 2), id=path.stem) for i, path in enumerate(FLAGSHIPS)],
)
def test_a_flagship_follows_its_controls(driver, site, path):
    visit(driver, site.page(path.name))
    start = driver.text(".fl-readouts")
    drawing = "[...document.querySelectorAll('.fl-panel > svg > g')].map((layer) => layer.markup).join()"
    before = driver.wait(drawing)
    driver.type(".fl-explorer input[type=range]", RIGHT * 5)
    driver.wait(f"{drawing} !== arguments[0]", before)
    driver.click(".fl-presets button:last-child")
    driver.wait(READY)
    assert driver.text(".fl-readouts") != start
    driver.click(".fl-tools button", "Reset")
    driver.wait(READY)
    stored = read(path).cells[1].outputs[0].data["text/plain"].splitlines()
    values = driver.wait("[...document.querySelector('.fl-readouts').querySelectorAll('b')].map((b) => b.textContent)")
    assert all(f": {value}" in line for value, line in zip(values, stored[1:], strict=False))
    assert driver.wait("document.querySelector('math.tml-display').getBoundingClientRect().height") > 12


def test_practice_marks_an_answer(driver, site):
    visit(driver, site.page("practice.ipynb"))
    driver.type(".fl-answer input", f"-1e9{ENTER}")
    driver.find(".fl-feedback[data-kind=wrong]")
    driver.click("button", "Whole solution")
    driver.find(".fl-working math")


def test_a_workbook_is_uploaded(driver, site, tmp_path):
    book = openpyxl.Workbook()
    for row in (["Flow (L/s)", "Head (m)"], [0, 40], [5, 30], [10, 20]):
        book.active.append(row)
    book.save(tmp_path / "mine.xlsx")
    visit(driver, site.page("your_pump.ipynb?static_head=25&bore=3000&suction_bore=3000"))
    driver.type("input[type=file]", str(tmp_path / "mine.xlsx"))
    driver.find(".fl-pump-data [role=status]", "Using: mine.xlsx")
    driver.find(".fl-readouts dd", "7.50L/s")  # H = 40 − 2Q gives 25 m


def test_a_link_and_the_next_lecture(driver, site):
    visit(driver, site.page("12_pelton_efficiency.ipynb?deflection_deg=180&retention=1&speed_ratio=0.25"))
    assert driver.text(".fl-readouts b") == "75.0"  # 4x(1 − x)
    driver.type("main a", ENTER, "→")  # a click might miss, since the cards above it are still growing
    driver.find("h1", "Designing a Pelton wheel")
    driver.wait(READY)


@pytest.mark.everywhere
def test_an_edit_that_never_ends_is_stopped(driver, site):
    visit(driver, site.page("12_pelton_efficiency.ipynb"))
    driver.click("button", "Show the code")
    driver.type(".course-editor textarea", f"{ENTER}while True: pass{ENTER}")
    driver.click(".course-editor button", "Run")
    driver.wait("document.documentElement.dataset.python === 'busy'")
    driver.click(".course-notice button", "Stop")
    driver.click(".fl-presets button", "Ideal bucket")
    driver.find(".fl-readouts b", "100")
