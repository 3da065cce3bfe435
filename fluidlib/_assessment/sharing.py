"""A large class's work, shared with a second process.

Each problem has a job, which is called once for each student in turn. Some of our own problems' jobs live in the other
process. An instructor's stay in this one, so that a fault in them is named with its line.
"""

import os
import pickle
import subprocess
import sys
from collections import deque
from collections.abc import Callable, Generator, Sequence
from concurrent.futures import ThreadPoolExecutor
from pathlib import Path
from typing import IO, Any, TypeVar

from .._problems.problem import Problem
from ..practice import Catalogue

T = TypeVar("T")
AHEAD = 4  # students
WORTH_SHARING = 1500  # workings, for the other process
_START = "import sys; sys.path.insert(0, sys.argv[1]); from fluidlib._assessment.sharing import serve; serve()"


def shared(
    job: Callable[..., Callable[[Any], T]],
    problems: Sequence[tuple[str, Problem | None]],
    seed: int | None,
    students: int,
    arguments: Callable[[int], Sequence[Any]],
) -> Generator[list[T], None, None]:
    """Makes a ``job(lecture, problem, seed)`` of each problem, and yields their results for each student in turn.

    `arguments` gives a student's, one for each job. It is asked a few students ahead, so that neither process waits.
    """
    ours = Catalogue()
    away = {
        at: (lecture, problem.name)
        for at, (lecture, problem) in enumerate(problems)
        if at % 9 in (0, 2, 4, 6, 7) and problem and not ours.is_own(lecture, problem)  # this one has the files too
    }
    if len(away) * students < WORTH_SHARING or (os.cpu_count() or 1) < 2:
        away = {}
    here = {at: job(lecture, problem, seed) for at, (lecture, problem) in enumerate(problems) if at not in away}
    if not away:
        for student in range(1, students + 1):
            yield [here[at](each) for at, each in enumerate(arguments(student))]
        return

    command, pipe = [sys.executable, "-P", "-c", _START, str(Path(__file__).parents[2])], subprocess.PIPE
    with subprocess.Popen(command, stdin=pipe, stdout=pipe, stderr=subprocess.DEVNULL) as other:
        assert other.stdin and other.stdout
        try:
            _send((job, [*away.values()], seed), other.stdin)
            waiting: deque[Sequence[Any]] = deque()
            for student in range(1, students + 1):
                for coming in range(student + len(waiting), min(student + AHEAD, students) + 1):
                    waiting.append(given := arguments(coming))
                    _send([given[at] for at in away], other.stdin)
                given = waiting.popleft()
                results = {at: each(given[at]) for at, each in here.items()}
                results.update(zip(away, pickle.load(other.stdout), strict=True))
                yield [results[at] for at in range(len(problems))]
        except (EOFError, BrokenPipeError):
            raise OSError(0, "a second process, which shared the work, was stopped") from None
        finally:
            other.kill()


def serve() -> None:
    job, problems, seed = pickle.load(sys.stdin.buffer)
    ours = Catalogue()
    jobs = [job(lecture, ours.named(lecture, name), seed) for lecture, name in problems]
    with ThreadPoolExecutor(1) as sender:  # so that a full pipe holds up no work
        while arguments := pickle.load(sys.stdin.buffer):
            results = [each(argument) for each, argument in zip(jobs, arguments, strict=True)]
            sender.submit(_send, results, sys.stdout.buffer)


def _send(message: object, pipe: IO[bytes]) -> None:
    pipe.write(pickle.dumps(message))
    pipe.flush()
