"""The explorer as a Jupyter widget.

The browser owns the controls. Its `feed.js` asks for a frame, and asks again only once that has come, so the
newest position always wins and nothing queues up. A request holds all the state, kept cases included.
"""

import json
from collections.abc import Callable, Iterator, Mapping, Sequence
from contextlib import suppress
from html import escape
from itertools import product
from pathlib import Path
from traceback import walk_tb
from typing import TYPE_CHECKING, Any

import numpy as np
import traitlets

from .._cards.card import Card, asset, cause_of, joined, page_is_edited
from .._core.errors import InputError
from .._core.spreadsheets import as_csv
from .._pictures import grips
from .._pictures.layout import Picture
from .._pictures.panels import Panel, Plot
from .._pictures.reading import describe, table
from .._pictures.svg import STYLE, render
from ._controls import Control, Play, Slider, check_speeds
from ._frame import Drawn, Frame, Handle, Reading, Scale
from ._links import Link, page_link, qr_code
from ._show import Show
from ._task_text import TaskText
from ._traits import Readouts, announce, positions
from .tasks import Challenge, Task

if TYPE_CHECKING:
    from matplotlib.figure import Figure

Values = Mapping[str, Any]
CASE_NAMES = "ABC"
_HERE = Path(__file__).parent
_SCRIPTS = """controls patching stage motion running handles viewer guess task_card task_view votes tasks settings qr
sharing clicker example presenting toolbar feed explorer"""
# The presentation view's style goes with the script, since a first picture waits for every byte of `_css`.
_PRESENTING = f"const PRESENTING_STYLE = {json.dumps(joined(_HERE / 'presenting.css'))};\n"


