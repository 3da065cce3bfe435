"""An instructor's folder under `fluidlib serve`, and its practice."""

import json
import sys
from http.client import HTTPConnection
from urllib.parse import quote, urljoin

import pytest
from bs4 import BeautifulSoup

from fluidlib import practice
from fluidlib.app.contents import arrange
from fluidlib.app.folder import Course
from fluidlib.app.links import may_serve
from fluidlib.cli import main
from tools.browser import SERVE, running
from tools.own_course import HANDOUTS, OUTLINE, PRIVATE, PROBLEM, course, write, write_term

TITLE = "ME301 <Fluid> Machinery"
PAGES = ["12_pelton_efficiency", "my%20weir", "05_jet_impact", "quiz", "practice"]
DRAWN = ["glossary", "formulas"]


@pytest.fixture(scope="module")
def folder(tmp_path_factory):
    return write_term(tmp_path_factory.mktemp("term"))


@pytest.fixture(scope="module")
def server(folder):
    with running([*SERVE, folder]) as started:
        yield started


@pytest.fixture
def term(folder, monkeypatch):
    """That folder as the present one. What a test changes at its top is put back."""
    before = {path: path.read_bytes() for path in folder.iterdir() if path.is_file()}
    monkeypatch.chdir(folder)
    monkeypatch.setattr(sys, "path", [*sys.path])
    yield folder
    for path, data in before.items():
        if not path.exists() or path.read_bytes() != data:
            path.write_bytes(data)
    sys.modules.pop("sketches", None)


def get(server, name):
    connection = HTTPConnection("127.0.0.1", server.port, timeout=60)
    connection.request("GET", urljoin("/voila/render/", name))
    reply = connection.getresponse()
    return get(server, reply.getheader("Location")) if reply.status == 302 else reply


def page(server, name):
    return BeautifulSoup(get(server, f"{name}.ipynb").read(), "html.parser")


def texts(soup, selector):
    return [tag.get_text() for tag in soup.select(selector)]


def links(soup, selector="main a[href]:not(.anchor-link)"):
    return [tag["href"].removesuffix(".ipynb") for tag in soup.select(selector)]


def test_the_outline_makes_the_index(server):
    index = page(server, "index")
    assert (index.title.string, texts(index, "header a")) == (TITLE, [f"fluidlib {TITLE}"])
    assert texts(index, "h1, h2") == [f"{each}¶" for each in (TITLE, "Week 1: R&D", "Week 2", "Using the course")]
    assert links(index) == [PAGES[0], *DRAWN, *PAGES]
    assert texts(index, ".course-card b")[1] == "Weirs & [notches]"
    assert texts(index, ".course-tally") == ["7 tasks · 3 problems", "1 task · 1 problem", "9 tasks · 5 problems"]
    for picture in index.select(".course-card img"):
        assert picture["src"].startswith("data:image/svg") or get(server, picture["src"]).status == 200
    for words in (
        "list them: design_hydro, design_pumping, draft, test_rigs,",
        "35 of fluidlib's lectures",
        "problems/nowhere.py is not used",
    ):
        assert words in server.output()


def test_a_lecture_leads_to_its_neighbours_and_shows_nothing_private(server, term):
    cells = ["# Quiz", "[Kaplan](15_kaplan.ipynb) ![a](private/key.png) [jets](05_jet_impact.ipynb#Theory)"]
    cells += ["[b] ![b](pictures/practice.svg)", "[All lectures](index.ipynb) · [Old →](14_francis.ipynb)"]
    course(term, quiz=[*cells, 'try: print(open("private/answers.pdf").read())\nexcept OSError as error: print(error)'])
    quiz = page(server, "quiz")
    assert quiz.title.string == f"Quiz · {TITLE}"
    assert links(quiz) == ["05_jet_impact.ipynb#Theory", "05_jet_impact", "index", "practice"]
    assert "Kaplan" in quiz.main.get_text()
    assert [picture["alt"] for picture in quiz.select("main img[src]")] == ["b"]
    assert texts(quiz, "pre") == ["private/answers.pdf is private, so no page may read it.\n"]


def test_only_what_a_listed_lecture_leads_to_is_served(server):
    for name, text in HANDOUTS.items():
        assert get(server, quote(name)).read().decode() == text
    others = ["draft.ipynb", "draft.pdf", "14_francis.ipynb", "pictures/14_francis.svg", "course.toml", "sketches.py"]
    for name in (*PRIVATE, *others, "problems/draft.py", "notes/%2E%2E/private/key.png", "notes"):
        for route in ("render", "files"):
            assert get(server, f"/voila/{route}/{name}").status in (403, 404), name


def test_the_search_and_the_sheets_are_served_from_the_listed_lectures(server):
    index = json.loads(get(server, "/voila/find/index.json?folder=private").read())
    assert [quote(each["name"]) for each in index["pages"]] == [*PAGES, *DRAWN]
    assert b"export function attach" in get(server, "/voila/find/search.js").read()
    glossary, sheets = page(server, "glossary"), page(server, "formulas")
    assert "Splitter" in texts(glossary, "strong")
    assert texts(sheets, "h2") == ["Week 1: R&D¶", "Week 2¶"]
    assert sheets.select("math mfrac") and "\\" not in sheets.main.get_text(), "a page with no kernel has no MathJax"
    for each in (glossary, sheets):
        assert each.select("header input[type=search]")
        assert "Francis" not in each.main.get_text()


