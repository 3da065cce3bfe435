"""A circuit as plain data: parts with their figures, and lines between their ports."""

import json
import re
from copy import deepcopy
from difflib import get_close_matches
from itertools import count
from typing import TYPE_CHECKING, Any

from .._core.errors import InputError
from ._errors import CircuitError
from ._figures import brief, finite
from ._parts import KINDS
from ._parts.base import Part

if TYPE_CHECKING:
    from ._run import Run

FORMAT, MOST_PARTS, MOST_LINES, MOST_SHIFTS, MOST_LETTERS, FURTHEST = 1, 200, 600, 50, 500_000, 200
_NAME = re.compile(r"[^\s.](?:[^.\x00-\x1f]{0,22}[^\s.])?")


class Circuit:
    """Parts, and the lines between their ports. Figures are in SI units, and pressures are gauge.

    With `ideal`, each part that is added has no losses and no override, unless it is given them.

    >>> circuit = Circuit(ideal=True)
    >>> circuit.add("pump", "P", flow=5e-4)
    >>> circuit.add("relief valve", "R", setting=100e5)
    >>> circuit.add("cylinder", "C", bore=0.08, rod_diameter=0.04, load=10e3)
    >>> circuit.join("P.out", "R.in", "C.cap")
    >>> circuit.join("tank", "P.in", "R.out", "C.rod")
    >>> run = circuit.run(5)
    >>> round(run.speed("C", at=2), 4), round(run.pressure("P.out", at=5) / 1e5)
    (0.0995, 100)
    """

    def __init__(self, *, ideal: bool = False) -> None:
        self._ideal = ideal
        self._parts: dict[str, dict[str, Any]] = {}
        self._lines: list[tuple[str, str]] = []

    def add(self, kind: str, name: str, /, *, at: Any = None, turn: int | None = None, **figures: Any) -> None:
        """Add a part. On the bench it stands `at` (x, y) on the grid, with `turn` quarter turns; 4 more mirror it."""
        if not isinstance(kind, str) or kind not in KINDS:
            raise InputError(f"There is no kind of part called {brief(kind)}. The kinds are: {', '.join(KINDS)}.")
        if not isinstance(name, str) or not _NAME.fullmatch(name) or name == "tank":
            raise InputError(
                f"A part's name is {brief(name)}, but must be 1 to 24 letters, with no dot, and not 'tank'."
            )
        if name in self._parts:
            raise InputError(f"Two parts are called {name}.")
        if len(self._parts) >= MOST_PARTS:
            raise CircuitError(f"A circuit may have {MOST_PARTS} parts at most.")
        if at is not None:
            if (
                not isinstance(at, list | tuple)
                or len(at) != 2
                or any(abs(finite(x, f"{name}'s place")) > FURTHEST for x in at)
            ):
                raise InputError(f"{name}'s place is {brief(at)}, but must be two numbers within ±{FURTHEST}.")
            at = [round(x) for x in at]
        if turn is not None and (type(turn) is not int or not 0 <= turn < 8):
            raise InputError(f"{name}'s turn is {brief(turn)}, but must be a whole number from 0 to 7.")
        usual = {
            key: figure.ideal if self._ideal and figure.ideal is not None else figure.default
            for key, figure in KINDS[kind].figures.items()
        }
        self._parts[name] = dict(kind=kind, figures=_checked(kind, name, usual, figures), shifts=[], at=at, turn=turn)

    def change(self, name: str, /, **figures: Any) -> None:
        """Change some of a part's figures."""
        entry = self._entry(name)
        entry["figures"] = _checked(entry["kind"], name, entry["figures"], figures)

    def join(self, *ports: str) -> None:
        """Join ports, such as "P1.out", at one junction. With "tank" among them, each gets a line to a tank of its own."""
        named = [self._port(port) for port in ports if port != "tank"]
        if len(ports) < 2 or not named or len(set(named)) < len(named):
            raise InputError(f"A line needs two different ports, but was given {brief(ports)}.")
        if len(self._lines) + len(ports) - 1 > MOST_LINES:
            raise CircuitError(f"A circuit may have {MOST_LINES} lines at most.")
        pairs = (
            [(port, self._new_tank()) for port in named] if "tank" in ports else [(named[0], end) for end in named[1:]]
        )
        self._lines += [pair for pair in pairs if pair not in self._lines and pair[::-1] not in self._lines]

    def shift(
        self, valve: str, to: str, *, at: float | None = None, when: str | None = None, above: float | None = None,
        below: float | None = None, delay: float = 0,
    ) -> None:  # fmt: skip
        """Have a directional valve go `to` "a", "rest" or "b", and stay there.

        It goes `at` a time; or `delay` seconds after the cylinder or gauge named by `when` comes to be at or `above`
        a travel or a pressure, or at or `below` one.
        """
        entry = self._entry(valve)
        positions = getattr(KINDS[entry["kind"]], "positions", ())
        if not positions:
            raise InputError(f"{valve} is a {entry['kind']}, and only a directional valve can be shifted.")
        if to not in positions:
            raise InputError(f"{valve} has no position {brief(to)}. It has: {', '.join(positions)}.")
        given = {key: value for key, value in dict(at=at, above=above, below=below).items() if value is not None}
        if len(given) != 1 or (when is None) != ("at" in given):
            raise InputError(f"A shift of {valve} needs either `at`, or `when` with one of `above` and `below`.")
        rule: dict[str, Any] = {
            key: finite(value, f"{valve}'s `{key}`") for key, value in (given | {"delay": delay}).items()
        }
        if min(rule.get("at", 0), rule["delay"]) < 0:
            raise InputError(f"A shift of {valve} has a time below zero.")
        if when is not None and not self._entry(when)["kind"].endswith(("cylinder", "gauge")):
            raise InputError(f"{valve} can be shifted by a cylinder or a gauge, and {when} is neither.")
        if len(entry["shifts"]) >= MOST_SHIFTS:
            raise CircuitError(f"A valve may have {MOST_SHIFTS} shifts at most.", [valve])
        entry["shifts"].append({"to": to} | ({} if when is None else {"when": when}) | rule)

    def run(self, seconds: float, *, step: float = 0.02, bulk_modulus: float = 1.4e9) -> "Run":
        """Run it from rest, for up to 600 s. Results come every `step`; the solver shortens its own steps as it needs."""
        from ._run import run_for

        return run_for(self, seconds, step, bulk_modulus)

    def copy(self) -> "Circuit":
        return deepcopy(self)

    def to_json(self) -> str:
        """The text of a file that the bench opens."""
        return json.dumps(self._data(), indent=1, ensure_ascii=False)

    @classmethod
    def from_json(cls, text: str | bytes) -> "Circuit":
        """A circuit from the text of a file that the bench saved."""
        if len(text) > MOST_LETTERS:
            raise InputError(f"It is too large to be a circuit: the limit is {MOST_LETTERS // 1000} kB.")
        try:
            data = json.loads(text.removeprefix("\ufeff") if isinstance(text, str) else text)
        except (ValueError, RecursionError):
            raise InputError("It is not a circuit's file, or it has been cut short.") from None
        return cls._from_data(data)

    def __repr__(self) -> str:
        return f"<Circuit of {len(self._parts)} parts and {len(self._lines)} lines>"

    def _data(self) -> dict[str, Any]:
        parts = [{"name": name} | deepcopy(entry) for name, entry in self._parts.items()]
        return {"format": FORMAT, "parts": parts, "lines": [list(line) for line in self._lines]}

    @classmethod
    def _from_data(cls, data: Any) -> "Circuit":
        match data:
            case {"format": int(found)} if found > FORMAT:
                raise InputError("It was saved by a newer version of the course.")
            case {"format": 1, "parts": list(parts), "lines": list(lines)}:
                circuit = cls()
            case _:
                raise InputError("It does not hold a circuit.")
        for number, part in enumerate(parts, 1):
            if not isinstance(part, dict) or not isinstance(figures := part.get("figures", {}), dict):
                raise InputError(f"Its part number {number} is damaged.")
            circuit.add(part.get("kind"), part.get("name"), at=part.get("at"), turn=part.get("turn"))  # type: ignore[arg-type]
            circuit.change(part["name"], **figures)
        for part in parts:
            for rule in shifts if isinstance(shifts := part.get("shifts", []), list) else [None]:
                if not isinstance(rule, dict) or not {"to"} <= rule.keys() <= {
                    "to",
                    "at",
                    "when",
                    "above",
                    "below",
                    "delay",
                }:
                    raise InputError(f"A shift of {part['name']} is damaged.")
                circuit.shift(part["name"], **rule)
        if len(lines) > MOST_LINES:
            raise CircuitError(f"A circuit may have {MOST_LINES} lines at most.")
        for number, line in enumerate(lines, 1):
            if not isinstance(line, list) or len(line) != 2:
                raise InputError(f"Its line number {number} is damaged.")
            circuit.join(*line)
        return circuit

    def _entry(self, name: str) -> dict[str, Any]:
        if not isinstance(name, str) or name not in self._parts:
            raise InputError(f"The circuit has no part called {brief(name)}.")
        return self._parts[name]

    def _built(self, name: str) -> Part:
        entry = self._entry(name)
        return KINDS[entry["kind"]](name, entry["figures"])

    def _port(self, port: str) -> str:
        """In full. A part with one port may be named alone."""
        name, dot, end = port.partition(".") if isinstance(port, str) else (port, "", "")
        ports = self._built(name).ports
        if end not in ports and (dot or len(ports) > 1):
            raise InputError(
                f"{brief(port)} is not a port. {name} has: {', '.join(f'{name}.{each}' for each in ports)}."
            )
        return f"{name}.{end or ports[0]}"

    def _new_tank(self) -> str:
        self.add("tank", name := next(f"T{n}" for n in count(1) if f"T{n}" not in self._parts))
        return f"{name}.port"


def _checked(kind: str, name: str, old: dict[str, Any], new: dict[str, Any]) -> dict[str, Any]:
    known = KINDS[kind].figures
    for key in new.keys() - known.keys():
        meant = get_close_matches(key[:40], known, 1)
        advice = f"Did you mean {meant[0]}?" if meant else f"It has: {', '.join(known) or 'none'}."
        raise InputError(f"{name}, a {kind}, has no figure called {brief(key)}. {advice}")
    figures = old | {key: known[key].checked(value, f"{name}'s {key}") for key, value in new.items()}
    KINDS[kind](name, figures)  # which refuses figures that disagree
    return figures
