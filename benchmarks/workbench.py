"""``python -m benchmarks.workbench [solver] [browser] [memory]``: the 12 s cycle of a machine of 30 parts.

The solver is timed against each of SciPy's stiff methods, at each tolerance whose answers are within 1%. In the browser
the bench is run as fast as it will go, with its drawing, on a quarter of the processor. Memory is read under Voila.
"""

import sys
import tempfile
import time
from collections.abc import Callable
from pathlib import Path
from typing import Any, TypeVar

import numpy as np
from playwright.sync_api import Page

from tools.browser import LAPTOP, chromium, running
from tools.course import NOTEBOOKS
from tools.static import build, hosting, python_is
from tools.stiff import Equations, by_scipy, machine

from .throttles import slow_processor

T = TypeVar("T")
CYCLE, RODS, PATIENCE = 12, ("Clamp", "Drill", "Lift"), 1.5
FLAT_OUT = """(select) => {
  select.append(new Option("", 1000, true, true));
  select.dispatchEvent(new Event("change"));
}"""
CLOCK = "parseFloat(document.querySelector('.fl-sheet-tools output').textContent)"


def timed(work: Callable[[], T]) -> tuple[float, T]:
    start = time.process_time()
    result = work()
    return time.process_time() - start, result


def solver() -> None:
    circuit = machine()
    seconds, run = min((timed(lambda: circuit.run(CYCLE)) for _ in range(5)), key=lambda each: each[0])
    times = run.time[1:]
    best, exact = timed(lambda: by_scipy(circuit, times, "LSODA", 1e-7))

    def error(travel: Callable[[str], Any]) -> float:
        return float(max(np.abs(travel(name) - exact[name]).max() / exact[name].max() for name in RODS))

    print("| Solver | Seconds | Greatest error in a rod's travel |\n|---|---|---|")
    print(f"| The workbench | {seconds:.2f} | {error(lambda name: run.position(name)[1:]):.2%} |")
    for method in ("LSODA", "BDF", "Radau"):
        found = []
        for tolerance in (1e-5, 1e-4, 1e-3, 1e-2):
            equations = _given_up_after(PATIENCE * best)
            try:
                taken, states = timed(lambda: equations.solve(times, method, tolerance))  # noqa: B023
            except ArithmeticError:
                continue
            if (off := error(lambda name: states[equations.slot[name]])) < 0.01:  # noqa: B023
                found.append((taken, off, tolerance))
                best = min(best, taken)
        if found:
            print("| {0}, at its quickest tolerance, {3:g} | {1:.2f} | {2:.2%} |".format(method, *min(found)))
        else:
            print(f"| {method} | over {PATIENCE} times the best, or not within 1% | |")
    print(
        f"The workbench is {best / seconds:.1f} times as fast as the best, and {CYCLE / seconds:.0f} times real time."
    )


def _given_up_after(seconds: float) -> Equations:
    end = time.process_time() + seconds

    class Limited(Equations):
        calls = 0

        def rates(self, at: float, state: Any) -> list[float]:
            self.calls += 1
            if not self.calls % 1000 and time.process_time() > end:
                raise ArithmeticError("too slow")
            return super().rates(at, state)

    return Limited(machine())


def load(page: Page) -> None:
    """The machine, repeating its cycle, on the bench at its greatest speed."""
    circuit = machine()
    for valve in ("V1", "V2", "V3"):
        circuit.change(valve, period=CYCLE)
    page.locator(".fl-bench[data-state=ready]").wait_for(timeout=60_000)
    file: Any = {"name": "machine.json", "mimeType": "application/json", "buffer": circuit.to_json().encode()}
    page.locator(".fl-bench [type=file]").set_input_files(file)
    page.locator("[data-part=Conveyor]").wait_for()
    page.get_by_label("Speed", exact=True).evaluate(FLAT_OUT)


def run_to(page: Page, seconds: float) -> float:
    page.wait_for_function(f"{CLOCK} >= {seconds}", timeout=600_000, polling=100)
    return float(page.evaluate(CLOCK))


def browser() -> None:
    with tempfile.TemporaryDirectory() as temporary:
        (course := Path(temporary, "course")).mkdir()
        for name in ("index.ipynb", "workbench.ipynb"):
            (course / name).write_bytes((NOTEBOOKS / name).read_bytes())
        (course / "course.toml").write_text("title = 'Bench'\n[[part]]\ntitle = 'Bench'\nlectures = ['workbench']")
        build(site := Path(temporary, "site"), course)
        with hosting(site) as host, chromium() as launched:
            page = launched.new_page(viewport=LAPTOP)
            page.goto(host.page("workbench.ipynb"))
            python_is(page, "ready")
            load(page)
            with slow_processor():
                start = time.perf_counter()
                page.get_by_role("button", name="Run", exact=True).click()
                reached = run_to(page, 5 * CYCLE)
                print(
                    f"Throttled four times, the bench runs at {reached / (time.perf_counter() - start):.1f} times real time."
                )


def memory() -> None:
    with running() as server, chromium() as launched:
        page = launched.new_page(viewport=LAPTOP)
        page.goto(server.page("workbench.ipynb"))
        load(page)
        page.get_by_role("button", name="Run", exact=True).click()
        kernel, tools = max(server.kernels(), key=lambda each: each.create_time()), page.context.new_cdp_session(page)
        for minutes in (3, 13):  # the page keeps the last two
            run_to(page, 60 * minutes)
            tools.send("HeapProfiler.collectGarbage")
            heap = tools.send("Runtime.getHeapUsage")
            held = (heap["usedSize"] + heap.get("backingStorageSize", 0)) / 1e6
            print(
                f"After {minutes} minutes of its time: kernel {kernel.memory_info().rss / 1e6:.1f} MB, page's heap {held:.1f} MB."
            )


if __name__ == "__main__":
    for part in (solver, browser, memory):
        if part.__name__ in sys.argv[1:] or not sys.argv[1:]:
            part()
