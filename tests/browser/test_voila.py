import pytest
from playwright.sync_api import expect

from tools.browser import PHONE, PROJECTOR, drawn, open_lecture, settle, visit_states
from tools.course import FLAGSHIPS, INTERACTIVE, LECTURES, WORKSHOPS, heading
from tools.faults import page_faults, presenting_faults, serious_findings, stale_marks, text_faults


@pytest.mark.parametrize("path", INTERACTIVE, ids=lambda path: path.stem)
def test_each_notebook_opens_and_follows_its_controls(page, course, path):
    """Every page's layout is checked on the site, and here that of the flagships and the workshops."""
    work_every_control(page, course.page(path.name), path)
    if path in FLAGSHIPS + WORKSHOPS:
        check_other_screens(page, path)


def work_every_control(page, url, path):
    explorers = open_lecture(page, url)
    assert page.title().startswith(heading(path)[0])
    assert page_faults(page) == []
    for explorer in explorers.all():
        pictures = set()
        for state in visit_states(explorer):
            pictures.add(drawn(explorer))
            assert explorer.locator(".fl-sentence").get_attribute("data-tone") != "error", state
            assert text_faults(explorer) + stale_marks(explorer) == [], state
        assert len(pictures) >= 3


def check_other_screens(page, path):
    explorers = page.locator(".fl-explorer")
    page.set_viewport_size(PROJECTOR)
    assert [fault for explorer in explorers.all() for fault in presenting_faults(explorer)] == []

    page.set_viewport_size(PHONE)
    assert page_faults(page) == []
    page.evaluate("document.querySelectorAll('details').forEach((folded) => (folded.open = true))")
    clipped = "(all) => all.filter((box) => box.scrollWidth > box.clientWidth).map((box) => box.value)"
    assert page.locator(".fl-typed input").evaluate_all(clipped) == []
    for practice in page.locator(".fl-practice").all() if path in LECTURES else []:
        practice.scroll_into_view_if_needed()
        practice.get_by_role("button", name="Whole solution").click()
    assert serious_findings(page) == []
    assert page.evaluate("document.documentElement.scrollWidth <= innerWidth")


def test_the_index_shows_every_lecture_and_leads_to_them(page, course):
    page.goto(course.url)
    cards = page.locator(".course-card")
    expect(cards).to_have_count(len(INTERACTIVE))
    assert all(cards.locator("img").evaluate_all("all => all.map((image) => image.naturalWidth)"))
    assert serious_findings(page) == []
    cards.first.click()
    settle(page.locator(".fl-explorer").first)
    page.get_by_role("link", name="→").click()
    expect(page.locator("h1")).to_contain_text(heading(LECTURES[1])[0])
    settle(page.locator(".fl-explorer").first)


def test_leaving_a_page_ends_its_kernel(page, course):
    others = set(course.kernels())
    open_lecture(page, course.page(LECTURES[0].name))
    assert len(set(course.kernels()) - others) == 1
    page.get_by_role("link", name="All lectures").click()
    page.wait_for_load_state()
    for _ in range(100):
        if not set(course.kernels()) - others:
            return
        page.wait_for_timeout(100)
    pytest.fail("a kernel was left running")


def test_widgets_that_arrive_during_the_managers_last_wait_are_drawn(page, course):
    """A busy or hidden tab's timers run late."""
    page.add_init_script(
        "{ const set = setTimeout; setTimeout = (f, ms, ...a) => set(f, ms === 100 ? 4000 : ms, ...a) }"
    )
    page.goto(course.page(LECTURES[0].name))
    expect(page.locator(".fl-explorer").first).to_be_visible(timeout=30_000)
