"""``fluidlib site``: from a folder of notebooks to the files of a site."""

from collections.abc import Callable, Mapping
from pathlib import Path
from typing import Any

from .._course.outline import INDEX
from ..app import StartError, finding
from ..app.contents import Seen, arrange
from ..app.folder import PROBLEMS, Course, unlisted
from ..app.tally import Tally
from . import bundle, maths, pages
from .downloads import FONT, PYODIDE, TEMML, WHEELS, fetch
from .licences import licences
from .listing import KEEPERS, SHARED, keepers, script
from .nodejs import find_node
from .output import asset_name, digest, publish, written_before
from .own_files import own_files
from .packs import pack
from .runtime import Runtime
from .text import Writer

Say = Callable[[str], None]
Outputs = Mapping[int, list[dict[str, Any]]]
_VERSION, _FONT = "fluidlib-version-goes-here", "fluidlib-font-goes-here"


def build_site(folder: Path, out: Path, *, say: Say, warn: Say) -> None:
    """Nothing in `out` is touched until the whole site has been made."""
    course = Course(folder)
    notebooks = {name: finding.read_page(course, name) for name in (INDEX, *course.pages, *course.drawn)}
    written_before(out)
    find_node()
    for words in course.strays():
        warn(words)
    sources = {pin: fetch(pin, say) for pin in (PYODIDE, TEMML, FONT, *WHEELS)}

    say("Starting Python in Node.js")
    runtime = Runtime(sources[PYODIDE], {pin.name: sources[pin] for pin in WHEELS})
    code = {name: cells for name, notebook in notebooks.items() if (cells := pages.code_cells(notebook))}
    survey = runtime.survey(folder, code, course.own_problems(), say)
    seen = {name: _seen(name, outputs) for name, outputs in survey.outputs.items()}
    for name in course.own_problems():
        if name not in _practised(survey.outputs.get(name, {})):
            warn(f'{name}.ipynb does not show {PROBLEMS}/{name}.py. Add a cell: practice.exercises("{name}")')

    say("Packing")
    sources_run = [source for cells in code.values() for source in cells.values()]
    packs = pack(runtime, survey, own_files(course, survey.used, sources_run, say, warn))
    python, files = packs.plan, packs.files

    say("Writing the pages")
    scripts = bundle.scripts()
    home = asset_name("scripts", *scripts.values())
    files |= {f"{home}/{name}": data for name, data in scripts.items()}
    site = dict(python=python, scripts=home, version=_VERSION, font=_FONT, maths=maths.style(sources[TEMML]))
    search = finding.scripts() | {"index.json": finding.search_index(course)}
    site["search_from"] = f"./{(search_home := asset_name('search', *search.values()))}/"
    files |= {f"{search_home}/{name}": data for name, data in search.items()}
    writer, html = Writer(course, warn), {}
    for name, notebook in notebooks.items():
        pages.keep_places(notebook)
        arrange(course, name, notebook, seen)
        page = pages.page(name, notebook, survey.outputs.get(name, {}), packs.parts.get(name, []), writer)
        files |= page.pop("files")
        page |= dict(course=course.title, is_index=name == INDEX, has_index=INDEX in course.notebooks)
        others = unlisted(folder, ".html") if name == INDEX and not course.outline else {}
        html[f"{name}.html"] = pages.render(page, unlisted=others, **site)
    linked = writer.linked()
    html = writer.typeset(html, sources[TEMML])
    font = maths.font(sources[FONT]["files/stix-two-math-latin-400-normal.woff"], html.values())
    files |= {(font_name := asset_name("maths.woff", font)): font, "licences.txt": licences(sources)}
    if clash := linked.keys() & {*files, *html, *KEEPERS}:
        raise StartError(f"{folder / min(clash)} has a name that the site needs for a file of its own. Rename it.")
    files |= linked | {name: text.replace(_FONT, font_name).encode() for name, text in html.items()}

    version = digest(*map(script, (*KEEPERS, SHARED)), *map(str.encode, files), *files.values())
    files |= {name: files[name].replace(_VERSION.encode(), version.encode()) for name in html}
    publish(out, files | keepers(files, html, version) | {".nojekyll": b""})
    if course.left_out():
        say(course.left_out())


def _plans(outputs: Outputs) -> list[dict[str, Any]]:
    plans = (out["state"].get("_plan") for each in outputs.values() for out in each if "widget" in out)
    return [plan for plan in plans if isinstance(plan, dict)]


def _practised(outputs: Outputs) -> dict[str, int]:
    """The lectures whose practice a page shows, and how many problems each has."""
    own = [plan for plan in _plans(outputs) if {"lectures", "problems"} <= plan.keys()]
    return {name: len(plan["problems"]) for plan in own for name in plan["lectures"]}


def _seen(name: str, outputs: Outputs) -> Seen:
    explorers = [out for each in outputs.values() for out in each if "picture" in out]
    tasks = {(task["lecture"], task["name"]) for out in explorers for task in out["state"]["_tasks"]}
    practised = _practised(outputs)
    missions = sum(len(plan.get("missions", ())) for plan in _plans(outputs))
    lectures = frozenset([*practised, *(lecture for lecture, _ in tasks), *[name] * missions])
    tally = Tally(len(tasks), sum(practised.values()), lectures, missions)
    return Seen(tally, explorers[0]["picture"] if explorers else "")
