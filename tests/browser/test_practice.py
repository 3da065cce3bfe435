import re

import pytest
from playwright.sync_api import expect

from tools.browser import PHONE, settle
from tools.faults import page_faults
from tools.static import hosting

from .hosts import either_app, hosts

# V₁ = 0.98 √(2 × 9.81 × 300) = 75.19 m/s and u = 31.42 m/s, so P = 500 × 43.77 × 1.869 × 31.42 = 1285 kW.
HOMEWORK = {
    "Wheel diameter": "1200 mm",
    "Speed": "500",
    "Flow": "500 L/s",
    "Net head": "300",
    "Deflection": "165",
    "Relative": "90",
}


@pytest.fixture
def practice(page, visit):
    visit("12_pelton_efficiency.ipynb")
    card = page.locator(".fl-practice")
    card.scroll_into_view_if_needed()
    return card


def offer(practice, givens):
    practice.locator(".fl-stage details").evaluate("(details) => (details.open = true)")
    for label, text in givens.items():
        practice.locator(".fl-stage details label", has_text=label).first.locator("input").fill(text)
    practice.get_by_role("button", name="Use these numbers").click()


def give(practice, givens):
    drawn = practice.locator(".fl-wording").element_handle()  # at random, so it may have some of the same numbers
    offer(practice, givens)
    drawn.wait_for_element_state("hidden")


def answer(practice, text):
    form = practice.locator(".fl-answer").first
    form.locator("input").fill(text)
    form.locator("input").press("Enter")
    return form.locator(".fl-feedback")


@either_app
def test_own_homework_is_marked_explained_and_loaded(page, practice):
    offer(practice, HOMEWORK | {"Speed": "5000"})
    expect(practice.locator("details .fl-feedback")).to_contain_text("The buckets, at 314 m/s, would outrun")
    expect(practice.locator("details input").first).to_have_value("1200 mm")
    give(practice, HOMEWORK)
    expect(practice.locator(".fl-wording")).to_contain_text("1.2 m across turns at 500 rpm on 0.5 m³/s")

    expect(answer(practice, "1,285")).to_contain_text("could be 1285 or 1.285")
    expect(answer(practice, "3 m<img src=x>")).to_contain_text("<img src=x>")
    expect(practice.locator(".fl-tally")).to_have_text("")
    expect(answer(practice, "89.9")).to_contain_text("outlet angle")  # 1 − 0.9 cos 15° for 1.869
    expect(answer(practice, "1.29 MW")).to_have_attribute("data-kind", "right")
    expect(practice.locator(".fl-tally")).to_have_text("0 of 1 right first time")

    diagram = practice.locator(".fl-diagrams > svg")
    expect(diagram).to_have_count(0)
    practice.get_by_role("button", name="Whole solution").click()
    expect(practice.locator(".fl-working li")).to_have_count(6)
    expect(practice.locator(".fl-working li").first).to_contain_text("75.19")
    expect(diagram).to_contain_text("Outlet")

    practice.get_by_role("button", name="Show in the explorer").click()
    explorer = page.locator(".fl-explorer").first
    expect(explorer.locator(".fl-readouts b").last).to_have_text("1290")
    expect(explorer).to_be_in_viewport()
    settle(explorer)
    page.set_viewport_size(PHONE)
    assert page_faults(page) == []


@hosts("site", slower=["voila", "lab"])
def test_working_is_checked_line_by_line_with_three_rungs_of_help(page, practice, host):
    give(practice, HOMEWORK)
    expect(practice.locator(".fl-wording")).to_contain_text("1.2 m across")
    practice.get_by_role("button", name="Check my working").click()
    # Twice the bucket's speed, and all that follows from it.
    for box, text in zip(
        practice.locator(".fl-boxes input").all(), ["75.2", "62.8", "52.0", "11.6 kN", "728", "51.5"], strict=True
    ):
        box.fill(text)
    box.press("Enter")
    said = practice.locator(".fl-boxes .fl-feedback")
    expect(said).to_contain_text(
        ["Right", "first line that goes wrong. It looks as if a diameter", "right from here on", *["follows"] * 3]
    )
    expect(practice.get_by_role("button", name="Power from a jet")).to_have_attribute("data-result", "wrong")

    rungs, hint = practice.locator(".fl-rungs").nth(1), practice.get_by_role("button", name="Hint: next step")
    hint.click()
    expect(rungs).to_have_text(re.compile(r"\? See the theory$"))
    rungs.get_by_role("link").click()
    expect(page.locator("p:focus")).to_contain_text("the buckets move at")
    page.get_by_role("button", name="Back to the problem").click()
    expect(rungs).to_be_in_viewport()
    hint.click()
    expect(rungs).to_contain_text("πDN/60")
    expect(rungs).not_to_contain_text("31.42")
    hint.click()
    expect(rungs).to_contain_text("31.42")
    practice.locator(".fl-boxes input").nth(1).fill("31.4")
    expect(said.last).to_be_empty()
    if host != "lab":  # whose page is not ours
        page.set_viewport_size(PHONE)
        assert page_faults(page) == []


