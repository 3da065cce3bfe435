"""The bench's widget. The page owns the editing, and Python the physics: see the scripts in `scripts/`."""

import base64
import binascii
from collections.abc import Sequence
from pathlib import Path
from typing import Any

import traitlets

from .._cards.card import Card, asset, cause_of
from .._core.errors import InputError
from ._circuit import FURTHEST, MOST_LETTERS, MOST_LINES, MOST_PARTS, MOST_SHIFTS, Circuit
from ._examples import EXAMPLES
from ._faults import FAULTS
from ._figures import SCALES
from ._jobs import JOBS
from ._mission import Fault, Mission, is_fixed
from ._parts import KINDS
from ._session import FRAME, Session

MISSIONS: list[Mission | Fault] = [*JOBS, *FAULTS]
_HERE = Path(__file__).with_name("scripts")
_SCRIPTS = [
    "symbols",
    "routes",
    "editing",
    "sheet",
    "gestures",
    "player",
    "readings",
    "inspector",
    "files",
    "shelf",
    "mission",
    "controls",
    "bench",
]


class Bench(Card):
    _esm = asset(*(_HERE / f"{name}.js" for name in _SCRIPTS)) + "export default hosted(renderBench);"
    _css = asset(_HERE / "bench.css")
    _plan = traitlets.Dict().tag(sync=True)

    def __init__(self, circuit: Circuit | None, missions: Sequence[Mission | Fault]) -> None:
        if not all(isinstance(each, Mission | Fault) for each in missions):
            raise InputError("missions must be a list of what `mission` and `fault` make.")
        self._missions = {each.name: each for each in missions}
        if len(self._missions) < len(missions):
            raise InputError("Two missions have one name.")
        if not isinstance(circuit, Circuit | None):
            raise InputError("circuit must be a Circuit. Give missions as missions=[…].")
        self._sessions: dict[float, Session] = {}
        super().__init__(
            _plan=dict(
                kinds={kind: _kind(kind) for kind in KINDS},
                scales=SCALES,
                frame=FRAME,
                limits=dict(
                    parts=MOST_PARTS, lines=MOST_LINES, shifts=MOST_SHIFTS, letters=MOST_LETTERS, place=FURTHEST
                ),
                own=circuit and _brief(circuit),
                examples={name: dict(title=make.__doc__, start=_brief(make())) for name, make in EXAMPLES.items()},
                missions={each.name: _mission(each) for each in missions},
            )
        )
        self.on_msg(self._answer)

    def __repr__(self) -> str:
        return (
            f"A bench with {len(KINDS)} kinds of part and {len(self._missions)} missions. Run the notebook to use it."
        )

    def _answer(self, _widget: Any, request: dict[str, Any], _buffers: Any) -> None:
        try:
            reply = self._reply(request)
        except Exception as error:
            reply = dict(error=cause_of(error), parts=getattr(error, "parts", ()))
        self.send(reply | {"id": request.get("id")})

    def _reply(self, request: dict[str, Any]) -> dict[str, Any]:
        mission = self._missions.get(request.get("mission") or "")
        match request:
            case {"do": "advance", "run": run, "count": int(count), "hand": dict(hand), "figures": dict(figures)}:
                if run not in self._sessions:
                    raise InputError("Python has started afresh, and the run with it. Run the circuit again.")
                return self._sessions[run].advance(count, hand, figures)
            case {"do": "start", "run": run, "circuit": data}:
                circuit = mission.faulty.copy() if isinstance(mission, Fault) else Circuit._from_data(data)
                self._sessions = dict([*self._sessions.items()][-1:]) | {
                    run: Session(circuit)
                }  # a notebook may show it twice
                return self._sessions[run].layout()
            case {"do": "judge", "circuit": data} if isinstance(mission, Mission):
                return {"results": mission.judge(Circuit._from_data(data))}
            case {"do": "judge", "part": str(part)} if isinstance(mission, Fault):
                return {"results": mission.judge(part)}
            case {"do": "open", "base64": str(content)}:
                try:
                    circuit = Circuit.from_json(base64.b64decode(content))
                except binascii.Error:
                    raise InputError("It is damaged, or has been cut short.") from None
                return {"circuit": (mission.fair(circuit) if isinstance(mission, Mission) else circuit)._data()}
            case {"do": "read", "text": str(text), "unit": str(unit)}:
                from .._problems.typed import read_quantity

                return {"value": read_quantity(text, unit)}
        raise InputError("The bench does not know that request.")


def bench(circuit: Circuit | None = None, *, missions: Sequence[Mission | Fault] | None = None) -> Bench:
    """The bench, on which circuits are built and run by hand. It opens on `circuit`, and offers `missions` or the course's."""
    return Bench(circuit, MISSIONS if missions is None else list(missions))


def _kind(kind: str) -> dict[str, Any]:
    part = KINDS[kind]
    figures = {
        key: {name: value for name, value in vars(figure).items() if value not in (None, ())}
        | {"fixed": is_fixed(key, figure)}
        for key, figure in part.figures.items()
    }
    return dict(tag=part.tag, figures=figures, positions=getattr(part, "positions", ()))


def _brief(circuit: Circuit) -> dict[str, Any]:
    """Its data, without the figures that are the usual ones."""
    data = circuit._data()
    for part in data["parts"]:
        usual = KINDS[part["kind"]].figures
        part["figures"] = {key: value for key, value in part["figures"].items() if value != usual[key].default}
    return data


def _mission(mission: Mission | Fault) -> dict[str, Any]:
    about = dict(
        title=mission.title, brief=mission.brief, start=_brief(mission.start), fault=isinstance(mission, Fault)
    )
    return about | (
        dict(hint=mission.hint, kinds=mission.may_add, seconds=mission.seconds) if isinstance(mission, Mission) else {}
    )
