"""What follows from ``course.toml``: the index's heading and cards, and the links at each lecture's foot.

The course's own notebooks store them too, for GitHub and JupyterLab. A page has them written afresh.
"""

import base64
import re
from collections.abc import Mapping
from dataclasses import dataclass
from functools import lru_cache
from html import escape, unescape
from pathlib import Path
from typing import Any
from urllib.parse import quote, unquote

from nbformat.v4 import new_markdown_cell

from .._course.outline import DRAWN, INDEX, Part
from .._course.reading import marked
from . import NOTEBOOKS, StartError
from .folder import Course, read_notebook, title_of
from .tally import Calls, Tally, calls_in, tally_of

_STYLE = "display: inline-block; width: 300px; margin: 0 20px 20px 0; vertical-align: top"
_CARDS = re.compile(r'(?:^#{2,} +([^\n]*)\n+)?<div class="course-cards">(.*?)</div>\n*', re.MULTILINE | re.DOTALL)
_FOOT = re.compile(
    r"(?:^---\n\n)?^(?:\[←.*\]\(.*\) · )?\[All lectures\]\(index\.ipynb\)(?: · \[.*→\]\(.*\))? *$", re.MULTILINE
)
_START = re.compile(r"\*\*New here\? Start with \[[^]]*\]\((\w+)\.ipynb\)\*\*, then \[[^]]*\]\((\w+)\.ipynb\)\.")
_PLAIN_PICTURE = (
    '<svg xmlns="http://www.w3.org/2000/svg" viewBox="0 0 240 100" fill="none" stroke-width="2">'
    '<path d="M55 8V90H190" stroke="#8d99a8"/><path d="M55 22Q135 20 180 80" stroke="#0b63b6"/>'
    '<path d="M55 72Q130 70 176 18" stroke="#c2410c"/><circle cx="146" cy="46" r="4" fill="#12304f"/></svg>'
)


@dataclass(frozen=True)
class Summary:
    """A notebook's title, the question under it, and the sources of its text and its code."""

    title: str
    question: str
    text: list[str]
    code: list[str]
    calls: Calls


@dataclass(frozen=True)
class Seen:
    """What a notebook was seen to have when it was run."""

    tally: Tally
    picture: str = ""


def summary(path: Path) -> Summary:
    found = path.stat()
    return _summary(path, found.st_mtime_ns, found.st_size)


@lru_cache(maxsize=256)
def _summary(path: Path, *_version: int) -> Summary:
    try:
        notebook = read_notebook(path)
    except StartError:  # its own page will say what is wrong
        return Summary(path.stem, "", [], [], Calls([], []))
    text, code = ([cell.source for cell in notebook.cells if cell.cell_type == kind] for kind in ("markdown", "code"))
    under = text[0].strip().partition("\n")[2].strip().partition("\n\n")[0] if text else ""
    question = "" if re.match(r"[#<|!>]|[-*] |\$\$", under) else plain_line(under)
    question = question if len(question) <= 160 else question[:160].rpartition(" ")[0] + "…"
    return Summary(title_of(path.stem, notebook), question, text, code, calls_in(path.stem, code))


def arrange(course: Course, name: str, notebook: Any, seen: Mapping[str, Seen] | None = None) -> None:
    """Make a notebook, as it has just been read, follow the course's outline if there is one."""
    if name == INDEX:
        _offer_revision(notebook)
    if not course.outline or name in course.drawn:
        return
    text = [cell for cell in notebook.cells if cell.cell_type == "markdown"]
    if name != INDEX:
        for cell in text:
            cell.source = _FOOT.sub("", cell.source)
        notebook.cells.append(new_markdown_cell(foot(course, name)))
    else:
        if not (text and text[0] is notebook.cells[0]):
            notebook.cells.insert(0, new_markdown_cell())
        first = notebook.cells[0]
        words = re.sub(r"\A# .*", "", first.source.lstrip())
        first.source = f"# {marked(course.title)}\n" + _START.sub(lambda found: _start(course, found), words)
        at, before = next(((at, cell) for at, cell in enumerate(notebook.cells) if _has_cards(cell)), (0, first))
        found = _CARDS.search(before.source)
        cut = found.start() if found else len(before.source)
        before.source, after = before.source[:cut], new_markdown_cell(before.source[cut:])
        for cell in (*text, after):
            cell.source = _CARDS.sub("", cell.source)
        after["attachments"] = before.get("attachments", {})
        notebook.cells[at + 1 : at + 1] = [new_markdown_cell(cards(course, seen or {})), after]
    notebook.cells = [cell for cell in notebook.cells if cell.cell_type != "markdown" or cell.source.strip()]