@hosts("site", slower=["voila"])
def test_a_miss_shows_on_the_index_and_is_retried_and_a_check_says_where_to_go_back(page, practice):
    give(practice, HOMEWORK)
    expect(practice.locator(".fl-wording")).to_contain_text("1.2 m across")
    expect(answer(practice, "-1")).to_have_attribute("data-kind", "wrong")
    page.get_by_role("link", name="All lectures").click()
    expect(page.locator(".course-card[href*='12_pelton'] .course-tally")).to_contain_text("0 of 2 problems ✗ 1 missed")
    page.get_by_role("link", name="Retry what I missed (1)").click()
    expect(practice.locator(".fl-stage")).to_contain_text("Power from a jet", timeout=60_000)
    give(practice, HOMEWORK)
    expect(practice.locator(".fl-wording")).to_contain_text("1.2 m across turns at 500 rpm on 0.5")
    practice.locator(".fl-answer input").last.fill("90.9")
    practice.locator(".fl-answer input").last.press("Enter")
    expect(practice.locator(".fl-answer .fl-feedback").last).to_have_attribute("data-kind", "right")
    expect(answer(practice, "1285")).to_have_attribute("data-kind", "right")
    expect(practice.get_by_role("button", name="Retry")).to_be_hidden()

    check = practice.locator(".fl-check")
    check.get_by_text("Take a ten-minute check").click()
    check.get_by_role("button", name="Part 4").click()
    count = int(check.locator("h3").inner_text().split()[-1])
    for at in range(count):
        expect(check.locator("h3")).to_contain_text(f"{at + 1} of")
        check.get_by_role("button", name="Next" if at + 1 < count else "Finish", exact=True).click()
    expect(check).to_contain_text(f"0 of {count} right first time")
    expect(check.get_by_role("link")).to_contain_text(["41 Compressor", "42 Multistage", "43 Rotary"])
    check.get_by_role("button", name="Close").click()


@either_app
def test_a_concept_question_explains_each_option(practice):
    practice.get_by_role("button", name="At half the jet's speed").click()
    expect(practice.locator(".fl-feedback[data-kind=wrong]")).to_contain_text("where the power peaks")
    practice.get_by_role("button", name="With the wheel held still").click()
    expect(practice.locator(".fl-feedback[data-kind=right]")).to_have_count(1)


@either_app
def test_mixed_practice_keeps_to_the_chosen_lectures_and_keeps_a_tally(page, visit):
    visit("practice.ipynb")
    practice = page.locator(".fl-practice")
    practice.get_by_text("Choose the lectures").click()
    practice.get_by_role("button", name="None").click()
    practice.get_by_role("button", name="Next problem").click()
    expect(practice.get_by_text("Choose at least one lecture.")).to_be_visible()
    practice.get_by_label("41 Compressor").check()
    for tried in (1, 2):
        before = practice.locator(".fl-wording").element_handle()
        practice.get_by_role("button", name="Next problem").click()
        before.wait_for_element_state("hidden")
        expect(practice.get_by_role("link")).to_contain_text("41 Compressor")
        expect(answer(practice, "-1")).to_have_attribute("data-kind", "wrong")
        expect(practice.locator(".fl-tally")).to_have_text(f"0 of {tried} right first time")


@either_app
def test_a_box_says_its_datum_and_a_gauge_answer_is_converted(page, visit):
    visit("42_multistage_compression.ipynb")
    practice = page.locator(".fl-practice")
    practice.scroll_into_view_if_needed()
    give(practice, {"Delivery pressure": "14.987 barg"})  # 16 bar absolute, whose square root is 4
    expect(practice.locator(".fl-wording")).to_contain_text("to 16")
    expect(practice.locator(".fl-answer").first).to_contain_text("bar (absolute)")
    expect(answer(practice, "4 bar gauge")).to_contain_text("Gauge and absolute have been mixed up")
    expect(answer(practice, "3,05 kg/cm2 (g)")).to_contain_text("Right: 4 bar (absolute). Read as 3.05 kgf/cm² (gauge)")
    page.set_viewport_size(PHONE)
    assert page_faults(page) == []


def test_an_instructors_problem_is_set_with_its_diagram_and_marked_on_their_site(page, built):
    with hosting(built[0]) as site:
        page.set_viewport_size(PHONE)
        page.goto(site.page("12_pelton_efficiency.ipynb"))
        card = page.locator(".fl-practice")
        card.get_by_role("button", name="Weir flow").click(timeout=90_000)
        diagram = card.get_by_role("img", name="The weir")
        diagram.wait_for(timeout=90_000)
        assert diagram.bounding_box()["width"] < PHONE["width"]
        width = int(card.locator(".fl-wording").inner_text().split()[2])
        expect(answer(card, f"{2000 * width} L/s")).to_have_attribute("data-kind", "right", timeout=60_000)
        page.goto("about:blank")
