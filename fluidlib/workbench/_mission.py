"""Missions: a job for a circuit, judged by running it; and faults, to be found with gauges."""

import math
from collections.abc import Callable, Collection
from dataclasses import dataclass
from typing import Any

from .._core.errors import InputError
from .._core.numbers import readable
from ._circuit import Circuit
from ._errors import CircuitError
from ._parts import KINDS
from ._run import Run

Check = Callable[..., None]
_ALWAYS = [kind for kind, part in KINDS.items() if part.use in ("valves", "relief")]


@dataclass(frozen=True)
class Mission:
    """The parts of `start` are given, and keep their figures. The student adds valves, and the kinds in `may_add`."""

    name: str
    title: str
    brief: str
    hint: str
    start: Circuit
    seconds: float
    may_add: tuple[str, ...]
    conditions: Callable[[Run, Check], None]

    def judge(self, circuit: Circuit) -> list[tuple[bool, str]]:
        """Run a circuit with no hand on it. Gives each condition in words, with whether it was met."""
        results = []

        def check(
            words: str, value: float, unit: str = "", *, least: float = -math.inf, most: float = math.inf
        ) -> None:
            low, high = (
                f"{readable(limit, 4, trim=True)} {unit}" if math.isfinite(limit) else "" for limit in (least, most)
            )
            if not (low or high):
                raise InputError(f"The condition “{words}” of mission {self.name} needs `least` or `most`.")
            wanted = (
                f"from {low.removesuffix(' ' + unit)} to {high}"
                if low and high
                else f"at least {low}"
                if low
                else f"at most {high}"
            )
            found = f"{readable(float(value) * (abs(value) > 5e-4), 3)} {unit}" if math.isfinite(value) else "never"
            results.append(
                (bool(least <= value <= most and math.isfinite(value)), f"{words}: {found.strip()} ({wanted.strip()})")
            )

        self.conditions(self.fair(circuit).run(self.seconds), check)
        if not results:
            raise InputError(f"Mission {self.name} checks nothing.")
        return results

    def fair(self, circuit: Circuit) -> Circuit:
        """The circuit, if it keeps the rules. What the student adds is real: it has its usual losses, and starts empty."""
        for name, given in self.start._parts.items():
            own = circuit._parts.get(name, {})
            if given["kind"] != "tank" and any(own.get(key) != given[key] for key in ("kind", "figures")):
                raise CircuitError(
                    f"This mission needs {name}, a {given['kind']}, with the figures that it was given.", [name]
                )
        for name, entry in circuit._parts.items():
            if name in self.start._parts and entry["kind"] == self.start._parts[name]["kind"]:
                continue
            if entry["kind"] not in self.may_add:
                raise CircuitError(f"{name} is a {entry['kind']}, and this mission lets you add none.", [name])
            for key, figure in KINDS[entry["kind"]].figures.items():
                if is_fixed(key, figure) and entry["figures"][key] != figure.default:
                    raise CircuitError(f"In a mission, {name} must keep its usual “{figure.words}”.", [name])
        return circuit


def is_fixed(key: str, figure: Any) -> bool:
    return figure.ideal is not None or key == "start_pressure"


def mission(
    title: str, brief: str, *, start: Circuit, seconds: float, hint: str = "", may_add: Collection[str] = ()
) -> Callable[[Callable[[Run, Check], None]], Mission]:
    """Make a mission of ``conditions(run, check)``, which is named after that function.

    The student's circuit runs for `seconds`. Each ``check(words, value, unit, least=…, most=…)`` is one condition.
    """
    for kind in {*may_add} - KINDS.keys():
        raise InputError(f"may_add has {kind!r}, but the kinds are: {', '.join(KINDS)}.")
    kinds = tuple(kind for kind in KINDS if kind in _ALWAYS or kind in may_add)
    return lambda conditions: Mission(conditions.__name__, title, brief, hint, start.copy(), seconds, kinds, conditions)


@dataclass(frozen=True)
class Fault:
    """The student is shown the `start`, which is sound, but it is `faulty` that runs."""

    name: str
    title: str
    brief: str
    start: Circuit
    faulty: Circuit
    part: str
    why: str

    def judge(self, part: str) -> list[tuple[bool, str]]:
        self.start._entry(part)
        wrong = f"{part} is sound. Compare what goes into each part with what comes out, and each pressure with its setting."
        return [(True, self.why) if part == self.part else (False, wrong)]


def fault(name: str, title: str, brief: str, *, machine: Circuit, part: str, why: str, **figures: Any) -> Fault:
    """A mission to find a fault: unknown to the student, one `part` of a `machine` has other figures."""
    if not figures:
        raise InputError(f"Fault {name} changes none of {part}'s figures.")
    faulty = machine.copy()
    faulty.change(part, **figures)
    return Fault(name, title, brief, machine.copy(), faulty, part, why)
