"""What the design studios share, as the browser's requests meet it on the hydro page."""

import base64
import json
import zlib

import pytest

from tools.course import NOTEBOOKS, names_of

PASSING = dict(brief=5, kind="Kaplan", sets=2, flow=16, bore=3.2, wall=12, setting=-2, closing_time=4.6)
YEAR = "".join(f"2020-{month:02}-{day:02},{month}\n" for month in range(1, 13) for day in range(1, 29))


@pytest.fixture
def page():
    names = names_of(NOTEBOOKS / "design_hydro.ipynb")
    return names["studio"], names["scheme"]


def ask(card, **request):
    replies = []
    card.send = replies.append
    card._handle_custom_msg(request | {"id": 1}, [])
    return json.loads(json.dumps(replies[0], allow_nan=False, ensure_ascii=False).encode())


def upload(studio, text, **answers):
    return ask(studio.upload, open="mine_{1}.csv", base64=base64.b64encode(text.encode()).decode(), answers=answers)


def link(contents):
    return "1." + base64.urlsafe_b64encode(zlib.compress(json.dumps(contents).encode())).decode()


def test_the_least_cost_is_told_only_to_one_who_passes_and_its_design_to_nobody(page):
    studio, scheme = page
    assert ask(studio.desk, search=True) == {"id": 1}
    assert ask(studio.desk, report={})["gap"] == {}
    scheme.move(**PASSING)
    reply = ask(studio.desk, search=True)
    assert reply.keys() == {"id", "problem", "least"}
    assert 0.8 < reply["least"] / studio.desk._view["cost"] < 1
    scheme.move(day=80, pole_pairs=7)
    assert studio.desk._view["problem"] == reply["problem"]
    scheme.move(upkeep=5)
    assert studio.desk._view["problem"] != reply["problem"]


def test_a_changed_price_changes_the_cost_and_is_shown_beside_the_briefs(page):
    studio, scheme = page
    before, (usual,) = (
        studio.scheme(scheme.values).costs,
        [p["usual"] for p in studio._view["prices"] if "steel" in p["name"]],
    )
    ask(studio, move={"price_steel": 2 * usual})
    assert studio.scheme(scheme.values).costs == pytest.approx(before | {"penstock": 2 * before["penstock"]})
    assert [(p["usual"], p["value"]) for p in studio._view["prices"] if p["usual"] != p["value"]] == [
        (usual, 2 * usual)
    ]
    assert "Penstock steel, laid is -1" in ask(studio, move={"price_steel": -1})["error"]


def test_kept_designs_are_worked_out_afresh_and_cannot_change_the_brief(page):
    studio, scheme = page
    scheme.move(**PASSING)
    damaged = [None, [], "x", {"flow": "2"}, {"flow": [1, 2]}, {"flow": 1e9}, {"kind": {}}, {"cost": 0}, {"sets": 1.5}]
    good, *rest = ask(studio.desk, compare=[studio.desk._view["chosen"] | {"brief": 9, "price_set": 0.01}, *damaged])[
        "designs"
    ]
    assert good["cost"] == studio.desk._view["cost"]
    assert all("damaged" in design["trouble"] for design in rest)
    ask(studio.desk, choose={"brief": 9, "flow": 3})
    assert (scheme.values["brief"], scheme.values["flow"], scheme.values["sets"]) == (5, 3, 1)


def test_a_draft_is_taken_up_only_if_it_is_sound_and_leaves_what_has_been_moved(page):
    studio, scheme = page
    ask(studio.desk, open={"draft": {"brief": 5, "flow": -1}})
    assert scheme.values["brief"] == 1
    scheme.move(sets=7)
    ask(studio.desk, open={"draft": PASSING})
    ask(studio.desk, open={"draft": {"brief": 7, "head": 100}})
    assert (PASSING | {"sets": 7, "head": 0}).items() <= scheme.values.items()


def test_a_record_is_asked_about_and_a_refused_one_changes_nothing(page):
    studio, scheme = page
    question = upload(studio, "date,flow\n" + YEAR)
    assert (question["argument"], studio.desk._own) == ("unit", None)
    assert "336 days" in upload(studio, "date,flow\n" + YEAR, unit=dict(question["options"])["m³/s"])["read"]
    assert studio.scheme(scheme.values).site.river.monthly == tuple(range(1, 13))
    assert "has 0 from February" in upload(studio, "date,flow (m3/s)\n" + YEAR[: 28 * 13])["error"]
    assert "6.5 m³/s on average" in repr(studio) and "_{" not in repr(studio)
    ask(studio.upload, forget=True)
    assert (studio.desk._own, scheme.values["river"]) == (None, "The brief's")


def test_a_reports_link_carries_the_words_and_the_river_and_leaves_the_readers_own(page):
    studio, _ = page
    upload(studio, "date,flow (m3/s)\n" + YEAR)
    words = dict(author="Ñ <b>", words="Two\nlines, 水 & #report=")
    report, own = ask(studio.desk, report=words), studio.desk._own
    upload(studio, "date,flow (L/s)\n" + YEAR)
    readers, end = studio.desk._own, report["end"]
    assert ask(studio.desk, open={"link": f"{end[:40]}%0A {end[40:]}"}) == {"id": 1, "faults": [], "linked": words}
    assert (studio.desk._view["cost"], studio.desk._own) == (report["design"]["cost"], readers)
    ask(studio.desk, open={"link": link({})})
    assert "No record has been uploaded" in repr(studio)
    ask(studio.desk, open={"link": end})
    ask(studio.desk, adopt=True)
    assert studio.desk._own == own


def test_a_damaged_link_or_record_is_named_and_the_page_goes_on(page):
    studio, _ = page
    river = dict(format=1, name="r\ud800", mean=1, duration=[1] * 241, monthly=[1] * 12)
    assert ask(studio.desk, open={"link": link({"own": river, "words": "\ud800", "author": 3})})["linked"] == dict(
        author="", words="?"
    )
    spoilt = [
        {"mean": "1"},
        {"mean": float("nan")},
        {"mean": 10**400},
        {"duration": [*range(241)]},
        {"monthly": []},
        {"format": 2},
    ]
    faults = {
        "": "cut short",
        "1.é": "cut short",
        link({})[:-4]: "cut short",
        link([]): "cut short",
        "2.x": "newer version",
    }
    faults |= {link({"words": "x" * 10**6}): "cut short"} | {
        link({"own": river | change}): "river" for change in spoilt
    }
    for end, words in faults.items():
        assert words in ask(studio.desk, open={"link": end})["faults"][0]
    assert "could not be used" in ask(studio.desk, open={"own": 5})["faults"][0]
    assert studio.desk._view["checks"] and studio._data is None


def test_a_check_does_not_link_to_a_lecture_that_the_course_leaves_out(tmp_path, monkeypatch):
    (tmp_path / "course.toml").write_text("title = 'Mine'\n[[part]]\ntitle = 'One'\nlectures = ['16_draft_tube']")
    monkeypatch.chdir(tmp_path)
    checks = names_of(NOTEBOOKS / "design_hydro.ipynb")["studio"].desk._view["checks"]
    assert {name for check in checks for name in check["lectures"] if name not in check["absent"]} == {"16_draft_tube"}
