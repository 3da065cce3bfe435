"""What there is to do on a page, read from its code, since the app's index runs no notebook."""

import ast
import re
from collections.abc import Iterable, Iterator
from contextlib import suppress
from dataclasses import dataclass, field
from pathlib import Path

from .._core.errors import InputError
from . import HERE
from .folder import PROBLEMS

_PROBLEM = re.compile(rb"^@(?:\w+\.)*problem\(", re.MULTILINE)
_MISSION = re.compile(rb"^(?:@mission|    fault)\(", re.MULTILINE)


@dataclass(frozen=True)
class Tally:
    """`lectures` are the names under which the page keeps its results."""

    tasks: int = 0
    problems: int = 0
    lectures: frozenset[str] = frozenset()
    missions: int = 0


@dataclass(frozen=True)
class Calls:
    """The lecture of each task that a notebook asks, of each card of practice that it shows, and of each mission."""

    tasks: list[str]
    practice: list[str]
    missions: list[str] = field(default_factory=list)


def calls_in(name: str, cells: Iterable[str]) -> Calls:
    nodes = [node for source in cells for node in _nodes(source)]
    assigned = {ast.unparse(node.targets[0]): node.value for node in nodes if isinstance(node, ast.Assign)}

    def value(node: ast.expr) -> ast.expr:
        return assigned.get(node.id, node) if isinstance(node, ast.Name) else node

    found = Calls([], [])
    for call in (node for node in nodes if isinstance(node, ast.Call) and node.args):
        first = value(call.args[0])
        lecture = first.value if isinstance(first, ast.Constant) and isinstance(first.value, str) else name
        if _called(call) == "exercises":
            found.practice.append(lecture)
        elif _called(call) == "ask":
            for task in call.args[1:]:
                several = getattr(value(task.value), "elts", None) if isinstance(task, ast.Starred) else None
                found.tasks.extend([lecture] * len(several or [task]))
    for call in (node for node in nodes if isinstance(node, ast.Call) and _called(node) == "bench"):
        own = [len(getattr(value(each.value), "elts", ())) for each in call.keywords if each.arg == "missions"]
        ours = (HERE.parent / "workbench" / file for file in ("_jobs.py", "_faults.py"))
        found.missions.extend([name] * sum(own or (len(_MISSION.findall(path.read_bytes())) for path in ours)))
    return found


def tally_of(calls: Calls, folder: Path) -> Tally:
    counts = {}
    for name in calls.practice:
        if not _files(name, folder):  # it may be a number, or part of a name
            from ..practice import Catalogue

            with suppress(InputError):
                name = Catalogue(folder).find(name)
        counts[name] = sum(len(_PROBLEM.findall(path.read_bytes())) for path in _files(name, folder))
    lectures = frozenset([*calls.tasks, *counts, *calls.missions])
    return Tally(len(calls.tasks), sum(counts.values()), lectures, len(calls.missions))


def _files(lecture: str, folder: Path) -> list[Path]:
    paths = HERE.parent / "practice" / "lectures" / f"_{lecture}.py", folder / PROBLEMS / f"{lecture}.py"
    return [path for path in paths if path.is_file()]


def _nodes(source: str) -> Iterator[ast.AST]:
    with suppress(SyntaxError, ValueError):  # a magic, or a slip that its own page will show
        yield from ast.walk(ast.parse(source))


def _called(call: ast.Call) -> str:
    return getattr(call.func, "attr", None) or getattr(call.func, "id", "")