class Explorer(Card):
    """What `explore` returns. Leave it as the last line of a cell to show it.

    Each control is a trait, to set, `observe` or `link`. So is `readouts`, which cannot be set.
    """

    readouts = Readouts()

    _esm = _PRESENTING + asset(*(_HERE / f"{part}.js" for part in _SCRIPTS.split()))
    _css = asset(_HERE / "explorer.css", _HERE / "tasks.css")
    _plan = traitlets.Any().tag(sync=True)
    _frame = traitlets.Any().tag(sync=True)
    _link_faults = traitlets.Any(()).tag(sync=True)
    _tasks = traitlets.Any(()).tag(sync=True)

    def __init__(
        self,
        function: Callable[..., None],
        panels: Mapping[str, Panel],
        controls: Mapping[str, Control],
        presets: Mapping[str, Values],
    ) -> None:
        self.name = function.__name__
        self.controls = dict(controls)
        self.presets = {name: self._complete(values) for name, values in presets.items()}
        check_speeds(controls)
        self._function, self._panels = function, panels
        self._ghosts: list[tuple[Values, Show]] = []
        self._pictures: dict[str, Picture] = {}
        self._changes = 0
        self._asked: Sequence[Task] = ()
        link = self._link = page_link()
        plan = {
            "name": self.name,
            "first": not link.explorers,
            "controls": {name: control.describe() for name, control in controls.items()},
            "presets": self.presets,
            "panels": [
                {"name": name, "title": p.title, "width": p.width, "height": p.height, "plot": isinstance(p, Plot)}
                for name, p in panels.items()
            ],
            "style": STYLE,
            "cases": CASE_NAMES,
        }
        self._present = self._opening_frame(link)  # `_frame` is the same, once the browser has been told
        super().__init__(_plan=plan, _frame=self._present)
        self._told = {"readouts": self.readouts}
        self.add_traits(**(traits := positions(self, controls)))
        self._told = {name: getattr(self, name) for name in traits} | self._told
        self.on_msg(self._answer)
        link.explorers.append(self)
        link.explorers[0]._link_faults = link.report()

    @property
    def values(self) -> dict[str, Any]:
        """The controls' present positions."""
        return dict(self._present["values"])

    def accepts(self, values: Values) -> bool:
        """Whether the controls can take these positions."""
        try:
            self._complete(values)
        except InputError:
            return False
        return True

    def move(self, **values: Any) -> Show:
        """Move some controls from Python and return what is shown. Unlike a student's move, an error is raised."""
        frame = self._draw(self._complete(self.values | values), self._present["kept"])
        self._changes += 1
        if values:  # in case the page has a move on its way, which would undo this one
            self.send({"moved": {name: frame["values"][name] for name in values}})
        self._present = self._frame = frame | {"id": self._changes}
        announce(self, self._told)
        return self._shown

    def ask(self, lecture: str, *tasks: Task) -> TaskText:
        """Put tasks in the explorer's card, and return them as text. Progress is kept under the name `lecture`.

        It is an error for a task to name a readout that the explorer does not have.
        """
        described = [task._described(self._complete, self._panels) | {"lecture": lecture} for task in tasks]
        for task in described:
            if "broken" not in task and (fault := self._misnamed(task)):
                if not page_is_edited():  # its reader can change an explorer but not its tasks, and so is only told
                    raise InputError(fault)
                task["broken"] = fault
        self._asked, self._tasks = tasks, described
        self._link.claim_task([task.name for task in tasks])
        self._link.explorers[0]._link_faults = self._link.report()
        return TaskText(self._tasks, self.controls)

    def svg(self) -> str:
        """The present pictures, side by side, as an SVG document."""
        parts, left = [], 0.0
        for name, panel in self._panels.items():
            picture = self._pictures[name]
            if "data-motion" in picture.front:
                picture = render(self._shown.panels[name], still=True)
            title = f"<title>{escape(panel.title)}</title>"
            parts.append(f'<g transform="translate({left:g})">{title}{picture.back}{picture.front}</g>')
            left += panel.width + 10
        size = f"{left - 10:g} {max(panel.height for panel in self._panels.values()):g}"
        return f'<svg xmlns="http://www.w3.org/2000/svg" viewBox="0 0 {size}" {STYLE}>{"".join(parts)}</svg>'

    def figure(self, *panels: str) -> "Figure":
        """The present pictures, kept cases included, as a Matplotlib figure; or only the `panels` named.

        Each is an Axes in its own units, and a graph's right-hand axis is the next. pyplot is not told of the figure.
        """
        if unknown := [name for name in panels if name not in self._panels]:
            raise InputError(f"There is no panel {unknown[0]!r}; the panels are: {', '.join(self._panels)}.")
        if self._present["tone"] == "error":
            raise InputError(self._present["sentence"])
        try:
            from .._pictures.figure import figure
        except ModuleNotFoundError as error:
            raise ModuleNotFoundError(
                "figure() needs Matplotlib, which the static site does not have. Run this in JupyterLab, with `fluidlib lab`."
            ) from error
        ghosts = [(case, ghost.panels) for case, (_, ghost) in zip(CASE_NAMES, self._ghosts, strict=False)]
        return figure({
            name: (self._shown.panels[name], [(case, kept[name]) for case, kept in ghosts], self._pictures[name])
            for name in panels or self._panels
        })  # fmt: skip

    def __repr__(self) -> str:
        return self._shown.summary()

    def _complete(self, values: Values) -> dict[str, Any]:
        if unknown := values.keys() - self.controls.keys():
            raise InputError(f"There is no control {min(unknown)!r}; the controls are: {', '.join(self.controls)}.")
        return {name: c.accept(values[name]) if name in values else c.start for name, c in self.controls.items()}

    def _misnamed(self, task: Mapping[str, Any]) -> str:
        """What a task names in vain. A readout may show only at its end or its start, which are run if need be."""
        wanted = [name for name in task["watch"] if name not in self.controls]
        wanted += [name for name in (*task.get("keep", ()), *task.get("hide", ())) if name not in self._panels]
        readouts = dict(self._shown.readouts)
        for values in (task["start"] | task["move"], task["start"], self._complete({})):
            if readouts.keys() >= {*wanted}:
                break
            with suppress(Exception):  # the page says so, to whoever goes there
                readouts |= self._run(values).readouts
        if not (unknown := [name for name in wanted if name not in readouts]):
            return ""
        others = self.controls if unknown[0] in task["watch"] else self._panels
        names = ", ".join(map(repr, [*readouts, *others]))
        return f"The task {task['name']!r} names {unknown[0]!r}, which the explorer does not have. It has: {names}."

    def _opening_frame(self, link: Link) -> Frame:
        if linked := link.claim(self.name, self.controls):
            try:
                return self._draw(self._complete(linked), [])
            except Exception as error:
                link.faults.append(self._why_not(error))
        return self._draw(self._complete({}), [])

    def _run(self, values: Values) -> Show:
        show = Show(self._panels)
        self._function(show, **values)
        return show

    def _draw(self, values: Values, kept: Sequence[Values], *, refit: bool = False, steady: bool = False) -> Frame:
        """In a `steady` frame, labels do not hop aside for a point that is passing."""
        if [case for case, _ in self._ghosts] != kept:
            self._ghosts = [(case, self._run(self._complete(case))) for case in kept[: len(CASE_NAMES)]]
        ghosts = [(name, ghost) for name, (_, ghost) in zip(CASE_NAMES, self._ghosts, strict=False)]
        show = self._run(values)
        held = {} if refit else {name: picture.scales for name, picture in self._pictures.items()}
        dragged = [*self._grips(values)]
        gripped = {grip: values[name] for name, grip in dragged}
        self._pictures = {
            name: render(
                panel, [(case, ghost.panels[name]) for case, ghost in ghosts], held.get(name),
                rings=grips.rings(panel, gripped), spots=self._pictures[name].spots if steady else None,
            )
            for name, panel in show.panels.items()
        }  # fmt: skip
        self._shown = show
        pictures = [self._drawn(name, values, dragged) for name in show.panels]
        readouts = [
            Reading(
                label=name,
                text=out.text,
                unit=out.unit,
                measure=out.measure,
                colour=out.colour,
                kept=_kept(name, ghosts),
            )
            for name, out in show.readouts.items()
        ]
        return Frame(
            values=values, kept=kept, pictures=pictures, readouts=readouts, sentence=show.sentence,
            tone="warning" if show.warning else "plain", slowed=max(panel.slowed for panel in show.panels.values()),
            reached={task.name: task._reached(show, values) for task in self._asked if isinstance(task, Challenge)},
        )  # fmt: skip

    def _grips(self, values: Values) -> Iterator[tuple[str, str]]:
        """Each slider that is showing, with each grip by which it can be dragged."""
        for name, control in self.controls.items():
            if isinstance(control, Slider) and all(values[other] in shown for other, shown in control.when.items()):
                yield from product([name], control.drag)

    def _drawn(self, key: str, values: Values, dragged: Sequence[tuple[str, str]]) -> Drawn:
        panel, picture, handles = self._shown.panels[key], self._pictures[key], []
        for name, grip in dragged:
            track = grips.along_an_axis(panel, picture, values[name]) if grip == key else None
            if track := track or grips.track(panel, picture, grip):
                stops, dots = np.asarray(track[0], float).tolist(), track[1].round(1)
                handles.append(Handle(control=name, values=stops, x=dots.real.tolist(), y=dots.imag.tolist()))
        left, top, right, bottom = picture.area
        scales = [
            Scale(title=axis.title, low=axis.span[0], high=axis.span[1], log=axis.log, start=start, end=end)
            for axis, (start, end) in zip(picture.scales or (), [(left, right), (bottom, top)], strict=False)
            if axis
        ]
        words = describe(panel)
        return Drawn(back=picture.back, front=picture.front, description=words, scales=scales, handles=handles)

    def _curves(self, request: dict[str, Any]) -> dict[str, str]:
        """One plot of a frame, as CSV."""
        try:
            plot, *ghosts = (
                self._run(self._complete(case)).panels[request["curves"]]
                for case in (request["values"], *request["kept"][: len(CASE_NAMES)])
            )
            assert isinstance(plot, Plot)
            return {"csv": as_csv(table(plot, list(zip(CASE_NAMES, ghosts, strict=False))))}
        except Exception as error:
            return {"error": self._why_not(error)}

    def _answer(self, _widget: Any, request: dict[str, Any], _buffers: Any) -> None:
        """Reply to the browser."""
        if "curves" in request:
            self.send(self._curves(request) | {"id": request["id"]})
            return
        if "qr" in request:
            self.send(qr_code(request["qr"]) | {"id": request["id"]})
            return
        if "glimpse" in request:  # a step of a Play control, which is no move: all stays as it is
            before = self._shown, self._pictures
            self.send({"id": request["id"], "frame": self._frame_for(request)})
            self._shown, self._pictures = before
            return
        self._present = reply = self._frame_for(request) | {"id": request["id"]}
        try:
            # Observers go first. A linked slider echoes what it is told, which must not come after the next request.
            announce(self, self._told)
        finally:
            self._frame = reply
            self._frame = self._present  # news only if an observer has moved it on

    def _frame_for(self, request: dict[str, Any]) -> Frame:
        """A failure replaces the picture with its message, so that none is left stale."""
        values, kept = self.values, request["kept"]
        try:
            values = self._complete(request["values"])
            steady = "glimpse" in request and any(isinstance(c, Play) and c.runs for c in self.controls.values())
            return self._draw(values, kept, refit=request.get("refit", False), steady=steady)
        except Exception as error:
            blanks = [
                Drawn(back="", front="", description=f"{panel.title}: not drawn.", scales=[], handles=[])
                for panel in self._panels.values()
            ]
            why = self._why_not(error)
            return Frame(
                values=values, kept=kept, pictures=blanks, readouts=[], sentence=why, tone="error", slowed=1, reached={}
            )

    def _why_not(self, error: Exception) -> str:
        """With the line of the cell, unless it is the machine that is at fault and not the code."""
        cell = getattr(getattr(self._function, "__code__", None), "co_filename", None)
        lines = [line for frame, line in walk_tb(error.__traceback__) if frame.f_code.co_filename == cell]
        where = f" (line {lines[-1]})" if lines and not isinstance(error, InputError) else ""
        return f"These settings cannot be drawn. {cause_of(error)}{where}"


def _kept(label: str, ghosts: Sequence[tuple[str, Show]]) -> str:
    return "  ".join(f"{case}: {ghost.readouts[label].text}" for case, ghost in ghosts if label in ghost.readouts)


def explore(
    *, panels: Mapping[str, Panel], presets: Mapping[str, Values] | None = None, **controls: Control
) -> Callable[[Callable[..., None]], Explorer]:
    """Turn a function of ``(show, **controls)`` into an explorer.

    A preset names the controls that it moves; the others go back to where they start.

    >>> from fluidlib.explorer import Plot, Slider
    >>> @explore(panels=dict(graph=Plot("A square", x=("x", 0, 4), y=("x²", 0, 16))), x=Slider("x", 0, 4, 1))
    ... def square(show, x):
    ...     show.graph.point(x, x**2)
    ...     show.value("Square", x**2)
    >>> square.move(x=3).readouts["Square"].text
    '9.00'
    """
    return lambda function: Explorer(function, panels, controls, presets or {})