def _offer_revision(index: Any) -> None:
    """An index with no link to the glossary or the formula sheets gets one, under its opening words."""
    text = [cell for cell in index.cells if cell.cell_type == "markdown"]
    lacking = [name for name in DRAWN if not any(f"{name}.ipynb" in cell.source for cell in text)]
    if line := " · ".join(f"[{DRAWN[name]}]({name}.ipynb)" for name in lacking):
        if not text:
            index.cells.append(new_markdown_cell(line))
        else:
            cut = found.start() if (found := _CARDS.search(source := text[0].source)) else len(source)
            text[0].source = f"{source[:cut]}\n\n{line}\n\n{source[cut:]}"


def foot(course: Course, name: str) -> str:
    def link(other: str, words: str) -> str:
        return f"[{words.format(marked(plain_line(summary(course.path(other)).title)))}]({quote(other)}.ipynb)"

    at = course.pages.index(name)
    before = [link(other, "← {}") for other in course.pages[:at][-1:]]
    after = [link(other, "{} →") for other in course.pages[at + 1 :][:1]]
    return "---\n\n" + " · ".join([*before, "[All lectures](index.ipynb)", *after])


def cards(course: Course, seen: Mapping[str, Seen]) -> str:
    blocks = []
    for part in (part for part in (course.outline.parts if course.outline else ()) if part.lectures):
        each = (_card(course, name, seen.get(name)) for name in part.lectures)
        blocks.append("\n".join([f"## {marked(part.title)}\n", '<div class="course-cards">', *each, "</div>"]))
    return "\n\n".join(blocks)


def parts_in(index: Path) -> list[Part]:
    """Those that an index's stored cards show."""
    return [
        Part(unescape(title) or "Lectures", [unquote(name) for name in re.findall(r'href="([^"]+)\.ipynb"', links)])
        for source in summary(index).text
        for title, links in _CARDS.findall(source)
    ]


def _has_cards(cell: Any) -> bool:
    return cell.cell_type == "markdown" and bool(_CARDS.search(cell.source))


def _start(course: Course, advice: re.Match[str]) -> str:
    """Our index says where to begin, which is wrong of a course that begins elsewhere."""
    if course.pages[:2] == [*advice.groups()]:
        return advice[0]
    title = marked(plain_line(summary(course.path(course.pages[0])).title))
    return f"**New here? Start with [{title}]({quote(course.pages[0])}.ipynb).**"


def _card(course: Course, name: str, seen: Seen | None) -> str:
    about = summary(course.path(name))
    tally = seen.tally if seen else tally_of(about.calls, course.folder)
    counts = (tally.tasks, "task"), (tally.problems, "problem"), (tally.missions, "mission")
    todo = " · ".join(f"{count} {kind}{'s' * (count > 1)}" for count, kind in counts if count)
    kept = f' data-lectures="{escape("/".join(sorted(tally.lectures)))}"' * (tally.lectures != {name})
    title, question = (escape(words).replace("$", "&#36;") for words in (plain_line(about.title), about.question))
    return (
        f'<a class="course-card" style="{_STYLE}" href="{quote(name)}.ipynb">'
        f'<img src="{_picture(course, name, seen)}" alt="" width="300"><br><b>{title}</b><br>{question}'
        + f' <span class="course-tally"{kept}>{todo}</span>' * bool(todo)
        + "</a>"
    )


def _picture(course: Course, name: str, seen: Seen | None) -> str:
    for suffix in ("svg", "png", "jpg", "jpeg", "webp"):
        if file := course.file(f"pictures/{name}.{suffix}"):
            return quote(file)
    ours = NOTEBOOKS / "pictures" / f"{name}.svg"
    svg = (seen and seen.picture) or (ours.read_text(encoding="utf-8") if ours.is_file() else _PLAIN_PICTURE)
    return f"data:image/svg+xml;base64,{base64.b64encode(svg.encode()).decode()}"


def plain_line(markdown: str) -> str:
    """The words of a line, without its links, emphasis and equations' marks."""
    words = re.sub(r"!?\[([^]]*)\]\([^)]*\)", r"\1", " ".join(markdown.split()))
    words = re.sub(r"\$(\S[^$]*?)(?<! )\$", lambda found: re.sub(r"[\\{}]", "", found[1]), words)
    return re.sub(r"(\*{1,2}|`)(\S.*?)\1", r"\2", words)