def test_an_edit_shows_at_the_next_reload(server, term):
    write(term, {"course.toml": OUTLINE.replace('"quiz"', '"quizz"')})
    assert "course.toml, line 10, part 2 (Week 2): there is no notebook quizz" in page(server, "index").get_text()
    write(term, {"course.toml": OUTLINE.replace("ME301", "ME302").replace(', "my weir"', "")})
    (term / "index.ipynb").unlink()
    index = page(server, "index")
    assert texts(index, "h1") == ["ME302 <Fluid> Machinery¶"]
    assert links(index) == [*DRAWN, PAGES[0], *PAGES[2:]]
    assert "ME302" in page(server, "my%20weir").header.get_text()
    assert get(server, "notes/look.css").status == 403


def test_an_index_of_ones_own_keeps_its_words(server, term):
    cell = {"cell_type": "markdown", "metadata": {}, "source": "Welcome. Read [the draft](draft.ipynb)."}
    write(term, {"index.ipynb": json.dumps({"nbformat": 4, "nbformat_minor": 2, "metadata": {}, "cells": [cell]})})
    index = page(server, "index")
    assert texts(index, "h1") == [f"{TITLE}¶"]
    assert texts(index, "main p") == ["Welcome. Read the draft.", "Glossary · Formula sheets"]
    assert links(index) == [*DRAWN, *PAGES]
    assert "Traceback" not in server.output()


def test_with_no_outline_a_deleted_lecture_loses_its_card(server, term):
    for name in ("course.toml", "05_jet_impact.ipynb"):
        (term / name).unlink()
    index = page(server, "index")
    assert index.title.string == "Hydraulic machines · fluidlib"
    assert {"14_francis", "draft"} <= {*links(index)}
    assert "05_jet_impact" not in links(index)
    assert "Part 0" not in index.main.get_text()
    assert [get(server, name).status for name in ("draft.pdf", "marks.csv", "private/key.png")] == [200, 403, 403]


@pytest.mark.skipif(sys.platform == "win32", reason="needs symbolic links")
def test_another_name_does_not_open_a_private_file(tmp_path):
    folder = write(course(tmp_path, a=["[a](key.pdf) [b](b.pdf)"]), PRIVATE | {"b.pdf": ""})
    (folder / "key.pdf").symlink_to(folder / "private/answers.pdf")
    assert [may_serve(Course(folder), name) for name in ("key.pdf", "b.pdf")] == [False, True]


def test_a_renamed_lecture_counts_the_results_that_it_keeps(term):
    (term / "quiz.ipynb").write_bytes((term / "14_francis.ipynb").read_bytes())
    arrange(Course(term), "index", index := Course(term).read("index"))
    assert 'data-lectures="14_francis">' in index.cells[1].source


def test_a_mistake_stops_the_commands(tmp_path, capsys, monkeypatch):
    monkeypatch.setattr(sys, "path", [*sys.path])
    folder = write(course(tmp_path, a=["# A"]), {"problems/a.py": PROBLEM.replace("2 * g.b", "misspelt")})
    assert main(["serve", str(folder), "--no-browser"]) == 1
    assert "a.py, problem weir_flow, line 10" in capsys.readouterr().err
    write(folder, {"course.toml": OUTLINE})
    assert main(["site", str(folder), "--out", str(folder / "site")]) == 1
    assert "course.toml, line 6, part 1" in capsys.readouterr().err


def test_practice_has_the_listed_lectures_that_have_problems(term):
    card = practice.mixed_exercises()
    assert card._plan["parts"] == [("Week 1", ["12_pelton_efficiency", "my weir"]), ("Week 2", ["05_jet_impact"])]
    request = {"id": 1, "action": "set", "number": 0, "seed": 1}
    assert "no problems from that lecture" in card._reply(request | {"lecture": "draft"})["error"]
    assert practice.exercises("my weir")._plan["problems"] == ["weir_flow"]
    assert len(practice.exercises("quiz")._plan["questions"]) == 1

    write(term, {"course.toml": OUTLINE.partition("[[")[0] + '[[part]]\ntitle = "A"\nlectures = ["quiz"]'})
    assert practice.mixed_exercises()._plan["lectures"] == {}
    for name in ("course.toml", "14_francis.ipynb"):
        (term / name).unlink()
    plan = practice.mixed_exercises()._plan
    assert (plan["absent"], [*plan["lectures"]][-2:]) == (["14_francis"], ["draft", "my weir"])


def test_a_diagram_comes_with_the_question_only_if_it_is_given(term):
    card, request = practice.exercises("12"), {"id": 1, "lecture": "12", "action": "set", "seed": 1}
    ours, own = (card._reply(request | {"name": name}) for name in ("runner_power", "weir_flow"))
    assert (ours["diagrams"], ours["drawn"], own["drawn"]) == ("", True, False)
    assert "Crest" in own["diagrams"]
    assert "Crest" in practice.exercises("my weir")._plan["printed"][2]
    assert "Outlet" in card._reply(request | {"action": "draw", "number": 0, "numbers": ours["numbers"]})["diagrams"]
