"""A kernel's resident memory over 2,000 moves in Chromium: ``python -m benchmarks.memory [NAME ...]``."""

import sys

from tools.browser import chromium, running
from tools.course import chosen

from . import probes

LIMIT_MB = 130
GROWTH_MB = 1.0


def main(names: list[str]) -> int:
    failed = False
    print("| Lecture | After 200 moves, MB | After 2,000 more, MB |\n|---|---|---|")
    with running() as server, chromium() as browser:
        for path in chosen(names):
            with probes.opened(browser, server.page(path.name)) as (page, took):
                if took is None:
                    raise SystemExit(f"{path.name} did not open.")
                if not page.locator(".fl-explorer").count():
                    continue
                kernel = max(server.kernels(), key=lambda process: process.create_time())
                sizes = []
                for count in (200, 2000):
                    probes.move_many(page.locator("input[type=range]").first, count)
                    sizes.append(kernel.memory_info().rss / 1e6)
            over = sizes[1] >= LIMIT_MB or sizes[1] - sizes[0] > GROWTH_MB
            failed |= over
            print(f"| {path.stem} | {sizes[0]:.1f} | {sizes[1]:.1f}{' MISSED' * over} |", flush=True)
    return failed


if __name__ == "__main__":
    sys.exit(main(sys.argv[1:]))
