"""A design studio: a card with the brief, an ordinary explorer with the choices, and a desk with the checks.

The brief's number and the prices are hidden controls of the explorer, so its links, Undo and reloads carry them.
The browser keeps the student's work, and sends what is needed of it with each request.
"""

from collections.abc import Callable, Mapping
from pathlib import Path
from typing import Any, ClassVar

import traitlets

from ..._cards.card import Card, asset, cause_of
from ..._core.errors import InputError
from ..._course.outline import read_outline
from ..._pictures.reading import describe
from ..._pictures.svg import STYLE, render
from ...explorer import Explorer, Show, Slider
from . import link
from .terms import Lines, Price, Values, Verdict, drawn

LAST_BRIEF = 9999
_HERE = Path(__file__).parent
_HIDDEN: dict[str, list[Any]] = {"brief": []}


class Part(Card):
    """A card that shows its `_view`, and answers each request, with an `error` if it must."""

    _css = asset(_HERE / "studio.css")
    _view = traitlets.Any().tag(sync=True)

    def _listen(self, reply_to: Callable[[dict[str, Any]], dict[str, Any]]) -> None:
        def answer(_widget: Any, request: dict[str, Any], _buffers: Any) -> None:
            try:
                reply = reply_to(request)
            except Exception as error:
                reply = {"error": cause_of(error)}
            self.send(reply | {"id": request.get("id")})

        self.on_msg(answer)


class Desk(Part):
    """The checks, the kept designs and the report."""

    _esm = asset(*(_HERE / f"{part}.js" for part in ("work", "kept", "report", "desk")))
    _own = traitlets.Any().tag(sync=True)

    def __repr__(self) -> str:
        checks = self._view["checks"] if self._view else []
        return "\n".join(f"{'✓' if check['passed'] else '✗'} {check['name']}: {check['summary']}" for check in checks)


