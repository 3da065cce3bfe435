"""Slider to picture, motion, play, drag and opening: ``python -m benchmarks.speed [NAME ...]``.

Prints a row for each lecture, or each page that is named, then the summary that docs/performance.md keeps. It fails if a
target is missed.
"""

import sys
import tempfile
from collections.abc import Mapping, Sequence
from pathlib import Path
from statistics import mean, median

from playwright.sync_api import Browser

from tools.browser import chromium, running
from tools.course import LECTURES, chosen
from tools.static import build, hosting

from . import probes

BASELINES = Path(__file__).with_name("baselines")
PLAIN_VOILA = [sys.executable, "-m", "voila", str(BASELINES), "--no-browser", "--Voila.ip=127.0.0.1"]
MOVES = 20
OPENS = 2
# Each figure's heading, its format, and which way it is worse.
FIGURES = {
    "move": ("Move, ms", ".0f", max),
    "floors": ("Move, × the floor", ".2f", max),
    "site floors": ("Move on the site, × the floor", ".2f", max),
    "gain": ("Move, times as fast as `interact`", ".1f", min),
    "motion": ("Motion, frames/s", ".0f", min),
    "site motion": ("Motion on the site, frames/s", ".0f", min),
    "swept": ("Swept, frames/s", ".0f", min),
    "site swept": ("Swept on the site, frames/s", ".0f", min),
    "lag": ("Lag, ms", ".0f", max),
    "rate": ("Play, frames/s", ".0f", min),
    "opens": ("Open, × `interact`", ".2f", max),
}

# Once anything on a page moves, each new picture waits for the display's next frame.
DOT = """() => {
  const dot = document.body.appendChild(document.createElement("div"));
  dot.style.cssText = "position: fixed; bottom: 0; width: 4px; height: 4px; background: red";
  const tick = (now) => ((dot.style.right = `${(now / 16) % 50}px`), requestAnimationFrame(tick));
  tick(0);
}"""


def baseline(browser: Browser, url: str, moves: int, scripts: Sequence[str] = ()) -> list[float]:
    """Milliseconds for the page to open, then the median for a move: as it is, and after each of some scripts.

    An `interact` page sometimes sticks: try again.
    """
    for _ in range(5):
        with probes.opened(browser, url, baseline=True) as (page, took):
            if took:
                times = [took]
                for script in ("0", *scripts):
                    page.evaluate(script)
                    times.append(median(probes.latencies(page.locator("body"), page.locator(".noUi-handle"), moves)))
                return times
    raise SystemExit(f"{url} stuck five times running.")


def lecture(browser: Browser, url: str, visits: int = OPENS) -> dict[str, float]:
    """The figures of a lecture's slowest explorer, and the median time for the whole lecture to open."""
    opens, moves, lags, rates, motions, swept = [], [], [], [], [], []
    moving = 0
    for visit in range(visits):
        with probes.opened(browser, url) as (page, took):
            if took is None:
                raise SystemExit(f"{url} did not open.")
            opens.append(took)
            for explorer in page.locator(".fl-explorer").all() if visit == 0 else []:
                slider, *_ = sliders = probes.sliders(explorer)
                moving |= explorer.locator(".fl-pauser:visible").count()
                if explorer.locator(".fl-pauser:visible").count() and (rate := probes.motion_rate(explorer)):
                    motions.append(rate)
                    swept.append(probes.motion_rate(explorer, slider))
                times = (probes.latencies(explorer, each, MOVES) for each in sliders)
                moves.append(median(next(filter(None, times))))  # the first slider whose step shows
                lags.append(probes.lag_after_drag(explorer, slider))
                if explorer.locator(".fl-play:visible").count():
                    rates.append(probes.frames_per_second(explorer))
    least = {name: min(each, default=0) for name, each in dict(rate=rates, motion=motions, swept=swept).items()}
    return {"move": max(moves), "lag": max(lags), "open": median(opens), "moving": moving} | least


def report(results: Mapping[str, Mapping[str, float]], rounds: Sequence[list[float]]) -> None:
    """Two Markdown tables. A lecture with nothing that moves, or nothing to play, has 0 for that figure."""
    print(f"| Lecture | {' | '.join(heading for heading, _, _ in FIGURES.values())} |\n|---|{'---|' * len(FIGURES)}")
    for name, got in results.items():
        cells = (format(got[figure], form) if got[figure] else "" for figure, (_, form, _) in FIGURES.items())
        print(f"| {name} | {' | '.join(cells)} |")

    interact, opening, still, dotted = map(median, zip(*rounds, strict=True))
    least, most = min(rounds)[0], max(rounds)[0]
    print(f"\n`interact`: {interact:.0f} ms a move (from {least:.0f} to {most:.0f}), {opening:.0f} ms to open.")
    print(f"The floor: {still:.0f} ms a move, and {dotted:.0f} ms with a moving dot.\n")
    print(f"| {len(results)} lectures | Median | Worst | Worst lecture |\n|---|---|---|---|")
    for figure, (heading, form, worse) in FIGURES.items():
        if found := [(got[figure], name) for name, got in results.items() if got[figure]]:
            worst, name = worse(found)
            print(f"| {heading} | {median(value for value, _ in found):{form}} | {worst:{form}} | {name} |")


def main(names: list[str]) -> int:
    paths = [path for path in chosen(names) if names or path in LECTURES]
    results = {}
    with (
        tempfile.TemporaryDirectory() as folder,
        hosting(Path(folder)) as site,
        running() as course,
        running(PLAIN_VOILA) as plain,
        chromium() as browser,
    ):
        build(Path(folder))

        def baselines() -> list[float]:
            opening, interact = baseline(browser, plain.page("interact.ipynb"), MOVES // 2)
            return [interact, opening, *baseline(browser, plain.page("floor.ipynb"), MOVES // 2, [DOT])[1:]]

        baselines()  # warms the disk cache
        lecture(browser, course.page(paths[0].name))
        rounds = [baselines()]
        for path in paths:  # a machine's speed drifts, so each is set against the baselines on either side of it
            got = results[path.stem] = lecture(browser, course.page(path.name))
            got |= {f"site {name}": figure for name, figure in lecture(browser, site.page(path.name), 1).items()}
            rounds.append(baselines())
            interact, opening, still, dotted = map(mean, zip(*rounds[-2:], strict=True))
            floor = dotted if got["moving"] else still
            got |= {"floors": got["move"] / floor, "site floors": got["site move"] / floor}
            got |= {"gain": interact / got["move"], "opens": got["open"] / opening}
            print(path.stem, got, rounds[-1], file=sys.stderr, flush=True)

    report(results, rounds)
    floors = (median(got[figure] for got in results.values()) for figure in ("floors", "site floors"))
    targets = {
        "the median lecture is within 1.2 times the floor, in both hosts": max(floors) <= 1.2,
        "motion holds 50 frames a second": all(
            min(r["motion"], r["site motion"]) >= 50 for r in results.values() if r["motion"]
        ),
        "play holds 25 frames a second": all(r["rate"] >= 25 for r in results.values() if r["rate"]),
        "the picture stops within two moves of the drag": all(r["lag"] <= 2 * r["move"] for r in results.values()),
        "every lecture opens within 1.2 times interact": all(r["opens"] <= 1.2 for r in results.values()),
    }
    for target in (target for target, met in targets.items() if not met):
        print(f"MISSED: {target}")
    return not all(targets.values())


if __name__ == "__main__":
    sys.exit(main(sys.argv[1:]))
