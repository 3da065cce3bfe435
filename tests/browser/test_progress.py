"""Progress in the browser's storage: on the index, in a file, and when storage fails."""

import json

import pytest
from playwright.sync_api import expect

from tools.faults import serious_findings

from .hosts import either_app, hosts

LECTURE = "12_pelton_efficiency"
FIRST_TASK = f"{LECTURE}.ipynb?task=spent_water"
# Format 1, as it must open for ever.
SAVED = f"""{{"format": 1, "results": {{"{LECTURE}/tasks/right_round": "wrong", "{LECTURE}/problems/runner_power": "right",
  "14_francis/questions/0a1b2c3d": "right", "99_your_own/tasks/mine": "right"}}}}"""


def predict(explorers):
    pelton = explorers.first
    pelton.get_by_role("button", name="Onwards").click()
    pelton.get_by_role("button", name="Make the move").click()
    expect(pelton.get_by_role("button", name="Task 1, done")).to_be_visible()
    return pelton


@pytest.fixture
def spoil(page, visit):
    """Runs a script that spoils the site's storage, which is mended afterwards."""
    visit("practice.ipynb")
    mend = page.evaluate_handle("""() => {
      const storage = Object.getOwnPropertyDescriptor(window, "localStorage"), { setItem } = Storage.prototype;
      return () => {
        Object.defineProperty(window, "localStorage", storage);
        Storage.prototype.setItem = setItem;
        Object.assign(window.fluidlibStore, { unsaved: new Map(), trouble: "" });
      };
    }""")
    yield lambda script: page.evaluate(f"() => {{ {script} }}")
    mend.evaluate("(mend) => mend()")


def tally(page):
    return page.locator(f".course-card[href*='{LECTURE}'] .course-tally")


def load(page, content):
    file = {"name": "mine.json", "mimeType": "application/json", "buffer": content}
    page.locator(".course-progress [type=file]").set_input_files(file)
    return page.locator(".course-progress [role=status]")


def saved(page, place=None):
    with page.expect_download() as coming:
        (place or page).get_by_role("button", name="Save to a file").click()
    return json.loads(coming.value.path().read_bytes())


@either_app
def test_it_is_shown_on_the_index_saved_loaded_and_cleared(page, visit):
    predict(visit(FIRST_TASK))
    pelton = visit(f"{LECTURE}.ipynb").first
    expect(pelton.locator(".fl-task")).to_have_attribute("data-name", "worn_buckets")
    page.get_by_role("link", name="All lectures").click()
    expect(tally(page)).to_have_text("1 of 7 tasks · 0 of 2 problems")
    assert serious_findings(page) == []

    expect(load(page, SAVED.encode("utf-16"))).to_contain_text("Added the 4 results")
    expect(tally(page)).to_have_text("2 of 7 tasks · 1 of 2 problems ✗ 1 missed")
    whole = json.loads(SAVED)["results"] | {f"{LECTURE}/tasks/spent_water": "right"}
    assert saved(page)["results"] == whole
    for content, why in (
        (SAVED[:-9], "cut short"),
        ("[1]", "does not hold"),
        (SAVED.replace(": 1,", ": 2,"), "newer version"),
        ('{"format": 1, "results": {"<b>x</b>": 3}}', "“<b>x</b>” is neither"),
    ):
        expect(load(page, content.encode())).to_contain_text(why)
    assert saved(page)["results"] == whole

    page.once("dialog", lambda question: question.accept())
    page.get_by_role("button", name="Clear", exact=True).click()
    page.reload()
    expect(tally(page)).to_have_text("7 tasks · 2 problems")


@hosts("voila", slower=["lab"])
def test_the_index_of_a_host_with_a_kernel_shows_it_too(page, visit, app, host):
    store = "(text) => localStorage.setItem('fluidlib.progress', text)"
    if host == "lab":
        page.evaluate(store, SAVED)
        visit("index.ipynb")
    else:
        page.goto(app.url)
        page.evaluate(store, SAVED)
        page.reload()
    expect(page.locator(".course-progress")).to_contain_text("2 tasks done, 1 problem solved", timeout=60_000)
    expect(tally(page)).to_have_text("1 of 7 tasks · 1 of 2 problems ✗ 1 missed")


@pytest.mark.parametrize(
    ("fault", "said"),
    [
        ("Object.defineProperty(window, 'localStorage', { get() { throw new DOMException('', 'SecurityError') } })", "does not let"),
        ("Storage.prototype.setItem = () => { throw new DOMException('', 'QuotaExceededError') }", "storage is full"),
    ],
    ids=["blocked", "full"],
)  # fmt: skip
def test_storage_that_cannot_be_used_breaks_nothing(page, visit, spoil, fault, said):
    spoil(fault)
    notice = predict(visit(FIRST_TASK)).locator(".fl-keeping")
    expect(notice).to_contain_text(said)
    assert saved(page, notice)["results"] == {f"{LECTURE}/tasks/spent_water": "right"}
    page.get_by_role("link", name="All lectures").click()
    expect(page.locator(".course-progress")).to_contain_text(said)


def test_what_was_damaged_is_left_as_it_is(page, visit, spoil):
    spoil("localStorage['fluidlib.progress'] = '{\"format\": 1, \"res'")
    page.get_by_role("link", name="All lectures").click()
    expect(page.locator(".course-progress")).to_contain_text("damaged")
    predict(visit(FIRST_TASK))
    assert page.evaluate("localStorage['fluidlib.progress']") == '{"format": 1, "res'
