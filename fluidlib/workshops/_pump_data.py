"""The card through which a user's pump curve comes in, and the results go out."""

import base64
from collections.abc import Iterable
from contextlib import suppress
from pathlib import Path
from typing import Any

import numpy as np
import traitlets

from .._cards.card import Card, asset, cause_of
from .._core.errors import InputError
from .._core.spreadsheets import Cell, as_csv
from ..datafiles import MOST_BYTES, shown
from ..explorer import Explorer, Show, Slider
from ._pump_file import PumpFile
from ._pump_fit import FittedPump

Result = tuple[str, float | None, str, str]  # label, value, unit and colour

SAMPLE_NAME = "Illustrative sample"
SAMPLE = """Flow (m³/h),Head (m),Efficiency (%),Shaft power (kW),NPSH required (m)
0,38.0,0,5.2,
30,37.6,42,7.3,1.8
60,36.2,65,9.1,2.0
90,33.5,76,10.8,2.5
120,29.3,78,12.3,3.4
150,23.4,71,13.5,4.9
180,15.6,54,14.2,7.2
"""


class PumpData(Card):
    """Upload or paste a curve, and correct how it is read. `pump` is the last one that could be read."""

    _esm = asset(Path(__file__).with_name("_pump_data.js"))
    _css = asset(Path(__file__).with_name("_pump_data.css"))
    _view = traitlets.Any().tag(sync=True)

    def __init__(self) -> None:
        self._good = self._listed = PumpFile(SAMPLE_NAME, SAMPLE.encode(), {})
        self._explorer: Explorer | None = None
        self._sized: dict[str, float] = {}
        self._results: list[Result] = []
        super().__init__(_view=self._describe(""))
        self.on_msg(self._answer)

    @property
    def pump(self) -> FittedPump:
        assert self._good.pump
        return self._good.pump

    def feed(self, explorer: Explorer) -> None:
        """Redraw this explorer whenever the pump changes."""
        self._explorer = explorer
        explorer.observe(self._after_reset, [name for name in self._pipework() if explorer.has_trait(name)])

    def report(self, show: Show, results: Iterable[Result]) -> None:
        """Show the readouts, and keep their full figures for the download."""
        self._results = list(results)
        for result in self._results:
            show.value(*result)

    def __repr__(self) -> str:
        return "\n".join([self._good.title, *(f"{row['lists'][0]['label']}: {row['read']}" for row in self._good.rows)])

    def _describe(self, problem: str) -> dict[str, Any]:
        file = self._listed
        problem = problem or (file.problem and f"{file.name}: {file.problem}")
        return dict(
            using=self._good.title, listed=file.name, unsettled=file is not self._good, problem=problem,
            warnings=file.warnings, lists=file.lists, rows=file.rows, gauges=file.gauges, ledger=file.ledger,
            sample=SAMPLE, most_bytes=MOST_BYTES,
        )  # fmt: skip

    def _answer(self, _widget: Any, request: dict[str, Any], _buffers: Any) -> None:
        """A reply says if the request was `taken` as a step towards the pump. The card stores those."""
        reply: dict[str, Any] = {}
        problem, before = "", self._good
        try:
            match request:
                case {"restore": [*steps]}:
                    for step in steps:
                        with suppress(InputError):  # it was refused the first time too
                            self._step(step)
                case {"do": "download"}:
                    reply = {"csv": self._csv()}
                case _:
                    reply = {"taken": self._step(request)}
            if self._good is not before or request.get("do") == "size":
                self._redraw(resize=request.get("do") == "size")
        except Exception as error:
            problem = cause_of(error)
        if "csv" not in reply:
            self._view = self._describe(problem)
        self.send(reply | {"id": request.get("id")})

    def _step(self, request: Any) -> bool:
        """Use a file that reads; list one that a choice may mend; and let any other change nothing."""
        match request:
            case {"open": str(name), "base64": str(content)}:
                file = PumpFile(shown(name), base64.b64decode(content), {})
            case {"correct": key, "value": value}:
                file = self._listed.corrected(key, value)
            case {"do": "sample"}:
                file = PumpFile(SAMPLE_NAME, SAMPLE.encode(), {})
            case {"do": "back"}:
                file = self._good
            case _:
                return False
        if not (file.pump or file.lists or file.rows):
            raise InputError(f"{file.name}: {file.problem}")
        if file.pump:
            try:
                self._vet(file)
            except InputError as error:
                file.pump, file.problem = None, str(error)
        self._listed, self._good = file, file if file.pump else self._good
        return True

    def _vet(self, file: PumpFile) -> None:
        """A page that cannot use every pump raises an `InputError` here."""

    def _pipework(self) -> dict[str, float]:
        controls = self._explorer.controls if self._explorer else {}
        return {
            name: float(np.clip(float(f"{value:.2g}"), slider.low, slider.high))
            for name, value in self.pump.pipework().items()
            if isinstance(slider := controls.get(name), Slider)
        }

    def _after_reset(self, change: Any) -> None:
        """Reset gives the sample's pipe, which may not suit this pump at all."""
        explorer = change["owner"]
        start = {name: explorer.controls[name].start for name in self._sized}
        if start != self._sized and start.items() <= explorer.values.items():
            explorer.move(**self._sized)

    def _redraw(self, *, resize: bool) -> None:
        """The pipe follows a new pump's size until the user describes one. What is folded away follows until it is moved."""
        if explorer := self._explorer:
            values, controls, sized = explorer.values, explorer.controls, self._pipework()
            own = {name for name in sized if values[name] not in (self._sized.get(name), controls[name].start)}
            in_sight = {name for name in sized if not controls[name].more}
            kept = set() if resize else own | in_sight if own & in_sight else own
            self._sized = sized
            explorer._ghosts, explorer._pictures = [], {}  # kept cases and axes were the last pump's
            explorer.move(**{name: value for name, value in sized.items() if name not in kept})

    def _csv(self) -> str:
        if not (explorer := self._explorer):
            raise InputError("There are no results yet: run the cell below this one.")
        sentence = explorer.move().sentence
        rows: list[list[Cell]] = [["Quantity", "Value", "Unit"], ["Pump", self._good.title]]
        rows += [[label, value, unit] for label, value, unit, _ in self._results]
        rows.append(["Remark", sentence])
        rows += [["Warning", warning] for warning in self._good.warnings]
        for name, control in explorer.controls.items():
            value = explorer.values[name]
            words = ("yes" if value else "no") if isinstance(value, bool) else value
            rows.append([control.label, words, getattr(control, "unit", "")])
        return as_csv(rows)