class Studio(Part):
    """The brief's card. Give its `controls` to an explorer, `feed` that, and show the `desk` under it.

    A page sets the names in capitals and writes `_brief`, `_assess` and `_search`. Each takes all the controls' values.
    """

    _NAME: ClassVar[str]  # it decides the prices, and so never changes
    _TITLE: ClassVar[str]
    _COST: ClassVar[str]  # what is to be least, in words that follow "the least"
    _PRICES: ClassVar[Mapping[str, Price]]
    _GIVENS: ClassVar[tuple[str, ...]] = ()  # the page's own controls that set the problem, and are not choices
    _VIEWS: ClassVar[tuple[str, ...]] = ()  # and those that change only what the pictures show

    _esm = asset(_HERE / "work.js", _HERE / "brief.js")

    def __init__(self) -> None:
        self._explorer: Explorer | None = None
        self._outline = read_outline(Path.cwd())
        self._mine: Any = None
        self._lent: Any = None  # the data of a report's link, or False if it has none
        self._seen: Values = {}
        self._judged: tuple[Any, Verdict] | None = None
        self._searched: tuple[Any, float | None] = (None, None)
        self.controls = {"brief": Slider("Brief", 1, LAST_BRIEF, 1, whole=True, when=_HIDDEN)} | {
            name: Slider(price.label, 0, price.most, 0, unit=price.unit, when=_HIDDEN)
            for name, price in self._PRICES.items()
        }
        super().__init__()
        self.desk = Desk()
        for part in (self, self.desk):
            part._listen(self._reply)

    def feed(self, explorer: Explorer) -> None:
        """Follow this explorer's controls. If its cell has been run again, it carries on from the last one's design."""
        if self._explorer and explorer.accepts(self._explorer.values):
            explorer.move(**self._explorer.values)
        self._explorer = explorer
        explorer.observe(self._moved, traitlets.All)
        self._publish()

    def judge(self, show: Show, values: Values) -> None:
        """Give the explorer its count of checks, and a sentence on the first that fails. It needs no `_VIEWS`."""
        verdict = self._verdict(values)
        failed, count = verdict.failed, len(verdict.checks)
        show.value("Checks passed", f"{count - len(failed)} of {count}", "", "danger" if failed else "efficiency")
        if failed:
            first = next((check for check in failed if check.working), failed[0])
            show.warn(f"{first.name}: {first.summary}")
        else:
            show.say(f"Every check passes. See below how near you are to the least {self._COST}.")

    def __repr__(self) -> str:
        return "\n".join(f"{label}: {words}" for label, words in self._view["lines"]) if self._view else self._TITLE

    def _brief(self, values: Values) -> Lines:
        raise NotImplementedError

    def _assess(self, values: Values) -> Verdict:
        raise NotImplementedError

    def _search(self, values: Values) -> float | None:
        """The least cost of a design that passes, whatever the choices in `values`; None if none is found."""
        raise NotImplementedError

    def _accept(self, data: Any) -> None:
        """Raise an `InputError` unless this, which may be anything that JSON holds, will do for `_data`."""
        raise InputError("This page takes no data of its own.")

    @property
    def _data(self) -> Any:
        """The user's own data, as JSON holds it, or None. Those of a report's link come before the browser's."""
        return self._mine if self._lent is None else self._lent or None

    def _use(self, data: Any, **moves: Any) -> None:
        """Take the user's own data, or None. The desk stores them, and puts them in the report's link."""
        self._mine = self.desk._own = data
        if self._explorer:
            self._move(moves)

    def _prices(self, values: Values) -> dict[str, float]:
        """Those in force. A control at 0 stands for the brief's own."""
        return {
            name: float(values[name] or drawn(price.steps, self._NAME, int(values["brief"]), name))
            for name, price in self._PRICES.items()
        }

    @property
    def _fed(self) -> Explorer:
        if not self._explorer:
            raise InputError("There is no design yet: run the cells below this one.")
        return self._explorer

    def _choices(self, values: Values) -> dict[str, Any]:
        others = {*self.controls, *self._GIVENS, *self._VIEWS}
        return {name: value for name, value in values.items() if name not in others}

    def _kept(self, values: Any) -> dict[str, Any]:
        """The choices of a kept design, which may have come from a file. Any that it lacks is where it starts."""
        if not (isinstance(values, dict) and self._fed.accepts(values)):
            raise InputError("That design is damaged, or has a choice that this page does not offer.")
        controls = self._choices(self._fed.controls).items()
        return {name: control.accept(values[name]) if name in values else control.start for name, control in controls}

    def _problem(self, values: Values) -> list[Any]:
        """All that a cost depends on, but for the choices."""
        return [*(values[name] for name in (*self.controls, *self._GIVENS)), hash(repr(self._data)) % 2**31]

    def _verdict(self, values: Values) -> Verdict:
        """The last is remembered, since the explorer and the desk each want it."""
        key = self._data, {name: value for name, value in values.items() if name not in self._VIEWS}
        if not (self._judged and self._judged[0] == key):
            self._judged = key, self._assess(key[1])
        return self._judged[1]

    def _moved(self, _change: Any) -> None:
        if self._fed.values != self._seen:
            self._publish()

    def _move(self, values: Values) -> None:
        self._fed.move(**values)
        self._publish()

    def _set_out(self, values: Values) -> dict[str, Any]:
        verdict, choices = self._verdict(values), []
        for name, value in self._choices(values).items():
            control = self._fed.controls[name]
            shown = all(values[other] in wanted for other, wanted in control.when.items())
            words = (
                ("no", "yes")[value]
                if isinstance(value, bool)
                else value
                if isinstance(value, str)
                else f"{value:g}".replace("-", "−")
            )
            choices.append((control.label, f"{words} {getattr(control, 'unit', '')}".strip() if shown else ""))
        listed = self._outline and self._outline.lectures
        checks = [
            vars(check) | {"absent": [name for name in check.lectures if listed and name not in listed]}
            for check in verdict.checks
        ]
        return vars(verdict) | {"checks": checks, "choices": choices}

    def _publish(self) -> None:
        values = self._seen = self._fed.values
        usual, prices = self._prices(values | dict.fromkeys(self._PRICES, 0)), self._prices(values)
        brief = dict(
            name=self._fed.name, title=self._TITLE, number=int(values["brief"]), last=LAST_BRIEF, lines=[], cost=self._COST,
            prices=[
                dict(name=name, label=price.label, unit=price.unit, most=price.most, usual=usual[name], value=prices[name])
                for name, price in self._PRICES.items()
            ],
        )  # fmt: skip
        try:
            brief["lines"], design = self._brief(values), self._set_out(values)
        except Exception as error:
            design = dict(cost=None, checks=[], figures=[], working=[], choices=[], trouble=cause_of(error))
        self._view = brief
        where = dict(name=brief["name"], number=brief["number"], values=values, problem=self._problem(values))
        self.desk._view = design | where | {"least": self._COST, "chosen": self._choices(values)}

    def _reply(self, request: dict[str, Any]) -> dict[str, Any]:
        match request:
            case {"move": dict(values)}:
                self._move(values)
            case {"choose": values}:
                self._move(self._kept(values))
            case {"open": dict(opening)}:
                return self._open(opening)
            case {"adopt": True}:
                data, self._lent = self._lent or self._mine, None
                self._use(data)
            case {"compare": list(designs)}:
                return {"designs": [self._compared(design) for design in designs]}
            case {"search": True}:
                return self._gap()
            case {"report": dict(words)}:
                return self._report(words)
        return {}

    def _open(self, opening: dict[str, Any]) -> dict[str, Any]:
        """Take up the browser's data, a report's `link`, and the `draft` of an earlier visit, for what has not been moved."""
        faults, words, before, moves = [], None, self._data, {}
        self._lent = None
        if self._mine is None and opening.get("own") is not None:
            try:
                self._accept(opening["own"])
                self._mine = self.desk._own = opening["own"]
            except InputError as error:
                faults.append(f"The data that this browser had kept could not be used. {error}")
        if isinstance(text := opening.get("link"), str):
            try:
                contents = link.unpacked(text)
                words = {key: link.text(contents.get(key)) for key in ("author", "words")}
                self._lent = False
                if contents.get("own") is not None:
                    self._accept(contents["own"])
                    self._lent = contents["own"]
            except InputError as error:
                faults.append(str(error))
        explorer, draft = self._fed, opening.get("draft")
        unmoved = {name for name, control in explorer.controls.items() if explorer.values[name] == control.start}
        sound = isinstance(draft, dict) and explorer.accepts(draft)
        if draft and sound and ("brief" in unmoved or draft.get("brief") == explorer.values["brief"]):
            moves = {name: value for name, value in draft.items() if name in unmoved}
        if moves or self._data != before:
            self._move(moves)
        return {"faults": faults, "linked": words}

    def _compared(self, design: Any) -> dict[str, Any]:
        """A kept design, worked out afresh on the present site and at the present prices."""
        try:
            return self._set_out(self._fed.values | self._kept(design))
        except InputError as error:
            return {"trouble": str(error)}

    def _gap(self) -> dict[str, Any]:
        """The least cost, but never its design, and only for one who has passed."""
        values = self._fed.values
        if self._verdict(values).failed:
            return {}
        if self._searched[0] != (problem := self._problem(values)):
            self._searched = problem, self._search(values)
        return {"problem": problem, "least": self._searched[1]}

    def _report(self, words: dict[str, Any]) -> dict[str, Any]:
        pictures = []
        for panel in self._fed.move().panels.values():
            picture = render(panel, still=True)
            svg = f'<svg role="img" viewBox="0 0 {panel.width} {panel.height}" {STYLE}>{picture.back}{picture.front}</svg>'
            pictures.append(dict(svg=svg, title=panel.title, words=describe(panel), shape=panel.width / panel.height))
        end = link.packed({key: str(words.get(key, "")) for key in ("author", "words")} | {"own": self._data})
        return {"brief": self._view, "design": self.desk._view, "gap": self._gap(), "pictures": pictures, "end": end}
